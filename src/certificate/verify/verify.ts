import { InputError } from '../../../circuits/errors.js';
import type { Problem } from '../../formula/index.js';
import { figures, whole } from '../../support/figures.js';
import { pause, type Progress } from '../../support/progress.js';
import { type AnyCertificate, LIMITS, problemName, type StoredArc, storedArcs } from '../format.js';
import { parseRational, toDouble } from '../rational.js';
import { brokenConditions } from './conditions.js';
import { type Cover, fullCover, reducedCover } from './cover.js';
import { type Exact, toExact, type Violation } from './exact.js';
import { atomFamily, type Family, upperFamily } from './families.js';
import { smoothToExact } from './smooth.js';

export type { Violation };

export interface VerifyOptions {
  /** Evaluate every inequality, with no reduction. By default only families of up to 50,000 are treated so. */
  readonly enumerate?: boolean;
  readonly progress?: Progress;
  readonly signal?: AbortSignal;
}

export interface Verdict {
  readonly valid: boolean;
  /** The claimed ratio as `p/q`, in lowest terms. */
  readonly ratio: string;
  /** All that a valid verdict covers, directly or by a reduction: the sum of `breakdown`. Rounded above 2^53. */
  readonly inequalities: number;
  readonly breakdown: { readonly atoms: number; readonly upper: number; readonly floor: number };
  /** Empty when a side condition is broken, since no family is then looked at. */
  readonly families: readonly { name: string; inequalities: number; method: Cover['method'] }[];
  readonly problem: Problem;
  /** The problem's name, by the clause lengths that the ratio is claimed for: `Max-2SAT` for 1 and 2 alone. */
  readonly covers: string;
  /** 0 for a smooth certificate, which has `arcs` and `knots` instead. */
  readonly buckets: number;
  /** The arctangents whose sum is the curve. */
  readonly arcs?: readonly StoredArc[];
  /** The arctangent, if there is only one. */
  readonly curve?: StoredArc;
  readonly knots?: number;
  readonly profiles: number;
  readonly units: readonly number[];
  /** The first thing found wrong, when `valid` is false. */
  readonly violation?: Violation;
}

const ENUMERATE_UP_TO = 50_000n;

interface Check {
  readonly family: Family;
  readonly cover: Cover;
}

/** Every decision is a comparison of BigInts. The certificate's shape must have been checked. */
export async function verify(
  certificate: AnyCertificate,
  place: string,
  options: VerifyOptions = {},
): Promise<Verdict> {
  const exact = 'curve' in certificate ? smoothToExact(certificate, place) : toExact(certificate, place);
  const [broken] = brokenConditions(exact);
  const checks = broken ? [] : plan(exact, place, options);
  const violation = broken ?? (await violatedInequality(checks, exact.problem, options));

  const [places, profiles] = [exact.profiles[0].rounding.length, exact.profiles.length];
  const sequences = (kinds: number, lengths: number[]): number =>
    Number(lengths.reduce((sum, length) => sum + BigInt(kinds) ** BigInt(length), 0n));
  const breakdown = {
    atoms: sequences(4 * places, scoredLengths(exact)),
    upper: profiles * sequences(2 * places, scoredLengths(exact).slice(2)),
    floor: exact.floor ? profiles : 0,
  };
  return {
    valid: violation === undefined,
    ratio: parseRational(certificate.ratio).join('/'),
    inequalities: breakdown.atoms + breakdown.upper + breakdown.floor,
    breakdown,
    families: checks.map(({ family, cover }) => ({
      name: family.title,
      inequalities: Number(fullCover(family).evaluations),
      method: cover.method,
    })),
    problem: exact.problem,
    covers: problemName(exact.problem, exact.units.length, certificate.floor),
    ...('curve' in certificate
      ? {
          buckets: 0,
          ...(certificate.format === 2 && { curve: certificate.curve }),
          arcs: storedArcs(certificate),
          knots: places,
        }
      : { buckets: places }),
    profiles,
    units: certificate.units,
    ...(violation && { violation }),
  };
}

function scoredLengths(exact: Exact): number[] {
  return exact.units.map((_, index) => index + 1);
}

export function* familiesOf(exact: Exact): Generator<Family> {
  for (const length of scoredLengths(exact)) yield atomFamily(exact, length);
  for (const length of scoredLengths(exact).slice(2)) {
    for (const index of exact.profiles.keys()) yield upperFamily(exact, index, length);
  }
}

/** Chooses each family's cover, and refuses as soon as their work passes the limit. */
function plan(exact: Exact, place: string, { enumerate }: VerifyOptions): Check[] {
  const checks: Check[] = [];
  let work = 0n;
  for (const family of familiesOf(exact)) {
    const full = fullCover(family);
    const cover = enumerate || full.evaluations <= ENUMERATE_UP_TO ? full : reducedCover(family);
    checks.push({ family, cover });
    work += cover.evaluations * BigInt(family.length * family.pairs.length);
    if (work <= LIMITS.work) continue;
    const [needed, limit] = [work, LIMITS.work].map(whole);
    throw new InputError(
      place,
      `verifying it would take at least ${needed} steps, above the limit of ${limit}`,
      enumerate
        ? 'Verify it without --enumerate'
        : `Use fewer ${exact.place}s or profiles, no pair coefficient above 0, and no pair term past length 3`,
    );
  }
  return checks;
}

async function violatedInequality(
  checks: readonly Check[],
  problem: Problem,
  { progress, signal }: VerifyOptions,
): Promise<Violation | undefined> {
  const total = Number(checks.reduce((sum, { cover }) => sum + cover.evaluations, 0n));
  let done = 0;
  for (const { family, cover } of checks) {
    for (const clause of cover.clauses()) {
      if (++done % 4096 === 0) {
        progress?.('inequalities', done, total);
        await pause(signal);
      }
      const slack = family.slack(clause);
      if (slack >= 0n) continue;
      const literals = clause.map(({ name }) => name).join(` ${problem} `);
      const shortfall = figures(toDouble([-slack, family.scale]));
      return { kind: family.kind, message: `the ${family.title} fails by ${shortfall} at ${literals}` };
    }
  }
  return undefined;
}

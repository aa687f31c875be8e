/** Moves the arcs, the units and the pair coefficient together, for the highest ratio or the least cost. */
import type { Highs } from 'highs';
import { InputError } from '../../../circuits/errors.js';
import { sum } from '../../support/sums.js';
import { arcFrom, type Curve, curveOf, sumOverArcs } from '../curve.js';
import { LIMITS } from '../format.js';
import type { SmoothScoring } from '../scoring.js';
import { toScoring } from '../to-scoring.js';
import { stepDone } from './common.js';
import { SEARCH_DEFAULTS } from './options.js';
import { cutRatio } from './round.js';
import { descend } from './simplex.js';
import { LEAST, MOST, type SmoothSearch } from './smooth-options.js';
import { type Candidate, Prover } from './smooth-prover.js';

/** Candidates are compared at no more knots than this: without surrogates, and with them. */
const TRIAL_KNOTS = [201, 41];
/** Short of 1/2, where the curve would leave the probabilities, by more than rounding the heights can add. */
const HIGHEST_X = 0.499996;
/** Where each arc starts. */
const FIRST_SLOPES = [3.5, 12, 0.7, 30];

interface Trial {
  readonly candidate: Candidate;
  readonly ratio: number;
  readonly cost: number;
  /** Why the cost is Infinity, if it said. */
  readonly refusal?: InputError;
}

/** The phase layout's variance grows as this, which is H^4 (1 + K^2) for one arc. */
export function varianceOf(curve: Curve): number {
  const signal = sumOverArcs(curve, ({ height }) => height);
  const gain = sumOverArcs(curve, ({ height, slope }) => height * Math.sqrt(1 + slope * slope));
  return signal * signal * gain * gain;
}

export async function tune(search: SmoothSearch, highs: Highs): Promise<Candidate> {
  const { form, target } = search;
  // Whether a target is met depends on the knots.
  const knots = Math.min(form.knots, target ? Infinity : TRIAL_KNOTS[Number(form.units.length > 2)]);
  const prover = new Prover(highs, { ...form, knots });
  const { start, sides } = coordinatesOf(search);
  const total = search.steps ?? SEARCH_DEFAULTS.stepsPerNumber * Math.max(1, start.length);

  const trials = new Map<string, Trial>();
  let done = 0;
  const trialAt = async (at: readonly number[]): Promise<Trial> => {
    const candidate = candidateAt(search, (axis) => at[axis]);
    const key = JSON.stringify(candidate);
    const trial = trials.get(key) ?? judge(search, prover, candidate);
    trials.set(key, trial);
    await stepDone(search, { done: ++done, total, buckets: 0, ratio: trial.ratio });
    return trial;
  };
  const best = await descend(start, sides, total, trialAt, (a, b) => a.cost - b.cost || b.ratio - a.ratio);
  if (best.cost < Infinity || best.ratio <= 0 || cutRatio(best.ratio) < (target ?? 0)) return best.candidate;
  const problem = `no certificate that the search tried has a finite cost; the best proves ${cutRatio(best.ratio)}`;
  throw best.refusal ?? new InputError('certificate search', problem, 'Try other --units, or more --steps');
}

function judge({ target, cost }: SmoothSearch, prover: Prover, candidate: Candidate): Trial {
  const ratio = prover.bestRatio(candidate);
  const trial = { candidate, ratio, cost: Infinity };
  if (cutRatio(ratio) < (target ?? LEAST)) return trial;
  if (!cost) return { ...trial, cost: target ? varianceOf(candidate.curve) : 0 };
  const certificate = prover.certificate(candidate, target ?? cutRatio(ratio), '');
  let found: number;
  try {
    found = cost(toScoring(certificate, 'candidate') as SmoothScoring);
  } catch (error) {
    if (error instanceof InputError) return { ...trial, refusal: error };
    throw error;
  }
  if (typeof found === 'number' && !Number.isNaN(found)) return { ...trial, cost: found };
  throw new InputError('--cost', `it returned ${String(found)}`, 'Return a number, at once and not as a promise');
}

/** The logarithm of each open number, in the order in which `candidateAt` asks for them. */
function coordinatesOf(search: SmoothSearch): { start: number[]; sides: number[] } {
  const [start, sides]: number[][] = [[], []];
  candidateAt(search, (axis, first, side) => {
    sides[axis] = side;
    return (start[axis] = Math.log(first));
  });
  return { start, sides };
}

const rounded = (value: number, decimals: number, least: number, most: number): number =>
  Math.min(most, Math.max(least, Number(value.toFixed(decimals))));

/**
 * Its numbers are rounded as the certificate will have them.
 * @param coordinate gives the logarithm of an open number, and is told where that starts and how far it first moves
 */
function candidateAt(
  { form, arcs: fixed, pair, tuneUnits, cost }: SmoothSearch,
  coordinate: (axis: number, first: number, side: number) => number,
): Candidate {
  let axes = 0;
  const open = (first: number, side: number): number => Math.exp(coordinate(axes++, first, side));

  const slopes = fixed.map(({ slope }, at) => slope ?? rounded(open(FIRST_SLOPES[at], 0.3), 3, LEAST, MOST.slope));
  // Later arcs start as falling ones, since a second rising arc only merges with the first. Each may change its sign.
  const shares = fixed.map(({ height }, at) => height ?? (at === 0 ? 1 : -Math.log(open(Math.exp(0.05 / at), 0.04))));
  // The ratio depends more simply on the largest x than on the heights. With no floor, that is often best at its limit.
  const reach = () => Math.min(HIGHEST_X, open(form.floor ? 0.1 + 0.035 * form.units.length : 0.45, 0.15));
  const scale = fixed[0].height ? 1 : reach() / sum(shares.map((share, at) => share * Math.atan(slopes[at])));
  const arcs = shares.map((share, at) => {
    const height = rounded(Math.abs(scale * share), 6, LEAST, MOST.height);
    return arcFrom(at > 0 && share < 0 ? -height : height, slopes[at]);
  });
  return {
    curve: curveOf(arcs),
    units: form.units.map((count, at) =>
      tuneUnits && at !== 1 ? rounded(open(count, 0.15 + 1 / count), 0, 1, LIMITS.units) : count,
    ),
    pair: pair ?? (cost && form.units.length > 2 ? -rounded(open(0.25, 0.3), 3, LEAST, 1) : undefined),
  };
}

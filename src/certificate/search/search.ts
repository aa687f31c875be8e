import type { Highs } from 'highs';
import { InputError } from '../../../circuits/errors.js';
import type { AnyCertificate, Certificate, CurveCertificate, SmoothCertificate } from '../format.js';
import { verifyCertificate } from '../load.js';
import type { Verdict } from '../verify/verify.js';
import { climb } from './climb.js';
import { noCertificate, stepDone } from './common.js';
import { ratioGoal, scoreGoal } from './goals.js';
import { type Constraint, Model } from './model.js';
import { resolveSearch, type Search, type SearchOptions } from './options.js';
import { Program } from './program.js';
import { cutRatio, roundToCertificate } from './round.js';
import { refineShape, snapShape, startingShape } from './shape.js';
import { type CurveSearchOptions, resolveSmoothSearch, type SmoothSearchOptions } from './smooth-options.js';
import { searchSmooth } from './smooth-search.js';

export interface SearchResult<Found extends AnyCertificate = Certificate> {
  readonly certificate: Found;
  /** From the exact verifier, and always valid. */
  readonly verdict: Verdict;
}

interface Shaped {
  readonly model: Model;
  readonly program: Program<Constraint>;
  readonly point: Float64Array;
}

/** The search starts with at most this many buckets, where steps are cheap and may be long. */
const COARSEST = 40;

/** Finds a certificate in floating point, rounds it to rationals and verifies it. Nothing in it is random. */
export function searchCertificate(options?: SearchOptions): Promise<SearchResult>;
export function searchCertificate(options: SmoothSearchOptions): Promise<SearchResult<SmoothCertificate>>;
export function searchCertificate(options: CurveSearchOptions): Promise<SearchResult<CurveCertificate>>;
export function searchCertificate(options: SearchOptions | CurveSearchOptions): Promise<SearchResult<AnyCertificate>>;
export async function searchCertificate(
  options: SearchOptions | CurveSearchOptions = {},
): Promise<SearchResult<AnyCertificate>> {
  const certificate = options.smooth
    ? await searchSmooth(resolveSmoothSearch(options), await loadSolver())
    : await searchBuckets(resolveSearch(options), await loadSolver());
  const verdict = await verifyCertificate(certificate, { signal: options.signal });
  if (verdict.violation) {
    const problem = `the solution did not survive rounding to rationals: ${verdict.violation.message}`;
    const remedy = `Try another number of ${options.smooth ? '--knots' : '--buckets or --steps'}`;
    throw new InputError('certificate search', problem, remedy);
  }
  return { certificate, verdict };
}

async function loadSolver(): Promise<Highs> {
  const { default: loadHighs } = (await import('highs')) as unknown as { default: () => Promise<Highs> };
  return loadHighs();
}

async function searchBuckets(search: Search, highs: Highs): Promise<Certificate> {
  const { model, program, point } = await findShape(highs, search);
  const shape = snapShape(model, point);
  const tightest = program.solve(shape, ratioGoal(model, shape));
  const ratio = tightest ? cutRatio(tightest[model.ratio]) : 0;
  if (!tightest || ratio <= 0) {
    throw noCertificate(
      search.rounding ? 'Keep --rounding away from 0 and 1' : 'Try another number of --buckets or --steps',
    );
  }
  const highest = program.solve(tightest, scoreGoal(model, tightest, ratio)) ?? tightest;
  return roundToCertificate(model, highest, ratio, search.command);
}

/** Climbs with few buckets, then doubles them and climbs again, until there are as many as were asked for. */
async function findShape(highs: Highs, search: Search): Promise<Shaped> {
  const { form, edges, rounding, steps } = search;
  const levels = [form.buckets];
  while (!edges && !rounding && levels[0] > COARSEST) levels.unshift(2 * Math.ceil(levels[0] / 4));

  let found: Shaped | undefined;
  for (const [level, buckets] of levels.entries()) {
    const model = new Model({ ...form, buckets });
    const program = new Program(highs, model);
    const start = found ? refineShape(found.model, found.point, model) : startingShape(model, search);
    if (rounding) return { model, program, point: start };
    // A tangent is useless until the multipliers and the surrogates fit the shape.
    const fitted = program.solve(start, ratioGoal(model, start), 1e-6) ?? start;
    const point = await climb(model, program, fitted, {
      steps,
      reach: (0.02 * levels[0]) / buckets,
      moveEdges: !edges,
      onStep: (done, ratio) =>
        stepDone(search, { done: level * steps + done, total: steps * levels.length, buckets, ratio }),
    });
    found = { model, program, point };
  }
  return found!;
}

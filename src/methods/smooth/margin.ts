/** How far a smooth method's score can be from the snapshot score, and the ratio that this leaves. */
import type { SmoothScoring } from '../../certificate/scoring.js';
import { valley } from '../../support/search.js';
import { deviationBound } from '../../support/statistics.js';
import { kindsOf, totalOf, type Weights } from './clause-kinds.js';
import { productError, type Rule } from './rule/rule.js';

/** What a scan knows of one output. */
export interface OutputSize {
  /** The mean of its square. */
  readonly moment: number;
  /** No output is larger in size. */
  readonly peak: number;
}

export interface Moments extends OutputSize {
  readonly mean: number;
}

export function varianceOf({ mean, moment }: Moments): number {
  return Math.max(0, moment - mean * mean);
}

/**
 * Half the furthest that an output can be from its mean. Bernstein's inequality may take this for the peak, and it is
 * nearly half of that, since the mean is at most the root of the moment.
 */
export function swing({ moment, peak }: OutputSize): number {
  return (peak + Math.sqrt(moment)) / 2;
}

/** In units of weight. */
export interface Spread {
  /** Of the score, from the shots and the samples together. */
  readonly variance: number;
  /** No one shot or sample moves the score by more. */
  readonly peak: number;
  /** The score's mean is no further than this from the snapshot score. */
  readonly bias: number;
}

export function marginOf({ variance, peak, bias }: Spread, delta: number): number {
  return bias + deviationBound(variance, peak, delta);
}

/** The rule moves the pair term by no more than this. */
export function ruleBias(scoring: SmoothScoring, rule: Rule, weights: Weights): number {
  return totalOf(kindsOf(scoring), weights, (kind) => kind.pairs) * productError(scoring.curve, rule.error);
}

/** Of a sum of means, each with its repetitions. With none, a mean is missing from the score, which is a bias. */
export function spreadOfMeans(bias: number, means: Iterable<readonly [OutputSize, number]>): Spread {
  const spread = { variance: 0, peak: 0, bias };
  for (const [size, repetitions] of means) {
    if (repetitions === 0) {
      spread.bias += Math.sqrt(size.moment);
    } else {
      spread.variance += size.moment / repetitions;
      spread.peak = Math.max(spread.peak, swing(size) / repetitions);
    }
  }
  return spread;
}

export function optimumFloor(scoring: SmoothScoring, weights: Weights): number {
  return totalOf(kindsOf(scoring), weights, (kind) => kind.floor);
}

/** A margin above the floor leaves less than a random assignment guarantees, and no ratio is stated for it. */
const USELESS_SHARE = 1;

/**
 * The ratio that a margin leaves, given as a share of the floor F. The lower bound is at least F, and at least
 * rho * optimum - 2 * margin. The better of the two is furthest from the optimum where they are equal.
 */
export function ratioFromShare({ ratio }: SmoothScoring, share: number): number | null {
  return share <= USELESS_SHARE ? ratio / (1 + 2 * share) : null;
}

/** The inverse of `ratioFromShare`. */
export function shareForRatio(scoring: SmoothScoring, ratio: number): number {
  return Math.min(USELESS_SHARE, (scoring.ratio - ratio) / (2 * ratio));
}

/**
 * An R with R * optimum <= lower bound whenever the score is within its margin, or null if the margin is useless.
 * The counters put a floor under the optimum, so empty clauses and a loose total weight lower R as they should.
 */
export function ratioFromMargin(scoring: SmoothScoring, margin: number, weights: Weights): number | null {
  const least = optimumFloor(scoring, weights);
  // With no clause that can be satisfied, the optimum and the lower bound are both 0.
  return ratioFromShare(scoring, least > 0 ? margin / least : 0);
}

/** A spread that is linear in the weight of each kind of clause. */
export interface LinearSpread {
  /** What a clause of weight 1 adds, with its kind's floor. */
  readonly kinds: readonly Readonly<Record<'floor' | 'bias' | 'variance', number>>[];
  /** Whatever the stream. */
  readonly variance: number;
  readonly peak: number;
}

/**
 * Bounds the margin over the floor, for any mix of kinds whose weight is at least `satisfiable`. A tangent to the
 * square root makes the margin linear in the mix, so that it is enough to try each kind alone.
 */
export function worstMarginShare({ kinds, variance, peak }: LinearSpread, delta: number, satisfiable: number): number {
  const log = Math.log(2 / delta);
  const linear = (2 * peak * log) / (3 * satisfiable);
  const shared = linear * linear + (2 * log * variance) / satisfiable ** 2;
  const lines = kinds
    .filter(({ floor }) => floor > 0)
    .map((kind) => ({ ...kind, square: shared + (2 * log * kind.variance) / satisfiable }));
  const most = Math.sqrt(Math.max(...lines.map(({ square }) => square)));
  return valley(0, most || Number.EPSILON, (root) => {
    let worst = 0;
    for (const { floor, bias, square } of lines) {
      worst = Math.max(worst, (linear + bias + (square / root + root) / 2) / floor);
    }
    return worst;
  });
}

import type { Problem } from '../formula/index.js';
import type { Curve } from './curve.js';

export type { Curve };

/** What every certificate says, whatever the shape of its rounding. */
export interface ScoringHead {
  readonly name: string;
  /** SHA-256 (hex) of the certificate's content. */
  readonly hash: string;
  /** Whether it scores clauses as ORs or as ANDs of their literals. */
  readonly problem: Problem;
  /** The proved ratio (rho), which is also the score of a clause longer than `longest`. */
  readonly ratio: number;
  /** The same as `p/q`. */
  readonly exactRatio: string;
  /** The longest scored length. */
  readonly longest: number;
  /** Whether longer clauses are covered, by the floor. If not, a formula that has one is refused. */
  readonly floor: boolean;
  /** Tagged units that one literal makes, by clause length (w); whole numbers, entry 0 is 0. */
  readonly units: readonly number[];
}

/**
 * A certificate with buckets as the sketches use it, in floating point.
 *
 * With x = (probability that the rounding satisfies the literal) - 1/2, a clause of a scored length scores
 * `constant + sum over literals of endpoint[sign][bucket] + pair * sum over pairs of literals of x x'`.
 * Lengths 1 and 2 have this form exactly; longer ones use the certificate's surrogate.
 */
export interface Scoring extends ScoringHead {
  /** Bucket i is [edges[i], edges[i + 1]), from -1 to 1; the last is closed. Each is the nearest double. */
  readonly edges: Float64Array;
  /** The same edges as exact [numerator, denominator]. */
  readonly exactEdges: readonly (readonly [bigint, bigint])[];
  /** A formula scores the maximum over these. */
  readonly profiles: readonly Profile[];
}

export interface Profile {
  /** The probability of rounding a variable to true, by bucket (r). */
  readonly rounding: Float64Array;
  /** By clause length; entry 0 is all zeros. */
  readonly terms: readonly Terms[];
}

export interface Terms {
  readonly constant: number;
  /** `[negative literal, positive literal]`, each by the variable's bucket. */
  readonly endpoint: readonly [Float64Array, Float64Array];
  readonly pair: number;
}

/**
 * A certificate with a smooth curve, in floating point. With x as for `Scoring`, a clause of a scored length scores
 * `constant + sum over literals of endpoint(x) + pair * sum over pairs of literals of x x'`.
 */
export interface SmoothScoring extends ScoringHead {
  readonly curve: Curve;
  /** By clause length; entry 0 is all zeros. */
  readonly terms: readonly SmoothTerms[];
}

export interface SmoothTerms {
  readonly constant: number;
  /** A polynomial with no constant: entry i is the coefficient of x^(i + 1). */
  readonly endpoint: readonly number[];
  /** 0 for lengths above 3, whose neighbouring literals are not all of their pairs. */
  readonly pair: number;
}

export type AnyScoring = Scoring | SmoothScoring;

export function isSmooth(scoring: AnyScoring): scoring is SmoothScoring {
  return 'curve' in scoring;
}

/** Each hit is scored in this many ways, and the largest total counts. */
export function profileCount(scoring: AnyScoring): number {
  return isSmooth(scoring) ? 1 : scoring.profiles.length;
}

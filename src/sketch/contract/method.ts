/** What the upper floors may ask of a method. */
import type { AnyScoring } from '../../certificate/index.js';
import type { Formula } from '../../formula/index.js';
import type { Census, StreamBounds } from '../census.js';
import type { Parameters } from '../parameters.js';
import type { CircuitOptions } from '../program/options.js';
import type { Design, Plan, PlanData } from './plan.js';

export type * from './plan.js';
export * from './program.js';
export type * from './public-parameters.js';
export type * from './sub-sketch.js';

/** What a whole estimate keeps while the stream runs. */
export interface Space {
  readonly qubits: bigint;
  /** What the copies keep after their hits, and what the classical samples keep. */
  readonly classicalBits: bigint;
}

export interface Method {
  /** Its certificates round by a smooth curve. Otherwise they have buckets. */
  readonly smooth?: boolean;
  /** For Max-kSAT. */
  readonly defaultCertificate: string;
  design(scoring: AnyScoring, census: Census, given: Partial<Parameters>): Design;
  revive(data: PlanData): Plan;
  /** The score that the sketches estimate, and the expected weight under its rounding, from a counter per variable. */
  exactScores(formula: Formula, scoring: AnyScoring): { roundingValue: number; snapshotScore: number };
  /** A whole estimate under `bound` sizing, by formula, at any size. */
  spaceAt(
    scoring: AnyScoring,
    bounds: StreamBounds,
    options: Partial<Parameters> & CircuitOptions,
  ): Space & { readonly guaranteedRatio: number | null };
  /** What `spaceAt` takes for granted. */
  readonly costAssumptions: readonly string[];
}

import type { AnyScoring } from '../../certificate/index.js';
import type { Census } from '../census.js';
import type { PlanParameters } from '../parameters.js';

/** All that a sub-sketch's circuit may depend on, apart from the clause at hand. */
export interface PublicParameters {
  readonly scoring: AnyScoring;
  readonly census: Census;
  /** The plan options that the method uses, with their defaults filled in. */
  readonly parameters: PlanParameters;
  /** Trials with their own public randomness. The result is their median. */
  readonly trials: number;
  /** Each hit is scored in this many ways, and the largest total counts. */
  readonly profiles: number;
  /** No count of a variable's units is sampled or rounded. */
  readonly exact: boolean;
  /** w: qubits that name a variable. */
  readonly variableBits: number;
  /** k: each family has 2^k spare labels. */
  readonly levelBits: number;
  /** No register holds more than 2^this labels at once. */
  readonly registerBits: number;
}

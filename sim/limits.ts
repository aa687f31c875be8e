import { InputError } from '../circuits/errors.js';
import { SOMEWHERE } from '../circuits/reader/index.js';

export const SIMULATOR_LIMITS = {
  qubits: 4096,
  bits: 2 ** 24,
  /** Nonzero amplitudes, over all measurement branches: the default of the `maxRows` option. */
  rows: 2 ** 24,
  /** Rows times qubits. */
  stateBits: 2 ** 31,
  /** Branches with equal bits are compared, and merged, only while they have at most this many rows between them. */
  mergedRows: 2 ** 18,
  /** Results of 1 that are on record, where branches share their common past. */
  results: 2 ** 26,
  outcomes: 2 ** 21,
  /** Bits that are 1, summed over the outcomes of a distribution. */
  ones: 2 ** 26,
  /** Characters in all the keys of a table of counts. */
  countCharacters: 2 ** 28,
  /** The longest text that `runProgram` keeps, in case it needs another pass. */
  keptBytes: 2 ** 25,
} as const;

export function refuse(problem: string, remedy: string): never {
  throw new InputError(SOMEWHERE, problem, remedy);
}

/** An amplitude this small beside those that were added to make it is rounding error, and its row is dropped. */
export const CANCELLED = 2e-14;

/** A plan that a scan has fitted to its formula is no streaming cost, so every count says how it was sized. */
import { InputError } from '../../circuits/errors.js';
import { type Design, methodFor, type PublicParameters } from '../methods/index.js';
import type { PlanOptions, SizedInput } from '../methods/input.js';
import { hasBounds } from '../methods/plan-options.js';
import type { StreamBounds } from '../methods/stream/stream-size.js';
import type { CircuitOptions } from '../targets/options.js';

/**
 * Under `scan`, what `cost` makes of the sizes that one pass would be given. Null under `bound`, and where the same
 * options give no one-pass design.
 */
export function inOnePass<T>({ streamSize }: PublicParameters, cost: (bounds: StreamBounds) => T): T | null {
  if (streamSize.sizing === 'bound') return null;
  const { variables, clauses, totalWeight, maxWeight } = streamSize;
  try {
    return cost({ variables, clauses, totalWeight, maxWeight: maxWeight || 1n });
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

/** @param options as they were given, since some defaults follow the sizing */
export function onePassQubits(design: Design, options: PlanOptions & CircuitOptions): bigint | null {
  return inOnePass(design, (bounds) => methodFor(design.parameters).spaceAt(design.scoring, bounds, options).qubits);
}

export function sizingIsGiven(options: PlanOptions): boolean {
  return options.sizing !== undefined || hasBounds(options);
}

/** Where files are scanned, only a pipe is sized in one pass without being told to be. */
export function explainPipe({ design, name }: SizedInput, options: PlanOptions): void {
  if (design.streamSize.sizing === 'scan' || sizingIsGiven(options) || methodFor(options).onePass) return;
  options.warn?.(
    `${name}: a pipe is sized in one pass from its header, and a file by a scan, so their answers differ. ` +
      "Give --sizing scan for the file's answer, or --sizing bound to keep this one",
  );
}

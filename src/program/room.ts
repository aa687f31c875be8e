/** A register is sized before the stream is seen, so a clause may turn out not to fit. */
import { InputError } from '../../circuits/errors.js';

/** Sums of units are rounded beyond 2^53, so they may pass their limit by this factor. */
export const UNITS_ROUNDING = 1 + 1e-12;

/** @param size what the register has room for */
export function refuseClause(name: string, line: number, size: string): never {
  throw new InputError(
    `${name}:${line}`,
    `the register was sized for ${size}, and this clause goes beyond that`,
    'Use --sizing scan, or declare the true size of the formula',
  );
}

import { InputError } from '../../errors.js';
import type { Place } from './tree.js';

/** The error for a fault at this place of the named program. */
export function errorAt(file: string, { line, column }: Place, problem: string, remedy: string): InputError {
  return new InputError(`${file}:${line}:${column}`, problem, remedy);
}

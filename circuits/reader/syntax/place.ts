import { InputError } from '../../errors.js';
import type { Place } from './tree.js';

/** The error for a fault at this place of the named program. Its `place` is `file:line`, like that of any input. */
export function errorAt(file: string, { line, column }: Place, problem: string, remedy: string): InputError {
  return new InputError(`${file}:${line}`, `${problem} (column ${column})`, remedy);
}

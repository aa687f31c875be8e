import { InputError } from '../errors.js';
import { errorAt } from './syntax/place.js';
import type { Place } from './syntax/tree.js';

/** The place that a sink gives its InputError when it wants a reader to fill in the file and line. */
export const SOMEWHERE = 'the circuit';

/** For a fault whose place the caller knows. */
export function refuse(problem: string, remedy: string): never {
  throw new InputError(SOMEWHERE, problem, remedy);
}

/** The same error with a place, if it has none yet: a statement's, a line, or with 0 the program as a whole. */
export function located(error: unknown, file: string, place: Place | number): unknown {
  if (!(error instanceof InputError) || error.place !== SOMEWHERE) return error;
  if (typeof place === 'object') return errorAt(file, place, error.problem, error.remedy);
  return new InputError(place > 0 ? `${file}:${place}` : file, error.problem, error.remedy);
}

import { InputError } from '../errors.js';

/** The place that a sink gives its InputError when it wants a reader to fill in the file and line. */
export const SOMEWHERE = 'the circuit';

/** For a fault whose place the caller knows. */
export function refuse(problem: string, remedy: string): never {
  throw new InputError(SOMEWHERE, problem, remedy);
}

/** The same error at this place, if it has none yet. */
export function located(error: unknown, place: string): unknown {
  const unplaced = error instanceof InputError && error.place === SOMEWHERE;
  return unplaced ? new InputError(place, error.problem, error.remedy) : error;
}

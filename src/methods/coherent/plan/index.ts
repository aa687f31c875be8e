/** The coherent layout's plan, from the size and the goal alone. docs/coherent-proof.md proves every bound in it. */
import { InputError } from '../../../../circuits/errors.js';
import { choicesFor } from './copies.js';
import { geometricScheme } from './geometric.js';
import { limitsOf, type Sized } from './limits.js';
import type { Choices, Proved } from './spread.js';

export type { Sized } from './limits.js';
export { type Choices, spreadOf } from './spread.js';

/** For a size that allows no pair term. It gets no copy. */
const IDLE: Proved = {
  rule: { terms: [{ damping: 1, frequency: 1, weight: 0 }], error: 0 },
  fed: 0,
  shares: [1],
  constantShare: 0,
  taper: 0,
  bounds: { gain: 0, value: 0, taperError: 0 },
};

export function choose(design: Sized): Choices {
  const limits = limitsOf(design);
  const choices = choicesFor(design, limits ? geometricScheme(design, limits) : IDLE);
  if (choices) return choices;
  const flag = design.goal.ratio === undefined ? '--precision' : '--ratio';
  throw new InputError(flag, 'no rule in floating point is that exact', 'Ask for less');
}

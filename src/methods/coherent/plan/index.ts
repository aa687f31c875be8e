/** The coherent layout's plan, from the size and the goal alone. docs/coherent-proof.md proves every bound in it. */
import { InputError } from '../../../../circuits/errors.js';
import { cheapest } from '../../../support/search.js';
import { largestX } from '../../smooth/rule/rule.js';
import { smallSchemes } from '../small/index.js';
import { choicesFor, errorFor } from './copies.js';
import { provedGain } from './gain.js';
import { geometricScheme } from './geometric.js';
import { type Limits, limitsOf, type Sized } from './limits.js';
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

/** The share of the goal's error that a fitted rule's bias aims for. A margin pays for it in full. */
const FITTED_SHARE = { precision: 0.35, ratio: 0.15 };

function fittedSchemes(design: Sized, limits: Limits): Proved[] {
  const limit = errorFor(design, 'rule', FITTED_SHARE[design.goal.ratio === undefined ? 'precision' : 'ratio']);
  return smallSchemes(design, limit).map((scheme) => {
    const value = largestX(design.scoring.curve) + scheme.rule.error;
    return { ...scheme, bounds: { gain: provedGain(scheme, limits), value, taperError: 0 } };
  });
}

/** About half the CX gates of one literal. Terms that share a damping share a rotation. */
function gatesOf({ variableBits }: Sized, { rule: { terms } }: Choices): number {
  return 2 * variableBits + terms.length + new Set(terms.map(({ damping }) => damping)).size;
}

export function choose(design: Sized): Choices {
  const limits = limitsOf(design);
  const schemes = limits ? [geometricScheme(design, limits), ...fittedSchemes(design, limits)] : [IDLE];
  const plans = schemes.flatMap((scheme) => choicesFor(design, scheme) ?? []);
  // A size that allows a fitted rule is small enough for hardware, where the gates of all copies are the cost.
  if (plans.length > 0) return cheapest(plans, (plan) => plan.copies * gatesOf(design, plan));
  const flag = design.goal.ratio === undefined ? '--precision' : '--ratio';
  throw new InputError(flag, 'no rule in floating point is that exact', 'Ask for less');
}

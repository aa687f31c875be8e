import type { Curve } from '../../certificate/scoring.js';
import { geometricRule } from './geometric.js';
import type { DegreeRange, Rule } from './rule.js';

export { type GeometricRule, geometricRule } from './geometric.js';
export { type DegreeRange, productError, type Rule, type RuleTerm } from './rule.js';

/** A rule for the range, with a proved error of at most `error`. */
export function ruleFor(curve: Curve, range: DegreeRange, error: number): Rule {
  return geometricRule(curve, range, error);
}

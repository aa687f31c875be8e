import { type Curve, netOverArcs } from '../../../certificate/curve.js';

/** A finite sum that stands in for the curve: x ~ sum over terms of weight * exp(-damping D) * sin(frequency B). */
export interface Rule {
  readonly terms: readonly RuleTerm[];
  /** Proved: no variable within the rule's range has its x moved by more than this. */
  readonly error: number;
}

export interface RuleTerm {
  /** lambda, above 0, for each tagged unit. */
  readonly damping: number;
  /** theta, for each tagged unit. It is below 0 only in a term that stands for a falling arc. */
  readonly frequency: number;
  /** Above 0. */
  readonly weight: number;
}

/** The final counts of the variables that a rule must serve, in tagged units. */
export interface DegreeRange {
  /** No degree is smaller, apart from 0. */
  readonly least: number;
  readonly most: number;
  /** Divides the units of every literal. */
  readonly unit: number;
  /** No signed count is larger in size. Default: `most`. */
  readonly imbalance?: number;
  /** Near the degree of most literals' variables. It steers a fit towards fewer registers, and proves nothing. */
  readonly typical?: number;
}

/** Added to every proved error. It covers the rounding of the doubles in a rule and in the sums that bound it. */
export const ROUNDING = 5e-14;

/** X: no variable's x is larger in size. */
export function largestX(curve: Curve): number {
  return Math.abs(netOverArcs(curve, ({ height, slope }) => height * Math.atan(slope)));
}

/** How far a product x x' moves when each factor moves by at most `error`. */
export function productError(curve: Curve, error: number): number {
  return error * (2 * largestX(curve) + error);
}

/** The rule for a sum of curves, from a rule for each. */
export function together(rules: readonly Rule[]): Rule {
  if (rules.length === 1) return rules[0];
  return { terms: rules.flatMap(({ terms }) => terms), error: rules.reduce((sum, { error }) => sum + error, 0) };
}

/** 2 U c^2 */
export function feedShare({ damping, frequency }: Pick<RuleTerm, 'damping' | 'frequency'>): number {
  return damping / (damping * damping + frequency * frequency);
}

/** Puts first the terms that gain most from being fed. */
export function byFeeding(rule: Rule): Rule {
  return { ...rule, terms: rule.terms.toSorted((a, b) => feedShare(b) - feedShare(a)) };
}

/** What these terms make of x, for a degree and a signed count. */
export function termsValue(terms: readonly RuleTerm[], degree: number, signed: number): number {
  let sum = 0;
  for (const { damping, frequency, weight } of terms) {
    sum += weight * Math.exp(-damping * degree) * Math.sin(frequency * signed);
  }
  return sum;
}

/** A rule under a taper: how large its value can be, and how far the taper moves it. */
import { arcsOf, type Curve } from '../../../certificate/curve.js';
import { sum } from '../../../support/sums.js';
import { type ErrorShares, geometricRules, nodeTail } from '../../smooth/rule/geometric.js';
import { byFeeding, largestX, type Rule, together } from '../../smooth/rule/rule.js';
import type { Scheme } from '../register.js';
import { cellsOf, type Limits } from './limits.js';

/** Of a cell of final degrees. It adds about as much to the bound as a taper that is e^width times smaller would. */
const WIDTH = 0.5;

export interface TaperedRule {
  /** The terms that gain most from being fed come first. */
  readonly rule: Rule;
  /** Y: no |y| is larger, under any taper. */
  readonly value: number;
}

export function taperedRule(curve: Curve, { degrees }: Limits, error: number, parts: ErrorShares): TaperedRule {
  const rules = geometricRules(curve, degrees, error, parts);
  const byArcs = arcsOf(curve).map((arc, i) =>
    Math.max(largestX(arc) + rules[i].error, arc.height * nodeTail(Math.PI / arc.slope, rules[i].step)),
  );
  const all = byFeeding(together(rules));
  // Where an arc falls, it is better to compare y with a difference of two values of the whole curve.
  const lumped = rules.map(({ terms: [{ weight, frequency }] }) => weight * Math.abs(frequency) * degrees.most);
  const value = Math.min(sum(byArcs), largestX(curve) + 2 * all.error + sum(lumped));
  return { rule: { terms: all.terms, error: all.error }, value };
}

/** Bounds how far the taper moves y at paired literals, as a mean over the tagged units of any variable. For any rule. */
export function taperError({ rule, taper }: Pick<Scheme, 'rule' | 'taper'>, { lightest, degrees }: Limits): number {
  if (taper === 0) return 0;
  const cells = cellsOf(degrees.least, degrees.most, WIDTH);
  const errors = new Float64Array(cells.length);
  for (const { damping, frequency, weight } of rule.terms) {
    const rate = damping / taper;
    const first = Math.abs(weight) * Math.exp(-rate * lightest);
    for (let i = 0; i < cells.length && first > 0; i++) {
      const [low, high] = cells[i];
      const faded = lightest - Math.expm1(-rate * (high - lightest)) / rate;
      errors[i] += first * faded * Math.min(1 / low, Math.abs(frequency)) * Math.exp(-damping * low);
    }
  }
  return Math.max(...errors);
}

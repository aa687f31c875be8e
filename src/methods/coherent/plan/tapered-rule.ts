/** The geometric rule under a taper: how large its value can be, and how far from the curve. */
import { arcsOf, type Curve } from '../../../certificate/curve.js';
import { sum } from '../../../support/sums.js';
import { aliasing, geometricRules, nodeTail } from '../../smooth/rule/geometric.js';
import { byFeeding, largestX, type Rule, together } from '../../smooth/rule/rule.js';
import type { Limits } from './limits.js';

export interface TaperedRule {
  /** The terms that gain most from being fed come first. */
  readonly rule: Rule;
  /** Y: no |y| is larger, under any taper. */
  readonly value: number;
  /** The taper moves y by at most this over 1 + S / (taper * D). */
  readonly steepness: number;
}

export function taperedRule(curve: Curve, { degrees }: Limits, error: number): TaperedRule {
  const rules = geometricRules(curve, degrees, error);
  const arcs = arcsOf(curve).map((arc, i) => ({ ...arc, ...rules[i] }));
  const { terms, error: proved } = byFeeding(together(rules));
  return {
    rule: { terms, error: proved },
    value: sum(
      arcs.map((arc) => Math.max(largestX(arc) + arc.error, arc.height * nodeTail(Math.PI / arc.slope, arc.step))),
    ),
    steepness: sum(arcs.map(({ height, slope, step }) => height * slope * (1 + (2 * aliasing(1, step)) / Math.E))),
  };
}

/** Bounds how far the taper moves y, as a mean over the tagged units of any variable. Only paired literals count. */
export function taperError({ steepness }: TaperedRule, { lightest, degrees }: Limits, taper: number): number {
  const least = lightest / degrees.most;
  return steepness * taper * (least / (taper + least) + Math.log1p((1 - least) / (taper + least)));
}

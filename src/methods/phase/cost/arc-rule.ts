/** The rule of one pass: a geometric rule for each of the curve's arcs, with their terms in one list. */
import { type Arc, arcsOf, type Curve, curveOf } from '../../../certificate/curve.js';
import { geometricRules, stepOf } from '../../smooth/rule/geometric.js';
import { byFeeding, type DegreeRange, type Rule, together } from '../../smooth/rule/rule.js';

export interface ArcRule extends Rule {
  readonly arcs: readonly (Arc & { readonly step: number })[];
  /** For each term, its arc, and whether it is that arc's term 0. */
  readonly places: readonly { readonly arc: number; readonly lumped: boolean }[];
}

/** Arcs with the same slope are one. */
function distinctArcs(curve: Curve): Arc[] {
  const heights = new Map<number, number>();
  for (const { height, slope } of arcsOf(curve)) heights.set(slope, (heights.get(slope) ?? 0) + height);
  return Array.from(heights, ([slope, height]) => ({ height, slope }));
}

export function arcRule(curve: Curve, range: DegreeRange, error: number): ArcRule {
  const rules = geometricRules(curveOf(distinctArcs(curve)), range, error);
  return byArc(curve, byFeeding(together(rules)))!;
}

/** A term's frequency over its damping is the slope of its arc. Nothing for a rule that has another form. */
export function byArc(curve: Curve, { terms, error }: Rule): ArcRule | undefined {
  const all = distinctArcs(curve);
  const owners = terms.map(({ damping, frequency }) => {
    const misses = all.map(({ slope }) => Math.abs(frequency - slope * damping));
    return misses.indexOf(Math.min(...misses));
  });
  const arcs = [];
  for (const [i, { height, slope }] of all.entries()) {
    const step = stepOf({ height, slope }, { terms: terms.filter((_, term) => owners[term] === i), error });
    if (step === undefined) return undefined;
    arcs.push({ height, slope, step });
  }
  return { terms, error, arcs, places: owners.map((arc, term) => ({ arc, lumped: owners.indexOf(arc) === term })) };
}

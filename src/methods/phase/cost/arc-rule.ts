/** The rule of one pass: a geometric rule for each of the curve's arcs, with their terms in one list. */
import { type Arc, arcFrom, arcsOf, type Curve, curveOf, signedHeight } from '../../../certificate/curve.js';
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
  for (const arc of arcsOf(curve)) heights.set(arc.slope, (heights.get(arc.slope) ?? 0) + signedHeight(arc));
  return [...heights].flatMap(([slope, height]) => (height === 0 ? [] : arcFrom(height, slope)));
}

export function arcRule(curve: Curve, range: DegreeRange, error: number): ArcRule {
  const rules = geometricRules(curveOf(distinctArcs(curve)), range, error);
  return byArc(curve, byFeeding(together(rules)))!;
}

/** A term's frequency over its damping is its arc's slope, up to sign. Nothing for a rule that has another form. */
export function byArc(curve: Curve, { terms, error }: Rule): ArcRule | undefined {
  const all = distinctArcs(curve);
  const owners = terms.map(({ damping, frequency }) => {
    const misses = all.map(({ slope }) => Math.abs(Math.abs(frequency) - slope * damping));
    return misses.indexOf(Math.min(...misses));
  });
  const arcs = [];
  for (const [i, arc] of all.entries()) {
    const step = stepOf(arc, { terms: terms.filter((_, term) => owners[term] === i), error });
    if (step === undefined) return undefined;
    arcs.push({ ...arc, step });
  }
  return { terms, error, arcs, places: owners.map((arc, term) => ({ arc, lumped: owners.indexOf(arc) === term })) };
}

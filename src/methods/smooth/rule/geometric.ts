/** The trapezoid rule in log lambda, for any range of degrees. docs/smooth-proof.md derives its three errors. */
import { InputError } from '../../../../circuits/errors.js';
import { type Arc, arcsOf, type Curve, sumOverArcs } from '../../../certificate/curve.js';
import { bisect } from '../../../support/search.js';
import { type DegreeRange, ROUNDING, type Rule } from './rule.js';

/** Term 0 stands for every node below term 1. From there on each damping is e^step times the last. */
export interface GeometricRule extends Rule {
  readonly step: number;
}

/** The parts of a rule's error, which add up to 1. */
export type ErrorShares = Readonly<Record<'step' | 'low' | 'high', number>>;

/** Copies go as the logarithms of the two cuts' errors and hardly depend on the step's, so the cuts get the most. */
const SHARES: ErrorShares = { step: 0.25, low: 0.55, high: 0.2 };
const MAX_STEP = 0.6;
/** Lumped nodes must turn by less than half a circle, for the bound on the constant probe. */
const MAX_EDGE = 2;
/** The step falls as one over the curve's slope, so a steep curve could ask for any number. */
const MAX_TERMS = 10_000;

/**
 * Bounds how far the endless trapezoid sum is from its integral, by Poisson's formula: the sum over k >= 1 of
 * 2 |Gamma(i w)| e^(angle w) / 2 at w = 2 pi k / step, bounded by a geometric series.
 */
export function aliasing(angle: number, step: number): number {
  const first = (2 * Math.PI) / step;
  const gamma = Math.sqrt(step / -Math.expm1(-2 * Math.PI * first));
  return gamma / Math.expm1((Math.PI / 2 - angle) * first);
}

/** Bounds step times the sum over k >= 0 of exp(-from e^(k step)). */
export function nodeTail(from: number, step: number): number {
  let sum = 0;
  let at = from;
  for (; at < 8; at *= Math.exp(step)) sum += Math.exp(-at);
  return step * (sum + Math.exp(-at) / -Math.expm1(-at * Math.expm1(step)));
}

/** The last point from `good` towards `bad` that still holds, for a test that changes once between them. */
function lastHolding(good: number, bad: number, holds: (at: number) => boolean): number {
  return holds(bad) ? bad : bisect({ holds: good, fails: bad }, 24, holds).holds;
}

/** The rule of one arc. */
export function geometricRule(
  { height, slope, falls }: Arc,
  range: DegreeRange,
  error: number,
  shares = SHARES,
): GeometricRule {
  const least = Math.max(1, range.least);
  const most = Math.max(least, range.most);
  const budget = Math.max(error - ROUNDING, ROUNDING) / height;
  const angle = Math.atan(slope);
  const step = lastHolding(0, MAX_STEP, (at) => aliasing(angle, at) <= shares.step * budget);

  if (Math.log((16 * most) / least) > step * MAX_TERMS) {
    const problem = `its curve's slope of ${slope} needs a rule of more than ${MAX_TERMS} terms`;
    throw new InputError('--certificate', problem, 'Use one with a smaller slope, such as smooth');
  }

  // The nodes below the edge, as shares of it, have these power sums. One node matches the first two.
  const [first, second, third] = [1, 2, 3].map((power) => step / (2 * Math.sinh((power * step) / 2)));
  const unmatched = (third - (second * second) / first) / 6;
  const reach = Math.min(MAX_EDGE, Math.cbrt((shares.low * budget) / unmatched));
  const edge = reach / (most * Math.hypot(1, slope));

  const term = (damping: number, weight: number) => ({
    damping,
    frequency: (falls ? -slope : slope) * damping,
    weight: height * weight,
  });
  const terms = [term((edge * second) / first, (first * first) / second)];
  const cut = lastHolding(64, 1 / 64, (at) => nodeTail(at, step) <= shares.high * budget);
  const node = () => edge * Math.exp((terms.length - 0.5) * step);
  while (node() * least < cut) terms.push(term(node(), step));

  const errors = aliasing(angle, step) + unmatched * reach ** 3 + nodeTail(node() * least, step);
  return { terms, step, error: height * errors + ROUNDING };
}

/**
 * A rule for each of the curve's arcs, in their order. An arc's terms go as its steepness times the logarithm of its
 * error, so they are fewest if the arcs share the error by their steepness.
 */
export function geometricRules(curve: Curve, range: DegreeRange, error: number, shares = SHARES): GeometricRule[] {
  const steepness = ({ slope }: Arc): number => Math.sqrt(1 + slope * slope);
  const total = sumOverArcs(curve, steepness);
  return arcsOf(curve).map((arc) => geometricRule(arc, range, error * (steepness(arc) / total), shares));
}

/** The step of a rule that has the form of a geometric one, and nothing for any other. */
export function stepOf({ height, slope, falls }: Arc, { terms }: Rule): number | undefined {
  const step = terms.length > 1 ? terms[1].weight / height : MAX_STEP;
  const near = (value: number, wanted: number): boolean => Math.abs(value - wanted) <= 1e-12 * wanted;
  const fits = terms.every(
    ({ damping, frequency, weight }, i) =>
      near(falls ? -frequency : frequency, slope * damping) &&
      (i < 2 || (near(weight, height * step) && near(damping, terms[i - 1].damping * Math.exp(step)))),
  );
  return fits && step > 0 ? step : undefined;
}

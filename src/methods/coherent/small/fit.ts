/** A few preloaded terms, fitted to a list of counts. The search is a heuristic, and the error is then found exactly. */
import { type Random, seededRandom } from '../../../../sim/random.js';
import type { Curve } from '../../../certificate/scoring.js';
import { type Aim, Descent } from '../../smooth/rule/descent.js';
import { ROUNDING, type Rule, type RuleTerm, termsValue } from '../../smooth/rule/rule.js';
import { centred } from '../../smooth/score.js';
import type { Counts } from '../../smooth/suffix.js';

/** Powers of two, since a circuit's rotations are multiplexed over whole qubits. */
export interface Shape {
  readonly terms: number;
  /** Each run of so many terms has one damping, and so one rotation. */
  readonly tied: number;
}

/** Multiplications for one shape: about a twentieth of a second. Counting them makes a fit repeatable. */
const WORK = 1.5e7;
const MAX_STARTS = 24;
/** Another start, or untied dampings, seldom divide an error by four. So a shape this many times over the limit is left. */
export const HOPELESS = 6;
/** A soft penalty finds cheap rules, and a firm one then brings them within the limit. */
const STIFFNESSES = [0.003, 0.03, 0.3, 3];

/**
 * The root of the most that a preloaded term with the whole norm adds to r |W|^2 / 2^w, at a literal of `units` or more.
 * Shares in proportion to these make the gain least, and it is then the square of their sum.
 */
export function priceOf({ damping, weight }: RuleTerm, units: number): number {
  return weight * Math.sqrt(units / Math.expm1(2 * damping * units));
}

export function errorAt(curve: Curve, terms: readonly RuleTerm[], counts: readonly Counts[]): number {
  const errors = counts.map(({ degree, signed }) => termsValue(terms, degree, signed) - centred(curve, degree, signed));
  return Math.max(...errors.map(Math.abs)) + ROUNDING * terms.reduce((sum, { weight }) => sum + weight, 1);
}

function startOf({ terms, tied }: Shape, least: number, most: number, random: Random): RuleTerm[] {
  const between = (low: number, high: number, at: number): number => low * (high / low) ** at;
  let damping = 0;
  return Array.from({ length: terms }, (_, j) => {
    if (j % tied === 0) damping = between(0.3 / most, 0.6 / least, (j + tied * random()) / terms);
    return { damping, frequency: between(1 / most, 3 / least, (j + 2 * random()) / (terms + 1)), weight: 0.4 / terms };
  });
}

/**
 * @param limit the error to aim for. The rule may miss it, and has its true error.
 * @param least the fewest units that a paired literal has
 */
export function fitShape(curve: Curve, counts: readonly Counts[], least: number, limit: number, shape: Shape): Rule {
  const most = Math.max(...counts.map(({ degree }) => degree));
  const aim: Aim = {
    // Every rule is exact at the signed count 0.
    grid: counts
      .filter(({ signed }) => signed > 0)
      .map(({ degree, signed }) => ({ degree, first: signed, stride: 0, count: 1 })),
    price: (term) => priceOf(term, least),
    tied: shape.tied,
  };
  const descent = new Descent(curve, { least, most, unit: 1 }, aim);
  const random = seededRandom('small plan');
  const merit = ({ terms, error }: Rule): number => descent.cost(terms) * Math.max(1, error / limit) ** 2;
  let best: Rule | undefined;
  for (let start = 0; !best || (start < MAX_STARTS && descent.work < WORK); start++) {
    let terms: readonly RuleTerm[] = startOf(shape, least, most, random);
    for (const stiffness of STIFFNESSES) terms = descent.improve(terms, 0.9 * limit, stiffness, 40);
    const rule = { terms, error: errorAt(curve, terms, counts) };
    if (!best || merit(rule) < merit(best)) best = rule;
    if (best.error > HOPELESS * limit) break;
  }
  return best;
}

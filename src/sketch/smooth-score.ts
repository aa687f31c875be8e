/** The score and the rounding value under a smooth certificate, computed with a counter per variable. */
import type { Curve, SmoothScoring } from '../certificate/scoring.js';
import type { Formula } from '../formula/index.js';
import { finalDegrees } from './units.js';

/** A variable's x from its degree and its signed count (positive less negative), both in tagged units. */
export type Centring = (degree: number, signed: number) => number;

/** x: by how much the chance that the rounding makes a variable true is above 1/2. */
export function centred({ height, slope }: Curve, degree: number, signed: number): number {
  return degree === 0 ? 0 : height * Math.atan((slope * signed) / degree);
}

/** A polynomial with no constant: entry i is the coefficient of x^(i + 1). */
export function endpointValue(coefficients: readonly number[], x: number): number {
  let value = 0;
  for (let i = coefficients.length - 1; i >= 0; i--) value = (value + coefficients[i]) * x;
  return value;
}

/** What a clause of weight 1 scores whatever the biases are. */
export function constantOf(scoring: SmoothScoring, length: number, tautology: boolean): number {
  if (length === 0) return tautology ? 1 : 0;
  return length > scoring.longest ? scoring.ratio : scoring.terms[length].constant;
}

/** Keeps what each addition rounds away, so that a million clauses lose no printed digit. */
class Total {
  private sum = 0;
  private lost = 0;

  add(term: number): void {
    const next = this.sum + term;
    this.lost += Math.abs(this.sum) >= Math.abs(term) ? this.sum - next + term : term - next + this.sum;
    this.sum = next;
  }

  get value(): number {
    return this.sum + this.lost;
  }
}

/** By slot. */
function finalCentred(formula: Formula, scoring: SmoothScoring, centring?: Centring): Float64Array {
  const { degree, positive } = finalDegrees(formula, scoring);
  const x = centring ?? ((d, signed) => centred(scoring.curve, d, signed));
  return degree.map((d, slot) => x(d, 2 * positive[slot] - d));
}

/** The score, by the number of variables that a term depends on. */
export interface ScoreParts {
  /** With the tautologies and the long-clause floor. */
  readonly constant: number;
  readonly endpoints: number;
  readonly pairs: number;
}

/** @param centring stands in for the certificate's curve */
export function smoothParts(formula: Formula, scoring: SmoothScoring, centring?: Centring): ScoreParts {
  const x = finalCentred(formula, scoring, centring);
  const [constant, endpoints, pairs] = [new Total(), new Total(), new Total()];
  for (let c = 0; c < formula.count; c++) {
    const length = formula.start[c + 1] - formula.start[c];
    const weight = formula.weight[c];
    constant.add(weight * constantOf(scoring, length, formula.tautology[c] === 1));
    if (length > scoring.longest) continue;
    const { endpoint, pair } = scoring.terms[length];
    let earlier = 0;
    for (let i = formula.start[c]; i < formula.start[c + 1]; i++) {
      const own = Math.sign(formula.literal[i]) * x[formula.slot[i]];
      endpoints.add(weight * endpointValue(endpoint, own));
      pairs.add(weight * pair * earlier * own);
      earlier += own;
    }
  }
  return { constant: constant.value, endpoints: endpoints.value, pairs: pairs.value };
}

/** The snapshot score, with the tautologies added: between ratio * optimum and the optimum. */
export function smoothScore(formula: Formula, scoring: SmoothScoring): number {
  const { constant, endpoints, pairs } = smoothParts(formula, scoring);
  return constant + endpoints + pairs;
}

/** Expected satisfied weight of the whole formula under the rounding. */
export function smoothRoundingValue(formula: Formula, scoring: SmoothScoring): number {
  const x = finalCentred(formula, scoring);
  const total = new Total();
  for (let c = 0; c < formula.count; c++) {
    let [all, none] = [1, 1];
    for (let i = formula.start[c]; i < formula.start[c + 1]; i++) {
      const own = Math.sign(formula.literal[i]) * x[formula.slot[i]];
      all *= 0.5 + own;
      none *= 0.5 - own;
    }
    const empty = formula.start[c] === formula.start[c + 1];
    total.add(formula.weight[c] * (empty ? formula.tautology[c] : scoring.problem === 'and' ? all : 1 - none));
  }
  return total.value;
}

/** The score and the rounding value under a smooth certificate, computed with a counter per variable. */
import { netOverArcs } from '../../certificate/curve.js';
import { type Curve, isSmooth, type SmoothScoring, type SmoothTerms } from '../../certificate/scoring.js';
import type { Formula } from '../../formula/index.js';
import { expectedWeight, sumOverClauses } from '../buckets/snapshot.js';
import type { Rounding } from '../contract/method.js';
import { finalDegrees } from '../stream/units.js';

/** A variable's x from its degree and its signed count (positive less negative), both in tagged units. */
export type Centring = (degree: number, signed: number) => number;

/** x: by how much the probability that the rounding makes a variable true is above 1/2. */
export function centred(curve: Curve, degree: number, signed: number): number {
  return degree === 0 ? 0 : netOverArcs(curve, ({ height, slope }) => height * Math.atan((slope * signed) / degree));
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

/** For each literal of the formula, by how much its probability to hold is above 1/2. */
function finalCentred(formula: Formula, scoring: SmoothScoring, centring?: Centring): Float64Array {
  const { degree, positive } = finalDegrees(formula, scoring);
  const x = centring ?? ((d, signed) => centred(scoring.curve, d, signed));
  const bySlot = degree.map((d, slot) => x(d, 2 * positive[slot] - d));
  return formula.literal.map((literal, i) => Math.sign(literal) * bySlot[formula.slot[i]]);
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
  const { start, weight, tautology } = formula;
  /** @param term is given a literal's x, and the sum of those before it in its clause */
  const overLiterals = (term: (terms: SmoothTerms, own: number, earlier: number) => number): number =>
    sumOverClauses(formula, (c) => {
      const length = start[c + 1] - start[c];
      if (length > scoring.longest) return 0;
      let sum = 0;
      for (let i = start[c], earlier = 0; i < start[c + 1]; earlier += x[i++]) {
        sum += term(scoring.terms[length], x[i], earlier);
      }
      return weight[c] * sum;
    });
  return {
    constant: sumOverClauses(
      formula,
      (c) => weight[c] * constantOf(scoring, start[c + 1] - start[c], tautology[c] === 1),
    ),
    endpoints: overLiterals(({ endpoint }, own) => endpointValue(endpoint, own)),
    pairs: overLiterals(({ pair }, own, earlier) => pair * own * earlier),
  };
}

/** The snapshot score, with the tautologies added: between ratio * optimum and the optimum. */
export function smoothScore(formula: Formula, scoring: SmoothScoring): number {
  const { constant, endpoints, pairs } = smoothParts(formula, scoring);
  return constant + endpoints + pairs;
}

/** Expected satisfied weight of the whole formula under the rounding. */
export function smoothRoundingValue(formula: Formula, scoring: SmoothScoring): number {
  const x = finalCentred(formula, scoring);
  return expectedWeight(formula, scoring.problem, (i) => 0.5 + x[i]);
}

export const smoothRounding: Rounding<SmoothScoring> = {
  title: 'a smooth curve',
  defaults: { or: 'smooth', and: 'dicut-smooth' },
  fits: isSmooth,
  exactScores: (formula, scoring) => ({
    roundingValue: smoothRoundingValue(formula, scoring),
    snapshotScore: smoothScore(formula, scoring),
  }),
};

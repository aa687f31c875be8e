/** The constants of the bound on one trial's variance, which docs/rivals-proof.md derives. */
import { netOverArcs, sumOverArcs } from '../../../certificate/curve.js';
import type { Curve, SmoothScoring } from '../../../certificate/scoring.js';
import { bisect } from '../../../support/search.js';
import { majorityProbability } from '../../../support/statistics.js';
import { largestX } from '../../smooth/rule/rule.js';
import { endpointSlope } from '../../smooth/samples.js';
import { centred } from '../../smooth/score.js';

/** A literal of r tagged units and lag z is held with probability r / (r + z). */
export interface Constants {
  /** No x is larger in size. */
  readonly most: number;
  /** A literal of r units ahead of a suffix moves x by at most this times r over their degree together (S). */
  readonly step: number;
  /** A literal adds at most `linear` r z + `bilinear` z^2 to the variance. */
  readonly linear: number;
  readonly bilinear: number;
  /** Storing pairs at the rate q adds at most this times all tagged units over q. */
  readonly storing: number;
}

const GRID = 512;
const steps = new WeakMap<Curve, number>();

/** The literal takes the bias from b to b + (1 - b) r / D, so this is the largest (1 - b) times a chord's slope. */
export function stepOf(curve: Curve): number {
  const known = steps.get(curve);
  if (known !== undefined) return known;
  const bias = (i: number): number => (2 * i) / GRID - 1;
  const x = Float64Array.from({ length: GRID + 1 }, (_, i) => centred(curve, 1, bias(i)));
  let largest = 0;
  for (let i = 0; i < GRID; i++) {
    let chord = netOverArcs(curve, ({ height, slope }) => (height * slope) / (1 + (slope * bias(i)) ** 2));
    for (let j = i + 1; j <= GRID; j++) chord = Math.max(chord, ((x[j] - x[i]) * GRID) / (2 * (j - i)));
    largest = Math.max(largest, (1 - bias(i)) * chord);
  }
  // Each end is within 1 / GRID of the grid, and a chord's slope moves at most half as fast as x''.
  // An arc adds at most 0.65 H K^2 to that.
  const step = largest + sumOverArcs(curve, ({ height, slope }) => height * slope * (1 + 1.3 * slope)) / GRID;
  steps.set(curve, step);
  return step;
}

/** @param occurs whether the formula may have clauses of a length */
export function constantsOf(scoring: SmoothScoring, occurs: (length: number) => boolean = () => true): Constants {
  const units = scoring.units.map((each, length) => (occurs(length) ? each : 0));
  // For each tagged unit of a literal: the coefficient of one of its pairs, and of all of them.
  let [one, all] = [0, 0];
  units.forEach((each, length) => {
    if (each === 0 || length < 2) return;
    const pair = Math.abs(scoring.terms[length].pair) / each;
    one = Math.max(one, pair);
    all = Math.max(all, (length - 1) * pair);
  });
  const most = largestX(scoring.curve);
  const step = stepOf(scoring.curve);
  return {
    most,
    step,
    linear: (endpointSlope({ ...scoring, units }) + all * most * step) ** 2,
    bilinear: (one * all * step ** 4) / 4,
    storing: (all * (most * most + 2 * most * step + 2 * step * step)) / 2,
  };
}

/** A lag at which a literal of these units adds no more than `budget` to the variance: the largest, or else 0. */
export function lagFor({ linear, bilinear }: Constants, units: number, budget: number): number {
  const first = linear * units;
  const lag = (2 * budget) / (first + Math.sqrt(first * first + 4 * bilinear * budget));
  // To hold nearly every literal saves less than the counters of the others cost.
  return 8 * lag >= units ? lag : 0;
}

/** How likely each of an odd number of trials may be to fail, if most are to succeed with probability 1 - delta. */
export function failureFor(trials: number, delta: number): number {
  return bisect({ holds: 0, fails: 1 }, 80, (failure) => majorityProbability(trials, failure) <= delta).holds;
}

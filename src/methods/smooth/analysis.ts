/** What an estimate needs of a formula under any smooth method, apart from the shots. */
import { seededRandom } from '../../../sim/random.js';
import { clausesOf, type Formula } from '../../formula/index.js';
import { sum } from '../../support/sums.js';
import type { Analysis, Taken } from '../contract/method.js';
import { finalDegrees } from '../stream/units.js';
import { lengthWeights, type Weights } from './clause-kinds.js';
import { SmoothDesign } from './design.js';
import { marginOf, ratioFromMargin, type Spread, varianceOf } from './margin.js';
import type { SmoothChoices } from './plan.js';
import { termsValue } from './rule/rule.js';
import { EndpointSampler, sampleMoments } from './samples.js';
import { smoothParts, smoothRoundingValue } from './score.js';

/** What only the method knows of its shots on an ideal machine. */
export interface IdealShots {
  /** With the samples, and for the shots that were taken. */
  spread(weights: Weights): Spread;
  /** Of the planned shots alone. It is not asked for where shots have been taken. */
  variance(): number;
}

/** The one-endpoint terms as the algorithm has them, and the variance of that. */
function sampled(formula: Formula, design: SmoothDesign, samples: number): { value: number; variance: number } {
  const { scoring, parameters, totalUnits } = design;
  if (samples === 0) return { value: 0, variance: 0 };
  const sampler = new EndpointSampler(scoring, totalUnits, samples, seededRandom('endpoints', parameters.seed));
  for (const clause of clausesOf(formula)) sampler.clause(clause);
  return { value: sampler.estimate(), variance: varianceOf(sampleMoments(formula, scoring, totalUnits)) / samples };
}

function assumptionsOf(formula: Formula, { scoring, streamSize }: SmoothDesign): string[] {
  const most = finalDegrees(formula, scoring).degree.reduce((a, b) => Math.max(a, b), 0);
  if (most <= streamSize.maxDegree) return [];
  return [`the rule holds up to ${streamSize.maxDegree} tagged units on a variable, and one has ${most}`];
}

export function smoothAnalysis(
  formula: Formula,
  design: SmoothDesign,
  { rule, sampler }: SmoothChoices,
  ideal: IdealShots,
  taken?: readonly Taken[],
): Analysis {
  const { scoring, goal } = design;
  const weights = lengthWeights(scoring, formula);
  const endpoints = sampled(formula, design, sampler.samples);
  const spread = ideal.spread(weights);
  const shots = taken ? sum(taken.map(({ variance }) => variance[0])) : ideal.variance();
  // Shots that disagree with the ideal distribution come with their own scatter, which may be larger.
  const margin = marginOf({ ...spread, variance: Math.max(spread.variance, taken ? shots : 0) }, goal.delta);

  const exact = smoothParts(formula, scoring);
  const ruled = smoothParts(formula, scoring, (degree, signed) => termsValue(rule.terms, degree, signed));
  return {
    classical: [exact.constant + endpoints.value],
    margin,
    assumptions: assumptionsOf(formula, design),
    errorCovers: 'shot noise and the classical samples',
    sampleVariance: endpoints.variance,
    guaranteedRatio: ratioFromMargin(scoring, margin, weights),
    snapshotScore: exact.constant + exact.endpoints + exact.pairs,
    roundingValue: smoothRoundingValue(formula, scoring),
    trials: [{ variance: [endpoints.variance + shots], mean: exact.constant + exact.endpoints + ruled.pairs }],
  };
}

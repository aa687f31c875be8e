import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../../sim/random.js';
import { samplingScoring } from '../../../src/methods/baselines.js';
import { samplingBitsAt, samplingPlan, SamplingSketch } from '../../../src/methods/classical/sampling/index.js';
import { Rates } from '../../../src/methods/classical/sampling/rates.js';
import { shorten } from '../../../src/methods/classical/sampling/table.js';
import { failureFor, stepOf } from '../../../src/methods/classical/sampling/variance.js';
import { centred, smoothScore } from '../../../src/methods/smooth/score.js';
import { Lengths } from '../../../src/methods/stream/lengths.js';
import { medianDeviation, spreadOf } from '../../../src/support/statistics.js';
import { probabilityOfMost } from '../../support/probabilities.js';
import { hardStreams, outcomeOf, read } from './support.js';

const SCORINGS = { or: await samplingScoring('or'), and: await samplingScoring('and') };

function binaryStream(variables, count, weightOf = () => 1) {
  const random = seededRandom('binary', count);
  const literal = (from) => (from + 2 * Math.floor((random() * variables) / 2)) * (random() < 0.5 ? 1 : -1);
  return Array.from({ length: count }, (_, i) => ({ literals: [literal(1), literal(2)], weight: weightOf(i) }));
}

function bitsOf(plan, stream, totalWeight) {
  const lengths = new Lengths();
  for (const clause of stream) lengths.clause(clause);
  return outcomeOf(new SamplingSketch(plan, lengths, 0, totalWeight), stream).bits;
}

describe.each(['or', 'and'])('the sampler on %s', (problem) => {
  const scoring = SCORINGS[problem];
  const streams = Object.entries(hardStreams(problem, 60, 400));

  test.each(streams)('is exact where it drops nothing: %s', async (_, [clauses, weights]) => {
    const { formula, stream, lengths } = await read(problem, clauses, weights);
    const plan = samplingPlan(scoring, { precision: 1e-12, delta: 0.5 });
    const { score, standardError } = outcomeOf(new SamplingSketch(plan, lengths, 0), stream);
    expect([score / smoothScore(formula, scoring), standardError]).toEqual([expect.closeTo(1, 12), 0]);
  });

  test.each(streams)('is unbiased, and within its bound on the variance: %s', async (name, [clauses, weights]) => {
    const { formula, stream, lengths } = await read(problem, clauses, weights);
    const plan = samplingPlan(scoring, { precision: 0.4, delta: 0.5 });
    const told = name.length % 3 ? formula.summary.totalWeight : 0;
    // The errors have a heavy tail, whose spread fewer runs would understate.
    const runs = Array.from({ length: 200 }, (_, seed) =>
      outcomeOf(new SamplingSketch(plan, lengths, seed, told), stream),
    );
    const errors = runs.map(({ score }) => score - smoothScore(formula, scoring));
    const spread = spreadOf(errors);
    expect(Math.abs(errors.reduce((sum, error) => sum + error) / 200)).toBeLessThan((5 * spread) / Math.sqrt(200));
    expect(spread).toBeLessThan(runs[0].standardError);
    expect(runs[0].standardError).toBeLessThanOrEqual(0.4 * formula.summary.totalWeight);
    expect(runs[0].held.pairs).toBeLessThan(300);
  });

  test.each([
    { precision: 0.3, delta: 0.2 },
    { precision: 0.3, delta: 1e-3 },
    { precision: 0.3, delta: 1e-9 },
    { ratio: 0.1, delta: 0.01 },
  ])("the median trial misses the margin with chance delta, by Chebyshev's inequality: %j", async (goal) => {
    const { stream, lengths } = await read(problem, ...hardStreams(problem, 60, goal.ratio ? 20_000 : 400).hubs);
    const sketch = new SamplingSketch(samplingPlan(scoring, goal), lengths, 0);
    const { score, margin, standardError, trialScores } = outcomeOf(sketch, stream);
    const deviation = standardError / medianDeviation(trialScores.length);
    expect(probabilityOfMost(trialScores.map(() => (deviation / margin) ** 2)) / goal.delta).toBeCloseTo(1, 3);
    for (const side of [1, -1]) {
      expect(trialScores.filter((each) => side * (each - score) > 0).length).toBeLessThan(trialScores.length / 2);
    }
  });

  // The bound is too loose for any run to show that a part is missing, so it is held against its proof.
  test.each([
    [20, 0.5],
    [3000, 0.5],
    [3000, 0.02],
  ])('the variance of %i clauses at precision %d has the three parts of docs/rivals-proof.md', (count, precision) => {
    const [h, S, G, k] = problem === 'or' ? [0.274, 0.929, 0.0894, 1 / 3] : [0.372, 1.186, 0.533, 1];
    const rates = new Rates(samplingPlan(scoring, { precision, delta: 0.5 }), 0);
    const lengths = new Lengths();
    let [held, units] = [0, 0];
    for (let i = 0; i < count; i++) {
      const [length, weight] = [1 + (i % scoring.longest), 1 + (i % 7)];
      rates.clause(length, weight);
      lengths.weights[length] += weight;
      const [r, z] = [weight * scoring.units[length], rates.lag];
      held += length * ((G + k * h * S) ** 2 * r * z + (k * k * S ** 4 * z * z) / 4);
      units += length * r;
    }
    const stored = (units * k * (h * h + 2 * h * S + 2 * S * S)) / (2 * rates.storing);
    expect(rates.variance(lengths) / (held + stored)).toBeCloseTo(1, 2);
  });

  test('no literal moves x by more than the step, and one nearly does', () => {
    const random = seededRandom('step');
    let largest = 0;
    for (let i = 0; i < 20_000; i++) {
      const [bias, share] = [2 * random() - 1, random()];
      const moved = centred(scoring.curve, 1, bias + share * (1 - bias)) - centred(scoring.curve, 1, bias);
      largest = Math.max(largest, moved / share);
    }
    expect(largest).toBeLessThan(stepOf(scoring.curve));
    expect(largest).toBeGreaterThan(0.98 * stepOf(scoring.curve));
  });

  test.each([false, true])('a ratio keeps its budget for any mix of lengths and weights (size known: %s)', (known) => {
    const plan = samplingPlan(scoring, { ratio: scoring.ratio / 2, delta: 0.01 });
    const random = seededRandom('budget', problem);
    for (let round = 0; round < 40; round++) {
      const blocks = [1, 2, 3].map(() => ({
        length: 1 + Math.floor(random() * (problem === 'and' ? 2 : 7)),
        weight: Math.ceil(1000 ** random()),
      }));
      const rates = new Rates(plan, known ? 500 * blocks.reduce((sum, { weight }) => sum + weight, 0) : 0);
      const lengths = new Lengths();
      for (const { length, weight } of blocks) {
        for (let i = 0; i < 500; i++) rates.clause(length, weight);
        lengths.weights[length] += 500 * weight;
      }
      const worth = lengths.total((length) => plan.worth[Math.min(length, plan.worth.length - 1)]);
      const margin = plan.deviations * Math.sqrt(rates.variance(lengths));
      expect(scoring.ratio / (1 + (2 * margin) / worth)).toBeGreaterThanOrEqual(scoring.ratio / 2);
    }
  });

  test('the model is near the bits that a run held', () => {
    const size = { variables: 10_000, clauses: 40_000 };
    const plan = samplingPlan(scoring, { precision: 0.1, delta: 0.5 }, size);
    const held = bitsOf(plan, binaryStream(size.variables, size.clauses), size.clauses);
    expect(Math.abs(Math.log(held / samplingBitsAt(plan, size)))).toBeLessThan(0.25);
  });
});

test.each([
  ['even weights', () => 1],
  ['one heavy clause first', (i) => (i === 0 ? 1e12 : 1)],
  ['weights that keep rising', (i) => i + 1],
])('25 times the clauses, of unknown number, take under 10 times the bits: %s', (_, weightOf) => {
  const plan = samplingPlan(SCORINGS.or, { precision: 0.2, delta: 0.5 });
  const [small, large] = [4000, 100_000].map((count) => bitsOf(plan, binaryStream(count, count, weightOf), 0));
  expect(large / small).toBeLessThan(10);
});

test('the chance that a trial may fail', () => {
  expect(failureFor(1, 0.01)).toBeCloseTo(0.01, 12);
  // 3 p^2 - 2 p^3 at p = 0.1
  expect(failureFor(3, 0.028)).toBeCloseTo(0.1, 12);
});

test('shortened numbers lie on their side', () => {
  expect([shorten(1.1, 'down'), shorten(1.1, 'up'), shorten(63.9, 'up')]).toEqual([1.0625, 1.125, 64]);
});

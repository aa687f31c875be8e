/** A margin is a theorem about the outputs' distribution. These work that out from each sub-sketch's own distribution. */
import { describe, expect, test } from 'vitest';
import { profileCount } from '../../src/certificate/scoring.js';
import { spreadOf } from '../../src/methods/phase/plan/spread.js';
import { lengthWeights } from '../../src/methods/smooth/clause-kinds.js';
import { marginOf } from '../../src/methods/smooth/margin.js';
import { dimacs, opened, optimum, THREE_CLAUSES } from '../support/formulas.js';
import { probabilityBeyond, probabilityOfMost } from '../support/probabilities.js';

const MIXED = [[1, 2], [-1, 3], [1, -2, 3], [2], [-2, -3], [1, 2]];
const total = (values) => values.reduce((sum, value) => sum + value, 0);

/** Each sub-sketch's mean output over its shots, by profile. */
function partsOf({ plan, clauses }, shotsOf = (copies) => copies) {
  return Array.from(plan.ids(), (id, position) => {
    const sketch = plan.sketch(id);
    const shots = shotsOf(Number(plan.copies(sketch)), position);
    const { plus, minus } = sketch.distribution(clauses);
    const outputs = [...sketch.outputs(clauses, (query) => plus[query] + minus[query] > 0)];
    const profiles = Array.from({ length: profileCount(plan.design.scoring) }, (_, p) => {
      const cells = outputs
        .flatMap(([query, values]) => [
          { probability: plus[query], value: values[p] },
          { probability: minus[query], value: -values[p] },
        ])
        .filter(({ probability }) => probability > 0);
      cells.push({ probability: 1 - total(cells.map(({ probability }) => probability)), value: 0 });
      const mean = total(cells.map(({ probability, value }) => probability * value));
      const variance = total(cells.map(({ probability, value }) => probability * (value - mean) ** 2)) / shots;
      return { mean, variance, reach: Math.max(...cells.map(({ value }) => Math.abs(value - mean))) / shots };
    });
    const peak = Math.max(0, ...outputs.flatMap(([, values]) => values.map(Math.abs))) / shots;
    return { id, trial: sketch.trial ?? 0, shots, profiles, peak, variance: profiles.map(({ variance }) => variance) };
  });
}

/** That the median trial is further than the margin from the snapshot score, or from its own mean where that may shift. */
function missProbability({ margin, trials, classical, snapshotScore, assumptions }, parts) {
  const probabilities = trials.map((trial, t) => {
    const own = parts.filter((part) => part.trial === t);
    const distance = margin - (assumptions.length > 0 ? 0 : Math.abs(trial.mean - snapshotScore));
    const byProfile = classical.map((_, p) => {
      const shots = total(own.map(({ variance }) => variance[p]));
      // The stated variance also holds that of any classical samples.
      expect(trial.variance[p]).toBeGreaterThanOrEqual(shots * (1 - 1e-9));
      const reach = Math.max(...own.map(({ profiles }) => profiles[p].reach));
      return probabilityBeyond(distance, { variance: trial.variance[p], reach });
    });
    return Math.min(1, total(byProfile));
  });
  return probabilityOfMost(probabilities);
}

describe.each([
  ['phase', MIXED, { layout: 'phase', precision: 0.02 }],
  ['phase with few copies', MIXED, { layout: 'phase', precision: 0.5, delta: 1e-9 }],
  ['phase in one pass', THREE_CLAUSES, { layout: 'phase', sizing: 'bound', precision: 0.5 }],
  ['thresholds', THREE_CLAUSES, {}],
  ['thresholds with few copies', THREE_CLAUSES, { precision: 1, delta: 1e-9 }],
  ['thresholds with three profiles', THREE_CLAUSES, { certificate: 'max2sat' }],
  ['thresholds in several trials', THREE_CLAUSES, { smoothing: 0.01, delta: 1e-3 }],
])('the margin of %s is missed with chance at most delta', (_, lists, options) => {
  const input = opened(dimacs(lists), options);
  const allowed = (options.delta ?? 0.01) * (1 + 1e-9);

  test('as planned', async () => {
    const { plan, formula } = await input;
    expect(missProbability(plan.analyse(formula), partsOf(await input))).toBeLessThanOrEqual(allowed);
  });

  test.each([
    ['a tenth of the shots', (copies) => Math.ceil(copies / 10)],
    ['one shot of the first sub-sketch', (copies, position) => (position === 0 ? 1 : copies)],
    ['one shot of each', () => 1],
  ])('with %s', async (_, shotsOf) => {
    const { plan, formula } = await input;
    const taken = partsOf(await input, shotsOf);
    expect(missProbability(plan.analyse(formula, undefined, taken), taken)).toBeLessThanOrEqual(allowed);
  });

  test('with shots that scatter far more than the ideal law does', async () => {
    const { plan, formula } = await input;
    const taken = partsOf(await input).map((part) => ({ ...part, variance: part.variance.map((each) => 1e6 * each) }));
    expect(missProbability(plan.analyse(formula, undefined, taken), taken)).toBeLessThanOrEqual(allowed);
  });
});

describe.each(['scan', 'bound'])('a phase plan under %s', (sizing) => {
  /** The same plan with so many samples that they have no error. It cannot be run. */
  async function noiseless(precision) {
    const input = await opened(dimacs(MIXED), { layout: 'phase', sizing, precision });
    const { design } = input.plan;
    const { choices } = input.plan.toData();
    const exact = { ...choices, sampler: { ...choices.sampler, samples: 1e30 } };
    const margin = (shotsOf) =>
      marginOf(spreadOf(design, exact, lengthWeights(design.scoring, input.formula), shotsOf), 0.01);
    return { ...input, margin };
  }

  test("has a margin that covers the rule's bias, however many the shots", async () => {
    const { plan, formula, margin } = await noiseless(0.2);
    const { trials, snapshotScore } = plan.analyse(formula);
    const bias = Math.abs(trials[0].mean - snapshotScore);
    expect(bias).toBeGreaterThan(1e-9);
    expect(margin(() => 1e30)).toBeGreaterThanOrEqual(bias);
  });

  test('widens its margin by the mean of a sub-sketch that was not run', async () => {
    const { margin, ...input } = await noiseless(0.2);
    const size = ({ profiles }) => Math.abs(profiles[0].mean);
    const largest = partsOf(input).reduce((a, b) => (size(a) > size(b) ? a : b));
    const widening = margin(({ id }) => (id === largest.id ? 0 : 1e30)) - margin(() => 1e30);
    expect(widening).toBeGreaterThanOrEqual(size(largest));
  });

  test('guarantees no more than a score at the low end of its margin gives', async () => {
    // Every assignment satisfies the same weight, so the optimum is as small as these lengths allow.
    const lists = [[1], [-1], [1, 2], [1, -2], [-1, 2], [-1, -2]];
    const { plan, formula } = await opened(dimacs(lists), { layout: 'phase', sizing, precision: 0.05 });
    const { guaranteedRatio, margin } = plan.analyse(formula);
    // The lower bound is never below the floor, which is the optimum here. The worst optimum has the two bounds equal.
    const worst = (optimum(lists) + 2 * margin) / plan.design.scoring.ratio;
    expect(guaranteedRatio * worst).toBeCloseTo(optimum(lists), 9);
  });
});

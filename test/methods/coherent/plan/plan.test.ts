import { randomBinomial } from 'd3-random';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../../sim/random.js';
import { loadAnyScoring } from '../../../../src/certificate/index.js';
import { coherent } from '../../../../src/methods/coherent/index.js';
import { spreadOf } from '../../../../src/methods/coherent/plan/index.js';
import { CoherentSketch } from '../../../../src/methods/coherent/sketch/sub-sketch.js';
import { kindsOf, lengthWeights } from '../../../../src/methods/smooth/clause-kinds.js';
import { marginOf, ratioFromMargin } from '../../../../src/methods/smooth/margin.js';
import { smoothParts } from '../../../../src/methods/smooth/score.js';
import { designFor, designOf, GOAL, read, ROUND_OFF, SCORINGS, smooth } from './streams.js';

const HUGE = { variables: 1e12, clauses: 4e12 };

/** The weights of every two kinds of clause that can be satisfied, in several proportions. */
function* mixes(scoring, total, longest = Infinity) {
  const kinds = [...kindsOf(scoring).keys()].filter((i) => kindsOf(scoring)[i].floor > 0 && i <= longest);
  for (const [first, second] of kinds.flatMap((a) => kinds.map((b) => [a, b]))) {
    for (const share of [1, 0.9, 0.7, 0.5]) {
      const weights = kindsOf(scoring).map(() => 0);
      weights[first] += share * total;
      weights[second] += (1 - share) * total;
      yield weights;
    }
  }
}

function spreads(design) {
  const { scoring, streamSize, choices } = design;
  return Array.from(mixes(scoring, Number(streamSize.totalWeight), streamSize.maxLength), (weights) => ({
    weights,
    ...spreadOf(design, choices, weights, choices.copies),
  }));
}

describe('the copies and the samples', async () => {
  it.each([
    ['smooth', 0.7172, smooth, HUGE],
    ['smooth', 0.6, smooth, { variables: 1e24, clauses: 1e24, totalWeight: 1e24 }],
    ['dicut-smooth', 0.45, SCORINGS['Max-DiCut'], HUGE],
    ['smooth-2sat', 0.7425, await loadAnyScoring('smooth-2sat'), { ...HUGE, maxLength: 2 }],
  ])('give %s the ratio %f on every mix of lengths, and little more on the worst', (_name, ratio, scoring, sizes) => {
    const design = designOf(scoring, sizes, { ratio });
    const ratios = spreads(design).map((each) => ratioFromMargin(scoring, marginOf(each, 0.01), each.weights));
    expect(design.choices.guaranteedRatio).toBeGreaterThanOrEqual(ratio);
    expect(Math.min(...ratios) * ROUND_OFF).toBeGreaterThanOrEqual(design.choices.guaranteedRatio);
    expect(scoring.ratio - Math.min(...ratios)).toBeGreaterThan(0.95 * (scoring.ratio - ratio));
  });

  it.each([
    [{ variables: 50, clauses: 218 }],
    [{ variables: 150, clauses: 1000, totalWeight: 5e6 }],
    [{ variables: 8, clauses: 16, maxDegree: 3, maxLength: 2 }],
  ])('meet a precision on every mix of lengths, with at most half of it as bias: %j', (sizes) => {
    const design = designOf(smooth, sizes);
    const room = GOAL.precision * Number(design.streamSize.totalWeight);
    const all = spreads(design);
    const worst = Math.max(...all.map(({ bias, variance }) => Math.sqrt(bias * bias + variance)));
    expect(worst).toBeLessThanOrEqual(room * ROUND_OFF);
    expect(worst).toBeGreaterThan(0.99 * room);
    expect(Math.max(...all.map(({ bias }) => bias))).toBeLessThanOrEqual(room / 2);
  });

  it.each([[[1, 1, 1, 1]], [[70, 900, 30, 2]]])(
    'keep the ratio of a scan beside empty clauses, with weights %j',
    async (weights) => {
      const stream = { clauses: [[1, 2], [], [-1, 3], []], weights };
      const design = await designFor(smooth, stream, 'scan', { ratio: 0.7 });
      const counted = lengthWeights(smooth, (await read(stream)).formula);
      const margin = marginOf(spreadOf(design, design.choices, counted, design.choices.copies), 0.01);
      expect(ratioFromMargin(smooth, margin, counted)).toBeGreaterThanOrEqual(0.7);
      expect(ratioFromMargin(smooth, margin, counted)).toBeLessThan(0.705);
    },
  );

  it('keep drawn estimates of the pair term within the margin, on a stream that nearly uses it up', async () => {
    const stream = { clauses: Array.from({ length: 40 }, (_, i) => [2 * i + 1, 2 * i + 2]) };
    const design = await designFor(smooth, stream);
    const { formula, clauses } = await read(stream);
    const { copies } = design.choices;
    const sketch = new CoherentSketch(design, design.register);
    const { plus, minus } = sketch.distribution(clauses);
    // Every clause is alike, so a shot has one of two outputs or none.
    const [[output]] = sketch.outputs(clauses, (query) => query === 0).values();
    const binomial = randomBinomial.source(seededRandom('estimates'));
    const { pairs } = smoothParts(formula, smooth);
    const misses = Array.from({ length: 2000 }, () => {
      const up = binomial(copies, 40 * plus[0])();
      const down = binomial(copies - up, (40 * minus[0]) / (1 - 40 * plus[0]))();
      return Math.abs((output * (up - down)) / copies - pairs);
    });
    const margin = marginOf(spreadOf(design, design.choices, lengthWeights(smooth, formula), copies), GOAL.delta);
    const beyond = (distance) => misses.filter((miss) => miss > distance).length / misses.length;
    expect(beyond(margin)).toBeLessThan(GOAL.delta);
    expect(beyond(0.45 * margin)).toBeGreaterThan(GOAL.delta);
  });
});

describe('the cost', () => {
  it.each([[undefined], [4n * 10n ** 12n]])(
    'is under 1e8 qubits and 20 bits each for 0.7172 at n = 1e12',
    (totalWeight) => {
      const bounds = { variables: 10n ** 12n, clauses: 4n * 10n ** 12n, totalWeight };
      const { qubits, classicalBits, guaranteedRatio } = coherent.spaceAt(smooth, bounds, { ratio: 0.7172 });
      expect(guaranteedRatio).toBeGreaterThanOrEqual(0.7172);
      expect(qubits).toBeLessThan(10n ** 8n);
      expect(classicalBits).toBeLessThanOrEqual(20n * qubits);
    },
  );

  it('grows by about as many copies with each factor of 1e6 in the size', () => {
    const [small, middle, large] = [1e6, 1e12, 1e18].map(
      (n) => designOf(smooth, { variables: n, clauses: 4 * n }, { ratio: 0.7172 }).choices.copies,
    );
    expect(large - middle).toBeGreaterThan(0);
    expect(large - middle).toBeLessThan(1.2 * (middle - small));
  });

  it('falls with each promise', () => {
    const sizes = { variables: 1e4, clauses: 1e5 };
    const [plain, byDegree, both] = [{}, { maxDegree: 100 }, { maxDegree: 100, maxLength: 1 }].map(
      (promise) => designOf(smooth, { ...sizes, ...promise }).choices.copies,
    );
    expect(byDegree).toBeLessThan(0.6 * plain);
    expect(both).toBe(0);
  });

  it.each([[{ variables: 0, clauses: 0 }], [{ variables: 9, clauses: 9, maxDegree: 0 }]])(
    'is no copy for %j',
    (sizes) => {
      expect(designOf(smooth, sizes).choices.copies).toBe(0);
    },
  );
});

describe('a plan', () => {
  const design = designOf(smooth, { variables: 50, clauses: 218 });
  const { choices } = design;

  it('is plain JSON', () => {
    expect(JSON.parse(JSON.stringify(choices))).toEqual(choices);
  });

  it('counts the whole pair term as bias when no shot was taken', () => {
    const { bias } = spreadOf(design, choices, [0, 0, 218], 0);
    expect(bias).toBeGreaterThan(218 * choices.bounds.value ** 2);
  });

  it('has no bias on a stream with no pair term', () => {
    expect(spreadOf(design, choices, [0, 200, 0, 0, 18], choices.copies).bias).toBe(0);
  });
});

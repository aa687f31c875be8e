import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../../sim/random.js';
import { arcFrom, curveOf } from '../../../../src/certificate/curve.js';
import { loadAnyScoring } from '../../../../src/certificate/index.js';
import { loadFormula, openFormula } from '../../../../src/formula/index.js';
import { BoundPlan } from '../../../../src/methods/phase/cost/bound-plan.js';
import { constantBound, historyBound } from '../../../../src/methods/phase/cost/channels.js';
import { boundSpread } from '../../../../src/methods/phase/cost/spread.js';
import { phase } from '../../../../src/methods/phase/index.js';
import { channelIndex, namesOf } from '../../../../src/methods/phase/sketch/ids.js';
import { lengthWeights } from '../../../../src/methods/smooth/clause-kinds.js';
import { ratioFromMargin } from '../../../../src/methods/smooth/margin.js';
import { ruleFor } from '../../../../src/methods/smooth/rule/index.js';
import { termsValue } from '../../../../src/methods/smooth/rule/rule.js';
import { worstStream } from '../../../../src/methods/smooth/worst-stream.js';
import { sizeFromBounds } from '../../../../src/methods/stream/stream-size.js';
import { deviationBound } from '../../../../src/support/statistics.js';
import { builtStreams, nearness } from './streams.js';

const smooth = await loadAnyScoring('smooth');
const dicut = await loadAnyScoring('dicut-smooth');
const twoArcs = { ...smooth, curve: curveOf([arcFrom(0.4, 2.5), arcFrom(-0.08, 6)]) };
const THEOREM = { precision: 0.005, delta: 0.01, ratio: 0.7172 };

const streamSizeAt = (n, scoring = smooth) =>
  sizeFromBounds(scoring, { variables: BigInt(n), clauses: 4n * BigInt(n) });
const marginOf = ({ bias, variance, peak }, delta) => bias + deviationBound(variance, peak, delta);

/** Counters that add up to `total`: each kind alone, then random mixes of two or three. */
function* mixes(kinds, size, total) {
  const random = seededRandom('mixes');
  for (let i = 0; i < 400; i++) {
    const weights = new Array(size).fill(0);
    if (i < kinds.length) weights[kinds[i]] = 1;
    else for (let j = 0; j < 2 + (i % 2); j++) weights[kinds[Math.floor(random() * kinds.length)]] += random();
    const sum = weights.reduce((a, b) => a + b);
    yield weights.map((weight) => (weight * total) / sum);
  }
}

describe('the worst-case bound', () => {
  it.each(builtStreams(40))('holds on %s', async (_, stream) => {
    for (const choices of [{}, { promise: true }, { fedShare: 1, starved: 1 }, { fedShare: 0.5, starved: 0.6 }]) {
      const { variance, peak } = await nearness(smooth, { ...stream, ...choices });
      expect(Math.max(variance, peak)).toBeLessThanOrEqual(1 + 1e-9);
    }
  });

  it.each(builtStreams(6).slice(0, 7))('holds for two arcs on %s', async (_, stream) => {
    for (const choices of [{}, { fedShare: 1, starved: 1 }, { fedShare: 0.6, starved: 0.3 }]) {
      const { variance, peak } = await nearness(twoArcs, { ...stream, ...choices });
      expect(Math.max(variance, peak)).toBeLessThanOrEqual(1 + 1e-9);
    }
  });

  it.each([
    ['a grid', {}, 0.5],
    ['a matching', { fedShare: 0, starved: 0 }, 0.95],
  ])('is nearly met by %s', async (name, choices, least) => {
    const stream = new Map(builtStreams(12)).get(name);
    expect((await nearness(smooth, { ...stream, ...choices })).variance).toBeGreaterThan(least);
  });

  const size = worstStream(smooth, streamSizeAt(1e6));
  const { rule } = new BoundPlan(smooth, streamSizeAt(1e6), THEOREM);

  it.each([1, 0.3, 0.05])('has the fed signals of the last %s of a hub to within 5 per cent', (share) => {
    const [degree, points] = [1e4, 2000];
    let mean = 0;
    for (let i = 0; i < points; i++) {
      const suffix = (degree * share * (i + 0.5)) / points;
      for (const { damping, frequency } of rule.terms.slice(1)) {
        const z = Math.exp(-damping * (degree - suffix));
        const apart = 1 + z * z - 2 * z * Math.cos(frequency * (degree - suffix));
        mean += (rule.arcs[0].step * Math.exp(-2 * damping * suffix) * apart * share) / points;
      }
    }
    const { load, units } = historyBound(size, rule.arcs[0], share);
    const bound = load * share + units / size.strength;
    expect(mean).toBeLessThan(bound);
    expect(mean).toBeGreaterThan(0.95 * bound);
  });

  it('covers the constant probe, however many terms are fed', () => {
    let largest = 0;
    for (let fed = 1; fed <= rule.terms.length; fed++) {
      for (let degree = size.range.least; degree <= size.range.most; degree *= 1.7) {
        for (const bias of [0.3, 0.6, 1]) {
          largest = Math.max(largest, termsValue(rule.terms.slice(0, fed), degree, bias * degree) ** 2);
        }
      }
    }
    expect(largest).toBeLessThan(constantBound(size, rule).signal);
    expect(largest).toBeGreaterThan(0.6 * constantBound(size, rule).signal);
  });
});

describe('a plan for a size', () => {
  const streamSize = streamSizeAt(50);
  const plan = new BoundPlan(smooth, streamSize, { precision: 0.005, delta: 0.1 });
  const weights = [0, 10, 90, 100, 0, 0, 0, 0];

  it('counts the sub-sketches and registers that it lists', () => {
    const names = [...namesOf('b', plan)];
    const copies = names.map(({ probes }) => plan.copies(...probes.map((probe) => channelIndex(plan, probe))));
    expect(plan.fed).toBeGreaterThan(1);
    expect(plan.subSketches).toBe(BigInt(names.length));
    expect(plan.registers).toBe(BigInt(copies.reduce((a, b) => a + b)));
    expect(plan.registersBy.reduce((sum, { registers }) => sum + registers, 0n)).toBe(plan.registers);
  });

  it('meets its precision for every mix of lengths, with little to spare for the worst', () => {
    const errors = [...mixes([0, 1, 2, 3, 4, 5, 6, 7], 8, 200)].map((mix) => {
      const { bias, variance } = plan.spread(mix);
      return Math.sqrt(bias * bias + variance) / 200;
    });
    expect(Math.max(...errors)).toBeLessThanOrEqual(0.005);
    expect(Math.max(...errors)).toBeGreaterThan(0.0045);
  });

  it('has the same spread from its stored rule, and four times the variance from a quarter of the shots', () => {
    const stored = JSON.parse(
      JSON.stringify({ rule: { terms: plan.rule.terms, error: plan.rule.error }, fed: plan.fed }),
    );
    const planned = plan.spread(weights);
    for (const share of [1, 0.25]) {
      const taken = boundSpread(
        smooth,
        streamSize,
        stored,
        weights,
        (p, q) => share * plan.copies(p, q),
        share * plan.samples,
      );
      expect((share * taken.variance) / planned.variance).toBeCloseTo(1, 10);
      expect((share * taken.peak) / planned.peak).toBeCloseTo(1, 10);
      expect(taken.bias).toBe(planned.bias);
    }
  });

  it('has the same spread from the stored rule of two arcs', () => {
    const own = new BoundPlan(twoArcs, streamSize, THEOREM);
    const stored = { rule: { terms: own.rule.terms, error: own.rule.error }, fed: own.fed };
    const taken = boundSpread(twoArcs, streamSize, stored, weights, (p, q) => own.copies(p, q), own.samples);
    expect(new Set(own.rule.places.slice(0, own.fed).map(({ arc }) => arc)).size).toBe(2);
    expect(taken.variance / own.spread(weights).variance).toBeCloseTo(1, 10);
  });

  it('takes two arcs of one slope for one', () => {
    const half = { ...smooth.curve, height: smooth.curve.height / 2 };
    const halves = { ...smooth, curve: curveOf([half, half]) };
    expect(new BoundPlan(halves, streamSize, { precision: 0.005, delta: 0.1 }).registers).toBe(plan.registers);
  });

  it('refuses to bound a fitted rule', () => {
    const rule = ruleFor(smooth.curve, { least: 10, most: 20, unit: 2 }, 0.005);
    expect(() => boundSpread(smooth, streamSize, { rule, fed: 0 }, weights, () => 1, 1)).toThrow(
      /not a geometric rule/,
    );
  });

  it('is smaller under a promise on the degrees', () => {
    const [any, promised] = [{}, { maxDegree: 200n }].map(
      (promise) => new BoundPlan(smooth, { ...streamSizeAt(1e9), ...promise }, THEOREM).registers,
    );
    expect(promised * 10n).toBeLessThan(any);
  });

  it.each([
    [0, { precision: 1, delta: 0.999 }],
    [1, { precision: 1e-6, delta: 1e-18 }],
    [1, { precision: 1, delta: 0.999, ratio: 1e-9 }],
    [1e40, { precision: 1, delta: 1e-18, ratio: 0.740999 }],
  ])('is finite at n = %s with %j', (n, goal) => {
    const { registers, subSketches, samples, guaranteedRatio } = new BoundPlan(smooth, streamSizeAt(n), goal);
    expect(registers).toBeGreaterThanOrEqual(subSketches);
    expect(Number.isInteger(samples) && samples >= 1).toBe(true);
    expect(guaranteedRatio ?? 0).toBeGreaterThanOrEqual(goal.ratio ?? 0);
  });
});

describe('a guaranteed ratio', () => {
  it.each([
    ['smooth', 0.7172, 1e12, smooth, [1, 2, 3, 4, 5, 6, 7]],
    ['smooth', 0.3, 5, smooth, [1, 2, 3, 4, 5, 6, 7]],
    ['two arcs', 0.73, 1e4, twoArcs, [1, 2, 3, 4, 5, 6, 7]],
    ['dicut-smooth', 0.45, 1e4, dicut, [1, 2]],
  ])('holds under %s at %s for every mix of lengths, and no higher one does', (_, ratio, n, scoring, kinds) => {
    const plan = new BoundPlan(scoring, streamSizeAt(n, scoring), { ...THEOREM, ratio });
    const ratios = [...mixes(kinds, scoring.longest + 3, 4 * n)].map((mix) =>
      ratioFromMargin(scoring, marginOf(plan.spread(mix), THEOREM.delta), mix),
    );
    expect(plan.guaranteedRatio).toBeGreaterThanOrEqual(ratio);
    expect(Math.min(...ratios)).toBeGreaterThan(plan.guaranteedRatio - 1e-14);
    expect(Math.min(...ratios)).toBeLessThan(ratio + 0.05 * (scoring.ratio - ratio));
  });

  it('takes under 2e9 registers at a trillion variables, and they grow more slowly than log^3', () => {
    const [small, large] = [1e12, 1e24].map((n) => Number(new BoundPlan(smooth, streamSizeAt(n), THEOREM).registers));
    expect(small).toBeLessThan(2e9);
    expect(large / small).toBeLessThan(8);
  });

  it('falls when most of the weight is in empty clauses, unless the plan allowed for them', () => {
    const weights = [3600, 0, 400, 0, 0, 0, 0, 0];
    const [blind, warned] = [4000, 400].map((satisfiable) => {
      const plan = new BoundPlan(smooth, streamSizeAt(1000), THEOREM, satisfiable);
      return ratioFromMargin(smooth, marginOf(plan.spread(weights), THEOREM.delta), weights);
    });
    expect(blind).toBeLessThan(THEOREM.ratio);
    expect(warned).toBeGreaterThanOrEqual(THEOREM.ratio);
  });

  it('is not read off a top weight', () => {
    const [top, total] = [{ maxWeight: 1000n }, {}].map((known) => {
      const streamSize = sizeFromBounds(smooth, { variables: 50n, clauses: 200n, totalWeight: 200_000n, ...known });
      return new BoundPlan(smooth, streamSize, { precision: 0.005, delta: 0.01 }).guaranteedRatio;
    });
    expect(top).toBeNull();
    expect(total).toBeGreaterThan(0.7);
  });

  it('is the least share of any optimum that the floor and the margin leave', () => {
    const [floor, margin] = [750, 20];
    const optima = Array.from({ length: 5000 }, (_, i) => floor + i / 10);
    const least = Math.min(...optima.map((best) => Math.max(floor, smooth.ratio * best - 2 * margin) / best));
    const ratio = ratioFromMargin(smooth, margin, [0, 0, 1000, 0, 0, 0, 0, 0]);
    expect(ratio).toBeLessThanOrEqual(least);
    expect(ratio).toBeCloseTo(least, 4);
  });

  it('rests on what a random assignment satisfies', async () => {
    const text = 'p wcnf 7 5\n2 1 0\n4 1 2 0\n8 1 -1 0\n16 0\n64 1 2 3 4 5 6 7 0\n';
    const weights = lengthWeights(smooth, await loadFormula(openFormula({ text })));
    expect(weights).toEqual([16, 2, 4, 0, 0, 0, 64, 8]);
    expect(ratioFromMargin(smooth, 1, weights)).toBeCloseTo(smooth.ratio / (1 + 2 / (1 + 3 + 63 + 8)), 14);
    expect(ratioFromMargin(smooth, 80, weights)).toBeNull();
    expect(ratioFromMargin(dicut, 1, [0, 0, 400, 0, 0])).toBeCloseTo(dicut.ratio / (1 + 2 / 100), 14);
  });

  it.each([
    [smooth.ratio, /--ratio: .* is out of reach: the certificate smooth proves/],
    [0.9, /out of reach/],
    [0.7409991, /out of reach: .* at most 0\.740999\./],
    [0, /out of range/],
    [NaN, /out of range/],
  ])('is refused at %s', (ratio, message) => {
    expect(() => phase.design(smooth, streamSizeAt(10), { ...THEOREM, precision: undefined, ratio })).toThrow(message);
  });
});

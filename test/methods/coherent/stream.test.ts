import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../../sim/random.js';
import { agreement } from '../../../src/estimate/checks/agreement.js';
import { Design } from '../../../src/methods/coherent/design.js';
import { pairsOf, queriesOf } from '../../../src/methods/coherent/queries.js';
import { Counters } from '../../../src/methods/coherent/stream/counters.js';
import { Cover, outputRate } from '../../../src/methods/coherent/stream/cover.js';
import { sampleStream, STREAM_LIMITS } from '../../../src/methods/coherent/stream/index.js';
import { Kept, Numbers } from '../../../src/methods/coherent/stream/kept.js';
import { Picker } from '../../../src/methods/coherent/stream/picker.js';
import { Readouts } from '../../../src/methods/coherent/stream/readouts.js';
import { Scatter } from '../../../src/methods/coherent/stream/scatter.js';
import { Totals } from '../../../src/methods/coherent/stream/totals.js';
import { hasMass, sumOutputs } from '../../../src/methods/contract/outcomes.js';
import { sampleMoments } from '../../../src/methods/smooth/samples.js';
import { smoothParts, smoothRounding } from '../../../src/methods/smooth/score.js';
import { dimacs, opened, randomClauses } from '../../support/formulas.js';

const MIXED = randomClauses(1, 6, 24);
const BINARY = randomClauses(2, 5, 20, [1, 2, 2]);
const HUB = Array.from({ length: 60 }, (_, i) => [i < 40 ? 1 : -1, 2 + (i % 7)]);
const PATH = [[1], [-1, 2], [-2, 3], [2, -4], [3], [4, 1]];

const CASES = {
  mixed: [dimacs(MIXED)],
  'huge weights': [
    dimacs(
      MIXED,
      MIXED.map((_, i) => 3 ** i),
    ),
  ],
  'a sorted hub': [dimacs(HUB)],
  'two arctangents': [dimacs(BINARY), { certificate: 'smooth-2sat' }],
  dicut: ['p edge 4 5\ne 1 2\ne 1 3\ne 2 3\ne 4 1\ne 3 4\n', { problem: 'dicut' }],
  'a promise': [dimacs(PATH), { maxDegree: 3, maxLength: 2 }],
  'a scan': [dimacs(MIXED), { sizing: 'scan' }],
};

const made = new Map();
async function caseOf(name) {
  const [text, options] = CASES[name];
  if (!made.has(name))
    made.set(name, await opened(text, { layout: 'coherent', precision: 0.05, warn() {}, ...options }));
  const { plan, ...rest } = made.get(name);
  return { ...rest, plan, design: plan.design, sketch: plan.sketch('coherent') };
}

function redesigned({ scoring, streamSize, parameters, choices }, seed, changes) {
  return new Design(scoring, streamSize, { ...parameters, seed }, { ...choices, ...changes });
}

function streamOf({ clauses, formula }, kind) {
  return { name: 'formula', kind, read: async (visit) => (clauses.forEach(visit), formula.summary) };
}

const keyOf = (output) => output.toPrecision(7);

/** The closed form's probability of each output but 0. */
function closedForm(sketch, clauses) {
  const { plus, minus } = sketch.distribution(clauses);
  const byOutput = new Map();
  for (const [query, [output]] of sketch.outputs(clauses, () => true)) {
    for (const [key, probability] of [
      [keyOf(output), plus[query]],
      [keyOf(-output), minus[query]],
    ]) {
      if (output !== 0) byOutput.set(key, (byOutput.get(key) ?? 0) + probability);
    }
  }
  return byOutput;
}

/** How often each output is drawn from a pipe, over so many runs of so many copies. */
async function drawn(design, clauses, cover, runs, copies) {
  const [counts, readouts] = [new Map(), new Readouts(design.register)];
  for (let seed = 0; seed < runs; seed++) {
    const own = redesigned(design, seed, { copies, sampler: { samples: 0 } });
    const kept = new Kept();
    const picker = new Picker(own, cover, kept);
    for (const clause of clauses) picker.clause(clause);
    const totals = new Totals(own, picker.counters, cover, readouts);
    totals.shots.add = (output, shots) => counts.set(keyOf(output), (counts.get(keyOf(output)) ?? 0) + shots);
    await kept.replay(totals);
  }
  return counts;
}

function verdict(probabilities, counts, shots, factor = 1) {
  const keys = [...new Set([...probabilities.keys(), ...counts.keys()])].filter((key) => Number(key) !== 0);
  const outcomes = (value) => ({ plus: Float64Array.from(keys, value), minus: new Float64Array(keys.length) });
  const expected = outcomes((key) => factor * (probabilities.get(key) ?? 0));
  return agreement(expected, { shots, outcomes: outcomes((key) => counts.get(key) ?? 0) });
}

const coverOf = ({ register, streamSize }) => new Cover(register, Number(streamSize.maxDegree));
const coverOfHits = (design) => Object.assign(coverOf(design), { rate: Infinity });

describe.each(Object.keys(CASES))('%s', (name) => {
  test.each([coverOf, coverOfHits])('1e13 streamed copies follow the closed form (cover %#)', async (cover) => {
    const { design, sketch, clauses } = await caseOf(name);
    const [exact, counts] = [closedForm(sketch, clauses), await drawn(design, clauses, cover(design), 1, 1e13)];
    expect(verdict(exact, counts, 1e13)).toMatchObject({ agrees: true });
    expect(verdict(exact, counts, 1e13, 1.001).agrees).toBe(false);
  });

  test('the cover is above the probability of an output, and adds up to at most 1', async () => {
    const { design, sketch, clauses } = await caseOf(name);
    const { register } = design;
    const { plus, minus } = sketch.distribution(clauses);
    const [cover, before] = [coverOf(design), new Counters(design)];
    let [query, total] = [0, 0];
    for (const clause of clauses) {
      if (register.isPaired(clause)) {
        const bound = cover.of(clause, (literal) => before.counts(literal));
        const pairs = pairsOf(register, clause.literals.length);
        expect(pairs.reduce((sum, _, i) => sum + plus[query + i] + minus[query + i], 0)).toBeLessThanOrEqual(bound);
        total += bound;
      }
      query += queriesOf(register, clause.literals.length);
      before.clause(clause);
    }
    expect(total).toBeGreaterThan(0);
    expect(total).toBeLessThanOrEqual(1);
  });

  test('the second pass gives what the formula in memory gives', async () => {
    const found = await caseOf(name);
    const { design, sketch, clauses, formula } = found;
    const { scoring, choices, totalUnits } = design;
    const { analysis } = await sampleStream(design, streamOf(found, 'file'));
    const distribution = sketch.distribution(clauses);
    const shot = sumOutputs(1, sketch.outputs(clauses, hasMass(distribution)), distribution);
    const sample = sampleMoments(formula, scoring, totalUnits);
    const { constant, endpoints } = smoothParts(formula, scoring);
    const sampleVariance = (sample.moment - sample.mean ** 2) / choices.sampler.samples;
    const expected = {
      ...smoothRounding.exactScores(formula, scoring),
      sampleVariance,
      mean: constant + endpoints + shot.sum[0],
      variance: sampleVariance + (shot.squares[0] - shot.sum[0] ** 2) / choices.copies,
    };
    const got = { ...analysis, mean: analysis.trials[0].mean, variance: analysis.trials[0].variance[0] };
    for (const [key, value] of Object.entries(expected)) expect(got[key] / value, key).toBeCloseTo(1, 9);
    expect(found.plan.analyse(formula)).toEqual(analysis);
  });

  test('1e13 copies and samples from a pipe give the exact mean, and measure the exact variance', async () => {
    const found = await caseOf(name);
    const design = redesigned(found.design, 0, {
      copies: 1e13,
      sampler: { ...found.design.choices.sampler, samples: 1e13 },
    });
    const [pipe, file] = [
      await sampleStream(design, streamOf(found, 'pipe')),
      await sampleStream(design, streamOf(found, 'file')),
    ];
    expect([pipe.sums, pipe.analysis.classical]).toEqual([file.sums, file.analysis.classical]);
    const [{ mean, variance }] = file.analysis.trials;
    expect(Math.abs(pipe.analysis.classical[0] + pipe.sums[0] - mean)).toBeLessThan(5 * Math.sqrt(variance[0]));
    expect(pipe.analysis.trials[0].variance[0] / variance[0]).toBeCloseTo(1, 2);
  });
});

test('a few copies in each of many runs follow the closed form, and not that of another order', async () => {
  const { design, sketch, clauses } = await caseOf('mixed');
  const counts = await drawn(design, clauses, coverOf(design), 400, 2000);
  expect(verdict(closedForm(sketch, clauses), counts, 8e5)).toMatchObject({ agrees: true });
  expect(verdict(closedForm(sketch, clauses), counts, 8e5, 1.5).agrees).toBe(false);
  expect(verdict(closedForm(sketch, clauses.toReversed()), counts, 8e5).agrees).toBe(false);
});

test('the rate bounds every reachable count of a hub, and picks few copies', async () => {
  const { register, streamSize } = (await caseOf('a sorted hub')).design;
  const most = Number(streamSize.maxDegree);
  const [rate, random] = [outputRate(register, most), seededRandom('counts')];
  let worst = 0;
  for (let i = 0; i < 3000; i++) {
    const [units, suffix, degree] = [0, 0, 0].map(() => 2 * (most / 2) ** random()).sort((a, b) => a - b);
    const signed = (2 * random() - 1) * suffix;
    const final = { degree, signed: signed + (2 * random() - 1) * (degree - suffix) };
    const { length } = register.completion(units, 1, { degree: suffix, signed });
    worst = Math.max(worst, (register.value(final, suffix) / length) ** 2 / units);
  }
  expect(worst).toBeLessThanOrEqual(rate);
  expect(rate * register.totalUnits).toBeLessThan(0.2);
});

test('scattered points are multinomial, where a stretch has one or several', () => {
  const [stretches, runs, random] = [[0.5, 3, 0, 0.01, 4], 20_000, seededRandom('scatter')];
  const sums = stretches.map(() => 0);
  let allInOne = 0;
  for (let run = 0; run < runs; run++) {
    const scatter = new Scatter(3, 10, random);
    const counts = stretches.map((stretch) => scatter.take(stretch));
    counts.forEach((count, i) => (sums[i] += count));
    allInOne += Number(counts[4] === 3);
  }
  const near = (count, trials, p) =>
    expect(Math.abs(count - trials * p)).toBeLessThanOrEqual(5 * Math.sqrt(trials * p * (1 - p)));
  stretches.forEach((stretch, i) => near(sums[i], 3 * runs, stretch / 10));
  near(allInOne, runs, 0.4 ** 3);
  expect(new Scatter(1e15, 7, random).take(7)).toBe(1e15);
});

test('kept numbers come back exactly, across pages', () => {
  const values = [0, 1, -1, 63, 64, -64, 8191, 8192, -(2 ** 31), 2 ** 53 - 1, -(2 ** 52), 1e21];
  const all = Array.from({ length: 2000 }, () => values).flat();
  const numbers = new Numbers();
  for (const value of all) numbers.push(value);
  expect(all.map(() => numbers.shift())).toEqual(all);
});

test('a pipe that would keep too much is refused at a clause, and a file of it keeps nothing', async () => {
  const found = await caseOf('mixed');
  const limits = { ...STREAM_LIMITS, keptBytes: 200 };
  await expect(sampleStream(found.design, streamOf(found, 'pipe'), limits)).rejects.toThrow(
    /^formula:\d+: .*as a file/,
  );
  expect((await sampleStream(found.design, streamOf(found, 'file'), limits)).simulator.keptBytes).toBe(0);
});

test.each([{ referenceWork: 1000 }, { referenceClauses: 10 }])(
  'a file past %j keeps its snapshot score and its shots',
  async (limit) => {
    const found = await caseOf('huge weights');
    const whole = await sampleStream(found.design, streamOf(found, 'file'));
    const cut = await sampleStream(found.design, streamOf(found, 'file'), { ...STREAM_LIMITS, ...limit });
    expect(cut.sums).toEqual(whole.sums);
    expect(cut.analysis).toMatchObject({ snapshotScore: whole.analysis.snapshotScore, trials: [{ mean: NaN }] });
    expect(cut.analysis.uncomputed).toMatch(/exact mean and variance/);
  },
);

test('a stored plan that meets more weight on a variable than was promised proves nothing', async () => {
  const { plan } = await caseOf('a promise');
  // Four binary clauses have fewer tagged units than three unit clauses.
  const { formula } = await opened(dimacs([2, 3, 4, -2].map((other) => [1, other])));
  expect(plan.analyse(formula).assumptions).toEqual([expect.stringMatching(/weight of 3 .* one has 4/)]);
});

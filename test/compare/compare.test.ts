import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compare } from '../../src/compare/compare.js';
import { HARD_KINDS, hardFormula } from '../../src/compare/hard-pair.js';
import { compareHardPair } from '../../src/compare/separation.js';
import { estimate } from '../../src/estimate/run/estimate.js';
import { clausesOf, loadFormula, openFormula } from '../../src/formula/index.js';
import { biasModel, samplingModel, samplingScoring } from '../../src/methods/baselines.js';
import { scoringFor } from '../../src/methods/input.js';
import { count } from '../../src/resources/logical/plan-count.js';
import { Baselines } from '../../src/resources/scaling/baselines.js';
import { Scaling } from '../../src/resources/scaling/break-even.js';
import { qsketch, scratch } from '../support/cli.js';
import { optimum } from '../support/formulas.js';

const path = scratch();
const TWO_SAT = 'examples/two-sat.cnf';

test('every row is what its own commands give', { tags: 'slow' }, async () => {
  const goal = { precision: 0.05, seed: 3 };
  const { algorithms, skipped } = await compare(TWO_SAT, goal);
  expect([algorithms.map((each) => each.origin), skipped]).toEqual([
    ['paper', 'ours', 'ours', 'classical', 'classical', 'ours'],
    [],
  ]);
  for (const { algorithm, layout, lower, upper, qubits, classicalBits, onePass, sizing } of algorithms) {
    const own = await estimate(TWO_SAT, { ...goal, algorithm, layout: layout ?? undefined });
    expect([lower, upper, sizing]).toEqual([own.lower, own.upper, own.options.sizing]);
    const spaceOf = async (sizing) => {
      const { totalQubits, workingBits, sampleBits } = await count(TWO_SAT, { ...goal, layout, sizing });
      return { qubits: totalQubits, classicalBits: workingBits + sampleBits };
    };
    const space = layout ? await spaceOf(sizing) : { qubits: 0n, classicalBits: BigInt(own.classicalBits) };
    expect({ qubits, classicalBits }).toEqual(space);
    if (sizing === 'bound') continue;
    const planned = await spaceOf('bound');
    for (const key in planned) expect(Number(onePass[key]) / Number(planned[key])).toBeCloseTo(1, 2);
  }
});

test('a pipe is compared, with the note for Max-Cut and one for a ratio out of reach', { tags: 'slow' }, () => {
  const file = 'examples/graph.edgelist';
  const piped = qsketch(['compare', '-', '--ratio', '0.72'], readFileSync(file));
  expect(piped.stdout).toMatch(
    /cannot guarantee 0.72: quantum, paper; quantum, shared; bias\.\n\nMax-Cut has no quantum/,
  );
  expect(piped.stdout).toMatch(/quantum, phase +ours +0.72\d* +3 to 6 +yes .* by a scan/);
});

test('an algorithm that refuses is listed, and a fault of the input is an error', async () => {
  const { skipped } = await compare(TWO_SAT, { ratio: 0.9 });
  expect(skipped.map(({ algorithm, reason }) => [algorithm, reason.slice(0, 7)])).toEqual([
    ['quantum', '--ratio'],
    ['sampling', '--ratio'],
    ['quantum', '--ratio'],
  ]);
  await expect(compare({ text: 'p cnf 2 1\n1 x 0\n' })).rejects.toThrow('formula:2');
});

test.each([3, 4, 7, 10])('the hard pair of %i variables has its stated optima, and equal counts', async (variables) => {
  const counts = [];
  for (const kind of HARD_KINDS) {
    const formula = hardFormula(kind, variables);
    const read = await loadFormula(openFormula({ text: [...formula.text()].join('') }));
    const clauses = [...clausesOf(read)].map((clause) => clause.literals);
    expect([optimum(clauses), clauses.length]).toEqual([formula.optimum, formula.clauses]);
    counts.push(clauses.flatMap((clause) => clause.map((literal) => `${clause.length} ${literal}`)).sort());
  }
  expect(counts[0]).toEqual(counts[1]);
});

test(
  'the quantum sketch tells the hard pair apart, and the bias sketch gives both the same bounds',
  { tags: 'slow' },
  async () => {
    const { optima, algorithms } = await compareHardPair({ variables: 6 });
    expect(optima).toEqual({ satisfiable: 42, frustrated: 31 });
    const [high, low] = HARD_KINDS.map((kind) => hardFormula(kind, 1e5).optimum);
    expect(low / high).toBeCloseTo(Math.SQRT1_2, 5);
    expect(algorithms.map((each) => each.separates)).toEqual([true, false, true, true]);
    const [quantum, { satisfiable, frustrated }] = algorithms;
    expect(satisfiable).toEqual(frustrated);
    expect(quantum.satisfiable).toMatchObject({ sizing: 'bound', proved: true });
    expect(quantum.satisfiable.guaranteedRatio).toBeGreaterThanOrEqual(0.7172);
  },
);

test('generate writes the formula, and bad arguments are refused', () => {
  qsketch(['generate', 'frustrated', '--variables', '5', '--out', path('hard.cnf')]);
  expect(readFileSync(path('hard.cnf'), 'utf8')).toBe([...hardFormula('frustrated', 5).text()].join(''));
  expect(() => hardFormula('frustrated', 2)).toThrow('--variables');
  expect(qsketch(['compare', '--hard-pair', '--problem', 'dicut']).stderr).toContain('Drop --problem');
});

test.each([
  [{ layout: 'phase', ratio: 0.7172 }, 0.7172],
  [{ layout: 'shared' }, undefined],
])('with %j, the break-even is where qubits and bits together fall below the sampler', async (options, ratio) => {
  const scoring = await scoringFor(options);
  const rivals = await Baselines.of(scoring, new Scaling(scoring, 4, options), options);
  const goal = { precision: 0.005, delta: 0.01 };
  const sampler = samplingModel(await samplingScoring('or'), { ...goal, ratio });
  const size = { variables: 1000, clauses: 4000 };
  const counts = rivals.countsAt({ variables: 1000n, clauses: 4000n });
  expect(Number(counts.sampling.classicalBits)).toBe(sampler.bitsAt(size));
  expect(Number(counts.bias.classicalBits)).toBe(biasModel('or', goal).bitsAt(size));

  const { totalQubits, classicalBits, rivalBits, ...crossing } = rivals.crossing();
  expect(crossing).toMatchObject({ ratio: ratio ?? null, guaranteedRatio: ratio ? expect.closeTo(ratio, 4) : null });
  expect(Number(totalQubits + classicalBits) / Number(rivalBits)).toBeLessThanOrEqual(1);
  expect(Number(totalQubits + classicalBits) / Number(rivalBits)).toBeGreaterThan(0.45);
});

test.each([
  ['examples/terms.dnf', {}],
  ['examples/graph.edgelist', { problem: 'dicut' }],
])('every algorithm scores the ANDs of %s as ANDs', async (file, reading) => {
  const { algorithms } = await compare(file, { ...reading, precision: 0.02 });
  expect(algorithms).toHaveLength(6);
  // Both files have the optimum 3.
  for (const { lower, upper, score } of algorithms)
    expect([score < 3, lower <= 3, upper >= 3]).toEqual([true, true, true]);
});

test('the table says which bounds are trivial, widened, short of the ratio or blind to hard clauses', () => {
  const file = path('notes.wcnf', 'p wcnf 2 4 99999\n30000 0\n52 -1 0\n50 1 0\n99999 2 0\n');
  const { stdout } = qsketch(['compare', file, '--hard', 'drop', '--sizing', 'bound', '--ratio', '0.72']);
  expect(stdout).toContain('do not promise to satisfy the 1 hard clause.');
  expect(stdout).toMatch(/widened by a shift .*: quantum, paper; quantum, shared\.\n/);
  expect(stdout).toMatch(/The lower bound is the trivial one: quantum, paper; quantum, shared[;.]/);
  expect(stdout).toMatch(/Sized for 0.72, and short of it .*: quantum, phase; quantum, coherent\.\n/);
});

test('a scanned hard pair has its one-pass space, and is not called the largest when it is not', () => {
  const { stdout } = qsketch([
    'compare',
    '--hard-pair',
    '--layout',
    'phase',
    '--sizing',
    'scan',
    '--precision',
    '0.05',
  ]);
  expect(stdout).toMatch(/quantum, phase .* by a scan\n +[\d.,e]+ +[\d.,e]+ +in one pass\nbias/);
  expect(stdout).not.toContain('the largest');
});

test.each([
  ['1 2 1\n2 3 1\n', 'maxcut', { shifted: true, signed: false }],
  ['1 2 1\n2 3 -1\n', 'maxcut', { shifted: true, signed: true }],
  ['1 2 1\n2 3 1\n', 'dicut', { shifted: false, signed: false }],
  ['1 2 1\n2 3 -1\n', 'dicut', { shifted: true, signed: false }],
])('a ratio is not passed off as that of the cut (case %#)', (text, problem, expected) => {
  const args = [path('graph.edgelist', text), '--problem', problem];
  const { stdout } = qsketch(['estimate', ...args, '--algorithm', 'sampling']);
  expect({ shifted: stdout.includes('not of the cut'), signed: stdout.includes('negative edges') }).toEqual(expected);
  expect(qsketch(['plan', ...args, '--layout', 'phase', '--precision', '0.02']).stdout).toMatch(
    problem === 'dicut' ? /guaranteed ratio .* if no edge is negative/ : /guaranteed ratio .* not of the cut/,
  );
});

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { MAIN, qsketch, scratch } from '../support/cli.js';
import { dimacs, randomClauses } from '../support/formulas.js';

const file = scratch();
const example = (name) => fileURLToPath(new URL(`../../examples/${name}`, import.meta.url));
const MIXED = example('mixed.cnf');
const large = file('large.cnf', dimacs(randomClauses(0, 3000, 20_000, [3])));
const digits = expect.stringMatching(/^\d+$/);
const number = expect.any(Number);

test('the fields that scripts rely on', { tags: 'slow' }, () => {
  expect(qsketch(['info', MIXED, '--json']).json()).toMatchObject({
    ...{ variables: 6, clauses: 12, totalWeight: 12, tautologies: 1, lengths: [1, 5, 4, 1] },
    ...{ roundingValue: number, snapshotScore: number },
  });
  const totals = { subSketches: digits, registers: digits, totalQubits: digits };
  const plan = qsketch(['plan', MIXED, '--sample', '2', '--json']).json();
  const sketch = { id: expect.any(String), kind: expect.any(String), copies: digits };
  expect(plan).toMatchObject({ ...totals, sketches: [sketch, sketch] });
  const { subSketches, registers, totalQubits } = plan;
  expect(qsketch(['count', MIXED, '--json']).json()).toMatchObject({ subSketches, registers, totalQubits });
  expect(qsketch(['count', '--variables', '1e18', '--clauses', '1e18', '--json']).json()).toMatchObject(totals);
  expect(qsketch(['count', MIXED, '--sketch', plan.sketches[0].id, '--json']).json()).toMatchObject({
    ...{ qubits: number, variableBits: 3, levelBits: number, gates: { ccx: number } },
    ...{ ands: number, toffoli: number, twoQubit: number, depth: number },
  });
  expect(qsketch(['validate', MIXED, '--sample', '3', '--json']).json()).toMatchObject({
    ...{ checked: 3, nonzeroOutcomes: number, mismatches: 0, maxDifference: number },
  });
  expect(qsketch(['estimate', MIXED, '--json']).json()).toMatchObject({
    ...{ score: number, standardError: number, lower: number, upper: 12, ratio: 0.717275, proved: true },
    ...{ registers, totalQubits, method: 'native-multinomial' },
  });
  expect(qsketch(['certificate', 'verify', 'paper', '--json']).json()).toMatchObject({
    valid: true,
    ratio: '28691/40000',
  });
});

test('the checked-in circuit is what the compiler writes, and it runs from a pipe', () => {
  const { stdout } = qsketch(['compile', example('three-clauses.cnf'), '--sketch', 's0-d2c0l-d2c0l']);
  expect(stdout).toBe(readFileSync(example('three-clauses.qasm'), 'utf8'));
  const { counts } = qsketch(['run', '-', '--shots', '1e12', '--json'], stdout).json();
  expect(Object.values(counts).reduce((a, b) => a + b)).toBe(1e12);
  // M = 32. The first query has one live label and the others have two.
  const shares = Object.values(counts).map((count) => Math.round((64 * count) / 1e12));
  expect(shares.sort((a, b) => a - b)).toEqual([1, 1, 4, 4, 54]);
});

test('a seed fixes the bytes, and a gzipped pipe reads as the file does', { tags: 'slow' }, () => {
  const { stdout } = qsketch(['estimate', MIXED, '--seed', '7']);
  expect(qsketch(['estimate', '-', '--seed', '7', '--sizing', 'scan'], gzipSync(readFileSync(MIXED))).stdout).toBe(
    stdout,
  );
  expect(qsketch(['estimate', MIXED, '--seed', '8']).stdout).not.toBe(stdout);
  expect(stdout).toMatch(/sampled natively[^]*proved/);
});

test.each([
  [['info', file('bad.cnf', 'p cnf 2 1\n1 x 0\n')], /bad\.cnf:2: /],
  [['info', file('absent.cnf')], /absent\.cnf: there is no such file/],
  [['plan', MIXED, '--precision', '0'], /--precision: 0 is out of range/],
  [['plan', MIXED, '--delta', 'small'], /--delta.*Give a number/],
  [['plan', MIXED, '--layout', 'other'], /shared, paper/],
  [['plan', MIXED, '--certificate', 'max2sat'], /mixed\.cnf:8: .*--certificate best/],
  [['compile', MIXED, '--sketch', 'nope'], /"nope".*qsketch plan/],
  [
    ['compile', large, '--sketch', 's0-d1c0l-d1c0l', '--lowering', 'literal', '--sizing', 'bound'],
    /too large.*bytes.*--lowering fused/,
  ],
  [['estimate', large, '--backend', 'circuit'], /too large.*--backend native/],
  [['estimate', large, '--backend', 'circuit', '--sizing', 'bound'], /2\^\d+ labels.*--backend native/],
  [['estimate', MIXED, '--threads', '0'], /--threads/],
  [['run', file('bad.qasm', 'OPENQASM 3.0;\nqubit[1] q;\nfoo q[0];\n')], /bad\.qasm:3: /],
  [['frobnicate'], /unknown command/],
])('bad input exits 2 with a message and no output (case %#)', (args, message) => {
  const { status, stdout, stderr } = qsketch(args);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect([status, stdout]).toEqual([2, '']);
});

test('a program that breaks off on stdout does not parse', { tags: 'slow' }, () => {
  const text = `p cnf 3 20000\n${'1 -2 3 0\n'.repeat(15_000)}1 oops 0\n`;
  const { status, stdout, stderr } = qsketch(['compile', '-', '--sketch', 's0-d1c0l'], text);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/stdin:15002/)]);
  expect(stdout.slice(0, 100)).toContain('OPENQASM');
  expect(stdout.slice(-100)).toMatch(/\n!!! .*incomplete\n$/);
});

test('a closed pipe ends the run quietly', { tags: 'slow' }, async () => {
  const child = spawn(process.execPath, [MAIN, 'compile', large, '--sketch', 's0-d1c0l-d1c0l']);
  let stderr = '';
  child.stderr.on('data', (bytes) => (stderr += bytes));
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect([(await once(child, 'close'))[0], stderr]).toEqual([0, '']);
});

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, it } from 'vitest';
import { sampleCounts, seededRandom, simulate } from '../../../sim/index.js';
import { decode } from '../../../src/job/decode/decode.js';
import { distributionOf, largestDifference } from '../../sim/circuits.js';
import { distribution } from './support.js';

const pathOf = (name: string) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
const bytesOf = (name: string) => readFileSync(pathOf(name));
const ideal = () => distribution(bytesOf('job-static/s0-d1c1l-d1c1l.qasm'));
const scratch = mkdtempSync(join(tmpdir(), 'qsketch-reader-'));
afterAll(() => rmSync(scratch, { recursive: true }));

it.each(['one-qk-fez-2', 'one-qk-fez-3', 'one-qk-opt3-3', 'one-tk-hqs'])(
  '%s has the law of the program that it was made from, and its shots decode against that job',
  async (name) => {
    const distribution = simulate(bytesOf(`${name}.qasm`));
    expect(largestDifference(distributionOf(distribution), ideal())).toBeLessThan(1e-12);

    const results = join(scratch, `${name}.json`);
    const counts = sampleCounts(distribution, 2000, seededRandom(name));
    writeFileSync(results, JSON.stringify({ registers: distribution.bits, counts }));
    const decoded = await decode(pathOf('job-static'), results, { format: 'plain' });
    expect(decoded).toMatchObject({ agrees: true, sketches: [{ shots: 2000, forbidden: 0 }] });
  },
);

it("Cirq's program has that law too, once its registers are put in order", () => {
  const distribution = simulate(bytesOf('one-cirq-cz.qasm'));
  const names = distribution.bits.map(({ name }) => name);
  const inOrder = (key: string) => [0, 1, 2, 3].map((bit) => key[names.indexOf(`m_c_${bit}`)]).join('');
  const reordered = new Map([...distributionOf(distribution)].map(([key, probability]) => [inOrder(key), probability]));
  expect(largestDifference(reordered, ideal())).toBeLessThan(1e-9);
});

it('a program in UTF-16 runs as its UTF-8 form', () => {
  const bytes = bytesOf('ours16.qasm');
  expect(distribution(bytes).size).toBe(6);
  expect(distribution(bytes)).toEqual(distribution(bytes.subarray(2).toString('utf16le')));
});

it.each([
  ['phys', { 1: 1 }],
  ['u3', { 1: 1 }],
  ['gatedef', { 1: 1 }],
  ['angle3', { 1: 1 }],
  ['latecreg', { '00': 0.5, '11': 0.5 }],
  ['intcast', { '01': 1 }],
  ['nomeasure', { '': 1 }],
])('%s gives %j', (name, expected) => {
  expect(largestDifference(distribution(bytesOf(`${name}.qasm`)), new Map(Object.entries(expected)))).toBeLessThan(
    1e-14,
  );
});

it.each([
  ['c[1] = measure_2 q[1];', 'c[1] = measure q[1];'],
  ['reset_2 q[1];', 'reset q[1];'],
  ['c = measure_reset q;', 'c = measure q; reset q;'],
  ['c[1] = measure_reset q[1]; h q;'.repeat(5), 'c[1] = measure q[1]; reset q[1]; h q;'.repeat(5)],
  ['if (c[0]) c[0] = measure_reset q[1];', 'if (c[0]) { c[0] = measure q[1]; reset q[1]; }'],
])("IBM's %s is %s", (ibm, plain) => {
  const around = (text: string) =>
    distribution(`qubit[2] q; bit[2] c; bit[2] d; ry(1) q; c[0] = measure q[0]; ${text} ry(0.5) q; d = measure q;`);
  expect(largestDifference(around(ibm), around(plain))).toBeLessThan(1e-14);
  expect(largestDifference(around(ibm), around(''))).toBeGreaterThan(0.01);
});

it('a measurement of another name is refused, since it may be in another basis', () => {
  expect(() => distribution('qubit q; bit c; c = measure_x q;')).toThrow(/not known what .measure_x. does/);
});

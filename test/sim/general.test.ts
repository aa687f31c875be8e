import { describe, expect, it } from 'vitest';
import { GATES } from '../../circuits/gates.js';
import { seededRandom, simulate } from '../../sim/index.js';
import {
  below,
  distinct,
  distributionOf,
  gate,
  largestDifference,
  measure,
  measuredUnand,
  randomGate,
  range,
  readOut,
  relativeToffoli,
  sixCxToffoli,
  UNITARY,
} from './circuits.js';
import { type Circuit, denseDistribution, type Instruction, toQasm } from './oracle.js';

const SEEDS = Number(process.env.QSKETCH_TEST_SEEDS ?? 120);

function expectExact(circuit: Circuit) {
  const text = toQasm(circuit);
  const plain = simulate(text, { kernel: 'plain' });
  expect(largestDifference(distributionOf(plain), denseDistribution(circuit)), text).toBeLessThan(1e-12);
  expect(simulate(text, { kernel: 'simd' }), text).toEqual(plain);
}

describe('against a dense state vector', () => {
  const everyGate = GATES.flatMap(({ name, qubits, angle }, i): Instruction[] => [
    { name: 'ry', qubits: [i % 4], angle: 0.4 + i },
    { name: 'rx', qubits: [(i + 1) % 4], angle: 1.1 * i },
    { ...gate(name, ...range(qubits).map((k) => (i + k) % 4)), angle: angle ? 0.7 : undefined },
  ]);
  const fixture = {
    qubits: 4,
    bits: 4,
    instructions: [
      ...everyGate,
      ...range(4).flatMap((q) => [{ ...gate('ry', q), angle: 0.9 }, gate('t', q), gate('h', q), measure(q, q)]),
    ],
  };

  it('runs a fixture with every gate', () => expectExact(fixture));

  it('would notice any one of those gates missing', () => {
    const distribution = denseDistribution(fixture);
    GATES.forEach(({ name }, i) => {
      const text = toQasm({ ...fixture, instructions: fixture.instructions.toSpliced(3 * i + 2, 1) });
      expect(largestDifference(distributionOf(simulate(text)), distribution), name).toBeGreaterThan(1e-6);
    });
  });

  it.each([
    ['every unitary gate', UNITARY],
    ['Clifford+T', ['h', 'h', 't', 'tdg', 's', 'cx', 'cx', 'cz', 'x', 'ccx']],
    ['mostly reversible gates', ['h', 'x', 'cx', 'cx', 'ccx', 'ccx', 'swap', 'z']],
  ])('runs random circuits of %s', (label, names) => {
    for (const seed of range(SEEDS)) {
      const random = seededRandom(label, seed);
      const qubits = 3 + below(random, 5);
      const body = range(below(random, 60)).map(() => randomGate(random, qubits, names));
      expectExact({ qubits, bits: qubits, instructions: [...body, ...readOut(random, qubits, 0)] });
    }
  });

  it('runs random circuits with measurement, reset, reused bits and feed-forward', { tags: 'slow' }, () => {
    for (const seed of range(4 * SEEDS)) {
      const random = seededRandom('dynamic', seed);
      const qubits = 3 + below(random, 2);
      const condition = (): [number, number] => [below(random, 2), below(random, 2)];
      const pieces = (): Instruction[][] => {
        const [a, b, c] = distinct(random, range(qubits), 3);
        const bit = below(random, 2);
        return [
          [
            randomGate(random, qubits, UNITARY),
            randomGate(random, qubits, UNITARY),
            randomGate(random, qubits, ['h', 'ry']),
          ],
          [measure(a, bit)],
          [gate('h', a), measure(a, bit)],
          [gate('reset', a)],
          [{ ...randomGate(random, qubits, [...UNITARY, 'reset', 'reset']), when: condition() }],
          [{ ...randomGate(random, qubits, ['x', 'z', 'cz']), when: condition() }],
          [gate('h', a), measure(a, bit), { ...gate('x', a), when: [bit, below(random, 2)] }],
          measuredUnand(a, b, c, bit),
          relativeToffoli(a, b, c),
          sixCxToffoli(a, b, c),
        ];
      };
      const start = range(qubits).map((q) => ({ ...gate('ry', q), angle: 3 * random() }));
      const body = range(3 + below(random, 9)).flatMap(() => pieces()[below(random, 10)]);
      expectExact({ qubits, bits: 2 + qubits, instructions: [...start, ...body, ...readOut(random, qubits, 2)] });
    }
  });
});

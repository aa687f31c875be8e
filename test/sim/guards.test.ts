import { describe, expect, it } from 'vitest';
import { type Random, seededRandom, Simulator } from '../../sim/index.js';
import { Sampler } from '../../sim/sampler.js';
import {
  below,
  distinct,
  distributionOf,
  fed,
  gate,
  largestDifference,
  measure,
  measuredUnand,
  multiplexed,
  randomGate,
  range,
  readOut,
  send,
  UNITARY,
} from './circuits.js';
import { type Circuit, denseDistribution, type Instruction } from './oracle.js';

const SEEDS = Number(process.env.QSKETCH_TEST_SEEDS ?? 60);
const BITS = 3;

function guardedCircuit(random: Random): Circuit {
  const qubits = 3;
  const piece = (): Instruction[] => {
    const [a, b, c] = distinct(random, range(qubits), 3);
    const bit = below(random, BITS);
    const guard = distinct(random, range(BITS), 1 + below(random, 2)).map((bit) => ({
      bit,
      value: below(random, 2) as 0 | 1,
    }));
    const block = [
      ...range(below(random, 24)).map(() => randomGate(random, qubits, UNITARY)),
      ...(random() < 0.2 ? [gate('reset', a)] : []),
      ...multiplexed(
        'ry',
        range(4).map(() => 3 * random()),
        [a, b],
        c,
      ).slice(below(random, 9)),
    ];
    const kinds = [
      block.map((each) => ({ ...each, guard })),
      block.map((each) => ({ ...each, guard })),
      block.map((each): Instruction => ({ ...each, when: [guard[0].bit, guard[0].value] })),
      [measure(a, bit)],
      [measure(0, bit), gate(random() < 0.5 ? 'x' : 'reset', 0)],
      [gate('h', a), measure(a, bit)],
      random() < 0.5 ? measuredUnand(a, b, c, bit) : [randomGate(random, qubits, UNITARY)],
    ];
    return kinds[below(random, kinds.length)];
  };
  const start = range(qubits).flatMap((q) => [{ ...gate('ry', q), angle: 3 * random() }]);
  const body = range(4 + below(random, 8)).flatMap(piece);
  return {
    qubits,
    bits: BITS + qubits,
    instructions: [...start, measure(0, 0), ...body, ...readOut(random, qubits, BITS)],
  };
}

/** Each step leaks one of 16 labels into `hit`, unless it is set. Then the branch of each step is turned by its own angle. */
function waitingCircuit(steps: number): { circuit: Circuit; expected: Map<string, number> } {
  const [labels, hit, answer] = [range(4), 4, 5];
  const instructions = labels.map((q) => gate('h', q));
  const expected = new Map<string, number>();
  const weights = range(16).map(() => 1 / 16);
  const readouts: Instruction[] = [];
  for (const t of range(steps)) {
    const before = t === 0 ? [] : [{ bit: t - 1, value: 0 as const }];
    const leak = multiplexed(
      'ry',
      range(16).map((x) => (x === t % 16 ? 1 : 0)),
      labels,
      hit,
    );
    instructions.push(...leak.map((each) => ({ ...each, guard: t === 0 ? undefined : before })), measure(hit, t));
    const guard = [{ bit: t, value: 1 as const }, ...before];
    readouts.push({ name: 'ry', qubits: [answer], angle: t + 1, guard });
    const probability = weights[t % 16] * Math.sin(0.5) ** 2;
    weights[t % 16] -= probability;
    const key = '0'.repeat(t).padEnd(steps, '1');
    expected
      .set(`${key}0`, probability * Math.cos((t + 1) / 2) ** 2)
      .set(`${key}1`, probability * Math.sin((t + 1) / 2) ** 2);
  }
  expected.set(
    '0'.repeat(steps + 1),
    weights.reduce((sum, weight) => sum + weight),
  );
  return {
    circuit: { qubits: 6, bits: steps + 1, instructions: [...instructions, ...readouts, measure(answer, steps)] },
    expected,
  };
}

/** Follows shots from the first gate on. */
function followShots(circuit: Circuit, shots: number, seed: number): Record<string, number> {
  return onePass(circuit, new Sampler(shots, seed)).counts;
}

function onePass(circuit: Circuit, sampler: Sampler, maxRows?: number): Sampler {
  const simulator = new (class extends Simulator {
    start = () => this.transfer().put(this.transfer().take());
  })({ maxRows }, sampler);
  fed(simulator, { ...circuit, instructions: [] });
  simulator.start();
  send(simulator, circuit.instructions);
  simulator.end();
  return sampler;
}

describe('the last measurements', () => {
  it('give a few shots each row by its probability', () => {
    const instructions = [
      ...range(3).map((q) => ({ ...gate('ry', q), angle: 0.7 + q })),
      ...multiplexed('ry', [0, 0, 0, 2], [0, 1], 3),
      ...range(4).map((q) => measure(q, q)),
    ];
    const circuit = { qubits: 4, bits: 4, instructions };
    const runs = range(200).map((seed) => followShots(circuit, 250, seed));
    for (const [key, p] of denseDistribution(circuit)) {
      const count = runs.reduce((sum, counts) => sum + (counts[key] ?? 0), 0);
      expect(Math.abs(count - 50_000 * p), key).toBeLessThan(5 * Math.sqrt(50_000 * p));
    }
  });
});

describe('guarded blocks', () => {
  it('agree with a dense state vector, on either kernel', () => {
    for (const seed of range(SEEDS)) {
      const circuit = guardedCircuit(seededRandom('guards', seed));
      const [plain, simd] = (['plain', 'simd'] as const).map((kernel) =>
        fed(new Simulator({ kernel }), circuit).distribution(),
      );
      expect(largestDifference(distributionOf(plain), denseDistribution(circuit)), `seed ${seed}`).toBeLessThan(1e-12);
      expect(simd).toEqual(plain);
    }
  });

  it('give shots the same distribution', () => {
    const shots = 1e13;
    for (const seed of range(SEEDS / 2)) {
      const circuit = guardedCircuit(seededRandom('guarded shots', seed));
      const shares = new Map(
        Object.entries(followShots(circuit, shots, seed)).map(([key, count]) => [key, count / shots]),
      );
      expect(largestDifference(shares, denseDistribution(circuit)), `seed ${seed}`).toBeLessThan(1e-6);
    }
  });

  it('find each of many branches that have waited', () => {
    const { circuit, expected } = waitingCircuit(150);
    expect(largestDifference(distributionOf(fed(new Simulator(), circuit).distribution()), expected)).toBeLessThan(
      1e-14,
    );
  });

  it('count the rows of waiting branches against the limit', () => {
    expect(() => fed(new Simulator({ maxRows: 100 }), waitingCircuit(150).circuit)).toThrow(/limit is 100/);
  });

  it('give waiting branches their share of the shots', () => {
    const { circuit, expected } = waitingCircuit(150);
    const shots = 1e6;
    const sampler = new Sampler(shots, 1);
    sampler.repeatable = false;
    fed(new Simulator({ maxRows: 400 }, sampler), circuit).end();
    expect(sampler.active).toBe(true);
    expect(Object.keys(sampler.counts).filter((key) => !expected.has(key))).toEqual([]);
    for (const [key, p] of expected) {
      expect(Math.abs((sampler.counts[key] ?? 0) - shots * p)).toBeLessThan(5 * Math.sqrt(shots * p) + 3);
    }
  });

  it('put no shots off for the sake of waiting branches, until those come back', () => {
    const { circuit } = waitingCircuit(40);
    const owes = (...more: Instruction[]) =>
      onePass({ ...circuit, instructions: [...circuit.instructions, ...more] }, new Sampler(1e6, 1), 3200).owes;
    expect(owes()).toBe(false);
    expect(owes(gate('h', 0), gate('h', 1))).toBe(true);
  });

  it('hold no measurement and no other condition', () => {
    const simulator = fed(new Simulator(), { qubits: 1, bits: 1, instructions: [] });
    expect(() => simulator.endGuard()).toThrow(/no guard/);
    simulator.guard([{ bit: 0, value: 0 }]);
    expect(() => simulator.measure(0, 0)).toThrow(/cannot be conditional/);
    expect(() => simulator.when(0, 1)).toThrow(/only one condition/);
  });
});

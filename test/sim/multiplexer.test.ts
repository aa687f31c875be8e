import { describe, expect, it } from 'vitest';
import { type Random, seededRandom, simulate, Simulator } from '../../sim/index.js';
import { Folder } from '../../sim/multiplexer/fold.js';
import {
  below,
  distinct,
  distributionOf,
  fed,
  gate,
  largestDifference,
  measure,
  multiplexed,
  randomGate,
  range,
  readOut,
  UNITARY,
} from './circuits.js';
import { denseDistribution, type Instruction, toQasm } from './oracle.js';

const SEEDS = Number(process.env.QSKETCH_TEST_SEEDS ?? 60);

/** Rotations and flips of one target in any order, with angles that are often special. */
function anyRun(random: Random, qubits: number): Instruction[] {
  const [target, ...others] = distinct(random, range(qubits), qubits);
  const axes = [['ry'], ['rz', 'p'], ['ry', 'ry', 'ry', 'ry', 'rz']][below(random, 3)];
  return range(below(random, 70)).map(() => {
    if (random() < 0.5) return { ...randomGate(random, 1, axes), qubits: [target] };
    const controls = distinct(random, others, [0, 1, 1, 1, 1, 2][below(random, 6)]);
    return gate(['x', 'cx', 'ccx'][controls.length], ...controls, target);
  });
}

/** A Gray-code multiplexer that acts only where some of its controls have a chosen value. */
function selectedRun(random: Random, qubits: number): Instruction[] {
  const [target, ...controls] = distinct(random, range(qubits), 1 + below(random, qubits));
  const [mask, value] = range(2).map(() => below(random, 2 ** controls.length));
  const special = () => Math.PI * below(random, 5);
  const angles = range(2 ** controls.length).map((x) =>
    (x ^ value) & mask ? 0 : random() < 0.3 ? special() : 7 * random(),
  );
  return multiplexed(random() < 0.5 ? 'ry' : 'rz', angles, controls, target);
}

/** Runs on several targets in turn, under one select, as in preparing a state. Some leave out their last flip. */
function chain(random: Random, qubits: number): Instruction[] {
  const [select, ...others] = distinct(random, range(qubits), qubits);
  return range(2 + below(random, 4)).flatMap(() => {
    const [target, ...controls] = distinct(random, others, 1 + below(random, others.length));
    const size = 2 ** controls.length;
    const angles = range(2 * size).map((x) => (x < size || random() < 0.3 ? 0 : 7 * random()));
    return multiplexed('ry', angles, [...controls, select], target).slice(0, random() < 0.5 ? -1 : undefined);
  });
}

describe('multiplexed rotations', () => {
  it('agree with a dense state vector, among other gates, on either kernel', () => {
    for (const seed of range(SEEDS)) {
      const random = seededRandom('multiplexer', seed);
      const qubits = 3 + below(random, 3);
      const other = () => range(below(random, 4)).map(() => randomGate(random, qubits, UNITARY));
      const start = range(qubits).map((q) => gate(random() < 0.7 ? 'h' : 'x', q));
      const body = range(4).flatMap(() => [
        ...[anyRun, selectedRun, chain][below(random, 3)](random, qubits),
        ...other(),
      ]);
      const circuit = { qubits, bits: qubits, instructions: [...start, ...body, ...readOut(random, qubits, 0)] };
      const [plain, simd] = (['plain', 'simd'] as const).map((kernel) =>
        fed(new Simulator({ kernel }), circuit).distribution(),
      );
      expect(largestDifference(distributionOf(plain), denseDistribution(circuit)), `seed ${seed}`).toBeLessThan(1e-12);
      expect(simd).toEqual(plain);
    }
  });

  it('agree with it on qubits that lie across the words of a row', () => {
    for (const seed of range(SEEDS / 4)) {
      const random = seededRandom('wide', seed);
      const body = [
        ...range(4).map((q) => gate('h', q)),
        ...chain(random, 4),
        gate('t', 1),
        ...selectedRun(random, 4),
        ...chain(random, 4),
      ];
      const circuit = { qubits: 4, bits: 4, instructions: [...body, ...readOut(random, 4, 0)] };
      // With 59 to 62 qubits, so do the phase bits.
      const places = [0, 30, 31, 58];
      const instructions = circuit.instructions.map((each) => ({ ...each, qubits: each.qubits.map((q) => places[q]) }));
      const wide = fed(new Simulator(), { qubits: 59 + (seed % 4), bits: 4, instructions }).distribution();
      expect(largestDifference(distributionOf(wide), denseDistribution(circuit)), `seed ${seed}`).toBeLessThan(1e-12);
    }
  });

  it('come to the cosine and sine of each pattern, to the last bits', () => {
    const random = seededRandom('fold');
    const folder = new Folder();
    for (const trial of range(200)) {
      const size = 2 ** (trial % 6);
      // Multiples of a power of two add up exactly.
      const scale = 2 ** (4 - below(random, 30));
      const angles = range(size).map(() => scale * (below(random, 2 ** 30) / 2 ** 29 - 1));
      const total = angles.reduce((sum, angle) => sum + Math.abs(angle), 0);
      const { turns } = folder.fold(Float64Array.from(angles), size, total);
      const sign = (bits: number): number => (bits === 0 ? 1 : -sign(bits & (bits - 1)));
      const errors = range(size).flatMap((pattern) => {
        const half = angles.reduce((sum, angle, i) => sum + sign(i & pattern) * angle, 0) / 2;
        return [Math.cos(half), Math.sin(half)].map((value, i) => Math.abs(turns[2 * pattern + i] / value - 1));
      });
      expect(Math.max(...errors), `trial ${trial}`).toBeLessThan(1e-15);
    }
  });

  it('are not taken for a remembered run with the same angles in other places', () => {
    const folder = new Folder();
    const turnsOf = (from: Folder, angles: number[]) => from.fold(Float64Array.from(angles), 4, 1.875).turns;
    turnsOf(folder, [1, 0.5, 0.25, 0.125]);
    expect(turnsOf(folder, [1, 0.125, 0.25, 0.5])).toEqual(turnsOf(new Folder(), [1, 0.125, 0.25, 0.5]));
  });

  it('turn more rows than the kernel has had room for', () => {
    const controls = range(16);
    const run = (angle: number, target: number) => multiplexed('ry', [0.3, 0, angle, 2], [15, 33 - target], target);
    const instructions = [...controls.map((q) => gate('h', q)), ...controls.map((q) => gate('cx', q, 18))];
    // Too long to be left to fusion.
    for (const target of [16, 17]) instructions.push(...range(5).flatMap((i) => run(i, target)));
    const circuit = { qubits: 19, bits: 2, instructions: [...instructions, measure(16, 0), measure(17, 1)] };
    const [plain, simd] = (['plain', 'simd'] as const).map((kernel) =>
      fed(new Simulator({ kernel }), circuit).distribution(),
    );
    expect(simd).toEqual(plain);
    // Only the last control matters.
    const small = [gate('h', 15), ...circuit.instructions.slice(32)].map((each) => ({
      ...each,
      qubits: each.qubits.map((q) => q - 15),
    }));
    const expected = denseDistribution({ qubits: 3, bits: 2, instructions: small });
    expect(largestDifference(distributionOf(simd), expected)).toBeLessThan(1e-12);
  });

  it('stay sparse where many runs turn a few rows each', () => {
    // Five qubits count in unary, so few of their states occur for each state of the others.
    const instructions = [
      ...range(10, 6).map((q) => gate('h', q)),
      ...range(10, 6).map((q) => gate('cx', q, 16)),
      gate('cx', 6, 0),
    ];
    for (const q of range(5)) instructions.push(...multiplexed('ry', [0, 0, q === 0 ? 1e-9 : 0, 1], [q, 16], q + 1));
    instructions.push(measure(5, 0));
    const { outcomes } = fed(new Simulator(), { qubits: 17, bits: 1, instructions }).distribution();
    expect(outcomes[1].probability).toBeCloseTo(Math.sin(0.5) ** 10 / 4, 12);
  });

  it('make no rows where the angle is 0, and keep a tiny one beside large ones', () => {
    const random = seededRandom('dust');
    const controls = range(8);
    const angles = range(256).map((x) => (x === 5 ? 2e-9 : x % 3 === 0 ? 3 * random() : 0));
    const instructions = [
      ...controls.map((q) => gate('h', q)),
      ...multiplexed('ry', angles, controls, 8),
      ...range(9).map((q) => measure(q, q)),
    ];
    const turned = angles.filter((angle) => angle !== 0).length;
    const { outcomes } = simulate(toQasm({ qubits: 9, bits: 9, instructions }), { maxRows: 256 + turned });
    expect(outcomes).toHaveLength(256 + turned);
    const tiny = outcomes.find(({ ones }) => ones.join() === '0,2,8')!;
    expect(tiny.probability / (1e-18 / 256)).toBeCloseTo(1, 5);
  });

  it('leave no rows behind when they are undone', () => {
    const random = seededRandom('undone');
    const controls = range(6);
    const instructions = controls.map((q) => gate('h', q));
    for (let round = 0; round < 20; round++) {
      const angles = range(64).map(() => 3 * random());
      instructions.push(...multiplexed('ry', angles, controls, 6), gate('z', 6));
      instructions.push(...multiplexed('ry', angles, controls, 6), gate('cx', 6, 7 + round));
    }
    instructions.push(measure(6, 0));
    const { outcomes } = fed(new Simulator({ maxRows: 128 }), { qubits: 27, bits: 1, instructions }).distribution();
    expect(outcomes).toEqual([{ ones: [], probability: 1 }]);
  });

  it('go on past the most controls and the largest angles that one run can hold', () => {
    const controls = range(16);
    const turn = (angle: number): Instruction => ({ name: 'ry', qubits: [16], angle });
    const run = [...controls, ...controls].flatMap((q) => [...range(300).map(() => turn(0.3)), gate('cx', q, 16)]);
    const instructions = [gate('x', 3), gate('x', 15), ...run, turn(5000), measure(16, 0)];
    const { outcomes } = fed(new Simulator(), { qubits: 17, bits: 1, instructions }).distribution();
    // In each round four stretches turn forwards, and twelve backwards.
    expect(outcomes[1].probability).toBeCloseTo(Math.sin((2 * 90 * (4 - 12) + 5000) / 2) ** 2, 9);
  });
});

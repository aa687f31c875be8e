import { GATES } from '../../circuits/gates.js';
import { NONE } from '../../circuits/sink.js';
import type { Distribution, Random, Simulator } from '../../sim/index.js';
import type { Circuit, Instruction } from './oracle.js';

export const gate = (name: string, ...qubits: number[]): Instruction => ({ name, qubits });
export const measure = (qubit: number, bit: number): Instruction => ({ name: 'measure', qubits: [qubit], bit });
export const range = (count: number, first = 0) => Array.from({ length: count }, (_, i) => first + i);
export const below = (random: Random, bound: number) => Math.floor(random() * bound);

export function distinct(random: Random, from: number[], count: number): number[] {
  const left = [...from];
  return range(count).map(() => left.splice(below(random, left.length), 1)[0]);
}

export function randomGate(random: Random, qubits: number, names: string[]): Instruction {
  const name = names[below(random, names.length)];
  const info = GATES.find((entry) => entry.name === name)!;
  const angle = random() < 0.5 ? (below(random, 17) - 8) * (Math.PI / 4) : 14 * random() - 7;
  return { ...gate(name, ...distinct(random, range(qubits), info.qubits)), angle: info.angle ? angle : undefined };
}

/** Ends in a random basis, so that a wrong phase shows. */
export function readOut(random: Random, qubits: number, firstBit: number): Instruction[] {
  return range(qubits).flatMap((q) => [
    ...(random() < 0.7 ? [randomGate(random, 1, ['h', 'rx', 'ry'])].map((turn) => ({ ...turn, qubits: [q] })) : []),
    measure(q, firstBit + q),
  ]);
}

export const UNITARY = [...new Set(GATES.map(({ name }) => name))].filter((name) => name !== 'reset');

/** A rotation of the target by `angles[x]` where the controls read x, in Gray code. */
export function multiplexed(name: string, angles: number[], controls: number[], target: number): Instruction[] {
  const parity = (bits: number) => bits.toString(2).replaceAll('0', '').length % 2;
  const gray = (i: number) => (i % angles.length) ^ ((i % angles.length) >> 1);
  return angles.flatMap((_, i) => [
    {
      name,
      qubits: [target],
      angle: angles.reduce((sum, x, j) => sum + (parity(gray(i) & j) ? -x : x), 0) / angles.length,
    },
    ...(controls.length > 0 ? [gate('cx', controls[Math.log2(gray(i) ^ gray(i + 1))], target)] : []),
  ]);
}

/** Sends instructions straight to a simulator. */
export function send(simulator: Simulator, instructions: Instruction[]): void {
  instructions.forEach(({ name, qubits: [a, b = NONE, c = NONE], angle, bit, when, guard }, i) => {
    if (guard && guard !== instructions[i - 1]?.guard) simulator.guard(guard);
    if (when) simulator.when(when[0], when[1] as 0 | 1);
    const info = GATES.find((entry) => entry.name === name);
    if (!info) simulator.measure(a, bit!);
    else if (info.angle) simulator.rotate(info.op, angle!, a);
    else simulator.gate(info.op, a, b, c);
    if (guard && guard !== instructions[i + 1]?.guard) simulator.endGuard();
  });
}

/** Begins a circuit and sends it, without ending it. */
export function fed(simulator: Simulator, { qubits, bits, instructions }: Circuit): Simulator {
  simulator.begin({ qubits: [{ name: 'q', size: qubits }], bits: [{ name: 'c', size: bits }] });
  send(simulator, instructions);
  return simulator;
}

/** Spells gates such as 'cx 0 2' on the given qubits. */
function spell(text: string, qubits: number[]): Instruction[] {
  return text.split(', ').map((part) => {
    const [name, ...operands] = part.split(' ');
    return gate(name, ...operands.map((i) => qubits[Number(i)]));
  });
}

/** A Toffoli up to phases, which is its own inverse. */
export const relativeToffoli = (...qubits: number[]) =>
  spell('h 2, t 2, cx 1 2, tdg 2, cx 0 2, t 2, cx 1 2, tdg 2, h 2', qubits);

export const sixCxToffoli = (...qubits: number[]) =>
  spell('h 2, cx 1 2, tdg 2, cx 0 2, t 2, cx 1 2, tdg 2, cx 0 2, t 1, t 2, h 2, cx 0 1, t 0, tdg 1, cx 0 1', qubits);

export const measuredUnand = (a: number, b: number, target: number, bit: number): Instruction[] => [
  gate('h', target),
  measure(target, bit),
  { ...gate('cz', a, b), when: [bit, 1] },
  gate('reset', target),
];

export function distributionOf({ bits, outcomes }: Distribution): Map<string, number> {
  const all = range(bits.reduce((sum, { size }) => sum + size, 0));
  return new Map(outcomes.map(({ ones, probability }) => [all.map((i) => +ones.includes(i)).join(''), probability]));
}

export function largestDifference(x: Map<string, number>, y: Map<string, number>): number {
  return [...x.keys(), ...y.keys()].reduce(
    (most, key) => Math.max(most, Math.abs((x.get(key) ?? 0) - (y.get(key) ?? 0))),
    0,
  );
}

// Dense matrices, in which the first qubit is the highest bit. They share no code with the reader.
import { GATES } from '../../../circuits/gates.js';
import { NONE } from '../../../circuits/sink.js';
import { feed, recorder } from './support.js';

export type Complex = [number, number];
export type Matrix = Complex[][];

export const cis = (angle: number, size = 1): Complex => [size * Math.cos(angle), size * Math.sin(angle)];
const mul = (a: Complex, b: Complex): Complex => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
const add = (a: Complex, b: Complex): Complex => [a[0] + b[0], a[1] + b[1]];

function square(size: number, entry: (row: number, column: number) => Complex | number): Matrix {
  const complex = (z: Complex | number): Complex => (typeof z === 'number' ? [z, 0] : z);
  return Array.from({ length: size }, (_, r) => Array.from({ length: size }, (_, c) => complex(entry(r, c))));
}

export const matrix = (...rows: (Complex | number)[][]) => square(rows.length, (r, c) => rows[r][c]);
export const diagonal = (...entries: (Complex | number)[]) =>
  square(entries.length, (r, c) => (r === c ? entries[r] : 0));
export const identity = (size: number) => square(size, (r, c) => Number(r === c));
export const scaled = (z: Complex, m: Matrix) => square(m.length, (r, c) => mul(z, m[r][c]));
export const sum = (x: Matrix, y: Matrix) => square(x.length, (r, c) => add(x[r][c], y[r][c]));
export const adjoint = (m: Matrix) => square(m.length, (r, c) => [m[c][r][0], -m[c][r][1]]);
export const product = (...factors: Matrix[]) =>
  factors.reduce((x, y) => square(x.length, (r, c) => x[r].map((z, k) => mul(z, y[k][c])).reduce(add)));
export const tensor = (x: Matrix, y: Matrix, n = y.length) =>
  square(x.length * n, (r, c) => mul(x[Math.floor(r / n)][Math.floor(c / n)], y[r % n][c % n]));
/** One block for each value of the first qubits. */
export const blocks = (...parts: Matrix[]) =>
  parts.map((part, i) => tensor(diagonal(...parts.map((_, k) => Number(k === i))), part)).reduce(sum);
export const controlled = (m: Matrix, controls = 1): Matrix =>
  controls === 0 ? m : controlled(blocks(identity(m.length), m), controls - 1);
/** exp(-i angle/2 P), for a P that is its own inverse. */
export const turn = (pauli: Matrix, angle: number) =>
  sum(scaled([Math.cos(angle / 2), 0], identity(pauli.length)), scaled([0, -Math.sin(angle / 2)], pauli));

export const X = matrix([0, 1], [1, 0]);
export const Y = matrix([0, [0, -1]], [[0, 1], 0]);
export const Z = diagonal(1, -1);
export const H = scaled([Math.SQRT1_2, 0], sum(X, Z));
export const phase = (angle: number) => diagonal(1, cis(angle));

const FIXED = {
  ...{ x: X, cx: X, ccx: X, y: Y, z: Z, cz: Z, h: H },
  ...{ s: phase(Math.PI / 2), sdg: phase(-Math.PI / 2), t: phase(Math.PI / 4), tdg: phase(-Math.PI / 4) },
};

/** What the reader makes of one call on so many qubits, up to a global phase. */
export function matrixOf(call: string, qubits: number, definitions = ''): Matrix {
  const m = identity(2 ** qubits);
  const apply = (g: Matrix, ...operands: number[]) => {
    const masks = operands.filter((q) => q !== NONE).map((q) => 1 << (qubits - 1 - q));
    const target = masks.pop()!;
    for (let r = 0; r < m.length; r++) {
      if (r & target || !masks.every((mask) => r & mask)) continue;
      const [low, high] = [m[r], m[r | target]];
      [m[r], m[r | target]] = g.map(([a, b]) => low.map((z, c) => add(mul(a, z), mul(b, high[c]))));
    }
  };
  const sink = {
    ...recorder([]),
    gate: (op, a, b, c) => {
      if (GATES[op].name !== 'swap') return apply(FIXED[GATES[op].name], a, b, c);
      for (const [from, to] of [
        [a, b],
        [b, a],
        [a, b],
      ])
        apply(X, from, to);
    },
    rotate: (op, angle, qubit) => {
      const axis = { rx: X, ry: Y, rz: Z }[GATES[op].name];
      apply(axis ? turn(axis, angle) : phase(angle), qubit);
    },
  };
  const operands = call.includes(';') ? '' : `${Array.from({ length: qubits }, (_, i) => `q[${i}]`)};`;
  feed(sink, `${definitions} qubit[${qubits}] q; ${call} ${operands}`);
  return m;
}

/** The largest difference between entries, once a global phase is taken out. */
export function distance(x: Matrix, y: Matrix): number {
  const [xs, ys] = [x.flat(), y.flat()];
  const [re, im] = xs.map((z, i) => mul([z[0], -z[1]], ys[i])).reduce(add);
  const aligned = xs.map((z) => mul(z, cis(Math.atan2(im, re))));
  return aligned.reduce((most, z, i) => Math.max(most, Math.hypot(z[0] - ys[i][0], z[1] - ys[i][1])), 0);
}

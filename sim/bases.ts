/**
 * A transpiler leaves most qubits in some other basis between its two-qubit gates. A state that has few amplitudes in
 * one basis has many in another, so the simulator looks for each wire's best, and holds back the gate that leads from it.
 */
import { adjoint, followedBy, type Matrix, oneWire, transform } from './matrix.js';

/** By wire, the gate that leads from the chosen basis to the true one, where they differ. */
export type Bases = readonly (Matrix | undefined)[];

/** In a vector of norm 1, a smaller amplitude is taken for rounding error. That only steers the choice. */
const NEGLIGIBLE = 1e-12;
/** The pairs of amplitudes that are tried as a wire's first basis vector. */
const CANDIDATES = 4;
/** Any basis made from a pair saves one amplitude, so a real gain must leave no more than this share. */
const GAIN = 0.76;

function isThere(amplitudes: readonly number[], state: number): boolean {
  return amplitudes[2 * state] ** 2 + amplitudes[2 * state + 1] ** 2 > NEGLIGIBLE ** 2;
}

function countThere(amplitudes: readonly number[]): number {
  let count = 0;
  for (let state = 0; state < amplitudes.length / 2; state++) if (isThere(amplitudes, state)) count++;
  return count;
}

/** A gate that takes 0 to the pair of amplitudes, up to a factor. */
function gateTo(amplitudes: readonly number[], low: number, high: number): Matrix {
  const [x0, y0, x1, y1] = [
    amplitudes[2 * low],
    amplitudes[2 * low + 1],
    amplitudes[2 * high],
    amplitudes[2 * high + 1],
  ];
  const first = Math.hypot(x0, y0);
  const norm = Math.hypot(first, x1, y1);
  const re = (x1 * x0 + y1 * y0) / (first * norm);
  const im = (y1 * x0 - x1 * y0) / (first * norm);
  return oneWire(first / norm, 0, re, im, -re, im, first / norm, 0);
}

/** Chooses, wire by wire, the bases in which some vectors of norm 1, laid end to end, have the fewest amplitudes. */
export function sparsestBases(vectors: readonly number[], wires: number): Bases {
  let current = vectors;
  return Array.from({ length: wires }, (_, wire) => {
    const step = 1 << wire;
    const pairs: number[] = [];
    for (let low = 0; low < current.length / 2; low++) {
      if ((low & step) === 0 && isThere(current, low) && isThere(current, low + step)) pairs.push(low);
    }
    const before = current;
    let best: Matrix | undefined;
    let fewest = GAIN * countThere(before);
    for (let i = 0; i < pairs.length; i += Math.ceil(pairs.length / CANDIDATES)) {
      const gate = gateTo(before, pairs[i], pairs[i] + step);
      const changed = transform(before, adjoint(gate), 0, wire);
      const count = countThere(changed);
      if (count < fewest) [best, fewest, current] = [gate, count, changed];
    }
    return best;
  });
}

/** The matrix that, followed by the gates of the bases, makes this one. */
export function inBases(matrix: Matrix, bases: Bases): Matrix {
  return bases.reduce<Matrix>((rest, gate, wire) => (gate ? followedBy(rest, adjoint(gate), 0, wire) : rest), matrix);
}

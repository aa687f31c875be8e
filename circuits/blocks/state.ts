/**
 * A state with real amplitudes, from |0> and back, with its overall sign.
 *
 * From the highest qubit down, a multiplexed rotation divides each branch's norm between its halves, and the lowest
 * qubit's angles carry the signs (Grover and Rudolph, arXiv quant-ph/0208112). N amplitudes take about N rotations and N
 * CX. They need not be normalised, there are at least two where a sign matters, and those that are missing are 0.
 */
import { ALWAYS, type Builder } from '../builder.js';
import { multiplex, multiplexFromZero } from './multiplexor.js';

/** For each qubit from the lowest, its angle under each value of the higher ones. */
function anglesOf(amplitudes: ArrayLike<number>): number[][] {
  const levels: number[][] = [];
  for (let level = amplitudes; level.length > 1;) {
    const [angles, norms]: number[][] = [[], []];
    for (let i = 0; i < level.length; i += 2) {
      const [low, high] = [level[i], i + 1 < level.length ? level[i + 1] : 0];
      angles.push(2 * Math.atan2(high, low));
      norms.push(Math.hypot(low, high));
    }
    levels.push(angles);
    level = norms;
  }
  return levels;
}

/** How many angles each multiplexed rotation has, for so many amplitudes. */
export function levelSizes(amplitudes: number): number[] {
  return amplitudes > 1 ? [Math.ceil(amplitudes / 2), ...levelSizes(Math.ceil(amplitudes / 2))] : [];
}

/** @param qubits little-endian, and |0> wherever `select` is 1. Nothing happens where it is 0. */
export function prepareState(
  builder: Builder,
  amplitudes: ArrayLike<number>,
  qubits: readonly number[],
  select = ALWAYS,
): void {
  const levels = anglesOf(amplitudes);
  for (let i = levels.length - 1; i >= 0; i--) {
    multiplexFromZero(builder, { angles: levels[i], controls: qubits.slice(i + 1), target: qubits[i] }, select);
  }
}

/** Takes `states[x]` to |0>, where the controls hold x. The states have one length, and no other x may occur. */
export function unprepareStates(
  builder: Builder,
  states: readonly ArrayLike<number>[],
  qubits: readonly number[],
  controls: readonly number[],
): void {
  const trees = states.map(anglesOf);
  const used = qubits.slice(0, trees[0].length);
  used.forEach((target, i) => {
    const higher = used.slice(i + 1);
    const stride = 2 ** higher.length;
    const angles = new Float64Array(states.length * stride).fill(NaN);
    trees.forEach((levels, x) => levels[i].forEach((angle, y) => (angles[x * stride + y] = -angle)));
    multiplex(builder, { angles, controls: [...higher, ...controls], target });
  });
}

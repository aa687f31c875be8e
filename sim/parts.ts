import { NO_BIT } from './branches.js';
import { areEqual, normalise, termsOf } from './merge.js';
import { PackedRows } from './packed.js';
import type { State } from './state.js';

/** A state that has been lifted out of the table, without its bits. It never changes, and can be put back many times. */
export interface Part {
  readonly probability: number;
  readonly rows: number;
  /** Hidden results, such as a reset's, may have divided it into several branches. Its rows number them from 0. */
  readonly branches: number;
  readonly packed: PackedRows;
}

/** Takes the rows in `state.found` out of the table. */
export function liftPart(state: State): Part {
  const packed = new PackedRows(state.rowWords, state.found.length);
  state.readRows(state.found, packed);
  state.removeRows(state.found);
  const numbers = new Map<number, number>();
  const { branch, length } = packed;
  for (let row = 0; row < length;) {
    const old = branch[row];
    const number = numbers.get(old) ?? numbers.size;
    numbers.set(old, number);
    while (row < length && branch[row] === old) branch[row++] = number;
  }
  return { probability: packed.probability(), rows: length, branches: numbers.size, packed };
}

/** Adds a part to the table, as branches of its own on which every bit is 0, with its probability times `factor`. */
export function placePart(state: State, { packed, branches: count }: Part, factor: number): void {
  const { branches, rows: first } = state;
  if (first === 0) branches.prune(1, () => false);
  state.appendRows(packed, Math.sqrt(factor));
  branches.measure(NO_BIT);
  const offset = branches.count;
  for (let i = 0; i < count; i++) branches.newChild(0);
  for (let row = first; row < state.rows; row++) state.branch[row] += offset;
}

/** Whether two parts are one pure state, up to a factor. Parts of several branches never count as the same. */
export function sameState(a: Part, b: Part): boolean {
  if (a.rows !== b.rows || a.branches !== 1 || b.branches !== 1) return false;
  const both = new PackedRows(a.packed.width, 2 * a.rows);
  for (const { packed } of [a, b]) {
    const { amplitudes } = packed;
    for (let row = 0; row < packed.length; row++) both.add(packed, row, amplitudes[2 * row], amplitudes[2 * row + 1]);
  }
  const terms = termsOf(both);
  const [first, second] = [terms.slice(0, a.rows), terms.slice(a.rows)];
  normalise(first);
  normalise(second);
  return areEqual(first, second);
}

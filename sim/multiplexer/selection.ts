import { withRoom } from '../arrays.js';
import { ONE } from '../columns.js';
import { type PackedRows, runAt } from '../packed.js';
import type { State } from '../state.js';
import type { Folded } from './fold.js';

/** Control i is the product of the columns `first[i]` and `second[i]`. The second may be ONE. */
export interface Controls {
  readonly first: readonly number[];
  readonly second: readonly number[];
}

/** Some columns, each as twice its number plus the value that it must have. */
export type Selection = readonly number[];

/** What holds in every row that a run turns. */
export function selectionOf({ ones, zeros }: Folded, { first, second }: Controls): Selection {
  const selection: number[] = [];
  for (let i = 0; i < first.length; i++) {
    if ((zeros >>> i) & 1 && second[i] === ONE) selection.push(2 * first[i]);
    if (((ones >>> i) & 1) === 0) continue;
    selection.push(2 * first[i] + 1);
    if (second[i] !== ONE) selection.push(2 * second[i] + 1);
  }
  return selection;
}

/** Gives a column that marks the selected rows. Unless it is ONE, it is scratch and must be cleared. */
function mark(state: State, selection: Selection): number {
  const { columns, firstScratch } = state;
  let product = ONE;
  for (let i = 0; i < selection.length; i++) {
    const next = firstScratch + (i & 1);
    columns.toffoli(product, selection[i] >>> 1, next);
    if ((selection[i] & 1) === 0) columns.toffoli(product, ONE, next);
    if (product !== ONE) state.clear(product);
    product = next;
  }
  return product;
}

/** Lists the selected rows in `state.found`. */
export function findSelected(state: State, selection: Selection): void {
  const column = mark(state, selection);
  state.columns.findOnes(column, state.found);
  if (column !== ONE) state.clear(column);
}

export function selectsMore(state: State, selection: Selection, most: number): boolean {
  if (state.rows <= most) return false;
  const column = mark(state, selection);
  const more = state.columns.exceeds(column, most);
  if (column !== ONE) state.clear(column);
  return more;
}

/** The pattern of the controls in the first `count` of the listed rows, or of all. It is in the array if that has room. */
export function patternsOf(
  rows: PackedRows,
  list: Int32Array | undefined,
  count: number,
  { first, second }: Controls,
  into: Int32Array,
): Int32Array {
  const { keys, width } = rows;
  const patterns = withRoom(into, count).fill(0, 0, count);
  for (let i = 0, run; i < first.length; i += run) {
    const column = first[i];
    run = runAt(first, i);
    const mask = ~(-1 << run);
    for (let k = 0; k < count; k++)
      patterns[k] |= ((keys[(list ? list[k] : k) * width + (column >>> 5)] >>> column) & mask) << i;
  }
  for (let i = 0; i < second.length; i++) {
    for (let k = 0; second[i] !== ONE && k < count; k++)
      patterns[k] &= ~((1 - rows.bit(list ? list[k] : k, second[i])) << i);
  }
  return patterns;
}

import { withRoom } from '../arrays.js';
import { ONE } from '../columns.js';
import { KeyTable } from '../key-table.js';
import { CANCELLED } from '../mixer.js';
import { PackedRows } from '../packed.js';
import type { State } from '../state.js';
import type { Folded } from './fold.js';

/** Control i is the product of the columns `first[i]` and `second[i]`, either of which may be ONE. */
export interface Controls {
  readonly first: Int32Array;
  readonly second: Int32Array;
  readonly count: number;
}

/** Applies a folded run to the rows that it selects, in one pass. */
export class Rotator {
  private readonly pairs = new KeyTable();
  private readonly chosen: PackedRows;
  private readonly turned: PackedRows;
  /** By chosen row. */
  private patterns = new Int32Array(8);
  /** By pair of rows that differ only in the target: the amplitude where it is 0, and that where it is 1. */
  private amplitudes = new Float64Array(8);

  constructor(private readonly state: State) {
    this.chosen = new PackedRows(state.rowWords);
    this.turned = new PackedRows(state.rowWords);
  }

  /** Lists in `state.found` the rows that the run may turn, unless there are more than `most`. */
  select({ ones, zeros }: Folded, { first, second, count }: Controls, most: number): boolean {
    const { state } = this;
    let product = ONE;
    const require = (column: number, value: 0 | 1): void => {
      const next = state.firstScratch + Number(product === state.firstScratch);
      state.columns.toffoli(product, column, next);
      if (value === 0) state.columns.toffoli(product, ONE, next);
      if (product !== ONE) state.clear(product);
      product = next;
    };
    for (let i = 0; i < count; i++) {
      if ((zeros >>> i) & 1 && second[i] === ONE) require(first[i], 0);
      if (((ones >>> i) & 1) === 0) continue;
      require(first[i], 1);
      if (second[i] !== ONE) require(second[i], 1);
    }
    const few = state.rows <= most || !state.columns.exceeds(product, most);
    if (few) state.columns.findOnes(product, state.found);
    if (product !== ONE) state.clear(product);
    return few;
  }

  /** RZ on the selected rows. */
  turnPhases({ turns }: Folded, controls: Controls, target: number): void {
    const { chosen } = this;
    const { re, im, found, columns, firstScratch } = this.state;
    const { items, length } = found;
    chosen.reserve((chosen.length = length));
    columns.readRows(found, firstScratch, chosen.keys);
    const patterns = this.readPatterns(controls);
    for (let i = 0; i < length; i++) {
      const row = items[i];
      const cos = turns[2 * patterns[i]];
      const sin = turns[2 * patterns[i] + 1] * (2 * chosen.bit(i, target) - 1);
      const x = re[row];
      re[row] = x * cos - im[row] * sin;
      im[row] = x * sin + im[row] * cos;
    }
  }

  /** RY on the selected rows. */
  turnPairs({ turns }: Folded, controls: Controls, target: number): void {
    const { state, chosen, turned, pairs } = this;
    state.readRows(state.found, chosen);
    const patterns = this.readPatterns(controls);
    const amplitudes = this.pairUp(patterns, target);
    turned.length = 0;
    turned.reserve(2 * pairs.count);
    for (let pair = 0; pair < pairs.count; pair++) {
      const row = pairs.firstRow[pair];
      const cos = turns[patterns[row] & ~1];
      const sin = turns[patterns[row] | 1];
      const x0 = amplitudes[4 * pair];
      const y0 = amplitudes[4 * pair + 1];
      const x1 = amplitudes[4 * pair + 2];
      const y1 = amplitudes[4 * pair + 3];
      const zero = x0 * x0 + y0 * y0;
      const one = x1 * x1 + y1 * y1;
      // A sum is rounding error only beside its own two terms, so a tiny angle keeps the tiny amplitude that it makes.
      let re = cos * x0 - sin * x1;
      let im = cos * y0 - sin * y1;
      if (re * re + im * im > CANCELLED ** 2 * (cos * cos * zero + sin * sin * one)) turned.add(chosen, row, re, im);
      re = sin * x0 + cos * x1;
      im = sin * y0 + cos * y1;
      if (re * re + im * im > CANCELLED ** 2 * (sin * sin * zero + cos * cos * one)) {
        turned.flip(turned.add(chosen, row, re, im), target, 1);
      }
    }
    state.replaceRows(state.found, turned);
  }

  /** Moves the target's bit from each chosen row's key to the low end of its pattern, and pairs the rows. */
  private pairUp(patterns: Int32Array, target: number): Float64Array {
    const { chosen, pairs } = this;
    const { length } = chosen;
    for (let i = 0; i < length; i++) patterns[i] = 2 * patterns[i] + chosen.takeBit(i, target);
    pairs.fill(chosen);
    const amplitudes = (this.amplitudes = withRoom(this.amplitudes, 4 * pairs.count)).fill(0, 0, 4 * pairs.count);
    for (let i = 0; i < length; i++) {
      const at = 4 * pairs.group[i] + 2 * (patterns[i] & 1);
      amplitudes[at] = chosen.amplitudes[2 * i];
      amplitudes[at + 1] = chosen.amplitudes[2 * i + 1];
    }
    return amplitudes;
  }

  private readPatterns({ first, second, count }: Controls): Int32Array {
    const { keys, width, length } = this.chosen;
    const patterns = (this.patterns = withRoom(this.patterns, length)).fill(0, 0, length);
    for (let control = 0; control < count; control++) {
      const [a, b] = [first[control], second[control]];
      for (let i = 0, at = 0; i < length; i++, at += width) {
        patterns[i] |= ((keys[at + (a >>> 5)] >>> a) & (keys[at + (b >>> 5)] >>> b) & 1) << control;
      }
    }
    return patterns;
  }
}

import { isUniform, RowList, withRoom, wordsFor } from './arrays.js';
import { Branches } from './branches.js';
import { type Columns, ONE } from './columns.js';
import { refuse, SIMULATOR_LIMITS } from './limits.js';
import { EIGHTHS } from './matrix.js';
import { SCRATCH_COLUMNS } from './synthesis.js';

export const PHASE_COLUMNS = 3;

/**
 * A sparse state: one row for each nonzero amplitude of each measurement branch.
 *
 * The columns are ONE, the wires, three bits of phase, and scratch that is 0 between operations. A row's amplitude is
 * its complex number times e^(iπ/4) to the power of its phase bits, which makes Z, S and T word-wide passes too.
 */
export class State {
  readonly columns: Columns;
  readonly firstPhase: number;
  readonly firstScratch: number;
  /** The words of a packed row. */
  readonly rowWords: number;
  readonly maxRows: number;
  readonly found = new RowList();
  branches: Branches;
  rows = 0;
  re = new Float64Array(8);
  im = new Float64Array(8);
  branch = new Int32Array(8);
  /** The amplitude of the row that `takeRow` last read, with its phase bits multiplied in. */
  readonly taken = new Float64Array(2);

  private readonly packed: Int32Array;

  constructor(wires: number, bits: number, maxRows: number, makeColumns: (count: number) => Columns) {
    this.firstPhase = 1 + wires;
    this.firstScratch = this.firstPhase + PHASE_COLUMNS;
    this.rowWords = wordsFor(this.firstScratch);
    this.packed = new Int32Array(this.rowWords);
    this.maxRows = Math.min(maxRows, Math.floor(SIMULATOR_LIMITS.stateBits / (this.firstScratch + SCRATCH_COLUMNS)));
    this.columns = makeColumns(this.firstScratch + SCRATCH_COLUMNS);
    this.branches = new Branches(new Int32Array(bits));
    this.resize(1);
    this.re[0] = 1;
  }

  resize(rows: number): void {
    if (rows > this.maxRows) {
      refuse(
        `the state needs ${rows} or more nonzero amplitudes, and the limit is ${this.maxRows}`,
        'Put fewer qubits in superposition, or use a simulator of another kind',
      );
    }
    if (rows > this.re.length) {
      // A quarter to spare, since the usual program fills a power of two and then splits off a few more rows.
      const room = rows + (rows >>> 2);
      this.re = withRoom(this.re, room);
      this.im = withRoom(this.im, room);
      this.branch = withRoom(this.branch, room);
    }
    this.rows = rows;
    this.columns.resize(rows);
  }

  clear(column: number): void {
    this.columns.toffoli(column, ONE, column);
  }

  /** Moves the rows in which the column is 1 to new branches, and tells whether an unseen result now divides any. */
  measure(column: number, bit: number): boolean {
    const { branch, branches, found } = this;
    const hides = branches.measure(bit);
    this.columns.findOnes(column, found);
    for (let i = 0; i < found.length; i++) branch[found.items[i]] = branches.child(branch[found.items[i]]);
    return hides && found.length > 0;
  }

  /** Sets the column to 1 in the rows on whose branch the bit has this value. */
  loadBit(column: number, bit: number, value: 0 | 1): void {
    const { branch, rows } = this;
    const { first, values } = this.branches.values(bit);
    const words = new Int32Array(wordsFor(rows));
    for (let row = 0; row < rows; row++)
      if (branch[row] >= first) words[row >>> 5] |= values[branch[row] - first] << row;
    this.columns.writeColumn(column, words);
    if (value === 0) this.columns.toffoli(ONE, ONE, column);
  }

  /** Multiplies the amplitudes of the rows in `found` by a complex number. */
  turn(cos: number, sin: number): void {
    const { re, im } = this;
    const { items, length } = this.found;
    for (let i = 0; i < length; i++) {
      const row = items[i];
      const x = re[row];
      re[row] = x * cos - im[row] * sin;
      im[row] = x * sin + im[row] * cos;
    }
  }

  /** Packs a row's bits into `key`, with the phase bits cleared, and leaves its whole amplitude in `taken`. */
  takeRow(row: number, key: Int32Array): void {
    this.columns.readRow(row, this.firstScratch, key);
    let phase = 0;
    for (let i = 0; i < PHASE_COLUMNS; i++) phase |= takeBit(key, this.firstPhase + i) << i;
    const cos = EIGHTHS[2 * phase];
    const sin = EIGHTHS[2 * phase + 1];
    this.taken[0] = this.re[row] * cos - this.im[row] * sin;
    this.taken[1] = this.re[row] * sin + this.im[row] * cos;
  }

  /** Deletes the rows, which are in ascending order, by moving the last rows into their places. */
  removeRows(rows: ArrayLike<number>): void {
    let last = this.rows - 1;
    for (let i = rows.length - 1; i >= 0; i--, last--) {
      const row = rows[i];
      if (row === last) continue;
      this.columns.readRow(last, this.firstScratch, this.packed);
      this.columns.writeRow(row, this.firstScratch, this.packed);
      this.re[row] = this.re[last];
      this.im[row] = this.im[last];
      this.branch[row] = this.branch[last];
    }
    this.resize(last + 1);
  }

  /**
   * Puts a wire that is the same in every row into the state (zero, one), given as four reals.
   * No two rows can meet, so this copies whole words and matches nothing.
   */
  double(column: number, amplitudes: readonly number[]): void {
    const half = this.rows;
    if (half === 0) return;
    this.resize(2 * half);
    this.clear(column);
    this.columns.repeat(half, this.firstScratch, column);
    this.branch.copyWithin(half, 0, half);
    const { re, im } = this;
    const [zeroRe, zeroIm, oneRe, oneIm] = amplitudes;
    // The usual start is a Hadamard on each of many qubits, and then one row stands for all.
    const distinct = isUniform(re, half) && isUniform(im, half) ? 1 : half;
    for (let row = 0; row < distinct; row++) {
      const x = re[row];
      const y = im[row];
      re[row] = x * zeroRe - y * zeroIm;
      im[row] = x * zeroIm + y * zeroRe;
      re[half + row] = x * oneRe - y * oneIm;
      im[half + row] = x * oneIm + y * oneRe;
    }
    if (distinct < half) for (const part of [re, im]) part.fill(part[0], 0, half).fill(part[half], half, 2 * half);
  }
}

/** Clears one bit of a packed row, and returns what it was. */
export function takeBit(key: Int32Array, column: number): number {
  const bit = (key[column >>> 5] >>> column) & 1;
  key[column >>> 5] ^= bit << column;
  return bit;
}

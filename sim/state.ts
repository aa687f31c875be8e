import type { BitTest } from '../circuits/sink.js';
import { isUniform, RowList, withRoom, wordsFor } from './arrays.js';
import { Branches, NO_BIT } from './branches.js';
import { type Columns, ONE } from './columns.js';
import { refuse, SIMULATOR_LIMITS } from './limits.js';
import { EIGHTHS } from './matrix.js';
import { PackedRows } from './packed.js';
import { type Parked, Parking } from './parking.js';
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
  /** The branches that are out of the table for now. */
  readonly parking = new Parking();

  // Work space for moving rows.
  private readonly sources = new RowList();
  private readonly targets = new RowList();
  private keys = new Int32Array(8);
  private leaving: PackedRows | undefined;

  constructor(wires: number, bits: number, maxRows: number, makeColumns: (count: number) => Columns) {
    this.firstPhase = 1 + wires;
    this.firstScratch = this.firstPhase + PHASE_COLUMNS;
    this.rowWords = wordsFor(this.firstScratch);
    this.maxRows = Math.min(maxRows, Math.floor(SIMULATOR_LIMITS.stateBits / (this.firstScratch + SCRATCH_COLUMNS)));
    this.columns = makeColumns(this.firstScratch + SCRATCH_COLUMNS);
    this.branches = new Branches(new Int32Array(bits));
    this.resize(1);
    this.re[0] = 1;
  }

  /** The rows in the table and out of it. */
  get size(): number {
    return this.rows + this.parking.rows;
  }

  /** Refuses a table of so many rows, if it would pass the limit. */
  checkRows(rows: number): void {
    if (rows + this.parking.rows <= this.maxRows) return;
    refuse(
      `the state needs ${rows + this.parking.rows} or more nonzero amplitudes, and the limit is ${this.maxRows}`,
      'Put fewer qubits in superposition, or use a simulator of another kind',
    );
  }

  resize(rows: number): void {
    this.checkRows(rows);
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

  /**
   * Moves the rows in which the column is 1 to new branches, and tells whether an unseen result now divides any.
   * A result that goes to a bit is also read on the parked branches, each of which must have only one.
   */
  measure(column: number, bit: number): boolean {
    const { branch, branches, found } = this;
    const hides = branches.measure(bit);
    this.columns.findOnes(column, found);
    for (let i = 0; i < found.length; i++) branch[found.items[i]] = branches.child(branch[found.items[i]]);
    if (bit !== NO_BIT) this.parking.measure(branches, column);
    return hides && found.length > 0;
  }

  /** Lists in `found` the rows on whose branch some test fails. */
  findFailing(tests: readonly BitTest[]): void {
    const { branch, branches, rows, found } = this;
    found.length = 0;
    for (let row = 0; row < rows;) {
      const current = branch[row];
      if (branches.passes(current, tests)) while (row < rows && branch[row] === current) row++;
      else while (row < rows && branch[row] === current) found.add(row++);
    }
  }

  /** Sets the column to 1 in the rows on whose branch all the tests hold. */
  loadTests(column: number, tests: readonly BitTest[]): void {
    this.findFailing(tests);
    const { items, length } = this.found;
    const words = new Int32Array(wordsFor(this.rows)).fill(-1);
    for (let i = 0; i < length; i++) words[items[i] >>> 5] ^= 1 << items[i];
    this.columns.writeColumn(column, words);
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

  readRows(rows: RowList, into: PackedRows): void {
    const { re, im, branch, rowWords, firstPhase } = this;
    const { items, length } = rows;
    into.reserve((into.length = length));
    const { keys, amplitudes } = into;
    this.columns.readRows(rows, this.firstScratch, keys);
    // The phase bits may lie across two words.
    const [low, high] = [firstPhase >>> 5, (this.firstScratch - 1) >>> 5];
    const [lowMask, highMask] = [7 << firstPhase, high > low ? 7 >>> -firstPhase : 0];
    const branches = into.branch;
    for (let i = 0, at = 0; i < length; i++, at += rowWords) {
      const row = items[i];
      amplitudes[2 * i] = re[row];
      amplitudes[2 * i + 1] = im[row];
      branches[i] = branch[row];
      const phase = ((keys[at + low] & lowMask) >>> firstPhase) | ((keys[at + high] & highMask) << -firstPhase);
      if (phase === 0) continue;
      keys[at + low] &= ~lowMask;
      keys[at + high] &= ~highMask;
      const cos = EIGHTHS[2 * phase];
      const sin = EIGHTHS[2 * phase + 1];
      amplitudes[2 * i] = re[row] * cos - im[row] * sin;
      amplitudes[2 * i + 1] = re[row] * sin + im[row] * cos;
    }
  }

  /** Writes packed rows over the listed ones, which ascend, and adds or deletes rows for the difference. Spoils the list. */
  replaceRows(rows: RowList, by: PackedRows): void {
    const { length, amplitudes } = by;
    const [before, listed] = [this.rows, rows.length];
    if (length > listed) this.resize(before + length - listed);
    for (let row = before; row < this.rows; row++) rows.add(row);
    rows.length = length;
    this.columns.writeRows(rows, this.firstScratch, by.keys);
    const { re, im, branch } = this;
    const { items } = rows;
    for (let i = 0; i < length; i++) {
      re[items[i]] = amplitudes[2 * i];
      im[items[i]] = amplitudes[2 * i + 1];
      branch[items[i]] = by.branch[i];
    }
    rows.length = listed;
    if (length < listed) this.removeRows(rows, length);
  }

  /** Adds packed rows as new rows of one branch, with their amplitudes multiplied by `scale`. */
  appendRows(packed: PackedRows, branch: number, scale: number): void {
    const first = this.rows;
    this.found.length = 0;
    this.replaceRows(this.found, packed);
    this.branch.fill(branch, first, this.rows);
    for (let row = first; scale !== 1 && row < this.rows; row++) {
      this.re[row] *= scale;
      this.im[row] *= scale;
    }
  }

  /** Takes the rows in `found` out of the table. What it returns is valid until the next call. */
  takeFound(): PackedRows {
    const leaving = (this.leaving ??= new PackedRows(this.rowWords));
    this.readRows(this.found, leaving);
    this.removeRows(this.found);
    return leaving;
  }

  /** Puts some parked branches back in the table. */
  unpark(chosen: readonly Parked[]): void {
    this.parking.drop(chosen);
    for (const { branch, probability, rows } of chosen)
      this.appendRows(rows, branch, Math.sqrt(probability / rows.probability()));
  }

  /** Deletes the listed rows from the index `start` on. They ascend, and the last rows move into their places. */
  removeRows({ items, length }: RowList, start = 0): void {
    const { re, im, branch, sources, targets } = this;
    sources.length = targets.length = 0;
    let last = this.rows - 1;
    for (let next = start, end = length; next < end; last--) {
      if (items[end - 1] === last) {
        end--;
        continue;
      }
      const row = items[next++];
      sources.add(last);
      targets.add(row);
      re[row] = re[last];
      im[row] = im[last];
      branch[row] = branch[last];
    }
    this.keys = withRoom(this.keys, sources.length * this.rowWords);
    this.columns.readRows(sources, this.firstScratch, this.keys);
    this.columns.writeRows(targets, this.firstScratch, this.keys);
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

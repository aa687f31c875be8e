import type { BitTest } from '../circuits/sink.js';
import { isUniform, spread, turnAll, turnAt } from './amplitudes.js';
import { copy, endOfRun, RowList, withRoom, wordsFor } from './arrays.js';
import { Branches, NO_BIT } from './branches.js';
import { type Columns, ONE } from './columns.js';
import { refuse, SIMULATOR_LIMITS } from './limits.js';
import { fillHoles, gather, scatter } from './moves.js';
import { PackedRows } from './packed.js';
import { type Parked, Parking } from './parking.js';
import { SCRATCH_COLUMNS } from './synthesis.js';

export const PHASE_COLUMNS = 3;
/** So many rows are quicker to multiply than to compare. */
const FEW_ROWS = 64;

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
  /** Real and imaginary parts, interleaved. */
  amplitudes = new Float64Array(16);
  branch = new Int32Array(8);
  /** The branches that are out of the table for now. */
  readonly parking: Parking;

  // Work space for moving rows.
  private readonly moved = new RowList();
  private keys = new Int32Array(8);

  constructor(wires: number, bits: number, maxRows: number, makeColumns: (count: number) => Columns) {
    this.firstPhase = 1 + wires;
    this.firstScratch = this.firstPhase + PHASE_COLUMNS;
    this.rowWords = wordsFor(this.firstScratch);
    this.parking = new Parking(this.rowWords);
    this.maxRows = Math.min(maxRows, Math.floor(SIMULATOR_LIMITS.stateBits / (this.firstScratch + SCRATCH_COLUMNS)));
    this.columns = makeColumns(this.firstScratch + SCRATCH_COLUMNS);
    this.branches = new Branches(new Int32Array(bits));
    this.resize(1);
    this.amplitudes[0] = 1;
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
    if (rows > this.branch.length) {
      // A quarter to spare, since the usual program fills a power of two and then splits off a few more rows.
      const room = rows + (rows >>> 2);
      this.branch = withRoom(this.branch, room);
      this.amplitudes = withRoom(this.amplitudes, 2 * this.branch.length);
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
    branches.moveToChildren(branch, found.items, found.length);
    if (bit !== NO_BIT) this.parking.measure(branches, column);
    return hides && found.length > 0;
  }

  /** Lists in `found` the rows on whose branch some test fails. */
  findFailing(tests: readonly BitTest[]): void {
    const { branch, branches, rows, found } = this;
    found.length = 0;
    for (let row = 0; row < rows;) {
      const end = endOfRun(branch, row, rows);
      if (!branches.passes(branch[row], tests)) found.addRange(row, end);
      row = end;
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
    const { items, length } = this.found;
    for (let i = 0; i < length; i++) turnAt(this.amplitudes, items[i], cos, sin);
  }

  /** The rows must ascend. */
  readRows(rows: RowList, into: PackedRows): void {
    const { items, length } = rows;
    into.reserve((into.length = length));
    if (length === 0) return;
    this.columns.readRows(rows, this.firstScratch, into.keys);
    const { amplitudes: from, branch: branches } = this;
    const { amplitudes, branch } = into;
    const solid = rows.solidFrom();
    gather(from, branches, items, solid, amplitudes, branch);
    copy(from, 2 * items[solid], amplitudes, 2 * solid, 2 * (length - solid));
    copy(branches, items[solid], branch, solid, length - solid);
    into.takePhases(this.firstPhase);
  }

  /** Writes packed rows over the listed ones, which ascend, and adds or deletes rows for the difference. Spoils the list. */
  replaceRows(rows: RowList, by: PackedRows): void {
    const { length, amplitudes: from, branch: branches } = by;
    const before = this.rows;
    const listed = rows.length;
    if (length > listed) this.resize(before + length - listed);
    rows.addRange(before, this.rows);
    rows.length = length;
    this.columns.writeRows(rows, this.firstScratch, by.keys);
    const { amplitudes, branch } = this;
    const { items } = rows;
    const solid = rows.solidFrom();
    scatter(from, branches, items, solid, amplitudes, branch);
    copy(from, 2 * solid, amplitudes, 2 * items[solid], 2 * (length - solid));
    copy(branches, solid, branch, items[solid], length - solid);
    rows.length = listed;
    if (length >= listed) return;
    items.copyWithin(0, length, listed);
    rows.length = listed - length;
    this.removeRows(rows);
  }

  /** Adds packed rows as new rows of one branch, with their amplitudes multiplied by `scale`. */
  appendRows(packed: PackedRows, branch: number, scale: number): void {
    const first = this.rows;
    this.found.length = 0;
    this.replaceRows(this.found, packed);
    this.branch.fill(branch, first, this.rows);
    if (scale !== 1) turnAll(this.amplitudes, first, this.rows, scale, 0);
  }

  /** Takes the rows in `found` out of the table. */
  takeFound(): PackedRows {
    const leaving = new PackedRows(this.rowWords, this.found.length);
    this.readRows(this.found, leaving);
    this.removeRows(this.found);
    return leaving;
  }

  /** Puts some parked branches back in the table. */
  unpark(chosen: readonly Parked[]): void {
    this.parking.drop(chosen);
    for (const each of chosen)
      this.appendRows(each.rows, each.branch, Math.sqrt(each.probability / each.packedProbability));
  }

  /** Deletes the listed rows, which ascend. The last rows move into their places. */
  removeRows(holes: RowList): void {
    const { rows, moved } = this;
    const { items, length } = holes;
    if (length < rows && length > 0) {
      moved.items = withRoom(moved.items, length);
      moved.length = holes.length = fillHoles(this.amplitudes, this.branch, rows, items, length, moved.items);
      this.keys = withRoom(this.keys, moved.length * this.rowWords);
      this.columns.readRows(moved, this.firstScratch, this.keys);
      this.columns.writeRows(holes, this.firstScratch, this.keys);
      holes.length = length;
    }
    this.resize(rows - length);
  }

  /**
   * Puts a wire that is the same in every row into the state (zero, one), given as four reals.
   * No two rows can meet, so this copies whole words and matches nothing.
   */
  double(column: number, [zeroRe, zeroIm, oneRe, oneIm]: readonly number[]): void {
    const half = this.rows;
    if (half === 0) return;
    this.resize(2 * half);
    this.clear(column);
    this.columns.repeat(half, this.firstScratch, column);
    this.branch.copyWithin(half, 0, half);
    const { amplitudes } = this;
    // The usual start is a Hadamard on each of many qubits, and then one row stands for all.
    const distinct = half > FEW_ROWS && isUniform(amplitudes, half) ? 1 : half;
    amplitudes.copyWithin(2 * half, 0, 2 * distinct);
    turnAll(amplitudes, 0, distinct, zeroRe, zeroIm);
    turnAll(amplitudes, half, half + distinct, oneRe, oneIm);
    if (distinct < half) for (const start of [0, half]) spread(amplitudes, start, start + half);
  }
}

import type { BitTest } from '../circuits/sink.js';
import type { Branches } from './branches.js';
import { byBranch, type PackedRows } from './packed.js';

/** One branch, out of the table. */
export interface Parked {
  branch: number;
  /** Its weight, which may have been scaled since its rows were packed. */
  probability: number;
  readonly rows: PackedRows;
  /** As a key, the columns in which its rows differ. */
  readonly varying: Int32Array;
}

/** Keeps the branches that a guarded block does not concern out of the table, where gates cost them nothing. */
export class Parking {
  parked: Parked[] = [];
  /** Over all parked branches. */
  rows = 0;

  /** Adds the rows of whole branches. */
  add(leaving: PackedRows): void {
    this.rows += leaving.length;
    for (const [branch, rows] of byBranch(leaving)) {
      this.parked.push({ branch, probability: rows.probability(), rows, varying: varyingColumns(rows) });
    }
  }

  /** The parked branches on which all the tests hold. */
  passing(branches: Branches, tests: readonly BitTest[]): Parked[] {
    return this.parked.filter(({ branch }) => branches.passes(branch, tests));
  }

  /** Forgets some parked branches, which are given in their order. */
  drop(chosen: readonly Parked[]): void {
    if (chosen.length === 0) return;
    let next = 0;
    this.parked = this.parked.filter((each) => each !== chosen[next] || next++ < 0);
    for (const { rows } of chosen) this.rows -= rows.length;
  }

  /** Whether each parked branch has only one value in the column; with `zero`, whether that is 0 too. */
  isDefinite(column: number, zero: boolean): boolean {
    return this.parked.every(
      ({ varying, rows }) => ((varying[column >>> 5] >>> column) & 1) === 0 && !(zero && rows.bit(0, column)),
    );
  }

  /** Takes the parked branches through the current measurement, of a column that is definite. */
  measure(branches: Branches, column: number): void {
    for (const each of this.parked) if (each.rows.bit(0, column)) each.branch = branches.child(each.branch);
  }

  /** An X; or with `onlyOnes` a reset, of a column that is definite. */
  flip(column: number, onlyOnes: boolean): void {
    for (const { rows } of this.parked) {
      if (!onlyOnes || rows.bit(0, column)) for (let row = 0; row < rows.length; row++) rows.flip(row, column, 1);
    }
  }
}

function varyingColumns({ keys, width, length }: PackedRows): Int32Array {
  const varying = new Int32Array(width);
  for (let i = 0; i < width; i++) for (let at = i; at < length * width; at += width) varying[i] |= keys[at] ^ keys[i];
  return varying;
}

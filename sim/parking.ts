import type { BitTest } from '../circuits/sink.js';
import type { Branches } from './branches.js';
import { byBranch, type PackedRows } from './packed.js';

/** One branch, out of the table. */
export interface Parked {
  branch: number;
  /** Its weight, which may have been scaled since its rows were packed. */
  probability: number;
  readonly packedProbability: number;
  readonly rows: PackedRows;
  /** As a key, the columns in which its rows differ, once somebody has asked. */
  varying: Int32Array | undefined;
}

/** Keeps the branches that a guarded block does not concern out of the table, where gates cost them nothing. */
export class Parking {
  parked: Parked[] = [];
  /** Over all parked branches. */
  rows = 0;
  /** As a key, the columns that may be 1 in some parked row. A question about any other takes no look at the branches. */
  private readonly used: Int32Array;

  constructor(width: number) {
    this.used = new Int32Array(width);
  }

  /** Adds the rows of whole branches. */
  add(leaving: PackedRows): void {
    if (this.rows === 0) this.used.fill(0);
    leaving.markOnes(this.used);
    this.rows += leaving.length;
    for (const [branch, rows] of byBranch(leaving)) {
      const probability = rows.probability();
      this.parked.push({ branch, probability, packedProbability: probability, rows, varying: undefined });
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
    if (!has(this.used, column)) return true;
    return this.parked.every(
      (each) => !has((each.varying ??= varyingColumns(each.rows)), column) && !(zero && each.rows.bit(0, column)),
    );
  }

  /** Takes the parked branches through the current measurement, of a column that is definite. */
  measure(branches: Branches, column: number): void {
    if (!has(this.used, column)) return;
    for (const each of this.parked) if (each.rows.bit(0, column)) each.branch = branches.child(each.branch);
  }

  /** An X; or with `onlyOnes` a reset, of a column that is definite. */
  flip(column: number, onlyOnes: boolean): void {
    if (onlyOnes && !has(this.used, column)) return;
    if (onlyOnes) this.used[column >>> 5] ^= 1 << column;
    else this.used[column >>> 5] |= 1 << column;
    for (const { rows } of this.parked) {
      if (!onlyOnes || rows.bit(0, column)) rows.flipAll(column);
    }
  }
}

const has = (key: Int32Array, column: number): boolean => ((key[column >>> 5] >>> column) & 1) === 1;

function varyingColumns({ keys, width, length }: PackedRows): Int32Array {
  const varying = new Int32Array(width);
  for (let i = 0; i < width; i++) for (let at = i; at < length * width; at += width) varying[i] |= keys[at] ^ keys[i];
  return varying;
}

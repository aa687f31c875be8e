import type { BitTest } from '../circuits/sink.js';
import { byBranch, PackedRows } from './packed.js';
import type { State } from './state.js';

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
  private leaving: PackedRows | undefined;

  constructor(private readonly state: State) {}

  /** Parks the rows in `state.found`, which are whole branches. */
  park(): void {
    const { state } = this;
    const leaving = (this.leaving ??= new PackedRows(state.rowWords));
    state.readRows(state.found, leaving);
    state.removeRows(state.found);
    this.rows += leaving.length;
    for (const [branch, rows] of byBranch(leaving)) {
      this.parked.push({ branch, probability: rows.probability(), rows, varying: varyingColumns(rows) });
    }
  }

  /** The parked branches on which all the tests hold. */
  passing(tests: readonly BitTest[]): Parked[] {
    const { branches } = this.state;
    return this.parked.filter(({ branch }) => branches.passes(branch, tests));
  }

  /** Puts some parked branches back in the table. */
  unpark(chosen: readonly Parked[]): void {
    this.drop(chosen);
    for (const { branch, probability, rows } of chosen) {
      this.state.appendRows(rows, branch, Math.sqrt(probability / rows.probability()));
    }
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
  measure(column: number): void {
    for (const each of this.parked) if (each.rows.bit(0, column)) each.branch = this.state.branches.child(each.branch);
  }
}

function varyingColumns({ keys, width, length }: PackedRows): Int32Array {
  const varying = new Int32Array(width);
  for (let i = 0; i < width; i++) for (let at = i; at < length * width; at += width) varying[i] |= keys[at] ^ keys[i];
  return varying;
}

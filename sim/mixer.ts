import { withRoom } from './arrays.js';
import { type Bases, inBases, sparsestBases } from './bases.js';
import { KeyTable } from './key-table.js';
import { entryAt, type Matrix } from './matrix.js';
import { PackedRows } from './packed.js';
import type { State } from './state.js';
import { MAX_WIRES } from './synthesis.js';

/** An amplitude this small beside those that were added to make it is rounding error, and its row is dropped. */
export const CANCELLED = 2e-14;
/** A change of basis leaves rounding error in rows of its own, which would multiply. Amplitudes below this go. */
const DUST = 2e-14;
const SAMPLED_GROUPS = 12;
/** A less likely group is too much rounding error to choose a basis by. */
const FAINT = 1e-16;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;
const END = -1;

/** A matrix, and the basis states, ascending, outside which it is 0. */
export interface Mix {
  readonly matrix: Matrix;
  readonly states: readonly number[];
}

/** Applies a small matrix to chosen rows. */
export class Mixer {
  /** A group is the rows that agree on their branch and on every wire outside the matrix. */
  private readonly groups = new KeyTable();
  private readonly chosen: PackedRows;
  private readonly mixed: PackedRows;
  private readonly sums = new Float64Array(2 << MAX_WIRES);
  private bits = new Int32Array(8);
  private lastOfGroup = new Int32Array(8);
  // For each chosen row: the one before it in its group, and the state of the matrix's wires.
  private previous = new Int32Array(8);
  private local: Int32Array = new Int32Array(8);

  constructor(private readonly state: State) {
    this.chosen = new PackedRows(state.rowWords);
    this.mixed = new PackedRows(state.rowWords);
  }

  /** Mixes the rows in `state.found`, which the matrix must not mix with any others. */
  apply(mix: Mix, wires: readonly number[]): void {
    if (this.state.found.length === 0) return;
    this.gather(wires);
    this.scatter(mix, wires, 0);
  }

  /** Mixes all rows, which `state.found` must list, into the bases that a sample shows to need the fewest. */
  applyInBestBases(matrix: Matrix, wires: readonly number[]): Bases {
    this.gather(wires);
    const { count } = this.groups;
    const size = 2 << wires.length;
    const states = Array.from({ length: size / 2 }, (_, state) => state);
    const sampled = Math.min(count, SAMPLED_GROUPS);
    const vectors: number[] = [];
    for (let i = 0; i < sampled; i++) {
      // Rows come in regular patterns, so even steps could all fall on groups of one kind.
      const group = count === sampled ? i : Math.floor(count * ((i * GOLDEN_RATIO) % 1));
      const probability = this.sumGroup({ matrix, states }, group);
      if (probability < FAINT) continue;
      for (let j = 0; j < size; j++) vectors.push(this.sums[j] / Math.sqrt(probability));
    }
    const bases = sparsestBases(vectors, wires.length);
    this.scatter({ matrix: inBases(matrix, bases), states }, wires, DUST ** 2);
    return bases;
  }

  /** Writes the gathered groups back, mixed, but for rows whose probability is no more than `least`. */
  private scatter(mix: Mix, wires: readonly number[], least: number): void {
    const { state, groups, chosen, mixed, sums } = this;
    const { states } = mix;
    const { width } = mixed;
    // For each state, the bits that it sets in a key.
    const bits = (this.bits = withRoom(this.bits, states.length * width)).fill(0, 0, states.length * width);
    for (let s = 0; s < states.length; s++) {
      for (let i = 0; i < wires.length; i++) bits[s * width + (wires[i] >>> 5)] |= ((states[s] >>> i) & 1) << wires[i];
    }
    let rows = 0;
    for (let group = 0; group < groups.count; group++) {
      const floor = Math.max(least, CANCELLED * CANCELLED * this.sumGroup(mix, group));
      if (rows + states.length > mixed.branch.length) {
        state.checkRows(rows);
        mixed.reserve(Math.max(rows + states.length, chosen.length));
      }
      const { keys, amplitudes, branch } = mixed;
      const source = groups.firstRow[group];
      for (let s = 0; s < states.length; s++) {
        const re = sums[2 * states[s]];
        const im = sums[2 * states[s] + 1];
        if (re * re + im * im <= floor) continue;
        for (let i = 0; i < width; i++) keys[rows * width + i] = chosen.keys[source * width + i] | bits[s * width + i];
        branch[rows] = chosen.branch[source];
        amplitudes[2 * rows] = re;
        amplitudes[2 * rows++ + 1] = im;
      }
    }
    mixed.length = rows;
    state.replaceRows(state.found, mixed);
  }

  private gather(wires: readonly number[]): void {
    const { state, chosen, groups } = this;
    state.readRows(state.found, chosen);
    const { length } = chosen;
    const lastOfGroup = (this.lastOfGroup = withRoom(this.lastOfGroup, length));
    const previous = (this.previous = withRoom(this.previous, length));
    this.local = chosen.takeBits(wires, this.local);
    groups.fill(chosen);
    for (let i = 0; i < length; i++) {
      const group = groups.group[i];
      previous[i] = groups.firstRow[group] === i ? END : lastOfGroup[group];
      lastOfGroup[group] = i;
    }
  }

  /** Leaves the group's new amplitudes in `sums`, and returns its probability. */
  private sumGroup({ matrix, states }: Mix, group: number): number {
    const { sums } = this;
    const { entries } = matrix;
    const { amplitudes } = this.chosen;
    for (let s = 0; s < states.length; s++) sums[2 * states[s]] = sums[2 * states[s] + 1] = 0;
    let probability = 0;
    for (let i = this.lastOfGroup[group]; i !== END; i = this.previous[i]) {
      const re = amplitudes[2 * i];
      const im = amplitudes[2 * i + 1];
      const column = entryAt(matrix, 0, this.local[i]);
      for (let s = 0; s < states.length; s++) {
        const j = 2 * states[s];
        const cos = entries[column + j];
        const sin = entries[column + j + 1];
        if (cos === 0 && sin === 0) continue;
        sums[j] += cos * re - sin * im;
        sums[j + 1] += cos * im + sin * re;
      }
      probability += re * re + im * im;
    }
    return probability;
  }
}

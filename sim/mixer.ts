import { withRoom } from './arrays.js';
import { type Bases, inBases, sparsestBases } from './bases.js';
import { KeyTable } from './key-table.js';
import { CANCELLED } from './limits.js';
import { entryAt, type Matrix } from './matrix.js';
import { PackedRows } from './packed.js';
import type { State } from './state.js';
import { MAX_WIRES } from './synthesis.js';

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
    const bits = this.bitsOf(mix.states, wires);
    if (mix.states.length === 2) {
      this.mixed.reserve(2 * this.groups.count);
      this.mixPairs(mix, bits);
    } else {
      this.link();
      this.mixGroups(mix, bits, 0);
    }
    this.state.replaceRows(this.state.found, this.mixed);
  }

  /** Mixes all rows, which `state.found` must list, into the bases that a sample shows to need the fewest. */
  applyInBestBases(matrix: Matrix, wires: readonly number[]): Bases {
    this.gather(wires);
    this.link();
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
    this.mixGroups({ matrix: inBases(matrix, bases), states }, this.bitsOf(states, wires), DUST ** 2);
    this.state.replaceRows(this.state.found, this.mixed);
    return bases;
  }

  /** Mixes the gathered groups into `mixed`, but for rows whose probability is no more than `least`. */
  private mixGroups(mix: Mix, bits: Int32Array, least: number): void {
    const { state, groups, chosen, mixed, sums } = this;
    const { states } = mix;
    const { width } = mixed;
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
  }

  /** `mixGroups` for two states, as in any gate on one wire. A group then has only its first row and its last. */
  private mixPairs({ matrix, states }: Mix, bits: Int32Array): void {
    const { chosen, mixed, local } = this;
    const { count, firstRow, lastRow } = this.groups;
    // The column of each state.
    const columns = this.sums;
    for (let i = 0; i < 8; i++)
      columns[i] = matrix.entries[entryAt(matrix, states[(i >> 1) & 1], states[i >> 2]) + (i & 1)];
    const { width, keys, amplitudes, branch } = mixed;
    const { keys: oldKeys, amplitudes: old, branch: oldBranch } = chosen;
    const second = states[1];
    let rows = 0;
    for (let group = 0; group < count; group++) {
      const first = firstRow[group];
      const last = lastRow[group];
      const x0 = old[2 * first];
      const y0 = old[2 * first + 1];
      const x1 = last === first ? 0 : old[2 * last];
      const y1 = last === first ? 0 : old[2 * last + 1];
      const floor = CANCELLED * CANCELLED * (x0 * x0 + y0 * y0 + (x1 * x1 + y1 * y1));
      const column = Number(local[first] === second) << 2;
      for (let s = 0; s < 2; s++) {
        const a = column + 2 * s;
        const b = a ^ 4;
        const re = columns[a] * x0 - columns[a + 1] * y0 + (columns[b] * x1 - columns[b + 1] * y1);
        const im = columns[a] * y0 + columns[a + 1] * x0 + (columns[b] * y1 + columns[b + 1] * x1);
        if (re * re + im * im <= floor) continue;
        for (let i = 0; i < width; i++) keys[rows * width + i] = oldKeys[first * width + i] | bits[s * width + i];
        branch[rows] = oldBranch[first];
        amplitudes[2 * rows] = re;
        amplitudes[2 * rows++ + 1] = im;
      }
    }
    mixed.length = rows;
  }

  /** For each state, the bits that it sets in a key. */
  private bitsOf(states: readonly number[], wires: readonly number[]): Int32Array {
    const { width } = this.mixed;
    const bits = (this.bits = withRoom(this.bits, states.length * width)).fill(0, 0, states.length * width);
    for (let s = 0; s < states.length; s++) {
      for (let i = 0; i < wires.length; i++) bits[s * width + (wires[i] >>> 5)] |= ((states[s] >>> i) & 1) << wires[i];
    }
    return bits;
  }

  private gather(wires: readonly number[]): void {
    const { state, chosen } = this;
    state.readRows(state.found, chosen);
    this.local = chosen.takeBits(wires, this.local);
    this.groups.fill(chosen);
  }

  private link(): void {
    const { groups } = this;
    const { length } = this.chosen;
    const previous = (this.previous = withRoom(this.previous, length));
    const { lastRow } = groups;
    for (let i = 0; i < length; i++) {
      const group = groups.group[i];
      previous[i] = groups.firstRow[group] === i ? END : lastRow[group];
      lastRow[group] = i;
    }
  }

  /** Leaves the group's new amplitudes in `sums`, and returns its probability. */
  private sumGroup({ matrix, states }: Mix, group: number): number {
    const { sums } = this;
    const { entries } = matrix;
    const { amplitudes } = this.chosen;
    for (let s = 0; s < states.length; s++) sums[2 * states[s]] = sums[2 * states[s] + 1] = 0;
    let probability = 0;
    for (let i = this.groups.lastRow[group]; i !== END; i = this.previous[i]) {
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

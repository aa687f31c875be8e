import { turnAt } from '../amplitudes.js';
import { withRoom } from '../arrays.js';
import { ONE } from '../columns.js';
import { KeyTable } from '../key-table.js';
import { PackedRows } from '../packed.js';
import type { State } from '../state.js';
import { type Controls, findSelected, patternsOf, type Selection } from './selection.js';
import type { Vectors } from './vectors.js';

/** A folded run, ready to be applied. */
export interface Step extends Controls {
  /** See `Folded`. */
  readonly turns: Float64Array;
  readonly target: number;
  /** Whether the target is then flipped in every selected row. */
  readonly flips: boolean;
}

const MAX_TARGETS = 10;
/** Steps are applied together only if their vectors hold at most this many amplitudes for each row, and a few besides. */
const SPREAD = 4;
const SPARE = 2 << MAX_TARGETS;

/**
 * Applies folded runs to the rows that they select.
 *
 * Runs of RY under one selection, such as those that prepare a state, wait for each other. Their rows are then read
 * once, and those that differ only in the targets make one dense vector, on which each run is a plain loop.
 */
export class Rotator {
  private steps: Step[] = [];
  private selection: Selection = [];
  private readonly groups = new KeyTable();
  private readonly chosen: PackedRows;
  private readonly turned: PackedRows;
  private readonly vectors: Vectors;
  // See `Sweep`.
  private readonly carries = new Int32Array(MAX_TARGETS);
  private outside: Int32Array = new Int32Array(8);
  /** By chosen row: the state of the targets. */
  private states: Int32Array = new Int32Array(8);
  /** By state of the targets: its share of the first word of a key. */
  private shares = new Int32Array(8);

  constructor(private readonly state: State) {
    this.chosen = new PackedRows(state.rowWords);
    this.turned = new PackedRows(state.rowWords);
    this.vectors = state.columns.makeVectors();
  }

  /** RZ. */
  turnPhases(step: Step, selection: Selection): void {
    this.flush();
    const { state, chosen } = this;
    const { turns, target } = step;
    findSelected(state, selection);
    const { items, length } = state.found;
    chosen.reserve((chosen.length = length));
    state.columns.readRows(state.found, state.firstScratch, chosen.keys);
    const patterns = (this.outside = patternsOf(chosen, undefined, length, step, this.outside));
    for (let i = 0; i < length; i++) {
      const at = 2 * patterns[i];
      turnAt(state.amplitudes, items[i], turns[at], turns[at + 1] * (2 * chosen.bit(i, target) - 1));
    }
  }

  /** RY, which may wait until `flush`. */
  turnPairs(step: Step, selection: Selection): void {
    const simple = step.second.every((column) => column === ONE);
    const joins = (entry: number): boolean => selection.includes(entry);
    const covered = this.selection.every(joins) && (!step.flips || this.selection.length === selection.length);
    if (!simple || !covered || this.steps.length === MAX_TARGETS) this.flush();
    if (this.steps.push(step) === 1) this.selection = selection;
    if (!simple) this.flush();
  }

  flush(): void {
    const { steps } = this;
    if (steps.length === 0) return;
    this.steps = [];
    this.apply(steps);
  }

  private apply(steps: readonly Step[]): void {
    const { state, chosen, groups } = this;
    const targets: number[] = [];
    let patterns = 0;
    for (const { target, turns } of steps) {
      if (!targets.includes(target)) targets.push(target);
      patterns = Math.max(patterns, turns.length / 2);
    }
    targets.sort((x, y) => x - y);
    findSelected(state, this.selection);
    if (state.found.length === 0) return;
    state.readRows(state.found, chosen);
    this.states = chosen.takeBits(targets, this.states);
    groups.fill(chosen);
    if (groups.count * 2 ** targets.length > SPREAD * chosen.length + SPARE) {
      this.apply(steps.slice(0, steps.length >> 1));
      return this.apply(steps.slice(steps.length >> 1));
    }
    const vectors = this.vectors.open(groups.count, targets.length, patterns);
    this.fillVectors(vectors, targets.length);
    for (const step of steps) this.turn(step, targets);
    this.turned.reserve(groups.count << targets.length);
    this.packVectors(vectors, targets, this.tabulate(targets));
    state.replaceRows(state.found, this.turned);
  }

  private fillVectors(vectors: Float64Array, wires: number): void {
    const { states } = this;
    const { group } = this.groups;
    const { amplitudes, length } = this.chosen;
    for (let i = 0; i < length; i++) {
      const at = 2 * ((group[i] << wires) + states[i]);
      vectors[at] = amplitudes[2 * i];
      vectors[at + 1] = amplitudes[2 * i + 1];
    }
  }

  private turn(step: Step, targets: readonly number[]): void {
    const { turns, first, target, flips } = step;
    const { chosen, carries } = this;
    const { count, firstRow } = this.groups;
    const outside = (this.outside = patternsOf(chosen, firstRow, count, step, this.outside));
    for (let i = 0, place = 0, carry = 0; i < targets.length; i++) {
      const control = first.indexOf(targets[i]);
      if (targets[i] !== target) carries[place++] = carry |= control < 0 ? 0 : 1 << control;
    }
    this.vectors.turn({ turns, outside, carries, step: 1 << targets.indexOf(target), flips });
  }

  /** Makes a row of each amplitude that is not 0. Rows with one state of the targets stay together. */
  private packVectors(vectors: Float64Array, targets: readonly number[], shares: Int32Array): void {
    const { chosen, turned } = this;
    const { count, firstRow } = this.groups;
    const size = 1 << targets.length;
    const { width, keys, amplitudes, branch } = turned;
    let rows = 0;
    for (let local = 0; local < size; local++) {
      for (let group = 0; group < count; group++) {
        const re = vectors[2 * (group * size + local)];
        const im = vectors[2 * (group * size + local) + 1];
        if (re * re + im * im === 0) continue;
        const source = firstRow[group];
        keys[rows * width] = chosen.keys[source * width] | shares[local];
        if (width > 1) {
          for (let i = 1; i < width; i++) keys[rows * width + i] = chosen.keys[source * width + i];
          for (let i = 0; i < targets.length; i++)
            if (targets[i] >= 32) turned.flip(rows, targets[i], (local >>> i) & 1);
        }
        branch[rows] = chosen.branch[source];
        amplitudes[2 * rows] = re;
        amplitudes[2 * rows++ + 1] = im;
      }
    }
    turned.length = rows;
  }

  private tabulate(targets: readonly number[]): Int32Array {
    const shares = (this.shares = withRoom(this.shares, 1 << targets.length));
    for (let i = 0; i < targets.length; i++) {
      const bit = targets[i] < 32 ? 1 << targets[i] : 0;
      for (let local = 0; local < 1 << i; local++) shares[(1 << i) + local] = shares[local] | bit;
    }
    return shares;
  }
}

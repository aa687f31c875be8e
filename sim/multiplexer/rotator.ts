import { withRoom } from '../arrays.js';
import { ONE } from '../columns.js';
import { KeyTable } from '../key-table.js';
import { CANCELLED } from '../mixer.js';
import { PackedRows } from '../packed.js';
import type { State } from '../state.js';
import { type Controls, findSelected, type Selection } from './selection.js';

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
const NEGLIGIBLE = CANCELLED ** 2;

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
  private vectors = new Float64Array(8);
  /** By chosen row: the state of the targets. */
  private states: Int32Array = new Int32Array(8);
  /** By state of the targets: its share of a pattern, or of a word of a key. */
  private shares = new Int32Array(8);

  constructor(private readonly state: State) {
    this.chosen = new PackedRows(state.rowWords);
    this.turned = new PackedRows(state.rowWords);
  }

  /** RZ. */
  turnPhases({ turns, first, second, target }: Step, selection: Selection): void {
    this.flush();
    const { state, chosen } = this;
    findSelected(state, selection);
    const { re, im } = state;
    const { items, length } = state.found;
    chosen.reserve((chosen.length = length));
    state.columns.readRows(state.found, state.firstScratch, chosen.keys);
    for (let i = 0; i < length; i++) {
      const row = items[i];
      const pattern = patternOf(chosen, i, first, second);
      const cos = turns[2 * pattern];
      const sin = turns[2 * pattern + 1] * (2 * chosen.bit(i, target) - 1);
      const x = re[row];
      re[row] = x * cos - im[row] * sin;
      im[row] = x * sin + im[row] * cos;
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
    for (const { target } of steps) if (!targets.includes(target)) targets.push(target);
    findSelected(state, this.selection);
    state.readRows(state.found, chosen);
    this.states = chosen.takeBits(targets, this.states);
    groups.fill(chosen);
    if (groups.count * 2 ** targets.length > SPREAD * chosen.length + SPARE) {
      this.apply(steps.slice(0, steps.length >> 1));
      return this.apply(steps.slice(steps.length >> 1));
    }
    this.fillVectors(targets.length);
    for (const step of steps) this.turn(step, targets);
    this.packVectors(targets);
    state.replaceRows(state.found, this.turned);
  }

  private fillVectors(wires: number): void {
    const { states } = this;
    const { count, group } = this.groups;
    const { amplitudes, length } = this.chosen;
    const vectors = (this.vectors = withRoom(this.vectors, count << (wires + 1))).fill(0, 0, count << (wires + 1));
    for (let i = 0; i < length; i++) {
      const at = 2 * ((group[i] << wires) + states[i]);
      vectors[at] = amplitudes[2 * i];
      vectors[at + 1] = amplitudes[2 * i + 1];
    }
  }

  private turn({ turns, first, second, target, flips }: Step, targets: readonly number[]): void {
    const { chosen, vectors } = this;
    const { count, firstRow } = this.groups;
    const size = 1 << targets.length;
    const step = 1 << targets.indexOf(target);
    const shares = this.tabulate(targets, (wire) => (first.includes(wire) ? 1 << first.indexOf(wire) : 0));
    const swap = flips ? 2 * step : 0;
    for (let group = 0; group < count; group++) {
      const outside = patternOf(chosen, firstRow[group], first, second);
      for (let local = 0; local < size; local = (local + 1 + step) & ~step) {
        const pattern = outside | shares[local];
        const cos = turns[2 * pattern];
        const sin = turns[2 * pattern + 1];
        const low = 2 * (group * size + local);
        const high = low + 2 * step;
        const x0 = vectors[low];
        const y0 = vectors[low + 1];
        const x1 = vectors[high];
        const y1 = vectors[high + 1];
        // A sum is rounding error only beside its own terms, so a tiny angle keeps the tiny amplitude that it makes.
        const zero = NEGLIGIBLE * (x0 * x0 + y0 * y0);
        let re = cos * x0 - sin * x1;
        let im = cos * y0 - sin * y1;
        if (re * re + im * im <= cos * cos * zero) re = im = 0;
        vectors[low + swap] = re;
        vectors[low + swap + 1] = im;
        re = sin * x0 + cos * x1;
        im = sin * y0 + cos * y1;
        if (re * re + im * im <= sin * sin * zero) re = im = 0;
        vectors[high - swap] = re;
        vectors[high - swap + 1] = im;
      }
    }
  }

  /** Makes a row of each amplitude that is not 0. Rows with one state of the targets stay together. */
  private packVectors(targets: readonly number[]): void {
    const { chosen, turned, vectors } = this;
    const { count, firstRow } = this.groups;
    const size = 1 << targets.length;
    turned.reserve(count * size);
    const { width, keys, amplitudes, branch } = turned;
    const shares = this.tabulate(targets, (wire) => (wire < 32 ? 1 << wire : 0));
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

  /** For each state of the targets, the union of the bits that stand for those that are 1. */
  private tabulate(targets: readonly number[], bitOf: (wire: number) => number): Int32Array {
    const shares = (this.shares = withRoom(this.shares, 1 << targets.length));
    for (let i = 0; i < targets.length; i++) {
      const bit = bitOf(targets[i]);
      for (let local = 0; local < 1 << i; local++) shares[(1 << i) + local] = shares[local] | bit;
    }
    return shares;
  }
}

function patternOf(rows: PackedRows, row: number, first: readonly number[], second: readonly number[]): number {
  let pattern = 0;
  for (let i = 0; i < first.length; i++) {
    pattern |= (rows.bit(row, first[i]) & (second[i] === ONE ? 1 : rows.bit(row, second[i]))) << i;
  }
  return pattern;
}

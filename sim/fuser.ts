import { Op } from '../circuits/gates.js';
import { ONE } from './columns.js';
import { entryAt, support } from './matrix.js';
import { Mixer } from './mixer.js';
import type { Plan } from './plan.js';
import type { State } from './state.js';
import { MAX_WIRES, ONE_SLOT, PHASE_SLOT, SCRATCH_COLUMNS, SCRATCH_SLOT, type Steps } from './synthesis.js';
import { type Split, Unitary } from './unitary.js';

/** A window is cheap if it touches no more than this share of the rows, and a few besides. */
export const FEW = 1 / 8;
const SPARE_ROWS = 8;

/** Gates that have been multiplied together and not yet applied to the rows. */
interface Window {
  readonly wires: number[];
  unitary: Unitary;
  /** The gate that it held when it was opened, if that only leads back from a basis that saved rows. */
  readonly basis: Unitary | undefined;
}

/**
 * Holds back gates that would split rows, in windows of a few wires each, in the hope that later gates undo the split.
 * A window that comes to a permutation with phases runs as word-wide passes. One that has to be applied as it stands
 * touches only the rows on which it is not such a permutation.
 *
 * Rotations seldom multiply to that. From the first one on, a window is also applied as soon as it is cheap, and one
 * that must be applied leaves a gate behind on each wire where that keeps the rows few.
 */
export class Fuser {
  /** By column: not 0 where a gate may not go straight to the rows. The fuser sets bit 0 on the wires of its windows. */
  readonly held: Uint8Array;
  /** Whether the program has had a rotation, here or in a multiplexer. */
  hasRotated = false;
  private readonly windows: (Window | undefined)[];
  private readonly mixer: Mixer;
  /** The column of each slot of a list of steps. */
  private readonly slots = new Int32Array(SCRATCH_SLOT + SCRATCH_COLUMNS);

  constructor(
    private readonly state: State,
    qubits: number,
  ) {
    this.held = new Uint8Array(1 + qubits);
    this.windows = new Array<undefined>(state.firstPhase).fill(undefined);
    this.mixer = new Mixer(state);
    this.slots[ONE_SLOT] = ONE;
    for (let slot = PHASE_SLOT; slot < this.slots.length; slot++)
      this.slots[slot] = state.firstPhase + slot - PHASE_SLOT;
  }

  /** Applies the op's one-qubit gate to the last of the wires, controlled on the others. */
  apply(op: Op, angle: number, wires: readonly number[]): void {
    const last = wires.length - 1;
    // A fresh superposition that controls a flip is there to stay, and this is the cheapest moment to make its rows.
    if (op <= Op.Unand) for (let i = 0; i < last; i++) if (this.isFresh(wires[i])) this.settle(wires[i]);

    if (op >= Op.RX) this.hasRotated = true;
    if (this.hasRotated) this.settlePhases(op, wires);

    const window = this.windowOver(wires);
    let controls = 0;
    for (let i = 0; i < last; i++) controls |= 1 << window.wires.indexOf(wires[i]);
    window.unitary = window.unitary.followedBy(op, angle, controls, window.wires.indexOf(wires[last]));

    const { shortcut } = window.unitary;
    if (!shortcut) {
      if (this.hasRotated) this.applyIfCheap(window, last > 0);
      return;
    }
    this.close(window);
    this.run(shortcut.steps, window.wires);
    if (shortcut.rest) this.open(window.wires[shortcut.rest.wire], shortcut.rest.unitary);
  }

  /** Flips the target where both columns are 1. `b` is ONE if either is. */
  flip(a: number, b: number, target: number): void {
    if (!this.holds(a) && !this.holds(b) && !this.holds(target)) this.state.columns.toffoli(a, b, target);
    else if (b !== ONE) this.apply(Op.CCX, 0, [a, b, target]);
    else if (a !== ONE) this.apply(Op.CX, 0, [a, target]);
    else this.apply(Op.X, 0, [target]);
  }

  /** Whether all that is held back on the wire is a Hadamard, after a permutation with phases. */
  holdsHadamard(wire: number): boolean {
    const window = this.windows[wire];
    return window?.wires.length === 1 && window.unitary.followedBy(Op.H, 0, 0, 0).classical;
  }

  /** Applies what ties the wire to others. A gate on the wire alone may still be held back. */
  separate(wire: number): void {
    if (this.width(wire) > 1) this.narrow(this.windows[wire]!);
  }

  /** Applies whatever is held back on the wire, so that its column is its value. */
  settle(wire: number): void {
    this.separate(wire);
    const window = this.windows[wire];
    if (!window) return;
    this.close(window);
    const { state } = this;
    const { wires, unitary } = window;
    const value = state.columns.constant(wire);
    if (value === undefined || support(unitary.matrix, value).length !== 2) return this.carryOut(unitary.plan, wires);
    state.double(wire, unitary.matrix.entries.slice(entryAt(unitary.matrix, 0, value)));
  }

  /** Applies everything that is held back, and tells whether there was anything. */
  settleAll(): boolean {
    const any = this.windows.some((window) => window);
    for (let wire = 0; any && wire < this.windows.length; wire++) this.settle(wire);
    return any;
  }

  /** Forgets everything that is held back. */
  dropAll(): void {
    this.windows.fill(undefined);
    this.held.fill(0, 1);
  }

  holds(wire: number): boolean {
    return this.windows[wire] !== undefined;
  }

  /** Applies a window, but for a gate on each of some of its wires. */
  private narrow(window: Window): void {
    const { wires, unitary } = window;
    if (!this.hasRotated) return this.applySplit(window, { core: unitary, gates: [] });
    const { split } = unitary;
    if (split && (!split.core.plan.mix || this.areFew(split.core.plan.mix.select, wires))) {
      return this.applySplit(window, split);
    }
    this.close(window);
    this.state.columns.findOnes(ONE, this.state.found);
    const bases = this.mixer.applyInBestBases(unitary.matrix, wires);
    bases.forEach((gate, i) => gate && this.open(wires[i], Unitary.of(gate, false), true));
  }

  /** A gate on one wire changes a split only in its gates, so only a controlled one is reason to look for it. */
  private applyIfCheap(window: Window, afterControlled: boolean): void {
    const { wires, unitary } = window;
    if (unitary.controlled) {
      const { turns, mix } = unitary.plan;
      const cheap = mix ? this.areFew(mix.select, wires) : turns.every(({ select }) => this.areFew(select, wires));
      if (cheap) this.applySplit(window, unitary.split!);
    } else if (afterControlled && unitary.spread > 0 && unitary.split?.core.monomial) {
      this.applySplit(window, unitary.split);
    }
  }

  /** Phases on many rows wait, since they often cancel. They go before a gate that splits rows could join them. */
  private settlePhases(op: Op, wires: readonly number[]): void {
    let splits = op === Op.H || op === Op.RX || op === Op.RY;
    for (const wire of wires) splits ||= this.windows[wire]?.unitary.monomial === false;
    if (!splits) return;
    for (const wire of wires) {
      const window = this.windows[wire];
      if (window && window.wires.length > 1 && window.unitary.monomial) this.narrow(window);
    }
  }

  private applySplit(window: Window, { core, gates }: Split): void {
    this.close(window);
    this.carryOut(core.plan, window.wires);
    for (let i = 0; i < gates.length; i++) if (gates[i]) this.open(window.wires[i], gates[i]!);
  }

  private carryOut({ turns, mix, steps }: Plan, wires: readonly number[]): void {
    for (let i = 0; i < turns.length; i++) {
      this.find(turns[i].select, wires);
      this.state.turn(turns[i].re, turns[i].im);
    }
    if (mix) {
      this.find(mix.select, wires);
      this.mixer.apply(mix, wires);
    }
    this.run(steps, wires);
  }

  private areFew(select: Steps, wires: readonly number[]): boolean {
    const { state } = this;
    this.run(select, wires);
    const many = state.columns.exceeds(state.firstScratch, FEW * state.rows + SPARE_ROWS);
    state.clear(state.firstScratch);
    return !many;
  }

  private find(select: Steps, wires: readonly number[]): void {
    const { state } = this;
    this.run(select, wires);
    state.columns.findOnes(state.firstScratch, state.found);
    state.clear(state.firstScratch);
  }

  /** Whether the wire's superposition is all held back: its column is constant, or was made so by a change of basis. */
  private isFresh(wire: number): boolean {
    const window = this.windows[wire];
    if (window?.wires.length !== 1) return false;
    return window.unitary === window.basis || this.state.columns.constant(wire) !== undefined;
  }

  /** One window that holds all the wires, made by joining theirs, or by applying those that do not fit. */
  private windowOver(wires: readonly number[]): Window {
    if (wires.length === 1) return this.windows[wires[0]] ?? this.open(wires[0], Unitary.identity);
    while (this.joinedWidth(wires) > MAX_WIRES) {
      this.narrow(this.windows[wires.reduce((most, wire) => (this.width(wire) > this.width(most) ? wire : most))]!);
    }
    const target = wires[wires.length - 1];
    const window = this.windows[target] ?? this.open(target, Unitary.identity);
    for (let i = 0; i < wires.length - 1; i++) {
      const other = this.windows[wires[i]] ?? this.open(wires[i], Unitary.identity);
      if (other === window) continue;
      window.unitary = window.unitary.beside(other.unitary);
      for (let j = 0; j < other.wires.length; j++) {
        window.wires.push(other.wires[j]);
        this.windows[other.wires[j]] = window;
      }
    }
    return window;
  }

  private width(wire: number): number {
    return this.windows[wire]?.wires.length ?? 1;
  }

  private joinedWidth(wires: readonly number[]): number {
    let total = 0;
    for (let i = 0; i < wires.length; i++) {
      const window = this.windows[wires[i]];
      let first = 0;
      while (this.windows[wires[first]] !== window) first++;
      if (!window || first === i) total += this.width(wires[i]);
    }
    return total;
  }

  private open(wire: number, unitary: Unitary, isBasis = false): Window {
    if (wire < this.held.length) this.held[wire] |= 1;
    return (this.windows[wire] = { wires: [wire], unitary, basis: isBasis ? unitary : undefined });
  }

  private close({ wires }: Window): void {
    for (let i = 0; i < wires.length; i++) {
      this.windows[wires[i]] = undefined;
      if (wires[i] < this.held.length) this.held[wires[i]] &= ~1;
    }
  }

  private run(steps: Steps, wires: readonly number[]): void {
    const { slots } = this;
    for (let i = 0; i < wires.length; i++) slots[i] = wires[i];
    for (let i = 0; i < steps.length; i += 3) {
      this.state.columns.toffoli(slots[steps[i]], slots[steps[i + 1]], slots[steps[i + 2]]);
    }
  }
}

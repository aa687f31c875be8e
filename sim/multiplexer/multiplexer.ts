import { Op } from '../../circuits/gates.js';
import { ONE } from '../columns.js';
import { FEW, type Fuser } from '../fuser.js';
import type { State } from '../state.js';
import { Folder } from './fold.js';
import { Rotator } from './rotator.js';
import { selectionOf, selectsMore } from './selection.js';

export const NO_TARGET = -(2 ** 30);

const MAX_CONTROLS = 14;
/** A run ends before its table would have more than this many patterns for each of its rotations. */
const PATTERNS_PER_ROTATION = 64;
/** It also ends before the sizes of its angles add up to this, since their rounding grows with the sum. */
const MAX_TOTAL = 1024;
/** A run of at most this many gates can be left to the fuser. */
const SHORT = 32;
/** On this many rows a pass costs less than the fuser's products of new angles. */
const SMALL_TABLE = 4096;
/** Among the flips, that of a plain X. */
const NEGATED = 1 << MAX_CONTROLS;
const ROTATION = -1;

/** The rotations that a run can be made of. RZ and P differ only in a global phase. */
export function axisOf(op: Op): Op | undefined {
  return op === Op.RY ? op : op === Op.RZ || op === Op.Phase ? Op.RZ : undefined;
}

/**
 * Gathers a run of rotations about one axis of one target, with X, CX and CCX onto that target between them. Whatever
 * their order, they come to one rotation for each pattern of the controls, followed by the flips that have not cancelled.
 */
export class Multiplexer {
  target = NO_TARGET;
  axis: Op = Op.RY;
  private readonly folder = new Folder();
  private readonly rotator: Rotator;
  /** Those that some rotation has seen are counted. */
  private readonly controls = { first: [] as number[], second: [] as number[], count: 0 };
  private seen = 0;
  /** By column: where it last stood among the controls. Only a guess, which saves a search. */
  private readonly lastPlace: Uint8Array;
  /** The controls that have flipped the target an odd number of times. */
  private flips = 0;
  private angles = new Float64Array(8);
  private total = 0;
  private rotations = 0;
  /** The first gates, each a flip's bit or ROTATION, and their angles. */
  private readonly log = new Int32Array(SHORT + 1);
  private readonly loggedAngles = new Float64Array(SHORT + 1);
  private gates = 0;

  constructor(
    private readonly state: State,
    private readonly fuser: Fuser,
  ) {
    this.rotator = new Rotator(state);
    this.lastPlace = new Uint8Array(state.firstPhase);
  }

  /** Ends the open run, and opens one with this rotation. */
  start(axis: Op, angle: number, target: number): void {
    this.endRun();
    this.axis = axis;
    this.target = target;
    if (this.rotate(angle)) return;
    this.target = NO_TARGET;
    this.rotator.flush();
    this.fuser.apply(axis, angle, [target]);
  }

  /** Adds a rotation to the open run, if there is room. */
  rotate(angle: number): boolean {
    const total = this.total + Math.abs(angle);
    if (!(total <= MAX_TOTAL)) return false;
    const { flips, controls } = this;
    if (this.seen > controls.count) {
      if (1 << this.seen > PATTERNS_PER_ROTATION * this.rotations) return false;
      controls.count = this.seen;
      if (this.angles.length < 1 << this.seen) this.grow();
    }
    this.angles[flips & ~NEGATED] += flips & NEGATED ? -angle : angle;
    this.total = total;
    this.rotations++;
    if (this.gates <= SHORT) {
      this.loggedAngles[this.gates] = angle;
      this.log[this.gates++] = ROTATION;
    }
    return true;
  }

  /** Adds a flip of the target where both columns are 1, if there is room. `b` is ONE if either is. */
  flip(a: number, b: number): boolean {
    const { first, second } = this.controls;
    let control = MAX_CONTROLS;
    if (a !== ONE) {
      control = this.lastPlace[a];
      if (control >= this.seen || first[control] !== a || second[control] !== b) {
        for (control = 0; control < this.seen && (first[control] !== a || second[control] !== b);) control++;
        this.lastPlace[a] = control;
      }
      if (control === this.seen) {
        if (control === MAX_CONTROLS) return false;
        first[control] = a;
        second[this.seen++] = b;
      }
    }
    this.flips ^= 1 << control;
    if (this.gates <= SHORT) this.log[this.gates++] = control;
    return true;
  }

  /** Ends the open run, if there is one, and applies those that wait. */
  flush(): void {
    this.endRun();
    this.rotator.flush();
  }

  private endRun(): void {
    if (this.target === NO_TARGET) return;
    if (!this.applyFolded()) this.replay();
    this.angles.fill(0, 0, 1 << this.controls.count);
    this.target = NO_TARGET;
    this.controls.count = this.seen = this.flips = this.total = this.rotations = this.gates = 0;
  }

  /** A short run is left to the fuser if it may be part of a permutation, or would turn many rows. */
  private applyFolded(): boolean {
    const { state, rotator, target } = this;
    const { first, second, count } = this.controls;
    const short = this.gates <= SHORT;
    if (short && (count === 0 || this.isEighths())) return false;
    if (this.isHeld()) {
      if (short) return false;
      this.settle();
    }
    this.fuser.hasRotated = true;
    let { flips } = this;
    const folded = this.folder.fold(this.angles, 1 << count, this.total);
    if (folded.acts) {
      const controls = { first: first.slice(0, count), second: second.slice(0, count) };
      const selection = selectionOf(folded, controls);
      if (short && selectsMore(state, selection, Math.max(SMALL_TABLE, FEW * state.rows))) return false;
      // A flip by the one control that selects is part of the step.
      const joined = this.axis === Op.RY && selection.length === 1 && folded.ones !== 0 && flips === folded.ones;
      if (joined) flips = 0;
      const step = { first: controls.first, second: controls.second, turns: folded.turns, target, flips: joined };
      if (this.axis === Op.RY) rotator.turnPairs(step, selection);
      else rotator.turnPhases(step, selection);
    }
    if (flips !== 0) rotator.flush();
    for (let i = 0; i < this.seen; i++) if ((flips >>> i) & 1) state.columns.toffoli(first[i], second[i], target);
    if (flips & NEGATED) state.columns.toffoli(ONE, ONE, target);
    return true;
  }

  private settle(): void {
    const { first, second } = this.controls;
    this.rotator.flush();
    for (const wire of [this.target, ...first.slice(0, this.seen), ...second.slice(0, this.seen)])
      this.fuser.settle(wire);
  }

  private isHeld(): boolean {
    const { fuser } = this;
    const { first, second } = this.controls;
    for (let i = 0; i < this.seen; i++) if (fuser.holds(first[i]) || fuser.holds(second[i])) return true;
    return fuser.holds(this.target);
  }

  /** Whether every angle of a short run is a multiple of π/4. */
  private isEighths(): boolean {
    for (let i = 0; i < this.gates; i++) {
      if (this.log[i] === ROTATION && !Number.isInteger(this.loggedAngles[i] / (Math.PI / 4))) return false;
    }
    return true;
  }

  private replay(): void {
    this.rotator.flush();
    const { fuser, target, log } = this;
    const { first, second } = this.controls;
    for (let i = 0; i < this.gates; i++) {
      if (log[i] === ROTATION) fuser.apply(this.axis, this.loggedAngles[i], [target]);
      else if (log[i] === MAX_CONTROLS) fuser.flip(ONE, ONE, target);
      else fuser.flip(first[log[i]], second[log[i]], target);
    }
  }

  private grow(): void {
    const angles = new Float64Array(1 << this.seen);
    angles.set(this.angles);
    this.angles = angles;
  }
}

import type { BitTest } from '../circuits/sink.js';
import type { Fuser } from './fuser.js';
import type { State } from './state.js';

/** Tests that must all hold. */
export type Condition = readonly BitTest[];
export const ALWAYS: Condition = [];

/** How many gates in a row are controlled on a condition, before the branches that fail it are parked instead. */
const PATIENCE = 16;
/** Parking a branch costs about as much as controlling one gate on this many rows. */
const ROWS_PER_BRANCH = 200;
/** Besides its rows, controlling a gate costs about as much as so many more. */
const SPARE_ROWS = 2048;
/** With more branches none is the first to be parked, since each would take the memory of many rows. */
const MAX_BRANCHES = 2 ** 18;

/** Which rows of the table a gate under the current condition acts on. */
export const Reach = { All: 0, None: 1, Some: 2 } as const;
export type Reach = (typeof Reach)[keyof typeof Reach];

function areSame(x: Condition, y: Condition): boolean {
  return x.length === y.length && x.every(({ bit, value }, i) => bit === y[i].bit && value === y[i].value);
}

/**
 * Decides which branches are in the table. A long block under one condition runs with just the branches that it
 * concerns, as if it had none. The others stay parked after it, until a gate or a measurement needs them.
 * What the fuser holds back belongs to the table, and so is applied before any branch moves.
 */
export class Focus {
  private condition: Condition | undefined = ALWAYS;
  private reach: Reach = Reach.All;
  /** How many more gates are controlled on the condition. */
  private patience = 0;

  constructor(
    private readonly state: State,
    private readonly fuser: Fuser,
  ) {}

  /** Whether the last gate had this condition, and no bit has been written since. */
  isOn(condition: Condition): boolean {
    return condition === this.condition || (this.condition !== undefined && areSame(condition, this.condition));
  }

  /** Readies the table for a gate. No branch that passes the condition is parked afterwards. */
  on(condition: Condition): Reach {
    if (!this.isOn(condition)) {
      this.condition = condition;
      const { rows, branches } = this.state;
      const extra = Math.floor(ROWS_PER_BRANCH * Math.min(1, branches.count / (rows + SPARE_ROWS)));
      this.patience = branches.count > MAX_BRANCHES ? Infinity : PATIENCE + extra;
      this.reach = this.arrange(condition, this.state.parking.rows > 0);
    } else if (this.reach === Reach.Some && --this.patience === 0) {
      this.reach = this.arrange(condition, true);
    }
    return this.reach;
  }

  /** Whether the next gate under the same condition is one that would park branches. */
  get impatient(): boolean {
    return this.reach === Reach.Some && this.patience === 1;
  }

  /** Follows a change of bits or branches. */
  forget(): void {
    this.condition = undefined;
  }

  private arrange(condition: Condition, mayPark: boolean): Reach {
    const { state } = this;
    const { parking, found } = state;
    const returning = parking.rows > 0 ? parking.passing(state.branches, condition) : [];
    if (condition === ALWAYS) found.length = 0;
    else state.findFailing(condition);
    if (returning.length === 0) {
      if (found.length === 0) return Reach.All;
      if (found.length === state.rows) return Reach.None;
      if (!mayPark) return Reach.Some;
    }
    if (this.fuser.settleAll()) state.findFailing(condition);
    parking.add(state.takeFound());
    state.unpark(returning);
    return Reach.All;
  }
}

import { InputError } from '../circuits/errors.js';
import { probabilityAt } from './amplitudes.js';
import { NO_BIT } from './branches.js';
import type { Outcome } from './distribution.js';
import { PackedRows } from './packed.js';
import type { State } from './state.js';

interface Tally {
  readonly ones: readonly number[];
  probability: number;
}

/** Takes a branch out of the state at its first event, and keeps its bits and its probability. */
export class Events {
  private readonly isEvent: Uint8Array;
  private readonly retired = new Map<string, Tally>();
  private readonly packed: PackedRows;

  constructor(
    private readonly state: State,
    bits: readonly number[],
  ) {
    this.isEvent = new Uint8Array(state.branches.bits);
    this.packed = new PackedRows(state.rowWords);
    for (const bit of bits) {
      if (this.isEvent[bit] === undefined) {
        throw new InputError('events', `${bit} is not one of the ${this.isEvent.length} bits`, 'Number them from 0');
      }
      this.isEvent[bit] = 1;
    }
  }

  get outcomes(): Outcome[] {
    return [...this.retired.values()];
  }

  has(bit: number): boolean {
    return this.isEvent[bit] === 1;
  }

  /**
   * Retires the rows in `state.found`, which have just read an event.
   * @param lateBit a bit whose result is not on record but in the wire `lateWire`, or `NO_BIT`
   */
  retire(lateBit: number, lateWire: number): void {
    const { state } = this;
    const { amplitudes, branch, found } = state;
    if (found.length === 0) return;
    const { items: rows, length } = found;
    if (lateBit !== NO_BIT) state.readRows(found, this.packed);
    let outcome: Tally | undefined;
    for (let i = 0; i < length; i++) {
      const row = rows[i];
      if (lateBit !== NO_BIT) outcome = this.tallyOf(branch[row], lateBit, this.packed.bit(i, lateWire));
      else if (!outcome || branch[row] !== branch[rows[i - 1]]) outcome = this.tallyOf(branch[row], NO_BIT, 0);
      outcome.probability += probabilityAt(amplitudes, row);
    }
    state.removeRows(found);
  }

  private tallyOf(branch: number, lateBit: number, lateValue: number): Tally {
    const { state, retired } = this;
    let ones = state.branches.ones(branch);
    if (lateBit !== NO_BIT) {
      ones = ones.filter((bit) => bit !== lateBit);
      if (lateValue === 1) ones = [...ones, lateBit].sort((x, y) => x - y);
    }
    const key = ones.join();
    const outcome = retired.get(key) ?? { ones, probability: 0 };
    retired.set(key, outcome);
    return outcome;
  }
}

import { ONE } from './columns.js';
import type { Outcome } from './distribution.js';
import type { State } from './state.js';

/** For a bit whose 1 is an event, the last bit that is read with it, which may be itself. For any other bit, -1. */
export type EventEnd = (bit: number) => number;

/** Takes a branch out of the state once its first event has been read, and keeps its probability. */
export class Events {
  private readonly retired = new Map<string, { ones: number[]; probability: number }>();
  /** The ends of events that have not been measured yet. Nothing is retired while there is one. */
  private readonly awaited: number[] = [];
  /** The events and ends that have been measured since the last retirement, ascending. */
  private readonly read: number[] = [];

  /** @param marks a wire that is 1 in the rows that have had an event */
  constructor(
    private readonly state: State,
    private readonly endOf: EventEnd,
    private readonly marks: number,
  ) {}

  get outcomes(): Outcome[] {
    return [...this.retired.values()];
  }

  concerns(bit: number): boolean {
    return this.awaited.includes(bit) || this.endOf(bit) >= 0;
  }

  /** Follows the measurement of a wire into a bit that `concerns` it. */
  measured(wire: number, bit: number): void {
    const { awaited, read } = this;
    const end = this.endOf(bit);
    if (end >= 0) {
      this.mark(wire);
      if (!awaited.includes(end)) awaited.push(end);
    }
    if (awaited.includes(bit)) awaited.splice(awaited.indexOf(bit), 1);
    if (!read.includes(bit)) read.splice(read.findLastIndex((other) => other < bit) + 1, 0, bit);
    if (awaited.length > 0) return;
    this.retire();
    read.length = 0;
  }

  private mark(wire: number): void {
    const { state, marks } = this;
    state.columns.toffoli(wire, marks, state.firstScratch);
    state.columns.toffoli(wire, ONE, marks);
    state.columns.toffoli(state.firstScratch, ONE, marks);
    state.clear(state.firstScratch);
  }

  private retire(): void {
    const { state, retired } = this;
    const { re, im, branch, branches, found } = state;
    state.columns.findOnes(this.marks, found);
    if (found.length === 0) return;
    const rows = found.items.subarray(0, found.length);
    let outcome = { ones: [0], probability: 0 };
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      if (i === 0 || branch[row] !== branch[rows[i - 1]]) {
        const ones = this.read.filter((bit) => branches.value(branch[row], bit) === 1);
        const key = ones.join();
        retired.set(key, (outcome = retired.get(key) ?? { ones, probability: 0 }));
      }
      outcome.probability += re[row] * re[row] + im[row] * im[row];
    }
    state.removeRows(rows);
    state.clear(this.marks);
  }
}

import { GateCounter } from '../../circuits/counter.js';
import { Stage } from './size.js';

const MEASURES = ['statements', 'twoQubit', 'rotations', 'depth'] as const;

/** The most that one shot runs of a program with guarded blocks: every clause, and the largest readout. */
export type PathCounts = Readonly<Record<(typeof MEASURES)[number], number>>;

function countsOf(value: (measure: keyof PathCounts) => number): PathCounts {
  return Object.fromEntries(MEASURES.map((measure) => [measure, value(measure)])) as PathCounts;
}

/** Knows that the guarded blocks of the query stage are readouts, of which a shot runs one at most. */
export class PathCounter extends GateCounter {
  private reading = false;
  private start = countsOf(() => 0);
  private all = this.start;
  private largest = this.start;

  get path(): PathCounts {
    return countsOf((measure) => this[measure] - this.all[measure] + this.largest[measure]);
  }

  override section(id: number): void {
    super.section(id);
    this.reading = id === Stage.Query;
  }

  override guard(): void {
    super.guard();
    this.start = countsOf((measure) => this[measure]);
  }

  override endGuard(): void {
    if (this.reading) {
      const own = countsOf((measure) => this[measure] - this.start[measure]);
      this.all = countsOf((measure) => this.all[measure] + own[measure]);
      this.largest = countsOf((measure) => Math.max(this.largest[measure], own[measure]));
    }
    super.endGuard();
  }
}

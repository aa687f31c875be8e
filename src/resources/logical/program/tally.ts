/** What has been counted along one path through a program, or the most or the least along several. */
import { isDeepStrictEqual } from 'node:util';

export const TOTALS = ['statements', 'twoQubit', 'toffoli', 'tCount', 'rotations', 'measurements', 'guards'] as const;
export type Total = (typeof TOTALS)[number];

/** Each counts gates of one kind along chains of statements that share a wire, which is a qubit or a bit. */
export const Clock = { Depth: 0, Toffoli: 1, T: 2, Rotation: 3 } as const;
export type Clock = (typeof Clock)[keyof typeof Clock];
export const CLOCKS = Object.values(Clock);

export class Tally {
  readonly totals = Object.fromEntries(TOTALS.map((total) => [total, 0])) as Record<Total, number>;
  readonly gates = new Map<string, number>();
  /** By clock, the longest chain so far. */
  readonly depths = CLOCKS.map(() => 0);
  /** By clock, the time before which no wire is free. */
  private readonly floors = CLOCKS.map(() => 0);
  /** By wire and clock, when it is next free. */
  private times = new Float64Array(0);

  copy(): Tally {
    return new Tally().merge(this, Math.max);
  }

  /** In every figure that is reported. */
  equals(other: Tally): boolean {
    return isDeepStrictEqual([this.totals, this.gates, this.depths], [other.totals, other.gates, other.depths]);
  }

  statement(name: string): void {
    this.gates.set(name, (this.gates.get(name) ?? 0) + 1);
    this.totals.statements++;
  }

  /** The wires wait for each other, and then for so many ticks. */
  pass(clock: Clock, wires: readonly number[], ticks: number): void {
    let time = 0;
    for (const wire of wires) time = Math.max(time, this.timeAt(wire * CLOCKS.length + clock));
    time += ticks;
    for (const wire of wires) {
      this.reserve((wire + 1) * CLOCKS.length);
      this.times[wire * CLOCKS.length + clock] = time;
    }
    this.depths[clock] = Math.max(this.depths[clock], time);
  }

  /** Whatever comes next waits for all that came before. */
  fence(): void {
    for (const clock of CLOCKS) this.floors[clock] = this.depths[clock];
  }

  /** Takes the larger or the smaller of each figure. */
  merge(other: Tally, pick: (a: number, b: number) => number): this {
    const { totals, gates, depths, floors } = this;
    for (const total of TOTALS) totals[total] = pick(totals[total], other.totals[total]);
    for (const name of new Set([...gates.keys(), ...other.gates.keys()])) {
      gates.set(name, pick(gates.get(name) ?? 0, other.gates.get(name) ?? 0));
    }
    this.reserve(other.times.length);
    for (let at = 0; at < this.times.length; at++) this.times[at] = pick(this.timeAt(at), other.timeAt(at));
    for (const clock of CLOCKS) {
      depths[clock] = pick(depths[clock], other.depths[clock]);
      floors[clock] = pick(floors[clock], other.floors[clock]);
    }
    return this;
  }

  private timeAt(at: number): number {
    return Math.max(at < this.times.length ? this.times[at] : 0, this.floors[at % CLOCKS.length]);
  }

  private reserve(length: number): void {
    if (length <= this.times.length) return;
    const larger = new Float64Array(2 ** Math.ceil(Math.log2(length)));
    larger.set(this.times);
    this.times = larger;
  }
}

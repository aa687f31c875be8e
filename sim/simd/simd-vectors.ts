import { copy } from '../arrays.js';
import type { Sweep, Vectors } from '../multiplexer/vectors.js';
import type { Kernel } from './kernel.js';

const AMPLITUDE_BYTES = 16;
const CARRY_BYTES = 64;

/** Vectors in the kernel's memory, past the end of the table. A sweep's `turns`, `carries` and `outside` follow them. */
export class SimdVectors implements Vectors {
  private start = 0;
  private count = 0;
  private wires = 0;
  private patterns = 0;

  /** @param spare makes room for so many bytes, and gives their address */
  constructor(
    private readonly kernel: Kernel,
    private readonly spare: (bytes: number) => number,
  ) {}

  open(count: number, wires: number, patterns: number): Float64Array {
    this.count = count;
    this.wires = wires;
    this.patterns = patterns;
    this.start = this.spare(AMPLITUDE_BYTES * ((count << wires) + patterns) + CARRY_BYTES + 4 * count);
    return this.kernel.doubles.subarray(this.start / 8, this.start / 8 + 2 * (count << wires)).fill(0);
  }

  turn({ turns, outside, carries, step, flips }: Sweep): void {
    const { start, count, wires } = this;
    const { words, doubles, exports } = this.kernel;
    const turnsAt = start + AMPLITUDE_BYTES * (count << wires);
    const carriesAt = turnsAt + AMPLITUDE_BYTES * this.patterns;
    const outsideAt = carriesAt + CARRY_BYTES;
    doubles.set(turns, turnsAt / 8);
    copy(carries, 0, words, carriesAt / 4, wires);
    copy(outside, 0, words, outsideAt / 4, count);
    const apart = AMPLITUDE_BYTES * step;
    exports.turn(start, turnsAt, carriesAt, outsideAt, count, 1 << (wires - 1), apart, flips ? apart : 0);
  }
}

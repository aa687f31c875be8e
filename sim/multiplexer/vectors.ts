import { lowestBit, withRoom } from '../arrays.js';
import { CANCELLED } from '../limits.js';

export const NEGLIGIBLE = CANCELLED ** 2;

/** One multiplexed RY, on every pair of amplitudes of some dense vectors. */
export interface Sweep {
  /** See `Folded`. */
  readonly turns: Float64Array;
  /** By vector: the pattern of its first pair. */
  readonly outside: Int32Array;
  /** How the pattern changes on the way to a pair, by the lowest bit that is set in the pair's number. */
  readonly carries: Int32Array;
  /** The distance between the amplitudes of a pair. */
  readonly step: number;
  /** Whether they then change places. */
  readonly flips: boolean;
}

/** Dense vectors of complex numbers, one after another. */
export interface Vectors {
  /**
   * Gives one or more vectors of zeros, with real and imaginary parts interleaved. They last until the table is used.
   * @param patterns the most that any sweep will have
   */
  open(count: number, wires: number, patterns: number): Float64Array;
  turn(sweep: Sweep): void;
}

/** The fallback, and the oracle of the SIMD kernel. */
export class PlainVectors implements Vectors {
  private values = new Float64Array(8);
  private count = 0;
  private size = 0;

  open(count: number, wires: number): Float64Array {
    this.count = count;
    this.size = 1 << wires;
    return (this.values = withRoom(this.values, 2 * count * this.size)).fill(0, 0, 2 * count * this.size);
  }

  turn({ turns, outside, carries, step, flips }: Sweep): void {
    const { values, count, size } = this;
    const swap = flips ? 2 * step : 0;
    for (let vector = 0; vector < count; vector++) {
      let pattern = outside[vector];
      for (let local = 0, pair = 0; local < size; local = (local + 1 + step) & ~step) {
        const cos = turns[2 * pattern];
        const sin = turns[2 * pattern + 1];
        const low = 2 * (vector * size + local);
        const high = low + 2 * step;
        const x0 = values[low];
        const y0 = values[low + 1];
        const x1 = values[high];
        const y1 = values[high + 1];
        // A sum is rounding error only beside its own terms, so a tiny angle keeps the tiny amplitude that it makes.
        const zero = NEGLIGIBLE * (x0 * x0 + y0 * y0);
        let re = cos * x0 - sin * x1;
        let im = cos * y0 - sin * y1;
        if (re * re + im * im <= cos * cos * zero) re = im = 0;
        values[low + swap] = re;
        values[low + swap + 1] = im;
        re = sin * x0 + cos * x1;
        im = sin * y0 + cos * y1;
        if (re * re + im * im <= sin * sin * zero) re = im = 0;
        values[high - swap] = re;
        values[high - swap + 1] = im;
        pattern ^= carries[lowestBit(++pair)];
      }
    }
  }
}

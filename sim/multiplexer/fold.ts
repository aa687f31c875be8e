/** What a run of rotations comes to, for each pattern of its controls. Control i is bit i of a pattern. */
export interface Folded {
  /** The cosine and the sine of half of each pattern's angle. */
  readonly turns: Float64Array;
  /** Whether some pattern is turned at all. */
  readonly acts: boolean;
  /** The controls that are 1, and those that are 0, in every pattern that is turned. */
  readonly ones: number;
  readonly zeros: number;
}

interface Entry extends Folded {
  /** What it was made from. */
  readonly angles: Float64Array;
  readonly total: number;
}

/** Adding up a run's angles leaves an error of less than this share of their sizes. */
const ROUNDING = 2 ** -50;
/** A larger angle is never taken for rounding error. */
const MOST_ROUNDING = 1e-13;
/** The remembered runs are dropped when they come to this many patterns. */
const CACHE_PATTERNS = 2 ** 15;
/** Entries are cut from arrays of up to this many numbers, since making an array costs as much as filling a small one. */
const SLAB = 2 ** 13;
/** The cosine and the sine of each multiple of π/2. */
const QUARTERS = Float64Array.of(1, 0, 0, 1, -1, 0, 0, -1);
/** π in two parts. The first has 24 bits, so that its multiples are exact. */
const PI_HEAD = Math.fround(Math.PI);
const PI_TAIL = -8.742278000372485e-8;

/** Folds runs, and remembers those of one program. An entry depends only on what is compared, so that changes no result. */
export class Folder {
  /** By a hash of the angles. */
  private readonly remembered = new Map<number, Entry>();
  private patterns = 0;
  private slab = new Float64Array(0);
  private slabUsed = 0;

  /**
   * A rotation between flips of its target changes sign with the parity of the controls that have flipped it so far. So
   * the angle of each pattern is the Walsh-Hadamard transform of the angles of each parity.
   * @param angles by the set of controls whose parity it is, in the first `size` places. They are spoilt.
   * @param total the sum of the sizes of the run's angles
   */
  fold(angles: Float64Array, size: number, total: number): Folded {
    const { remembered } = this;
    const hash = ((total + angles[0] * Math.SQRT2 + angles[size >> 1] * Math.E + size) * 2 ** 30) & 0x3fffffff;
    const known = remembered.get(hash);
    if (known?.total === total && known.angles.length === size) {
      let same = 0;
      while (same < size && known.angles[same] === angles[same]) same++;
      if (same === size) return known;
    }
    if ((this.patterns += size + 16) > CACHE_PATTERNS) {
      remembered.clear();
      this.patterns = 0;
    }
    const kept = this.cut(size);
    for (let i = 0; i < size; i++) kept[i] = angles[i];
    transform(angles, size);
    const entry = entryOf(angles, this.cut(2 * size), kept, total);
    remembered.set(hash, entry);
    return entry;
  }

  private cut(length: number): Float64Array {
    if (this.slabUsed + length > this.slab.length) {
      this.slab = new Float64Array(Math.max(Math.min(SLAB, 4 * this.slab.length), 3 * length));
      this.slabUsed = 0;
    }
    return this.slab.subarray(this.slabUsed, (this.slabUsed += length));
  }
}

/** The Walsh-Hadamard transform, two rounds at a time. */
function transform(values: Float64Array, size: number): void {
  let step = 1;
  for (; 4 * step <= size; step *= 4) {
    for (let at = 0; at < size; at = (at + 1 + 3 * step) & ~(3 * step)) {
      const a = values[at] + values[at + step];
      const b = values[at] - values[at + step];
      const c = values[at + 2 * step] + values[at + 3 * step];
      const d = values[at + 2 * step] - values[at + 3 * step];
      values[at] = a + c;
      values[at + step] = b + d;
      values[at + 2 * step] = a - c;
      values[at + 3 * step] = b - d;
    }
  }
  for (let at = 0; at + step < size; at++) {
    const difference = values[at] - values[at + step];
    values[at] += values[at + step];
    values[at + step] = difference;
  }
}

function entryOf(sums: Float64Array, turns: Float64Array, angles: Float64Array, total: number): Entry {
  const size = angles.length;
  // An angle that was meant to be a multiple of π would otherwise leave a faint copy of each row that it turns.
  const tolerance = Math.min(ROUNDING * total, MOST_ROUNDING);
  let acts = false;
  let ones = size - 1;
  let zeros = size - 1;
  for (let pattern = 0; pattern < size; pattern++) {
    const halves = Math.floor(sums[pattern] * (1 / Math.PI) + 0.5);
    const rest = sums[pattern] - halves * PI_HEAD - halves * PI_TAIL;
    const exact = Math.abs(rest) <= tolerance;
    const cos = exact ? 1 : cosine(rest / 2);
    const sin = exact ? 0 : sine(rest / 2);
    const at = 2 * (halves & 3);
    turns[2 * pattern] = cos * QUARTERS[at] - sin * QUARTERS[at + 1];
    turns[2 * pattern + 1] = cos * QUARTERS[at + 1] + sin * QUARTERS[at];
    if (exact && at === 0) continue;
    acts = true;
    ones &= pattern;
    zeros &= ~pattern;
  }
  return { turns, acts, ones, zeros, angles, total };
}

// Taylor series, which are good to the last bit up to π/4. The engine's own functions are calls out of compiled code.

function cosine(x: number): number {
  const y = x * x;
  const tail = 1 / 3628800 - y * (1 / 479001600 - y * (1 / 87178291200 - y * (1 / 20922789888000)));
  return 1 - y * (1 / 2 - y * (1 / 24 - y * (1 / 720 - y * (1 / 40320 - y * tail))));
}

function sine(x: number): number {
  const y = x * x;
  const tail = 1 / 39916800 - y * (1 / 6227020800 - y * (1 / 1307674368000 - y * (1 / 355687428096000)));
  return x - x * y * (1 / 6 - y * (1 / 120 - y * (1 / 5040 - y * (1 / 362880 - y * tail))));
}

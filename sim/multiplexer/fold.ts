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

/** Its `turns` are followed by the angles that it was made from. */
interface Entry extends Folded {
  readonly total: number;
}

/** Adding up a run's angles leaves an error of less than this share of their sizes. */
const ROUNDING = 2 ** -50;
/** A larger angle is never taken for rounding error. */
const MOST_ROUNDING = 1e-13;
/** The remembered runs are dropped when they come to this many patterns. */
const CACHE_PATTERNS = 2 ** 17;
/** Entries are cut from arrays of this many numbers, since making an array costs as much as filling a small one. */
const SLAB = 2 ** 13;
const HALF_TURNS = [1, 0, 0, 1, -1, 0, 0, -1];

/** By a hash of the angles. An entry depends only on what is compared, so the cache never changes a result. */
const remembered = new Map<number, Entry>();
let patterns = 0;
let slab = new Float64Array(0);
let slabUsed = 0;

/**
 * A rotation between flips of its target changes sign with the parity of the controls that have flipped it so far. So
 * the angle of each pattern is the Walsh-Hadamard transform of the angles of each parity.
 * @param angles by the set of controls whose parity it is, in the first `size` places
 * @param total the sum of the sizes of the run's angles
 */
export function fold(angles: Float64Array, size: number, total: number): Folded {
  let sum = total;
  for (let i = 0; i < size; i++) sum += angles[i] * (i + Math.SQRT2);
  const hash = (sum * 2 ** 30) & 0x3fffffff;
  const known = remembered.get(hash);
  if (known?.total === total && known.turns.length === 3 * size) {
    let same = 0;
    while (same < size && known.turns[2 * size + same] === angles[same]) same++;
    if (same === size) return known;
  }
  if ((patterns += size + 16) > CACHE_PATTERNS) {
    remembered.clear();
    patterns = 0;
  }
  const entry = newEntry(angles, size, total);
  remembered.set(hash, entry);
  return entry;
}

function newEntry(source: Float64Array, size: number, total: number): Entry {
  if (slabUsed + 3 * size > slab.length) [slab, slabUsed] = [new Float64Array(Math.max(SLAB, 3 * size)), 0];
  const turns = slab.subarray(slabUsed, (slabUsed += 3 * size));
  for (let i = 0; i < size; i++) turns[2 * i] = turns[2 * size + i] = source[i];
  for (let step = 2; step < 2 * size; step *= 2) {
    for (let low = 0; low < 2 * size; low = (low + 2 + step) & ~step) {
      const difference = turns[low] - turns[low + step];
      turns[low] += turns[low + step];
      turns[low + step] = difference;
    }
  }

  // An angle that was meant to be a multiple of π would otherwise leave a faint copy of each row that it turns.
  const tolerance = Math.min(ROUNDING * total, MOST_ROUNDING);
  let [acts, ones, zeros] = [false, size - 1, size - 1];
  for (let pattern = 0; pattern < size; pattern++) {
    const angle = turns[2 * pattern];
    const halves = Math.floor(angle * (1 / Math.PI) + 0.5);
    const exact = Math.abs(angle - halves * Math.PI) <= tolerance;
    turns[2 * pattern] = exact ? HALF_TURNS[2 * (halves & 3)] : Math.cos(angle / 2);
    turns[2 * pattern + 1] = exact ? HALF_TURNS[2 * (halves & 3) + 1] : Math.sin(angle / 2);
    if (exact && (halves & 3) === 0) continue;
    acts = true;
    ones &= pattern;
    zeros &= ~pattern;
  }
  return { turns, acts, ones, zeros, total };
}

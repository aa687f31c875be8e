/** Finds the inequalities that a point violates most. A place is a literal's own bucket, or its own knot. */
import type { Problem } from '../../formula/index.js';

/** The numbers that the atoms of one length are made of. */
export interface Atoms {
  readonly problem: Problem;
  readonly length: number;
  readonly ratio: number;
  /** By truth and place: all that one literal adds to an atom by itself, with its share of the constant. */
  readonly own: readonly Float64Array[];
  /** By profile and place: x. */
  readonly leans: readonly Float64Array[];
  /** By profile: its weight times its pair coefficient. */
  readonly pairs: readonly number[];
}

/** `truths` are the literals' values under the optimal assignment. */
export interface Atom {
  readonly places: number[];
  readonly truths: number[];
}

export function isSatisfied(problem: Problem, truths: readonly number[]): boolean {
  return problem === 'or' ? truths.includes(1) : !truths.includes(0);
}

/**
 * For each first literal, the worst atom if its slack is below `threshold`. Beyond length 2 the search keeps every
 * pair coefficient at 0 or below, so a worst atom repeats its second literal.
 */
export function worstAtoms({ problem, length, ratio, own, leans, pairs }: Atoms, threshold: number): Atom[] {
  const count = own[0].length;
  const rest = length - 1;
  const coupling = (a: number, b: number): number => {
    let sum = 0;
    for (let profile = 0; profile < pairs.length; profile++)
      sum += pairs[profile] * leans[profile][a] * leans[profile][b];
    return sum;
  };
  const others = own.map((values) =>
    values.map((value, place) => rest * value + ((rest * (rest - 1)) / 2) * coupling(place, place)),
  );
  const found: Atom[] = [];
  const slack = (first: number, firstTruth: number, other: number, otherTruth: number): number =>
    own[firstTruth][first] +
    others[otherTruth][other] +
    rest * coupling(first, other) -
    (problem === 'or' ? firstTruth : otherTruth) * ratio;
  const consider = (first: number, firstTruth: number, other: number, otherTruth: number): void => {
    if (slack(first, firstTruth, other, otherTruth) >= threshold) return;
    found.push({
      places: [first, ...Array<number>(rest).fill(other)],
      truths: [firstTruth, ...Array<number>(rest).fill(otherTruth)],
    });
  };
  for (let place = 0; place < count; place++) {
    for (const truth of [0, 1]) {
      // Among literals of one truth, a negative pair coefficient is worst on the diagonal, and an AND's is positive.
      const apart = problem === 'and' && length > 1;
      const partner = apart ? leastIndex(count, (other) => slack(place, truth, other, truth)) : place;
      consider(place, truth, partner, truth);
    }
    if (length === 1) continue;
    const worstFalse = leastIndex(count, (other) => slack(place, 1, other, 0));
    const worstTrue = leastIndex(count, (first) => slack(first, 1, place, 0));
    consider(place, 1, worstFalse, 0);
    consider(worstTrue, 1, place, 0);
  }
  return found;
}

/** The places of the worst upper constraints with a slack below `threshold`. Only length 3 has a pair term. */
export function worstUppers(
  lean: Float64Array,
  endpoint: Float64Array,
  pair: number,
  length: number,
  threshold: number,
): number[][] {
  return length === 3
    ? ternaryExcesses(lean, endpoint, pair, threshold)
    : diagonalExcesses(lean, endpoint, length, threshold);
}

function leastIndex(count: number, value: (index: number) => number): number {
  let [least, where] = [Infinity, 0];
  for (let index = 0; index < count; index++) {
    const candidate = value(index);
    if (candidate < least) {
      least = candidate;
      where = index;
    }
  }
  return where;
}

/** For each place, the worst triple that holds it. */
function ternaryExcesses(lean: Float64Array, endpoint: Float64Array, pair: number, threshold: number): number[][] {
  const least = new Float64Array(lean.length).fill(threshold);
  const worst = new Map<number, number[]>();
  for (let a = 0; a < lean.length; a++) {
    for (let b = a; b < lean.length; b++) {
      const bothFail = (0.5 - lean[a]) * (0.5 - lean[b]);
      const offset = 1 - bothFail / 2 - endpoint[a] - endpoint[b] - pair * lean[a] * lean[b];
      const slope = bothFail - pair * (lean[a] + lean[b]);
      for (let c = b; c < lean.length; c++) {
        const slack = offset + slope * lean[c] - endpoint[c];
        if (slack >= threshold || (slack >= least[a] && slack >= least[b] && slack >= least[c])) continue;
        const triple = [a, b, c];
        for (const place of triple) {
          if (slack >= least[place]) continue;
          least[place] = slack;
          worst.set(place, triple);
        }
      }
    }
  }
  return [...worst.values()];
}

/** Without a pair term, a worst clause has all its literals in one place. */
function diagonalExcesses(lean: Float64Array, endpoint: Float64Array, length: number, threshold: number): number[][] {
  return [...lean.keys()]
    .filter((place) => 1 - (0.5 - lean[place]) ** length - length * endpoint[place] < threshold)
    .map((place) => Array<number>(length).fill(place));
}

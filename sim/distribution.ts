import { InputError } from '../circuits/errors.js';
import type { OutputValue } from '../circuits/reader/index.js';
import { type Register, width } from '../circuits/sink.js';
import { probabilityAt } from './amplitudes.js';
import { refuse, SIMULATOR_LIMITS } from './limits.js';
import { multinomial, type Random } from './random.js';
import type { State } from './state.js';

export interface Outcome {
  /** The bits that are 1, ascending, numbered through the bit registers in order. */
  readonly ones: readonly number[];
  readonly probability: number;
}

export interface Distribution {
  readonly bits: readonly Register[];
  /** Every outcome that can occur, in dictionary order of `ones`. */
  readonly outcomes: readonly Outcome[];
  /** Where the program declares `output` variables: each set of values that they can have, the likeliest first. */
  readonly outputs?: readonly {
    readonly values: Readonly<Record<string, OutputValue>>;
    readonly probability: number;
  }[];
}

/** Sums with Neumaier's compensation: a plain sum of millions of equal terms is off by more than 1e-12. */
class Sums {
  private readonly parts: Float64Array;

  constructor(count: number) {
    this.parts = new Float64Array(2 * count);
  }

  add(index: number, term: number): void {
    const before = this.parts[2 * index];
    const after = before + term;
    this.parts[2 * index] = after;
    this.parts[2 * index + 1] += before >= term ? before - after + term : term - after + before;
  }

  get(index: number): number {
    return this.parts[2 * index] + this.parts[2 * index + 1];
  }
}

export function inDictionaryOrder({ ones: x }: Outcome, { ones: y }: Outcome): number {
  for (let i = 0; i < x.length && i < y.length; i++) if (x[i] !== y[i]) return x[i] - y[i];
  return x.length - y.length;
}

/** Most rows are like the one before. Comparing them as integers is quick even before the engine has compiled this. */
function addRows({ amplitudes, branch, rows }: State, place: Int32Array, sums: Sums): void {
  const words = new Int32Array(amplitudes.buffer);
  for (let row = 0, end = 0; row < rows; row = end) {
    const b = branch[row];
    const x0 = words[4 * row];
    const x1 = words[4 * row + 1];
    const y0 = words[4 * row + 2];
    const y1 = words[4 * row + 3];
    for (let at = 4 * ++end; end < rows && branch[end] === b; end++, at += 4) {
      if (words[at] !== x0 || words[at + 1] !== x1 || words[at + 2] !== y0 || words[at + 3] !== y1) break;
    }
    const probability = probabilityAt(amplitudes, row);
    // Multiples by powers of two are exact.
    for (let left = end - row; left !== 0; left &= left - 1) sums.add(place[b], (left & -left) * probability);
  }
}

/** @param retired the outcomes of branches that have left the state */
export function outcomesOf(state: State, retired: readonly Outcome[]): Outcome[] {
  const { tree, place } = state.branches.visible();
  const sums = new Sums(tree.count);
  addRows(state, place, sums);

  const total = new Sums(1);
  for (const { probability } of retired) total.add(0, probability);
  let count = retired.length;
  for (let b = 0; b < tree.count; b++) {
    total.add(0, sums.get(b));
    if (sums.get(b) > 0) count++;
  }
  const remedy = 'Measure fewer qubits';
  if (count > SIMULATOR_LIMITS.outcomes) {
    refuse(`there are ${count} distinct outcomes, and the limit is ${SIMULATOR_LIMITS.outcomes}`, remedy);
  }
  // Dividing by the total takes out the rounding of 1/√2, and must not be left to hide anything larger.
  if (!(Math.abs(total.get(0) - 1) < 1e-8)) throw new Error(`the probabilities sum to ${total.get(0)}`);

  const outcomes: Outcome[] = retired.map(({ ones, probability }) => ({
    ones,
    probability: probability / total.get(0),
  }));
  let listed = 0;
  for (let b = 0; b < tree.count; b++) {
    if (sums.get(b) === 0) continue;
    const ones = tree.ones(b);
    if ((listed += ones.length) > SIMULATOR_LIMITS.ones) {
      refuse(`the ${count} distinct outcomes hold more than ${SIMULATOR_LIMITS.ones} ones`, remedy);
    }
    outcomes.push({ ones, probability: sums.get(b) / total.get(0) });
  }
  return outcomes.sort(inDictionaryOrder);
}

export function checkShots(shots: number): void {
  if (Number.isSafeInteger(shots) && shots >= 0) return;
  throw new InputError('shots', `${shots} is not a whole number from 0 to 2^53 - 1`, 'Give one that is');
}

export function checkCountSize(distinct: number, bits: number): void {
  if (distinct * bits <= SIMULATOR_LIMITS.countCharacters) return;
  throw new InputError(
    'shots',
    `${distinct} distinct results of ${bits} bits pass the limit of ${SIMULATOR_LIMITS.countCharacters} characters`,
    'Ask for fewer shots',
  );
}

/** Counts whose keys are spelled out only as they are read. */
export interface DrawnCounts extends Iterable<readonly [bits: string, count: number]> {
  readonly distinct: number;
}

/** What `sampleCounts` draws, in memory that does not grow with the number of bits. */
export function drawCounts(distribution: Distribution, shots: number, random: Random): DrawnCounts {
  checkShots(shots);
  const outcomes = distribution?.outcomes;
  if (outcomes === undefined) {
    throw new InputError('sampleCounts: distribution', 'it has no outcomes', 'Pass what `simulate` returns');
  }
  if (typeof random !== 'function') {
    throw new InputError('sampleCounts: random', 'it is not a function', 'Pass what `seededRandom` returns');
  }
  const probabilities = outcomes.map(({ probability }) => probability);
  // The last outcome takes every shot that is left, whatever the rounding of the others.
  const drawn = multinomial(shots, probabilities.fill(1, -1), random);

  return {
    distinct: drawn.reduce((sum, count) => sum + Math.sign(count), 0),
    *[Symbol.iterator]() {
      const key = Buffer.alloc(width(distribution.bits), '0');
      for (const [i, { ones }] of outcomes.entries()) {
        if (drawn[i] === 0) continue;
        for (const bit of ones) key[bit]++;
        yield [key.toString('latin1'), drawn[i]];
        for (const bit of ones) key[bit]--;
      }
    },
  };
}

export function countsTable(drawn: DrawnCounts, bits: readonly Register[]): Record<string, number> {
  checkCountSize(drawn.distinct, width(bits));
  const counts = emptyCounts();
  for (const entry of drawn) counts[entry[0]] = entry[1];
  return counts;
}

/** A plain object that the engine stores as a hash table from the start. A literal would change shape with every key. */
export function emptyCounts(): Record<string, number> {
  return Object.setPrototypeOf(Object.create(null), Object.prototype) as Record<string, number>;
}

/**
 * Draws shots, at a cost that does not grow with their number.
 * Keys are bit strings with bit 0 leftmost and the registers joined in the order of their declaration.
 */
export function sampleCounts(distribution: Distribution, shots: number, random: Random): Record<string, number> {
  return countsTable(drawCounts(distribution, shots, random), distribution.bits);
}

import type { BitTest } from '../circuits/sink.js';
import { withRoom } from './arrays.js';
import { refuse, SIMULATOR_LIMITS } from './limits.js';

/** The bit of a measurement whose result nobody keeps, such as the one inside a reset. */
export const NO_BIT = -1;

/**
 * The tree of measurement results. A branch is its parent with one more result of 1, so a result of 0 costs nothing.
 * Rows on different branches never interfere. Branch 0 has seen only zeros, and branches are numbered in the order
 * of their measurements.
 */
export class Branches {
  count = 1;
  private parent = new Int32Array(16);
  /** The measurement, numbered from 1, that gave the branch its last 1, and the bit which that went to. */
  private measurement = new Int32Array(16);
  private bit = new Int32Array(16);
  private lastChild = new Int32Array(16);
  /** For the branches below `linked`: an ancestor, chosen so that any other is a logarithmic number of steps away. */
  private jump = new Int32Array(16);
  private depth = new Int32Array(16);
  private linked = 1;
  private lastFailed = 0;
  private currentMeasurement = 0;
  private currentBit = NO_BIT;

  /** @param latest for each bit, the measurement that last wrote it, or 0 */
  constructor(private readonly latest: Int32Array) {}

  /** Starts a measurement, and tells whether it erases or hides a result. */
  measure(bit: number): boolean {
    this.currentMeasurement++;
    this.currentBit = bit;
    if (bit === NO_BIT) return true;
    const overwrites = this.latest[bit] !== 0;
    this.latest[bit] = this.currentMeasurement;
    return overwrites;
  }

  /** Where the rows of a branch go if the current measurement gives 1. */
  child(branch: number): number {
    const known = this.lastChild[branch];
    // After `prune` that number may have gone to another branch's child.
    if (known !== 0 && this.measurement[known] === this.currentMeasurement && this.parent[known] === branch)
      return known;
    const child = this.newChild(branch);
    this.lastChild[branch] = child;
    return child;
  }

  /** Puts each of the listed rows on the child of its branch. */
  moveToChildren(branch: Int32Array, rows: Int32Array, count: number): void {
    for (let i = 0; i < count;) i = replaceRun(branch, rows, i, count, this.child(branch[rows[i]]));
  }

  /** Like `child`, but distinct from every other. */
  newChild(branch: number): number {
    if (this.count === this.parent.length) this.grow();
    this.parent[this.count] = branch;
    this.measurement[this.count] = this.currentMeasurement;
    this.bit[this.count] = this.currentBit;
    return this.count++;
  }

  get bits(): number {
    return this.latest.length;
  }

  parentOf(branch: number): number {
    return this.parent[branch];
  }

  /** Whether all the tests hold on a branch. */
  passes(branch: number, tests: readonly BitTest[]): boolean {
    // Branches that are asked about in turn mostly fail the same test, so the last to fail comes first.
    for (let left = tests.length, i = this.lastFailed; left > 0; left--, i++) {
      if (i >= tests.length) i = 0;
      if (this.valueOf(branch, tests[i].bit) === tests[i].value) continue;
      this.lastFailed = i;
      return false;
    }
    return true;
  }

  /**
   * Of the branches from `first` on, keeps those that are wanted and their ancestors.
   * @returns the new number of each of them, or -1
   */
  prune(first: number, wanted: (branch: number) => boolean): Int32Array {
    const { parent, measurement, bit, count } = this;
    const places = new Int32Array(count - first).fill(-1);
    for (let b = count - 1; b >= first; b--) {
      if (places[b - first] < 0 && !wanted(b)) continue;
      places[b - first] = 0;
      if (parent[b] >= first) places[parent[b] - first] = 0;
    }
    this.count = first;
    this.linked = Math.min(this.linked, first);
    for (let b = first; b < count; b++) {
      if (places[b - first] < 0) continue;
      const place = (places[b - first] = this.count++);
      parent[place] = parent[b] < first ? parent[b] : places[parent[b] - first];
      measurement[place] = measurement[b];
      bit[place] = bit[b];
    }
    return places;
  }

  /** Forgets every branch, and makes a distinct one for each of these lists of the bits that are 1. */
  replant(lists: readonly (readonly number[])[]): number[] {
    this.count = this.linked = 1;
    const numbers = lists.map(() => 0);
    const holders = new Map<number, number[]>();
    lists.forEach((ones, i) => ones.forEach((bit) => holders.get(bit)?.push(i) ?? holders.set(bit, [i])));
    for (const bit of [...holders.keys()].sort((x, y) => x - y)) {
      this.measure(bit);
      for (const i of holders.get(bit)!) numbers[i] = this.child(numbers[i]);
    }
    if (lists.length === 1) return numbers;
    this.measure(NO_BIT);
    return numbers.map((branch) => this.newChild(branch));
  }

  /**
   * The tree of only those results that a bit still holds, and each branch's place in it.
   * Two branches share a place exactly when all their bits agree.
   */
  visible(): { tree: Branches; place: Int32Array } {
    const tree = new Branches(this.latest);
    const place = new Int32Array(this.count);
    for (let b = 1; b < this.count; b++) {
      place[b] = place[this.parent[b]];
      if (!this.isVisible(b)) continue;
      tree.currentMeasurement = this.measurement[b];
      tree.currentBit = this.bit[b];
      place[b] = tree.child(place[b]);
    }
    tree.currentMeasurement = this.currentMeasurement;
    return { tree, place };
  }

  /** The bits that are 1 on a branch, ascending. */
  ones(branch: number): number[] {
    const ones: number[] = [];
    let descending = true;
    for (let b = branch; b !== 0; b = this.parent[b]) {
      if (!this.isVisible(b)) continue;
      descending &&= ones.length === 0 || this.bit[b] < ones[ones.length - 1];
      ones.push(this.bit[b]);
    }
    return descending ? ones.reverse() : ones.sort((x, y) => x - y);
  }

  private valueOf(branch: number, bit: number): number {
    const { measurement, parent } = this;
    const latest = this.latest[bit];
    if (latest === 0) return 0;
    if (measurement[branch] > latest && branch >= this.linked) this.link();
    const { jump } = this;
    while (measurement[branch] > latest) branch = measurement[jump[branch]] > latest ? jump[branch] : parent[branch];
    return Number(measurement[branch] === latest);
  }

  /** Myers's skew-binary rule: two equal jumps in a row are joined into one. */
  private link(): void {
    const jump = (this.jump = withRoom(this.jump, this.count));
    const depth = (this.depth = withRoom(this.depth, this.count));
    for (let b = this.linked; b < this.count; b++) {
      const parent = this.parent[b];
      const next = jump[parent];
      depth[b] = depth[parent] + 1;
      jump[b] = depth[parent] - depth[next] === depth[next] - depth[jump[next]] ? jump[next] : parent;
    }
    this.linked = this.count;
  }

  /** Whether a bit still holds the branch's last result. */
  private isVisible(branch: number): boolean {
    return this.bit[branch] !== NO_BIT && this.latest[this.bit[branch]] === this.measurement[branch];
  }

  private grow(): void {
    if (this.count >= SIMULATOR_LIMITS.results) {
      refuse(`the branches hold more than ${SIMULATOR_LIMITS.results} measurement results`, 'Measure fewer qubits');
    }
    this.parent = withRoom(this.parent, this.count + 1);
    this.measurement = withRoom(this.measurement, this.count + 1);
    this.bit = withRoom(this.bit, this.count + 1);
    this.lastChild = withRoom(this.lastChild, this.count + 1);
  }
}

/** Gives a new branch to the listed rows from `start` on, as far as they have the same one, and tells how far that is. */
function replaceRun(branch: Int32Array, rows: Int32Array, start: number, count: number, by: number): number {
  const old = branch[rows[start]];
  let i = start;
  while (i < count && branch[rows[i]] === old) branch[rows[i++]] = by;
  return i;
}

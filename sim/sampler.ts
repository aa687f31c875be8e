import { probabilityAt, scaleAt } from './amplitudes.js';
import { withRoom } from './arrays.js';
import { ONE } from './columns.js';
import { checkCountSize } from './distribution.js';
import { type Reading, ShotCounts } from './last-shots.js';
import { SIMULATOR_LIMITS } from './limits.js';
import { binomialSource, seededRandom } from './random.js';
import type { State } from './state.js';

/** A smaller table is simulated exactly, however many branches it has. */
const SMALL_TABLE = 2 ** 13;
/** With few shots, that holds only of a table with these rows and so many more for each shot. */
const TINY_TABLE = 256;
const ROWS_PER_SHOT = 8;
/** Branching is out of hand once the table has this many times the rows that any one branch has had. */
const BLOW_UP = 8;
/** Shots are drawn again once measurements have moved this share of the rows to new branches. */
const STALE = 1 / 4;
/** One gate can multiply the rows many times over, so branches are put off at this share of the most rows. */
const CROWDED = 1 / 64;
/** No gate multiplies parked rows, so they count for less. */
const loadOf = ({ rows, parking }: State): number => rows + parking.rows / 8;

/**
 * Goes over from the whole distribution to shots, when the branches get too many.
 *
 * Each branch then carries a number of shots. Now and then it shares them out among the branches that it has become,
 * by their probabilities, and those that get none are dropped. So shots that agree so far share their rows.
 *
 * If the branches that have shots still do not fit, half are put off. A later pass over the program draws the same
 * numbers up to that point, and takes the other half. Drawing those shots afresh would favour small states.
 */
export class Sampler {
  private readonly tally = new ShotCounts();
  /** By bit string, over all passes. */
  readonly counts = this.tally.counts;
  /** Whether this pass has gone over to shots. */
  active = false;
  /** Whether the program can be run again. */
  repeatable = true;
  /** Whether branches leave and come back by a `Transfer`. Then none can be put off. */
  detached = false;

  /** The rows at which to inspect the table again; and the load, which also grows when branches come back. */
  private inspectAt = 0;
  private loadAt = Infinity;
  /** Which half this pass takes each time, and how many times it has come to that. */
  private readonly halves: number[] = [];
  private depth = 0;
  private binomial: (trials: number, probability: number) => number;
  private widest = 0;
  private moved = 0;
  /** The branches below this number were there at the last draw. */
  private known = 1;
  // By branch. `weights` and `sizes` are 0 between calls.
  private shotsOf = new Float64Array(16);
  private weights = new Float64Array(16);
  private sizes = new Int32Array(16);

  constructor(
    private readonly shots: number,
    private readonly seed: number | string,
  ) {
    this.binomial = this.newStream();
  }

  /** Whether some shots have been put off to a later pass. */
  get owes(): boolean {
    return this.halves.includes(0);
  }

  nextPass(): void {
    this.halves.length = this.halves.lastIndexOf(0);
    this.halves.push(1);
    this.active = this.detached = false;
    this.inspectAt = this.depth = this.widest = this.moved = 0;
    this.loadAt = Infinity;
    this.known = 1;
    this.binomial = this.newStream();
  }

  /** Whether the next gate should wait for `inspect`. */
  isDue(state: State): boolean {
    return state.size >= this.inspectAt || loadOf(state) >= this.loadAt;
  }

  /** While there is one branch, its width is known without a look at the rows. */
  willMeasure(state: State): void {
    if (state.branches.count === 1 && state.size >= this.inspectAt) this.inspect(state);
  }

  /** Follows a measurement that moved so many rows to new branches. */
  measured(state: State, moved: number): void {
    if (this.active && (this.moved += moved) >= STALE * state.size) this.draw(state);
    if (this.isDue(state)) this.inspect(state);
  }

  /** Decides what to do about a table that has grown. */
  inspect(state: State): void {
    if (!this.active) {
      this.widest = Math.max(this.widest, this.widestBranch(state));
      const small = Math.min(SMALL_TABLE, TINY_TABLE + ROWS_PER_SHOT * this.shots, state.maxRows / 4);
      const blownUp = state.size >= small && state.size >= BLOW_UP * this.widest;
      if (blownUp || (state.size > state.maxRows / 2 && state.size >= 2 * this.widest)) this.draw(state);
    }
    if (this.active && state.size >= CROWDED * state.maxRows) {
      this.draw(state);
      this.checkOutcomes(state);
      const crowded = (): boolean =>
        loadOf(state) >= CROWDED * state.maxRows && state.size >= 2 * this.widestBranch(state);
      while (this.repeatable && !this.detached && crowded()) this.putOffHalf(state);
    }
    this.inspectAt = 1.25 * state.size;
    this.loadAt = Math.max(1.25 * loadOf(state), CROWDED * state.maxRows);
  }

  /** Gives each branch its shots, and drops those that have none. */
  draw(state: State): void {
    const { known } = this;
    const { amplitudes, branch, branches, rows, parking } = state;
    if (!this.active) this.shotsOf[0] = this.shots;
    this.active = true;
    this.moved = 0;
    const fresh = branches.count - known;
    if (fresh === 0) return;
    const weights = (this.weights = withRoom(this.weights, branches.count));
    const shotsOf = (this.shotsOf = withRoom(this.shotsOf, branches.count));
    for (let row = 0; row < rows; row++) weights[branch[row]] += probabilityAt(amplitudes, row);
    for (const each of parking.parked) weights[each.branch] = each.probability;

    // Each new branch's share of the weight of its origin, itself and those before it. The first with any has all.
    const origins = new Int32Array(fresh);
    const shares = new Float64Array(fresh);
    for (let i = 0; i < fresh; i++) {
      const parent = branches.parentOf(known + i);
      const origin = (origins[i] = parent < known ? parent : origins[parent - known]);
      const weight = weights[known + i];
      if (weight > 0) shares[i] = weight / (weights[origin] += weight);
    }
    for (let i = fresh - 1; i >= 0; i--) {
      shotsOf[origins[i]] -= shotsOf[known + i] = this.binomial(shotsOf[origins[i]], shares[i]);
      weights[origins[i]] = weights[known + i] = 0;
    }
    for (let row = 0; row < rows; row++) weights[branch[row]] = 0;
    for (const each of parking.parked) weights[each.branch] = 0;
    this.dropEmpty(state);
    this.normalise(state);

    const places = branches.prune(known, (b) => shotsOf[b] > 0);
    places.forEach((place, i) => place >= 0 && (shotsOf[place] = shotsOf[known + i]));
    for (let row = 0; row < state.rows; row++) if (branch[row] >= known) branch[row] = places[branch[row] - known];
    for (const each of parking.parked) if (each.branch >= known) each.branch = places[each.branch - known];
    this.known = branches.count;
    this.inspectAt = Math.min(this.inspectAt, Math.max(1.25 * state.size, CROWDED * state.maxRows));
  }

  /** Follows a merge straight after a draw, which gave each branch a new number. */
  renumber(state: State, places: Int32Array): void {
    const before = this.shotsOf;
    this.known = state.branches.count;
    this.shotsOf = new Float64Array(this.known);
    places.forEach((place, b) => (this.shotsOf[place] += before[b]));
  }

  /** The shots of a branch that is leaving, straight after a draw. */
  takeShots(branch: number): number {
    const shots = this.shotsOf[branch];
    this.shotsOf[branch] = 0;
    return shots;
  }

  /** Follows the return of branches to an empty table. */
  giveShots(state: State, branches: readonly number[], weights: readonly { weight: number }[]): void {
    this.known = state.branches.count;
    this.shotsOf = withRoom(this.shotsOf, this.known).fill(0, 0, this.known);
    branches.forEach((branch, i) => (this.shotsOf[branch] = weights[i].weight));
    this.moved = 0;
  }

  /**
   * Adds this pass's shots to the counts.
   * @param readings the last measurements, of columns that hold their wires' values
   */
  finish(state: State, readings: readonly Reading[]): void {
    this.draw(state);
    const { branches, parking } = state;
    const { tally, shotsOf } = this;
    if (readings.length === 0) {
      for (let b = 0; b < this.known; b++) if (shotsOf[b] > 0) tally.add(branches.bits, branches.ones(b), shotsOf[b]);
      return;
    }
    state.columns.findOnes(ONE, state.found);
    parking.add(state.takeFound());
    const random = seededRandom('last', this.seed, ...this.halves.slice(0, this.depth));
    for (const { branch, rows } of parking.parked) {
      tally.addRead(branches.bits, branches.ones(branch), shotsOf[branch], rows, readings, random);
    }
  }

  private newStream(): (trials: number, probability: number) => number {
    return binomialSource(seededRandom('shot by shot', this.seed, ...this.halves.slice(0, this.depth)));
  }

  private widestBranch({ branch, branches, rows, parking }: State): number {
    if (branches.count === 1) return rows + parking.rows;
    const sizes = (this.sizes = withRoom(this.sizes, branches.count));
    let widest = parking.parked.reduce((most, each) => Math.max(most, each.rows.length), 0);
    for (let row = 0; row < rows; row++) widest = Math.max(widest, ++sizes[branch[row]]);
    for (let row = 0; row < rows; row++) sizes[branch[row]] = 0;
    return widest;
  }

  /** Refuses now what would only be refused after a long run. */
  private checkOutcomes({ branches, size }: State): void {
    if (size * branches.bits <= SIMULATOR_LIMITS.countCharacters) return;
    const { place } = branches.visible();
    const reached = new Set(place.filter((_, b) => this.shotsOf[b] > 0));
    checkCountSize(reached.size, branches.bits);
  }

  private putOffHalf(state: State): void {
    const { halves, shotsOf } = this;
    if (this.depth === halves.length) halves.push(0);
    let turn = halves[this.depth++];
    for (let b = 0; b < this.known; b++) if (shotsOf[b] > 0 && turn++ % 2 === 1) shotsOf[b] = 0;
    this.dropEmpty(state);
    this.binomial = this.newStream();
  }

  private dropEmpty(state: State): void {
    const { branch, rows, found, parking } = state;
    const { shotsOf } = this;
    found.length = 0;
    for (let row = 0; row < rows; row++) if (shotsOf[branch[row]] === 0) found.add(row);
    state.removeRows(found);
    parking.drop(parking.parked.filter((each) => shotsOf[each.branch] === 0));
  }

  /** Gives each branch the norm 1, which a long run of results would otherwise take below the smallest double. */
  private normalise({ amplitudes, branch, rows, parking }: State): void {
    const { weights } = this;
    for (const each of parking.parked) each.probability = 1;
    for (let row = 0; row < rows; row++) weights[branch[row]] += probabilityAt(amplitudes, row);
    for (let row = 0; row < rows; row++) scaleAt(amplitudes, row, 1 / Math.sqrt(weights[branch[row]]));
    for (let row = 0; row < rows; row++) weights[branch[row]] = 0;
  }
}

/** Follows every result of every measurement that a program uses, as if each could happen. */
import type { Feedback, Test } from '../../../../circuits/reader/device.js';
import { seededRandom } from '../../../../sim/random.js';
import { Tally } from './tally.js';

export const PATH_LIMITS = {
  /** Results that one path uses inside `while` loops. A loop that ends only by chance passes any such limit. */
  rounds: 2 ** 12,
  /** Paths that wait, each with other values in its variables. */
  waiting: 2 ** 14,
  /** Qubits and bits in use, times those paths. */
  wires: 2 ** 21,
} as const;

/** Paths that have come to the same classical state. */
export interface Bundle {
  most: Tally;
  /** The same object as `most`, for as long as nothing has been conditional. */
  least: Tally;
  /** The most and the fewest results that they have used inside `while` loops. */
  rounds: number;
  fewestRounds: number;
}

function joined(bundles: readonly Bundle[]): Bundle {
  return bundles.reduce((first, other) => ({
    most: first.most.merge(other.most, Math.max),
    least: first.least.merge(other.least, Math.min),
    rounds: Math.max(first.rounds, other.rounds),
    fewestRounds: Math.min(first.fewestRounds, other.fewestRounds),
  }));
}

const copyOf = (bundle: Bundle): Bundle => ({ ...bundle, most: bundle.most.copy(), least: bundle.least.copy() });

export class Paths implements Feedback<Bundle> {
  running: Bundle | undefined;
  /** The least that had been counted on paths where they were given up, for either reason. */
  private tooLong: Tally | undefined;
  private tooMany: Tally | undefined;
  private ended: Bundle | undefined;
  private waiting = 0;
  private readonly random = seededRandom('paths', 0);

  constructor(private readonly counter: { readonly wireCount: number; measure(qubit: number): void }) {
    const tally = new Tally();
    this.running = { most: tally, least: tally, rounds: 0, fewestRounds: 0 };
  }

  /** The running paths, which are about to differ. */
  diverge(): Bundle {
    const running = this.running!;
    if (running.least === running.most) running.least = running.most.copy();
    return running;
  }

  split(test: Test, repeating: boolean): 0 | 1 | Bundle {
    if ('qubit' in test) this.counter.measure(test.qubit);
    const running = this.diverge();
    running.most.fence();
    running.least.fence();
    running.rounds += Number(repeating);
    running.fewestRounds += Number(repeating);
    const { rounds, waiting, wires } = PATH_LIMITS;
    const hasRoom = this.waiting < Math.min(waiting, wires / this.counter.wireCount);
    if (running.rounds <= rounds && hasRoom) {
      this.waiting++;
      return copyOf(running);
    }
    // The paths that are left out cost no less than they have so far. One is drawn, so that loops end.
    const list = running.fewestRounds > rounds ? 'tooLong' : 'tooMany';
    this[list] = this[list]?.merge(running.least, Math.min) ?? running.least.copy();
    return this.random() < 0.5 ? 0 : 1;
  }

  suspend(): Bundle {
    const running = this.diverge();
    this.running = undefined;
    this.waiting++;
    return running;
  }

  resume(bundle: Bundle): void {
    this.running = bundle;
    this.waiting--;
  }

  join(bundles: readonly Bundle[]): Bundle {
    this.waiting -= bundles.length - 1;
    return joined(bundles);
  }

  finish(_: unknown, bundle?: Bundle): void {
    this.end(bundle ?? this.running!);
    if (bundle) this.waiting--;
    else this.running = undefined;
  }

  /** No shot gets through this path, if it can happen at all. Should all paths fail, the last one's error stands. */
  drop(bundle?: Bundle): boolean {
    if (bundle) this.waiting--;
    else this.running = undefined;
    return this.waiting > 0 || this.running !== undefined || this.ended !== undefined;
  }

  /** Once the program has ended: its figures, and what they are to those of a shot. */
  result(): { tally: Tally; bound: 'upper' | 'lower' | null } {
    if (this.running) this.finish(undefined);
    const { tooLong, tooMany } = this;
    const { most, least, fewestRounds } = this.ended!;
    if (!tooLong && !tooMany) return { tally: most, bound: most.equals(least) ? null : 'upper' };
    if (tooMany) least.merge(tooMany, Math.min);
    // Where a shot can leave its loops in time, the bound is for those that do.
    if (tooLong && fewestRounds > PATH_LIMITS.rounds) least.merge(tooLong, Math.min);
    return { tally: least, bound: 'lower' };
  }

  private end(bundle: Bundle): void {
    this.ended = this.ended ? joined([this.ended, bundle]) : bundle;
  }
}

import type { DeclaredOutput, Ending, Feedback, Test } from '../../circuits/reader/device.js';
import { inDictionaryOrder, type Outcome } from '../distribution.js';
import { refuse, SIMULATOR_LIMITS } from '../limits.js';
import { type Branch, mergeEqual, type Transfer, type Weighted } from '../transfer.js';
import type { Result } from './outputs.js';

/** No probability is taken below this, so that a branch can always be scaled up again. */
const LEAST = 1e-300;
/** The running branches are scaled up once one that leaves them is as faint as this. */
const FAINT = 1e-100;
/** A waiting branch takes about the memory of so many rows, besides its own. */
const ROWS_PER_BRANCH = 32;
/** Shots stop waiting for each other at this share of the most rows. */
const CROWDED = 1 / 4;

/** Shots that wait outside the machine. Weights are shots if there is a sampler, and otherwise probabilities. */
interface Share {
  readonly branches: readonly Branch[];
  /** The most that one of its shots has made. */
  readonly measurements: number;
}

export interface Host {
  transfer(): Transfer;
  /** Counts the measurements of the running shots. */
  readonly counter: { measurements: number };
  readonly samples: boolean;
  readonly maxRows: number;
  readonly events: readonly number[] | undefined;
}

const sizeOf = (branches: readonly Branch[]): number =>
  branches.reduce((sum, { rows }) => sum + rows + ROWS_PER_BRANCH, 0);

/** Gives a program the results of its measurements, by moving branches out of the machine and back. */
export class Flow implements Feedback<Share> {
  readonly events: ReadonlySet<number> | undefined;
  /** How the shots have ended, once the program has used a result or set a value of its own. */
  results: Result[] | undefined;
  outputs: readonly DeclaredOutput[] = [];
  /** The most that a finished shot has made. */
  measurements = 0;
  /** The probability for which the machine's weights stand. */
  private scale = 1;
  private waitingRows = 0;
  private listedOnes = 0;

  constructor(private readonly host: Host) {
    this.events = host.events && new Set(host.events);
  }

  get crowded(): boolean {
    return this.host.samples && this.waitingRows > CROWDED * this.host.maxRows;
  }

  start(): void {
    const retired = this.host.transfer().detach();
    this.results = retired.map(({ ones, probability }) => ({ ones, weight: probability }));
  }

  declare(outputs: readonly DeclaredOutput[]): void {
    this.outputs = outputs;
  }

  split(test: Test): 0 | 1 | Share {
    const transfer = this.host.transfer();
    if ('qubit' in test) this.host.counter.measurements++;
    const result = transfer.peek(test);
    if (result !== undefined) return result;
    const taken = transfer.take(test);
    if (taken.length === 0) return 0;
    const share = this.share(taken);
    if (transfer.empty) {
      this.resume(share);
      return 1;
    }
    if (taken[0].weight < FAINT) this.resume(this.suspend());
    return share;
  }

  suspend(): Share {
    return this.share(this.host.transfer().take());
  }

  resume({ branches, measurements }: Share): void {
    const { host } = this;
    this.waitingRows -= sizeOf(branches);
    host.counter.measurements = measurements;
    host.transfer().put(branches);
    if (!host.samples) this.scale = branches.reduce((sum, { weight }) => sum + weight, 0);
  }

  join(shares: readonly Share[]): Share {
    const all = shares.flatMap(({ branches }) => branches);
    const branches = mergeEqual(all);
    this.waitingRows += sizeOf(branches) - sizeOf(all);
    return { branches, measurements: shares.reduce((most, { measurements }) => Math.max(most, measurements), 0) };
  }

  finish({ bits, values }: Ending, share?: Share): void {
    const results = this.results!;
    this.measurements = Math.max(this.measurements, (share ?? this.host.counter).measurements);
    if (share) this.waitingRows -= sizeOf(share.branches);
    const assigned = new Set(bits.map(({ bit }) => bit));
    const set = bits.filter(({ value }) => value === 1).map(({ bit }) => bit);
    for (const { ones: measured, weight } of share?.branches ?? this.scaled(this.host.transfer().takeOutcomes())) {
      const ones =
        bits.length > 0 ? [...measured.filter((bit) => !assigned.has(bit)), ...set].sort((x, y) => x - y) : measured;
      results.push({ ones, values, weight });
      this.listedOnes += ones.length;
    }
    if (results.length > SIMULATOR_LIMITS.outcomes || this.listedOnes > SIMULATOR_LIMITS.ones) {
      const limit = `${SIMULATOR_LIMITS.outcomes} outcomes or ${SIMULATOR_LIMITS.ones} ones`;
      refuse(`the ways in which the program ends pass the limit of ${limit}`, this.remedy);
    }
  }

  /** The distribution of the bits, where there is no sampler. */
  outcomes(): Outcome[] {
    const results = this.results!;
    const total = results.reduce((sum, { weight }) => sum + weight, 0);
    // Dividing by the total takes out rounding, and must not be left to hide anything larger.
    if (!(Math.abs(total - 1) < 1e-8)) throw new Error(`the probabilities sum to ${total}`);
    this.results = results.map((result) => ({ ...result, weight: result.weight / total }));
    const outcomes = new Map<string, Outcome>();
    for (const { ones, weight } of this.results) {
      const key = ones.join();
      outcomes.set(key, { ones, probability: (outcomes.get(key)?.probability ?? 0) + weight });
    }
    return [...outcomes.values()].sort(inDictionaryOrder);
  }

  private get remedy(): string {
    return this.host.samples ? 'Ask for fewer shots' : 'Draw shots, without asking for the exact distribution';
  }

  private scaled<T extends Weighted>(taken: T[]): T[] {
    if (this.host.samples) return taken;
    return taken.map((each) => ({ ...each, weight: Math.max(each.weight * this.scale, LEAST) }));
  }

  private share(taken: Branch[]): Share {
    const { maxRows, counter } = this.host;
    if ((this.waitingRows += sizeOf(taken)) > maxRows) {
      refuse(`the histories that wait their turn take more than the limit of ${maxRows} rows`, this.remedy);
    }
    return { branches: this.scaled(taken), measurements: counter.measurements };
  }
}

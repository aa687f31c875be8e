/** Which terms to feed, and how to share the copies among the pairs of channels, against the worst stream. */
import { neymanShare } from '../../../support/allocate.js';
import type { WorstStream } from '../../smooth/worst-stream.js';
import type { ArcRule } from './arc-rule.js';
import { type ChannelBound, channelBounds, fedBound, preloadedBound } from './channels.js';
import type { ChannelGroup } from './worst-case.js';

/** A term whose gain differs by more than this between its two sources plainly belongs to one of them. */
const PLAINLY = 256;
/** No more choices of the last fed term than this are tried. */
const TRIES = 24;

/** Sub-sketches for an ordered pair of channels: two relative signs of frequency and two phases, where they differ. */
export function programsOf(first: ChannelBound, second: ChannelBound): number {
  return (first.source === 'constant' ? 1 : 2) * (second.source === 'constant' ? 1 : 2);
}

export class Allocation {
  /** Each arc's fed term 0 and its other fed terms together, each preloaded term, and the constant, where they exist. */
  readonly groups: readonly ChannelGroup[];
  /** The shares of all sub-sketches together. The registers for a given variance go as its square. */
  readonly total: number;
  /** For each group, one channel's share of the worst stream's signal. */
  private readonly signals: readonly number[];
  /** By channel. */
  private readonly groupNumbers: number[] = [];

  /** @param history by arc, the most that a unit of weight can bring */
  constructor(
    size: WorstStream,
    rule: ArcRule,
    readonly fed: number,
    history: readonly number[],
  ) {
    const groups: (ChannelBound & { count: number })[] = [];
    const ofArc: number[] = [];
    for (const bound of channelBounds(size, rule, fed)) {
      const group = typeof bound.basis === 'number' ? (ofArc[bound.basis] ??= groups.length) : groups.length;
      (groups[group] ??= { ...bound, count: 0 }).count++;
      this.groupNumbers.push(group);
    }
    const most = (basis: ChannelBound['basis']): number =>
      basis === 'one' ? 1 : (basis === 'load' ? size.load : history[basis]) * size.totalWeight;
    this.groups = groups;
    this.signals = groups.map(({ signal, basis, count }) => (signal * most(basis)) / count);
    this.total = this.sumShares();
  }

  /** @param channel a term's number, or the number of terms for the constant */
  groupOf(channel: number): number {
    return this.groupNumbers[channel];
  }

  /** The copies of each sub-sketch of two groups, up to a common factor. */
  share(p: number, q: number): number {
    const { groups, signals } = this;
    const moment = (signals[p] * groups[q].gain + signals[q] * groups[p].gain) / 2;
    return neymanShare(moment, programsOf(groups[p], groups[q]));
  }

  private sumShares(): number {
    let sum = 0;
    this.groups.forEach((first, p) => {
      this.groups.forEach((second, q) => {
        sum += first.count * second.count * programsOf(first, second) * this.share(p, q);
      });
    });
    return sum;
  }
}

/** Any choice is valid, so the search only has to be good. Feeding every term is the choice that proves log^3. */
export function cheapestAllocation(size: WorstStream, rule: ArcRule, history: readonly number[]): Allocation {
  const saving = rule.terms.map((_, i) => preloadedBound(size, rule, i).gain / fedBound(size, rule, i).gain);
  const [fewest, most] = [PLAINLY, 1 / PLAINLY].map((bar) => saving.filter((each) => each > bar).length);
  let best = new Allocation(size, rule, rule.terms.length, history);
  for (let fed = fewest; fed <= most; fed += Math.ceil((most - fewest + 1) / TRIES)) {
    const allocation = new Allocation(size, rule, fed, history);
    if (allocation.total < best.total) best = allocation;
  }
  return best;
}

/** The variance, the peak and the bias of an estimate, for every stream of a size. */
import { sum } from '../../../support/sums.js';
import { type Kind, totalOf, type Weights } from '../../smooth/clause-kinds.js';
import { type Spread, worstMarginShare } from '../../smooth/margin.js';
import { productError } from '../../smooth/rule/rule.js';
import type { WorstStream } from '../../smooth/worst-stream.js';
import type { ArcRule } from './arc-rule.js';
import { type ChannelBound, historyBound } from './channels.js';

/** Channels with one bound and the same shots. */
export interface ChannelGroup extends ChannelBound {
  readonly count: number;
}

/** The variance is at most the sum of each of these times the quantity that it names. */
export interface Exposure extends Readonly<Record<'load' | 'one', number>> {
  /** By arc, for those that have such a channel. */
  readonly history: readonly number[];
  /** The second moment of one sample. */
  readonly sampler: number;
  readonly peak: number;
}

/** The cuts of `historyBound` that a plan tries, since it does not know the stream's lengths. */
const CUTS = [1, 0.7, 0.55, 0.42, 0.3, 0.2, 0.12, 0.06];

/** @param shots the fewest that any sub-sketch of these two groups has, the first in family 0 */
export function exposureOf(
  size: WorstStream,
  groups: readonly ChannelGroup[],
  shots: (first: number, second: number) => number,
  samples: number,
): Exposure {
  const echo = new Float64Array(groups.length);
  let peak = size.samplePeak / samples;
  groups.forEach((first, p) => {
    groups.forEach((second, q) => {
      const taken = shots(p, q);
      echo[p] += (second.count * second.gain) / (2 * taken);
      echo[q] += (first.count * first.gain) / (2 * taken);
      const halves = (first.source === 'constant') === (second.source === 'constant') ? 4 : 2;
      peak = Math.max(peak, Math.sqrt((size.strength * first.gain * second.gain) / halves) / taken);
    });
  });
  const sums = { load: 0, one: 0, history: [] as number[] };
  groups.forEach(({ basis, signal, count }, p) => {
    if (typeof basis === 'number') sums.history[basis] = Math.max(sums.history[basis] ?? 0, signal * echo[p]);
    else sums[basis] += count * signal * echo[p];
  });
  return { ...sums, sampler: 1 / samples, peak };
}

/** By arc and then by kind, the history that a unit of weight can bring. */
type Histories = readonly (readonly number[])[];

export class WorstCase {
  private readonly pairError: number;
  /** One for each cut. */
  private readonly histories: Histories[];

  constructor(
    private readonly size: WorstStream,
    private readonly rule: ArcRule,
  ) {
    this.pairError = productError(size.scoring.curve, rule.error);
    this.histories = CUTS.map((cut) => this.historiesAt(cut));
  }

  private historiesAt(cut: number): Histories {
    return this.rule.arcs.map((arc) => {
      const { load, units } = historyBound(this.size, arc, cut);
      return this.size.kinds.map((kind) => kind.units * (load * kind.strength + units));
    });
  }

  /** By arc, the most history that a unit of weight can bring. */
  get history(): number[] {
    return this.rule.arcs.map((_, arc) => Math.min(...this.histories.map((each) => Math.max(...each[arc]))));
  }

  /** The most bias that a unit of weight can bring. */
  get bias(): number {
    return this.pairError * Math.max(...this.size.kinds.map((kind) => kind.pairs));
  }

  /** By kind, what a unit of weight adds to the variance. */
  private variances({ load, history, sampler }: Exposure, histories: Histories): number[] {
    const { kinds, sampleMoment } = this.size;
    return kinds.map(
      (kind, i) =>
        load * kind.units * kind.strength +
        sum(histories.map((each, arc) => (history[arc] ?? 0) * each[i])) +
        sampler * sampleMoment[i],
    );
  }

  /** For the streams that have these counters. */
  spread(exposure: Exposure, weights: Weights): Spread {
    const total = (each: (kind: Kind) => number): number => totalOf(this.size.kinds, weights, each);
    const weighted = (byKind: readonly number[]): number => sum(byKind.map((each, i) => each * (weights[i] ?? 0)));
    const load = total((kind) => kind.units * kind.strength);
    const units = total((kind) => kind.units);
    if (load === 0) {
      return {
        variance: exposure.sampler * weighted(this.size.sampleMoment),
        peak: units > 0 ? exposure.peak : 0,
        bias: 0,
      };
    }
    const histories = this.historiesAt(Math.min(1, load / (units * this.size.strength)));
    return {
      variance: exposure.one + weighted(this.variances(exposure, histories)),
      peak: exposure.peak,
      bias: this.pairError * total((kind) => kind.pairs),
    };
  }

  /** For any mix of lengths. */
  variance(exposure: Exposure): number {
    const worst = this.histories.map((histories) => Math.max(...this.variances(exposure, histories)));
    return exposure.one + this.size.totalWeight * Math.min(...worst);
  }

  /** Bounds the margin over the floor, for any mix of lengths whose weight is at least `satisfiable`. */
  marginShare(exposure: Exposure, delta: number, satisfiable: number): number {
    const shares = this.histories.map((histories) => {
      const variances = this.variances(exposure, histories);
      const kinds = this.size.kinds.map((kind, i) => ({
        floor: kind.floor,
        bias: this.pairError * kind.pairs,
        variance: variances[i],
      }));
      return worstMarginShare({ kinds, variance: exposure.one, peak: exposure.peak }, delta, satisfiable);
    });
    return Math.min(...shares);
  }
}

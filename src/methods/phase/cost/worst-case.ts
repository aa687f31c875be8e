/** The variance, the peak and the bias of an estimate, for every stream of a size. */
import { type Kind, totalOf, type Weights } from '../../smooth/clause-kinds.js';
import { type Spread, worstMarginShare } from '../../smooth/margin.js';
import type { GeometricRule } from '../../smooth/rule/geometric.js';
import { productError } from '../../smooth/rule/rule.js';
import type { WorstStream } from '../../smooth/worst-stream.js';
import { type ChannelBound, historyBound } from './channels.js';

/** Channels with one bound and the same shots. */
export interface ChannelGroup extends ChannelBound {
  readonly count: number;
}

/** The variance is at most the sum of each of these times the quantity that it names. */
export interface Exposure extends Record<ChannelBound['basis'], number> {
  /** The stream's tagged units. This part is the sampler's. */
  readonly units: number;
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
  const sums = { load: 0, one: 0, history: 0 };
  groups.forEach(({ basis, signal, count }, p) => {
    if (basis === 'history') sums.history = Math.max(sums.history, signal * echo[p]);
    else sums[basis] += count * signal * echo[p];
  });
  return { ...sums, units: size.samplePeak ** 2 / (size.totalUnits * samples), peak };
}

export class WorstCase {
  private readonly pairError: number;
  /** For each cut, the history that a unit of weight of each kind can bring. */
  private readonly histories: number[][];

  constructor(
    private readonly size: WorstStream,
    private readonly rule: GeometricRule,
  ) {
    this.pairError = productError(size.scoring.curve, rule.error);
    this.histories = CUTS.map((cut) => size.kinds.map(this.historyAt(cut)));
  }

  private historyAt(cut: number): (kind: Kind) => number {
    const { load, units } = historyBound(this.size, this.rule.step, cut);
    return (kind) => kind.units * (load * kind.strength + units);
  }

  /** The most history that a unit of weight can bring. */
  get history(): number {
    return Math.min(...this.histories.map((each) => Math.max(...each)));
  }

  /** The most bias that a unit of weight can bring. */
  get bias(): number {
    return this.pairError * Math.max(...this.size.kinds.map((kind) => kind.pairs));
  }

  private varianceOf(exposure: Exposure, kind: Kind, history: number): number {
    return kind.units * (exposure.load * kind.strength + exposure.units) + exposure.history * history;
  }

  /** For the streams that have these counters. */
  spread(exposure: Exposure, weights: Weights): Spread {
    const total = (each: (kind: Kind) => number): number => totalOf(this.size.kinds, weights, each);
    const load = total((kind) => kind.units * kind.strength);
    const units = total((kind) => kind.units);
    if (load === 0) return { variance: exposure.units * units, peak: units > 0 ? exposure.peak : 0, bias: 0 };
    const history = this.historyAt(Math.min(1, load / (units * this.size.strength)));
    return {
      variance: exposure.one + total((kind) => this.varianceOf(exposure, kind, history(kind))),
      peak: exposure.peak,
      bias: this.pairError * total((kind) => kind.pairs),
    };
  }

  /** For any mix of lengths. */
  variance(exposure: Exposure): number {
    const { kinds, totalWeight } = this.size;
    const worst = (history: number[]): number =>
      Math.max(...kinds.map((kind, i) => this.varianceOf(exposure, kind, history[i])));
    return exposure.one + totalWeight * Math.min(...this.histories.map(worst));
  }

  /** Bounds the margin over the floor, for any mix of lengths whose weight is at least `satisfiable`. */
  marginShare(exposure: Exposure, delta: number, satisfiable: number): number {
    const shares = this.histories.map((history) => {
      const kinds = this.size.kinds.map((kind, i) => ({
        floor: kind.floor,
        bias: this.pairError * kind.pairs,
        variance: this.varianceOf(exposure, kind, history[i]),
      }));
      return worstMarginShare({ kinds, variance: exposure.one, peak: exposure.peak }, delta, satisfiable);
    });
    return Math.min(...shares);
  }
}

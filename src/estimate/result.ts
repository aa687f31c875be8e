import type { Sums } from '../method/index.js';
import type { Frame } from './frame.js';
import { medianDeviation } from '../sketch/statistics.js';

export interface Bounds {
  /** The paper's Z. */
  readonly lower: number;
  readonly upper: number;
  /** For a graph, the same bounds on the weight of its maximum cut. */
  readonly cut?: { readonly lower: number; readonly upper: number };
}

export interface Estimate
  extends Bounds, Omit<Frame, 'classical' | 'trials' | 'cutOffset' | 'snapshotScore' | 'roundingValue'> {
  /** The median over trials, as sampled, before any margin. */
  readonly score: number;
  /** Of `score`, from the measurements alone, under the ideal law. */
  readonly standardError: number;
  /** The bounds hold with probability 1 - delta and rest on nothing else. Otherwise see `assumptions`. */
  readonly proved: boolean;
  readonly trialScores: readonly number[];
  /** Computed from tables that the streaming algorithm does not have. The bounds do not use them. */
  readonly computed: {
    readonly roundingValue: number;
    readonly snapshotScore: number;
    /** For the median trial. `roundingValue` plus these five is `score`. */
    readonly errors: Readonly<
      Record<'rounding' | 'pseudosnapshot' | 'overflow' | 'impersonation' | 'sampling', number>
    >;
  };
}

/** ratio * optimum <= snapshot score <= optimum, solved for the optimum. Tautologies count in full on both sides. */
export function boundsAround(frame: Frame, score: number, margin: number): Bounds {
  const { tautologyWeight, cutOffset } = frame;
  const satisfiable = frame.totalWeight - tautologyWeight - frame.emptyWeight;
  const clamped = (value: number): number => tautologyWeight + Math.min(satisfiable, Math.max(0, value));
  const lower = clamped(score - tautologyWeight - margin);
  const upper = clamped((score - tautologyWeight + margin) / frame.ratio);
  if (cutOffset === undefined) return { lower, upper };
  return { lower, upper, cut: { lower: Math.max(0, lower - cutOffset), upper: Math.max(0, upper - cutOffset) } };
}

/** Adds in the order given, so that the result does not depend on who computed which part. */
export function addSums(frame: Frame, parts: Iterable<Sums>): Sums {
  const total = new Array<number>(frame.trials.length * frame.classical.length).fill(0);
  for (const part of parts) part.forEach((value, at) => (total[at] += value));
  return total;
}

export function estimateFrom(frame: Frame, sums: Sums): Estimate {
  const { classical, trials, cutOffset: _, snapshotScore, roundingValue, ...facts } = frame;
  const scored = trials.map((trial, t) => {
    const scores = classical.map((part, p) => part + sums[t * classical.length + p]);
    const score = Math.max(...scores);
    return { ...trial, score, variance: trial.variance[scores.indexOf(score)] };
  });
  const median = scored.toSorted((a, b) => a.score - b.score)[(scored.length - 1) / 2];
  const variance = scored.reduce((sum, trial) => sum + trial.variance, 0) / scored.length;
  return {
    score: median.score,
    standardError: Math.sqrt(variance) * medianDeviation(scored.length),
    ...boundsAround(frame, median.score, frame.margin),
    proved: frame.assumptions.length === 0,
    ...facts,
    trialScores: scored.map((trial) => trial.score),
    computed: {
      roundingValue,
      snapshotScore,
      errors: {
        rounding: snapshotScore - roundingValue,
        pseudosnapshot: median.pseudosnapshot - snapshotScore,
        overflow: median.withoutImpersonation - median.pseudosnapshot,
        impersonation: median.mean - median.withoutImpersonation,
        sampling: median.score - median.mean,
      },
    },
  };
}

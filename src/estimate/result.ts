import type { Discarded } from '../backends/results/index.js';
import type { Sums } from '../methods/index.js';
import { medianDeviation, spreadOf } from '../support/statistics.js';
import { sum } from '../support/sums.js';
import { type Bounds, boundsAround, snapshotRange } from './bounds.js';
import type { RunAgreement } from './checks/evidence.js';
import type { Metadata } from './tally/metadata.js';

export const FOREIGN = 'the results may belong to another job';

/** A margin that is worth having, as a share of the total weight. */
export const USEFUL_MARGIN = 0.1;

/** Every weight is in the file's own units. */
export interface Estimate
  extends Bounds, Omit<Metadata, 'classical' | 'trials' | 'cutOffset' | 'snapshotScore' | 'roundingValue'> {
  readonly algorithm: 'quantum';
  /** The median over trials, as sampled, before any margin. */
  readonly score: number;
  /** Of `score` on an ideal machine, from what `errorCovers` names. It leaves out the trials' public randomness. */
  readonly standardError: number;
  /** The bounds hold with probability 1 - delta and rest on nothing else. Otherwise see `assumptions`. */
  readonly proved: boolean;
  /** A noiseless backend disagreed with the ideal distribution, so the score is void and the bounds are trivial. */
  readonly failed: boolean;
  /** Null where the shots were drawn from the ideal distribution itself. */
  readonly agreement: RunAgreement | null;
  readonly trialScores: readonly number[];
  /** The standard deviation of `trialScores`; null for one trial. */
  readonly trialSpread: number | null;
  /** For a decoded sample: the plan's sub-sketches, and about how many give a margin of a tenth of the total weight. */
  readonly sample?: { readonly of: string; readonly needed: string };
  /** From the user's own backend: shots that leaked or lost a qubit. */
  readonly discarded?: Discarded;
  /** Where shots leaked or lost a qubit: the part of `margin` that allows for them. */
  readonly discardMargin?: number;
  /** For decoded results that may belong to another job: why. The bounds are then the trivial ones. */
  readonly foreign?: string;
  /**
   * Computed from tables that the streaming algorithm does not have. Where `uncomputed` says that one was not, it is
   * NaN, which JSON writes as null.
   */
  readonly computed: {
    readonly roundingValue: number;
    readonly snapshotScore: number;
    /** For the median trial. `roundingValue` plus these five is `score`. */
    readonly errors: Readonly<
      Record<'rounding' | 'pseudosnapshot' | 'overflow' | 'impersonation' | 'sampling', number>
    >;
  };
}

/** The fields that an estimate by any algorithm has. */
export type CommonEstimate = Bounds &
  Pick<Estimate, 'method' | 'description' | 'options' | 'score' | 'standardError' | 'errorCovers' | 'margin'> &
  Pick<Estimate, 'proved' | 'failed' | 'assumptions' | 'ratio' | 'exactRatio' | 'guaranteedRatio' | 'noAdvantage'> &
  Pick<Estimate, 'totalWeight' | 'tautologyWeight' | 'emptyWeight' | 'weightScale' | 'hardClauses' | 'trivial'> &
  Pick<Estimate, 'shift' | 'trialScores' | 'trialSpread'> & { readonly certificate: string | null };

/** Takes a record of weights from the reader's units to the file's own. */
export function dividedBy(weightScale: number): <T extends object>(weights: T) => T {
  return <T extends object>(weights: T) =>
    Object.fromEntries(Object.entries(weights).map(([key, value]) => [key, value / weightScale])) as T;
}

export function boundsInFileUnits({ lower, upper, cut, clipped, unclipped }: Bounds, weightScale: number): Bounds {
  const inFileUnits = dividedBy(weightScale);
  return {
    ...inFileUnits({ lower, upper }),
    ...(cut && { cut: inFileUnits(cut) }),
    clipped,
    unclipped: inFileUnits(unclipped),
  };
}

/** Adds in the order given, so that the result does not depend on who computed which part. */
export function addSums(metadata: Metadata, parts: Iterable<Sums>): Sums {
  const total = new Array<number>(metadata.trials.length * metadata.classical.length).fill(0);
  for (const part of parts) part.forEach((value, at) => (total[at] += value));
  return total;
}

/** Each trial with the score and the variance of its best profile. */
export function scoredTrials({ trials, classical }: Metadata, sums: Sums): ScoredTrial[] {
  return trials.map((trial, t) => {
    const scores = classical.map((part, p) => part + sums[t * classical.length + p]);
    const score = Math.max(...scores);
    return { ...trial, score, variance: trial.variance[scores.indexOf(score)] };
  });
}

type ScoredTrial = Omit<Metadata['trials'][number], 'variance'> & { score: number; variance: number };

/** Noise may leave the score within its margin, and the bounds true. A broken ideal backend is trusted with nothing. */
function isTrusted(metadata: Metadata, score: number, agreement: RunAgreement | null): boolean {
  if (!agreement || agreement.agrees) return true;
  const { lower, upper } = snapshotRange(metadata, score);
  return !metadata.ideal && lower <= metadata.snapshotScore && metadata.snapshotScore <= upper;
}

/** @param foreign why the shots may not be of this plan at all */
export function estimateFrom(
  metadata: Metadata,
  sums: Sums,
  agreement: RunAgreement | null,
  foreign?: string,
): Estimate {
  const { classical: _, trials: __, cutOffset: ___, snapshotScore, roundingValue, ...facts } = metadata;
  const { margin, totalWeight, tautologyWeight, emptyWeight, weightScale } = metadata;
  const inFileUnits = dividedBy(weightScale);

  const scored = scoredTrials(metadata, sums);
  const median = scored.toSorted((a, b) => a.score - b.score)[(scored.length - 1) / 2];
  const { score } = median;
  const variance = sum(scored.map((trial) => trial.variance)) / scored.length;
  const standardError = Math.sqrt(variance) * medianDeviation(scored.length);
  const trialScores = scored.map((trial) => trial.score / weightScale);
  const trusted = foreign === undefined && isTrusted(metadata, score, agreement);
  const contradicted = agreement?.agrees === false;
  const assumptions = [
    ...metadata.assumptions,
    ...(contradicted ? ['the shots disagree with the ideal law'] : []),
    ...(foreign === undefined ? [] : [FOREIGN]),
  ];
  const proved = assumptions.length === 0;
  return {
    algorithm: 'quantum',
    ...inFileUnits({ score, standardError }),
    ...boundsInFileUnits(boundsAround(metadata, score, trusted), weightScale),
    proved,
    failed: contradicted && metadata.ideal,
    agreement,
    ...(foreign !== undefined && { foreign }),
    ...facts,
    ...inFileUnits({ margin, totalWeight, tautologyWeight, emptyWeight }),
    ...(metadata.sampleError !== undefined && { sampleError: metadata.sampleError / weightScale }),
    assumptions,
    shift: metadata.shift && inFileUnits(metadata.shift),
    trivial: inFileUnits(metadata.trivial),
    guaranteedRatio: proved ? metadata.guaranteedRatio : null,
    trialScores,
    trialSpread: spreadOf(trialScores),
    computed: {
      ...inFileUnits({ roundingValue, snapshotScore }),
      errors: inFileUnits({
        rounding: snapshotScore - roundingValue,
        pseudosnapshot: median.pseudosnapshot - snapshotScore,
        overflow: median.withoutImpersonation - median.pseudosnapshot,
        impersonation: median.mean - median.withoutImpersonation,
        sampling: score - median.mean,
      }),
    },
  };
}

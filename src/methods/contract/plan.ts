import type { Warn } from '../../../circuits/errors.js';
import type { Clause, Formula, FormulaSummary } from '../../formula/index.js';
import type { Progress } from '../../support/progress.js';
import type { Lengths } from '../stream/lengths.js';
import type { StreamSize } from '../stream/stream-size.js';
import type { GroupedPlan } from './grouped-plan.js';
import type { PublicParameters } from './public-parameters.js';
import type { SubSketch } from './sub-sketch.js';

export type { Group } from './grouped-plan.js';

/** The sub-sketches that a method has for one stream size and one choice of options. */
export interface Design extends PublicParameters {
  /** A sentence on what is known against these parameters, to go with any claim for all formulas of a size. */
  readonly caveat?: string;
  /** Throws an `InputError` for an id that the design does not have. */
  sketch(id: string): SubSketch;
  /** @param formula is asked for only under `scan` */
  plan(formula: () => Promise<Formula>, progress?: Progress): Promise<Plan>;
  /** The sub-sketches of every plan of this design, where that is known without a scan. */
  knownSubSketches?(): bigint | undefined;
}

/** A plan as plain data, to send to a worker thread. A method adds what else it needs. */
export interface PlanData extends Pick<PublicParameters, 'scoring' | 'parameters'> {
  /** Under the name that manifests store. */
  readonly census: StreamSize;
}

/** The sub-sketches of all trials that have copies, in a fixed order, with the copies of each. */
export interface Plan extends Pick<GroupedPlan, keyof GroupedPlan> {
  readonly design: Design;
  /** Classical samples that run beside the registers, and the bits that they keep together. */
  readonly samples?: bigint;
  readonly sampleBits?: bigint;
  /** No coarser precision takes fewer copies. */
  readonly coarsest: boolean;
  /** As the design's, but known only after planning. */
  readonly caveat?: string;
  /** It has one sub-sketch, so where shots cost time, the blocks of an estimate divide that one's copies. */
  readonly divisible?: true;
  /** R * optimum <= lower bound with probability 1 - delta on an ideal machine, where that is proved. */
  readonly guaranteedRatio?: number | null;

  sketch(id: string): SubSketch;
  /** 0 for a sub-sketch that the design has but this plan does not need. */
  copies(sketch: SubSketch): bigint;
  /** @param taken the shots that every sub-sketch really had, where those need not be its copies */
  analyse(formula: Formula, progress?: Progress, taken?: readonly Taken[]): Analysis;
  toData(): PlanData;
}

/** A formula as passes that are held to the plan's size and promises. */
export interface ClauseStream {
  readonly name: string;
  /** A pipe has one pass, and a file any number. A formula in memory is small enough for any computation. */
  readonly kind: 'pipe' | 'file' | 'memory';
  readonly signal?: AbortSignal;
  read(visit: (clause: Clause) => void): Promise<FormulaSummary>;
}

/** What a pass counts. */
export interface Counted {
  readonly summary: FormulaSummary;
  readonly lengths: Lengths;
}

/** What a simulation keeps beyond the algorithm's own memory. */
export interface SimulatorTables {
  readonly passes: number;
  /** Those that occur, and the bytes of their counters. */
  readonly variables: number;
  readonly counterBytes: number;
  /** From a pipe: the clauses at which a copy may have an output, and the literals with a sample. */
  readonly keptClauses: number;
  readonly keptLiterals: number;
  readonly keptBytes: number;
}

export interface StreamSample extends Counted {
  readonly sums: Sums;
  readonly analysis: Analysis;
  readonly simulator: SimulatorTables;
}

/** The shots of one sub-sketch, and what they mean for its mean output. */
export interface Taken {
  readonly id: string;
  readonly trial: number;
  readonly shots: number;
  /** Of the mean, by profile. */
  readonly variance: readonly number[];
  /** No shot moves the mean by more. */
  readonly peak: number;
}

/** Sub-sketches' mean outputs, added up, at `trial * profiles + profile`. */
export type Sums = readonly number[];

/** One trial on an ideal machine. Its scores are the largest over the profiles. */
export interface TrialFacts {
  /** Of its score, by profile. */
  readonly variance: number[];
  readonly mean: number;
  /** Two stages on the way from the snapshot score to `mean`. Default `mean`. */
  readonly withoutImpersonation?: number;
  readonly pseudosnapshot?: number;
}

/** The score that the sketches estimate, and the expected weight under its rounding, from a counter per variable. */
export type ExactScores = Readonly<Record<'snapshotScore' | 'roundingValue', number>>;

/** All that an estimate needs of a formula apart from the shots. */
export interface Analysis extends ExactScores {
  /** The part of the score that needs no qubit, by profile. */
  readonly classical: number[];
  /** A distance from its mean that the median of the trials passes with probability at most delta. */
  readonly margin: number;
  /**
   * Why bounds from this plan are not proved; empty when they are. Where it is empty, `margin` must cover any distance
   * from the trials' means to the snapshot score too. Otherwise the bounds are widened by that distance.
   */
  readonly assumptions: string[];
  /** What the trials' variance covers, in words that complete "standard error from". Default `shot noise alone`. */
  readonly errorCovers?: string;
  /** As the plan's, from the margin and the stream's own weights. */
  readonly guaranteedRatio?: number | null;

  // The rest is computed from tables that the streaming algorithm does not have.
  readonly trials: TrialFacts[];
  /** The variances are too high by at most this share of themselves. Default 0. */
  readonly varianceSlack?: number;
  /** The classical samples' part of each trial's variance. */
  readonly sampleVariance?: number;
  /** Where the exact scores or the trials' means are NaN: a sentence on why they were not computed. */
  readonly uncomputed?: string;

  /** How the native backend is to draw the sums, where that is not sub-sketch by sub-sketch. */
  shortcut?(warn?: Warn): Shortcut | undefined;
}

export interface Shortcut {
  readonly method: string;
  /** In words that complete "Shots were ...". */
  readonly description: string;
  readonly normalLimitError?: number;
  readonly blocks: number;
  /** Depends on the seed and the block's number alone. */
  draw(block: number): Sums;
}

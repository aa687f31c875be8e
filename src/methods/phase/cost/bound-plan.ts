/** A rule, copies and samples that are enough for every formula of a size. */
import type { SmoothScoring } from '../../../certificate/scoring.js';
import type { Source } from '../../smooth/channels.js';
import type { Weights } from '../../smooth/clause-kinds.js';
import {
  allowedShare,
  presumedWeight,
  ruleError,
  scaleForMargin,
  type SmoothGoal,
  standardError,
} from '../../smooth/goal.js';
import { ratioFromShare, type Spread } from '../../smooth/margin.js';
import { worstStream, type WorstStream } from '../../smooth/worst-stream.js';
import type { StreamSize } from '../../stream/stream-size.js';
import { type Allocation, cheapestAllocation, programsOf } from './allocation.js';
import { arcRule, type ArcRule } from './arc-rule.js';
import { type Exposure, exposureOf, WorstCase } from './worst-case.js';

/** Of the variance. A sample costs no qubit. */
const SAMPLER_SHARE = 0.01;

function scaled({ load, one, history, sampler, peak }: Exposure, scale: number): Exposure {
  return {
    load: load / scale,
    one: one / scale,
    history: history.map((each) => each / scale),
    sampler: sampler / scale,
    peak: peak / scale,
  };
}

export class BoundPlan {
  readonly rule: ArcRule;
  /** The first so many terms are fed. */
  readonly fed: number;
  /** Of the one-endpoint sampler. */
  readonly samples: number;
  readonly subSketches: bigint = 0n;
  readonly registers: bigint = 0n;
  /** By the sources of family 0 and family 1. */
  readonly registersBy: { readonly programs: readonly [Source, Source]; registers: bigint }[] = [];

  private readonly worstCase: WorstCase;
  private readonly allocation: Allocation;
  private readonly scale: number;

  /** @param satisfiable no more than the weight of the clauses that are not empty */
  constructor(
    scoring: SmoothScoring,
    streamSize: StreamSize,
    private readonly goal: SmoothGoal,
    private readonly satisfiable = presumedWeight(streamSize, goal),
    private readonly size: WorstStream = worstStream(scoring, streamSize),
    samplerShare = SAMPLER_SHARE,
  ) {
    this.rule = arcRule(scoring.curve, size.range, ruleError(size, goal));
    this.worstCase = new WorstCase(size, this.rule);
    const allocation = (this.allocation = cheapestAllocation(size, this.rule, this.worstCase.history));
    this.fed = allocation.fed;

    // With copies equal to the shares, the shots' variance is about the shares' total.
    const samples = (size.totalWeight * Math.max(...size.sampleMoment)) / (samplerShare * (allocation.total || 1));
    const share = (p: number, q: number): number => allocation.share(p, q) || Infinity;
    this.scale = this.scaleFor(exposureOf(size, allocation.groups, share, samples || Infinity));
    this.samples = Math.max(1, Math.ceil(this.scale * samples));

    for (const [p, first] of allocation.groups.entries()) {
      for (const [q, second] of allocation.groups.entries()) {
        const programs = BigInt(first.count * second.count * programsOf(first, second));
        const registers = programs * BigInt(this.groupCopies(p, q));
        this.subSketches += programs;
        this.registers += registers;
        const kind = this.registersBy.find(({ programs: [a, b] }) => a === first.source && b === second.source);
        if (kind) kind.registers += registers;
        else this.registersBy.push({ programs: [first.source, second.source], registers });
      }
    }
  }

  /** The factor on all shots and samples that meets the goal. */
  private scaleFor(exposure: Exposure): number {
    const { goal, size, worstCase } = this;
    const variance = worstCase.variance(exposure) / size.totalWeight ** 2;
    if (goal.ratio === undefined) return variance / (standardError(goal) ** 2 - worstCase.bias ** 2);
    const allowed = allowedShare(size.scoring, goal);
    const share = (scale: number): number =>
      worstCase.marginShare(scaled(exposure, scale), goal.delta, this.leastWeight);
    return scaleForMargin(share, allowed, variance / allowed ** 2);
  }

  private get leastWeight(): number {
    return Math.max(1, this.satisfiable);
  }

  private groupCopies(p: number, q: number): number {
    return Math.max(1, Math.ceil(this.scale * this.allocation.share(p, q)));
  }

  /** Of each sub-sketch of two channels. A channel is a term's number, or the number of terms for the constant. */
  copies(p: number, q: number): number {
    return this.groupCopies(this.allocation.groupOf(p), this.allocation.groupOf(q));
  }

  private exposure(samples = this.samples): Exposure {
    return exposureOf(this.size, this.allocation.groups, (p, q) => this.groupCopies(p, q), samples);
  }

  /** With the planned copies and samples, for every stream within the stream size that has these counters. */
  spread(weights: Weights): Spread {
    return this.worstCase.spread(this.exposure(), weights);
  }

  get guaranteedRatio(): number | null {
    return this.ratioWith(this.samples);
  }

  /** With the planned copies, for any mix of lengths. Null where the margin is useless. */
  ratioWith(samples: number): number | null {
    const share = this.worstCase.marginShare(this.exposure(samples), this.goal.delta, this.leastWeight);
    return ratioFromShare(this.size.scoring, share);
  }
}

export const costAssumptions: readonly string[] = [
  'the phase layout is not in the paper, and its proof has not been peer reviewed',
  'its copies are enough for any formula of the size; a planned ratio also needs the whole weight to come, in clauses that are not empty',
];

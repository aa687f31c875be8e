import type { SmoothScoring } from '../../certificate/scoring.js';
import { whole } from '../../support/figures.js';
import { GroupedPlan } from '../contract/grouped-plan.js';
import type { Design, Group, Plan, PlanData, PlannedRule, SubSketch } from '../contract/method.js';
import type { Scheme } from './channels.js';
import { type SampleCount, SmoothDesign } from './design.js';
import type { OutputSize } from './margin.js';
import { OPTIONS } from './options.js';
import { bitsPerSample } from './samples.js';
import { smoothRounding } from './score.js';

/** What planning decides under every smooth method, as plain JSON. Manifests store it, so its shape is a format. */
export interface SmoothChoices extends Scheme {
  readonly totalUnits: number;
  /** For the one-endpoint terms. Only a scan knows the size of a sample's output. */
  readonly sampler: Partial<OutputSize> & SampleCount;
  readonly guaranteedRatio: number | null;
}

export interface SmoothPlanData<Choices extends SmoothChoices> extends PlanData {
  readonly scoring: SmoothScoring;
  readonly choices: Choices;
}

/** Copies for the pair term, with classical samples beside them. */
export abstract class SmoothPlan<Own extends SmoothDesign & Design, Choices extends SmoothChoices> extends GroupedPlan {
  readonly coarsest: boolean;
  readonly guaranteedRatio: number | null;
  readonly samples: bigint;
  readonly sampleBits: bigint;
  readonly caveat?: string;

  constructor(
    readonly design: Own,
    readonly choices: Choices,
    groups: readonly Group[],
  ) {
    super(groups, design.parameters.seed);
    this.coarsest = this.registers === this.subSketches || design.parameters.precision === 1;
    this.guaranteedRatio = choices.guaranteedRatio;
    this.samples = BigInt(choices.sampler.samples);
    this.sampleBits = this.samples * BigInt(bitsPerSample(design.scoring, design.streamSize));
    const { samples, needed } = choices.sampler;
    if (needed === undefined) return;
    this.caveat = `The goal also needs ${whole(needed)} classical samples, and --samples gives only ${whole(samples)}.`;
  }

  sketch(id: string): SubSketch {
    return this.design.sketch(id);
  }

  copies({ id }: SubSketch): bigint {
    return this.copiesOf(id);
  }

  toData(): SmoothPlanData<Choices> {
    const { scoring, streamSize, parameters } = this.design;
    return { scoring, census: streamSize, parameters, choices: this.choices };
  }
}

/** What every smooth method is and can do. */
export const SMOOTH = {
  rounding: smoothRounding,
  options: { about: 'classical samples', table: OPTIONS },
  guaranteesRatio: true,
  rule: ({ choices: { rule, fed } }: Plan & { choices: Scheme }): PlannedRule => ({ ...rule, fed }),
} as const;

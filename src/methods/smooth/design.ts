import { bitsFor } from '../../../circuits/bits.js';
import type { SmoothScoring } from '../../certificate/scoring.js';
import { checkParameters, DEFAULTS, type Goal, goalOf, type PlanParameters } from '../contract/parameters.js';
import type { StreamSize } from '../stream/stream-size.js';
import { OPTIONS, type SmoothOptions } from './options.js';

export interface SampleCount {
  readonly samples: number;
  /** What the goal needs, where `--samples` gave fewer. */
  readonly needed?: number;
}

/** The public parameters of every smooth method. No circuit depends on a random choice, so the trials are pooled. */
export class SmoothDesign {
  readonly goal: Goal;
  readonly parameters: PlanParameters & Partial<SmoothOptions>;
  readonly variableBits: number;

  /** @param totalUnits U, which a stored plan fixes */
  constructor(
    readonly scoring: SmoothScoring,
    readonly streamSize: StreamSize,
    given: Partial<PlanParameters & SmoothOptions> & { readonly layout: string },
    readonly totalUnits = Math.max(1, Number(streamSize.units)),
  ) {
    checkParameters(given, OPTIONS);
    const { precision, ratio, delta } = (this.goal = goalOf(given));
    const { layout, samples, seed = DEFAULTS.seed } = given;
    this.parameters = {
      layout,
      ...(ratio === undefined ? { precision } : { ratio }),
      delta,
      ...(samples && { samples }),
      seed,
    };
    this.variableBits = bitsFor(streamSize.variables);
  }

  /** @param needed the samples that the goal needs beside the planned copies */
  sampler(needed: number): SampleCount {
    const { samples = needed } = this.parameters;
    return samples < needed ? { samples, needed } : { samples };
  }
}

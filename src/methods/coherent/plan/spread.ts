/** From a scheme's proved bounds to the bias, the variance and the peak of an estimate. */
import { sum } from '../../../support/sums.js';
import type { Weights } from '../../smooth/clause-kinds.js';
import { type Spread, spreadOfMeans } from '../../smooth/margin.js';
import type { SmoothChoices } from '../../smooth/plan.js';
import { largestX } from '../../smooth/rule/rule.js';
import { stepBounds } from '../../smooth/step-bound.js';
import type { Scheme } from '../register.js';
import { clauseKinds, type Sized } from './limits.js';

/** With the rule's error, all that the margin needs of a scheme. Each holds at every paired literal within the limits. */
export interface Bounds {
  /** Of r |W|^2 / U. */
  readonly gain: number;
  /** Y: of |y|. */
  readonly value: number;
  /** Of what the taper adds to |y - x|, as a mean over the tagged units of a variable. 0 with no taper. */
  readonly taperError: number;
}

/** A scheme with what has been proved of it. */
export interface Proved extends Scheme {
  readonly bounds: Bounds;
}

/** What planning decides, as plain JSON. Manifests store it, so its shape is a format. */
export interface Choices extends SmoothChoices, Proved {
  /** 0 where no clause can have a pair term. */
  readonly copies: number;
}

/** What a clause of weight 1 adds to the bias, and to the second moments of one copy and of one sample. */
export interface KindSpread {
  readonly index: number;
  readonly floor: number;
  readonly pairs: number;
  readonly bias: number;
  readonly copy: number;
  readonly sample: number;
}

export interface Exposure {
  readonly kinds: readonly KindSpread[];
  /** No output is larger in size. */
  readonly peaks: Readonly<Record<'copy' | 'sample', number>>;
}

export function exposureOf(design: Sized, { rule, bounds }: Pick<Proved, 'rule' | 'bounds'>): Exposure {
  const { scoring, size, totalUnits } = design;
  const { gain, value, taperError } = bounds;
  const kinds = clauseKinds(design);
  const peak = Math.max(...kinds.map((kind) => kind.peak));
  const partner = largestX(scoring.curve) + value;
  const steps = stepBounds({ ...scoring, units: size.lengths.map(({ units }) => units) });
  return {
    kinds: kinds.map(({ index, floor, units, pairs, moment }) => ({
      ...{ index, floor, pairs },
      bias: partner * (rule.error * pairs + taperError * peak * units),
      copy: value * value * gain * totalUnits * moment,
      sample: totalUnits * units * (steps[index] ?? 0) ** 2,
    })),
    peaks: { copy: gain * totalUnits * peak, sample: totalUnits * Math.max(...steps) },
  };
}

/** How far the score can be from the snapshot score, for the weight of each length and the shots that were taken. */
export function spreadOf(design: Sized, choices: Choices, weights: Weights, shots: number): Spread {
  const { kinds, peaks } = exposureOf(design, choices);
  const total = (part: keyof KindSpread): number => sum(kinds.map((kind) => (weights[kind.index] ?? 0) * kind[part]));
  const output = (part: 'copy' | 'sample') => ({ moment: total(part), peak: total(part) > 0 ? peaks[part] : 0 });
  return spreadOfMeans(total('pairs') > 0 ? total('bias') : 0, [
    [output('copy'), shots],
    [output('sample'), choices.sampler.samples],
  ]);
}

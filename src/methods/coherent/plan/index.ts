import { sum } from '../../../support/sums.js';
import { kindsOf, totalOf, type Weights } from '../../smooth/clause-kinds.js';
import type { SmoothDesign } from '../../smooth/design.js';
import type { Spread } from '../../smooth/margin.js';
import type { SmoothChoices } from '../../smooth/plan.js';
import { geometricRule } from '../../smooth/rule/geometric.js';
import { worstStream } from '../../smooth/worst-stream.js';
import type { RegisterSize, Scheme } from '../register.js';

/** What planning reads. */
export type Sized = SmoothDesign & { readonly size: RegisterSize };

/** What planning decides, as plain JSON. Manifests store it, so its shape is a format. */
export interface Choices extends SmoothChoices, Scheme {
  /** 0 where no clause can have a pair term. */
  readonly copies: number;
}

export function choose({ scoring, streamSize, totalUnits }: Sized): Choices {
  const { terms, error } = geometricRule(scoring.curve, worstStream(scoring, streamSize).range, 1e-3);
  const total = sum(terms.map(({ weight }) => weight));
  const shares = terms.map(({ weight }) => (0.65 * weight) / total);
  const scheme = { rule: { terms, error }, fed: terms.length, shares, constantShare: 0.35, taper: 1e-4 };
  return { ...scheme, totalUnits, copies: 1e6, sampler: { samples: 1e6 }, guaranteedRatio: null };
}

/** How far the score can be from the snapshot score, for the weight of each length and the shots that were taken. */
export function spreadOf({ scoring }: Sized, _choices: Choices, weights: Weights, _shots: number): Spread {
  return { variance: 0, peak: 0, bias: totalOf(kindsOf(scoring), weights, () => 1) };
}

/**
 * How phase plans were sized before the floor argument and the samples' bound by clause length. A tally holds no plan,
 * so one that was begun then can be finished only with this. Its plans are valid, and only larger than they need be.
 */
import type { SmoothScoring } from '../../certificate/scoring.js';
import { sum } from '../../support/sums.js';
import type { SmoothGoal } from '../smooth/goal.js';
import { largestX } from '../smooth/rule/rule.js';
import { worstStream } from '../smooth/worst-stream.js';
import { BoundPlan } from './cost/bound-plan.js';
import { Design } from './design.js';

const SAMPLER_SHARE = 0.04;

/** One bound on a sample's step for all lengths, with every factor at its largest. The curve has one arc. */
function formerSlope({ curve, terms, units }: SmoothScoring): number {
  const most = largestX(curve);
  let [value, slope] = [0, 0];
  terms.forEach(({ endpoint }, length) => {
    if (units[length] === 0) return;
    const powers = endpoint.map((each, i) => Math.abs(each) * most ** i);
    value = Math.max(value, (most * sum(powers)) / units[length]);
    slope = Math.max(slope, sum(powers.map((each, i) => (i + 1) * each)) / units[length]);
  });
  return value + (slope * curve.height * (curve.slope + Math.hypot(curve.slope, 1))) / 2;
}

export class FormerDesign extends Design {
  /** The margin had half of the way from the ratio to the certificate's. */
  override readonly goal: SmoothGoal;
  private former: BoundPlan | undefined;

  constructor({ scoring, streamSize, parameters, goal }: Design) {
    super(scoring, streamSize, parameters);
    this.goal = { ...goal, marginShare: goal.ratio && (scoring.ratio - goal.ratio) / 2 };
  }

  override get worstCase(): BoundPlan {
    if (this.former) return this.former;
    const { scoring, streamSize, goal } = this;
    const today = worstStream(scoring, streamSize);
    const samplePeak = today.totalUnits * formerSlope(scoring);
    const sampleMoment = today.kinds.map(({ units }) => (units * samplePeak ** 2) / today.totalUnits);
    const size = { ...today, samplePeak, sampleMoment };
    return (this.former = new BoundPlan(scoring, streamSize, goal, undefined, size, SAMPLER_SHARE));
  }
}

/** From a job's shots to the error that they buy. */
import type { Formula } from '../../formula/index.js';
import type { Plan, Taken } from '../../methods/index.js';
import type { PlanOptions } from '../../methods/input.js';
import { sampleLimit } from '../../methods/smooth/sample-limit.js';
import { medianDeviation } from '../../support/statistics.js';
import { sum } from '../../support/sums.js';
import type { Expected } from '../manifest/manifest.js';
import type { Schedule } from './schedule.js';

type Members = NonNullable<Schedule['whole']>;

/** As `termsOf` will have it: a program and its twin have half a say each, and one with no program is known exactly. */
function takenOf(plan: Plan, { id, shots, variance, peak }: Members[number]): Taken {
  const { trial = 0 } = plan.sketch(id);
  if (shots.length === 0) return { id, trial, shots: Infinity, variance: variance.map(() => 0), peak: 0 };
  const worth = shots.length * Math.min(...shots);
  const share = sum(shots.map((count) => 1 / count)) / shots.length ** 2;
  return { id, trial, shots: worth, variance: variance.map((each) => each * share), peak: peak / worth };
}

/** What `decode` will state for a whole job, if the shots follow the ideal distribution. */
export function expectedOf(plan: Plan, formula: Formula, members: Members, { warn }: PlanOptions): Expected {
  const taken = members.map((member) => takenOf(plan, member));
  const { trials, margin, sampleVariance = 0 } = plan.analyse(formula, undefined, taken);
  const variance = sum(trials.map((trial) => Math.max(...trial.variance)));
  const { totalWeight, weightScale = 1 } = formula.summary;
  const errorOf = (part: number): number => Math.sqrt(part / trials.length) * medianDeviation(trials.length);

  const limit = sampleLimit(
    errorOf(variance) / weightScale,
    errorOf(sampleVariance) / weightScale,
    Number(plan.samples),
  );
  if (limit) warn?.(limit);
  return {
    standardError: errorOf(variance) / weightScale,
    precision: errorOf(variance) / (totalWeight || 1),
    margin: margin / weightScale,
  };
}

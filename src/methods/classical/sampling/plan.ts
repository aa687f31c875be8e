import { InputError } from '../../../../circuits/errors.js';
import type { SmoothScoring } from '../../../certificate/scoring.js';
import { cheapest } from '../../../support/search.js';
import type { Goal } from '../../contract/parameters.js';
import { randomShare } from '../../smooth/clause-kinds.js';
import { shareForRatio } from '../../smooth/margin.js';
import type { Size } from '../baseline.js';
import { samplingBitsAt } from './model.js';
import type { SamplingPlan } from './rates.js';
import { failureFor } from './variance.js';

/** The least ones hold every variable of a stream that is not long, which needs no lags and can take fewer bits. */
const HOLDING_SHARES = [0.01, 0.05, 0.2, 0.4, 0.6, 0.8, 0.95];
const MAX_TRIALS = 151;
/** What a stream of unknown size is tuned for. */
const USUAL_SIZE: Size = { variables: 1e7, clauses: 4e7 };
/** Under a ratio, this share of the optimum is kept back for round-off. */
const RESERVE = 1e-8;

type Trials = Pick<SamplingPlan, 'trials' | 'deviations'>;

/**
 * Each trial keeps to Chebyshev's inequality. Space goes as the trials times a power of their deviations, the first for
 * what is held and the second for what is stored, so these are the numbers of trials up to the best for the second.
 */
function trialChoices(delta: number): Trials[] {
  const choices: Trials[] = [];
  for (let trials = 1, cost = Infinity; trials <= MAX_TRIALS; trials += 2) {
    const failure = failureFor(trials, delta);
    if (trials / failure >= cost) break;
    cost = trials / failure;
    choices.push({ trials, deviations: failure ** -0.5 });
  }
  return choices;
}

/** @param size tunes the plan, whose bounds hold at any size */
export function samplingPlan(
  scoring: SmoothScoring,
  { precision, ratio, delta }: Goal,
  size = USUAL_SIZE,
): SamplingPlan {
  const lengths = Array.from({ length: scoring.longest + (scoring.floor ? 2 : 1) }, (_, length) => length);
  const choices = trialChoices(delta);
  let plans: Omit<SamplingPlan, 'holding'>[] = [
    { scoring, ...choices.at(-1)!, error: precision, worth: lengths.map(() => 1) },
  ];
  if (ratio !== undefined) {
    const margin = shareForRatio(scoring, ratio) - RESERVE;
    if (margin <= 0) {
      const problem = `the certificate ${scoring.name} proves ${scoring.ratio}, and sampling needs some room below that`;
      throw new InputError('--ratio', problem, 'Ask for less');
    }
    const worth = lengths.map((length) => randomShare(scoring.problem, length));
    plans = choices.map((choice) => ({ scoring, ...choice, error: margin / choice.deviations, worth }));
  }
  const split = plans.flatMap((plan) => HOLDING_SHARES.map((holding) => ({ ...plan, holding })));
  return cheapest(split, (plan) => samplingBitsAt(plan, size));
}

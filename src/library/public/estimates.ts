import { openFormula } from '../../formula/index.js';
import { isPlanned } from '../../methods/input.js';
import { type Check, dataOrPath, formula, ofType, oneOrMore } from '../arguments.js';
import * as comparing from '../compare.js';
import * as estimating from '../estimate.js';
import * as planning from '../plan.js';
import * as reporting from '../report.js';
import { warnOfEstimate } from '../unused.js';
import { guarded, promised } from './guard.js';
import type { FormulaLike, Given, OfFormula, PathLike, Plan } from './values.js';

/** `plan` reads a pipe to its end, so its bytes are kept for the calls that are given the result. */
const keptPlan: typeof planning.plan = function plan(input, options) {
  return planning.plan(input, { ...options, again: true } as typeof options);
};

/** The sub-sketches that an estimate needs. Given a plan, it makes another with the options that differ. */
export const plan: OfFormula<planning.PlanSummaryOptions, Plan> = promised(keptPlan, {
  takes: { formula },
  options: planning.PLAN_SUMMARY_OPTIONS,
  plansAnew: true,
});

type By<Algorithm> = Given<estimating.EstimateOptions> & { readonly algorithm: Algorithm };

/** Bounds on the weight that the best assignment satisfies. `algorithm` may name a classical one. */
export const estimate = promised(estimating.estimate, {
  takes: { formula },
  unused: warnOfEstimate,
  options: estimating.ESTIMATE_OPTIONS,
}) as {
  (formula: FormulaLike, options: By<Exclude<estimating.Algorithm, 'quantum'>>): Promise<estimating.ClassicalEstimate>;
  (formula: FormulaLike, options: By<'quantum'>): Promise<estimating.Estimate>;
  (
    formula: FormulaLike,
    options: By<estimating.Algorithm>,
  ): Promise<estimating.Estimate | estimating.ClassicalEstimate>;
  (formula: FormulaLike, options?: Given<estimating.EstimateOptions>): Promise<estimating.Estimate>;
};

/** Part `I/N` of an estimate, from 0, for `combine`. */
export const estimateShard: (
  formula: FormulaLike,
  shard: string,
  options?: Given<estimating.EstimateOptions>,
) => Promise<estimating.ShardResult> = promised(estimating.estimateShard, {
  takes: { formula, shard: ofType('string', "a string such as '3/8'") },
  unused: warnOfEstimate,
  options: estimating.ESTIMATE_OPTIONS,
});

/** The estimate that all its shards make, each given as its tally's file or as what `estimateShard` returns. */
export const combine: (tallies: readonly (PathLike | estimating.ShardResult)[]) => estimating.Estimate = guarded(
  estimating.combine,
  { takes: { tallies: oneOrMore(dataOrPath) } },
);

/** Each algorithm has its own plan, so of a given one only the formula and the goal count. */
const unplanned: Check = (value, place) => (isPlanned(value) ? openFormula(value) : formula(value, place));

/** Every algorithm, quantum and classical, side by side. */
export const compare: OfFormula<comparing.SizedCompareOptions, comparing.Comparison> = promised(comparing.compare, {
  takes: { formula: unplanned },
  options: comparing.COMPARE_OPTIONS,
  plansAnew: true,
  everyLayout: true,
});

/** Which algorithms tell the two hard formulas apart. */
export const compareHardPair: typeof comparing.compareHardPair = promised(comparing.compareHardPair, {
  takes: {},
  options: comparing.HARD_PAIR_OPTIONS,
});

/** Runs the estimate, and gives one self-contained HTML page about it. */
export const report: OfFormula<reporting.ReportOptions, string> = promised(reporting.report, {
  takes: { formula },
  options: reporting.REPORT_OPTIONS,
});

/** The one file that knows the classical algorithms by name: a pass of each, and its bits at any size. */
import { InputError } from '../../circuits/errors.js';
import { type CertificateInput, isSmooth, loadAnyScoring, type SmoothScoring } from '../certificate/index.js';
import {
  type Clause,
  edgesCountTwice,
  type FormulaHeader,
  type FormulaInput,
  type FormulaSummary,
  openFormula,
  type Problem,
  readThrough,
} from '../formula/index.js';
import { scoringFor } from './certificates.js';
import type { Outcome, Size } from './classical/baseline.js';
import { BIAS_RATIOS, biasBitsAt, biasPlan, BiasSketch } from './classical/bias/index.js';
import { samplingBitsAt, samplingPlan, type SamplingPlan, SamplingSketch } from './classical/sampling/index.js';
import type { ClauseSink } from './contract/method.js';
import { checkParameters, DEFAULTS, type Goal, goalOf } from './contract/parameters.js';
import { firstLayoutFor } from './layouts.js';
import { boundsFrom, type PlanOptions } from './plan-options.js';
import { weightsOf } from './smooth/clause-kinds.js';
import { ratioFromMargin, ratioFromShare } from './smooth/margin.js';
import { smoothRounding } from './smooth/score.js';
import { Lengths } from './stream/lengths.js';
import { checkCovered, checkUnitTotal, taggedUnits } from './stream/units.js';

export { type Goal, goalOf, type Size };

export const BASELINES = ['bias', 'sampling'] as const;
export type BaselineName = (typeof BASELINES)[number];

interface BaselineResult extends Outcome {
  readonly ratio: number;
  readonly exactRatio: string;
  readonly certificate: string | null;
  readonly guaranteedRatio: number | null;
  readonly trialScores: readonly number[];
  /** Bounds on the optimum, where they are not those of a certificate's score. */
  readonly interval?: { readonly lower: number; readonly upper: number };
}

/** Weights are in the whole units that the reader delivers. */
export interface BaselineRun extends BaselineResult {
  readonly summary: FormulaSummary;
  readonly lengths: Lengths;
}

type Running = ClauseSink<BaselineResult>;

function startBias(problem: Problem, lengths: Lengths, options: PlanOptions): Running {
  const plan = biasPlan(problem, goalOf(options));
  const sketch = new BiasSketch(plan, lengths, options.seed ?? DEFAULTS.seed);
  return {
    clause: (clause) => sketch.clause(clause),
    finish() {
      const { lower, upper, ...outcome } = sketch.finish();
      const facts = { certificate: null, guaranteedRatio: plan.guaranteedRatio, trialScores: [outcome.score] };
      return { ...outcome, ...BIAS_RATIOS[problem], ...facts, interval: { lower, upper } };
    },
  };
}

/** The certificate that the sampler scores by. */
export async function samplingScoring(problem: Problem, given?: CertificateInput): Promise<SmoothScoring> {
  const certificate = given === undefined ? undefined : await loadAnyScoring(given);
  if (certificate && !isSmooth(certificate)) {
    throw new InputError(
      `certificate ${JSON.stringify(certificate.name)}`,
      'it rounds by buckets, and --algorithm sampling needs a smooth curve',
      'Drop --certificate, or name a smooth one',
    );
  }
  return (await scoringFor({ layout: firstLayoutFor(smoothRounding), certificate }, problem)) as SmoothScoring;
}

async function startSampling(
  header: FormulaHeader,
  name: string,
  lengths: Lengths,
  options: PlanOptions,
): Promise<Running> {
  const scoring = await samplingScoring(header.problem ?? 'or', options.certificate);
  const clauses = Number(options.clauses ?? header.clauses ?? 0);
  const size =
    clauses > 0 ? { clauses, variables: Number(options.variables ?? header.variables ?? clauses) } : undefined;
  const unweighted = header.maxWeight === 1 ? clauses : 0;
  const weight =
    options.totalWeight === undefined ? unweighted : Number(options.totalWeight) * (header.weightScale ?? 1);
  const plan = samplingPlan(scoring, goalOf(options), size);
  const sketch = new SamplingSketch(plan, lengths, options.seed ?? DEFAULTS.seed, weight);
  return {
    clause(clause) {
      checkCovered(scoring, name, clause.line, clause.literals.length);
      sketch.clause(clause);
    },
    finish() {
      checkUnitTotal(
        name,
        lengths.total((length) => length * taggedUnits(scoring, length, 1)),
      );
      const outcome = sketch.finish();
      const guaranteedRatio = ratioFromMargin(scoring, outcome.margin, weightsOf(scoring, lengths));
      const { ratio, exactRatio, name: certificate } = scoring;
      return { ...outcome, ratio, exactRatio, certificate, guaranteedRatio };
    },
  };
}

/** The sketches need no size, but one that was given and is wrong is never silent. */
function checkSize(name: string, summary: FormulaSummary, options: PlanOptions): void {
  const sizes = [
    ['--variables', options.variables, summary.variables],
    ['--clauses', options.clauses, summary.clauses],
    ['--total-weight', options.totalWeight, summary.totalWeight / (summary.weightScale ?? 1)],
  ] as const;
  for (const [flag, given, found] of sizes) {
    if (given === undefined || found <= given) continue;
    const note = flag === '--variables' ? '' : edgesCountTwice(summary);
    throw new InputError(
      name,
      `${flag} ${given} does not hold: the formula has ${found}${note}`,
      `Raise ${flag}, or drop it`,
    );
  }
}

/** One pass, which keeps nothing of the input but the sketch. */
export async function runBaseline(
  baseline: BaselineName,
  input: FormulaInput,
  options: PlanOptions,
): Promise<BaselineRun> {
  checkParameters(options);
  // Refuses a size that is out of range.
  boundsFrom(options, {});
  const source = openFormula(input, options);
  const pass = await source.open({ widen: true });
  try {
    const { header } = pass;
    const lengths = new Lengths();
    const sketch =
      baseline === 'bias'
        ? startBias(header.problem ?? 'or', lengths, options)
        : await startSampling(header, source.name, lengths, options);
    const visit = (clause: Clause): void => {
      lengths.clause(clause);
      sketch.clause(clause);
    };
    const summary = await readThrough(pass, visit, options.progress);
    checkSize(source.name, summary, options);
    return { ...sketch.finish(), summary, lengths };
  } finally {
    await pass.close();
  }
}

/** A baseline's bits at any size, by formula. */
export interface BaselineModel {
  /** For every formula. Null where none is above 0. */
  readonly guaranteedRatio: number | null;
  bitsAt(size: Size): number;
}

export function biasModel(problem: Problem, goal: Goal): BaselineModel {
  const plan = biasPlan(problem, goal);
  return { guaranteedRatio: plan.guaranteedRatio, bitsAt: (size) => biasBitsAt(plan, size) };
}

const TUNINGS_PER_DECADE = 2;

export function samplingModel(scoring: SmoothScoring, goal: Goal): BaselineModel {
  const { error, deviations } = samplingPlan(scoring, goal);
  const floor = scoring.problem === 'and' ? 1 / 4 : 1 / 2;
  // A search asks for thousands of nearby sizes, which can share their tuning. The best tuning changes abruptly where
  // holding every variable stops paying, so each size takes the better of those on either side of it.
  const plans: SamplingPlan[] = [];
  return {
    guaranteedRatio:
      goal.ratio === undefined ? ratioFromShare(scoring, (error * deviations) / floor) : goal.ratio || null,
    bitsAt(size) {
      const at = TUNINGS_PER_DECADE * Math.log10(size.clauses + 1);
      const bits = [Math.floor(at), Math.ceil(at)].map((step) => {
        const scale = 10 ** ((step - at) / TUNINGS_PER_DECADE);
        const tuned = { variables: size.variables * scale, clauses: size.clauses * scale };
        return samplingBitsAt((plans[step] ??= samplingPlan(scoring, goal, tuned)), size);
      });
      return Math.min(...bits);
    },
  };
}

/** Everything that the page shows, as numbers. */
import { basename } from 'node:path';
import { AUTO, defaultSketch } from '../../../estimate/pick/default-sketch.js';
import type { Estimate } from '../../../estimate/result.js';
import { type EstimateOptions, estimateSized } from '../../../estimate/run/estimate.js';
import { type Clause, clausesOf, type FormulaSummary } from '../../../formula/index.js';
import {
  bucketRounding,
  epsOf,
  methodFor,
  programFor,
  type ProofCount,
  type SubSketch,
} from '../../../methods/index.js';
import type { SizedInput } from '../../../methods/input.js';
import { type NoiseOptions, twoQubitErrorOf } from '../../../program/fidelity.js';
import { planCost, type PlanCost, type PlanCountOptions } from '../../../resources/logical/plan-count.js';
import { type SketchCount, SketchCounter } from '../../../resources/logical/sketch-count.js';
import { breakEvenOf, type Claims, proofOf } from '../../../resources/scaling/claims.js';
import { pause } from '../../../support/progress.js';
import type { BaselineRuns } from './baselines.js';
import { scalingCurves, type ScalingCurves } from './curves.js';
import {
  busiestSketch,
  checkSameFormula,
  type DecodedJob,
  jobFacts,
  type JobFacts,
  keptBits,
  type ResultOptions,
} from './decoded.js';
import { checkShots, type Distribution, distributionOf, type Shots, takeShots } from './distribution.js';
import { type Heat, heatOf } from './heat.js';
import { type RuleFacts, ruleFactsOf } from './rule.js';

/** Some seconds. A larger program is left to `count`. */
const MAX_REPORTED_GATES = 2e9;

export interface ReportOptions extends EstimateOptions, PlanCountOptions, NoiseOptions, ResultOptions {
  /** The sub-sketch whose distribution is shown. Default: one with many hits of both signs. */
  readonly sketch?: string;
  /** Shots of that sub-sketch. Default: enough for about 10,000 hits. */
  readonly shots?: number;
  /** Text to show under the heading. */
  readonly comment?: string;
  /** Told when a backend without noise disagrees with the ideal distribution. The page says so too. Default `warn`. */
  readonly fail?: (message: string) => void;
}

export interface Contents {
  /** The file's name without its folders, which are nobody else's business. */
  readonly name: string;
  readonly comment?: string;
  readonly summary: FormulaSummary;
  readonly estimate: Estimate;
  /** The classical bits that the copies and samples behind `estimate` keep. */
  readonly keptBits: bigint;
  readonly job?: JobFacts;
  /** A certificate with buckets scores a snapshot, and a smooth one has a rule. */
  readonly heat?: Heat;
  readonly rule?: RuleFacts;
  readonly cost: PlanCost;
  readonly breakEven: Claims['breakEven'];
  /** For the paper's method alone. */
  readonly proof?: ProofCount;
  readonly curves: ScalingCurves;
  readonly baselines: BaselineRuns;
  /** Absent where the plan has no sub-sketch. */
  readonly distribution?: Distribution;
  /** Of the distribution's sub-sketch, unless it is too large. */
  readonly circuit?: SketchCount;
}

export function checkReportOptions(options: ReportOptions): void {
  epsOf(options);
  twoQubitErrorOf(options);
  checkShots(options.shots);
}

async function countIfQuick(
  sketch: SubSketch,
  clauses: readonly Clause[],
  name: string,
  options: ReportOptions,
): Promise<SketchCount | undefined> {
  if (sketch.program(options).bounds().gates > MAX_REPORTED_GATES) return undefined;
  const counter = new SketchCounter(sketch, programFor(sketch, options, clauses, name), name, options);
  for (const clause of clauses) {
    counter.clause(clause);
    await pause(options.signal);
  }
  return counter.finish();
}

async function shownSketch(
  sketch: SubSketch,
  clauses: readonly Clause[],
  name: string,
  options: ReportOptions,
  run?: DecodedJob,
): Promise<Pick<Contents, 'distribution' | 'circuit'>> {
  const ideal = sketch.distribution(clauses);
  const shots: Shots = run
    ? {
        ...(await run.job.shotsOf(sketch.id)),
        origin: 'decoded',
        description: `decoded from results in the format ${run.decoded.format}`,
      }
    : await takeShots(sketch, clauses, ideal, options);
  const circuit = await countIfQuick(sketch, clauses, name, options);
  return { distribution: distributionOf(sketch, clauses, ideal, shots), circuit };
}

/** With a job, the plan is the one that it stored, and the estimate is its own unless a backend is named. */
export async function contentsOf(
  sized: SizedInput,
  options: ReportOptions,
  run?: DecodedJob,
): Promise<Omit<Contents, 'baselines'>> {
  const id = (options.sketch === AUTO ? undefined : options.sketch) ?? (run && busiestSketch(run.decoded));
  const design = run?.job.plan.design ?? sized.design;
  const { scoring } = design;
  const method = methodFor(design.parameters);
  const named = id === undefined ? undefined : design.sketch(id);
  const formula = await sized.formula();
  if (run) checkSameFormula(sized.name, formula.summary.hash, run);
  const own = options.backend === undefined ? run?.decoded.estimate : undefined;
  const estimate = own ?? (await estimateSized(sized, options));
  const plan = run?.job.plan ?? (await sized.plan());
  const cost = await planCost(plan, options, formula.summary);
  const breakEven = await breakEvenOf(design, options);
  await pause(options.signal);
  const clauses = [...clausesOf(formula)];
  const sketch = named ?? (run ? undefined : defaultSketch(plan, clauses));
  return {
    name: basename(sized.name),
    comment: options.comment,
    summary: formula.summary,
    estimate,
    keptBits: own ? keptBits(run!) : cost.keptBits,
    job: run && (await jobFacts(run)),
    ...(method.rule && { rule: ruleFactsOf(formula, own ? plan : await sized.plan()) }),
    ...(bucketRounding.fits(scoring) && { heat: heatOf(formula, scoring) }),
    ...(method.paperProof && { proof: await proofOf(design, options) }),
    cost,
    breakEven,
    curves: await scalingCurves(scoring, breakEven, options),
    ...(sketch && (await shownSketch(sketch, clauses, sized.name, options, run))),
  };
}

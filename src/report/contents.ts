/** Everything that the page shows, as numbers. */
import { basename } from 'node:path';
import { type EstimateOptions, estimateSized } from '../estimate/estimate.js';
import type { Estimate } from '../estimate/result.js';
import { type Clause, clausesOf, type FormulaSummary } from '../formula/index.js';
import { epsOf, type SubSketch } from '../method/index.js';
import type { SizedInput } from '../method/input.js';
import { type NoiseOptions, twoQubitErrorOf } from '../resources/fidelity.js';
import type { PlanCount, PlanCountOptions, SketchCount } from '../resources/index.js';
import { countPlan } from '../resources/plan-count.js';
import { SketchCounter } from '../resources/sketch-count.js';
import { type ScalingCurves, scalingCurves } from './curves.js';
import { checkSameFormula, type JobShots, type ResultOptions } from './decoded.js';
import { type Heat, heatOf } from './heat.js';
import { checkShots, type Law, lawOf, type Shots, takeShots, tellingSketch } from './law.js';

/** Some seconds. A larger program is left to `count`. */
const MAX_REPORTED_GATES = 2e9;

export interface ReportOptions extends EstimateOptions, PlanCountOptions, NoiseOptions, ResultOptions {
  /** The sub-sketch whose law is shown. Default: one with many hits of both signs. */
  readonly sketch?: string;
  /** Shots of that sub-sketch. Default: enough for about 10,000 hits. */
  readonly shots?: number;
  /** Text to show under the heading. */
  readonly comment?: string;
  /** Told when a backend without noise disagrees with the ideal law. The page says so too. Default `warn`. */
  readonly fail?: (message: string) => void;
}

export interface Contents {
  /** The file's name without its folders, which are nobody else's business. */
  readonly name: string;
  readonly comment?: string;
  readonly summary: FormulaSummary;
  readonly estimate: Estimate;
  readonly heat: Heat;
  readonly cost: PlanCount;
  readonly curves: ScalingCurves;
  /** Absent where the plan has no sub-sketch. */
  readonly law?: Law;
  /** Of the law's sub-sketch, unless it is too large. */
  readonly circuit?: SketchCount;
}

export function checkReportOptions(options: ReportOptions): void {
  epsOf(options);
  twoQubitErrorOf(options);
  checkShots(options.shots);
}

function countIfQuick(
  sketch: SubSketch,
  clauses: readonly Clause[],
  name: string,
  options: ReportOptions,
): SketchCount | undefined {
  if (sketch.program(options).bounds().gates > MAX_REPORTED_GATES) return undefined;
  const counter = new SketchCounter(sketch, name, options);
  for (const clause of clauses) counter.clause(clause);
  return counter.finish();
}

export async function contentsOf(sized: SizedInput, options: ReportOptions, decoded?: JobShots): Promise<Contents> {
  const { scoring } = sized.design;
  const named = options.sketch === undefined ? undefined : sized.design.sketch(options.sketch);
  const formula = await sized.formula();
  if (decoded) checkSameFormula(sized.name, formula.summary.hash, decoded);
  const estimate = await estimateSized(sized, options);
  const plan = await sized.plan();
  const cost = await countPlan(plan, options, formula.summary.weightScale);
  const whole = {
    name: basename(sized.name),
    comment: options.comment,
    summary: formula.summary,
    estimate,
    heat: heatOf(formula, scoring),
    cost,
    curves: await scalingCurves(scoring, cost, options),
  };

  const clauses = [...clausesOf(formula)];
  const sketch = named ?? tellingSketch(plan, clauses);
  if (!sketch) return whole;
  const ideal = sketch.law(clauses);
  const shots: Shots = decoded
    ? { ...decoded, origin: 'decoded', description: `decoded from results in the format ${decoded.format}` }
    : await takeShots(sketch, clauses, ideal, options);
  return { ...whole, law: lawOf(sketch, ideal, shots), circuit: countIfQuick(sketch, clauses, sized.name, options) };
}

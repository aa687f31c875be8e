/** The resources of a whole estimate, for a formula or for a size alone. */
import { checkChoice, InputError } from '../../circuits/errors.js';
import { explainPipe } from '../estimate/sizing.js';
import { epsOf, methodFor, type Plan, proofCount, type ProofCount } from '../method/index.js';
import { type CircuitOptions, resolveCircuitOptions } from '../sketch/program/options.js';
import type { FormulaInput } from '../formula/index.js';
import { boundsFrom, type PlanOptions, scoringFor, SizedInput } from '../method/input.js';
import { boundCensus } from '../sketch/census.js';
import { type BreakEven, densityOf, Scaling } from './break-even.js';
import { addBounds, addTotals, type Bounds, type KindRow, kindRows, type Totals } from './kinds.js';
import { type DesignFacts, designFacts } from './design-facts.js';
import { paperScoring } from './paper-scoring.js';

export interface PlanCountOptions extends PlanOptions, CircuitOptions {
  /** The accuracy for which the proof's own constants are worked out. Default 0.005. */
  readonly eps?: number;
}

export interface PlanCount extends Totals, DesignFacts {
  readonly method: 'computed';
  /** Sized from n and m alone, so the copies reach the precision on the worst formula of that size. See `caveat`. */
  readonly worstCase: boolean;
  readonly variables: bigint;
  readonly clauses: bigint;
  /** In units of 1 / `weightScale`. */
  readonly totalWeight: bigint;
  readonly weightScale: number;
  readonly circuit: Required<CircuitOptions>;
  readonly atMostInAll: Bounds;
  readonly kinds: readonly KindRow[];
  readonly proof: ProofCount;
  readonly breakEven: BreakEven;
}

/** As `count`, for a plan that has been made already from these options. */
export async function countPlan(plan: Plan, options: PlanCountOptions, weightScale = 1): Promise<PlanCount> {
  const { design } = plan;
  const { census, scoring } = design;
  const circuit = resolveCircuitOptions(options);
  const kinds = kindRows(plan, circuit);
  const totals = addTotals(kinds);
  return {
    method: 'computed',
    worstCase: census.sizing === 'bound',
    ...totals,
    classicalBits: totals.classicalBits + (plan.sampleBits ?? 0n),
    variables: census.variables,
    clauses: census.clauses,
    totalWeight: census.totalWeight,
    weightScale,
    ...designFacts(plan, options),
    circuit,
    atMostInAll: addBounds(kinds),
    kinds,
    proof: proofCount(await paperScoring(scoring), census, epsOf(options), design.parameters.delta, circuit),
    breakEven: new Scaling(scoring, densityOf(census), options).breakEven(),
  };
}

/** A scan has loaded the formula. Otherwise this reads it through, so that a wrong header is never silent. */
async function weightScaleOf(sized: SizedInput): Promise<number | undefined> {
  if (sized.design.census.sizing === 'scan') return (await sized.formula()).summary.weightScale;
  const pass = await sized.pass();
  const batches = pass.batches[Symbol.asyncIterator]();
  while (!(await batches.next()).done);
  return pass.summary().weightScale;
}

/** Totals and rows by kind for the estimate of a formula. No sub-sketch is enumerated. */
export async function count(input: FormulaInput, options: PlanCountOptions = {}): Promise<PlanCount> {
  epsOf(options);
  resolveCircuitOptions(options);
  return SizedInput.use(input, options, async (sized) => {
    explainPipe(sized, options);
    const plan = await sized.plan();
    return countPlan(plan, options, await weightScaleOf(sized));
  });
}

/** The same for any formula of at most `variables` variables and `clauses` clauses. */
export async function countSize(options: PlanCountOptions): Promise<PlanCount> {
  checkChoice('--sizing', options.sizing, ['scan', 'bound']);
  if (options.sizing === 'scan') {
    throw new InputError('--sizing scan', 'there is no formula to scan', 'Give a file, or drop --sizing');
  }
  // A total weight says nothing of how it is spread, so one clause may then have it all.
  const bounds = boundsFrom(options, options.totalWeight === undefined ? { maxWeight: 1 } : {});
  if (!bounds) {
    throw new InputError('count', 'there is nothing to count', 'Give a file, or both --variables and --clauses');
  }
  const scoring = await scoringFor(options);
  const design = methodFor(options).design(scoring, boundCensus(scoring, bounds), options);
  return countPlan(await design.plan(() => Promise.reject(new Error('A size has no formula'))), options);
}

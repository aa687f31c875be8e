// One function for each command.
export { run, type RunOptions, type RunResult } from './backends/run.js';
export * from './certificate/index.js';
export { compare, type Compared, type CompareOptions, type Comparison } from './compare/compare.js';
export { type HardFormula, hardFormula, type HardKind } from './compare/hard-pair.js';
export { compareHardPair, type HardPairComparison, type HardPairOptions } from './compare/separation.js';
export type { ClassicalEstimate } from './estimate/classical.js';
export { combine } from './estimate/combine.js';
export {
  type Algorithm,
  estimate,
  type EstimateOptions,
  estimateShard,
  type ShardResult,
} from './estimate/estimate.js';
export type { Estimate } from './estimate/result.js';
export { validate, type ValidateOptions, type Validation } from './estimate/validate.js';
export * from './job/index.js';
export { type Info, info } from './method/info.js';
export * from './report/index.js';
export * from './resources/index.js';
export { plan, type PlanSummary, type PlanSummaryOptions } from './resources/plan-summary.js';

// What their arguments and errors are made of.
export { InputError } from '../circuits/errors.js';
export type { Backend, BackendOptions } from './backends/index.js';
export type { CircuitOptions } from './sketch/program/options.js';
export type { PlanOptions } from './method/input.js';
export type { Progress } from './sketch/progress.js';

// The classical definitions.
export {
  type Clause,
  type Formula,
  type FormulaInput,
  loadFormula,
  openFormula,
  type ReadOptions,
} from './formula/index.js';
export { roundingValue, snapshot, type SnapshotCoordinate, snapshotScore } from './sketch/snapshot.js';

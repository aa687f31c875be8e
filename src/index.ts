// One function for each command.
export * from './library/index.js';

// What their arguments, results and errors are made of.
export { InputError } from '../circuits/errors.js';
export type { Backend, BackendOptions } from './backends/index.js';
export type { RunOptions, RunResult } from './backends/run.js';
export { BUNDLED_CERTIFICATES, CERTIFICATE_LIMITS, CERTIFICATE_NAMES } from './certificate/index.js';
export type {
  AnyCertificate,
  AnyScoring,
  Certificate,
  Curve,
  Profile,
  ScoringHead,
  SmoothCertificate,
  SmoothScoring,
  SmoothTerms,
  Terms,
  Verdict,
  VerifyOptions,
  Violation,
} from './certificate/index.js';
export { SEARCH_DEFAULTS } from './certificate/search/index.js';
export type { SearchOptions, SearchProgress, SearchResult, SmoothSearchOptions } from './certificate/search/index.js';
export type { Compared, CompareOptions, Comparison } from './compare/compare.js';
export type { HardFormula, HardKind } from './compare/hard-pair.js';
export type { HardPairComparison, HardPairOptions } from './compare/separation.js';
export type { ClassicalEstimate } from './estimate/classical.js';
export type { Algorithm, EstimateOptions, ShardResult } from './estimate/estimate.js';
export type { RunAgreement } from './estimate/evidence.js';
export type { Estimate } from './estimate/result.js';
export type { ValidateOptions, Validation } from './estimate/validate.js';
export type { Clause, Formula, FormulaInput, ReadOptions } from './formula/index.js';
export { DEVICE_NAMES, DEVICES, JOB_LIMITS, RESULT_FORMATS } from './job/index.js';
export type {
  Agreement,
  Batch,
  CompileOptions,
  ControlFit,
  Corrected,
  DecodeOptions,
  Decoded,
  DecodedShots,
  DecodedSketch,
  Device,
  DeviceName,
  JobCost,
  JobCount,
  JobCountOptions,
  JobOptions,
  JobSummary,
  Manifest,
  ManifestQuery,
  ManifestSketch,
  Part,
  Price,
  ProgramSummary,
  Rehearsal,
  RehearsalOptions,
  ResultFormat,
  Selection,
} from './job/index.js';
export type { ProgramValidation, ValidatedProgram, ValidateProgramsOptions } from './job/validate-programs.js';
export type { Info } from './method/info.js';
export type { PlanOptions } from './method/input.js';
export type { DrawOptions, ReportOptions } from './report/index.js';
export type {
  BreakEven,
  Counted,
  Crossing,
  KindRow,
  LogicalCounts,
  PlanCount,
  PlanCountOptions,
  ProofCount,
  RivalCount,
  RivalCounts,
  SamplingCrossing,
  SketchCount,
  SketchCountOptions,
  TableFormat,
  TableOptions,
  Totals,
} from './resources/index.js';
export type { PlanSummary, PlanSummaryOptions } from './resources/plan-summary.js';
export type { CircuitOptions } from './sketch/program/options.js';
export type { Progress } from './sketch/progress.js';
export type { SnapshotCoordinate } from './sketch/snapshot.js';

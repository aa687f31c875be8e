// One function for each command.
export * from './library/index.js';

// What their arguments, results and errors are made of.
export { InputError } from '../circuits/errors.js';
export type { Backend, BackendContext, BackendFunction, BackendOptions, BackendResult } from './backends/index.js';
export type { RunOptions, RunResult } from './backends/run.js';
export { BUNDLED_CERTIFICATES, CERTIFICATE_LIMITS, CERTIFICATE_NAMES } from './certificate/index.js';
export type {
  AnyCertificate,
  AnyScoring,
  Arc,
  Certificate,
  Curve,
  CurveCertificate,
  Profile,
  ScoringHead,
  SmoothCertificate,
  SmoothScoring,
  SmoothTerms,
  SummedCertificate,
  Terms,
  Verdict,
  VerifyOptions,
  Violation,
} from './certificate/index.js';
export { SEARCH_DEFAULTS } from './certificate/search/index.js';
export type {
  CurveSearchOptions,
  SearchOptions,
  SearchProgress,
  SearchResult,
  SmoothSearchOptions,
} from './certificate/search/index.js';
export type { Compared, CompareOptions, Comparison } from './compare/compare.js';
export type { HardFormula, HardKind } from './compare/hard-pair.js';
export type { HardPairComparison, HardPairOptions } from './compare/separation.js';
export type { ClassicalEstimate } from './estimate/run/classical.js';
export type { Algorithm, EstimateOptions, ShardResult } from './estimate/run/estimate.js';
export type { RunAgreement } from './estimate/checks/evidence.js';
export type { Estimate } from './estimate/result.js';
export type { ValidateOptions, Validation } from './estimate/checks/validate.js';
export type { Clause, Formula, FormulaInput, ReadOptions } from './formula/index.js';
export type { ClauseInput, FormulaSource } from './formula/index.js';
export { RESULT_FORMATS, type ResultFormat } from './backends/results/index.js';
export type { Agreement } from './estimate/checks/agreement.js';
export type { JobCost, Price } from './job/cost/cost.js';
export type { Results } from './job/decode/given-results.js';
export {
  JOB_LIMITS,
  type Manifest,
  type ManifestQuery,
  type ManifestSketch,
  type Selection,
} from './job/manifest/manifest.js';
export type { ControlFit, Corrected } from './job/mitigation/mitigate.js';
export type { Batch, Part } from './job/write/batches.js';
export type { CompileOptions, JobOptions, JobSummary, ProgramSummary } from './library/compile.js';
export type { ProgramCount, ProgramCountOptions } from './library/count-program.js';
export type { JobCount, JobCountOptions } from './library/count-job.js';
export type { Decoded, DecodedShots, DecodedSketch, DecodeOptions } from './library/decode.js';
export type { LoadOptions } from './library/formula.js';
export type { Rehearsal, RehearsalOptions } from './library/run-job.js';
export type {
  CertificateLike,
  FormulaLike,
  JobLike,
  PathLike,
  Plan,
  ProgramLike,
  SketchLike,
} from './library/public/values.js';
export { type Device, DEVICE_NAMES, type DeviceName, DEVICES } from './targets/devices.js';
export type { ProgramValidation, ValidatedProgram, ValidateProgramsOptions } from './job/run/validate-programs.js';
export type { Info } from './methods/info.js';
export type { PlanOptions } from './methods/input.js';
export type { Counted, TableFormat, TableOptions } from './present/tables/table.js';
export type { DrawOptions } from './library/draw.js';
export type { ReportOptions } from './present/report/index.js';
export type { LogicalCounts, PlanCount, PlanCountOptions, SketchCount, SketchCountOptions } from './library/count.js';
export type { ProofCount } from './methods/index.js';
export type { KindRow, Totals } from './resources/logical/kinds.js';
export type { BaselineCount, BaselineCounts, SamplingCrossing } from './resources/scaling/baselines.js';
export type { BreakEven, Crossing } from './resources/scaling/break-even.js';
export type { PlanSummary, PlanSummaryOptions } from './resources/logical/plan-summary.js';
export type { CircuitOptions } from './targets/options.js';
export type { Progress } from './support/progress.js';
export type { SnapshotCoordinate } from './methods/buckets/snapshot.js';

// Earlier names.
export type { BaselineCount as RivalCount, BaselineCounts as RivalCounts } from './resources/scaling/baselines.js';

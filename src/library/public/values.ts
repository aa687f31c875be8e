/** What the public calls take: each value, and all that may stand for it. */
import type { CertificateInput } from '../../certificate/index.js';
import type { ByteInput, FormulaInput, Planned } from '../../formula/index.js';
import type { Results } from '../../job/decode/given-results.js';
import type { PlanSummary } from '../plan.js';

export type PathLike = string | URL;
/** A file, its text or its bytes; clauses; or what `loadFormula`, `openFormula`, `hardFormula` or `plan` returns. */
export type FormulaLike = FormulaInput | URL | ArrayBuffer;
/** What `compile` returns, or a file, its text or its bytes. */
export type ProgramLike = ByteInput | URL | ArrayBuffer | Uint8Array | AsyncIterable<Uint8Array>;
/** An id, an entry of a plan's `sketches`, or `'auto'` for one that has hits. */
export type SketchLike = string | { readonly id: string };
/** A folder, or what `compileJob` returns. */
export type JobLike = PathLike | { readonly out: string };
export type CertificateLike = CertificateInput | URL;

/** What `plan` returns. A later call takes it for the formula and its options, and does not plan again. */
export type Plan = PlanSummary & Planned;

interface Values {
  readonly sketch: SketchLike;
  readonly job: JobLike;
  readonly formula: FormulaLike;
  readonly certificate: CertificateLike;
  readonly tally: PathLike;
  readonly planOf: PathLike;
}

/** A call's options, where a value may stand for its name. */
export type Given<Options> = { [Name in keyof Options]: Name extends keyof Values ? Values[Name] : Options[Name] };

export type OfFormula<Options, Result> = (formula: FormulaLike, options?: Given<Options>) => Promise<Result>;
export type OfSketch<Options, Result> = (
  formula: FormulaLike,
  sketch: SketchLike,
  options?: Given<Options>,
) => Promise<Result>;
export type OfAnySketch<Options, Result> = (
  formula: FormulaLike,
  sketch?: SketchLike,
  options?: Given<Options>,
) => Promise<Result>;
export type OfJob<Options, Result> = (job: JobLike, options?: Given<Options>) => Promise<Result>;
export type OfResults<Options, Result> = (job: JobLike, results: Results, options?: Given<Options>) => Promise<Result>;

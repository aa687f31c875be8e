/** From a job and a backend's shots to means, their agreement with the ideal law, and the estimate. */
import { InputError } from '../../circuits/errors.js';
import type { ResultFormat, Shots } from '../backends/results/index.js';
import type { CircuitOptions } from '../sketch/program/options.js';
import type { Agreement } from '../estimate/agreement.js';
import { addEvidence, evidenceOf, NO_EVIDENCE, verdictOf } from '../estimate/evidence.js';
import { measure, type Measurement, type Moments } from '../estimate/measurement.js';
import type { Estimate } from '../estimate/result.js';
import type { PlanOptions } from '../method/input.js';
import { type Decoding, sampleEstimate, wholeEstimate } from './job-estimate.js';
import type { Selection } from './manifest.js';
import { type DecodeOptions, type OpenJob, openJob } from './open-job.js';
import { quotedId } from './results.js';
import { selectedCount } from './selection.js';

/** The moments are those of the certificate's first profile. */
export interface DecodedSketch extends Moments, Agreement, Pick<Measurement, 'id' | 'kind' | 'shots' | 'hits'> {
  /** What the plan gives it, as a decimal string. */
  readonly copies: string;
  /** Where the certificate has more than one. */
  readonly profiles?: readonly Moments[];
}

/** Its agreement is that of all the sub-sketches together. */
export interface Decoded extends Agreement {
  readonly format: ResultFormat;
  /** The file that was replayed. */
  readonly formula: string;
  readonly selection: Selection;
  /** The results hold the whole plan, a whole random sample of it, or a part from which no estimate follows. */
  readonly coverage: 'whole' | 'sample' | 'partial';
  /** Of the plan, as a decimal string. */
  readonly subSketches: string;
  /** Ids without results, in the shards at hand. */
  readonly missing: readonly string[];
  readonly sketches: readonly DecodedSketch[];
  readonly estimate: Estimate | null;
  /** Why `estimate` is null. */
  readonly noEstimate?: string;
}

function conclude(job: OpenJob, decoding: Decoding): Pick<Decoded, 'coverage' | 'estimate' | 'noEstimate'> {
  const { plan, head } = job;
  const { measured } = decoding;
  const selected = selectedCount(plan, head.selection);
  const none = (coverage: Decoded['coverage'], noEstimate: string): ReturnType<typeof conclude> => ({
    coverage,
    estimate: null,
    noEstimate,
  });
  if (measured.length < selected) {
    return none('partial', `the job is partial: ${measured.length} of its ${selected} sub-sketches have results`);
  }
  if (selected === plan.subSketches && measured.every(({ id }) => plan.copies(plan.sketch(id)) > 0n)) {
    return { coverage: 'whole', estimate: wholeEstimate(decoding) };
  }
  if (head.selection.mode === 'sketch') {
    return none('partial', `this is one chosen sub-sketch, and the plan has ${plan.subSketches}`);
  }
  if (measured.length < 2) return none('sample', 'a sample of one sub-sketch gives no standard error');
  if (measured.every(({ peak }) => peak === 0)) {
    return none('sample', 'no sub-sketch of the sample can give an output, so it says nothing of the others');
  }
  return { coverage: 'sample', estimate: sampleEstimate(decoding) };
}

/**
 * Replays a job's formula through the suffix counters, for the shots that a backend took.
 * @param dir a job's folder, or the folder that holds its shards' folders
 * @param results a file (`-` for stdin), or a folder of `ID.json` files
 */
export async function decode(dir: string, results: string, options: DecodeOptions): Promise<Decoded> {
  const { format, progress } = options;
  const job = await openJob(dir, results, options);
  const { plan, head } = job;
  const measured: Measurement[] = [];
  for (const id of job.ids) {
    measured.push(measure(plan.sketch(id), job.clauses, await job.shotsOf(id)));
    progress?.('results', measured.length, job.ids.length);
  }
  const joint = verdictOf(measured.map((each) => evidenceOf(each)).reduce(addEvidence, NO_EVIDENCE));
  const scale = job.formula.summary.weightScale ?? 1;
  const inFileUnits = ({ mean, standardError, idealMean }: Moments): Moments => ({
    mean: mean / scale,
    standardError: standardError / scale,
    idealMean: idealMean / scale,
  });
  return {
    format,
    formula: job.formulaPath,
    selection: head.selection,
    subSketches: plan.subSketches.toString(),
    missing: job.missing,
    sigmas: joint.sigmas,
    forbidden: joint.forbidden,
    agrees: joint.agrees,
    ...conclude(job, { job, circuit: head.circuit, measured, format, agreement: joint, progress }),
    sketches: measured.map(({ id, kind, shots, hits, agreement, profiles }) => ({
      id,
      kind,
      copies: plan.copies(plan.sketch(id)).toString(),
      shots,
      hits,
      ...inFileUnits(profiles[0]),
      ...agreement,
      ...(profiles.length > 1 && { profiles: profiles.map(inFileUnits) }),
    })),
  };
}

export interface DecodedShots extends Shots {
  /** The sub-sketch's id. */
  readonly sketch: string;
  /** With these and the formula, any command makes the job's plan. */
  readonly options: PlanOptions;
  readonly circuit: Required<CircuitOptions>;
  /** The file that was replayed, and the hash of its clauses. */
  readonly formula: { readonly path: string; readonly hash: string };
}

/** The first hits of one sub-sketch: by default, the first of the job that has results. Others may lack theirs. */
export async function decodedShots(
  dir: string,
  results: string,
  options: Omit<DecodeOptions, 'partial'> & { readonly sketch?: string },
): Promise<DecodedShots> {
  const job = await openJob(dir, results, { ...options, partial: true });
  const sketch = options.sketch ?? job.ids.at(0);
  if (sketch === undefined) throw new InputError(dir, 'the job holds no sub-sketch', 'Name another job');
  if (!job.ids.includes(sketch)) {
    const remedy = job.ids.length > 0 ? `Name one that has some, such as ${job.ids[0]}` : 'Name another job';
    throw new InputError('--sketch', `${results} has no results of ${quotedId(sketch)}`, remedy);
  }
  return {
    sketch,
    ...(await job.shotsOf(sketch)),
    options: job.planOptions,
    circuit: job.head.circuit,
    formula: { path: job.formulaPath, hash: job.formula.summary.hash },
  };
}

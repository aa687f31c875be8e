import { createHash } from 'node:crypto';
import { checkChoice, InputError } from '../../../circuits/errors.js';
import { backendKind, backendOptions, type BackendOptions, createBackend } from '../../backends/index.js';
import { checkSimulable } from '../../backends/simulable.js';
import type { FormulaInput, FormulaSummary } from '../../formula/index.js';
import { type BaselineName, BASELINES } from '../../methods/baselines.js';
import { type Design, methodFor, type Plan, type StreamSample } from '../../methods/index.js';
import { type PlanOptions, SizedInput } from '../../methods/input.js';
import { pause } from '../../support/progress.js';
import type { Estimate } from '../result.js';
import { explainPipe } from '../sizing.js';
import { estimateOfShards } from '../tally/combine.js';
import { keptBits, type Metadata, metadataOf } from '../tally/metadata.js';
import { formatFor, type TallyHeader } from '../tally/schema.js';
import {
  appendBlock,
  damaged,
  hasContent,
  missingBlocks,
  printedTally,
  readTally,
  resumeTally,
  type ShardResult,
  startLike,
  startTally,
  type Tally,
} from '../tally/tally.js';
import { type Block, copyBlocks } from './blocks.js';
import { type ClassicalEstimate, estimateClassically } from './classical.js';
import { parseShard, type Shard } from './shard.js';
import { threadCount } from './threads.js';
import { streamedWork, workFor } from './work.js';

export interface EstimateOptions extends PlanOptions, BackendOptions {
  /** Default: every core. The result does not depend on it. */
  readonly threads?: number;
  /** A file to which finished blocks are appended, and from which a killed run resumes. */
  readonly tally?: string;
  /** The tally of another shard of the task, from any release. A new `tally` takes its plan. */
  readonly planOf?: string;
}

/** Changes whenever the same options would give other blocks, so that an old tally is not resumed with new ones. */
const SAMPLING_VERSION = 1;

function taskHash(
  { hash }: FormulaSummary,
  { scoring, streamSize, parameters }: Design,
  chosen: BackendOptions,
): string {
  // With no time limit in it, a run that timed out resumes under a longer one.
  const backend = { ...chosen, backend: backendKind(chosen), timeout: undefined };
  const task = [SAMPLING_VERSION, hash, scoring.hash, streamSize, parameters, backend];
  return createHash('sha256')
    .update(JSON.stringify(task, (_, value: unknown) => (typeof value === 'bigint' ? value.toString() : value)))
    .digest('hex');
}

/** Nothing else tells one of the caller's backends from another, and their blocks must not be mixed. */
function demandName({ backend, backendName }: BackendOptions): void {
  if (typeof backend === 'string' || backendName?.trim()) return;
  const remedy = typeof backend === 'function' ? 'Give backendName' : 'Give the object a name';
  const problem = 'a tally or a shard must say whose shots it holds, and this backend has no name';
  throw new InputError('--backend', problem, `${remedy}, and change it whenever the backend changes`);
}

/** A later release may need fewer copies for the same goal, and blocks of two plans must not be mixed. */
async function planBegun(
  path: string,
  begun: Metadata,
  plan: Plan,
  former: () => Promise<Plan> | undefined,
): Promise<Plan> {
  const fits = ({ registers, samples = 0n }: Plan): boolean =>
    begun.registers === String(registers) && begun.samples === String(samples);
  if (fits(plan)) return plan;
  const earlier = await former();
  if (earlier && fits(earlier)) return earlier;
  throw new InputError(
    path,
    `this tally was begun with ${begun.registers} copies and ${begun.samples} samples, and this release plans ` +
      `${plan.registers} and ${plan.samples ?? 0}`,
    'Finish it with the release that began it, or give a new file',
  );
}

/** Nothing unless the plan's method can sample a stream. A task is known only once its formula has been read. */
async function streamedSample(sized: SizedInput, tally: string | undefined): Promise<StreamSample | undefined> {
  const { sampleStream } = methodFor(sized.design.parameters);
  if (!sampleStream) return undefined;
  // A pipe is not to be spent on a file that will be refused.
  if (tally !== undefined && hasContent(tally)) readTally(tally);
  return sampleStream(await sized.plan(), sized.clauseStream());
}

/** @param part none for a whole estimate */
async function runShard(sized: SizedInput, part: Shard | undefined, options: EstimateOptions): Promise<Tally> {
  const shard = part ?? parseShard(undefined);
  const { tally: path, planOf, progress, signal, warn, algorithm = 'quantum' } = options as Partial<By<Algorithm>>;
  if (algorithm !== 'quantum') {
    throw new InputError(`--algorithm ${algorithm}`, 'only a whole `estimate` can be classical', 'Drop it');
  }
  if (planOf !== undefined && path === undefined) {
    throw new InputError('--plan-of', 'it begins a tally, and none is named', 'Add --tally FILE');
  }
  const threads = threadCount(options.threads);
  const chosen = backendOptions(options);
  if (part || path !== undefined) demandName(chosen);
  if (chosen.backend !== 'native') checkSimulable(sized.design, sized.name);
  explainPipe(sized, options);
  const streamed = chosen.backend === 'native' ? await streamedSample(sized, path) : undefined;
  const formula = streamed ?? (await sized.formula());
  await pause(signal);
  const task = taskHash(formula.summary, sized.design, chosen);
  if (planOf !== undefined && !hasContent(path!)) await startLike(planOf, path!, { task, shard });
  const begun = path === undefined ? undefined : resumeTally(path, { task, shard }, formula, sized.design);
  // A stored header has the certificate's public name.
  const stored = begun && { ...begun.header, frame: { ...begun.header.frame, certificate: sized.design.scoring.name } };
  if (begun && missingBlocks(begun).length === 0) return { ...begun, header: stored! };

  const backend = await createBackend(options);
  const planned = await sized.plan();
  const former = (): Promise<Plan> | undefined =>
    'sums' in formula ? undefined : methodFor(sized.design.parameters).formerPlan?.(planned, formula, progress);
  const plan = stored ? await planBegun(path!, stored.frame, planned, former) : planned;
  // Shards cannot share a lone sub-sketch any further than its blocks go.
  backend.check(plan, plan.divisible ? Math.min(shard.count, copyBlocks(plan, backend) ?? 1) : shard.count);
  await pause(signal);
  const analysis = 'sums' in formula ? formula.analysis : plan.analyse(formula, progress);
  await pause(signal);
  const work =
    'sums' in formula
      ? streamedWork(formula)
      : workFor(formula, plan, analysis, backend, chosen, { threads, warn, signal, progress });
  const metadata = {
    ...metadataOf(formula, plan, analysis, work.origin, { ...options, ...chosen }),
    ...(streamed && { keptBits: String(keptBits(plan)), simulator: streamed.simulator }),
  };
  // An earlier plan keeps the margin and the ratio that its release proved.
  const header: TallyHeader =
    plan === planned ? { format: formatFor(metadata), task, shard, blocks: work.blocks, frame: metadata } : stored!;
  const results = begun?.results ?? new Map<number, Block>();
  const tally = { header, results, unchecked: begun?.unchecked };
  await pause(signal);
  if (!begun && path !== undefined) await startTally(path, tally);
  if (begun && begun.header.blocks !== work.blocks) {
    throw damaged(`${path}:1`, 'its number of blocks is not that of its plan');
  }
  const missing = missingBlocks(tally);
  const total = results.size + missing.length;
  progress?.('sub-sketches', results.size, total);
  await work.run(missing, (block, result) => {
    if (path !== undefined) appendBlock(path, task, block, result);
    results.set(block, result);
    progress?.('sub-sketches', results.size, total);
  });
  return tally;
}

/** As `estimate`, for a formula that has been opened already. */
export async function estimateSized(sized: SizedInput, options: EstimateOptions): Promise<Estimate> {
  return estimateOfShards([await runShard(sized, undefined, options)]);
}

export const ALGORITHMS = ['quantum', ...BASELINES] as const;
export type Algorithm = (typeof ALGORITHMS)[number];
type By<A extends Algorithm> = EstimateOptions & { readonly algorithm: A };

/** The whole algorithm: bounds on the best assignment's weight. `algorithm` may name a classical one. */
export function estimate(input: FormulaInput, options: By<BaselineName>): Promise<ClassicalEstimate>;
export function estimate(input: FormulaInput, options: By<'quantum'>): Promise<Estimate>;
export function estimate(input: FormulaInput, options: By<Algorithm>): Promise<Estimate | ClassicalEstimate>;
export function estimate(input: FormulaInput, options?: EstimateOptions): Promise<Estimate>;
export async function estimate(
  input: FormulaInput,
  { algorithm = 'quantum', ...options }: Partial<By<Algorithm>> = {},
): Promise<Estimate | ClassicalEstimate> {
  checkChoice('--algorithm', algorithm, ALGORITHMS);
  if (algorithm === 'quantum') return SizedInput.use(input, options, (sized) => estimateSized(sized, options));
  threadCount(options.threads);
  return estimateClassically(input, algorithm, options);
}

export type { ShardResult };

/** @param shard `I/N` */
export async function estimateShard(
  input: FormulaInput,
  shard: string,
  options: EstimateOptions = {},
): Promise<ShardResult> {
  const part = parseShard(shard);
  return printedTally(await SizedInput.use(input, options, (sized) => runShard(sized, part, options)));
}

/** The rows of a table of counts: of formulas, of jobs, of programs, or of sizes alone. */
import { type FormulaInput, openFormula } from '../formula/index.js';
import { type ByteInput, byteSource } from '../formula/source/input.js';
import { isJob } from '../job/manifest/folder.js';
import type { Counted } from '../present/tables/table.js';
import { countPlan, type PlanCountOptions } from '../resources/logical/plan-count.js';
import type { ProgramCountOptions } from '../resources/logical/program/count.js';
import { hasProgramName, startsAsProgram } from '../resources/logical/program/recognise.js';
import { countSketch, type SketchCountOptions } from '../resources/logical/sketch-count.js';
import type { Claims } from '../resources/scaling/claims.js';
import { clausesAt } from '../resources/scaling/sweep.js';

export interface CountManyOptions extends PlanCountOptions, SketchCountOptions, ProgramCountOptions {
  /** Count this sub-sketch of each formula, and not its plan. */
  readonly sketch?: string;
  /** Numbers of variables, where there is no file. */
  readonly sweep?: readonly bigint[];
  /** Clauses for each variable, where there is no file. */
  readonly density?: number;
}

type Wanted = (claim: keyof Claims) => boolean;

/** A file, a pipe or a job's folder. What has been read of a pipe is still in `input`. */
export interface CountedFile {
  readonly path: string;
  readonly input: FormulaInput;
  readonly isProgram: boolean;
}

/** @param looksIntoPipes otherwise a pipe is taken to hold a formula */
export async function identify(path: string, looksIntoPipes: boolean): Promise<CountedFile> {
  if (isJob(path)) return { path, input: path, isProgram: false };
  if (hasProgramName(path)) return { path, input: path, isProgram: true };
  const opened = openFormula(path);
  if (opened.pipe && !looksIntoPipes) return { path, input: path, isProgram: false };
  const bytes = byteSource(opened);
  const isProgram = await startsAsProgram(bytes);
  const piped = isProgram ? { name: opened.name, stream: bytes.read(false) } : opened;
  return { path, input: opened.pipe ? piped : path, isProgram };
}

async function countOne(file: CountedFile | undefined, options: CountManyOptions, wanted: Wanted): Promise<Counted> {
  if (file === undefined) return { options, count: await countPlan(file, options, wanted) };
  const { path, input } = file;
  const name = path === '-' ? 'stdin' : path;
  if (file.isProgram) {
    const { countProgram } = await import('./count-program.js');
    return { name, options, count: await countProgram(input as ByteInput, options) };
  }
  if (isJob(path)) return { name, count: await (await import('./count-job.js')).countJob(path, options) };
  const { sketch } = options;
  const count = await (sketch === undefined ? countPlan(input, options, wanted) : countSketch(input, sketch, options));
  return { name, options, count };
}

export async function countMany(
  files: readonly CountedFile[],
  options: CountManyOptions,
  wanted: Wanted,
): Promise<Counted[]> {
  const { sweep, density, variables } = options;
  const dense = density !== undefined && variables !== undefined ? [BigInt(variables)] : undefined;
  const sizes = (sweep ?? dense)?.map((n) => ({ variables: n, clauses: clausesAt(n, density) })) ?? [{}];
  const counts: Counted[] = [];
  for (const file of files.length > 0 ? files : [undefined]) {
    for (const size of sizes) {
      if (sweep) options.progress?.('sizes', counts.length, sizes.length);
      counts.push(await countOne(file, { ...options, ...size }, wanted));
    }
  }
  return counts;
}

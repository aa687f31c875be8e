/** A backend's shots for the page. The ideal law beside them is right only under the options that their job had. */
import { InputError } from '../../circuits/errors.js';
import type { BackendOptions } from '../backends/index.js';
import type { CircuitOptions } from '../sketch/program/options.js';
import { type DecodedShots, decodedShots, type ResultFormat } from '../job/index.js';
import { type PlanOptions, scoringFor } from '../method/input.js';

export interface ResultOptions {
  /** A folder that `compile --out` wrote. Its plan and circuit options are then the report's. */
  readonly job?: string;
  /** A backend's shots of that job. */
  readonly results?: string;
  /** The tool that saved them. Without a job, it is the `exec` backend's. */
  readonly format?: ResultFormat;
}

type Options = ResultOptions & PlanOptions & CircuitOptions & { readonly sketch?: string; readonly shots?: number };

function flagOf(key: string): string {
  return `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

async function checkSameOptions(given: Options, decoded: DecodedShots): Promise<void> {
  const { certificate, ...fixed } = { ...decoded.options, ...decoded.circuit };
  const refuse = (key: string, problem: string): never => {
    throw new InputError(flagOf(key), problem, "Drop it: with --job, the options are the job's");
  };
  for (const [key, value] of Object.entries(fixed)) {
    const own = given[key as keyof Options];
    if (own !== undefined && String(own) !== String(value)) refuse(key, `the job has ${value ?? 'none'}, not ${own}`);
  }
  if (given.certificate === undefined) return;
  const [own, theirs] = await Promise.all([scoringFor(given), scoringFor({ certificate })]);
  if (own.hash !== theirs.hash) refuse('certificate', `the job has another, ${theirs.name}`);
}

export interface JobShots extends DecodedShots {
  readonly format: ResultFormat;
}

export async function decodedFor(options: Options): Promise<JobShots | undefined> {
  const { job, results, format, sketch, warn, progress } = options;
  if (job === undefined && results === undefined) return undefined;
  if (job === undefined || results === undefined || format === undefined) {
    throw new InputError('report', 'decoded shots need --job, --results and --format', 'Give all three, or none');
  }
  if (options.shots !== undefined) throw new InputError('--shots', 'the results fix the shots', 'Drop it');
  const decoded = await decodedShots(job, results, { format, sketch, warn, progress });
  await checkSameOptions(options, decoded);
  return { ...decoded, format };
}

/** The options under which the rest of the page is made. */
export function withJobOptions<T extends Options & BackendOptions>(options: T, decoded: JobShots): T {
  const format = options.backend === 'exec' ? options.format : undefined;
  return { ...options, ...decoded.options, ...decoded.circuit, sketch: decoded.sketch, format };
}

export function checkSameFormula(name: string, hash: string, { formula }: DecodedShots): void {
  if (hash === formula.hash) return;
  throw new InputError(name, 'its clauses are not those that the job was compiled from', `Report on ${formula.path}`);
}

/** Whether a job's programs still have their ideal law, after a transpiler or an optimiser has rewritten them. */
import { readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../../circuits/errors.js';
import { fileLaw } from '../backends/file-law.js';
import { threadCount } from '../estimate/threads.js';
import { fileError } from '../files/index.js';
import type { Outcomes } from '../sketch/outcomes.js';
import { manifestsOf } from './open-job.js';
import { rebuild, type RebuildOptions } from './rebuild.js';
import { isFolder } from '../files/paths.js';
import { inputsOf, type StoredManifest } from './stored-manifest.js';
import { eventsOf, storedProgram } from './stored-readout.js';

/** Toolchains round angles, and Qiskit drops the tiniest rotations. */
export const PROGRAM_TOLERANCE = 1e-6;

export interface ValidateProgramsOptions extends RebuildOptions {
  /** Which sub-sketch the programs are of, where their names do not say. */
  readonly sketch?: string;
  /** The largest `distance` that passes. Default 1e-6. */
  readonly tolerance?: number;
  readonly threads?: number;
}

export interface ValidatedProgram {
  readonly path: string;
  readonly id: string;
  /** First hits that have a chance above 0 under the ideal law. */
  readonly nonzeroOutcomes: number;
  /** The chances of all first hits differ from the ideal ones by this share of the ideal chance of a hit, in sum. */
  readonly distance: number | null;
  /** Why there is no distance. */
  readonly problem?: string;
  readonly agrees: boolean;
}

export interface ProgramValidation {
  /** `empty` where no hit was compared, which shows nothing. */
  readonly verdict: 'pass' | 'fail' | 'empty';
  readonly checked: number;
  readonly mismatches: number;
  readonly tolerance: number;
  /** The job's sub-sketches of which no program was given. */
  readonly unchecked: number;
  readonly programs: readonly ValidatedProgram[];
}

interface Entry {
  readonly manifest: StoredManifest;
  readonly index: number;
  readonly id: string;
  readonly file: string;
}

function filesIn(path: string): string[] {
  if (path === '-' || !isFolder(path)) return [path];
  let names: string[];
  try {
    names = readdirSync(path).filter((name) => /^[^.].*\.qasm[23]?$/.test(name));
  } catch (error) {
    throw fileError(error, path, 'read');
  }
  if (names.length === 0) throw new InputError(path, 'the folder holds no .qasm file', 'Name the programs to check');
  return names.sort().map((name) => join(path, name));
}

/** A file's name holds an id, or the name of a program with open angles, which stands for many. The longest counts. */
function entriesOf(path: string, entries: readonly Entry[], named: string | undefined): Entry[] {
  if (named !== undefined) {
    const entry = entries.find(({ id }) => id === named);
    if (entry) return [entry];
    throw new InputError('--sketch', 'the job has no program with this id', 'manifest.json lists them');
  }
  const words = (name: string): string => `-${name.replace(/[^a-z\d]+/gi, '-')}-`;
  const name = words(basename(path));
  const matched = entries.map(({ id, file }) => {
    const keys = [id, file.replace(/\.qasm$/, '')].filter((key) => name.includes(words(key)));
    return keys.length === 0 ? 0 : keys[0].length;
  });
  const longest = matched.reduce((most, length) => Math.max(most, length), 0);
  if (longest > 0 || entries.length === 1) return entries.filter((_, i) => matched[i] === longest);
  const problem = `its name does not say which of the job's ${entries.length} programs it is`;
  throw new InputError(path, problem, "Keep the sub-sketch's id in the file's name, or give --sketch ID");
}

function compared(law: Outcomes, ideal: Outcomes): number {
  let apart = 0;
  let chance = 0;
  for (const sign of ['plus', 'minus'] as const) {
    ideal[sign].forEach((expected, query) => {
      apart += Math.abs(law[sign][query] - expected);
      chance += expected;
    });
  }
  return apart / (chance || 1);
}

/**
 * Simulates each program exactly, and holds the law of its first hit against the closed form.
 * @param dir a job's folder
 * @param programs files, or folders of them. Default: the job's own.
 */
export async function validatePrograms(
  dir: string,
  programs: readonly string[] = [],
  options: ValidateProgramsOptions = {},
): Promise<ProgramValidation> {
  const { tolerance = PROGRAM_TOLERANCE, sketch, warn, progress } = options;
  if (!(tolerance > 0 && tolerance < 1)) {
    throw new InputError('--tolerance', `${tolerance} is out of range`, 'Give a share above 0 and below 1');
  }
  const threads = threadCount(options.threads);
  const manifests = await manifestsOf(dir);
  const entries = manifests.flatMap((manifest) =>
    manifest.sketches.map(({ id, file }, index) => ({ manifest, index, id, file })),
  );
  const own = (entry: Entry): string => join(dirname(entry.manifest.path), entry.file);
  const tasks =
    programs.length > 0
      ? programs.flatMap(filesIn).flatMap((path) => entriesOf(path, entries, sketch).map((entry) => ({ path, entry })))
      : (sketch === undefined ? entries : entriesOf('', entries, sketch)).map((entry) => ({ path: own(entry), entry }));
  const { plan, clauses } = await rebuild(manifests, options);

  const results: ValidatedProgram[] = [];
  for (const { path, entry } of tasks) {
    progress?.('programs', results.length, tasks.length);
    const { manifest, index, id } = entry;
    const stored = manifest.whole?.sketches[index];
    const ideal = plan.sketch(id).law(clauses);
    const law = await fileLaw(
      path,
      {
        readout: stored
          ? storedProgram(stored).readout
          : plan.sketch(id).program(manifest.head.circuit).readout(clauses),
        queries: ideal.plus.length,
        events: stored && eventsOf(stored),
        inputs: inputsOf(manifest, index),
      },
      threads,
    );
    const nonzeroOutcomes = [...ideal.plus, ...ideal.minus].filter((chance) => chance > 0).length;
    const found = typeof law === 'string' ? { distance: null, problem: law } : { distance: compared(law, ideal) };
    results.push({
      path,
      id,
      nonzeroOutcomes,
      ...found,
      agrees: found.distance !== null && found.distance <= tolerance,
    });
  }
  const mismatches = results.filter(({ agrees }) => !agrees).length;
  const verdict = mismatches > 0 ? 'fail' : results.some((each) => each.nonzeroOutcomes > 0) ? 'pass' : 'empty';
  if (verdict === 'empty') warn?.(`${dir}: nothing was checked: no program has a hit on this formula`);
  const unchecked = entries.length - new Set(results.map(({ id }) => id)).size;
  return { verdict, checked: results.length, mismatches, tolerance, unchecked, programs: results };
}

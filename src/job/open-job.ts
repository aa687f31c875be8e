/** A job and its results, matched by id and checked against the formula. */
import { InputError } from '../../circuits/errors.js';
import { checkFormat, readShots, type ResultFormat, type Shots, ShotCounter } from '../backends/results/index.js';
import type { ManifestHead } from './manifest.js';
import type { StoredManifest } from './read-manifest.js';
import { rebuild, type RebuildOptions, type Rebuilt } from './rebuild.js';
import { findResults, quotedId } from './results.js';

export interface DecodeOptions extends RebuildOptions {
  /** The tool that saved the results. It fixes their bit order. */
  readonly format: ResultFormat;
  /** Decode what there is when results or shards are missing. There is then no estimate. */
  readonly partial?: boolean;
  /** The shots that each program had, for results that give probabilities alone. Default: the job's. */
  readonly shots?: number;
}

export interface OpenJob extends Rebuilt {
  readonly head: ManifestHead;
  /** Those that have results, in the order of the job's selection. */
  readonly ids: readonly string[];
  /** Of the shards at hand. */
  readonly missing: readonly string[];
  shotsOf(id: string): Promise<Shots>;
}

/** How many sub-sketches with too few shots are named. */
const SHORT_NOTES = 3;

function someOf(names: readonly string[], total = names.length): string {
  return names.slice(0, 5).join(', ') + (total > 5 ? ` and ${total - 5} more` : '');
}

function refuseGaps(dir: string, manifests: readonly StoredManifest[]): void {
  const { count } = manifests[0].head.shard;
  if (manifests.length === count) return;
  const present = new Set(manifests.map(({ head }) => head.shard.index));
  const absent: string[] = [];
  for (let i = 0; i < count && absent.length < 5; i++) if (!present.has(i)) absent.push(`${i}/${count}`);
  throw new InputError(
    dir,
    `the job is incomplete: it lacks shard ${someOf(absent, count - manifests.length)}`,
    "Name the folder that holds every shard's folder, or add --partial to decode these without an estimate",
  );
}

/** Shards take turns, so this undoes the dealing. */
function interleaved(manifests: readonly StoredManifest[]): string[] {
  const ids: string[] = [];
  const rounds = manifests.reduce((most, { sketches }) => Math.max(most, sketches.length), 0);
  for (let i = 0; i < rounds; i++) for (const { sketches } of manifests) if (sketches[i]) ids.push(sketches[i].id);
  return ids;
}

export async function openJob(dir: string, results: string, options: DecodeOptions): Promise<OpenJob> {
  const format = checkFormat(options.format);
  if (options.shots !== undefined && !(Number.isSafeInteger(options.shots) && options.shots >= 1)) {
    throw new InputError('--shots', `${options.shots} is out of range`, 'Give a whole number, at least 1');
  }
  // The schema library is slow to load, and only decoding needs it.
  const manifests = await (await import('./read-manifest.js')).readManifests(dir);
  const [{ head }] = manifests;
  if (!options.partial) refuseGaps(dir, manifests);
  const ids = interleaved(manifests);
  const found = await findResults(results, format, ids, head.shard.count > 1);
  const rebuilt = await rebuild(manifests, options);

  const known = new Set(ids);
  for (const [id, { place }] of found) {
    if (known.has(id)) continue;
    const problem = `unknown id: the job in ${dir} has no sub-sketch ${quotedId(id)}`;
    throw new InputError(place, problem, 'Give the results of this job alone');
  }
  const missing = ids.filter((id) => !found.has(id));
  if (missing.length > 0 && (!options.partial || found.size === 0)) {
    throw new InputError(
      results === '-' ? 'stdin' : results,
      `the results of ${missing.length} of the job's ${ids.length} sub-sketches are missing: ${someOf(missing)}`,
      found.size === 0
        ? 'Give one JSON object keyed by id, or a folder of ID.json files'
        : 'Run those too, or add --partial to decode the rest without an estimate',
    );
  }

  const warned = new Set<string>();
  const warn = (message: string): void => {
    if (!warned.has(message)) options.warn?.(message);
    warned.add(message);
  };
  const asked = new Map(manifests.flatMap(({ sketches }) => sketches.map(({ id, shots }) => [id, Number(shots)])));
  let short = 0;
  return {
    ...rebuilt,
    head,
    ids: ids.filter((id) => found.has(id)),
    missing,
    async shotsOf(id) {
      const { place, read } = found.get(id)!;
      const sketch = rebuilt.plan.sketch(id);
      const known = { given: options.shots, asked: asked.get(id)! };
      const counter = new ShotCounter(sketch, head.circuit, rebuilt.clauses, place, warn, known);
      const taken = readShots(await read(), format, counter);
      if (taken.shots < known.asked) {
        const figures = [taken.shots, known.asked].map((shots) => shots.toLocaleString('en-US'));
        const note = `${id} has ${figures[0]} shots, and ${figures[1]} were asked for; the errors are those of the shots found`;
        warn(++short <= SHORT_NOTES ? note : 'more sub-sketches have fewer shots than were asked for');
      }
      return taken;
    },
  };
}

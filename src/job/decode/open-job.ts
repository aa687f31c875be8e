/** A job and its results, matched by id and checked against the formula. */
import { InputError } from '../../../circuits/errors.js';
import type { ResultFormat, Shots } from '../../backends/results/index.js';
import { entriesOf, type Entry, manifestsOf } from '../manifest/entries.js';
import type { FirstHead, Manifest } from '../manifest/manifest.js';
import { rebuild, type RebuildOptions, type Rebuilt } from '../manifest/rebuild.js';
import type { StoredManifest } from '../manifest/stored-manifest.js';
import { checkCount } from '../write/shot-options.js';
import { formatOf, nameOf, type Results } from './given-results.js';
import { jobResults } from './job-results.js';
import { quotedId } from './results.js';
import { shotReader } from './shot-reader.js';
import { shotSource, type ShotSource } from './shot-source.js';

export interface DecodeOptions extends RebuildOptions {
  /** The tool that saved the results. It fixes their bit order. What `runJob` returns needs none. */
  readonly format?: ResultFormat;
  /** Decode although results or shards are missing. There is then an estimate only if every program has shots. */
  readonly partial?: boolean;
  /** The shots that each program had, for results that give probabilities alone. Default: the job's. */
  readonly shots?: number;
}

export interface OpenJob extends Rebuilt, Pick<Manifest, 'device'> {
  readonly head: FirstHead;
  readonly format: ResultFormat;
  /** It has twins and controls. */
  readonly controlled: boolean;
  /** The formula itself decided which programs get shots, or how many. */
  readonly fitted: boolean;
  /** Those that have results: the sub-sketches in the order of the job's selection, and then twins and controls. */
  readonly programs: readonly Entry[];
  /** The sub-sketches of the shards at hand, in the order of the selection, and whether each has no program. */
  readonly selected: readonly { readonly id: string; readonly silent: boolean }[];
  /** Names of parts without results, in the shards at hand. */
  readonly missing: readonly string[];
  /** Programs of which no part has results. */
  readonly unrun: readonly Entry[];
  /** Refuses a `--sketch` that has no results. `otherwise` is the remedy where no program has any. */
  demandResults(id: string, otherwise: string): void;
  shotsOf(id: string): Promise<Shots>;
  source(): Promise<ShotSource>;
}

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
function selectedIn(manifests: readonly StoredManifest[]): OpenJob['selected'] {
  const placed = manifests.flatMap(({ head: { shard }, sketches, silent }) => {
    const taken = new Set(silent.map(({ position }) => position));
    let position = shard.index - shard.count;
    const own = sketches.flatMap(({ id, role }) => {
      if (role) return [];
      do position += shard.count;
      while (taken.has(position));
      return { id, position, silent: false };
    });
    return [...own, ...silent.map((each) => ({ ...each, silent: true }))];
  });
  return placed.sort((a, b) => a.position - b.position);
}

export async function openJob(dir: string, results: Results, options: DecodeOptions): Promise<OpenJob> {
  const format = formatOf(results, options.format);
  checkCount('--shots', options.shots);
  const manifests = await manifestsOf(dir);
  const [{ head, whole }] = manifests;
  if (!options.partial) refuseGaps(dir, manifests);
  const entries = new Map(entriesOf(manifests).map((entry) => [entry.id, entry]));
  const added = [...entries.values()].filter(({ role }) => role);
  // An edited manifest is named as the fault before any results are.
  const early = manifests.every(({ intact }) => intact) && whole ? undefined : await rebuild(manifests, options);
  const { byId, missing, parts } = await jobResults({ dir, manifests, entries }, results, format, options.signal);
  if (missing.length > 0 && (!options.partial || byId.size === 0)) {
    const what = parts > entries.size ? 'parts' : added.length > 0 ? 'programs' : 'sub-sketches';
    throw new InputError(
      nameOf(results),
      `the results of ${missing.length} of the job's ${parts} ${what} are missing: ${someOf(missing)}`,
      byId.size === 0
        ? 'Give one JSON object keyed by id, or a folder of ID.json files'
        : 'Run those too, or add --partial to decode the rest',
    );
  }
  const rebuilt = early ?? (await rebuild(manifests, options));

  const selected = selectedIn(manifests);
  const programs = [...selected.flatMap(({ id }) => entries.get(id) ?? []), ...added];
  const ran = programs.filter(({ id }) => byId.has(id));
  return {
    ...rebuilt,
    head,
    format,
    device: whole?.device ?? null,
    fitted: selected.some(({ silent }) => silent) || (typeof whole?.totalShots === 'number' && selected.length > 1),
    controlled: added.length > 0,
    programs: ran,
    unrun: programs.filter(({ id }) => !byId.has(id)),
    selected,
    missing,
    demandResults(id, otherwise) {
      if (byId.has(id)) return;
      const problem = `${typeof results === 'string' ? results : 'the data'} has no results of ${quotedId(id)}`;
      throw new InputError('--sketch', problem, ran[0] ? `Name one that has some, such as ${ran[0].id}` : otherwise);
    },
    source: () => shotSource(results, format, byId.values().next().value?.[0]),
    shotsOf: await shotReader(rebuilt, entries, byId, { ...options, format }),
  };
}

/** Runs a job's files on the bundled simulator, part by part, as a service would. */
import { dirname, join } from 'node:path';
import { runProgram, sampleCounts } from '../../sim/index.js';
import { seededRandom } from '../../sim/random.js';
import type { RunOptions, RunResult } from '../backends/run.js';
import { byteSource } from '../formula/input.js';
import type { Progress } from '../sketch/progress.js';
import { manifestsOf } from './open-job.js';
import { demandIntact, inputsOf, type StoredManifest } from './stored-manifest.js';
import { eventsOf } from './stored-readout.js';

export interface RehearsalOptions extends Omit<RunOptions, 'shots' | 'inputs' | 'events'> {
  readonly progress?: Progress;
}

/** By the name of each part: what `decode` takes in the format `plain`. */
export type Rehearsal = Record<string, RunResult>;

interface Run {
  readonly name: string;
  readonly shots: number;
}

function runsById({ batches }: StoredManifest): Map<string, Run[]> {
  const runs = new Map<string, Run[]>();
  for (const { shots, parts } of batches) {
    for (const { name, id } of parts) (runs.get(id) ?? runs.set(id, []).get(id)!).push({ name, shots: Number(shots) });
  }
  return runs;
}

/** A program is simulated once, unless its distribution is too large to hold. */
async function runParts(path: string, runs: readonly Run[], options: RunOptions, results: Rehearsal): Promise<void> {
  let exact: Awaited<ReturnType<typeof runProgram>> | undefined;
  for (const { name, shots } of runs) {
    const seed = `${options.seed ?? 0} ${name}`;
    const source = byteSource(path);
    const result = exact
      ? { ...exact, counts: sampleCounts(exact.distribution, shots, seededRandom('shots', seed)) }
      : await runProgram(source.read(false), { ...options, shots, seed, name: path }).finally(() => source.abandon());
    if (result.sampling === 'distribution') exact = result;
    const { distribution, counts, sampling, measurements } = result;
    results[name] = { shots, registers: distribution.bits, counts, method: 'circuit', sampling, measurements };
  }
}

/**
 * A phase program is followed up to its first event, and its later bits, which mean nothing, are 0.
 * @param dir a job's folder, or the folder that holds its shards' folders
 */
export async function runJob(dir: string, options: RehearsalOptions = {}): Promise<Rehearsal> {
  const manifests = await manifestsOf(dir);
  manifests.forEach(demandIntact);
  const total = manifests.reduce((sum, { sketches }) => sum + sketches.length, 0);
  const results: Rehearsal = {};
  let done = 0;
  for (const manifest of manifests) {
    const runs = runsById(manifest);
    for (const [i, { id, file }] of manifest.sketches.entries()) {
      const inputs = inputsOf(manifest, i);
      const events = manifest.whole && eventsOf(manifest.whole.sketches[i]);
      await runParts(join(dirname(manifest.path), file), runs.get(id)!, { ...options, inputs, events }, results);
      options.progress?.('programs', ++done, total);
    }
  }
  return results;
}

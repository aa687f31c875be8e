/** Finds a job's manifest, or those of its shards, and checks their shape. */
import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { z } from 'zod';
import { DIALECT_NAMES } from '../../circuits/dialects.js';
import { InputError } from '../../circuits/errors.js';
import { isRecord } from '../backends/results/index.js';
import { resolveCircuitOptions } from '../sketch/program/options.js';
import { fileError, readJson } from '../files/index.js';
import { INPUT_FORMATS } from '../formula/index.js';
import { checkParameters } from '../sketch/parameters.js';
import {
  CERTIFICATE_FILE,
  JOB_LIMITS,
  MANIFEST_FILE,
  MANIFEST_FORMAT,
  type ManifestHead,
  REWRITE,
} from './manifest.js';

const digits = z.string().regex(/^\d{1,60}$/);
const whole = z.union([z.int().min(0), digits]);
const hash = z.string().regex(/^[\da-f]{64}$/);
const fileName = z.string().regex(/^\w[\w.-]{0,200}$/);
const path = z.string().regex(/^[^\0]{1,4096}$/);

const schema = z.object({
  format: z.literal(MANIFEST_FORMAT),
  input: z.object({ name: z.string(), hash, variables: z.int(), path: path.nullable(), file: fileName }),
  certificate: z.object({ hash, file: z.literal(CERTIFICATE_FILE).nullable() }),
  options: z.object({
    layout: z.enum(['shared', 'paper']),
    precision: z.number(),
    delta: z.number(),
    kappa: z.number(),
    growth: z.number(),
    baseFactor: z.number(),
    smoothing: z.number(),
    seed: z.number(),
    sizing: z.enum(['scan', 'bound']),
    certificate: path,
    hard: z.enum(['drop', 'soft']).optional(),
    inputFormat: z.enum(INPUT_FORMATS).optional(),
    clausePerLine: z.boolean().optional(),
    variables: whole.optional(),
    clauses: whole.optional(),
    totalWeight: whole.optional(),
  }),
  circuit: z.object({
    dialect: z.enum(DIALECT_NAMES),
    lowering: z.enum(['fused', 'literal']),
    static: z.boolean(),
    basis: z.enum(['ccx', 'cx']),
    uncompute: z.enum(['unitary', 'measure']),
    ancillas: z.enum(['full', 'low']),
  }),
  plan: z.object({ subSketches: digits, registers: digits }),
  selection: z.discriminatedUnion('mode', [
    z.object({ mode: z.literal('all') }),
    z.object({ mode: z.literal('sample'), sample: z.int().min(1) }),
    z.object({ mode: z.literal('sketch'), sketch: fileName }),
  ]),
  shard: z
    .object({ index: z.int().min(0), count: z.int().min(1).max(1e7) })
    .refine(({ index, count }) => index < count, 'the index must be below the count'),
  // The other fields are held against the plan, once that has been made again.
  sketches: z.array(z.looseObject({ id: fileName, shots: whole })).max(JOB_LIMITS.programs),
});

export interface StoredManifest {
  readonly path: string;
  readonly head: ManifestHead;
  readonly sketches: z.infer<typeof schema>['sketches'];
}

async function readManifest(path: string): Promise<StoredManifest> {
  const data = await readJson(path, 'manifest', JOB_LIMITS.manifestBytes);
  if (isRecord(data) && typeof data.format === 'number' && data.format !== MANIFEST_FORMAT) {
    const problem = `its format is ${data.format}, and this version of qsketch reads ${MANIFEST_FORMAT}`;
    throw new InputError(path, problem, 'Decode it with the version that wrote it');
  }
  const parsed = schema.safeParse(data);
  if (!parsed.success) {
    const [{ path: keys, message }] = parsed.error.issues;
    throw new InputError(keys.length > 0 ? `${path}, ${z.core.toDotPath(keys)}` : path, message, REWRITE);
  }
  const { sketches, ...head } = parsed.data;
  try {
    checkParameters(head.options);
    resolveCircuitOptions(head.circuit);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}, ${error.place}`, error.problem, REWRITE) : error;
  }
  return { path, head, sketches };
}

function manifestPaths(dir: string): string[] {
  try {
    if (!statSync(dir).isDirectory()) {
      if (basename(dir) === MANIFEST_FILE) return [dir];
      throw new InputError(dir, 'this is a file, not a job', 'Name the folder that `compile --out` wrote');
    }
    if (existsSync(join(dir, MANIFEST_FILE))) return [join(dir, MANIFEST_FILE)];
    // A hidden folder is a shard that is still being written.
    const names = readdirSync(dir).filter((name) => !name.startsWith('.'));
    const paths = names.map((name) => join(dir, name, MANIFEST_FILE)).filter((each) => existsSync(each));
    if (paths.length > 0) return paths.sort();
  } catch (error) {
    throw fileError(error, dir, 'read');
  }
  const remedy = "Name the folder that `compile --out` wrote, or the one that holds its shards' folders";
  throw new InputError(join(dir, MANIFEST_FILE), 'there is no such file', remedy);
}

/** What must be equal in all shards. Their machines may have had the formula under other names. */
function task({ input, certificate, options, circuit, plan, selection, shard }: ManifestHead): Record<string, unknown> {
  const formula = [input.hash, input.variables];
  return { formula, ...options, certificate: certificate.hash, ...circuit, plan, selection, shards: shard.count };
}

/** By shard index. Mixed and repeated shards are refused; gaps are the caller's business. */
export async function readManifests(dir: string): Promise<StoredManifest[]> {
  const shards = new Map<number, StoredManifest>();
  for (const path of manifestPaths(dir)) {
    const manifest = await readManifest(path);
    const [first = manifest] = shards.values();
    const [ours, theirs] = [task(manifest.head), task(first.head)];
    const differing = Object.keys({ ...ours, ...theirs }).find(
      (key) => JSON.stringify(ours[key]) !== JSON.stringify(theirs[key]),
    );
    if (differing) {
      const problem = `this is not a shard of the same job as ${dirname(first.path)}: they differ in ${differing}`;
      throw new InputError(dirname(path), problem, 'Keep each job in a folder of its own');
    }
    const { index, count } = manifest.head.shard;
    const twin = shards.get(index);
    if (twin) {
      const problem = `shard ${index}/${count} is repeated: ${dirname(twin.path)} holds it too`;
      throw new InputError(dirname(path), problem, 'Move one of the two away');
    }
    shards.set(index, manifest);
  }
  return [...shards.values()].sort((a, b) => a.head.shard.index - b.head.shard.index);
}

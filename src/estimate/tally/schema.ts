/** The shapes of a tally's lines. The schema library is slow to load, so it waits until a tally is read. */
import { createRequire } from 'node:module';
import type { z as Zod } from 'zod';
import { INPUT_FORMATS } from '../../formula/formats/names.js';
import { type CircuitOptions, resolveCircuitOptions } from '../../targets/options.js';

/** The latest. A tally that needs nothing of it is written as format 3. */
export const TALLY_FORMAT = 4;
/** From this one on, every line has a checksum. */
export const CHECKED_FORMAT = 3;

function isCircuitForm(value: unknown): boolean {
  try {
    return JSON.stringify(resolveCircuitOptions(value as CircuitOptions)) === JSON.stringify(value);
  } catch {
    return false;
  }
}

function metadataSchemas(z: typeof Zod) {
  const count = z.string().regex(/^\d+$/);

  /** Weights are in the whole units that the reader delivers. */
  const firstMetadata = z.object({
    method: z.string(),
    description: z.string(),
    /** Why the bounds are not proved; empty when they are. */
    assumptions: z.array(z.string()),
    certificate: z.string(),
    ratio: z.number(),
    exactRatio: z.string(),
    options: z.record(z.string(), z.union([z.string(), z.number()])),
    subSketches: count,
    registers: count,
    totalQubits: count,
    totalWeight: z.number(),
    tautologyWeight: z.number(),
    emptyWeight: z.number(),
    hardClauses: z.number(),
    cutOffset: z.number().optional(),
    snapshotScore: z.number(),
    roundingValue: z.number(),
    /** By profile. */
    classical: z.array(z.number()).min(1),
    margin: z.number(),
    varianceSlack: z.number(),
    normalLimitError: z.number().optional(),
    trials: z
      .array(
        z.object({
          variance: z.array(z.number()),
          mean: z.number(),
          withoutImpersonation: z.number(),
          pseudosnapshot: z.number(),
        }),
      )
      .min(1),
  });

  /** Tally format 2 added these. */
  const secondMetadata = firstMetadata.extend({
    /** Whether the backend is free of noise. */
    ideal: z.boolean(),
    /** In words that complete "standard error from". */
    errorCovers: z.string(),
    /** Null where the method proves that the margin is all the error. */
    shift: z.object({ least: z.number(), most: z.number() }).nullable(),
    trivial: z.object({ lower: z.number(), upper: z.number() }),
    weightScale: z.number().min(1),
    guaranteedRatio: z.number().nullable(),
    /** Under `scan`, the total qubits of the same estimate in one pass. */
    onePassQubits: count.nullable(),
    /** Classical samples that run beside the registers. */
    samples: count,
    /** Why formulas of this kind have no quantum advantage, if they have none. */
    noAdvantage: z.string().nullable().default(null),
    /** The format that was read, and the form that the qubits are of. An older tally has neither. */
    inputFormat: z.enum(INPUT_FORMATS).optional(),
    circuit: z.custom<Required<CircuitOptions>>(isCircuitForm).optional(),
  });

  /** Null in a file, and NaN in memory, where it was not computed. */
  const reference = z.union([z.number(), z.nan(), z.null().transform(() => NaN)]);
  const trial = firstMetadata.shape.trials.element;
  /** Tally format 4 added `LATEST_FIELDS`, and lets reference values be missing. */
  const metadata = secondMetadata.extend({
    snapshotScore: reference,
    roundingValue: reference,
    trials: z
      .array(trial.extend({ mean: reference, withoutImpersonation: reference, pseudosnapshot: reference }))
      .min(1),
    /** The standard error of the classical samples alone. */
    sampleError: z.number().min(0).optional(),
    /** The header left the total weight open, so a first pass added it up. */
    addedUp: z.literal(true).optional(),
    /** Why some reference values are missing. */
    uncomputed: z.string().optional(),
    /** For a streamed simulation: the bits that the algorithm's copies and samples keep. */
    keptBits: count.optional(),
    /** What that simulation kept, which is no part of the algorithm's memory. */
    simulator: z
      .record(
        z.enum(['passes', 'variables', 'counterBytes', 'keptClauses', 'keptLiterals', 'keptBytes']),
        z.int().min(0),
      )
      .optional(),
  });
  return { firstMetadata, secondMetadata, metadata };
}

function evidenceSchema(z: typeof Zod) {
  /** A sum of independent terms less its mean, with its variance and its largest term. */
  const drift = z.object({ excess: z.number(), variance: z.number(), peak: z.number() });
  return z.object({
    subSketches: z.number(),
    forbidden: z.number(),
    /** Sub-sketches whose text has an exact distribution that is not the ideal one. */
    differing: z.number(),
    /** The sub-sketch that agrees least. */
    worst: z.object({ id: z.string(), certain: z.boolean(), sigmas: z.number() }).nullable(),
    /** The most sigmas of any one. */
    sigmas: z.number(),
    /** The hits of each sign and the mean outputs, summed: a fault too slight for any one sub-sketch shows here. */
    plus: drift,
    minus: drift,
    output: drift,
  });
}

function lineSchemas(z: typeof Zod) {
  const { firstMetadata, secondMetadata, metadata } = metadataSchemas(z);
  const evidence = evidenceSchema(z);
  const natural = z.number().int().nonnegative();
  /** Format 3 has one on every line. An older tally has them on the blocks that were added to it since. */
  const checksum = z.string().optional();
  const discards = z.object({ leaked: natural, lost: natural, shifts: z.array(z.number().nonnegative()) });
  const result = z.object({
    block: natural,
    sums: z.array(z.number()),
    evidence: evidence.optional(),
    discards: discards.optional(),
    checksum,
  });
  const header = z.object({
    format: z.literal([2, CHECKED_FORMAT, TALLY_FORMAT]),
    /** A hash of the formula, the certificate, the plan and the backend. */
    task: z.string(),
    shard: z.object({ index: natural, count: natural.min(1) }).refine(({ index, count }) => index < count),
    /** In the whole task. */
    blocks: natural.max(1e9),
    // The stored name of the metadata.
    frame: metadata,
    checksum,
    /** A shard that was printed holds its blocks here. */
    results: z.array(result).optional(),
  });
  const firstHeader = header.extend({ format: z.literal(1), frame: firstMetadata });
  const secondHeader = header.extend({ frame: secondMetadata });
  return { firstMetadata, metadata, evidence, result, header, firstHeader, secondHeader };
}

type Schemas = ReturnType<typeof lineSchemas>;
/** That of format 1. */
export type FirstMetadata = Zod.infer<Schemas['firstMetadata']>;
export type Metadata = Zod.infer<Schemas['metadata']>;
export type Evidence = Zod.infer<Schemas['evidence']>;
export type Drift = Evidence['output'];
export type TallyHeader = Zod.infer<Schemas['header']>;

const LATEST_FIELDS = ['sampleError', 'addedUp', 'uncomputed', 'keptBits', 'simulator'] as const;

export function formatFor(metadata: Metadata): TallyHeader['format'] {
  return LATEST_FIELDS.some((field) => field in metadata) ? TALLY_FORMAT : CHECKED_FORMAT;
}

let schemas: Schemas | undefined;

export function tallySchemas(): Schemas {
  return (schemas ??= lineSchemas((createRequire(import.meta.url)('zod') as { z: typeof Zod }).z));
}

/** The shape of a manifest in each format. */
import { z } from 'zod';
import { COLUMN_ROLES } from '../../formula/formats/roles.js';
import { INPUT_FORMATS } from '../../formula/index.js';
import { FIRST_LAYOUTS, LAYOUTS, METHOD_OPTIONS } from '../../methods/layouts.js';
import { DEVICE_NAMES } from '../../targets/devices.js';
import { DIALECT_CHOICES } from '../../targets/dialects.js';
import { BASES } from '../../targets/target.js';
import { CERTIFICATE_FILE } from './folder.js';
import { JOB_LIMITS, MANIFEST_FORMAT } from './manifest.js';

const digits = z.string().regex(/^\d{1,60}$/);
const whole = z.union([z.int().min(0), digits]);
const hash = z.string().regex(/^[\da-f]{64}$/);
const fileName = z.string().regex(/^\w[\w.-]{0,200}$/);
const path = z.string().regex(/^[^\0]{1,4096}$/);

/** Closed: it has only the layouts and the options of its time. */
export const firstSchema = z.object({
  format: z.literal(1),
  input: z.object({ name: z.string(), hash, variables: z.int(), path: path.nullable(), file: fileName }),
  certificate: z.object({ hash, file: z.literal(CERTIFICATE_FILE).nullable() }),
  options: z.object({
    layout: z.enum(FIRST_LAYOUTS),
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
    dialect: z.enum(DIALECT_CHOICES),
    lowering: z.enum(['fused', 'literal']),
    static: z.boolean(),
    basis: z.enum(BASES),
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
  sketches: z
    .array(z.looseObject({ id: fileName, file: fileName, shots: whole, qubits: z.int().min(1) }))
    .max(JOB_LIMITS.programs),
});

const first = firstSchema.shape;
const bit = z.int().min(0).nullable();

/** Checksums vouch for the values. This names the field where a shape is wrong, and keeps every path inside the job. */
export const secondSchema = firstSchema.extend({
  format: z.literal(2),
  input: first.input.extend({ format: z.enum(INPUT_FORMATS) }),
  certificate: first.certificate.extend({ data: z.looseObject({}) }),
  options: first.options.extend({
    ...Object.fromEntries(['precision', ...Object.keys(METHOD_OPTIONS)].map((name) => [name, z.number().optional()])),
    layout: z.enum(LAYOUTS),
    maxDegree: whole.optional(),
  }),
  device: z.enum(DEVICE_NAMES).nullable(),
  design: z.looseObject({}),
  silent: z.array(z.object({ id: fileName, position: z.int().min(0) })),
  sketches: z.array(
    first.sketches.element.extend({
      copies: digits,
      queries: z.array(z.object({ hit: bit, sign: bit })),
      values: z.array(z.number()).optional(),
    }),
  ),
  templates: z.array(z.object({ file: fileName, inputs: z.array(z.string()), table: fileName })),
  batches: z.array(
    z.object({ name: fileName, shots: whole, parts: z.array(z.object({ name: fileName, id: fileName })) }),
  ),
  headChecksum: hash,
  checksum: hash,
});

export const thirdSchema = secondSchema.extend({
  format: z.literal(MANIFEST_FORMAT),
  options: secondSchema.shape.options.extend({
    edgeColumns: z.array(z.enum(COLUMN_ROLES)).optional(),
    legacyColumns: z.boolean().optional(),
    maxLength: whole.optional(),
  }),
  sketches: z.array(secondSchema.shape.sketches.element.extend({ sha256: hash })),
});

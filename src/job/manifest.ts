/** manifest.json: what a job's programs are, and all that is needed to make sense of their shots. */
import { measuredQubits } from '../backends/results/index.js';
import type { ReadoutLayout, SubSketch } from '../method/index.js';
import type { CircuitOptions } from '../sketch/program/options.js';
import type { Shard } from '../estimate/shard.js';
import type { Write } from '../files/index.js';
import type { Clause, ReadOptions } from '../formula/index.js';
import type { PlanParameters, Sizing } from '../sketch/parameters.js';
import { toWhole, type Whole } from '../sketch/whole.js';

export const MANIFEST_FORMAT = 1;
export const MANIFEST_FILE = 'manifest.json';
export const CERTIFICATE_FILE = 'certificate.json';

/** Of one folder. `--max-bytes` moves the limit on the programs' bytes. */
export const JOB_LIMITS = { programs: 100_000, programBytes: 1e10, manifestBytes: 256e6 } as const;

/** The remedy for a manifest that is at fault. */
export const REWRITE = 'Restore the manifest, or write the job again with `compile --out`';

/** Which of the plan's sub-sketches a job holds, all its shards together. */
export type Selection =
  | { readonly mode: 'all' }
  | { readonly mode: 'sample'; readonly sample: number }
  | { readonly mode: 'sketch'; readonly sketch: string };

/** Every plan option, with the defaults filled in. The optional ones are there if they were given. */
export interface JobPlanOptions extends PlanParameters, Omit<ReadOptions, 'warn'> {
  readonly sizing: Sizing;
  readonly certificate: string;
  readonly variables?: Whole;
  readonly clauses?: Whole;
  readonly totalWeight?: Whole;
}

export interface ManifestHead {
  readonly format: typeof MANIFEST_FORMAT;
  readonly input: {
    /** As it was given. */
    readonly name: string;
    /** SHA-256 of the clauses, so comments, layout and compression do not change it. */
    readonly hash: string;
    readonly variables: number;
    /** Where the original is, unless it was a pipe. */
    readonly path: string | null;
    /** Its copy in the job's folder. */
    readonly file: string;
  };
  /** `file` is the copy of one that is not bundled. */
  readonly certificate: { readonly hash: string; readonly file: string | null };
  readonly options: JobPlanOptions;
  readonly circuit: Required<CircuitOptions>;
  /** Of the whole plan, as decimal strings. */
  readonly plan: { readonly subSketches: string; readonly registers: string };
  readonly selection: Selection;
  readonly shard: Shard;
}

export interface ManifestQuery {
  /** 0-based position in the file. */
  readonly clause: number;
  /** DIMACS numbers, one for each chain. */
  readonly variables: readonly number[];
  /** Null in the static form, where no query has a bit of its own. */
  readonly hit: number | null;
  /** Null for a single query. */
  readonly sign: number | null;
}

export interface ManifestSketch {
  readonly id: string;
  readonly kind: string;
  readonly file: string;
  /** What the plan gives it, as a decimal string. */
  readonly copies: string;
  /** How many to take: the copies, unless `--shots` was given. */
  readonly shots: Whole;
  readonly registerSize: Whole;
  /** A label is live when d + base * c >= threshold, in the certificate's tagged units. */
  readonly chains: readonly { readonly base: Whole; readonly threshold: Whole; readonly sampleRate: number }[];
  readonly qubits: number;
  readonly bits: number;
  readonly bitRegisters: readonly { readonly name: string; readonly size: number }[];
  /** In the static form, also the qubit that each bit measures. */
  readonly readout: ReadoutLayout & { readonly measuredQubits?: readonly number[] };
  readonly queries: readonly ManifestQuery[];
}

export interface Manifest extends ManifestHead {
  readonly sketches: readonly ManifestSketch[];
}

export function manifestEntry(
  sketch: SubSketch,
  clauses: readonly Clause[],
  circuit: CircuitOptions,
  copies: bigint,
  shots: bigint,
): ManifestSketch {
  const program = sketch.program(circuit);
  const reading = program.readout(clauses);
  const queries: ManifestQuery[] = [];
  for (const clause of clauses) {
    for (const variables of sketch.queries(clause)) {
      queries.push({ clause: clause.index, variables, ...reading.positions(queries.length) });
    }
  }
  return {
    id: sketch.id,
    kind: sketch.kind,
    file: `${sketch.id}.qasm`,
    copies: copies.toString(),
    shots: toWhole(shots),
    registerSize: toWhole(sketch.registerSize),
    ...(sketch.manifestFields as Pick<ManifestSketch, 'chains'>),
    qubits: program.width.qubits,
    bits: reading.bits,
    bitRegisters: reading.registers,
    readout: circuit.static ? { ...reading.layout, measuredQubits: measuredQubits(sketch, circuit) } : reading.layout,
    queries,
  };
}

/** An upper bound on an entry's text, known before the formula is replayed. */
export function entryBytes({ maxQueries, design, id }: SubSketch): bigint {
  const digits = (value: bigint | number): number => String(value).length;
  const numbers =
    digits(design.census.clauses) + 2 * digits(design.census.variables) + 2 * digits(2 * maxQueries + 1000);
  return BigInt(maxQueries) * BigInt(60 + numbers) + BigInt(1500 + 2 * id.length);
}

/** Holds one entry at a time. Each query has a line to itself. */
export async function writeManifest(
  write: Write,
  head: ManifestHead,
  entries: AsyncIterable<ManifestSketch>,
): Promise<void> {
  await write(`${JSON.stringify(head, null, 2).slice(0, -2)},\n  "sketches": [`);
  let separator = '';
  for await (const { queries, ...entry } of entries) {
    const fields = Object.entries(entry).map(([key, value]) => `      "${key}": ${JSON.stringify(value)},\n`);
    const lines = queries.map((query) => `\n        ${JSON.stringify(query)}`);
    await write(`${separator}\n    {\n${fields.join('')}      "queries": [${lines.join(',')}\n      ]\n    }`);
    separator = ',';
  }
  await write('\n  ]\n}\n');
}

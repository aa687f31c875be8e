/** manifest.json: what a job's programs are, and all that is needed to make sense of their shots. */
import { measuredQubits } from '../../backends/results/shots.js';
import type { AnyCertificate } from '../../certificate/index.js';
import type { Shard } from '../../estimate/run/shard.js';
import type { Clause, InputFormat, ReadOptions } from '../../formula/index.js';
import type { Sizing } from '../../methods/contract/parameters.js';
import type {
  LayoutName,
  LayoutOptions,
  MethodFields,
  Program,
  QueryBits,
  ReadoutLayout,
  SubSketch,
} from '../../methods/index.js';
import { toWhole, type Whole } from '../../support/whole.js';
import type { DeviceName } from '../../targets/devices.js';
import type { CircuitOptions } from '../../targets/options.js';
import type { GateCounts } from '../cost/program-size.js';
import type { Batch } from '../write/batches.js';
import type { StoredPlan } from './stored-plan.js';

export const MANIFEST_FORMAT = 3;

/** Of one folder. `--max-bytes` moves the limit on the programs' bytes. */
export const JOB_LIMITS = { programs: 100_000, programBytes: 1e10, manifestBytes: 256e6 } as const;

/** The plan options that may be bigints, and are stored as whole numbers or as their digits. */
const BOUNDS = ['variables', 'clauses', 'totalWeight', 'maxDegree', 'maxLength'] as const;
type Bounds<T> = Readonly<Record<(typeof BOUNDS)[number], T | undefined>>;

export function convertBounds<From, To>(given: Partial<Bounds<From>>, convert: (bound: From) => To): Bounds<To> {
  const converted = BOUNDS.map((name) => [name, given[name] === undefined ? undefined : convert(given[name])]);
  return Object.fromEntries(converted) as Bounds<To>;
}

/** Which of the plan's sub-sketches a job holds, all its shards together. */
export type Selection =
  | { readonly mode: 'all' }
  | { readonly mode: 'sample'; readonly sample: number }
  | { readonly mode: 'sketch'; readonly sketch: string };

/** Every plan option, with the defaults filled in. The optional ones are there if they were given. */
export interface JobPlanOptions
  extends LayoutOptions, Omit<ReadOptions, 'warn' | 'signal' | 'columns'>, Partial<Bounds<Whole>> {
  readonly layout: LayoutName;
  readonly delta: number;
  readonly seed: number;
  readonly sizing: Sizing;
  readonly certificate: string;
}

/** The fields that format 1 has too. */
export interface FirstHead {
  readonly format: 1 | 2 | typeof MANIFEST_FORMAT;
  readonly input: {
    /** Its `publicName`. Before format 3, as it was given. */
    readonly name: string;
    /** SHA-256 of the clauses, so comments, layout and compression do not change it. */
    readonly hash: string;
    readonly variables: number;
    /** The way to the original from the job's folder, if that is stored. Before format 3 it is absolute. */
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

/** The error of the whole estimate on an ideal machine, in the file's own units. */
export interface Expected {
  readonly standardError: number;
  /** The standard error as a share of the total weight. */
  readonly precision: number;
  readonly margin: number;
}

/** A selected sub-sketch whose output is always 0, and which therefore has no program. */
export interface Silent {
  readonly id: string;
  /** In the selection of all shards together. */
  readonly position: number;
}

export interface ManifestHead extends FirstHead {
  readonly format: 2 | typeof MANIFEST_FORMAT;
  readonly input: FirstHead['input'] & { readonly format: InputFormat };
  readonly certificate: FirstHead['certificate'] & { readonly data: AnyCertificate };
  readonly device: DeviceName | null;
  /** The budget of all shards together. */
  readonly totalShots: number | null;
  /** Null without controls. */
  readonly controlShare: number | null;
  readonly expected: Expected | null;
  /** All that planning decided. */
  readonly design: StoredPlan;
  readonly silent: readonly Silent[];
}

/** A program with `input` angles, which several entries share. */
export interface ManifestTemplate {
  readonly file: string;
  readonly inputs: readonly string[];
  /** A CSV file with a row for each of its entries. */
  readonly table: string;
}

export interface ManifestTail {
  readonly templates: readonly ManifestTemplate[];
  readonly batches: readonly Batch[];
}

/** Absent for a sub-sketch of the plan. */
export interface Role {
  /** A twin has the mean of the sub-sketch `of`, from hits of the opposite sign. A control measures the noise. */
  readonly role?: 'twin' | 'control';
  readonly of?: string;
}

export interface ManifestQuery extends QueryBits {
  /** 0-based position in the file. */
  readonly clause: number;
  /** DIMACS numbers, one for each chain or family. */
  readonly variables: readonly number[];
}

/** What the design and the form fix of an entry. */
interface DesignedEntry extends MethodFields {
  readonly id: string;
  readonly kind: string;
  readonly file: string;
  /** What the plan gives it, as a decimal string. */
  readonly copies: string;
  /** How many to take: the copies, unless a budget, `--shots` or a device says otherwise. */
  readonly shots: Whole;
  readonly registerSize: Whole;
  readonly qubits: number;
  readonly bits: number;
  readonly bitRegisters: readonly { readonly name: string; readonly size: number }[];
  /** In the static form, also the qubit that each bit measures. */
  readonly readout: ReadoutLayout & { readonly measuredQubits?: readonly number[] };
  readonly queries: readonly ManifestQuery[];
}

export interface ManifestSketch extends DesignedEntry, GateCounts, Role {
  /** Under `--parameters`, one for each input of its template. */
  readonly values?: readonly number[];
  /** Of the bytes of `file`, in hex. From format 3. */
  readonly sha256?: string;
}

export interface Manifest extends ManifestHead, ManifestTail {
  readonly sketches: readonly ManifestSketch[];
  /** SHA-256 of the head's fields, and of everything. */
  readonly headChecksum: string;
  readonly checksum: string;
}

export function manifestEntry(
  sketch: SubSketch,
  program: Program,
  clauses: readonly Clause[],
  circuit: CircuitOptions,
  copies: bigint,
  shots: bigint,
): DesignedEntry {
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
    ...(sketch.manifestFields as MethodFields),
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
    digits(design.streamSize.clauses) + 2 * digits(design.streamSize.variables) + 3 * digits(3 * maxQueries + 1000);
  return BigInt(maxQueries) * BigInt(66 + numbers) + BigInt(2000 + 5 * id.length);
}

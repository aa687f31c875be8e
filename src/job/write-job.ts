/** Writes a job: a folder of programs with their manifest, which can be moved and still be decoded. */
import { statSync } from 'node:fs';
import { realpath } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError, type Warn } from '../../circuits/errors.js';
import { checkProgramSize, streamProgram } from '../backends/program.js';
import { BUNDLED_CERTIFICATES, certificateText, loadCertificate } from '../certificate/index.js';
import type { Design, Plan } from '../method/index.js';
import { resolveCircuitOptions } from '../sketch/program/options.js';
import { parseShard, type Shard } from '../estimate/shard.js';
import { prepareFolder, writeWhole } from '../files/index.js';
import { type Clause, clausesOf, type FormulaInput } from '../formula/index.js';
import { type ByteSource, byteSource } from '../formula/input.js';
import { SizedInput } from '../method/input.js';
import { toWhole } from '../sketch/whole.js';
import type { CompileOptions } from './compile.js';
import {
  CERTIFICATE_FILE,
  entryBytes,
  JOB_LIMITS,
  type JobPlanOptions,
  MANIFEST_FILE,
  MANIFEST_FORMAT,
  manifestEntry,
  type ManifestHead,
  type ManifestSketch,
  type Selection,
  writeManifest,
} from './manifest.js';
import { selectedIds, selectionFrom, type SelectionOptions, shardSize } from './selection.js';

/** For a sub-sketch that the plan gives no copies. */
const FALLBACK_SHOTS = 1000n;

export interface JobOptions extends CompileOptions, SelectionOptions {
  /** Shots for each program, in place of the plan's copies. */
  readonly shots?: number;
  /** `I/N`: write every Nth program only. */
  readonly shard?: string;
}

export interface JobSummary {
  readonly out: string;
  readonly selection: Selection;
  readonly shard: Shard;
  readonly programs: number;
  /** Of the programs. */
  readonly bytes: number;
  /** Of the widest. */
  readonly qubits: number;
  /** Over all programs. */
  readonly shots: bigint;
  /** Of the whole plan. */
  readonly subSketches: bigint;
}

function planOptions(design: Design, options: JobOptions): JobPlanOptions {
  const { certificate = 'paper', hard, inputFormat, clausePerLine } = options;
  const [variables, clauses, totalWeight] = [options.variables, options.clauses, options.totalWeight].map((bound) =>
    bound === undefined ? undefined : toWhole(bound),
  );
  const given = { hard, inputFormat, clausePerLine, variables, clauses, totalWeight };
  return { ...design.parameters, sizing: design.census.sizing, certificate, ...given };
}

const FEWER = 'Write fewer with --sample K, or split the job with --shard I/N';

function countPrograms(plan: Pick<Plan, 'subSketches'>, selection: Selection, shard: Shard): bigint {
  const programs = shardSize(plan, selection, shard);
  if (programs <= JOB_LIMITS.programs) return programs;
  const problem = `too large: ${programs} programs, above the limit of ${JOB_LIMITS.programs} in one folder`;
  throw new InputError('the job', problem, FEWER);
}

/** Refuses what can be refused without the plan, which takes many seconds on a large formula. */
function checkBeforePlanning(design: Design, selection: Selection, shard: Shard): void {
  if (selection.mode === 'sketch') return void design.sketch(selection.sketch);
  const subSketches = design.knownSubSketches();
  if (subSketches !== undefined) countPrograms({ subSketches }, selection, shard);
}

/** The ids of one shard, unless they are too much to write. */
function idsToWrite(plan: Plan, selection: Selection, shard: Shard, options: JobOptions): string[] {
  const fewer =
    selection.mode === 'sketch'
      ? 'Leave out --out to stream the program alone, or use `count` for its resources'
      : FEWER;
  const programs = countPrograms(plan, selection, shard);
  const [ids] = selectedIds(plan, selection, [shard]);
  let bytes = 0n;
  let manifestBytes = 0n;
  for (const id of ids) {
    const sketch = plan.sketch(id);
    bytes += sketch.program(options).bounds().bytes;
    manifestBytes += entryBytes(sketch);
  }
  const what = `the job of ${programs} program${programs === 1n ? '' : 's'}`;
  checkProgramSize(what, bytes, 'bytes', options.maxBytes ?? JOB_LIMITS.programBytes, `${fewer}, or raise --max-bytes`);
  checkProgramSize(what, manifestBytes, 'bytes of manifest', JOB_LIMITS.manifestBytes, fewer);
  return ids;
}

/** Gathers the warnings that differ only in their figures. */
class ServiceWarnings {
  private readonly first = new Map<string, { id: string; message: string; programs: number }>();

  add(id: string, message: string): void {
    const key = message.replace(/\d[\d.,]*/g, '');
    if (!this.first.has(key)) this.first.set(key, { id, message, programs: 0 });
    this.first.get(key)!.programs++;
  }

  show(warn: Warn | undefined): void {
    for (const { id, message, programs } of this.first.values()) {
      warn?.(`${id}${programs > 1 ? ` and ${programs - 1} more` : ''}: ${message}`);
    }
  }
}

async function* asBatches(clauses: readonly Clause[]): AsyncGenerator<readonly Clause[]> {
  yield clauses;
}

/** The same input, but a pipe keeps its bytes for the job's copy. It is still read as a pipe. */
function keeping(input: FormulaInput, source: ByteSource): FormulaInput {
  return source.pipe ? { name: source.name, stream: { [Symbol.asyncIterator]: () => source.read(true) } } : input;
}

/** Copies the formula's bytes into the job. */
async function keepFormula(
  input: FormulaInput,
  source: ByteSource,
  folder: string,
): Promise<{ file: string; path: string | null }> {
  const extension = /(\.(cnf|wcnf|col|clq|txt))?(\.(gz|xz|bz2))?$/i.exec(source.name)![0];
  const file = `formula${extension || '.txt'}`;
  await writeWhole(join(folder, file), async (write) => {
    for await (const chunk of source.read(false)) await write(chunk);
  });
  return { file, path: typeof input === 'string' && !source.pipe ? await realpath(input) : null };
}

async function keepCertificate(name: string | undefined, folder: string): Promise<string | null> {
  if (name === undefined || BUNDLED_CERTIFICATES.includes(name)) return null;
  const text = certificateText(await loadCertificate(name));
  await writeWhole(join(folder, CERTIFICATE_FILE), (write) => write(text));
  return CERTIFICATE_FILE;
}

/** Writes the programs of one sub-sketch, a sample or the whole plan into a new or empty folder, with manifest.json. */
export async function compileJob(input: FormulaInput, out: string, options: JobOptions): Promise<JobSummary> {
  const circuit = resolveCircuitOptions(options);
  const selection = selectionFrom(options);
  const shard = parseShard(options.shard);
  if (options.shots !== undefined && !(Number.isSafeInteger(options.shots) && options.shots >= 1)) {
    throw new InputError('--shots', `${options.shots} is out of range`, 'Give a whole number, at least 1');
  }
  const summary = { out, selection, shard, programs: 0, bytes: 0, qubits: 0, shots: 0n, subSketches: 0n };
  const warnings = new ServiceWarnings();

  async function* writePrograms(
    folder: string,
    plan: Plan,
    ids: readonly string[],
    formula: { name: string; clauses: readonly Clause[] },
  ): AsyncGenerator<ManifestSketch> {
    for (const id of ids) {
      const sketch = plan.sketch(id);
      const copies = plan.copies(sketch);
      const shots = options.shots === undefined ? copies || FALLBACK_SHOTS : BigInt(options.shots);
      if (copies === 0n) options.warn?.(`the plan gives ${id} no copies; the job asks for ${shots} shots`);
      const entry = manifestEntry(sketch, formula.clauses, circuit, copies, shots);
      const path = join(folder, entry.file);
      await writeWhole(path, async (write) => {
        const source = { name: formula.name, batches: asBatches(formula.clauses) };
        for (const message of await streamProgram(sketch, source, circuit, write)) warnings.add(id, message);
      });
      summary.bytes += statSync(path).size;
      summary.qubits = Math.max(summary.qubits, entry.qubits);
      summary.shots += shots;
      options.progress?.('programs', ++summary.programs, ids.length);
      yield entry;
    }
  }

  const writeFolder = await prepareFolder(out, options.warn);
  const source = byteSource(input);
  await SizedInput.use(keeping(input, source), options, async (sized) => {
    const { design, name } = sized;
    checkBeforePlanning(design, selection, shard);
    const plan = await sized.plan();
    const ids = idsToWrite(plan, selection, shard, options);
    if (ids.length === 0) options.warn?.(`${out}: the job holds no program`);
    const formula = await sized.formula();
    summary.subSketches = plan.subSketches;
    const clauses = [...clausesOf(formula)];
    await writeFolder(async (folder) => {
      const where = await keepFormula(input, source, folder);
      const head: ManifestHead = {
        format: MANIFEST_FORMAT,
        input: { name, hash: formula.summary.hash, variables: formula.summary.variables, ...where },
        certificate: { hash: design.scoring.hash, file: await keepCertificate(options.certificate, folder) },
        options: planOptions(design, options),
        circuit,
        plan: { subSketches: plan.subSketches.toString(), registers: plan.registers.toString() },
        selection,
        shard,
      };
      const entries = writePrograms(folder, plan, ids, { name, clauses });
      await writeWhole(join(folder, MANIFEST_FILE), (write) => writeManifest(write, head, entries));
    });
  }).finally(() => source.abandon());
  warnings.show(options.warn);
  return summary;
}

/** Writes a job: a folder of programs with their manifest, which can be moved and still be decoded. */
import { join } from 'node:path';
import { InputError } from '../../../circuits/errors.js';
import { checkProgramSize } from '../../backends/program.js';
import { CERTIFICATE_NAMES, certificateOf, certificateText } from '../../certificate/index.js';
import { AUTO, pickSketch } from '../../estimate/pick/default-sketch.js';
import { parseShard, type Shard } from '../../estimate/run/shard.js';
import { explainPipe } from '../../estimate/sizing.js';
import { clausesOf, type FormulaInput } from '../../formula/index.js';
import { readingOptionsOf } from '../../formula/options.js';
import { byteSource, type ByteSource, loadedIn } from '../../formula/source/input.js';
import { type Design, layoutFlags, layoutsWith, methodFor } from '../../methods/index.js';
import { SizedInput, withOptionsOf } from '../../methods/input.js';
import { plural } from '../../support/figures.js';
import { prepareFolder, writeWhole } from '../../support/files/index.js';
import { publicName, publicPath } from '../../support/files/public-name.js';
import { toWhole, type Whole } from '../../support/whole.js';
import { type CircuitOptions, demandInputs } from '../../targets/options.js';
import { type Costed, costOf, costWarnings, type JobCost, type JobForm } from '../cost/cost.js';
import { circuitFor, deviceOf } from '../cost/device-limits.js';
import { warnOnce } from '../groups.js';
import { CERTIFICATE_FILE, MANIFEST_FILE } from '../manifest/folder.js';
import {
  convertBounds,
  JOB_LIMITS,
  type JobPlanOptions,
  MANIFEST_FORMAT,
  type ManifestHead,
  type Selection,
} from '../manifest/manifest.js';
import { selectionFrom, type SelectionOptions } from '../manifest/selection.js';
import { restorePlan, storePlan } from '../manifest/stored-plan.js';
import { manifestText } from '../manifest/text.js';
import { batchesFor } from './batches.js';
import type { CompileOptions } from './compile.js';
import { expectedOf } from './expected.js';
import { checkBeforePlanning, checkJobSize } from './job-size.js';
import { planFor } from './precision.js';
import { JobPrograms } from './programs.js';
import { schedule } from './schedule.js';
import { checkShotOptions, controlShareOf, type ShotOptions } from './shot-options.js';

export interface JobOptions extends CompileOptions, SelectionOptions, ShotOptions {
  /** `I/N`: write every Nth program only. */
  readonly shard?: string;
  /** One program with `input` angles for each structure, and a table of values. For a layout that has that form. */
  readonly parameters?: boolean;
}

export interface JobSummary extends JobCost, JobForm {
  readonly out: string;
  readonly selection: Selection;
  readonly shard: Shard;
  /** Of the programs. */
  readonly bytes: number;
  /** Of the whole plan. */
  readonly subSketches: bigint;
}

const MAX_SEARCHED_CLAUSES = 100_000;

function planOptions(design: Design, options: JobOptions): JobPlanOptions {
  return {
    ...design.parameters,
    layout: methodFor(options).name,
    sizing: design.streamSize.sizing,
    certificate: publicName(design.scoring.name),
    ...readingOptionsOf(options),
    ...convertBounds<bigint | number, Whole>(options, toWhole),
  };
}

/** Refused before any input is read. */
function checkLayout(options: JobOptions, circuit: Required<CircuitOptions>): void {
  for (const [option, capability] of [
    ['parameters', 'template'],
    ['controls', 'controls'],
  ] as const) {
    if (!options[option] || methodFor(options)[capability]) continue;
    const problem = `it needs sub-sketches that differ only in their angles, and --layout ${methodFor(options).name} has none`;
    throw new InputError(`--${option}`, problem, `Use ${layoutFlags(layoutsWith(capability))}, or drop it`);
  }
  if (options.parameters) demandInputs(circuit, options.device ? '--device' : '--dialect');
}

/** The same input, but a pipe keeps its bytes for the job's copy. It is still read as a pipe. */
function keeping(input: FormulaInput, source: ByteSource): FormulaInput {
  return source.pipe ? { name: source.name, stream: { [Symbol.asyncIterator]: () => source.read(true) } } : input;
}

function copyName(name: string): string {
  const [extension] = /(\.(cnf|wcnf|dnf|col|clq|txt|csv|mtx|graph|edgelist))?(\.(gz|xz|bz2|zst))?$/i.exec(name)!;
  return `formula${extension || '.txt'}`;
}

function writeChunks(path: string, chunks: AsyncIterable<Uint8Array> | (Uint8Array | string)[]): Promise<void> {
  return writeWhole(path, async (write) => {
    for await (const chunk of chunks) await write(chunk);
  });
}

/** Writes the programs of one sub-sketch, a sample or the whole plan into a new or empty folder, with manifest.json. */
export async function compileJob(input: FormulaInput, out: string, given: JobOptions): Promise<JobSummary> {
  const own = withOptionsOf(input, given);
  const named = own.sketch !== undefined || own.sample !== undefined;
  const options = methodFor(own).oneProgram && !named ? { ...own, all: true } : own;
  const { warn, progress, signal } = options;
  const [circuit, device] = [circuitFor(options), deviceOf(options)];
  const [asked, shard] = [selectionFrom(options), parseShard(options.shard)];
  checkShotOptions(options, asked, device);
  checkLayout(options, circuit);
  const writeFolder = await prepareFolder(out, warn);
  const source = byteSource(input, signal);

  return SizedInput.use(keeping(input, source), options, async (sized) => {
    const { name, design } = sized;
    explainPipe(sized, options);
    const picks = asked.mode === 'sketch' && asked.sketch === AUTO;
    // A job holds the formula anyway, so the pick may use it, unless the job is about to be refused for its size.
    const held = design.streamSize.sizing === 'scan' || design.streamSize.clauses <= MAX_SEARCHED_CLAUSES;
    const selection = picks ? { ...asked, sketch: (await pickSketch(sized, held)).sketch.id } : asked;
    checkBeforePlanning(design, selection, shard, options);
    // The job is made from the plan as it is stored, so nothing is written that the manifest cannot decode.
    const stored = storePlan(await planFor(sized, options, device));
    const plan = restorePlan(stored, design.scoring);
    await checkJobSize(plan, selection, shard, circuit, options);
    const formula = await sized.formula();
    const clauses = [...clausesOf(formula)];
    const { programs: scheduled, silent, whole } = await schedule({ plan, clauses, selection, shard, device }, options);
    if (scheduled.length === 0) warn?.(`${out}: the job holds no program`);
    if (selection.mode === 'sketch' && scheduled[0] && plan.copies(plan.sketch(selection.sketch)) === 0n) {
      warn?.(`the plan gives ${selection.sketch} no copies; the job asks for ${plural(scheduled[0].shots, 'shot')}`);
    }

    const parameters = !!options.parameters;
    const compiling = { plan, formula: { name, clauses, signal }, circuit, device, parameters, progress };
    const programs = await JobPrograms.counted(compiling, scheduled);
    const batches = batchesFor(programs.costed, device, shard);
    const { hash, variables, format } = formula.summary;
    const path = typeof input === 'string' && !source.pipe ? publicPath(input, out) : null;
    // A formula in memory is saved as text of our own, whatever it was read from.
    const copy = copyName(loadedIn(input) ? '' : source.name);
    const head: ManifestHead = {
      format: MANIFEST_FORMAT,
      input: { name: publicName(name), hash, variables, file: copy, path, format },
      certificate: {
        hash: design.scoring.hash,
        file: CERTIFICATE_NAMES.includes(design.scoring.name) ? null : CERTIFICATE_FILE,
        data: certificateOf(design.scoring),
      },
      options: planOptions(plan.design, options),
      circuit,
      plan: { subSketches: plan.subSketches.toString(), registers: plan.registers.toString() },
      selection,
      shard,
      device: options.device ?? null,
      totalShots: options.totalShots ?? null,
      controlShare: controlShareOf(options) || null,
      expected: whole && selection.mode === 'all' ? expectedOf(plan, formula, whole, options) : null,
      design: stored,
      silent,
    };
    const tail = { templates: programs.templates, batches };
    const size = manifestText(head, programs.entries, tail).reduce((total, chunk) => total + BigInt(chunk.length), 0n);
    checkProgramSize('the job', size, 'bytes of manifest', JOB_LIMITS.manifestBytes, 'Split it with --shard I/N');

    // Ctrl-C is heard only between writes from here on, so all that takes long has been computed by now.
    let bytes = 0;
    await writeFolder(async (folder) => {
      await writeChunks(join(folder, head.input.file), source.read(false));
      const { file, data } = head.certificate;
      if (file) await writeChunks(join(folder, file), [certificateText(data)]);
      const written = await programs.write(folder);
      bytes = written.bytes;
      await writeChunks(join(folder, MANIFEST_FILE), manifestText(head, written.entries, tail));
      signal?.throwIfAborted();
    });
    const job: Costed = {
      ...head,
      sizing: design.streamSize.sizing,
      programs: programs.costed,
      batches,
      silent: silent.length,
    };
    const form = { layout: methodFor(options).name, circuit, inputFormat: format };
    // Many differ only in their figures.
    warnOnce(programs.notes, warn, (message) => message.replace(/\d[\d.,]*/g, ''));
    for (const warning of costWarnings(job)) warn?.(warning);
    return { out, selection, shard, bytes, subSketches: plan.subSketches, ...costOf(job), ...form };
  }).finally(() => source.abandon());
}

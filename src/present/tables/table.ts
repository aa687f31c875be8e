/** Several counts as one table, with the options in every row. */
import { checkChoice, InputError } from '../../../circuits/errors.js';
import type { JobCost } from '../../job/cost/cost.js';
import type { JobCount } from '../../job/cost/count-job.js';
import { methodFor } from '../../methods/index.js';
import type { PlanCost } from '../../resources/logical/plan-count.js';
import type { ProgramCount } from '../../resources/logical/program/count.js';
import type { SketchCount } from '../../resources/logical/sketch-count.js';
import { assumedText, type Claims, sentences } from '../../resources/scaling/claims.js';
import { type Maybe, present } from '../text/blocks.js';
import { describePlan } from '../text/count-plan.js';
import { describeProgram, programNote } from '../text/count-program.js';
import { describeSketch } from '../text/count-sketch.js';
import { asFlags, circuitText, givenFlags, type GivenOptions, SCAN_NOTE, synthesisNote } from '../text/count-words.js';
import { describeJobCount } from '../text/job-rows.js';
import { cellText, columnOf, USUAL_COLUMNS } from './columns.js';
import { csv, keysOf } from './csv.js';
import { jobRow, planRows, programRow, type Row, sketchRow } from './fields.js';
import { latex, markdown, type Sheet } from './typeset.js';

export const TABLE_FORMATS = ['csv', 'markdown', 'latex'] as const;
export type TableFormat = (typeof TABLE_FORMATS)[number];

/** CSV has no notes, so these stay whichever columns are chosen. */
const KEPT_COLUMNS = ['kind', 'sizing', 'caveat', 'bound', 'proof.assumptions', 'breakEven.assumptions'];

type Count = (PlanCost & Partial<Claims>) | SketchCount | JobCost | ProgramCount;

export interface Counted {
  /** The name of the file or of the job's folder. */
  readonly name?: string;
  readonly count: Count;
  /** Those that it was counted with. */
  readonly options?: GivenOptions;
}

export interface TableOptions {
  /** Names of CSV columns, to be shown in this order. */
  readonly columns?: readonly string[];
  /** Add the qubits by the proof's constants. */
  readonly proof?: boolean;
  readonly breakEven?: boolean;
}

const subjectOf = (count: Count): keyof typeof USUAL_COLUMNS =>
  'kinds' in count ? 'plan' : 'id' in count ? 'sketch' : 'usedQubits' in count ? 'program' : 'job';

/** A count that stands alone needs no table. */
export function describeCount({ name = '', count, options = {} }: Counted): string {
  if ('usedQubits' in count) return describeProgram(count);
  if ('programs' in count) return describeJobCount(count as JobCount, name);
  return 'kinds' in count ? describePlan(count, options) : describeSketch(count, options);
}

export function asksFor(claim: keyof Claims, options: TableOptions): boolean {
  return options[claim] === true || (options.columns ?? []).some((key) => key.startsWith(`${claim}.`));
}

/** Drops the claims that were not asked for. */
function asAsked(count: Count, options: TableOptions): Count {
  if (!('kinds' in count)) return count;
  return {
    ...count,
    proof: asksFor('proof', options) ? count.proof : undefined,
    breakEven: asksFor('breakEven', options) ? count.breakEven : undefined,
  };
}

/** The last is that of the whole. */
function rowsOf({ name = '', count, options = {} }: Counted): Row[] {
  if ('usedQubits' in count) return [programRow(count, name)];
  if ('programs' in count) return [jobRow(count, name)];
  const rows = 'kinds' in count ? planRows(count, name) : [sketchRow(count, name)];
  // Released columns keep their places, so a later one follows `flags`.
  const last = { flags: givenFlags(options, count.certificate), 'options.samples': count.options?.samples ?? null };
  return rows.map((row) => ({ ...row, ...last }));
}

function prepared(counts: readonly Counted[], options: TableOptions): { counts: Counted[]; rows: Row[][] } {
  if (new Set(counts.map(({ count }) => subjectOf(count))).size !== 1) {
    throw new InputError(
      'table',
      'it needs counts of one sort',
      'Give one or more plans, or sub-sketches, or jobs, or programs',
    );
  }
  const asked = counts.map((each) => ({ ...each, count: asAsked(each.count, options) }));
  const rows = asked.map(rowsOf);
  const keys = keysOf(rows.flat());
  const unknown = options.columns?.find((key) => !keys.includes(key));
  if (unknown !== undefined) {
    const remedy = `Choose from ${keys.join(', ')}`;
    throw new InputError('--columns', `there is no column ${JSON.stringify(unknown)}`, remedy);
  }
  // A gate that one program lacks and another has was used 0 times.
  const gates = keys.filter((key) => key.startsWith('gates.'));
  for (const row of rows.flat()) for (const key of gates) row[key] ??= 0;
  return { counts: asked, rows };
}

function notesOf({ count }: Counted, keys: readonly string[]): Maybe[] {
  if ('usedQubits' in count) {
    return [programNote(count), count.rotations > 0 && synthesisNote(count)];
  }
  if ('programs' in count) return ['Gates and depth are counted before any routing.'];
  const { layout, sizing, precision, ratio, delta } = count.options;
  const common = [
    `The ${layout} layout is ${methodFor({ layout: String(layout) }).words.credit}.`,
    sizing === 'scan' && SCAN_NOTE,
    `Plan options: ${asFlags({ certificate: count.certificate, precision, ratio, delta })}. ${circuitText(count)}.`,
  ];
  const synthesis = synthesisNote(count);
  if (!('kinds' in count)) return ['Gates were counted one by one.', ...common, count.rotations > 0 && synthesis];
  const { proof, breakEven } = count;
  return [
    'Totals are computed from the plan; n is the variables and m the clauses. All copies of all sub-sketches run side by side.',
    ...common,
    count.caveat,
    keys.some((key) => key.endsWith('synthesizedTCount')) && synthesis,
    proof &&
      `The proof's constants are for the paper's layout and eps = ${proof.eps}. Assumed: ${sentences(proof.assumptions)}`,
    breakEven && `From the break-even n on, the sketch is the smaller, as counted here. ${assumedText(breakEven)}`,
  ];
}

function usualColumns([{ count, options }]: readonly Counted[], rows: readonly Row[]): string[] {
  const subject = subjectOf(count);
  const rotates = rows.some((row) => Number(row.rotations) > 0);
  const empty = (key: string): boolean => {
    if (key === 'rotations' || key === 'synthesizedTCount') return !rotates;
    if (key === 'flags' || key.endsWith('guaranteedRatio')) return !(key in rows[0]);
    return rows.every((row) => (row[key] ?? '') === '');
  };
  return [
    ...USUAL_COLUMNS[subject].filter((key) => !empty(key)),
    ...((subject === 'sketch' || subject === 'program') && options?.twoQubitError !== undefined ? ['fidelity'] : []),
    ...(subject === 'plan' && options?.synthesisError !== undefined ? ['atMostInAll.synthesizedTCount'] : []),
  ];
}

/** One row for each count, in words and rounded figures. */
export function sheetOf(given: readonly Counted[], options: TableOptions = {}): Sheet {
  const { counts, rows: all } = prepared(given, options);
  const rows = all.map((each) => each.at(-1)!);
  const keys = options.columns ?? usualColumns(counts, rows);
  const notes = counts.map((each) => notesOf(each, keys));
  // Notes of one sort stand together.
  const sorted = notes[0].flatMap((_, i) => notes.map((each) => each[i]));
  return {
    columns: keys.map((key) => columnOf(key, rows)),
    rows: rows.map((row) => keys.map((key) => cellText(key, row))),
    notes: [...new Set(present(sorted))],
  };
}

/** Results of `count` and `countSize`, of `countSketch`, of `countJob` or of `countProgram`, as one table. */
export function countTable(counts: readonly Counted[], format: TableFormat, options: TableOptions = {}): string {
  checkChoice('format', format ?? '', TABLE_FORMATS);
  if (format !== 'csv') return { markdown, latex }[format](sheetOf(counts, options));
  const rows = prepared(counts, options).rows.flat();
  const kept = KEPT_COLUMNS.filter((key) => rows.some((row) => row[key]));
  return csv(rows, options.columns && [...new Set([...options.columns, ...kept])]);
}

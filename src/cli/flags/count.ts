/** The flags of `count`, and which of them have a meaning for what is counted. */
import type { Option } from 'commander';
import { InputError } from '../../../circuits/errors.js';
import { namesEdgeColumns } from '../../formula/index.js';
import type { CountManyOptions } from '../../library/count-many.js';
import { warnOfPrecision, warnUnused } from '../../library/unused.js';
import { flagOf } from '../../methods/contract/parameters.js';
import { DEFAULT_EPS } from '../../methods/index.js';
import { TABLE_FORMATS, type TableFormat, type TableOptions } from '../../present/tables/table.js';
import { READING } from '../../present/text/count-words.js';
import { DEFAULT_TWO_QUBIT_ERROR } from '../../program/fidelity.js';
import { DEFAULT_SYNTHESIS_ERROR } from '../../program/synthesis.js';
import { DEFAULT_DENSITY, sweepOf } from '../../resources/scaling/sweep.js';
import { warn } from '../output.js';
import { type InputFlags, PROGRAM_FLAGS } from './inputs.js';
import { bigWhole, flag, JSON_FLAG, type JsonFlag, listOf, MAX_GATES, number } from './parsers.js';
import { EDGE_COLUMNS, SKETCH_FLAGS } from './plan.js';

export interface CountFlags
  extends CountManyOptions, TableOptions, JsonFlag, InputFlags, Partial<Record<TableFormat, boolean>> {
  readonly logicalCounts?: boolean;
}

function tableFlag(format: TableFormat, help: string): Option {
  return flag(`--${format}`, help).conflicts(['json', ...TABLE_FORMATS].filter((each) => each !== format));
}

const sweep = flag('--sweep <sizes>', 'numbers of variables, as 100,1e6 or 1e3..1e9 or 1e3..1e18x1000', (text) =>
  sweepOf(text, bigWhole),
);
const density = `clauses for each variable, without a file (default in a sweep: ${DEFAULT_DENSITY})`;
const eps = `accuracy for those constants; implies --proof (default: ${DEFAULT_EPS})`;
const logicalCounts = flag('--logical-counts', "print a sub-sketch as JSON for QDK's resource estimator");

export const COUNT_FLAGS = [
  flag('--sketch <id>', 'count the gates of this sub-sketch; auto picks one'),
  sweep.conflicts(['sketch', 'variables', 'clauses', 'totalWeight']),
  flag('--density <ratio>', density, number).conflicts('clauses'),
  flag('--break-even', 'add the sizes from which the sketch is smaller than classical ones').conflicts('sketch'),
  flag('--proof', "add the totals with the constants of the paper's proof").conflicts('sketch'),
  flag('--eps <eps>', eps, number).conflicts('sketch'),
  flag(
    '--two-qubit-error <chance>',
    `for one circuit's fidelity (default: ${DEFAULT_TWO_QUBIT_ERROR}; for a job, its device's)`,
    number,
  ),
  flag(
    '--synthesis-error <error>',
    `for one circuit's rotations as T gates (default: ${DEFAULT_SYNTHESIS_ERROR})`,
    number,
  ),
  MAX_GATES,
  ...PROGRAM_FLAGS,
  tableFlag('csv', 'print CSV'),
  tableFlag('markdown', 'print a Markdown table'),
  tableFlag('latex', 'print a LaTeX table'),
  flag(
    '--columns <names>',
    'show these CSV columns in any table, as file,totalQubits; or say what each column of an edge list is, as from,to,weight,skip; give it twice for both',
    (text, earlier: string[][] = []) => [...earlier, listOf(String)(text)],
  ),
  logicalCounts.conflicts([...TABLE_FORMATS, 'twoQubitError', 'synthesisError']),
  JSON_FLAG,
  ...SKETCH_FLAGS.filter((each) => each !== EDGE_COLUMNS),
];

/** As they are parsed, with a list for each `--columns`. */
export type GivenCountFlags = Omit<CountFlags, 'columns'> & { readonly columns?: readonly (readonly string[])[] };

/** Tells an edge list's columns from a table's. Of each kind the last one holds. */
export function withColumnsSorted({ columns: lists = [], ...flags }: GivenCountFlags): CountFlags {
  const columns = lists.filter((names) => !namesEdgeColumns(names)).at(-1);
  const json = (['json', 'logicalCounts'] as const).find((key) => flags[key]);
  if (columns && json) {
    const problem = `these are columns of a table, and cannot be used with ${flagOf(json)}`;
    const remedy = "Drop one of the two; an edge list's columns are from, to, weight and skip";
    throw new InputError('--columns', problem, remedy);
  }
  return { ...flags, columns, edgeColumns: lists.filter(namesEdgeColumns).at(-1) };
}

/** Refuses a flag that has no meaning here. One that the first release let pass only draws a warning. */
export function checkCountFlags(files: readonly string[], flags: CountFlags): void {
  const given = (key: keyof CountFlags): boolean => flags[key] !== undefined;
  const refuse = (key: keyof CountFlags, problem: string, remedy: string): void => {
    if (given(key)) throw new InputError(flagOf(key), problem, remedy);
  };
  for (const key of ['input', 'inputFile', 'maxSteps'] as const) {
    refuse(key, 'this is for an OpenQASM program', `Give one, or drop ${flagOf(key)}`);
  }
  if (files.length === 0) {
    refuse('sketch', 'the gates of a sub-sketch depend on the clauses', 'Give a file, or drop --sketch');
    warnUnused({ ...flags, warn }, READING, 'no file is read');
  } else {
    for (const key of ['sweep', 'density'] as const) {
      refuse(key, 'it describes a size, and a file has its own', `Drop ${flagOf(key)}, or give no file`);
    }
  }
  warnOfPrecision({ ...flags, warn });
  if (!given('sketch')) {
    const remedy = 'Name one with --sketch ID, or use --sketch auto';
    refuse('twoQubitError', 'a fidelity is that of one circuit', remedy);
    refuse('logicalCounts', 'the estimator takes one circuit', remedy);
    if (given('maxGates')) warn('--max-gates changes nothing without --sketch, since no gate is made');
  }
  if (files.length > 1) refuse('logicalCounts', 'the estimator takes one circuit', 'Give one file');
}

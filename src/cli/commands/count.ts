import type { Command, Option } from 'commander';
import { InputError } from '../../../circuits/errors.js';
import { isJob } from '../../job/manifest/folder.js';
import { type CountedFile, countMany, identify } from '../../library/count-many.js';
import { logicalCounts } from '../../library/count.js';
import {
  asksFor,
  type Counted,
  countTable,
  describeCount,
  sheetOf,
  TABLE_FORMATS,
} from '../../present/tables/table.js';
import { plain } from '../../present/tables/typeset.js';
import {
  checkCountFlags,
  COUNT_FLAGS,
  type CountFlags,
  type GivenCountFlags,
  withColumnsSorted,
} from '../flags/count.js';
import { PROGRAM_FLAGS, withInputs } from '../flags/inputs.js';
import { refuseOthers } from '../flags/job.js';
import { addFlags } from '../flags/parsers.js';
import { onTerminal, print, printJson, warn } from '../output.js';

const COMMON_FLAGS = ['--json', ...TABLE_FORMATS.map((format) => `--${format}`), '--columns', '--two-qubit-error'];

function checkJobs(paths: readonly string[], folder: string, flags: CountFlags, command: Command): void {
  if (!paths.every(isJob)) {
    throw new InputError(folder, 'a job and a formula have different columns', 'Count jobs and formulas apart');
  }
  if (flags.edgeColumns) {
    throw new InputError('--columns', "a job's manifest fixes how its graph is read", 'Drop it, or write another job');
  }
  refuseOthers(command, COMMON_FLAGS);
}

/** The first flag that was given, and that only a formula can take. */
function formulaFlag(command: Command, flags: CountFlags): string | undefined {
  const taken = [...COMMON_FLAGS, '--synthesis-error', ...PROGRAM_FLAGS.map(({ long }) => long)];
  const isGiven = (option: Option): boolean => command.getOptionValueSource(option.attributeName()) === 'cli';
  return flags.edgeColumns
    ? '--columns'
    : command.options.find((each) => isGiven(each) && !taken.includes(each.long))?.long;
}

async function checkedFiles(paths: readonly string[], flags: CountFlags, command: Command): Promise<CountedFile[]> {
  if (paths.filter((path) => path === '-').length > 1) {
    throw new InputError('-', 'stdin can be read only once', 'Give - once');
  }
  const folder = paths.find(isJob);
  if (folder !== undefined) checkJobs(paths, folder, flags, command);
  const other = formulaFlag(command, flags);
  const files: CountedFile[] = [];
  for (const path of paths) files.push(await identify(path, other === undefined));
  const program = files.find(({ isProgram }) => isProgram);
  if (!program && folder === undefined) checkCountFlags(paths, flags);
  if (program && !files.every(({ isProgram }) => isProgram)) {
    throw new InputError(program.path, 'a program and a formula have different columns', 'Count them apart');
  }
  if (program && other)
    throw new InputError(other, `this is for a formula, and ${program.path} is a program`, 'Drop it');
  return files;
}

function rotates({ count }: Counted): boolean {
  return 'kinds' in count ? count.atMostInAll.rotations > 0n : 'rotations' in count && count.rotations > 0;
}

async function runCount(paths: string[], given: GivenCountFlags, command: Command): Promise<void> {
  const flags = onTerminal({ ...withColumnsSorted(given), proof: given.proof ?? given.eps !== undefined });
  const files = await checkedFiles(paths, flags, command);
  if (flags.logicalCounts) return printJson(await logicalCounts(paths[0], flags.sketch!, flags));
  const counts = await withInputs(flags, (inputs) =>
    countMany(files, { ...flags, inputs }, (claim) => flags.json === true || asksFor(claim, flags)),
  );
  if (flags.synthesisError !== undefined && !counts.some(rotates)) {
    warn('--synthesis-error changes nothing, since these circuits have no rotation');
  }
  const alone = counts.length === 1 && !flags.sweep;
  const all = counts.map(({ name, count }) => ({ file: name ?? null, ...count }));
  return print(flags, alone ? counts[0].count : { counts: all }, () => {
    const format = TABLE_FORMATS.find((each) => flags[each]);
    if (format) return countTable(counts, format, flags);
    return alone && !flags.columns ? describeCount(counts[0]) : plain(sheetOf(counts, flags));
  });
}

export function define(command: Command): void {
  addFlags(command, COUNT_FLAGS)
    .description('qubits and gates of one sub-sketch, of a whole plan, of a job, of a program, or of any size')
    .argument(
      '[files...]',
      "formulas or OpenQASM programs, - for stdin, or jobs' folders; or else give --variables and --clauses, or --sweep",
    )
    .action(runCount);
}

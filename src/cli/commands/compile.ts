import type { Command } from 'commander';
import { InputError } from '../../../circuits/errors.js';
import { AUTO } from '../../estimate/pick/default-sketch.js';
import { DEFAULT_CONTROL_SHARE } from '../../job/write/shot-options.js';
import { compileJob, compileTo, compileWhole, type JobOptions, type ProgramSummary } from '../../library/compile.js';
import { warnOfPrecision } from '../../library/unused.js';
import { type Capabilities, layoutsWith, methodFor } from '../../methods/index.js';
import { describeJob, describeProgram } from '../../present/text/job-rows.js';
import { isFolder, writeStream } from '../../support/files/index.js';
import { DEVICE_NAMES } from '../../targets/devices.js';
import { addFlags, flag, group, JSON_FLAG, type JsonFlag, number, wholeNumber } from '../flags/parsers.js';
import { SKETCH_FLAGS } from '../flags/plan.js';
import { note, onTerminal, print, printJson } from '../output.js';
import { save } from '../save.js';

interface Flags extends JobOptions, JsonFlag {
  readonly out?: string;
  readonly certificate?: string;
}

const only = (capability: keyof Capabilities): string => `${layoutsWith(capability).join(' and ')} only`;

const FLAGS = [
  flag('--sketch <id>', `the sub-sketch to write (default: ${AUTO}, one that has hits)`),
  flag('--max-bytes <n>', 'refuse output that may be larger (default: 1e11; 1e10 for a job)', wholeNumber),
  flag('--device <name>', "write in this device's form, and keep to its limits", DEVICE_NAMES),
];
const [OUT, ...JOB_FLAGS] = group('Job options:', [
  flag('--out <dir>', 'write a job into this new or empty folder; or one program, if the name ends in .qasm'),
  flag('--sample <k>', 'k distinct sub-sketches, drawn by their copies', wholeNumber),
  flag('--all', 'every sub-sketch of the plan'),
  flag('--shots <n>', "shots for each program (default: the plan's copies)", wholeNumber),
  flag('--total-shots <n>', 'a budget for the whole job, spread for the least error', wholeNumber),
  flag('--parameters', `${only('template')}: one program with input angles, and a table of values`),
  flag('--controls', `${only('controls')}: add the programs from which decode corrects for noise`),
  flag('--control-share <share>', `their share of the shots (default: ${DEFAULT_CONTROL_SHARE})`, number),
  flag('--shard <i/n>', 'write part i of n of the job, from 0'),
]);

/** Stdout cannot be taken back, so a program that breaks off is ended with a line that no parser accepts. */
async function toStdout(file: string, id: string, flags: Flags): Promise<ProgramSummary> {
  let begun = false;
  const write = (bytes: Uint8Array | string): Promise<void> => {
    begun = true;
    return writeStream(process.stdout, bytes);
  };
  try {
    return await compileTo(file, id, write, onTerminal(flags));
  } catch (error) {
    if (begun) await write('\n!!! qsketch stopped with an error: this program is incomplete\n').catch(() => {});
    throw error;
  }
}

/** A program in JSON is one string, which escaping makes longer. */
const MAX_JSON_BYTES = 2e8;

async function writeProgram(file: string, flags: Flags): Promise<void> {
  const { out, sketch = AUTO } = flags;
  const stray = JOB_FLAGS.find((each) => each.attributeName() in flags);
  if (stray) {
    const remedy = out === undefined ? 'Add --out DIR' : 'Give --out a name that does not end in .qasm';
    throw new InputError(stray.long!, 'it is for a job, which needs a folder', remedy);
  }
  warnOfPrecision(onTerminal(flags));
  if (out !== undefined) {
    const summary = await save({ ...flags, out }, [file], (write) => compileTo(file, sketch, write, onTerminal(flags)));
    return print(flags, { out, ...summary }, describeProgram);
  }
  if (flags.json)
    return printJson(await compileWhole(file, sketch, { maxBytes: MAX_JSON_BYTES, ...onTerminal(flags) }));
  const { id, inputFormat } = await toStdout(file, sketch, flags);
  if (sketch !== AUTO || methodFor(flags).oneProgram) return;
  note(`this is sub-sketch ${id}, of a file read as ${inputFormat}; \`qsketch plan\` lists others, for --sketch ID`);
}

export function define(command: Command): void {
  addFlags(command, FLAGS, OUT, JOB_FLAGS, JSON_FLAG, SKETCH_FLAGS)
    .description('write one circuit (sub-sketch) as OpenQASM, or a job: a folder of many to run elsewhere')
    .argument('<file>', 'formula, or - for stdin')
    .action(async (file: string, flags: Flags) => {
      const { out } = flags;
      if (out === undefined || (/\.qasm$/i.test(out) && !isFolder(out))) return writeProgram(file, flags);
      await print(flags, await compileJob(file, out, onTerminal(flags)), describeJob);
    });
}

import type { Command } from 'commander';
import { InputError } from '../../circuits/errors.js';
import { writeStream } from '../files/index.js';
import { compileTo } from '../job/compile.js';
import { DEVICE_NAMES } from '../sketch/program/devices.js';
import { DEFAULT_CONTROL_SHARE } from '../job/shot-options.js';
import { compileJob, type JobOptions, type JobSummary } from '../job/write-job.js';
import { jobRows } from './job-rows.js';
import {
  addCircuitFlags,
  addJsonFlag,
  addPlanFlags,
  choice,
  type JsonFlag,
  number,
  onTerminal,
  wholeNumber,
} from './options.js';
import { print, table, whole } from './output.js';

interface Flags extends JobOptions, JsonFlag {
  readonly out?: string;
}

const JOB_FLAGS = {
  sample: '--sample',
  all: '--all',
  shots: '--shots',
  totalShots: '--total-shots',
  parameters: '--parameters',
  controls: '--controls',
  controlShare: '--control-share',
  shard: '--shard',
} satisfies { [key in keyof Flags]?: string };

/** What has gone to stdout cannot be taken back, so a program that breaks off is ended with a line that no parser accepts. */
async function toStdout(file: string, id: string, flags: Flags): Promise<void> {
  let begun = false;
  const write = (bytes: Uint8Array | string): Promise<void> => {
    begun = true;
    return writeStream(process.stdout, bytes);
  };
  try {
    await compileTo(file, id, write, onTerminal(flags));
  } catch (error) {
    if (begun) await write('\n!!! qsketch stopped with an error: this program is incomplete\n').catch(() => {});
    throw error;
  }
}

function describe(job: JobSummary): string {
  const where = job.shard.count > 1 ? `${job.out}, shard ${job.shard.index}/${job.shard.count}` : job.out;
  const size = `${whole(job.bytes)} bytes of programs, from a plan of ${whole(job.subSketches)} sub-sketches`;
  return table([['job', `${where}: ${size}`], ...jobRows(job)]);
}

export function addCompileCommand(program: Command): void {
  const command = program
    .command('compile')
    .description('write one sub-sketch as OpenQASM, or a job of many with their manifest')
    .argument('<file>', 'formula, or - for stdin')
    .option('--sketch <id>', 'the sub-sketch to write; to stdout unless --out is given')
    .option('--max-bytes <n>', 'refuse output that may be larger (default: 1e11; 1e10 for a job)', wholeNumber)
    .addOption(choice('--device <name>', "write in this device's form, and keep to its limits", DEVICE_NAMES))
    .optionsGroup('Job options:')
    .option('--out <dir>', 'write programs and manifest.json into this new or empty folder')
    .option('--sample <k>', 'k distinct sub-sketches, drawn by their copies', wholeNumber)
    .option('--all', 'every sub-sketch of the plan')
    .option('--shots <n>', "shots for each program (default: the plan's copies)", wholeNumber)
    .option('--total-shots <n>', 'a budget for the whole job, spread for the least error', wholeNumber)
    .option('--parameters', 'phase only: one program with input angles, and a table of values')
    .option('--controls', 'phase only: add the programs from which decode corrects for noise')
    .option('--control-share <share>', `their share of the shots (default: ${DEFAULT_CONTROL_SHARE})`, number)
    .option('--shard <i/n>', 'write one of n parts of the job');
  addCircuitFlags(addPlanFlags(addJsonFlag(command))).action(async (file: string, flags: Flags) => {
    if (flags.out !== undefined) {
      const job = await compileJob(file, flags.out, onTerminal(flags));
      return print(flags.json, job, () => describe(job));
    }
    const stray = Object.entries(JOB_FLAGS).find(([key]) => flags[key as keyof Flags] !== undefined);
    if (stray) throw new InputError(stray[1], 'it is for a job, which needs a folder', 'Add --out DIR');
    if (flags.sketch === undefined) {
      const remedy = 'Give --sketch ID for one program, or --out DIR with --sample K or --all for a job';
      throw new InputError('compile', 'no sub-sketch was named', remedy);
    }
    await toStdout(file, flags.sketch, flags);
  });
}

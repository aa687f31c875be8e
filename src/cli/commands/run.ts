import type { Command } from 'commander';
import { isJob } from '../../job/manifest/folder.js';
import { run, type RunOptions } from '../../library/run.js';
import { describeRehearsal, describeRun } from '../../present/text/run.js';
import { Members } from '../../support/files/json-text.js';
import { type InputFlags, PROGRAM_FLAGS, withInputs } from '../flags/inputs.js';
import { refuseOthers } from '../flags/job.js';
import { addFlags, flag, JSON_FLAG, type JsonFlag, threadsFlag, wholeNumber } from '../flags/parsers.js';
import { onTerminal, print, printJson, printText, warn } from '../output.js';

type Flags = RunOptions & JsonFlag & InputFlags;

const FLAGS = [
  flag('--shots <n>', 'how many times to run it (default: 1000)', wholeNumber),
  flag('--seed <n>', 'seed of the shots (default: 0)', wholeNumber),
  ...PROGRAM_FLAGS,
  flag('--exact', 'always find the whole distribution, and never sample shot by shot'),
  flag('--max-rows <n>', 'the most nonzero amplitudes to hold (default: 2^24)', wholeNumber),
  flag('--kernel <name>', 'WebAssembly SIMD, or the plain fallback (default: simd)', ['simd', 'plain']),
];

async function runFolder(dir: string, flags: Flags, command: Command): Promise<void> {
  refuseOthers(command, ['--json', '--seed', '--exact', '--max-rows', '--max-steps', '--kernel', '--threads']);
  const { isDrawn, rehearsedParts } = await import('../../library/run-job.js');
  const parts = rehearsedParts(dir, onTerminal(flags));
  async function* members(): AsyncGenerator<[string, object]> {
    for await (const [name, part] of parts) {
      yield [name, isDrawn(part.counts) ? { ...part, counts: new Members(part.counts) } : part];
    }
  }
  if (flags.json) return printJson(new Members(members()));

  const sizes: [string, number, number][] = [];
  for await (const [name, { shots, counts }] of parts) {
    sizes.push([name, shots, isDrawn(counts) ? counts.distinct : Object.keys(counts).length]);
  }
  await printText(describeRehearsal(sizes));
}

export function define(command: Command): void {
  addFlags(command, FLAGS, threadsFlag(), JSON_FLAG)
    .description('run an OpenQASM program, or rehearse a job, on the bundled simulator')
    .argument('<program>', "OpenQASM 3 or 2, - for stdin, or a job's folder")
    .action(async (path: string, flags: Flags) => {
      if (isJob(path)) return runFolder(path, flags, command);
      const result = await withInputs(flags, (inputs) => run(path, { ...flags, inputs, warn }));
      if (flags.json && result.measurements === 0 && !result.outputs) warn('nothing is measured in this program');
      await print(flags, result, describeRun);
    });
}

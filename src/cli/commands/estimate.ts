import type { Command } from 'commander';
import { ALGORITHMS } from '../../estimate/run/estimate.js';
import {
  agreementOf,
  type Algorithm,
  type ClassicalEstimate,
  estimate,
  type Estimate,
  type EstimateOptions,
  estimateShard,
} from '../../library/estimate.js';
import { warnOfEstimate } from '../../library/unused.js';
import { disagreementText, shortfallText } from '../../present/text/estimate-words.js';
import { describeEstimate, describeShard } from '../../present/text/estimate.js';
import { BACKEND_FLAGS } from '../flags/backend.js';
import { addFlags, flag, JSON_FLAG, type JsonFlag, threadsFlag } from '../flags/parsers.js';
import { SKETCH_FLAGS } from '../flags/plan.js';
import { fail, onTerminal, print, printJson, warn } from '../output.js';

interface Flags extends EstimateOptions, JsonFlag {
  readonly shard?: string;
  readonly algorithm?: Algorithm;
}

const FLAGS = [
  flag(
    '--algorithm <name>',
    'the quantum sketch, or a classical one: bias in log space, sampling in sqrt space (default: quantum)',
    ALGORITHMS,
  ),
  flag('--tally <file>', 'append finished blocks to this file, and resume from it'),
  flag('--plan-of <tally>', "begin a new --tally with the plan of another shard's, which an earlier release wrote"),
  flag('--shard <i/n>', 'do part i of n, from 0, for `combine`; without --tally, its tally goes to stdout'),
];

/** Disagreement is a failed check on a backend without noise, and a warning on any other. */
function heed({ agreement, ideal }: Pick<Estimate, 'agreement' | 'ideal'>): void {
  if (!agreement || agreement.agrees) return;
  (ideal ? fail : warn)(disagreementText(agreement, ideal));
}

export function printEstimate(result: Estimate | ClassicalEstimate, flags: JsonFlag): Promise<void> {
  const short = shortfallText(result);
  if (short) warn(short);
  if (result.algorithm === 'quantum') heed(result);
  return print(flags, result, describeEstimate);
}

async function runShard(file: string, shard: string, flags: Flags): Promise<void> {
  const { tally } = flags;
  const part = await estimateShard(file, shard, onTerminal(flags));
  heed({ agreement: agreementOf(part.results), ideal: part.frame.ideal });
  if (tally === undefined) return printJson(part);
  const blocks = part.results.length;
  return print(flags, { shard, tally, task: part.task, blocks }, () =>
    describeShard(shard, tally, blocks, part.blocks),
  );
}

export function define(command: Command): void {
  addFlags(command, FLAGS, threadsFlag(), JSON_FLAG, BACKEND_FLAGS, SKETCH_FLAGS)
    .description('run the whole algorithm, and bound the weight that the best assignment satisfies')
    .argument('<file>', 'formula, or - for stdin')
    .action(async (file: string, flags: Flags) => {
      const { algorithm = 'quantum', shard } = flags;
      warnOfEstimate(onTerminal(flags));
      if (algorithm === 'quantum' && shard !== undefined) return runShard(file, shard, flags);
      await printEstimate(await estimate(file, { ...onTerminal(flags), algorithm }), flags);
    });
}

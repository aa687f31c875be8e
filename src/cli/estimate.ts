import type { Command } from 'commander';
import { agreementOf, combine } from '../estimate/combine.js';
import { estimate, type EstimateOptions, estimateShard } from '../estimate/estimate.js';
import type { Estimate } from '../estimate/result.js';
import {
  boundsNotes,
  checkNotes,
  disagreementText,
  exactWeight,
  headline,
  rangeText,
  ratioText,
  shiftText,
  shortfallText,
  spreadText,
  statusOf,
} from '../estimate/words.js';
import { addBackendFlags } from './backend-options.js';
import { addCircuitFlags, addJsonFlag, addPlanFlags, addThreadsFlag, type JsonFlag, onTerminal } from './options.js';
import { decimal, fail, paragraphs, print, table, warn, whole } from './output.js';
import { costRows } from './plan-rows.js';

interface Flags extends EstimateOptions, JsonFlag {
  readonly shard?: string;
}

function figureRows(result: Estimate): string[][] {
  const { weightScale, guaranteedRatio, hardClauses, onePassQubits } = result;
  const places = Math.min(20, 3 + Math.ceil(Math.log10(weightScale)));
  const error = `${Number(result.standardError.toPrecision(3))} (standard error from ${result.errorCovers})`;
  const total = `of a total weight of ${exactWeight(result.totalWeight, weightScale)}`;
  const guarantee =
    guaranteedRatio === null ? '' : `; ${ratioText(guaranteedRatio)} guaranteed for the lower bound on the optimum`;
  const rows = {
    score: `${decimal(result.score, places)} +/- ${error}`,
    spread: spreadText(result),
    shift: shiftText(result),
    optimum: !result.failed && `${rangeText(result, weightScale)}, ${total}`,
    'maximum cut': !result.failed && result.cut && rangeText(result.cut, weightScale),
    'hard clauses': hardClauses > 0 && `${whole(hardClauses)}; the bounds do not promise to satisfy them`,
    ratio: `${result.ratio} (certificate ${result.certificate})${guarantee}`,
    'sub-sketches': whole(BigInt(result.subSketches)),
  };
  const cost = costRows({
    options: result.options,
    samples: BigInt(result.samples),
    registers: BigInt(result.registers),
    totalQubits: BigInt(result.totalQubits),
    onePassQubits: onePassQubits === null ? null : BigInt(onePassQubits),
  });
  return [...Object.entries(rows).flatMap(([name, text]) => (text ? [[name, text]] : [])), ...cost];
}

/** All but the headline. */
export function describeEstimate(result: Estimate): string {
  const { normalLimitError } = result;
  const limit = normalLimitError === undefined ? '' : ` (Berry-Esseen bound ${normalLimitError.toPrecision(2)})`;
  const { lead, items } = statusOf(result);
  const notes = [
    `Shots were ${result.description}${limit}.`,
    // `decode` has said it already.
    ...(result.method.startsWith('decoded') ? [] : checkNotes(result)),
    ...boundsNotes(result),
    lead,
    ...items.map((each) => `  - ${each}`),
  ];
  return `${table(figureRows(result))}\n\n${notes.join('\n')}`;
}

/** Disagreement is a failed check on a backend without noise, and a warning on any other. */
export function heed({ agreement, ideal }: Pick<Estimate, 'agreement' | 'ideal'>): void {
  if (!agreement || agreement.agrees) return;
  (ideal ? fail : warn)(disagreementText(agreement, ideal));
}

function printEstimate(result: Estimate, { json }: JsonFlag): Promise<void> {
  heed(result);
  const short = shortfallText(result);
  if (short) warn(short);
  return print(json, result, () => paragraphs(headline(result), describeEstimate(result)));
}

async function runShard(file: string, shard: string, flags: Flags): Promise<void> {
  const part = await estimateShard(file, shard, onTerminal(flags));
  heed({ agreement: agreementOf(part.results), ideal: part.frame.ideal });
  if (flags.tally === undefined) return print(true, part, () => '');
  const summary = { shard, tally: flags.tally, task: part.task, blocks: part.results.length };
  return print(
    flags.json,
    summary,
    () => `Shard ${shard} is finished: ${summary.blocks} of ${part.blocks} blocks are in ${flags.tally}.`,
  );
}

export function addEstimateCommands(program: Command): void {
  const command = program
    .command('estimate')
    .description('run the whole algorithm, and bound the optimum')
    .argument('<file>', 'formula, or - for stdin')
    .option('--tally <file>', 'append finished blocks to this file, and resume from it')
    .option('--shard <i/n>', 'do one of n parts; without --tally, its tally goes to stdout');
  addCircuitFlags(addPlanFlags(addBackendFlags(addJsonFlag(addThreadsFlag(command))))).action(
    async (file: string, flags: Flags) => {
      if (flags.shard !== undefined) return runShard(file, flags.shard, flags);
      await printEstimate(await estimate(file, onTerminal(flags)), flags);
    },
  );

  const merge = program
    .command('combine')
    .description('merge the shards of an estimate')
    .argument('<tally...>', 'one for each shard');
  addJsonFlag(merge).action((paths: string[], flags: JsonFlag) => printEstimate(combine(paths), flags));
}

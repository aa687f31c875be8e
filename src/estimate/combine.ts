import { InputError } from '../../circuits/errors.js';
import { whole } from '../files/figures.js';
import { TRIAL_FAILURE } from '../sketch/parameters.js';
import { logDeviationChance } from '../sketch/statistics.js';
import type { Block } from './blocks.js';
import { addEvidence, NO_EVIDENCE, type RunAgreement, verdictOf } from './evidence.js';
import type { Frame } from './frame.js';
import { addSums, type Estimate, estimateFrom, scoredTrials } from './result.js';
import { tallySchemas } from './tally-schema.js';
import { missingBlocks, readTally, type Tally } from './tally.js';

/** Null where no block has any evidence. */
export function agreementOf(
  blocks: readonly Pick<Block, 'evidence'>[],
  logChances: number[] = [],
): RunAgreement | null {
  const found = blocks.flatMap((block) => block.evidence ?? []);
  return found.length + logChances.length === 0 ? null : verdictOf(found.reduce(addEvidence, NO_EVIDENCE), logChances);
}

/** Blocks of tally format 1 kept no evidence, but each trial's score can still be held against its mean. */
function scoreChances(frame: Frame, sums: readonly number[]): number[] {
  return scoredTrials(frame, sums).map(({ score, mean }, t) => {
    const variance = Math.max(...frame.trials[t].variance);
    // The frame has no peak. A margin below Chebyshev's is Bernstein's, which is above the peak.
    const failure = frame.trials.length === 1 ? Number(frame.options.delta) : TRIAL_FAILURE;
    const chebyshev = Math.sqrt((variance * frame.classical.length) / failure);
    const distance = Math.abs(score - mean);
    if (variance === 0) return 0;
    const bernstein = frame.margin < chebyshev ? logDeviationChance(variance, frame.margin, distance) : 0;
    return Math.min(bernstein, Math.log(variance / distance ** 2)) + Math.log(frame.classical.length);
  });
}

/** The estimate from all shards of one task, each complete and in the order of their numbers. */
export function estimateOfShards(shards: readonly Tally[]): Estimate {
  // A frame that was migrated knows less than a new one.
  const { frame, blocks } = (shards.find(({ header }) => header.frame.onePassQubits) ?? shards[0]).header;
  const parts = Array.from({ length: blocks }, (_, block) => shards[block % shards.length].results.get(block)!);
  const sums = addSums(
    frame,
    parts.map((part) => part.sums),
  );
  const unchecked = !frame.method.startsWith('native') && parts.some((part) => !part.evidence);
  return estimateFrom(frame, sums, agreementOf(parts, unchecked ? scoreChances(frame, sums) : []));
}

/** The part of a frame that every format has, but for the qubits, which a later compiler may lower. */
function sharedPart(frame: Frame): string {
  return JSON.stringify({ ...tallySchemas().firstFrame.parse(frame), totalQubits: null });
}

/** Merges the tallies of one task. The result is, to the last digit, that of one run. */
export function combine(paths: readonly string[]): Estimate {
  if (paths.length === 0) throw new InputError('combine', 'no tally was given', 'Name the tally of each shard');
  const tallies = paths.map((path) => ({ path, ...readTally(path) }));
  const { task, shard, frame } = tallies[0].header;
  const byIndex = new Map<number, (typeof tallies)[0]>();
  for (const tally of tallies) {
    const { path, header } = tally;
    const name = `shard ${header.shard.index}/${header.shard.count}`;
    if (header.task !== task || sharedPart(header.frame) !== sharedPart(frame)) {
      throw new InputError(
        path,
        `mixed tasks: this tally and ${paths[0]} differ in formula or options`,
        'Combine the shards of one task',
      );
    }
    if (header.shard.count !== shard.count) {
      throw new InputError(
        path,
        `mixed shards: this is ${name}, but ${paths[0]} is one of ${shard.count}`,
        'Use one N for all',
      );
    }
    const twin = byIndex.get(header.shard.index);
    if (twin) throw new InputError(path, `${name} is repeated: ${twin.path} holds it too`, 'Name each shard once');
    const missing = missingBlocks(tally).length;
    if (missing > 0) {
      throw new InputError(
        path,
        `${name} is unfinished: ${whole(missing)} of its blocks ${missing === 1 ? 'is' : 'are'} missing`,
        'Run its command again to resume it',
      );
    }
    byIndex.set(header.shard.index, tally);
  }
  const absent: string[] = [];
  for (let index = 0; index < shard.count && absent.length < 20; index++) {
    if (!byIndex.has(index)) absent.push(`${index}/${shard.count}`);
  }
  if (absent.length > 0) {
    const count = shard.count - byIndex.size;
    const listed = absent.join(', ') + (count > absent.length ? ', ...' : '');
    throw new InputError(
      'combine',
      `${count} of ${shard.count} shards missing: ${listed}`,
      'Run them, and name their tallies too',
    );
  }
  return estimateOfShards([...byIndex.values()].sort((a, b) => a.header.shard.index - b.header.shard.index));
}

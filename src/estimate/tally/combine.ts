import { InputError } from '../../../circuits/errors.js';
import { picked } from '../../formula/index.js';
import { digest } from '../../support/digest.js';
import { whole } from '../../support/figures.js';
import { boundsAround } from '../bounds.js';
import { addEvidence, NO_EVIDENCE, type RunAgreement, verdictOf } from '../checks/evidence.js';
import { addSums, boundsInFileUnits, type Estimate, estimateFrom } from '../result.js';
import { type Block, discardsOf } from '../run/blocks.js';
import { bearsOut, isNative, scoreProbabilities, sumsFault } from './checks.js';
import type { Metadata } from './metadata.js';
import { tallySchemas } from './schema.js';
import { damaged, missingBlocks, readTally, type ShardResult, type Tally, tallyOf } from './tally.js';

/** Null where no block has any evidence. */
export function agreementOf(
  blocks: readonly Pick<Block, 'evidence'>[],
  logProbabilities: number[] = [],
): RunAgreement | null {
  const found = blocks.flatMap((block) => block.evidence ?? []);
  return found.length + logProbabilities.length === 0
    ? null
    : verdictOf(found.reduce(addEvidence, NO_EVIDENCE), logProbabilities);
}

/** The estimate from all shards of one task, each complete and in the order of their numbers. */
export function estimateOfShards(shards: readonly Tally[]): Estimate {
  // Metadata that was migrated knows less than a new one, and that of a pipe less than a file's.
  const fullest =
    shards.find(({ header }) => header.frame.onePassQubits) ?? shards.find(({ header }) => !header.frame.uncomputed);
  const { frame: metadata, blocks } = (fullest ?? shards[0]).header;
  const parts = Array.from({ length: blocks }, (_, block) => shards[block % shards.length].results.get(block)!);
  const sums = addSums(
    metadata,
    parts.map((part) => part.sums),
  );
  // Blocks of tally format 1 kept no evidence, but each trial's score can still be held against its mean.
  const noEvidence = !isNative(metadata) && parts.some((part) => !part.evidence);
  const verdict = agreementOf(parts, noEvidence ? scoreProbabilities(metadata, sums) : []);
  // Blocks that divide one sub-sketch are tested apart.
  const agreement = verdict && { ...verdict, checked: Math.min(verdict.checked, Number(metadata.subSketches)) };
  const discards = discardsOf(parts);
  // A median moves no further than the trial that moves most.
  const shift = Math.max(0, ...(discards?.shifts ?? []));
  const estimate = {
    ...estimateFrom({ ...metadata, margin: metadata.margin + shift }, sums, agreement),
    ...(discards && {
      discarded: { leaked: discards.leaked, lost: discards.lost },
      discardMargin: shift / metadata.weightScale,
    }),
  };
  const unchecked = shards.flatMap((shard) => shard.unchecked ?? []);
  if (unchecked.length === 0) return estimate;

  const fault = sumsFault(metadata, sums, parts);
  if (fault && unchecked.length === 1) throw damaged(unchecked[0], fault);
  if (fault) throw damaged(`one of ${unchecked.length} tallies without checksums, from ${unchecked[0]} on`, fault);
  const [score, standardError] = [estimate.score, estimate.standardError].map((each) => each * metadata.weightScale);
  if (agreement?.agrees === false || bearsOut(metadata, score, standardError)) return estimate;
  // An honest run misses its margin with probability delta, and a slight edit looks the same. Trust neither's bounds.
  const doubt = 'the score misses its margin, and the tally has no checksums to show that it is not damaged';
  return {
    ...estimate,
    ...boundsInFileUnits(boundsAround(metadata, score, false), metadata.weightScale),
    proved: false,
    guaranteedRatio: null,
    assumptions: [...estimate.assumptions, doubt],
  };
}

/** The metadata of every format, but for the certificate's name and the qubits, which a later compiler may lower. */
function sharedPart(metadata: Metadata): string {
  // The shards of a streamed task may have come from a pipe or from a file, and only a file gives reference values.
  const references = metadata.simulator && { snapshotScore: null, roundingValue: null, trials: null };
  const fields = Object.keys(tallySchemas().firstMetadata.shape);
  return digest({ ...picked(metadata, fields), ...references, totalQubits: null, certificate: null });
}

/**
 * Merges the tallies of one task, as paths or as `estimateShard` returned them.
 * The result is, to the last digit, that of one run.
 */
export function combine(shards: readonly (string | ShardResult)[]): Estimate {
  if (shards.length === 0) throw new InputError('combine', 'no tally was given', 'Name the tally of each shard');
  const tallies = shards.map((given, i) => {
    const path = typeof given === 'string' ? given : `tallies[${i}]`;
    return { path, ...(typeof given === 'string' ? readTally(path) : tallyOf(path, [given])) };
  });
  const { task, shard, blocks, frame: metadata } = tallies[0].header;
  const byIndex = new Map<number, (typeof tallies)[0]>();
  for (const tally of tallies) {
    const { path, header } = tally;
    const name = `shard ${header.shard.index}/${header.shard.count}`;
    if (header.task === task && header.frame.registers !== metadata.registers) {
      throw new InputError(
        path,
        `mixed plans: this tally has ${header.frame.registers} copies, and ${tallies[0].path} has ${metadata.registers}`,
        'Run the shards of one plan again, each with a new --tally and with --plan-of a tally of the other',
      );
    }
    if (header.task !== task || header.blocks !== blocks || sharedPart(header.frame) !== sharedPart(metadata)) {
      throw new InputError(
        path,
        `mixed tasks: this tally and ${tallies[0].path} differ in formula or options`,
        'Combine the shards of one task',
      );
    }
    if (header.shard.count !== shard.count) {
      throw new InputError(
        path,
        `mixed shards: this is ${name}, but ${tallies[0].path} is one of ${shard.count}`,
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

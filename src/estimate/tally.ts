/**
 * A tally is a file of JSON lines: a header, then one line for each finished block. Lines are only appended, so a
 * killed run loses at most the line that it was writing.
 */
import { appendFileSync, existsSync, readFileSync, statSync, truncateSync } from 'node:fs';
import { InputError } from '../../circuits/errors.js';
import { fileError, writeWhole } from '../files/index.js';
import type { FormulaSummary } from '../formula/index.js';
import type { Block } from './blocks.js';
import { migrateFrame } from './frame.js';
import { partOf } from './shard.js';
import { TALLY_FORMAT, type TallyHeader, tallySchemas } from './tally-schema.js';

export { TALLY_FORMAT, type TallyHeader };

const MAX_BYTES = 500e6;

export interface Tally {
  readonly header: TallyHeader;
  readonly results: Map<number, Block>;
}

export function missingBlocks({ header, results }: Tally): number[] {
  return partOf(header.shard, header.blocks).filter((block) => !results.has(block));
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** In today's format, whichever it was written in. */
function headerOf(value: unknown): TallyHeader | undefined {
  const { header, firstHeader } = tallySchemas();
  const first = firstHeader.safeParse(value).data;
  return first ? { ...first, format: TALLY_FORMAT, frame: migrateFrame(first.frame) } : header.safeParse(value).data;
}

function readHeader(path: string, value: unknown): TallyHeader {
  const header = headerOf(value);
  const { trials, classical } = header?.frame ?? { trials: [], classical: [] };
  if (header && trials.length % 2 === 1 && trials.every((trial) => trial.variance.length === classical.length)) {
    return header;
  }
  const format = (value as { format?: unknown } | undefined)?.format;
  if (typeof format === 'number' && format > TALLY_FORMAT) {
    throw new InputError(`${path}:1`, `this tally has format ${format}, from a later release`, 'Upgrade qsketch');
  }
  throw new InputError(
    `${path}:1`,
    'this is not the header of a tally',
    'Name a file that `estimate --tally` wrote, or a new one',
  );
}

/** Also gives the length of the whole lines. Anything after them was cut off by a kill. */
export function readTally(path: string): Tally & { readonly wholeBytes: number } {
  let text: string;
  try {
    if (statSync(path).size > MAX_BYTES)
      throw new InputError(path, 'a tally may have at most 500 MB', 'Use more shards');
    text = readFileSync(path, 'utf8');
  } catch (error) {
    throw fileError(error, path, 'read');
  }
  const printed = parsed(text);
  const whole = printed === undefined ? text.slice(0, text.lastIndexOf('\n') + 1) : text;
  const lines = printed === undefined ? whole.split('\n').slice(0, -1).map(parsed) : [printed];
  const { results: inline = [], ...header } = readHeader(path, lines[0]);
  const results = new Map<number, Block>();
  const add = (value: unknown, line: number): void => {
    const { block, ...result } = tallySchemas().result.safeParse(value).data ?? { block: -1, sums: [] };
    const { sums } = result;
    const fits =
      block % header.shard.count === header.shard.index &&
      block < header.blocks &&
      sums.length === header.frame.trials.length * header.frame.classical.length;
    if (!fits || (results.has(block) && String(results.get(block)!.sums) !== String(sums))) {
      throw new InputError(
        `${path}:${line}`,
        'this line is not a new block of this shard',
        'Delete the line, and run the shard again',
      );
    }
    results.set(block, result);
  };
  for (const value of inline) add(value, 1);
  lines.slice(1).forEach((value, i) => add(value, i + 2));
  return { header, results, wholeBytes: Buffer.byteLength(whole) };
}

/**
 * The tally that an earlier run of the same shard left, if any. Any other file is refused and left as it is.
 * @param summary the task's hash covers the clauses, but not that they stand for a graph or that some were hard
 */
export function resumeTally(
  path: string,
  { task, shard }: Pick<TallyHeader, 'task' | 'shard'>,
  summary: FormulaSummary,
): Tally | undefined {
  if (!existsSync(path) || statSync(path).size === 0) return undefined;
  const { wholeBytes, ...tally } = readTally(path);
  const held = tally.header.shard;
  const { cutOffset, hardClauses } = tally.header.frame;
  if (tally.header.task !== task || cutOffset !== summary.graph?.cutOffset || hardClauses !== summary.hardClauses) {
    throw new InputError(
      path,
      'this tally is of another task',
      'Give the formula and options that it was begun with, or a new file',
    );
  }
  if (held.index !== shard.index || held.count !== shard.count) {
    throw new InputError(
      path,
      `this tally is of shard ${held.index}/${held.count}`,
      'Give each shard a file of its own',
    );
  }
  if (wholeBytes < statSync(path).size) truncateSync(path, wholeBytes);
  return tally;
}

export function startTally(path: string, header: TallyHeader): Promise<void> {
  return writeWhole(path, (write) => write(`${JSON.stringify(header)}\n`));
}

export function appendBlock(path: string, block: number, result: Block): void {
  try {
    appendFileSync(path, `${JSON.stringify({ block, ...result })}\n`);
  } catch (error) {
    throw fileError(error, path, 'write');
  }
}

/**
 * A tally is a file of JSON lines: a header, then one line for each finished block. Lines are only appended, so a
 * killed run loses at most the line that it was writing.
 */
import { appendFileSync, existsSync, readFileSync, statSync, truncateSync } from 'node:fs';
import { InputError } from '../../../circuits/errors.js';
import type { Formula } from '../../formula/index.js';
import type { Counted, Design } from '../../methods/index.js';
import { fileError, writeWhole } from '../../support/files/index.js';
import { publicName } from '../../support/files/public-name.js';
import type { Block } from '../run/blocks.js';
import { partOf } from '../run/shard.js';
import { blockFault, headerFault, taskFault } from './checks.js';
import { checksumOf, withChecksum } from './checksum.js';
import { migrateMetadata } from './metadata.js';
import { CHECKED_FORMAT, TALLY_FORMAT, type TallyHeader, tallySchemas } from './schema.js';

const MAX_BYTES = 500e6;

export interface Tally {
  readonly header: TallyHeader;
  readonly results: Map<number, Block>;
  /** The file that it was read from, if that is of a format with no checksums. */
  readonly unchecked?: string;
}

export function damaged(
  place: string,
  fault: string,
  remedy = 'Restore it from a copy, or run the shard again with a new file',
): InputError {
  return new InputError(place, `the tally is damaged: ${fault}`, remedy);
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

/** With today's metadata, whichever format it was written in. */
function headerOf(value: unknown): TallyHeader | undefined {
  const { header, firstHeader, secondHeader } = tallySchemas();
  const first = firstHeader.safeParse(value).data;
  if (first) return { ...first, format: 2, frame: migrateMetadata(first.frame) };
  return (Object(value).format === TALLY_FORMAT ? header : secondHeader).safeParse(value).data;
}

/** @param line as it was parsed, with no default filled in */
function checksumFault({ format, task }: TallyHeader, line: { checksum?: string }): string | undefined {
  if (line.checksum === undefined) return format >= CHECKED_FORMAT ? 'this line has no checksum' : undefined;
  return line.checksum === checksumOf(task, line) ? undefined : 'this line does not match its checksum';
}

function readHeader(path: string, value: unknown): TallyHeader {
  const place = `${path}:1`;
  const header = headerOf(value);
  const { trials, classical } = header?.frame ?? { trials: [], classical: [] };
  if (header && trials.length % 2 === 1 && trials.every((trial) => trial.variance.length === classical.length)) {
    const fault = checksumFault(header, value as object) ?? (header.checksum ? undefined : headerFault(header));
    if (fault) throw damaged(place, fault);
    return header;
  }
  const { format, task } = (value ?? {}) as { format?: unknown; task?: unknown };
  if (typeof format === 'number' && format > TALLY_FORMAT) {
    throw new InputError(place, `this tally has format ${format}, from a later release`, 'Upgrade qsketch');
  }
  if (task !== undefined) throw damaged(place, 'a field of its header is missing or malformed');
  throw new InputError(
    place,
    'this is not the header of a tally',
    'Name a file that `estimate --tally` wrote, or a new one',
  );
}

function addBlock({ header, results }: Tally, value: unknown, place: string, remedy?: string): void {
  const refuse = (fault: string): InputError => damaged(place, fault, remedy);
  const line = tallySchemas().result.safeParse(value).data;
  if (!line) throw refuse('this line is not a block');
  const { block, checksum, ...result } = line;
  const { shard, blocks, frame: metadata } = header;
  const fault = checksumFault(header, value as object) ?? (checksum ? undefined : blockFault(metadata, block, result));
  if (fault) throw refuse(fault);
  if (block % shard.count !== shard.index || block >= blocks) throw refuse(`this shard has no block ${block}`);
  if (result.sums.length !== metadata.trials.length * metadata.classical.length) {
    throw refuse('this block does not have one sum for each trial and profile');
  }
  if (results.has(block) && String(results.get(block)!.sums) !== String(result.sums)) {
    throw refuse(`block ${block} is there twice, with different sums`);
  }
  results.set(block, result);
}

/** @param lines a header, which may hold blocks, and then a block each */
export function tallyOf(name: string, [first, ...lines]: readonly unknown[]): Tally {
  const { results: _, ...header } = readHeader(name, first);
  const tally = { header, results: new Map<number, Block>(), ...(!header.checksum && { unchecked: name }) };
  const inline = (first as { results?: unknown[] }).results ?? [];
  inline.forEach((value, i) => addBlock(tally, value, `${name}: results[${i}]`));
  lines.forEach((value, i) => addBlock(tally, value, `${name}:${i + 2}`, 'Delete the line, and run the shard again'));
  return tally;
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
  const tally = tallyOf(path, printed === undefined ? whole.split('\n').slice(0, -1).map(parsed) : [printed]);
  // No line could be appended to such a file.
  if (printed !== undefined && text.indexOf('\n') < text.length - 1 && missingBlocks(tally).length > 0) {
    throw damaged(path, 'it was printed whole, and some of its blocks are gone');
  }
  return { ...tally, wholeBytes: Buffer.byteLength(whole) };
}

export function hasContent(path: string): boolean {
  return existsSync(path) && statSync(path).size > 0;
}

function ofAnotherTask(path: string, other = 'a new file'): InputError {
  return new InputError(
    path,
    'this tally is of another task',
    `Give the formula and options that it was begun with, or ${other}`,
  );
}

/**
 * The tally that an earlier run of the same shard left, if any. Any other file is refused and left as it is.
 */
export function resumeTally(
  path: string,
  { task, shard }: Pick<TallyHeader, 'task' | 'shard'>,
  formula: Formula | Counted,
  design: Design,
): Tally | undefined {
  if (!hasContent(path)) return undefined;
  const { wholeBytes, ...tally } = readTally(path);
  const held = tally.header.shard;
  // The task's hash covers the clauses, but not that they stand for a graph or that some were hard.
  const { summary } = formula;
  const { cutOffset, hardClauses } = tally.header.frame;
  if (tally.header.task !== task || cutOffset !== summary.graph?.cutOffset || hardClauses !== summary.hardClauses)
    throw ofAnotherTask(path);
  if (held.index !== shard.index || held.count !== shard.count) {
    throw new InputError(
      path,
      `this tally is of shard ${held.index}/${held.count}`,
      'Give each shard a file of its own',
    );
  }
  // No release wrote a streamed task without checksums.
  const fault =
    tally.unchecked && ('lengths' in formula ? 'it has no checksums' : taskFault(tally.header.frame, formula, design));
  if (fault) throw damaged(`${path}:1`, fault);
  if (wholeBytes < statSync(path).size) truncateSync(path, wholeBytes);
  return tally;
}

/** A tally may be published, so it does not say where its certificate lay. An older one gains no checksum. */
function storedHeader({ header, unchecked }: Tally): TallyHeader {
  const stored = { ...header, frame: { ...header.frame, certificate: publicName(header.frame.certificate) } };
  return unchecked ? { ...stored, format: 2 } : withChecksum(header.task, stored);
}

/** A header with all its blocks. `combine` takes it as it is, or written to a file as JSON. */
export type ShardResult = TallyHeader & Required<Pick<TallyHeader, 'results'>>;

export function printedTally(tally: Tally): ShardResult {
  const results = [...tally.results]
    .sort(([a], [b]) => a - b)
    .map(([block, result]) => ({ block, ...result, sums: [...result.sums] }));
  return {
    ...storedHeader(tally),
    results: tally.unchecked ? results : results.map((line) => withChecksum(tally.header.task, line)),
  };
}

export function startTally(path: string, tally: Tally): Promise<void> {
  return writeWhole(path, (write) => write(`${JSON.stringify(storedHeader(tally))}\n`));
}

/** Starts a shard's tally with the header of another shard's, and so with its plan. */
export function startLike(
  model: string,
  path: string,
  { task, shard }: Pick<TallyHeader, 'task' | 'shard'>,
): Promise<void> {
  const { header, unchecked } = readTally(model);
  if (header.task !== task) throw ofAnotherTask(model, 'drop --plan-of');
  return startTally(path, { header: { ...header, shard }, results: new Map(), unchecked });
}

export function appendBlock(path: string, task: string, block: number, result: Block): void {
  try {
    appendFileSync(path, `${JSON.stringify(withChecksum(task, { block, ...result }))}\n`);
  } catch (error) {
    throw fileError(error, path, 'write');
  }
}

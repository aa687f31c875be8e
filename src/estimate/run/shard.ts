import { InputError } from '../../../circuits/errors.js';

/** One of `count` interleaved parts of a job. */
export interface Shard {
  /** From 0 to count - 1. */
  readonly index: number;
  readonly count: number;
}

/** Reads `I/N`. Shard N is shard 0, so job arrays may count from 0 or from 1. */
export function parseShard(text: string | undefined): Shard {
  if (text === undefined) return { index: 0, count: 1 };
  const [index, count] = /^(\d{1,7})\/(\d{1,7})$/.exec(text)?.slice(1).map(Number) ?? [];
  if (count >= 1 && index <= count) return { index: index % count, count };
  throw new InputError(
    '--shard',
    `${JSON.stringify(text)} is not a shard`,
    'Give I/N with I from 0 to N - 1, such as 3/8',
  );
}

/** How many of the positions below `total` belong to a shard. */
export function sizeOfPart({ index, count }: Shard, total: bigint): bigint {
  return (total + BigInt(count - 1 - index)) / BigInt(count);
}

/** The positions below `total` that belong to a shard. */
export function partOf({ index, count }: Shard, total: number): number[] {
  return Array.from({ length: Math.max(0, Math.ceil((total - index) / count)) }, (_, i) => index + i * count);
}

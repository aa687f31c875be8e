/** What the bits of a program's shots mean. */
import type { Register } from '../../circuits/sink.js';
import { bitRegisters } from '../targets/bit-registers.js';
import type { CircuitOptions } from '../targets/options.js';

export interface FirstHit {
  readonly query: number;
  readonly sign: 1 | -1;
}

/** What the bits of a shot mean, for a manifest. */
export type ReadoutLayout =
  /**
   * Query j writes its hit to bit `j * bitsPerQuery`, and a pair query its sign to the next. Without `bitsPerQuery`
   * the queries differ, and only `Readout.positions` says where their bits are.
   */
  | { readonly form: 'dynamic'; readonly bitsPerQuery?: number }
  /** Where bit `hit` or `lost` is 1, the bits `query` (least significant first) give the query's number. */
  | {
      readonly form: 'static';
      readonly hit: number;
      readonly sign: number | null;
      readonly query: readonly number[];
      readonly lost?: number | null;
    }
  | GuardedLayout;

/**
 * Of the first `record` bits, one `hit` bit is 1, and so is each later bit that is no query's; any other record gives no
 * hit. The queries with that `hit` bit are one clause's. Where all `channel` bits are 0, the bits `pair` (least
 * significant first) number one of them. Any other result is the last.
 */
export interface GuardedLayout {
  readonly form: 'guarded';
  readonly record: number;
  readonly channel: readonly number[];
  readonly pair: readonly number[];
}

export interface QueryBits {
  /** Null in the static form, where no query has a bit of its own. */
  readonly hit: number | null;
  /** Null where a hit has no sign. The queries of one clause may share this bit. */
  readonly sign: number | null;
  /** Phase programs only. 1 ends the copy with no hit; null where the query cannot lose it, and in the static form. */
  readonly lost?: number | null;
}

/** Bits are numbered from 0 through the registers in order. A sign bit of 1 means -1. */
export interface Readout {
  /** All declared classical bits. */
  readonly bits: number;
  /**
   * `c`; its continuations, where a register's width is limited; then `m`, where ANDs are erased by
   * measurement. Where the target takes one register only, the last bit of `c` stands for `m`.
   */
  readonly registers: readonly Register[];
  readonly layout: ReadoutLayout;
  /** The first query with its `hit` or `lost` bit set decides a shot, `hit` before `lost`. */
  positions(query: number): QueryBits;
  /**
   * Where a shot can have many events and only the first counts: the `hit` and `lost` bits, ascending, which is also
   * the order in which they are measured. A sign is measured before its hit, so nothing after a 1 here matters. In the
   * guarded form, that holds of the `channel` bits.
   */
  readonly events?: readonly number[];
  /** The first hit of a shot, from the ascending numbers of its 1 bits. Any bit string has an answer. */
  decode(ones: readonly number[]): FirstHit | null;
}

export type Reading = Omit<Readout, 'bits' | 'registers'>;

/**
 * @param answerBits the declared bits, without the one for `--uncompute measure`
 * @param widest as for `bitRegisters`
 */
export function readoutOf(
  answerBits: number,
  options: Required<CircuitOptions>,
  reading: Reading,
  widest?: number,
): Readout {
  return {
    bits: answerBits + (options.uncompute === 'measure' ? 1 : 0),
    // On demand, since a shape that is only being sized may need more registers than fit in memory.
    get registers() {
      return bitRegisters(answerBits, options, widest);
    },
    ...reading,
  };
}

/** For a record with the hit in bit 0, any sign in bit 1, and the query's number in adjacent bits. */
export function recordReading(
  record: Omit<Extract<ReadoutLayout, { form: 'static' }>, 'form' | 'hit'>,
  queries: number,
  positions: Readout['positions'],
): Reading {
  const { 0: first, length } = record.query;
  return {
    layout: { form: 'static', hit: 0, ...record },
    positions,
    decode(ones) {
      if (ones[0] !== 0) return null;
      let query = 0;
      for (const bit of ones) if (bit >= first && bit < first + length) query += 2 ** (bit - first);
      // Only noise can name a query that does not exist.
      return query < queries ? { query, sign: ones[1] === positions(query).sign ? -1 : 1 } : null;
    },
  };
}

export function guardedReading(layout: GuardedLayout, queries: readonly QueryBits[]): Reading {
  const { record, channel, pair } = layout;
  /** By its bit, the last query of each clause, and the first. */
  const last = new Map(queries.map(({ hit }, query) => [hit, query]));
  const first = new Map(queries.map(({ hit }, query) => [hit, query] as const).reverse());
  const carries = Array.from({ length: record }, (_, bit) => bit).filter((bit) => !last.has(bit));
  return {
    layout,
    events: channel,
    positions: (query) => queries[query],
    decode(ones) {
      const [hit] = ones;
      const later = carries.filter((bit) => bit > hit);
      const results = ones.slice(1 + later.length);
      if (!last.has(hit) || later.some((bit, i) => ones[i + 1] !== bit) || results[0] < record) return null;
      const number = pair.reduce((sum, bit, place) => sum + (results.includes(bit) ? 2 ** place : 0), 0);
      const query = first.get(hit)! + number;
      if (query >= last.get(hit)! || channel.some((bit) => results.includes(bit)))
        return { query: last.get(hit)!, sign: 1 };
      return { query, sign: results.includes(queries[query].sign!) ? -1 : 1 };
    },
  };
}

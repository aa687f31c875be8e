// The part of the kernel's source that moves rows out of the columns and back.
import {
  BATCH_KEYS,
  BATCH_LIST,
  BLOCK_ROWS,
  FIRST,
  MIXED,
  QUEUE_BYTES,
  STRIP_BYTES,
  TILE_BYTES,
  TILES,
} from '../layout.js';
import { add, get, locals, mask, shuffle, vector, VECTOR_OFFSETS } from './wat.js';

/** A square of 32 by 32 bits is eight vectors of four words. */
const QUADS = Array.from({ length: 8 }, (_, i) => i);
/** By a power of two, the bits of a word whose places do not have it. */
const LOW_BITS: Record<number, number> = { 1: 0x55555555, 2: 0x33333333, 4: 0x0f0f0f0f, 8: 0xff00ff, 16: 0xffff };

/** Exchanges the high bits of `low` with the low bits of `high`, in fields of twice `step`. */
const exchange = (low: string, high: string, step: number): string => `
    (local.set $moved (v128.and ${get('bits')} (v128.xor ${get(high)} (i32x4.shr_u ${get(low)} (i32.const ${step})))))
    (local.set $${high} (v128.xor ${get(high)} ${get('moved')}))
    (local.set $${low} (v128.xor ${get(low)} (i32x4.shl ${get('moved')} (i32.const ${step}))))`;

/** Regroups the words of two vectors. Doing so twice puts them back. */
const regroup = (x: string, y: string, step: number): string => `
    ${shuffle(step === 1 ? [0, 4, 2, 6] : [0, 1, 4, 5], get(x), get(y))}
    (local.set $${y} ${shuffle(step === 1 ? [1, 5, 3, 7] : [2, 3, 6, 7], get(x), get(y))})
    (local.set $${x})`;

/** One of the five rounds of a transposition, between the words that are `step` apart. */
function round(step: number): string {
  const apart = Math.max(1, step / 4);
  const pairs = QUADS.filter((quad) => (quad & apart) === 0).map((quad) => {
    const [x, y] = [`quad${quad}`, `quad${quad + apart}`];
    const lineUp = step < 4 ? regroup(x, y, step) : '';
    return lineUp + exchange(x, y, step) + lineUp;
  });
  return `(local.set $bits (i32x4.splat (i32.const ${LOW_BITS[step]}))) ${pairs.join('')}`;
}

/** Transposes each square at the start of memory, up to byte `end`. */
const transpose = `(func $transpose (param $end i32)
    ${locals('i32', 'at')} ${locals('v128', `bits moved ${QUADS.map((quad) => `quad${quad}`).join(' ')}`)}
    (loop $squares
      ${QUADS.map((quad) => `(local.set $quad${quad} ${vector('at', 16 * quad)})`).join(' ')}
      ${[16, 8, 4, 2, 1].map(round).join(' ')}
      ${QUADS.map((quad) => `(v128.store offset=${16 * quad} ${get('at')} ${get(`quad${quad}`)})`).join(' ')}
      (br_if $squares (i32.lt_u (local.tee $at ${add('at', 128)}) ${get('end')}))))`;

/** Visits each column's strip at the current word of 32 rows. `fill` is the first value of its tile, in every bit. */
const overColumns = (visit: string): string => `
      (local.set $strip ${get('block')}) (local.set $at (i32.const 0))
      (loop $columns
        (local.set $fill (i32.sub (i32.const 0)
          (i32.and (i32.const 1) (i32.wrap_i64 (i64.shr_u ${mask('strip', FIRST)} ${get('tile')})))))
        ${visit}
        (local.set $strip ${add('strip', STRIP_BYTES)})
        (br_if $columns (i32.lt_u (local.tee $at ${add('at', 4)}) ${get('count')})))`;
const stripWord = `(i32.add ${get('strip')} ${get('word')})`;
const storedWord = `(i32.xor ${get('fill')} (i32.load offset=${TILES} ${stripWord}))`;

/**
 * A function of a batch of rows. For the rows that share a word, it gathers that word of every column at the start of
 * memory, and transposes them. It visits each word of each of those rows, at `at`, and then does `after`.
 */
function overRows(name: string, visit: string, after: string): string {
  return `(func (export "${name}") (param $blockBytes i32) (param $rows i32) (param $count i32)
    ${locals('i32', 'item key row first block word strip at fill value targetTile end')} ${locals('i64', 'tile bit')}
    (local.set $rows (i32.shl ${get('rows')} (i32.const 2)))
    (local.set $count (i32.shl ${get('count')} (i32.const 2)))
    (local.set $end (i32.and ${add('count', 127)} (i32.const -128)))
    (local.set $row (i32.load (i32.const ${BATCH_LIST})))
    (loop $words
      (local.set $first (i32.and ${get('row')} (i32.const -32)))
      (local.set $block (i32.add (i32.const ${QUEUE_BYTES})
        (i32.mul ${get('blockBytes')} (i32.div_u ${get('row')} (i32.const ${BLOCK_ROWS})))))
      (local.set $word (i32.shr_u (i32.and ${get('first')} (i32.const ${BLOCK_ROWS - 1})) (i32.const 3)))
      (local.set $tile (i64.extend_i32_u (i32.div_u ${get('word')} (i32.const ${TILE_BYTES}))))
      ${QUADS.map((quad) => `(v128.store offset=${16 * quad} ${add('end', -128)} (v128.const i64x2 0 0))`).join(' ')}
      ${overColumns(`(i32.store ${get('at')} ${storedWord})`)}
      (call $transpose ${get('end')})
      (loop $rows
        (local.set $at (i32.shl (i32.and ${get('row')} (i32.const 31)) (i32.const 2)))
        (loop $keys
          ${visit}
          (local.set $key ${add('key', 4)})
          (br_if $keys (i32.lt_u (local.tee $at ${add('at', 128)}) ${get('end')})))
        (local.set $row (i32.load offset=${BATCH_LIST} (local.tee $item ${add('item', 4)})))
        (br_if $rows (i32.and (i32.lt_u ${get('item')} ${get('rows')})
          (i32.eq ${get('first')} (i32.and ${get('row')} (i32.const -32))))))
      ${after}
      (br_if $words (i32.lt_u ${get('item')} ${get('rows')}))))`;
}

const readRows = overRows('readRows', `(i32.store offset=${BATCH_KEYS} ${get('key')} (i32.load ${get('at')}))`, '');

/** The other rows of a tile are stored relative to its first, so changing that one inverts them. */
const putWord = `(if (i32.ne (local.tee $value (i32.load ${get('at')})) ${storedWord}) (then
          (local.set $targetTile (i32.add ${get('strip')} (i32.and ${get('word')} (i32.const ${-TILE_BYTES}))))
          (if (i32.and (i32.eqz (i32.and ${get('word')} (i32.const ${TILE_BYTES - 1}))) (i32.xor ${get('value')} ${get('fill')})) (then
            (local.set $fill (i32.xor ${get('fill')} (i32.const -1)))
            (i64.store offset=${FIRST} ${get('strip')} (i64.xor ${mask('strip', FIRST)} ${get('bit')}))
            ${VECTOR_OFFSETS.map((at) => `(v128.store offset=${at} ${get('targetTile')} (v128.not ${vector('targetTile', at)}))`).join(' ')}))
          (i32.store offset=${TILES} ${stripWord} (i32.xor ${get('value')} ${get('fill')}))
          (i64.store offset=${MIXED} ${get('strip')} (i64.or ${mask('strip', MIXED)} ${get('bit')}))
          (if (i32.eq ${get('value')} ${get('fill')}) (then
            (if (i32.eqz (v128.any_true ${VECTOR_OFFSETS.map((at) => vector('targetTile', at)).reduce((x, y) => `(v128.or ${x} ${y})`)})) (then
              (i64.store offset=${MIXED} ${get('strip')} (i64.xor ${mask('strip', MIXED)} ${get('bit')}))))))))`;

const writeRows = overRows(
  'writeRows',
  `(i32.store ${get('at')} (i32.load offset=${BATCH_KEYS} ${get('key')}))`,
  `(call $transpose ${get('end')}) (local.set $bit (i64.shl (i64.const 1) ${get('tile')})) ${overColumns(putWord)}`,
);

export const ROWS_SOURCE = `${transpose} ${readRows} ${writeRows}`;

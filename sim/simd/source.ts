// The kernel's source, in the WebAssembly text format. tools/build-kernel.mjs assembles it.
import {
  BATCH_KEYS,
  BATCH_LIST,
  BLOCK_ROWS,
  FIRST,
  GATE_BYTES,
  MAX_PAGES,
  MIXED,
  QUEUE_BYTES,
  STRIP_BYTES,
  TILE_BYTES,
  TILE_ROWS,
  TILE_SHIFT,
  TILES,
} from './layout.js';

const VECTOR_OFFSETS = Array.from({ length: TILE_BYTES / 16 }, (_, i) => TILES + 16 * i);

const get = (local: string): string => `(local.get $${local})`;
const mask = (strip: string, offset: number): string => `(i64.load offset=${offset} ${get(strip)})`;
const vector = (tile: string, offset: number): string => `(v128.load offset=${offset} ${get(tile)})`;

/** All ones or all zeros, by the current tile's bit of a mask. */
const spread = (local: string): string =>
  `(i32x4.splat (i32.sub (i32.const 0) (i32.and (i32.const 1) (i32.wrap_i64 (i64.shr_u ${get(local)} ${get('tile')})))))`;

const locate = (strip: string): string => `(local.set $${strip}Tile (i32.add ${get(strip)} ${get('offset')}))`;

/** Adds `change` to each of the target's tiles in the mask `tiles`, and notes which are left mixed. */
function forTiles(tiles: string, prepare: string, change: (offset: number) => string): string {
  const update = (offset: number, i: number): string => `
        (v128.store offset=${offset} ${get('targetTile')}
          (local.tee $value (v128.xor ${vector('targetTile', offset)} ${change(offset)})))
        (local.set $any ${i === 0 ? get('value') : `(v128.or ${get('any')} ${get('value')})`})`;
  return `
    (if (i64.ne (local.tee $todo ${tiles}) (i64.const 0)) (then
      (local.set $mixed (i64.and ${get('mixed')} (i64.xor ${get('todo')} (i64.const -1))))
      (loop $tiles
        (local.set $tile (i64.ctz ${get('todo')}))
        (local.set $offset (i32.mul (i32.wrap_i64 ${get('tile')}) (i32.const ${TILE_BYTES})))
        ${locate('target')}
        ${prepare}
        ${VECTOR_OFFSETS.map(update).join('')}
        (local.set $mixed (i64.or ${get('mixed')}
          (i64.shl (i64.extend_i32_u (v128.any_true ${get('any')})) ${get('tile')})))
        (local.set $todo (i64.and ${get('todo')} (i64.sub ${get('todo')} (i64.const 1))))
        (br_if $tiles (i64.ne ${get('todo')} (i64.const 0))))))`;
}

/** Where one control is mixed and the other is 1 throughout, the gate is a CX. */
const oneMixed = (mixed: string, constant: string): string =>
  forTiles(
    `(i64.and ${get(`${mixed}Mixed`)}
      (i64.and ${get(`${constant}First`)} (i64.xor ${get(`${constant}Mixed`)} (i64.const -1))))`,
    locate(mixed),
    (offset) => vector(`${mixed}Tile`, offset),
  );

/** With first values f and differences d, the product's difference is da (db + fb) + db fa, modulo 2. */
const bothMixed = forTiles(
  `(i64.and ${get('aMixed')} ${get('bMixed')})`,
  `${locate('a')} ${locate('b')} (local.set $aFill ${spread('aFirst')}) (local.set $bFill ${spread('bFirst')})`,
  (offset) => `(v128.xor
            (v128.and (v128.xor (local.tee $bValue ${vector('bTile', offset)}) ${get('bFill')}) ${vector('aTile', offset)})
            (v128.and ${get('bValue')} ${get('aFill')}))`,
);

const locals = (type: string, names: string): string => names.replace(/\w+/g, (name) => `(local $${name} ${type})`);
const operand = (strip: string, index: number): string =>
  `(local.set $${strip} (i32.add ${get('block')} (i32.load offset=${4 * index} ${get('gate')})))`;

const add = (local: string, step: number): string => `(i32.add ${get(local)} (i32.const ${step}))`;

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
 * A function that transposes a batch of rows. For the rows that share a word, it gathers that word of every column at
 * the start of memory, visits those 32 columns at a time for each row, and then does `after`.
 */
function overRows(name: string, visit: string, after: string): string {
  return `(func (export "${name}") (param $blockBytes i32) (param $rows i32) (param $count i32)
    ${locals('i32', 'item key row first block word strip at fill value targetTile')} ${locals('i64', 'tile bit')}
    ${locals('v128', 'packed place')}
    (local.set $rows (i32.shl ${get('rows')} (i32.const 2)))
    (local.set $count (i32.shl ${get('count')} (i32.const 2)))
    (local.set $row (i32.load (i32.const ${BATCH_LIST})))
    (loop $words
      (local.set $first (i32.and ${get('row')} (i32.const -32)))
      (local.set $block (i32.add (i32.const ${QUEUE_BYTES})
        (i32.mul ${get('blockBytes')} (i32.div_u ${get('row')} (i32.const ${BLOCK_ROWS})))))
      (local.set $word (i32.shr_u (i32.and ${get('first')} (i32.const ${BLOCK_ROWS - 1})) (i32.const 3)))
      (local.set $tile (i64.extend_i32_u (i32.div_u ${get('word')} (i32.const ${TILE_BYTES}))))
      ${overColumns(`(i32.store ${get('at')} ${storedWord})`)}
      ${QUADS.map((quad) => `(v128.store offset=${16 * quad} ${get('at')} (v128.const i64x2 0 0))`).join(' ')}
      (loop $rows
        (local.set $at (i32.const 0))
        (loop $keys
          ${visit}
          (local.set $key ${add('key', 4)})
          (br_if $keys (i32.lt_u (local.tee $at ${add('at', 128)}) ${get('count')})))
        (local.set $row (i32.load offset=${BATCH_LIST} (local.tee $item ${add('item', 4)})))
        (br_if $rows (i32.and (i32.lt_u ${get('item')} ${get('rows')})
          (i32.eq ${get('first')} (i32.and ${get('row')} (i32.const -32))))))
      ${after}
      (br_if $words (i32.lt_u ${get('item')} ${get('rows')}))))`;
}

/** A vector holds four columns' words, and eight vectors make one word of a packed row. */
const QUADS = Array.from({ length: 8 }, (_, i) => i);
const gathered = (quad: number): string => `(v128.load offset=${16 * quad} ${get('at')})`;
const quadBits = (quad: number): string => `(i32.shl
            (i32x4.bitmask (i32x4.shl ${gathered(quad)} (i32.xor ${get('row')} (i32.const 31)))) (i32.const ${4 * quad}))`;

const readRows = overRows(
  'readRows',
  `(i32.store offset=${BATCH_KEYS} ${get('key')} ${QUADS.map(quadBits).reduce((x, y) => `(i32.or ${x} ${y})`)})`,
  '',
);

function setQuad(quad: number): string {
  const bits = `(v128.const i32x4 ${[0, 1, 2, 3].map((lane) => 2 ** (4 * quad + lane)).join(' ')})`;
  return `(v128.store offset=${16 * quad} ${get('at')}
            (v128.bitselect (i32x4.eq ${bits} (v128.and ${bits} ${get('packed')})) ${gathered(quad)} ${get('place')}))`;
}

/** The other rows of a tile are stored relative to its first, so changing that one inverts them. */
const putWord = `(if (i32.ne (local.tee $value (i32.load ${get('at')})) ${storedWord}) (then
          (local.set $targetTile (i32.add ${get('strip')} (i32.and ${get('word')} (i32.const ${-TILE_BYTES}))))
          (if (i32.and (i32.eqz (i32.and ${get('word')} (i32.const ${TILE_BYTES - 1}))) (i32.xor ${get('value')} ${get('fill')})) (then
            (local.set $fill (i32.xor ${get('fill')} (i32.const -1)))
            (i64.store offset=${FIRST} ${get('strip')} (i64.xor ${mask('strip', FIRST)} ${get('bit')}))
            ${VECTOR_OFFSETS.map((at) => `(v128.store offset=${at} ${get('targetTile')} (v128.not ${vector('targetTile', at)}))`).join(' ')}))
          (i32.store offset=${TILES} ${stripWord} (i32.xor ${get('value')} ${get('fill')}))
          (i64.store offset=${MIXED} ${get('strip')} (select
            (i64.or ${mask('strip', MIXED)} ${get('bit')})
            (i64.and ${mask('strip', MIXED)} (i64.xor ${get('bit')} (i64.const -1)))
            (v128.any_true ${VECTOR_OFFSETS.map((at) => vector('targetTile', at)).reduce((x, y) => `(v128.or ${x} ${y})`)})))))`;

const writeRows = overRows(
  'writeRows',
  `(local.set $packed (v128.load32_splat offset=${BATCH_KEYS} ${get('key')}))
          (local.set $place (i32x4.splat (i32.shl (i32.const 1) ${get('row')})))
          ${QUADS.map(setQuad).join(' ')}`,
  `(local.set $bit (i64.shl (i64.const 1) ${get('tile')})) ${overColumns(putWord)}`,
);

/**
 * A function of a strip and its number of rows, which visits the 64-bit words of every tile that is not all 0. `bits`
 * is then the word's values, cleared past the last row, and `row` its first row. It returns `found`.
 */
function overWords(name: string, visit: string): string {
  return `(func (export "${name}") (param $strip i32) (param $rows i32) (result i32)
    ${locals('i32', 'row left found')} ${locals('i64', 'todo tile fill bits')}
    (local.set $todo (i64.or ${mask('strip', FIRST)} ${mask('strip', MIXED)}))
    (block $done (loop $tiles
      (br_if $done (i64.eqz ${get('todo')}))
      (local.set $tile (i64.ctz ${get('todo')}))
      (local.set $row (i32.shl (i32.wrap_i64 ${get('tile')}) (i32.const ${TILE_SHIFT})))
      (local.set $fill (i64.sub (i64.const 0) (i64.and (i64.const 1) (i64.shr_u ${mask('strip', FIRST)} ${get('tile')}))))
      (loop $words
        (br_if $done (i32.le_s (local.tee $left (i32.sub ${get('rows')} ${get('row')})) (i32.const 0)))
        (local.set $bits (i64.xor ${get('fill')}
          (i64.load offset=${TILES} (i32.add ${get('strip')} (i32.shr_u ${get('row')} (i32.const 3))))))
        (if (i32.lt_u ${get('left')} (i32.const 64)) (then
          (local.set $bits (i64.and ${get('bits')}
            (i64.sub (i64.shl (i64.const 1) (i64.extend_i32_u ${get('left')})) (i64.const 1))))))
        ${visit}
        (br_if $words (i32.and (local.tee $row ${add('row', 64)}) (i32.const ${TILE_ROWS - 1}))))
      (local.set $todo (i64.and ${get('todo')} (i64.sub ${get('todo')} (i64.const 1))))
      (br $tiles)))
    ${get('found')})`;
}

const countOnes = overWords(
  'countOnes',
  `(local.set $found (i32.add ${get('found')} (i32.wrap_i64 (i64.popcnt ${get('bits')}))))`,
);

const listWords = overWords(
  'listWords',
  `(if (i64.ne ${get('bits')} (i64.const 0)) (then
          (i64.store ${get('found')} ${get('bits')})
          (i32.store offset=8 ${get('found')} ${get('row')})
          (local.set $found (i32.add ${get('found')} (i32.const 12)))))`,
);

/** The module. `Exports` in kernel.ts says what its functions do. */
export function kernelSource(shared: boolean): string {
  return `(module
  (import "kernel" "memory" (memory 1 ${MAX_PAGES} ${shared ? 'shared' : ''}))
  ${readRows}
  ${writeRows}
  ${countOnes}
  ${listWords}
  (func (export "run") (param $block i32) (param $end i32)
    ${locals('i32', 'gate a b target offset aTile bTile targetTile')}
    ${locals('i64', 'aFirst bFirst aMixed bMixed mixed todo tile')}
    ${locals('v128', 'aFill bFill bValue value any')}
    (loop $gates
      ${['a', 'b', 'target'].map(operand).join(' ')}
      (local.set $aFirst ${mask('a', FIRST)}) (local.set $aMixed ${mask('a', MIXED)})
      (local.set $bFirst ${mask('b', FIRST)}) (local.set $bMixed ${mask('b', MIXED)})
      (i64.store offset=${FIRST} ${get('target')}
        (i64.xor ${mask('target', FIRST)} (i64.and ${get('aFirst')} ${get('bFirst')})))
      (local.set $mixed ${mask('target', MIXED)})
      ${bothMixed}
      ${oneMixed('a', 'b')}
      ${oneMixed('b', 'a')}
      (i64.store offset=${MIXED} ${get('target')} ${get('mixed')})
      (br_if $gates (i32.lt_u (local.tee $gate (i32.add ${get('gate')} (i32.const ${GATE_BYTES}))) ${get('end')})))))`;
}

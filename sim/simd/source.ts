// The kernel's source, in the WebAssembly text format. tools/build-kernel.mjs assembles it.
import { FIRST, GATE_BYTES, MAX_PAGES, MIXED, TILE_BYTES, TILE_ROWS, TILE_SHIFT, TILES } from './layout.js';
import { ROWS_SOURCE } from './source/rows.js';
import { TURN_SOURCE } from './source/turn.js';
import { add, get, locals, mask, vector, VECTOR_OFFSETS } from './source/wat.js';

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

const operand = (strip: string, index: number): string =>
  `(local.set $${strip} (i32.add ${get('block')} (i32.load offset=${4 * index} ${get('gate')})))`;

/**
 * A function of a strip and its number of rows, which visits the 64-bit words of every tile that is not all 0. `bits`
 * is then the word's values, cleared past the last row, and `row` its first row. It returns `found`.
 */
function overWords(name: string, parameters: string, visit: string): string {
  return `(func (export "${name}") (param $strip i32) (param $rows i32) ${parameters} (result i32)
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
  '',
  `(local.set $found (i32.add ${get('found')} (i32.wrap_i64 (i64.popcnt ${get('bits')}))))`,
);

const listOnes = overWords(
  'listOnes',
  '(param $first i32) (param $list i32)',
  `(if (i64.ne ${get('bits')} (i64.const 0)) (then
          (loop $ones
            (i32.store (i32.add ${get('list')} (i32.shl ${get('found')} (i32.const 2)))
              (i32.add (i32.add ${get('first')} ${get('row')}) (i32.wrap_i64 (i64.ctz ${get('bits')}))))
            (local.set $found ${add('found', 1)})
            (br_if $ones (i64.ne (i64.const 0)
              (local.tee $bits (i64.and ${get('bits')} (i64.sub ${get('bits')} (i64.const 1)))))))))`,
);

/** The module. `Exports` in kernel.ts says what its functions do. */
export function kernelSource(shared: boolean): string {
  return `(module
  (import "kernel" "memory" (memory 1 ${MAX_PAGES} ${shared ? 'shared' : ''}))
  ${ROWS_SOURCE}
  ${TURN_SOURCE}
  ${countOnes}
  ${listOnes}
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

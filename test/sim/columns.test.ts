import { describe, expect, it } from 'vitest';
import { RowList, wordsFor } from '../../sim/arrays.js';
import { type Columns, ONE, PlainColumns } from '../../sim/columns.js';
import { type Random, seededRandom } from '../../sim/index.js';
import { BATCH_ROWS, BLOCK_ROWS, QUEUE_GATES, TILE_ROWS } from '../../sim/simd/layout.js';
import { TiledColumns } from '../../sim/simd/tiled-columns.js';
import { below, distinct, range } from './circuits.js';

const COUNT = 37;
const DATA = range(COUNT - 1, 1);

/** Runs of zeros, ones and noise, from shorter than a word to longer than a block. */
function patchwork(random: Random, rows: number): Int32Array {
  const words = new Int32Array(wordsFor(rows));
  for (let at = 0; at < words.length;) {
    const kind = below(random, 5);
    const end = Math.min(words.length, at + Math.ceil(2 ** (11 * random())));
    for (; at < end; at++) words[at] = kind === 4 ? below(random, 2 ** 32) : -(kind & 1);
  }
  return words;
}

function listOf(rows: number[]): RowList {
  const list = new RowList();
  for (const row of rows) list.add(row);
  return list;
}

function fill(tables: Columns[], random: Random, rows: number) {
  for (const table of tables) table.resize(rows);
  for (const column of DATA) {
    const words = patchwork(random, rows);
    for (const table of tables) table.writeColumn(column, words);
  }
}

function randomGates(tables: Columns[], random: Random, count: number) {
  for (let i = 0; i < count; i++) {
    const [a, b, target] = distinct(random, DATA, 3);
    const kind = below(random, 20);
    const controls = kind === 0 && count < 100 ? [target, ONE] : kind < 4 ? [ONE, ONE] : kind < 9 ? [a, ONE] : [a, b];
    for (const table of tables) table.toffoli(controls[0], controls[1], target);
  }
}

function contents(table: Columns, rows: number) {
  return DATA.map((column) => {
    const words = new Int32Array(wordsFor(rows));
    table.readColumn(column, words);
    words[words.length - 1] &= -1 >>> -rows;
    const found = new RowList();
    table.findOnes(column, found);
    expect([table.exceeds(column, found.length - 1), table.exceeds(column, found.length)]).toEqual([true, false]);
    const base64 = (array: Int32Array, length: number) => Buffer.from(array.buffer, 0, 4 * length).toString('base64');
    return [base64(words, words.length), base64(found.items, found.length), table.constant(column)];
  });
}

describe('the SIMD kernel', () => {
  const sizes = [1, 31, 32, 33, TILE_ROWS - 1, TILE_ROWS, TILE_ROWS + 1, 17_000, BLOCK_ROWS, 2 * BLOCK_ROWS + 77];

  it.each([3, 48, TILE_ROWS, 3 * TILE_ROWS, 8 * TILE_ROWS, BLOCK_ROWS / 2, BLOCK_ROWS])('repeats %i rows', (half) => {
    const tables = [new PlainColumns(COUNT), new TiledColumns(COUNT, 1)];
    fill(tables, seededRandom('repeat', half), 2 * half);
    for (const table of tables) {
      table.toffoli(1, ONE, 1);
      table.repeat(half, COUNT, 1);
      const keys = new Int32Array(4);
      table.readRows(listOf([half - 1, 2 * half - 1]), COUNT, keys);
      expect([keys[2] - keys[0], keys[3]]).toEqual([2, keys[1]]);
    }
    expect(contents(tables[1], 2 * half)).toEqual(contents(tables[0], 2 * half));
  });

  it.each(sizes)('equals the plain path on %i rows', (rows) => {
    const random = seededRandom('columns', rows);
    const tables = [new PlainColumns(COUNT), new TiledColumns(COUNT, 1)];
    for (const gates of [5, 40, 90, QUEUE_GATES + 5]) {
      fill(tables, random, rows);
      randomGates(tables, random, gates);
      // Rows at the head of a tile are the reference for the rest of it.
      const run = range(Math.min(rows, BATCH_ROWS + 70), below(random, Math.max(1, rows - BATCH_ROWS - 70)));
      const heads = [0, rows - 1, below(random, rows), TILE_ROWS * below(random, rows / TILE_ROWS)];
      for (const chosen of [...heads.map((row) => [row]), run.filter(() => random() < 0.99), heads]) {
        const [plain, tiled] = tables.map(() => new Int32Array(2 * chosen.length));
        tables[0].readRows(listOf(chosen), COUNT, plain);
        tables[1].readRows(listOf(chosen), COUNT, tiled);
        expect(tiled.join()).toBe(plain.join());
        const bits = plain.map((_, i) => (i % 2 ? below(random, 2 ** (COUNT - 32)) : below(random, 2 ** 32) | 1));
        for (const table of tables) table.writeRows(listOf(chosen), COUNT, bits);
      }
      randomGates(tables, random, 5);
      expect(contents(tables[1], rows)).toEqual(contents(tables[0], rows));
    }
    tables[1].release();
  });

  it('sees nothing of an earlier table in its memory, as it grows', () => {
    const random = seededRandom('reuse');
    const earlier = new TiledColumns(COUNT + 3, 1);
    fill([earlier], random, 2 * BLOCK_ROWS);
    earlier.release();
    const tables = [new PlainColumns(COUNT), new TiledColumns(COUNT, 1)];
    for (const rows of [5, TILE_ROWS, TILE_ROWS + 1, BLOCK_ROWS + 9]) {
      for (const table of tables) table.resize(rows);
      expect(contents(tables[1], rows)).toEqual(contents(tables[0], rows));
    }
  });

  it('gives the same columns when other threads do part of the work', { tags: 'slow' }, () => {
    const rows = 11 * BLOCK_ROWS + 5;
    const random = seededRandom('threads');
    const [alone, shared] = [new TiledColumns(COUNT, 1), new TiledColumns(COUNT, 3)];
    fill([alone, shared], random, rows);
    for (let round = 0; shared.crew!.helped < 100; round++) {
      expect(round, 'rounds without help').toBeLessThan(5000);
      randomGates([alone, shared], random, QUEUE_GATES);
    }
    // The workers must also see memory that is added after they have started.
    fill([alone, shared], random, 2 * rows);
    for (let round = 0, before = shared.crew!.helped; shared.crew!.helped < before + 20; round++) {
      expect(round, 'rounds without help').toBeLessThan(100_000);
      randomGates([alone, shared], random, 100);
      expect(shared.constant(1)).toBe(alone.constant(1));
    }
    expect(contents(shared, 2 * rows)).toEqual(contents(alone, 2 * rows));
    shared.release();
  });
});

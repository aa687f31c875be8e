import { copy, countUp, type RowList, withRoom, wordsFor } from '../arrays.js';
import { type Columns, ONE, repeatByWords } from '../columns.js';
import { Crew } from './crew.js';
import { Kernel } from './kernel.js';
import * as layout from './layout.js';
import { SimdVectors } from './simd-vectors.js';

// The layout, in 32-bit words. Local constants, since the optimiser does not fold imported ones.
const { TILE_SHIFT, TILE_ROWS, BLOCK_ROWS, STRIP_BYTES, BATCH_ROWS } = layout;
const [FIRST, MIXED, TILES, TILE_WORDS, STRIP_WORDS, QUEUE_WORDS, BATCH_LIST, BATCH_KEYS] = [
  layout.FIRST,
  layout.MIXED,
  layout.TILES,
  layout.TILE_BYTES,
  layout.STRIP_BYTES,
  layout.QUEUE_BYTES,
  layout.BATCH_LIST,
  layout.BATCH_KEYS,
].map((bytes) => bytes >> 2);
const BLOCK_SHIFT = 31 - Math.clz32(BLOCK_ROWS);
const GATE_WORDS = layout.GATE_BYTES >> 2;

/** Columns in the kernel's memory. Gates wait in a queue until somebody looks, and then run a block at a time. */
export class TiledColumns implements Columns {
  private readonly kernel: Kernel;
  readonly crew: Crew | undefined;
  private readonly blockWords: number;
  private words: Int32Array;
  /** The end of the queue, in words. */
  private queued = 0;
  private rows = 0;
  private blocks = 0;
  /** Whether only the first tile has been cleared. Most small programs need no other. */
  private oneTile = true;

  constructor(count: number, threads: number) {
    this.kernel = Kernel.acquire(threads > 1);
    this.words = this.kernel.words;
    this.blockWords = count * STRIP_WORDS;
    if (threads > 1) this.crew = new Crew(this.kernel, threads, 4 * this.blockWords);
  }

  resize(rows: number): void {
    this.flush();
    // A table that is emptied is soon filled again, so it keeps its first block.
    const blocks = (rows + BLOCK_ROWS - 1) >>> BLOCK_SHIFT || 1;
    if (blocks > this.blocks) {
      this.kernel.reserve(4 * this.strip(blocks, 0));
      this.words = this.kernel.words;
      if (this.blocks === 0) this.clearFirstBlock(0, TILES + TILE_WORDS);
      this.words.fill(0, this.strip(this.blocks || 1, 0), this.strip(blocks, 0));
      for (let block = this.blocks; block < blocks; block++) {
        this.words.fill(-1, this.strip(block, ONE) + FIRST, this.strip(block, ONE) + FIRST + 2);
      }
    }
    if (this.oneTile && rows > TILE_ROWS) {
      this.clearFirstBlock(TILES + TILE_WORDS, STRIP_WORDS);
      this.oneTile = false;
    }
    this.rows = rows;
    this.blocks = blocks;
  }

  toffoli(a: number, b: number, target: number): void {
    const { words, queued } = this;
    words[queued] = a * STRIP_BYTES;
    words[queued + 1] = b * STRIP_BYTES;
    words[queued + 2] = target * STRIP_BYTES;
    if ((this.queued = queued + GATE_WORDS) === QUEUE_WORDS) this.flush();
  }

  constant(column: number): 0 | 1 | undefined {
    this.flush();
    const value = (this.words[this.strip(0, column) + FIRST] & 1) as 0 | 1;
    // From the end, since the rows that a Hadamard has added are there.
    for (let block = this.blocks - 1; block >= 0; block--) {
      const rows = this.rowsIn(block);
      if (this.kernel.exports.countOnes(4 * this.strip(block, column), rows) !== value * rows) return undefined;
    }
    return value;
  }

  findOnes(column: number, into: RowList): void {
    this.flush();
    const list = this.spare(4 * BLOCK_ROWS);
    into.length = 0;
    for (let block = 0; block < this.blocks; block++) {
      const count = this.kernel.exports.listOnes(
        4 * this.strip(block, column),
        this.rowsIn(block),
        block << BLOCK_SHIFT,
        list,
      );
      into.items = withRoom(into.items, into.length + count);
      copy(this.words, list >>> 2, into.items, into.length, count);
      into.length += count;
    }
  }

  exceeds(column: number, most: number): boolean {
    this.flush();
    for (let block = 0; block < this.blocks && most >= 0; block++) {
      most -= this.kernel.exports.countOnes(4 * this.strip(block, column), this.rowsIn(block));
    }
    return most < 0;
  }

  readRows({ items, length }: RowList, count: number, into: Int32Array): void {
    this.flush();
    const width = wordsFor(count);
    for (let done = 0, batch; done < length; done += batch) {
      batch = batchSize(length - done, width);
      copy(items, done, this.words, BATCH_LIST, batch);
      this.kernel.exports.readRows(4 * this.blockWords, batch, count);
      copy(this.words, BATCH_KEYS, into, done * width, batch * width);
    }
  }

  writeRows({ items, length }: RowList, count: number, from: Int32Array): void {
    this.flush();
    const width = wordsFor(count);
    for (let done = 0, batch; done < length; done += batch) {
      batch = batchSize(length - done, width);
      copy(items, done, this.words, BATCH_LIST, batch);
      copy(from, done * width, this.words, BATCH_KEYS, batch * width);
      this.kernel.exports.writeRows(4 * this.blockWords, batch, count);
    }
  }

  readColumn(column: number, into: Int32Array): void {
    this.flush();
    const { words } = this;
    const total = wordsFor(this.rows);
    for (let done = 0; done < total; done += TILE_WORDS) {
      const strip = this.stripAt(32 * done, column);
      const fill = this.fillOf(strip, tileAt(32 * done));
      const at = wordAt(strip, 32 * done);
      for (let i = 0, end = Math.min(TILE_WORDS, total - done); i < end; i++) into[done + i] = words[at + i] ^ fill;
    }
  }

  writeColumn(column: number, from: Int32Array): void {
    this.flush();
    const { words } = this;
    const total = wordsFor(this.rows);
    for (let done = 0; done < total; done += TILE_WORDS) {
      const strip = this.stripAt(32 * done, column);
      const tile = tileAt(32 * done);
      const fill = (from[done] << 31) >> 31;
      const at = wordAt(strip, 32 * done);
      let any = 0;
      for (let i = 0; i < TILE_WORDS; i++) any |= words[at + i] = done + i < total ? from[done + i] ^ fill : 0;
      this.setMask(strip + FIRST, tile, fill !== 0);
      this.setMask(strip + MIXED, tile, any !== 0);
    }
  }

  repeat(half: number, count: number, marker: number): void {
    if (half < TILE_ROWS && batchSize(half, wordsFor(count)) === half) return this.repeatByRows(half, count, marker);
    // A power of two of whole tiles is copied as it is stored, a word of each mask at a time.
    if (half < TILE_ROWS || (half & (half - 1)) !== 0) return repeatByWords(this, half, count, marker);
    this.flush();
    const { words } = this;
    const tiles = Math.min(32, half >>> TILE_SHIFT);
    const all = -1 >>> (32 - tiles);
    for (let row = 0; row < half; row += 32 * TILE_ROWS) {
      const [fromTile, toTile] = [tileAt(row), tileAt(half + row)];
      for (let column = ONE + 1; column < count; column++) {
        const from = this.stripAt(row, column);
        const to = this.stripAt(half + row, column);
        for (const mask of [FIRST, MIXED]) {
          const bits = column === marker && mask === FIRST ? all : words[from + mask + (fromTile >>> 5)] & all;
          const at = to + mask + (toTile >>> 5);
          words[at] = (words[at] & ~(all << toTile)) | (bits << toTile);
        }
        words.copyWithin(wordAt(to, half + row), wordAt(from, row), wordAt(from, row) + tiles * TILE_WORDS);
      }
    }
  }

  makeVectors(): SimdVectors {
    return new SimdVectors(this.kernel, (bytes) => this.spare(bytes));
  }

  release(): void {
    this.words = new Int32Array(0);
    this.crew?.dismiss();
    this.kernel.release();
  }

  /** Clears the same words of each strip. */
  private clearFirstBlock(start: number, end: number): void {
    for (let at = this.strip(0, 0); at < this.strip(1, 0); at += STRIP_WORDS) this.words.fill(0, at + start, at + end);
  }

  /** The address of so many bytes past the table, which hold anything. */
  private spare(bytes: number): number {
    const end = 4 * this.strip(this.blocks, 0);
    this.kernel.reserve(end + bytes);
    this.words = this.kernel.words;
    return end;
  }

  private repeatByRows(half: number, count: number, marker: number): void {
    this.flush();
    const { words } = this;
    const width = wordsFor(count);
    countUp(words, BATCH_LIST, 0, half);
    this.kernel.exports.readRows(4 * this.blockWords, half, count);
    countUp(words, BATCH_LIST, half, 2 * half);
    for (let row = 0; row < half; row++) words[BATCH_KEYS + row * width + (marker >>> 5)] |= 1 << marker;
    this.kernel.exports.writeRows(4 * this.blockWords, half, count);
  }

  private flush(): void {
    if (this.queued === 0) return;
    const end = 4 * this.queued;
    this.queued = 0;
    if (this.crew?.share(this.blocks, end)) return;
    for (let block = 0; block < this.blocks; block++) this.kernel.exports.run(4 * this.strip(block, 0), end);
  }

  private rowsIn(block: number): number {
    return Math.min(BLOCK_ROWS, this.rows - (block << BLOCK_SHIFT));
  }

  private strip(block: number, column: number): number {
    return QUEUE_WORDS + block * this.blockWords + column * STRIP_WORDS;
  }

  private stripAt(row: number, column: number): number {
    return this.strip(row >>> BLOCK_SHIFT, column);
  }

  /** A word full of the tile's first value. */
  private fillOf(strip: number, tile: number): number {
    return (this.words[strip + FIRST + (tile >>> 5)] << ~tile) >> 31;
  }

  private setMask(mask: number, tile: number, value: boolean): void {
    const at = mask + (tile >>> 5);
    this.words[at] = value ? this.words[at] | (1 << tile) : this.words[at] & ~(1 << tile);
  }
}

function batchSize(left: number, width: number): number {
  return Math.min(left, BATCH_ROWS, Math.floor((QUEUE_WORDS - BATCH_KEYS) / width));
}

function tileAt(row: number): number {
  return (row & (BLOCK_ROWS - 1)) >>> TILE_SHIFT;
}

function wordAt(strip: number, row: number): number {
  return strip + TILES + ((row & (BLOCK_ROWS - 1)) >>> 5);
}

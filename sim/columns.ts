import { onesIn, type RowList, withRoom, wordsFor } from './arrays.js';
import { PlainVectors, type Vectors } from './multiplexer/vectors.js';

/** The column that is 1 in every row. As a control it stands for "no control". */
export const ONE = 0;

/**
 * A table of bits, stored by column so that a reversible gate is a word-wide pass over the rows.
 * It starts with no rows. A new row holds arbitrary bits, except in ONE and in columns that were left all 0.
 */
export interface Columns {
  resize(rows: number): void;
  /** target ^= a & b in every row. With `a` the target and `b` ONE, this clears the target. */
  toffoli(a: number, b: number, target: number): void;
  /** The column's value if it is the same in every row. */
  constant(column: number): 0 | 1 | undefined;
  /** Lists, in order, the rows in which the column is 1. */
  findOnes(column: number, into: RowList): void;
  /** Whether the column is 1 in more than so many rows. */
  exceeds(column: number, most: number): boolean;
  /** Packs the first `count` columns of each row into whole words, one row after another. Neighbours are quickest. */
  readRows(rows: RowList, count: number, into: Int32Array): void;
  writeRows(rows: RowList, count: number, from: Int32Array): void;
  /** Packs the column into words, 32 rows to each. */
  readColumn(column: number, into: Int32Array): void;
  writeColumn(column: number, from: Int32Array): void;
  /** Copies the first `half` rows of the first `count` columns into the other half. `marker` was 0, and is 1 in the copies. */
  repeat(half: number, count: number, marker: number): void;
  /** Work space that is turned by the same kernel. */
  makeVectors(): Vectors;
  /** Gives up the storage; the table may not be used again. */
  release(): void;
}

/** One Int32Array a column and one loop a gate: the fallback, and the oracle of the SIMD kernel. */
export class PlainColumns implements Columns {
  private columns: Int32Array[];
  private rows = 0;
  private words = 0;

  constructor(count: number) {
    this.columns = Array.from({ length: count }, () => new Int32Array(0));
  }

  resize(rows: number): void {
    this.rows = rows;
    this.words = wordsFor(rows);
    if (this.words <= this.columns[ONE].length) return;
    this.columns = this.columns.map((column) => withRoom(column, this.words));
    this.columns[ONE].fill(-1);
  }

  toffoli(a: number, b: number, target: number): void {
    const { words } = this;
    const first = this.columns[a];
    const second = this.columns[b];
    const out = this.columns[target];
    if (b !== ONE) for (let i = 0; i < words; i++) out[i] ^= first[i] & second[i];
    else if (a !== ONE) for (let i = 0; i < words; i++) out[i] ^= first[i];
    else for (let i = 0; i < words; i++) out[i] = ~out[i];
  }

  constant(column: number): 0 | 1 | undefined {
    const words = this.columns[column];
    const fill = -(words[0] & 1);
    const whole = this.rows >>> 5;
    for (let i = 0; i < whole; i++) if (words[i] !== fill) return undefined;
    if (whole < this.words && (words[whole] ^ fill) << -this.rows !== 0) return undefined;
    return fill === 0 ? 0 : 1;
  }

  findOnes(column: number, into: RowList): void {
    const words = this.columns[column];
    into.length = 0;
    for (let i = 0; i < this.words; i++) if (words[i] !== 0) into.addWord(words[i], 32 * i, this.rows);
  }

  exceeds(column: number, most: number): boolean {
    const words = this.columns[column];
    for (let i = 0; i < this.words && most >= 0; i++) most -= onesIn(words[i], this.rows - 32 * i);
    return most < 0;
  }

  readRows({ items, length }: RowList, count: number, into: Int32Array): void {
    const width = wordsFor(count);
    into.fill(0, 0, length * width);
    for (let c = 0; c < count; c++) {
      const words = this.columns[c];
      for (let i = 0; i < length; i++) into[i * width + (c >>> 5)] |= ((words[items[i] >>> 5] >>> items[i]) & 1) << c;
    }
  }

  writeRows({ items, length }: RowList, count: number, from: Int32Array): void {
    const width = wordsFor(count);
    for (let c = 0; c < count; c++) {
      const words = this.columns[c];
      for (let i = 0; i < length; i++) {
        const row = items[i];
        words[row >>> 5] ^= (((words[row >>> 5] >>> row) ^ (from[i * width + (c >>> 5)] >>> c)) & 1) << row;
      }
    }
  }

  readColumn(column: number, into: Int32Array): void {
    into.set(this.columns[column].subarray(0, this.words));
  }

  writeColumn(column: number, from: Int32Array): void {
    this.columns[column].set(from.subarray(0, this.words));
  }

  repeat(half: number, count: number, marker: number): void {
    repeatByWords(this, half, count, marker);
  }

  makeVectors(): Vectors {
    return new PlainVectors();
  }

  release(): void {
    this.columns = [];
  }
}

/** `Columns.repeat` for any number of rows. */
export function repeatByWords(columns: Columns, half: number, count: number, marker: number): void {
  const words = new Int32Array(wordsFor(2 * half) + 1);
  for (let c = ONE + 1; c < count; c++) {
    if (c === marker) {
      words.fill(0, 0, half >>> 5).fill(-1, half >>> 5);
      words[half >>> 5] <<= half;
    } else if (columns.constant(c) === undefined) {
      columns.readColumn(c, words);
      repeatBits(words, half);
    } else continue;
    columns.writeColumn(c, words);
  }
}

/** Follows the first `count` bits with a copy of themselves. */
function repeatBits(words: Int32Array, count: number): void {
  const whole = count >>> 5;
  const shift = count & 31;
  if (shift === 0) {
    words.copyWithin(whole, 0, whole);
    return;
  }
  const tail = (words[whole] &= ~(-1 << shift));
  let carry = tail;
  for (let i = 0; i <= whole; i++) {
    const word = i === whole ? tail : words[i];
    words[whole + i] = carry | (word << shift);
    carry = word >>> (32 - shift);
  }
  words[2 * whole + 1] = carry;
}

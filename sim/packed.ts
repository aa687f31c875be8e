import { probabilityAt, turnAt } from './amplitudes.js';
import { copy, endOfRun, withRoom } from './arrays.js';
import { EIGHTHS } from './matrix.js';

/** The engine keeps arrays of so many rows in its own heap. Larger ones are dear to allocate, so they share a buffer. */
const SMALL = 4;
const FIRST_ROOM = 32;
const NO_WORDS: Int32Array = new Int32Array(0);
const NO_DOUBLES: Float64Array = new Float64Array(0);

/** Some rows outside the table, one after another. The phase bits of a key are 0, since its amplitude includes them. */
export class PackedRows {
  length = 0;
  /** The bits of each row, in `width` words. */
  keys = NO_WORDS;
  /** Real and imaginary parts, interleaved. */
  amplitudes = NO_DOUBLES;
  branch = NO_WORDS;

  constructor(
    readonly width: number,
    room = 0,
  ) {
    if (room > 0) this.grow(room);
  }

  reserve(rows: number): void {
    if (rows > this.branch.length) this.grow(Math.max(rows, 2 * this.branch.length, FIRST_ROOM));
  }

  bit(row: number, column: number): number {
    return (this.keys[row * this.width + (column >>> 5)] >>> column) & 1;
  }

  /** Clears some columns, and gives each row's bits in them as a number, in the array if it has room. */
  takeBits(columns: readonly number[], into: Int32Array): Int32Array {
    const { keys, width, length } = this;
    const numbers = withRoom(into, length).fill(0, 0, length);
    for (let i = 0, run; i < columns.length; i += run) {
      const column = columns[i];
      run = runAt(columns, i);
      const mask = ~(-1 << run) << column;
      for (let row = 0, at = column >>> 5; row < length; row++, at += width) {
        const key = keys[at];
        numbers[row] |= ((key & mask) >>> column) << i;
        keys[at] = key & ~mask;
      }
    }
    return numbers;
  }

  /** Moves the three bits of phase from this column on, which may lie across two words, into the amplitudes. */
  takePhases(column: number): void {
    const { keys, amplitudes, width, length } = this;
    const low = column >>> 5;
    const high = (column + 2) >>> 5;
    const lowMask = 7 << column;
    const highMask = high > low ? 7 >>> -column : 0;
    for (let row = 0, at = 0; row < length; row++, at += width) {
      const phase = ((keys[at + low] & lowMask) >>> column) | ((keys[at + high] & highMask) << -column);
      if (phase === 0) continue;
      keys[at + low] &= ~lowMask;
      keys[at + high] &= ~highMask;
      turnAt(amplitudes, row, EIGHTHS[2 * phase], EIGHTHS[2 * phase + 1]);
    }
  }

  /** Sets the bits of a key that are 1 in some row. */
  markOnes(key: Int32Array): void {
    const { keys, width, length } = this;
    for (let i = 0; i < width; i++) {
      let any = key[i];
      for (let at = i; at < length * width; at += width) any |= keys[at];
      key[i] = any;
    }
  }

  flipAll(column: number): void {
    const { keys, width, length } = this;
    for (let at = column >>> 5; at < length * width; at += width) keys[at] ^= 1 << column;
  }

  flip(row: number, column: number, bit: number): void {
    this.keys[row * this.width + (column >>> 5)] ^= bit << column;
  }

  /** Adds copies of another's rows from `start` to before `end`. */
  addAll(source: PackedRows, start: number, end: number): void {
    const { width, length } = this;
    this.reserve(length + end - start);
    copy(source.keys, start * width, this.keys, length * width, (end - start) * width);
    copy(source.amplitudes, 2 * start, this.amplitudes, 2 * length, 2 * (end - start));
    copy(source.branch, start, this.branch, length, end - start);
    this.length += end - start;
  }

  probability(): number {
    const { amplitudes } = this;
    let sum = 0;
    for (let row = 0; row < this.length; row++) sum += probabilityAt(amplitudes, row);
    return sum;
  }

  private grow(room: number): void {
    const { keys, amplitudes, branch, width } = this;
    const buffer = room > SMALL ? new ArrayBuffer(room * (20 + 4 * width)) : undefined;
    this.amplitudes = buffer ? new Float64Array(buffer, 0, 2 * room) : new Float64Array(2 * room);
    this.branch = buffer ? new Int32Array(buffer, 16 * room, room) : new Int32Array(room);
    this.keys = buffer ? new Int32Array(buffer, 20 * room) : new Int32Array(room * width);
    if (branch.length === 0) return;
    this.amplitudes.set(amplitudes);
    this.branch.set(branch);
    this.keys.set(keys);
  }
}

/** How many of the columns from this index on follow each other in one word, so that one mask takes them all. */
export function runAt(columns: readonly number[], index: number): number {
  let run = 1;
  while (
    index + run < columns.length &&
    columns[index + run] === columns[index] + run &&
    (columns[index + run] & 31) !== 0
  )
    run++;
  return run;
}

/** The rows of each branch: copies, unless there is only one. */
export function byBranch(packed: PackedRows): Map<number, PackedRows> {
  const { branch, width, length } = packed;
  const parts = new Map<number, PackedRows>();
  for (let row = 0, end = 0; row < length; row = end) {
    end = endOfRun(branch, row, length);
    if (end - row === length) return parts.set(branch[row], packed);
    const part = parts.get(branch[row]) ?? new PackedRows(width, end - row);
    parts.set(branch[row], part);
    part.addAll(packed, row, end);
  }
  return parts;
}

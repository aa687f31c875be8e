import { copy, withRoom } from './arrays.js';

/** Some rows outside the table, one after another. The phase bits of a key are 0, since its amplitude includes them. */
export class PackedRows {
  length = 0;
  /** The bits of each row, in `width` words. */
  keys: Int32Array;
  /** Real and imaginary parts, interleaved. */
  amplitudes: Float64Array;
  branch: Int32Array;

  constructor(
    readonly width: number,
    room = 8,
  ) {
    this.keys = new Int32Array(room * width);
    this.amplitudes = new Float64Array(2 * room);
    this.branch = new Int32Array(room);
  }

  reserve(rows: number): void {
    if (rows <= this.branch.length) return;
    this.branch = withRoom(this.branch, rows);
    this.keys = withRoom(this.keys, this.branch.length * this.width);
    this.amplitudes = withRoom(this.amplitudes, 2 * this.branch.length);
  }

  bit(row: number, column: number): number {
    return (this.keys[row * this.width + (column >>> 5)] >>> column) & 1;
  }

  /** Clears some columns, and gives each row's bits in them as a number, in the array if it has room. */
  takeBits(columns: readonly number[], into: Int32Array): Int32Array {
    const { keys, width, length } = this;
    const numbers = withRoom(into, length).fill(0, 0, length);
    for (let i = 0; i < columns.length; i++) {
      const column = columns[i];
      for (let row = 0, at = column >>> 5; row < length; row++, at += width) {
        numbers[row] |= ((keys[at] >>> column) & 1) << i;
        keys[at] &= ~(1 << column);
      }
    }
    return numbers;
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
    for (let i = 0; i < 2 * this.length; i++) sum += amplitudes[i] * amplitudes[i];
    return sum;
  }
}

/** Copies of the rows of each branch. */
export function byBranch(packed: PackedRows): Map<number, PackedRows> {
  const { branch, width, length } = packed;
  const parts = new Map<number, PackedRows>();
  for (let row = 0, end = 0; row < length; row = end) {
    while (end < length && branch[end] === branch[row]) end++;
    const part = parts.get(branch[row]) ?? new PackedRows(width, end - row);
    parts.set(branch[row], part);
    part.addAll(packed, row, end);
  }
  return parts;
}

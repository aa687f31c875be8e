/** The array itself if it has room for `length` items, or else a copy that has, and then some. */
export function withRoom<T extends Int32Array | Float64Array>(array: T, length: number): T {
  return length <= array.length ? array : grown(array, length);
}

function grown<T extends Int32Array | Float64Array>(array: T, length: number): T {
  const larger = new (array.constructor as new (length: number) => T)(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}

/** A loop, where that is quicker than making a view. */
export function copy<T extends Int32Array | Float64Array>(
  from: T,
  start: number,
  to: T,
  at: number,
  length: number,
): void {
  if (length > 64) to.set(from.subarray(start, start + length), at);
  else for (let i = 0; i < length; i++) to[at + i] = from[start + i];
}

/** The number of 32-bit words that hold this many bits. */
export function wordsFor(bits: number): number {
  return (bits + 31) >>> 5;
}

/** Where the run of equal items that begins at `start` ends, at `length` if no sooner. */
export function endOfRun(items: Int32Array, start: number, length: number): number {
  const x = items[start];
  let at = start + 1;
  while (at + 3 < length && ((items[at] ^ x) | (items[at + 1] ^ x) | (items[at + 2] ^ x) | (items[at + 3] ^ x)) === 0)
    at += 4;
  while (at < length && items[at] === x) at++;
  return at;
}

/** The number of ones among the lowest `bits` of a word. */
export function onesIn(word: number, bits: number): number {
  if (bits < 32) word &= ~(-1 << bits);
  word -= (word >>> 1) & 0x55555555;
  word = (word & 0x33333333) + ((word >>> 2) & 0x33333333);
  return Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

export function countUp(items: Int32Array, at: number, start: number, end: number): void {
  for (let value = start; value < end; value++) items[at++] = value;
}

/** A reusable list of row numbers. */
export class RowList {
  items: Int32Array = new Int32Array(16);
  length = 0;

  add(row: number): void {
    if (this.length === this.items.length) this.items = withRoom(this.items, this.length + 1);
    this.items[this.length++] = row;
  }

  /** In a list that ascends, the index from which no row is left out. */
  solidFrom(): number {
    const { items, length } = this;
    let low = 0;
    for (let high = length - 1; low < high;) {
      const middle = (low + high) >> 1;
      if (items[length - 1] - items[middle] === length - 1 - middle) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  /** Adds the rows from `start` to before `end`. */
  addRange(start: number, end: number): void {
    if (end <= start) return;
    this.items = withRoom(this.items, this.length + end - start);
    countUp(this.items, this.length, start, end);
    this.length += end - start;
  }

  /** Adds the rows whose bits are set in a word of 32 that starts at row `first`, as far as they are below `end`. */
  addWord(word: number, first: number, end: number): void {
    if (word === 0 || first >= end) return;
    if (end - first < 32) word &= ~(-1 << (end - first));
    if (this.length + 32 > this.items.length) this.items = withRoom(this.items, this.length + 32);
    for (; word !== 0; word ^= word & -word) this.items[this.length++] = first + lowestBit(word);
  }
}

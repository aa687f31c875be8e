import { withRoom } from './arrays.js';
import type { PackedRows } from './packed.js';

/** Groups packed rows that have the same key and branch. The groups are numbered in the order of their first rows. */
export class KeyTable {
  count = 0;
  /** By row. */
  group = new Int32Array(16);
  /** By group. */
  firstRow = new Int32Array(16);
  lastRow = new Int32Array(16);
  /** A group's number plus one, by open addressing. */
  private slots = new Int32Array(16);

  fill({ keys, branch, width, length }: PackedRows): void {
    const shift = Math.clz32(length | 1) - 1;
    const mask = -1 >>> shift;
    if (mask >= this.slots.length) this.slots = new Int32Array(mask + 1);
    else this.slots.fill(0, 0, mask + 1);
    const { slots } = this;
    const group = (this.group = withRoom(this.group, length));
    const firstRow = (this.firstRow = withRoom(this.firstRow, length));
    const lastRow = (this.lastRow = withRoom(this.lastRow, length));
    let count = 0;
    for (let row = 0, at = 0; row < length; row++, at += width) {
      const key = keys[at];
      let hash = Math.imul(branch[row], 0x21f0aaad) ^ key;
      for (let i = 1; i < width; i++) hash = Math.imul(hash ^ (hash >>> 15), 0x735a2d97) ^ keys[at + i];
      hash = Math.imul(hash, 0x735a2d97);
      let slot = Math.imul(hash ^ (hash >>> 15), 0x9e3779b1) >>> shift;
      let found = slots[slot] - 1;
      for (; found >= 0; found = slots[(slot = (slot + 1) & mask)] - 1) {
        const other = firstRow[found];
        if (keys[other * width] !== key || branch[other] !== branch[row]) continue;
        let i = 1;
        while (i < width && keys[other * width + i] === keys[at + i]) i++;
        if (i === width) break;
      }
      if (found < 0) {
        firstRow[(found = count)] = row;
        slots[slot] = ++count;
      }
      group[row] = found;
      lastRow[found] = row;
    }
    this.count = count;
  }
}

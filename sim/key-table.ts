import { withRoom } from './arrays.js';
import type { PackedRows } from './packed.js';

/** Groups packed rows that have the same key and branch. The groups are numbered in the order of their first rows. */
export class KeyTable {
  count = 0;
  /** By row. */
  group = new Int32Array(16);
  /** By group. */
  firstRow = new Int32Array(16);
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
    let count = 0;
    for (let row = 0; row < length; row++) {
      let hash = Math.imul(branch[row], 0x21f0aaad);
      for (let i = 0; i < width; i++) {
        hash = Math.imul(hash ^ keys[row * width + i], 0x735a2d97);
        hash ^= hash >>> 15;
      }
      let slot = Math.imul(hash, 0x9e3779b1) >>> shift;
      for (; slots[slot] !== 0; slot = (slot + 1) & mask) {
        const other = firstRow[slots[slot] - 1];
        let i = 0;
        while (i < width && keys[other * width + i] === keys[row * width + i]) i++;
        if (i === width && branch[other] === branch[row]) break;
      }
      if (slots[slot] === 0) {
        firstRow[count] = row;
        slots[slot] = ++count;
      }
      group[row] = slots[slot] - 1;
    }
    this.count = count;
  }
}

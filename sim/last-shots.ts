import { probabilityAt } from './amplitudes.js';
import { withRoom } from './arrays.js';
import { checkCountSize, emptyCounts } from './distribution.js';
import type { PackedRows } from './packed.js';
import { binomialSource, type Random } from './random.js';

/** A measurement that has not been carried out, since no gate has come after it. */
export interface Reading {
  readonly wire: number;
  readonly bit: number;
}

const DIGIT_ZERO = 0x30;

/** Counts of shots by bit string, which are added branch by branch. */
export class ShotCounts {
  readonly counts = emptyCounts();
  private distinct = 0;
  private sums = new Float64Array(8);
  /** All zeros between calls. */
  private key = Buffer.alloc(0);

  add(bits: number, ones: readonly number[], shots: number): void {
    this.mark(bits, ones, 1);
    this.count(shots);
    this.mark(bits, ones, 0);
  }

  /** Shares a branch's shots among its rows, each of which settles all the last measurements at once. */
  addRead(
    bits: number,
    ones: readonly number[],
    shots: number,
    rows: PackedRows,
    readings: readonly Reading[],
    random: Random,
  ): void {
    this.mark(bits, ones, 1);
    const { key } = this;
    this.sums = withRoom(this.sums, 2 * rows.length);
    addUp(rows, this.sums);
    drawRows(this.sums, rows.length, shots, random, (row, count) => {
      for (let i = 0; i < readings.length; i++) key[readings[i].bit] = DIGIT_ZERO + rows.bit(row, readings[i].wire);
      this.count(count);
    });
    for (const { bit } of readings) key[bit] = DIGIT_ZERO;
    this.mark(bits, ones, 0);
  }

  private mark(bits: number, ones: readonly number[], value: number): void {
    if (this.key.length !== bits) this.key = Buffer.alloc(bits, '0');
    for (let i = 0; i < ones.length; i++) this.key[ones[i]] = DIGIT_ZERO + value;
  }

  private count(shots: number): void {
    const text = this.key.toString('latin1');
    const before = this.counts[text] ?? 0;
    if (before === 0) checkCountSize(++this.distinct, text.length);
    this.counts[text] = before + shots;
  }
}

/** So few shots in a range of rows are drawn one by one. More are divided between its halves. */
const FEW_SHOTS = 256;

/** Fills a tree of sums of probabilities, whose leaves are the rows, from the node with their number on. */
function addUp({ amplitudes, length }: PackedRows, sums: Float64Array): void {
  for (let row = 0; row < length; row++) sums[length + row] = probabilityAt(amplitudes, row);
  for (let node = length - 1; node > 0; node--) sums[node] = sums[2 * node] + sums[2 * node + 1];
}

/** Visits each row that gets some of the shots. */
function drawRows(
  sums: Float64Array,
  length: number,
  shots: number,
  random: Random,
  visit: (row: number, count: number) => void,
): void {
  const counts = new Map<number, number>();
  const descend = (node: number, count: number): void => {
    if (node >= length) {
      if (count > 0) visit(node - length, count);
    } else if (count > FEW_SHOTS) {
      const left = binomialSource(random)(count, sums[2 * node] / sums[node]);
      descend(2 * node, left);
      descend(2 * node + 1, count - left);
    } else {
      for (; count > 0; count--) {
        const row = leafAt(sums, length, node, random() * sums[node]);
        counts.set(row, (counts.get(row) ?? 0) + 1);
      }
    }
  };
  descend(1, shots);
  counts.forEach((count, row) => visit(row, count));
}

function leafAt(sums: Float64Array, leaves: number, node: number, place: number): number {
  while (node < leaves) {
    node *= 2;
    if (place >= sums[node]) place -= sums[node++];
  }
  return node - leaves;
}

import { Slots } from '../../../formula/slots.js';
import { counterOf, countsOf } from '../../smooth/samples.js';
import type { Counts } from '../../smooth/suffix.js';
import { unitsWithin } from '../../stream/stream-size.js';
import type { Design } from '../design.js';
import type { BareClause } from './cover.js';

/** A table that grew by doubling would for a moment take three times its size. */
const PAGE_BITS = 12;
const PAGE_ROWS = 1 << PAGE_BITS;

/** The simulator's table: for each variable that has come, its weight by length and sign, in the order of `counterOf`. */
export class Counters {
  readonly width: number;
  private readonly units: readonly number[];
  private readonly slots: Slots;
  private readonly pages: (Uint32Array | Float64Array)[] = [];
  private readonly Page: Uint32ArrayConstructor | Float64ArrayConstructor;
  private readonly row: Float64Array;

  /** @param earlier the table of an earlier pass, whose numbering of the variables this one shares */
  constructor({ scoring, streamSize }: Design, earlier?: Counters) {
    this.slots = earlier?.slots ?? new Slots();
    this.units = unitsWithin(scoring, streamSize);
    this.width = 2 * (this.units.length - 1);
    this.Page = streamSize.totalWeight < 2 ** 32 ? Uint32Array : Float64Array;
    this.row = new Float64Array(this.width);
  }

  get variables(): number {
    return this.slots.count;
  }

  /** Of so many such tables with one numbering. */
  bytes(tables: number): number {
    return this.slots.bytes + tables * this.pages.length * PAGE_ROWS * this.width * this.Page.BYTES_PER_ELEMENT;
  }

  add(literal: number, counter: number, weight: number): void {
    const slot = this.slotOf(literal);
    this.pages[slot >>> PAGE_BITS][(slot % PAGE_ROWS) * this.width + counter] += weight;
  }

  /** Counts every literal of a clause, if its length is scored. */
  clause({ literals, weight }: BareClause): void {
    if (!this.units[literals.length]) return;
    for (const literal of literals) this.add(literal, counterOf(literals.length, literal), weight);
  }

  /** Those of the literal's variable, in an array that the next call overwrites. */
  read(literal: number): Float64Array {
    const { row, width } = this;
    const slot = this.slotOf(literal);
    const page = this.pages[slot >>> PAGE_BITS];
    for (let i = 0, at = (slot % PAGE_ROWS) * width; i < width; i++) row[i] = page[at + i];
    return row;
  }

  counts(literal: number): Counts {
    return countsOf(this.units, this.read(literal));
  }

  /** The most weight that any one variable has. */
  heaviest(): number {
    let most = 0;
    for (const page of this.pages) {
      for (let at = 0; at < page.length;) {
        let weight = 0;
        for (let i = 0; i < this.width; i++) weight += page[at++];
        most = Math.max(most, weight);
      }
    }
    return most;
  }

  private slotOf(literal: number): number {
    const slot = this.slots.of(Math.abs(literal));
    while (slot >>> PAGE_BITS >= this.pages.length) this.pages.push(new this.Page(PAGE_ROWS * this.width));
    return slot;
  }
}

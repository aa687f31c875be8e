import type { Op } from '../gates.js';
import { type BitTest, type Declarations, type GateSink, NONE } from '../sink.js';
import { READER_LIMITS } from './limits.js';

// An operation's fields: a head, then three operands, or one and an angle. The head's low byte is an op or one of the kinds
// below, and the rest says how many lines it comes after the operation before.
const FIELDS = 4;
const MEASURE = -1;
const WHEN = -2;
const GUARD = -3;
const END_GUARD = -4;
/** No operation, but a line that is too far away for a head. It stands in place of an angle. */
const LINE = -5;
const FARTHEST = 2 ** 23 - 1;
/** Added to the op of a rotation. */
const ROTATE = 64;

const kindOf = (head: number): number => (head << 24) >> 24;
const mostQubits = (head: number): number => ((head & 0xff) < ROTATE ? 3 : 1);

/** Operations are kept in pages of this many, so that none is ever copied. */
const PAGE = 1024;
/** Fresh memory costs more than filling it, so up to 8 MiB of pages are left for the next program. */
const SPARE_PAGES = 512;

class Page {
  readonly fields = new Int32Array(PAGE * FIELDS);
  /** The same memory. An operation's angle is the second of its two. */
  readonly numbers = new Float64Array(this.fields.buffer);
}

const spare: Page[] = [];

/** Holds operations back, with their lines, until the registers are known. Once released, it passes them on. */
export class Backlog implements GateSink {
  /** The line of the operation that is being released, or 0. */
  line = 0;
  private page = spare.pop() ?? new Page();
  private readonly pages = [this.page];
  private guards: (readonly BitTest[])[] = [];
  /** Of operations, and of the entries in the last page. */
  private count = 0;
  private filled = 0;
  private firstLine = 0;
  private lastLine = 0;
  private released = false;
  /** It takes guards if the sink does. */
  readonly guard: GateSink['guard'];
  readonly endGuard: GateSink['endGuard'];

  /** @param full must call `release` */
  constructor(
    private readonly sink: GateSink,
    private readonly currentLine: () => number,
    private readonly full: () => void,
  ) {
    if (!sink.guard) return;
    this.guard = (tests) =>
      this.released ? sink.guard!(tests) : this.hold(GUARD, NONE, this.guards.push(tests) - 1, NONE);
    this.endGuard = () => (this.released ? sink.endGuard!() : this.hold(END_GUARD, NONE, NONE, NONE));
  }

  gate(op: Op, a: number, b: number, c: number): void {
    if (this.released) this.sink.gate(op, a, b, c);
    else this.hold(op, a, b, c);
  }

  rotate(op: Op, angle: number, qubit: number): void {
    if (this.released) this.sink.rotate(op, angle, qubit);
    else this.hold(ROTATE + op, qubit, NONE, NONE, angle);
  }

  measure(qubit: number, bit: number): void {
    if (this.released) this.sink.measure(qubit, bit);
    else this.hold(MEASURE, qubit, bit, NONE);
  }

  when(bit: number, value: 0 | 1): void {
    if (this.released) this.sink.when(bit, value);
    else this.hold(WHEN, NONE, bit, value);
  }

  begin(): void {}
  comment(): void {}
  end(): void {}

  /** Numbers the qubits that some operation names from 0, in their order, and tells how many there are. */
  dropIdleQubits(qubits: number): number {
    const places = new Int32Array(qubits);
    let used = 0;
    for (let page = 0; page < this.pages.length && used < qubits; page++) used += this.markQubits(page, places);
    // Often only the last are idle, and no number changes.
    if (!places.subarray(0, used).includes(0)) return used;
    for (let qubit = 0, place = 0; qubit < qubits; qubit++) if (places[qubit]) places[qubit] = place++;
    for (let page = 0; page < this.pages.length; page++) this.moveQubits(page, places);
    return used;
  }

  release(declarations: Declarations): void {
    const { pages } = this;
    this.released = true;
    this.line = this.firstLine;
    this.sink.begin(declarations);
    this.line = 0;
    for (let page = 0; page < pages.length; page++) this.send(pages[page], this.lengthOf(page));
    spare.push(...pages.splice(0).slice(0, SPARE_PAGES - spare.length));
    this.guards = [];
    this.line = 0;
  }

  private send({ fields, numbers }: Page, length: number): void {
    const { sink } = this;
    for (let at = 0; at < length * FIELDS; at += FIELDS) {
      this.line += fields[at] >> 8;
      const kind = kindOf(fields[at]);
      if (kind >= ROTATE) sink.rotate((kind - ROTATE) as Op, numbers[(at >> 1) + 1], fields[at + 1]);
      else if (kind >= 0) sink.gate(kind as Op, fields[at + 1], fields[at + 2], fields[at + 3]);
      else if (kind === MEASURE) sink.measure(fields[at + 1], fields[at + 2]);
      else if (kind === WHEN) sink.when(fields[at + 2], fields[at + 3] as 0 | 1);
      else if (kind === GUARD) sink.guard!(this.guards[fields[at + 2]]);
      else if (kind === END_GUARD) sink.endGuard!();
      else this.line = numbers[(at >> 1) + 1];
    }
  }

  private hold(kind: number, a: number, b: number, c: number, angle = 0): void {
    const line = this.currentLine();
    let ahead = line - this.lastLine;
    this.lastLine = line;
    if (this.count === 0) this.firstLine = line;
    if (Math.abs(ahead) > FARTHEST) {
      const at = this.add(LINE & 0xff, NONE);
      this.page.numbers[(at >> 1) + 1] = line;
      ahead = 0;
    }
    const at = this.add((ahead << 8) | (kind & 0xff), a);
    const { fields, numbers } = this.page;
    if (kind >= ROTATE) numbers[(at >> 1) + 1] = angle;
    else {
      fields[at + 2] = b;
      fields[at + 3] = c;
    }
    if (++this.count === READER_LIMITS.lookAhead) this.full();
  }

  /** Starts an entry, and tells where it is among the last page's fields. */
  private add(head: number, qubit: number): number {
    if (this.filled === PAGE) {
      this.pages.push((this.page = spare.pop() ?? new Page()));
      this.filled = 0;
    }
    const at = this.filled++ * FIELDS;
    this.page.fields[at] = head;
    this.page.fields[at + 1] = qubit;
    return at;
  }

  private lengthOf(page: number): number {
    return page === this.pages.length - 1 ? this.filled : PAGE;
  }

  /** Tells how many of the page's qubits were not marked before. */
  private markQubits(page: number, marks: Int32Array): number {
    const { fields } = this.pages[page];
    let added = 0;
    for (let at = 0, end = this.lengthOf(page) * FIELDS; at < end; at += FIELDS) {
      for (let i = at + 1, last = at + mostQubits(fields[at]); i <= last && fields[i] !== NONE; i++) {
        added += 1 - marks[fields[i]];
        marks[fields[i]] = 1;
      }
    }
    return added;
  }

  private moveQubits(page: number, places: Int32Array): void {
    const { fields } = this.pages[page];
    for (let at = 0, end = this.lengthOf(page) * FIELDS; at < end; at += FIELDS) {
      for (let i = at + 1, last = at + mostQubits(fields[at]); i <= last && fields[i] !== NONE; i++) {
        fields[i] = places[fields[i]];
      }
    }
  }
}

import type { Op } from '../gates.js';
import { type BitTest, type Declarations, type GateSink, NONE } from '../sink.js';
import { READER_LIMITS } from './limits.js';

// An operation's fields: an op or one of the kinds below, then up to three operands.
const FIELDS = 4;
const MEASURE = -1;
const WHEN = -2;
const ROTATE = -3;
const GUARD = -4;
const END_GUARD = -5;

/** Operations are kept in pages of this many, so that none is ever copied. */
const PAGE = 1024;
/** Fresh memory costs more than filling it, so up to 8 MiB of pages are left for the next program. */
const SPARE_PAGES = 256;

class Page {
  readonly fields = new Int32Array(PAGE * FIELDS);
  readonly lines = new Float64Array(PAGE);
  readonly angles = new Float64Array(PAGE);
}

const spare: Page[] = [];

/** Holds operations back, with their lines, until the registers are known. Once released, it passes them on. */
export class Backlog implements GateSink {
  /** The line of the operation that is being released, or 0. */
  line = 0;
  private page = spare.pop() ?? new Page();
  private readonly pages = [this.page];
  private guards: (readonly BitTest[])[] = [];
  private count = 0;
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
    else {
      this.page.angles[this.count % PAGE] = angle;
      this.hold(ROTATE, qubit, op, NONE);
    }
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
    for (let page = 0; page < this.pages.length && used < qubits; page++) {
      this.mapQubits(page, (qubit) => {
        used += 1 - places[qubit];
        places[qubit] = 1;
        return qubit;
      });
    }
    if (used === qubits) return used;
    for (let qubit = 0, place = 0; qubit < qubits; qubit++) if (places[qubit]) places[qubit] = place++;
    for (let page = 0; page < this.pages.length; page++) this.mapQubits(page, (qubit) => places[qubit]);
    return used;
  }

  release(declarations: Declarations): void {
    const { pages } = this;
    this.released = true;
    this.line = this.count > 0 ? pages[0].lines[0] : 0;
    this.sink.begin(declarations);
    for (let page = 0; page < pages.length; page++) this.send(pages[page], this.lengthOf(page));
    spare.push(...pages.splice(0).slice(0, SPARE_PAGES - spare.length));
    this.guards = [];
    this.line = 0;
  }

  private send({ fields, lines, angles }: Page, length: number): void {
    const { sink } = this;
    for (let i = 0, at = 0; i < length; i++, at += FIELDS) {
      this.line = lines[i];
      const kind = fields[at];
      if (kind >= 0) sink.gate(kind as Op, fields[at + 1], fields[at + 2], fields[at + 3]);
      else if (kind === ROTATE) sink.rotate(fields[at + 2] as Op, angles[i], fields[at + 1]);
      else if (kind === MEASURE) sink.measure(fields[at + 1], fields[at + 2]);
      else if (kind === WHEN) sink.when(fields[at + 2], fields[at + 3] as 0 | 1);
      else if (kind === GUARD) sink.guard!(this.guards[fields[at + 2]]);
      else sink.endGuard!();
    }
  }

  private hold(kind: number, a: number, b: number, c: number): void {
    const { fields, lines } = this.page;
    const index = this.count++ % PAGE;
    const at = index * FIELDS;
    fields[at] = kind;
    fields[at + 1] = a;
    fields[at + 2] = b;
    fields[at + 3] = c;
    lines[index] = this.currentLine();
    if (index === PAGE - 1) this.pages.push((this.page = spare.pop() ?? new Page()));
    if (this.count === READER_LIMITS.lookAhead) this.full();
  }

  private lengthOf(page: number): number {
    return Math.min(PAGE, this.count - page * PAGE);
  }

  private mapQubits(page: number, change: (qubit: number) => number): void {
    const { fields } = this.pages[page];
    for (let at = 0, end = this.lengthOf(page) * FIELDS; at < end; at += FIELDS) {
      const last = fields[at] >= 0 ? 3 : 1;
      for (let i = 1; i <= last; i++) if (fields[at + i] !== NONE) fields[at + i] = change(fields[at + i]);
    }
  }
}

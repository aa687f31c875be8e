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

/** Holds operations back, with their lines, until the registers are known. Once released, it passes them on. */
export class Backlog implements GateSink {
  /** The line of the operation that is being released, or 0. */
  line = 0;
  private fields = new Int32Array(256 * FIELDS);
  private lines = new Float64Array(256);
  private angles: number[] = [];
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
    else this.hold(ROTATE, qubit, op, this.angles.push(angle) - 1);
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
    const { fields } = this;
    const places = new Int32Array(qubits);
    this.eachQubitField((at) => (places[fields[at]] = 1));
    let used = 0;
    for (let qubit = 0; qubit < qubits; qubit++) if (places[qubit]) places[qubit] = used++;
    if (used < qubits) this.eachQubitField((at) => (fields[at] = places[fields[at]]));
    return used;
  }

  release(declarations: Declarations): void {
    const { sink, fields, lines, angles, guards, count } = this;
    this.released = true;
    this.guards = [];
    this.fields = new Int32Array(0);
    this.lines = new Float64Array(0);
    this.angles = [];
    this.line = lines[0];
    sink.begin(declarations);
    for (let i = 0, at = 0; i < count; i++, at += FIELDS) {
      this.line = lines[i];
      const kind = fields[at];
      if (kind >= 0) sink.gate(kind as Op, fields[at + 1], fields[at + 2], fields[at + 3]);
      else if (kind === ROTATE) sink.rotate(fields[at + 2] as Op, angles[fields[at + 3]], fields[at + 1]);
      else if (kind === MEASURE) sink.measure(fields[at + 1], fields[at + 2]);
      else if (kind === WHEN) sink.when(fields[at + 2], fields[at + 3] as 0 | 1);
      else if (kind === GUARD) sink.guard!(guards[fields[at + 2]]);
      else sink.endGuard!();
    }
    this.line = 0;
  }

  private hold(kind: number, a: number, b: number, c: number): void {
    if (this.count === this.lines.length) this.grow();
    const { fields } = this;
    const at = this.count * FIELDS;
    fields[at] = kind;
    fields[at + 1] = a;
    fields[at + 2] = b;
    fields[at + 3] = c;
    this.lines[this.count++] = this.currentLine();
    if (this.count === READER_LIMITS.lookAhead) this.full();
  }

  private grow(): void {
    const { fields, lines } = this;
    this.fields = new Int32Array(16 * fields.length);
    this.fields.set(fields);
    this.lines = new Float64Array(16 * lines.length);
    this.lines.set(lines);
  }

  private eachQubitField(visit: (at: number) => void): void {
    const { fields } = this;
    for (let at = 0; at < this.count * FIELDS; at += FIELDS) {
      const last = fields[at] >= 0 ? 3 : 1;
      for (let i = 1; i <= last; i++) if (fields[at + i] !== NONE) visit(at + i);
    }
  }
}

import { rotateZZ } from '../blocks/zz.js';
import { GATES, type Op } from '../gates.js';
import { type BitTest, type Declarations, type GateSink, type GuardingSink, NONE, width } from '../sink.js';
import { withGuards } from './unguard.js';

/** Calls that are held back at most, cancelled gates among them. A pair that straddles a full window stays. */
export const WINDOW = 16_384;
/** An entry is an op, three operands, for each the entry that touched that qubit before, and an argument. */
const STRIDE = 8;
/** Entry 0 is never a gate, so that "no earlier gate" needs no test of its own. */
const FIRST = STRIDE;

// Entries that are not plain gates.
const GONE = -1;
const MEASURE = -2;
const SECTION = -3;
const WHEN_ZERO = -4;
const WHEN_ONE = -5;
const CONDITIONAL = -6;
const NO_INVERSE = -7;

/**
 * Drops a gate together with its inverse when nothing lies between them on their qubits, and so on outwards.
 * The order of the rest is kept. A comment ends the window, so the text before it never depends on what follows.
 */
export class CancelInverses implements GateSink {
  private readonly entries = new Int32Array((WINDOW + 1) * STRIDE).fill(GONE, 0, FIRST);
  private readonly next: GuardingSink;
  private readonly inverse: Int8Array;
  private length = FIRST;
  /** The latest entry on each qubit, indexed from 1 so that `NONE` has a slot. */
  private latest: Int32Array;
  private conditional = false;

  /**
   * @param widest only gates on at most this many qubits are cancelled
   * @param qubits for a stream that has begun already
   */
  constructor(next: GateSink, widest = 3, qubits = 0) {
    this.next = withGuards(next);
    this.latest = new Int32Array(qubits + 1);
    this.inverse = Int8Array.from(GATES, (gate) => (gate.qubits <= widest ? (gate.inverse ?? NO_INVERSE) : NO_INVERSE));
  }

  begin(declarations: Declarations): void {
    this.latest = new Int32Array(width(declarations.qubits) + 1);
    this.next.begin(declarations);
  }

  gate(op: Op, a: number, b: number, c: number): void {
    if (this.conditional) {
      this.conditional = false;
      this.pushOther(CONDITIONAL, op, a, b, c);
      return;
    }
    const { entries, latest } = this;
    const at = latest[a + 1];
    if (
      entries[at] === this.inverse[op] &&
      entries[at + 1] === a &&
      entries[at + 2] === b &&
      entries[at + 3] === c &&
      (b === NONE || latest[b + 1] === at) &&
      (c === NONE || latest[c + 1] === at)
    ) {
      entries[at] = GONE;
      latest[a + 1] = entries[at + 4];
      latest[b + 1] = entries[at + 5];
      latest[c + 1] = entries[at + 6];
      entries[this.length] = GONE;
      this.advance();
    } else {
      this.push(op, a, b, c);
    }
  }

  rotate(op: Op, angle: number, qubit: number, symbol?: string): void {
    this.flush();
    this.conditional = false;
    this.next.rotate(op, angle, qubit, symbol);
  }

  rotateZZ(angle: number, a: number, b: number, symbol?: string): void {
    this.flush();
    rotateZZ(this.next, angle, a, b, symbol);
  }

  measure(qubit: number, bit: number): void {
    this.pushOther(MEASURE, bit, qubit);
  }

  when(bit: number, value: 0 | 1): void {
    this.conditional = true;
    this.pushOther(value === 1 ? WHEN_ONE : WHEN_ZERO, bit);
  }

  guard(tests: readonly BitTest[]): void {
    this.flush();
    this.next.guard(tests);
  }

  endGuard(): void {
    this.flush();
    this.next.endGuard();
  }

  comment(text: string): void {
    this.flush();
    this.next.comment(text);
  }

  section(id: number): void {
    this.pushOther(SECTION, id);
  }

  end(): void {
    this.flush();
    this.next.end();
  }

  private pushOther(kind: number, argument: number, a = NONE, b = NONE, c = NONE): void {
    this.entries[this.length + 7] = argument;
    this.push(kind, a, b, c);
  }

  private push(op: number, a: number, b: number, c: number): void {
    const { entries, latest, length: at } = this;
    entries[at] = op;
    entries[at + 1] = a;
    entries[at + 2] = b;
    entries[at + 3] = c;
    entries[at + 4] = latest[a + 1];
    entries[at + 5] = latest[b + 1];
    entries[at + 6] = latest[c + 1];
    latest[a + 1] = latest[b + 1] = latest[c + 1] = at;
    this.advance();
  }

  private advance(): void {
    if ((this.length += STRIDE) === this.entries.length) this.flush();
  }

  private flush(): void {
    const { entries, length, next } = this;
    if (length === FIRST) return;
    for (let at = FIRST; at < length; at += STRIDE) {
      const op = entries[at];
      if (op >= 0) next.gate(op as Op, entries[at + 1], entries[at + 2], entries[at + 3]);
      else if (op !== GONE) this.forwardOther(at);
    }
    this.length = FIRST;
    this.latest.fill(0);
  }

  private forwardOther(at: number): void {
    const { entries, next } = this;
    const kind = entries[at];
    const argument = entries[at + 7];
    if (kind === MEASURE) next.measure(entries[at + 1], argument);
    else if (kind === SECTION) next.section?.(argument);
    else if (kind === CONDITIONAL) next.gate(argument as Op, entries[at + 1], entries[at + 2], entries[at + 3]);
    else next.when(argument, kind === WHEN_ONE ? 1 : 0);
  }
}

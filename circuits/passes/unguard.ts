import { expandZZ, rotateZZ } from '../blocks/zz.js';
import { InputError } from '../errors.js';
import type { Op } from '../gates.js';
import type { BitTest, Declarations, GateSink, GuardingSink } from '../sink.js';

/** Stands before a sink that knows no guards, and gives it a `when` before each guarded gate. */
class Unguard implements GuardingSink {
  private test: BitTest | undefined;

  constructor(private readonly next: GateSink) {}

  guard(tests: readonly BitTest[]): void {
    if (tests.length > 1) {
      const problem = `a block of gates is conditional on ${tests.length} bits, and when() takes one`;
      throw new InputError('the gate sink', problem, 'Give the sink the methods guard and endGuard');
    }
    this.test = tests[0];
  }

  endGuard(): void {
    this.test = undefined;
  }

  gate(op: Op, a: number, b: number, c: number): void {
    if (this.test) this.next.when(this.test.bit, this.test.value);
    this.next.gate(op, a, b, c);
  }

  rotate(op: Op, angle: number, qubit: number, symbol?: string): void {
    if (this.test) this.next.when(this.test.bit, this.test.value);
    this.next.rotate(op, angle, qubit, symbol);
  }

  rotateZZ(angle: number, a: number, b: number, symbol?: string): void {
    if (this.test) expandZZ(this, angle, a, b, symbol);
    else rotateZZ(this.next, angle, a, b, symbol);
  }

  begin(declarations: Declarations): void {
    this.next.begin(declarations);
  }

  measure(qubit: number, bit: number): void {
    this.next.measure(qubit, bit);
  }

  when(bit: number, value: 0 | 1): void {
    this.next.when(bit, value);
  }

  comment(text: string): void {
    this.next.comment(text);
  }

  section(id: number): void {
    this.next.section?.(id);
  }

  end(): void {
    this.next.end();
  }
}

/** The sink itself if it takes guards, and otherwise an adapter, which can serve only those on one bit. */
export function withGuards(sink: GateSink): GuardingSink {
  return sink.guard && sink.endGuard ? (sink as GuardingSink) : new Unguard(sink);
}

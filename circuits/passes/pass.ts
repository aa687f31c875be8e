import { rotateZZ } from '../blocks/zz.js';
import type { Op } from '../gates.js';
import type { BitTest, Declarations, GateSink, GuardingSink } from '../sink.js';
import { withGuards } from './unguard.js';

/** Hands everything on unchanged. A pass overrides what it rewrites. */
export class Pass implements GateSink {
  protected readonly next: GuardingSink;

  constructor(next: GateSink) {
    this.next = withGuards(next);
  }

  begin(declarations: Declarations): void {
    this.next.begin(declarations);
  }

  gate(op: Op, a: number, b: number, c: number): void {
    this.next.gate(op, a, b, c);
  }

  rotate(op: Op, angle: number, qubit: number, symbol?: string): void {
    this.next.rotate(op, angle, qubit, symbol);
  }

  rotateZZ(angle: number, a: number, b: number, symbol?: string): void {
    rotateZZ(this.next, angle, a, b, symbol);
  }

  measure(qubit: number, bit: number): void {
    this.next.measure(qubit, bit);
  }

  when(bit: number, value: 0 | 1): void {
    this.next.when(bit, value);
  }

  guard(tests: readonly BitTest[]): void {
    this.next.guard(tests);
  }

  endGuard(): void {
    this.next.endGuard();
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

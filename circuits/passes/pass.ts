import { rotateZZ } from '../blocks/zz.js';
import type { Op } from '../gates.js';
import type { Declarations, GateSink } from '../sink.js';

/** Hands everything on unchanged. A pass overrides what it rewrites. */
export class Pass implements GateSink {
  constructor(protected readonly next: GateSink) {}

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

import { rotateZZ } from '../blocks/zz.js';
import type { Op } from '../gates.js';
import type { BitTest, Declarations, GateSink, GuardingSink } from '../sink.js';
import { withGuards } from './unguard.js';

/** Gives one stream to two sinks. */
export class Tee implements GateSink {
  private readonly first: GuardingSink;
  private readonly second: GuardingSink;

  constructor(first: GateSink, second: GateSink) {
    this.first = withGuards(first);
    this.second = withGuards(second);
  }

  begin(declarations: Declarations): void {
    this.first.begin(declarations);
    this.second.begin(declarations);
  }

  gate(op: Op, a: number, b: number, c: number): void {
    this.first.gate(op, a, b, c);
    this.second.gate(op, a, b, c);
  }

  rotate(op: Op, angle: number, qubit: number, symbol?: string): void {
    this.first.rotate(op, angle, qubit, symbol);
    this.second.rotate(op, angle, qubit, symbol);
  }

  rotateZZ(angle: number, a: number, b: number, symbol?: string): void {
    rotateZZ(this.first, angle, a, b, symbol);
    rotateZZ(this.second, angle, a, b, symbol);
  }

  measure(qubit: number, bit: number): void {
    this.first.measure(qubit, bit);
    this.second.measure(qubit, bit);
  }

  when(bit: number, value: 0 | 1): void {
    this.first.when(bit, value);
    this.second.when(bit, value);
  }

  guard(tests: readonly BitTest[]): void {
    this.first.guard(tests);
    this.second.guard(tests);
  }

  endGuard(): void {
    this.first.endGuard();
    this.second.endGuard();
  }

  comment(text: string): void {
    this.first.comment(text);
    this.second.comment(text);
  }

  section(id: number): void {
    this.first.section?.(id);
    this.second.section?.(id);
  }

  end(): void {
    this.first.end();
    this.second.end();
  }
}

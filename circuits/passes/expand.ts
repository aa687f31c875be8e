import { Op } from '../gates.js';
import { type BitTest, NONE } from '../sink.js';
import { Pass } from './pass.js';

/** What `ExpandToffolis` writes for each gate. */
export const EXPANSION = {
  /** An AND, or its inverse. */
  and: { cx: 3, t: 4, gates: 10 },
  toffoli: { cx: 6, t: 7, gates: 15 },
} as const;

/**
 * Rewrites every Toffoli, exactly, in CX and one-qubit gates.
 *
 * An AND is the relative-phase Toffoli of three CX (Maslov, arXiv 1508.03273). On a clean target its only error is
 * a factor i where the AND holds, and an S-dagger on the target removes it. Any other Toffoli takes six CX, the last
 * between its controls; when the very next gate is that same CX, as in a half adder, the two are dropped.
 */
export class ExpandToffolis extends Pass {
  /** The closing CX of the latest Toffoli, not yet written. */
  private owedControl = NONE;
  private owedTarget = NONE;
  private conditional = false;

  override gate(op: Op, a: number, b: number, c: number): void {
    if (op === Op.CX && a === this.owedControl && b === this.owedTarget) {
      this.owedControl = NONE;
      return;
    }
    this.settle();
    if (this.conditional && c !== NONE) throw new RangeError('A conditional Toffoli cannot be expanded');
    this.conditional = false;
    if (op === Op.And) {
      this.relativePhase(a, b, c);
      this.one(Op.Sdg, c);
    } else if (op === Op.Unand) {
      this.one(Op.S, c);
      // The controls change places, so that the next AND on this ancilla does not open with the CX that ends this.
      this.relativePhase(b, a, c);
    } else if (op === Op.CCX) {
      this.toffoli(a, b, c);
    } else {
      this.next.gate(op, a, b, c);
    }
  }

  override rotate(op: Op, angle: number, qubit: number, symbol?: string): void {
    this.settle();
    this.conditional = false;
    super.rotate(op, angle, qubit, symbol);
  }

  override rotateZZ(angle: number, a: number, b: number, symbol?: string): void {
    this.settle();
    super.rotateZZ(angle, a, b, symbol);
  }

  override measure(qubit: number, bit: number): void {
    this.settle();
    super.measure(qubit, bit);
  }

  override when(bit: number, value: 0 | 1): void {
    this.settle();
    this.conditional = true;
    super.when(bit, value);
  }

  override guard(tests: readonly BitTest[]): void {
    this.settle();
    super.guard(tests);
  }

  override endGuard(): void {
    this.settle();
    super.endGuard();
  }

  override comment(text: string): void {
    this.settle();
    super.comment(text);
  }

  override section(id: number): void {
    this.settle();
    super.section(id);
  }

  override end(): void {
    this.settle();
    super.end();
  }

  /** Its own inverse. */
  private relativePhase(outer: number, inner: number, target: number): void {
    this.one(Op.H, target);
    this.one(Op.T, target);
    this.cx(outer, target);
    this.one(Op.Tdg, target);
    this.cx(inner, target);
    this.one(Op.T, target);
    this.cx(outer, target);
    this.one(Op.Tdg, target);
    this.one(Op.H, target);
  }

  private toffoli(a: number, b: number, target: number): void {
    this.one(Op.H, target);
    this.cx(b, target);
    this.one(Op.Tdg, target);
    this.cx(a, target);
    this.one(Op.T, target);
    this.cx(b, target);
    this.one(Op.Tdg, target);
    this.cx(a, target);
    this.one(Op.T, target);
    this.one(Op.H, target);
    this.one(Op.T, a);
    this.one(Op.T, b);
    this.cx(a, b);
    this.one(Op.Tdg, b);
    this.owedControl = a;
    this.owedTarget = b;
  }

  private settle(): void {
    if (this.owedControl === NONE) return;
    this.cx(this.owedControl, this.owedTarget);
    this.owedControl = NONE;
  }

  private one(op: Op, qubit: number): void {
    this.next.gate(op, qubit, NONE, NONE);
  }

  private cx(control: number, target: number): void {
    this.next.gate(Op.CX, control, target, NONE);
  }
}

import { GATES, Op } from './gates.js';
import { type GateSink, NONE } from './sink.js';

/** Stands for a control that is 1 on every basis state. */
export const ALWAYS = -2;

const INVERSE = Int8Array.from(GATES, (gate) => gate.inverse ?? NONE);
/** A held gate is its op, three operands, and the number of ancillas in use before it. */
const STRIDE = 5;

/**
 * Emits gates and keeps the compute-uncompute discipline: a *held* gate is undone, last first, by `release`,
 * which also takes back the ancillas handed out since the mark.
 */
export class Builder {
  private tape = new Int32Array(256 * STRIDE);
  private length = 0;
  private used = 0;

  /**
   * @param ancillas qubits that are |0> between blocks
   * @param onlyAnds spend an ancilla to turn a Toffoli into an AND, which pays where uncomputing is free
   */
  constructor(
    readonly sink: GateSink,
    private readonly ancillas: readonly number[],
    private readonly onlyAnds = false,
  ) {}

  /** Ancillas that are not in use. */
  get free(): number {
    return this.ancillas.length - this.used;
  }

  one(op: Op, qubit: number): void {
    this.sink.gate(op, qubit, NONE, NONE);
  }

  /** target ^= control */
  xor(control: number, target: number): void {
    if (control === ALWAYS) this.sink.gate(Op.X, target, NONE, NONE);
    else this.sink.gate(Op.CX, control, target, NONE);
  }

  /** target ^= left & right, where only `left` may be `ALWAYS`. */
  toffoli(left: number, right: number, target: number): void {
    if (left === ALWAYS) {
      this.xor(right, target);
    } else if (this.onlyAnds && this.free > 0) {
      const mark = this.mark();
      this.xor(this.holdAnd(left, right), target);
      this.release(mark);
    } else {
      this.sink.gate(Op.CCX, left, right, target);
    }
  }

  mark(): number {
    return this.length;
  }

  hold(op: Op, a: number, b: number, c: number): void {
    const at = this.length;
    if (at === this.tape.length) {
      const longer = new Int32Array(2 * at);
      longer.set(this.tape);
      this.tape = longer;
    }
    const tape = this.tape;
    tape[at] = op;
    tape[at + 1] = a;
    tape[at + 2] = b;
    tape[at + 3] = c;
    tape[at + 4] = this.used;
    this.length = at + STRIDE;
    this.sink.gate(op, a, b, c);
  }

  holdNot(qubit: number): void {
    this.hold(Op.X, qubit, NONE, NONE);
  }

  holdXor(control: number, target: number): void {
    if (control === ALWAYS) this.hold(Op.X, target, NONE, NONE);
    else this.hold(Op.CX, control, target, NONE);
  }

  /** Returns a fresh ancilla that holds left & right, where only `left` may be `ALWAYS`. */
  holdAnd(left: number, right: number): number {
    const target = this.nextAncilla();
    if (left === ALWAYS) this.hold(Op.CX, right, target, NONE);
    else this.hold(Op.And, left, right, target);
    this.used++;
    return target;
  }

  /**
   * Returns a fresh ancilla that holds a & b & c, by 6 CX and no second ancilla (Maslov, arXiv 1508.03273). It leaves a
   * phase that depends on the three, so they may serve only as controls until the release.
   */
  holdAndOfThree(a: number, b: number, c: number): number {
    const target = this.nextAncilla();
    const one = (op: Op): void => this.hold(op, target, NONE, NONE);
    const outer = (): void => {
      one(Op.H);
      one(Op.T);
      this.holdXor(c, target);
      one(Op.Tdg);
      one(Op.H);
    };
    outer();
    [a, b, a, b].forEach((control, i) => {
      this.holdXor(control, target);
      one(i % 2 === 0 ? Op.T : Op.Tdg);
    });
    outer();
    this.used++;
    return target;
  }

  release(mark: number): void {
    if (mark === this.length) return;
    const { tape, sink } = this;
    for (let at = this.length - STRIDE; at >= mark; at -= STRIDE) {
      sink.gate(INVERSE[tape[at]] as Op, tape[at + 1], tape[at + 2], tape[at + 3]);
    }
    this.used = tape[mark + 4];
    this.length = mark;
  }

  private nextAncilla(): number {
    if (this.used === this.ancillas.length) throw new RangeError('A block asked for more ancillas than were declared');
    return this.ancillas[this.used];
  }
}

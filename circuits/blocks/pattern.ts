import { bitOf } from '../bits.js';
import { ALWAYS, type Builder } from '../builder.js';
import { Op } from '../gates.js';

/**
 * Equality of some qubits with a constant. One object is refilled for each use, so that nothing is allocated.
 *
 * With ancillas to spare, n qubits cost a chain of n - 1 ANDs (Gidney, arXiv 1709.06648). Otherwise one ancilla
 * serves, and the other partial products go into qubits that have been tested already, which are known wherever the
 * result can still be 1: 2n - 3 Toffolis there and back (Khattar and Gidney, arXiv 2407.17966).
 *
 * The chain runs in the order of `add`. Put first what changes least between uses, and its ANDs cancel.
 */
export class Pattern {
  /** The first `size` entries are in use. While a match is held, they all read 1 wherever it is 1. */
  readonly qubits: number[] = [];
  size = 0;
  private readonly values: number[] = [];
  /** After `reduce`, the pattern matches where both of these are 1. */
  private left = ALWAYS;
  private right = ALWAYS;

  constructor(private readonly builder: Builder) {}

  clear(): this {
    this.size = 0;
    return this;
  }

  add(qubit: number, value: number): this {
    this.qubits[this.size] = qubit;
    this.values[this.size++] = value;
    return this;
  }

  /** Adds a little-endian register, high bit first. */
  addNumber(register: readonly number[], value: number): this {
    for (let i = register.length - 1; i >= 0; i--) this.add(register[i], bitOf(value, i));
    return this;
  }

  addBits(register: readonly number[], bits: Uint8Array): this {
    for (let i = register.length - 1; i >= 0; i--) this.add(register[i], bits[i]);
    return this;
  }

  /**
   * Holds the match in the qubit returned (`ALWAYS` for an empty pattern), on at most `budget` ancillas: 2 are enough
   * for any size, and 1 for up to three qubits.
   */
  holdMatch(budget: number): number {
    if (budget === 1 && this.size === 3) {
      this.holdOnes();
      return this.builder.holdAndOfThree(this.qubits[0], this.qubits[1], this.qubits[2]);
    }
    this.reduce(budget - 1);
    return this.left === ALWAYS ? this.right : this.builder.holdAnd(this.left, this.right);
  }

  /** Writes the match into `target`, which is |0>, and leaves the partial products held. */
  writeMatch(target: number, budget: number): void {
    this.reduce(budget);
    if (this.left === ALWAYS) this.builder.xor(this.right, target);
    else this.builder.sink.gate(Op.And, this.left, this.right, target);
  }

  /** Returns `target`, which holds the match, to |0>, and holds nothing afterwards. */
  erase(target: number): void {
    const { builder } = this;
    const mark = builder.mark();
    this.reduce(builder.free);
    if (this.left === ALWAYS) builder.xor(this.right, target);
    else builder.sink.gate(Op.Unand, this.left, this.right, target);
    builder.release(mark);
  }

  /** Flips `target` where the pattern matches, and holds nothing afterwards. */
  flip(target: number): void {
    const { builder } = this;
    const mark = builder.mark();
    this.reduce(builder.free);
    builder.toffoli(this.left, this.right, target);
    builder.release(mark);
  }

  private holdOnes(): void {
    for (let i = 0; i < this.size; i++) if (this.values[i] === 0) this.builder.holdNot(this.qubits[i]);
  }

  private reduce(budget: number): void {
    const { builder, qubits, size } = this;
    this.holdOnes();
    if (size < 2) {
      this.left = ALWAYS;
      this.right = size === 0 ? ALWAYS : qubits[0];
    } else if (size - 2 <= budget) {
      let product = qubits[0];
      for (let i = 1; i < size - 1; i++) product = builder.holdAnd(product, qubits[i]);
      this.left = product;
      this.right = qubits[size - 1];
    } else {
      this.left = builder.holdAnd(qubits[0], qubits[1]);
      this.right = this.productInPlace(2);
    }
  }

  /** A qubit that holds the product of the qubits from `start` on, provided that all those before it are 1. */
  private productInPlace(start: number): number {
    const { qubits } = this;
    const remaining = this.size - start;
    if (remaining === 1) return qubits[start];
    const pair = this.overwrite(qubits[start], qubits[start + 1], qubits[start - 1]);
    return remaining === 2 ? pair : this.overwrite(pair, this.productInPlace(start + 2), qubits[start - 2]);
  }

  /** Replaces a 1 in `target` by a & b. */
  private overwrite(a: number, b: number, target: number): number {
    this.builder.holdNot(target);
    this.builder.hold(Op.CCX, a, b, target);
    return target;
  }
}

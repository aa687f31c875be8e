/**
 * The classical bits of a coherent program: the *record*, with a bit for each clause that takes a step, and then the
 * channel, the sign and the pair.
 *
 * A step runs if a register is 0, and a readout if one bit is 1. Those are the conditions that all toolchains read alike:
 * Qiskit has no `&&`, and QDK takes a register's bits in the other order. The record is cut into registers that a device
 * can compare, and each but the first starts with a *carry*, which says whether there was a hit before it.
 */
import { type BitTest, NONE } from '../../../../circuits/sink.js';
import type { Clause } from '../../../formula/index.js';
import { guardedReading, type QueryBits, type Readout, readoutOf } from '../../../program/readout.js';
import { targetOf } from '../../../targets/dialects.js';
import type { CircuitOptions } from '../../../targets/options.js';
import { queriesOf } from '../queries.js';
import type { Register } from '../register.js';
import type { Qubits } from './qubits.js';

/** Its value is then the same as a signed and as an unsigned integer of 32 bits. */
const WIDEST = 31;

export class Bits {
  /** Room for the record of any stream that the plan allows. */
  readonly record: bigint;
  readonly total: bigint;
  /** The qubits that are measured last, in the order of their bits. */
  readonly results: readonly number[];
  /** Of a register, or of a run of bits that stands for one. */
  readonly span: number;
  /** A guard compares a register, and does not list the bits that have been written. */
  readonly compares: boolean;
  /** The dialect has no blocks, and cannot test one bit of a register. */
  readonly gateByGate: boolean;

  constructor(
    private readonly register: Register,
    private readonly qubits: Qubits,
    private readonly options: Required<CircuitOptions>,
  ) {
    const { syntax, bitRegisters } = targetOf(options);
    const { maxClauses } = register;
    this.gateByGate = syntax.version === 2;
    this.compares = bitRegisters !== 'one';
    this.span = typeof bitRegisters === 'object' ? Math.min(WIDEST, bitRegisters.widest) : WIDEST;
    this.record = maxClauses + (maxClauses > this.span ? (maxClauses - 2n) / BigInt(this.span - 1) : 0n);
    this.results = [...qubits.channel, qubits.hit, ...qubits.pair];
    this.total = this.record + BigInt(this.results.length);
  }

  /** The bit of the next clause, after so many have been written. One that it skips is a carry. */
  next(written: number): number {
    return written > 0 && written % this.span === 0 ? written + 1 : written;
  }

  /** That there was no hit, as far as the bits that have been written. */
  noHitIn(written: number): BitTest[] {
    if (written === 0) return [];
    const tests = this.around(written - 1, NONE);
    return this.compares ? tests : tests.filter(({ bit }) => bit < written);
  }

  hitAt(bit: number): BitTest[] {
    return this.gateByGate ? this.around(bit, bit) : [{ bit, value: 1 }];
  }

  readout(clauses: readonly Clause[]): Readout {
    const { register, qubits } = this;
    const bitOf = (qubit: number): number => Number(this.record) + this.results.indexOf(qubit);
    const queries: QueryBits[] = [];
    let written = 0;
    for (const clause of clauses) {
      if (register.unitsOf(clause) === 0) continue;
      const hit = this.next(written);
      written = hit + 1;
      for (let i = queriesOf(register, clause.literals.length); i > 0; i--) {
        queries.push({ hit, sign: i > 1 ? bitOf(qubits.hit) : null });
      }
    }
    const layout = { record: written, channel: qubits.channel.map(bitOf), pair: qubits.pair.map(bitOf) };
    return readoutOf(
      Number(this.total),
      this.options,
      guardedReading({ form: 'guarded', ...layout }, queries),
      this.span,
    );
  }

  /** That in this bit's register only the bit `one` is 1. */
  private around(bit: number, one: number): BitTest[] {
    const first = bit - (bit % this.span);
    const length = Math.min(this.span, Number(this.total) - first);
    return Array.from({ length }, (_, i) => ({ bit: first + i, value: first + i === one ? 1 : 0 }));
  }
}

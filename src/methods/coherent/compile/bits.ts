/**
 * The classical bits of a coherent program: the *record*, with `hit` as it was after each clause that takes a step, and
 * then the channel, the sign and the pair.
 *
 * Neither OpenQASM 2 nor Qiskit's reader of OpenQASM 3 takes a condition on two bits, but both compare a register with a
 * number. So the record is cut into registers, and each but the first starts with one more measurement of `hit`. A
 * register alone then tells whether one of its clauses runs, and whether it had the first hit.
 */
import type { BitTest } from '../../../../circuits/sink.js';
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
  /** The width of a register; infinite where there is only one, whose bits are tested singly. */
  readonly span: number;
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
    this.span = bitRegisters === 'one' ? Infinity : Math.min(WIDEST, bitRegisters?.widest ?? WIDEST);
    this.record = maxClauses + (maxClauses > this.span ? (maxClauses - 2n) / BigInt(this.span - 1) : 0n);
    this.results = [...qubits.channel, qubits.hit, ...qubits.pair];
    this.total = this.record + BigInt(this.results.length);
  }

  /** The bit of the next clause, after so many have been written. One that it skips is for the further measurement. */
  next(written: number): number {
    return written > 0 && written % this.span === 0 ? written + 1 : written;
  }

  /** That no clause before this bit's had a hit. */
  noHitBefore(bit: number): BitTest[] {
    if (bit === 0) return [];
    return this.gateByGate ? this.around(bit, () => 0) : [{ bit: bit - 1, value: 0 }];
  }

  /** That this bit's clause had the first hit, once the whole record is written. */
  firstHitAt(bit: number, written: number): BitTest[] {
    if (this.span < Infinity) return this.around(bit, (other) => (other >= bit && other < written ? 1 : 0));
    return [{ bit, value: 1 }, ...this.noHitBefore(bit)];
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

  /** A test for each bit of this one's register. */
  private around(bit: number, valueOf: (bit: number) => 0 | 1): BitTest[] {
    const first = bit - (bit % this.span);
    const length = Math.min(this.span, Number(this.total) - first);
    return Array.from({ length }, (_, i) => ({ bit: first + i, value: valueOf(first + i) }));
  }
}

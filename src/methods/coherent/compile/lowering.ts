import { Builder } from '../../../../circuits/builder.js';
import { Op } from '../../../../circuits/gates.js';
import { withGuards } from '../../../../circuits/passes/unguard.js';
import { type BitTest, type GateSink, type GuardingSink, width } from '../../../../circuits/sink.js';
import type { Clause } from '../../../formula/index.js';
import { fillBits, touchQubits } from '../../../program/idle.js';
import { refuseClause, UNITS_ROUNDING } from '../../../program/room.js';
import { Stage } from '../../../program/size.js';
import type { CircuitOptions } from '../../../targets/options.js';
import { clauseComment } from '../../contract/comment.js';
import type { Announce, ClauseSink } from '../../contract/program.js';
import type { Register } from '../register.js';
import type { Bits } from './bits.js';
import type { Qubits } from './qubits.js';
import { readOut } from './readout.js';
import { Steps } from './steps.js';
import { type Row, SuffixTable } from './suffix-table.js';

export interface Form {
  readonly register: Register;
  readonly options: Required<CircuitOptions>;
  readonly qubits: Qubits;
  readonly bits: Bits;
}

/** Writes each clause's step as it comes, under the guard that no hit came before, and at the end all the readouts. */
export class Lowering implements ClauseSink {
  private readonly sink: GuardingSink;
  private readonly builder: Builder;
  private readonly steps: Steps;
  private readonly table: SuffixTable;
  /** Bits of the record. */
  private written = 0;
  private clauses = 0;
  private units = 0;
  private ended = false;

  /** @param name the formula's name, for messages */
  constructor(
    private readonly form: Form,
    gates: GateSink,
    private readonly name: string,
    private readonly announce?: Announce,
  ) {
    const { register, options, qubits, bits } = form;
    const sink = (this.sink = withGuards(gates));
    this.builder = new Builder(sink, qubits.work);
    this.table = new SuffixTable(register);
    this.steps = new Steps(register, qubits, this.builder, (title) => this.open('shift', title));
    sink.begin({ qubits: qubits.registers, bits: bits.readout([]).registers });
    touchQubits(sink, options, width(qubits.registers));
    this.steps.prepare();
  }

  clause(clause: Clause): void {
    const { sink } = this;
    const { register, bits } = this.form;
    sink.comment(clauseComment(clause));
    if (register.unitsOf(clause) === 0) return;
    this.admit(clause);
    if (bits.next(this.written) > this.written) this.carry();
    this.guarded(bits.noHitIn(this.written), () => this.steps.step(clause));
    this.table.add(clause, this.written);
    this.open('shift', 'measure');
    this.record();
  }

  /** Names each clause before it writes its readout. */
  *deferred(): Generator<Row['clause']> {
    const { sink, written } = this;
    const { register, options, qubits, bits } = this.form;
    if (this.ended) return;
    this.ended = true;
    if (bits.record > 0n) fillBits(sink, options, Number(bits.record), written, qubits.hit);
    for (const { clause, bit, suffixes } of this.table.rows()) {
      if (!register.isPaired(clause)) continue;
      yield clause;
      sink.comment(`readout of clause ${clause.index}`);
      this.open('query', 'readout at the end');
      this.guarded(bits.hitAt(bit), () => readOut(this.builder, register, qubits, clause, suffixes));
    }
  }

  finish(): void {
    const { sink } = this;
    const { bits } = this.form;
    for (const rest = this.deferred(); !rest.next().done;);
    sink.comment('channel, sign and pair');
    sink.section?.(Stage.Query);
    bits.results.forEach((qubit, i) => sink.measure(qubit, Number(bits.record) + i));
    sink.end();
  }

  private carry(): void {
    const flip = (): void => this.builder.one(Op.X, this.form.qubits.hit);
    this.open('shift', 'carry');
    flip();
    this.guarded(this.form.bits.noHitIn(this.written), flip);
    this.record();
  }

  private record(): void {
    const { hit } = this.form.qubits;
    this.sink.measure(hit, this.written++);
    this.builder.one(Op.Reset, hit);
  }

  private open(gadget: 'shift' | 'query', title: string): void {
    this.announce?.(gadget, () => title);
    this.sink.section?.(gadget === 'shift' ? Stage.Shift : Stage.Query);
  }

  private guarded(tests: readonly BitTest[], gates: () => void): void {
    if (tests.length > 0) this.sink.guard(tests);
    gates();
    if (tests.length > 0) this.sink.endGuard();
  }

  private admit(clause: Clause): void {
    const { register } = this.form;
    const { variableBits, maxClauses, totalUnits } = register;
    const { literals, line } = clause;
    const refuse = (size: string): never => refuseClause(this.name, line, size);
    if (literals.some((literal) => Math.abs(literal) > 2 ** variableBits)) refuse(`${2 ** variableBits} variables`);
    if (++this.clauses > maxClauses) refuse(`${maxClauses} clauses`);
    this.units += register.unitsOf(clause) * literals.length;
    if (this.units > totalUnits * UNITS_ROUNDING) refuse(`${totalUnits} tagged units`);
  }
}

import { GATES, type Op } from '../../gates.js';
import { type GateSink, NONE } from '../../sink.js';
import { Backlog } from '../backlog.js';
import { READER_LIMITS } from '../limits.js';
import type { Registers } from './registers.js';

/** The way to the sink. It decides when the circuit begins, after which no register can be added. */
export class Output {
  /** Where operations go now: to a backlog while they are held back, and otherwise to the sink. */
  target: GateSink;
  /** The bit on which every gate is conditioned, or `NONE`. */
  conditionBit = NONE;
  conditionValue: 0 | 1 = 1;
  started = false;
  private backlog: Backlog | undefined;

  /** @param line gives the line of the operation that is being sent */
  constructor(
    private readonly sink: GateSink,
    private readonly registers: Registers,
    private readonly lookAhead: boolean,
    private readonly line: () => number,
  ) {
    this.target = sink;
  }

  get holding(): boolean {
    return this.target === this.backlog;
  }

  /** Whether the sink takes guarded blocks. */
  get guards(): boolean {
    return this.sink.guard !== undefined;
  }

  /** The line of the held operation that the sink is being given, or 0. */
  get heldLine(): number {
    return this.backlog?.line ?? 0;
  }

  /** Comes before any operation. */
  start(): void {
    if (this.started) return;
    this.started = true;
    if (this.lookAhead || this.registers.hasUndeclared) {
      this.target = this.backlog = new Backlog(this.sink, this.line, () =>
        this.release(`after the first ${READER_LIMITS.lookAhead} operations`),
      );
    } else {
      this.registers.close('after the first gate', ', or give the reader the option lookAhead');
      this.sink.begin(this.registers.declarations);
    }
  }

  gate(op: Op, a: number, b = NONE, c = NONE): void {
    if (this.conditionBit !== NONE) this.target.when(this.conditionBit, this.conditionValue);
    this.target.gate(op, a, b, c);
  }

  rotate(op: Op, angle: number, qubit: number): void {
    if (this.conditionBit !== NONE) this.target.when(this.conditionBit, this.conditionValue);
    this.target.rotate(op, angle, qubit);
  }

  /** A gate on one qubit, of either kind. */
  single(op: Op, angle: number, qubit: number): void {
    if (GATES[op].angle) this.rotate(op, angle, qubit);
    else this.gate(op, qubit);
  }

  /** Comes after the last operation, so that idle qubits can be left out. */
  flush(): void {
    this.start();
    const { backlog, registers } = this;
    if (!backlog || !this.holding) return;
    this.target = this.sink;
    backlog.release(registers.merged(backlog.dropIdleQubits(registers.qubits)));
  }

  /** Stops holding operations back, though more may come. */
  release(when?: string): void {
    this.start();
    const { backlog, registers } = this;
    if (!backlog || !this.holding) return;
    const spare = when && registers.hasUndeclared ? READER_LIMITS.spareQubits : 0;
    registers.close(when ?? `over ${READER_LIMITS.keptBytes} bytes after a result was first used`, '', spare);
    this.target = this.sink;
    backlog.release(registers.merged(registers.qubits + spare));
  }
}

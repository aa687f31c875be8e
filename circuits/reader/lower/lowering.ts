import { Op } from '../../gates.js';
import { type BitTest, type GateSink, NONE } from '../../sink.js';
import type { Arms, Condition, Device, Feedback, FeedbackSink } from '../device.js';
import { STEPS_PER_GATE } from '../limits.js';
import { Blocks } from './blocks.js';
import { Expander } from './expander.js';
import { type Call, finite, NOTHING } from './gate.js';
import { Output } from './output.js';
import type { Registers } from './registers.js';

/** Turns a program's operations into a sink's own. */
export class Lowering implements Device {
  readonly feedback: Feedback | undefined;
  private readonly output: Output;
  private readonly expander: Expander;
  private readonly blocks: Blocks;
  private released = false;

  /** @param line gives the line of the operation that is being sent */
  constructor(
    private readonly sink: FeedbackSink,
    private readonly registers: Registers,
    lookAhead: boolean,
    line: () => number,
  ) {
    this.feedback = sink.feedback;
    this.output = new Output(sink, registers, lookAhead, line);
    this.expander = new Expander(this.output, registers);
    this.blocks = new Blocks(this.output, registers, (steps) => this.expander.spend(steps));
  }

  get target(): GateSink | undefined {
    return this.output.started ? this.output.target : undefined;
  }

  get heldLine(): number {
    return this.output.heldLine;
  }

  gate(call: Call<number>, qubits: readonly number[], counted: boolean): number {
    const { output, expander } = this;
    const { op, angles } = call.gate;
    const flag = this.condition();
    let steps = STEPS_PER_GATE;
    if (op === undefined || flag !== NONE || call.controls.length + call.powers.length > 0) {
      expander.allow(counted);
      steps = expander.expand(call, qubits, flag === NONE ? NOTHING : [flag]);
    } else if (angles > 0) {
      output.rotate(op, finite(call.angles[0]), qubits[0]);
    } else {
      output.gate(op, qubits[0], qubits.length > 1 ? qubits[1] : NONE, qubits.length > 2 ? qubits[2] : NONE);
    }
    output.conditionBit = NONE;
    return steps;
  }

  measure(qubit: number, bit: number, before?: 0 | 1): void {
    this.output.start();
    this.blocks.measure(qubit, bit, before);
  }

  reset(qubit: number): void {
    const flag = this.condition();
    if (flag === NONE) this.output.gate(Op.Reset, qubit);
    else this.blocks.reset(qubit, flag);
    this.output.conditionBit = NONE;
  }

  open(condition: Condition, arms: Arms): boolean {
    const { blocks } = this;
    this.output.start();
    if (this.feedback && !blocks.inside && !blocks.isPlain(condition, arms)) {
      if (arms.content === 'long' || this.released || !this.registers.hasRoom) return false;
    }
    this.expander.allow(false);
    blocks.open(condition, arms);
    return true;
  }

  otherwise(): void {
    this.blocks.otherwise();
  }

  close(): void {
    this.blocks.close();
  }

  assign({ bit, value }: BitTest): void {
    const { output } = this;
    // Asked for first, it turns the look-ahead on in a program that has no gates.
    const scratch = this.registers.scratch(0);
    output.start();
    if (value === 1) output.gate(Op.X, scratch);
    output.target.measure(scratch, bit);
    if (value === 1) output.gate(Op.X, scratch);
  }

  release(): void {
    this.released = true;
    this.output.release();
  }

  flush(): void {
    this.output.flush();
  }

  end(): void {
    this.sink.end();
  }

  private condition(): number {
    this.output.start();
    return this.blocks.inside ? this.blocks.conditionGates() : NONE;
  }
}

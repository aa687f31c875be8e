import { GATES, Op } from '../../gates.js';
import { type GateSink, NONE } from '../../sink.js';
import type { Modifiers, OtherGate } from '../consumer.js';

/** In place of an op, for a measurement. Its operands are the qubit and the bit. */
export const MEASURE = -1;

export type OperationSink = Pick<GateSink, 'gate' | 'rotate' | 'measure'>;

/** What a plain statement does, apart from its `if`. Its lists may be longer than it needs. */
export class Operation {
  op: Op | typeof MEASURE = Op.X;
  /** Stands in place of the op. */
  other: OtherGate | undefined = undefined;
  modifiers: Modifiers | undefined = undefined;
  /** How often it is repeated over whole registers. */
  repeats = 1;
  readonly angles = [0.5];
  readonly operands = [NONE, NONE, NONE];
  /** By operand: 1, or the size of the register that it is. */
  readonly sizes = [1, 1, 1];

  /** Whether it is one call of the sink's. */
  get isSingle(): boolean {
    return this.other === undefined && this.repeats === 1;
  }

  /** Another gate's parts go to the consumer's target, whatever sink is given. */
  send(sink: OperationSink): void {
    if (this.repeats === 1) return this.sendOnce(sink);
    const { operands, sizes, repeats } = this;
    for (let round = 0; round < repeats; round++) {
      this.sendOnce(sink);
      for (let i = 0; i < sizes.length; i++) if (sizes[i] > 1) operands[i]++;
    }
    for (let i = 0; i < sizes.length; i++) if (sizes[i] > 1) operands[i] -= repeats;
  }

  copy(copy = new Operation()): Operation {
    const { angles, operands, sizes, repeats } = this;
    for (let i = 0; i < angles.length; i++) copy.angles[i] = angles[i];
    for (let i = 0; i < operands.length; i++) copy.operands[i] = operands[i];
    for (let i = 0; i < sizes.length; i++) copy.sizes[i] = sizes[i];
    copy.op = this.op;
    copy.other = this.other;
    copy.modifiers = this.modifiers;
    copy.repeats = repeats;
    return copy;
  }

  private sendOnce(sink: OperationSink): void {
    const { op, other, angles, operands } = this;
    if (other) other.apply(angles, operands, this.modifiers);
    else if (op === MEASURE) sink.measure(operands[0], operands[1]);
    else if (GATES[op].angle) sink.rotate(op, angles[0], operands[0]);
    else sink.gate(op, operands[0], operands[1], operands[2]);
  }
}

import { Op } from '../../gates.js';
import { type BitTest, NONE } from '../../sink.js';
import type { Arms, Condition, Conjunction } from '../device.js';
import type { Output } from './output.js';
import type { Registers } from './registers.js';

interface Block {
  condition: Condition;
  /** The sink sees to its condition. */
  guarded: boolean;
  /** A scratch qubit that is 1 where this condition and all those around it held, or `NONE` until one is needed. */
  flag: number;
}

export function not(condition: Condition): Condition {
  if ('parts' in condition) return { ...condition, negated: !condition.negated };
  return { bit: condition.bit, value: condition.value === 1 ? 0 : 1 };
}

/** The condition as a guard takes it, if it can. */
function testsOf(condition: Condition): readonly BitTest[] | undefined {
  if (!('parts' in condition)) return [condition];
  if (condition.negated || condition.odd || condition.parts.some((part) => 'parts' in part)) return undefined;
  const tests = condition.parts as readonly BitTest[];
  return new Set(tests.map(({ bit }) => bit)).size === tests.length ? tests : undefined;
}

/**
 * The open `if` and `else` blocks on measured bits, and what they do to the operations inside them.
 *
 * A sink can condition a gate on one bit, and may guard a block by several. Any other condition is worked out in a
 * scratch qubit, the flag, which then controls the gates. The flag also keeps the condition's value when the block
 * measures into a bit that it read.
 */
export class Blocks {
  private readonly stack: Block[] = [];
  private scratchInUse = 0;

  /** @param spend is told of the work that a condition takes */
  constructor(
    private readonly output: Output,
    private readonly registers: Registers,
    private readonly spend: (steps: number) => void,
  ) {}

  get inside(): boolean {
    return this.stack.length > 0;
  }

  /** Whether the sink can take this `if` with no scratch qubit. */
  isPlain(condition: Condition, { content, hasElse }: Arms): boolean {
    if (content !== 'gates' || this.inside) return false;
    return !('parts' in condition) || (this.output.guards && !hasElse && testsOf(condition) !== undefined);
  }

  open(condition: Condition, arms: Arms): void {
    const guarded =
      this.output.guards && this.isPlain(condition, arms) && ('parts' in condition || arms.statements > 1);
    this.stack.push({ condition, guarded, flag: NONE });
    if (guarded) this.output.target.guard!(testsOf(condition)!);
  }

  otherwise(): void {
    const { output, stack } = this;
    const block = stack.at(-1)!;
    block.condition = not(block.condition);
    if (block.guarded) {
      output.target.endGuard!();
      output.target.guard!(testsOf(block.condition)!);
    } else if (block.flag !== NONE) {
      if (stack.length > 1) output.gate(Op.CX, stack.at(-2)!.flag, block.flag);
      else output.gate(Op.X, block.flag);
    }
  }

  close(): void {
    const { flag, guarded } = this.stack.pop()!;
    if (guarded) this.output.target.endGuard!();
    if (flag === NONE) return;
    this.output.gate(Op.Reset, flag);
    this.scratchInUse--;
  }

  /** Gives the flag that must control the next gates, or `NONE` if the output sees to their condition. */
  conditionGates(): number {
    const [{ condition, guarded, flag }] = this.stack;
    if (guarded) return NONE;
    if (this.stack.length > 1 || flag !== NONE || 'parts' in condition) return this.flag();
    this.output.conditionBit = condition.bit;
    this.output.conditionValue = condition.value;
    return NONE;
  }

  /** @param before the bit's value until now, if the sink does not have it */
  measure(qubit: number, bit: number, before: 0 | 1 | undefined): void {
    const { output } = this;
    const flag = this.flag();
    if (flag === NONE) return output.target.measure(qubit, bit);
    // What is measured is a copy of the qubit where the flag is 1, and of the bit's old value elsewhere.
    const copy = this.registers.scratch(this.scratchInUse);
    output.gate(Op.CCX, flag, qubit, copy);
    if (before !== 0) {
      if (before === undefined) output.target.when(bit, 1);
      output.gate(Op.CX, flag, copy);
      if (before === undefined) output.target.when(bit, 1);
      output.gate(Op.X, copy);
    }
    output.target.measure(copy, bit);
    output.gate(Op.Reset, copy);
  }

  /** Resets the qubit where the flag is 1, by moving its value to a scratch qubit and throwing that away. */
  reset(qubit: number, flag: number): void {
    const moved = this.registers.scratch(this.scratchInUse);
    this.output.gate(Op.CCX, flag, qubit, moved);
    this.output.gate(Op.CX, moved, qubit);
    this.output.gate(Op.Reset, moved);
  }

  /** The innermost flag. No bit has changed since a block without a flag began, since measuring gives it one. */
  private flag(): number {
    let outer = NONE;
    for (const block of this.stack) {
      if (block.flag === NONE) {
        block.flag = this.evaluate(block.condition, this.scratchInUse++);
        if (outer !== NONE) this.restrict(block.flag, outer, this.scratchInUse);
      }
      outer = block.flag;
    }
    return outer;
  }

  /** Puts the condition's value in the scratch qubit of this index, with the help of higher ones, and gives that qubit. */
  private evaluate(condition: Condition, index: number): number {
    const { output } = this;
    const { parts, negated, odd }: Conjunction =
      'parts' in condition ? condition : { parts: [condition], negated: false };
    const result = this.registers.scratch(index);
    this.spend(parts.length);
    if (!odd) output.gate(Op.X, result);
    for (const part of parts) {
      if ('parts' in part) {
        const value = this.evaluate(part, index + 1);
        if (odd) output.gate(Op.CX, value, result);
        else this.restrict(result, value, index + 2);
        output.gate(Op.Reset, value);
      } else {
        output.target.when(part.bit, odd ? part.value : part.value === 1 ? 0 : 1);
        output.gate(odd ? Op.X : Op.Reset, result);
      }
    }
    if (negated) output.gate(Op.X, result);
    return result;
  }

  /** Clears `value` where `other` is 0. */
  private restrict(value: number, other: number, freeIndex: number): void {
    const both = this.registers.scratch(freeIndex);
    this.output.gate(Op.CCX, value, other, both);
    this.output.gate(Op.Swap, value, both);
    this.output.gate(Op.Reset, both);
  }
}

import { Op } from '../gates.js';
import { NONE } from '../sink.js';
import { type Condition, not } from './condition.js';
import type { Cursor } from './cursor.js';
import { READER_LIMITS } from './limits.js';
import type { Output } from './output.js';
import type { Registers } from './registers.js';

interface Block {
  kind: 'if' | 'else' | 'box';
  condition: Condition | undefined;
  line: number;
  braces: boolean;
  /** Its body has ended. It is kept until the next statement, which may be an `else`. */
  ended: boolean;
  /** A scratch qubit that is 1 where this condition and all those around it held, or `NONE` until one is needed. */
  flag: number;
}

/**
 * The open `if`, `else` and `box` blocks, and what they do to the operations inside them.
 *
 * A sink can condition a gate on one bit. Any other condition is worked out in a scratch qubit, the flag, which then
 * controls the gates. The flag also keeps the condition's value when the block measures into a bit that it read.
 */
export class Blocks {
  private readonly stack: Block[] = [];
  private openBraces = 0;
  private scratchInUse = 0;

  /** @param spend is told of the work that a condition takes */
  constructor(
    private readonly cursor: Cursor,
    private readonly output: Output,
    private readonly registers: Registers,
    private readonly spend: (steps: number) => void,
  ) {}

  get inside(): boolean {
    return this.stack.length > 0;
  }

  private get top(): Block | undefined {
    return this.inside ? this.stack[this.stack.length - 1] : undefined;
  }

  get inBraces(): boolean {
    return this.openBraces > 0;
  }

  /** Whether the statement that is being read is a whole `if`, with no other around it. */
  get inLoneIf(): boolean {
    return this.stack.length === 1 && this.stack[0].kind === 'if' && !this.inBraces;
  }

  /** An `if` on one bit has been carried out elsewhere, and an `else` may follow. */
  passedIf(bit: number, value: number): void {
    const condition = { first: bit, size: 1, value: 1n, negated: value === 0 };
    this.stack.push({ kind: 'if', condition, line: 0, braces: false, ended: true, flag: NONE });
  }

  /** Opens an `if`, or a `box` when there is no condition, and tells whether its body is in braces. */
  open(condition: Condition | undefined): boolean {
    if (this.stack.length === READER_LIMITS.nesting) {
      this.cursor.fail(`blocks are nested more than ${READER_LIMITS.nesting} deep`, 'Flatten them');
    }
    const block: Block = {
      kind: condition ? 'if' : 'box',
      condition,
      line: 0,
      braces: false,
      ended: false,
      flag: NONE,
    };
    this.stack.push(block);
    return this.startBody(block);
  }

  /** Turns the nearest `if` that has just ended into its `else`, and tells whether the body is in braces. */
  openElse(): boolean {
    const cursor: Cursor = this.cursor;
    while (this.top?.ended && this.top.kind !== 'if') this.pop();
    const block = this.top;
    if (!block?.ended) cursor.fail("this 'else' follows no if", 'Check the braces');
    block.kind = 'else';
    block.condition = not(block.condition!);
    if (block.flag !== NONE) {
      const outer = this.stack.findLast((other) => other !== block && other.condition);
      if (outer) this.output.gate(Op.CX, outer.flag, block.flag);
      else this.output.gate(Op.X, block.flag);
    }
    return this.startBody(block);
  }

  closeBrace(): void {
    this.top!.ended = true;
    this.openBraces--;
  }

  /** Comes after each statement that opens no braces. */
  endStatement(): void {
    this.output.conditionBit = NONE;
    const block = this.top;
    if (block && !block.braces) block.ended = true;
  }

  /** Comes before each statement that is no `else`. */
  dropEnded(): void {
    while (this.top?.ended) this.pop();
  }

  end(): void {
    this.dropEnded();
    const block = this.top;
    if (!block) return;
    this.cursor.line = block.line;
    this.cursor.fail(`the '{' of this ${block.kind} is never closed`, "Add the '}', or check that the file is whole");
  }

  /** Gives the flag that must control this statement's gates, or `NONE` if the output sees to their condition. */
  conditionGates(): number {
    let only: Block | undefined;
    for (const block of this.stack) {
      if (!block.condition) continue;
      if (only) return this.flag();
      only = block;
    }
    if (!only) return NONE;
    const condition = only.condition!;
    if (only.flag !== NONE || 'parts' in condition || condition.size > 1) return this.flag();
    this.output.conditionBit = condition.first;
    this.output.conditionValue = (condition.value === 1n) === condition.negated ? 0 : 1;
    return NONE;
  }

  measure(qubit: number, bit: number): void {
    const { output } = this;
    const flag = this.inside ? this.flag() : NONE;
    if (flag === NONE) return output.target.measure(qubit, bit);
    // What is measured is a copy of the qubit where the flag is 1, and of the bit's old value elsewhere.
    const copy = this.registers.scratch(this.scratchInUse);
    output.gate(Op.CCX, flag, qubit, copy);
    output.target.when(bit, 1);
    output.gate(Op.CX, flag, copy);
    output.target.when(bit, 1);
    output.gate(Op.X, copy);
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

  private startBody(block: Block): boolean {
    block.line = this.cursor.line;
    block.ended = false;
    block.braces = this.cursor.take('{');
    if (block.braces) this.openBraces++;
    return block.braces;
  }

  private pop(): void {
    const { flag } = this.stack.pop()!;
    if (flag !== NONE) {
      this.output.gate(Op.Reset, flag);
      this.scratchInUse--;
    }
    this.endStatement();
  }

  /** The innermost flag. No bit has changed since a block without a flag began, since measuring gives it one. */
  private flag(): number {
    let outer = NONE;
    for (const block of this.stack) {
      if (!block.condition) continue;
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
    const result = this.registers.scratch(index);
    output.gate(Op.X, result);
    if ('parts' in condition) {
      for (const part of condition.parts) {
        const value = this.evaluate(part, index + 1);
        this.restrict(result, value, index + 2);
        output.gate(Op.Reset, value);
      }
    } else {
      this.spend(condition.size);
      for (let i = 0, rest = condition.value; i < condition.size; i++, rest >>= 1n) {
        output.target.when(condition.first + i, rest & 1n ? 0 : 1);
        output.gate(Op.Reset, result);
      }
    }
    if (condition.negated) output.gate(Op.X, result);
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

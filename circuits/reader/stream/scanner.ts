import { GATES, Op } from '../../gates.js';
import { type BitTest, NONE } from '../../sink.js';
import type { Span } from '../consumer.js';
import type { Condition } from '../device.js';
import { CLOSE_BRACE, DOLLAR, isDigit, isLetter, MINUS, OPEN_BRACE, SEMICOLON, SPACE } from '../syntax/characters.js';
import { AngleScanner } from './angles.js';
import { ConditionScanner } from './conditions.js';
import { CLOSE, COMMA, Cursor, EQUALS, OPEN, OPEN_SQUARE } from './cursor.js';
import type { Names, Word } from './names.js';
import { MEASURE, Operation } from './operation.js';

const [GREATER, AT] = new TextEncoder().encode('>@');
/** No longer statement is plain. So what is plain does not depend on how the text is cut into chunks. */
export const LONGEST_PLAIN = 1024;
/** Controls, and powers: fewer than the checker allows. */
const MOST_MODIFIERS = 16;

/**
 * What stands at some place. `Other` is a gate that is not one of the sink's, or has modifiers or whole registers. `Guard` is
 * `if (...) {`, `Else` is `else {`, and `GuardedGate` is a gate without braces after an `if`, where `when` will not do.
 */
export const Plain = {
  None: 0,
  Gate: 1,
  Other: 2,
  Measure: 3,
  Barrier: 4,
  Guard: 5,
  GuardedGate: 6,
  Else: 7,
  EndGuard: 8,
} as const;
export type Plain = (typeof Plain)[keyof typeof Plain];

export function endsPhrase(byte: number): boolean {
  return byte === SEMICOLON || byte === OPEN_BRACE || byte === CLOSE_BRACE;
}

/** Whether a plain statement that starts here may go on in the next chunk. */
export function mayBeCut(bytes: Uint8Array, from: number): boolean {
  if (from + LONGEST_PLAIN <= bytes.length) return false;
  for (let at = from; at < bytes.length; at++) if (endsPhrase(bytes[at])) return false;
  return true;
}

/**
 * Recognises plain statements straight from their bytes: gates with simple angles, measurements,
 * barriers, and an `if` on the values of bits. Each is on one line and has no comment in it. It gives up on
 * anything else, and on anything wrong, so that every error comes from the parser or the checker.
 */
export class Scanner {
  /** That of the last gate or measurement. */
  readonly operation = new Operation();
  /** Those of its `if`, if it has one. */
  tests: readonly BitTest[] | undefined;
  /** Where a guarded gate starts. */
  headEnd = 0;

  private gateName: Word | undefined;
  private readonly cursor: Cursor;
  private readonly angle: AngleScanner;
  private readonly conditions: ConditionScanner;

  constructor(private readonly names: Names) {
    this.cursor = new Cursor(names);
    this.angle = new AngleScanner(this.cursor);
    this.conditions = new ConditionScanner(this.cursor);
  }

  /** After a statement has been recognised, its end. */
  get at(): number {
    return this.cursor.at;
  }

  scan(bytes: Uint8Array, at: number): Plain {
    const { cursor } = this;
    cursor.bytes = bytes;
    cursor.at = at;
    this.tests = undefined;
    if (cursor.take(CLOSE_BRACE)) return Plain.EndGuard;
    const word = cursor.word();
    if (word.isName) {
      const next = cursor.peek();
      return next === OPEN_SQUARE || next === EQUALS ? this.assignment(word) : this.gate(word);
    }
    if (word.text === 'if') return this.conditional();
    if (word.text === 'else') return cursor.take(OPEN_BRACE) ? Plain.Else : Plain.None;
    if (word.text === 'measure') return this.measureInto();
    return word.text === 'barrier' ? this.barrier() : this.gate(word);
  }

  /** Reads the keyword, if it comes next. */
  keyword(bytes: Uint8Array, at: number, text: 'if' | 'else'): boolean {
    const { cursor } = this;
    cursor.bytes = bytes;
    cursor.at = at;
    for (let i = 0; i < text.length; i++) if (bytes[cursor.at++] !== text.charCodeAt(i)) return false;
    const next = bytes[cursor.at];
    return !isLetter(next) && !isDigit(next) && !(next >= 128);
  }

  /** Reads what follows `if`, up to its body. */
  condition(): Condition | undefined {
    return this.conditions.bracketed();
  }

  /** Copies the operation, and leaves any gate but a reset to the consumer. Tells whether that takes it. */
  lower(copy: Operation): boolean {
    this.operation.copy(copy);
    if (copy.other || copy.op === MEASURE || copy.op === Op.Reset) return true;
    return (copy.other = this.names.other(this.gateName!)) !== undefined;
  }

  private gate(word: Word): Plain {
    const { operation } = this;
    operation.modifiers = operation.other = undefined;
    const op = word.isName ? this.names.op(word) : word.text === 'reset' ? Op.Reset : undefined;
    if (op !== undefined) {
      this.gateName = word;
      if (!this.call(Number(GATES[(operation.op = op)].angle), GATES[op].qubits)) return Plain.None;
      return operation.repeats === 1 ? Plain.Gate : Plain.Other;
    }
    const name = word.isName ? word : this.afterModifiers(word);
    // A reset takes no modifier.
    const other = (operation.other = this.names.op(name) === Op.Reset ? undefined : this.names.other(name));
    return other && this.call(other.angles, other.qubits + this.controlCount()) ? Plain.Other : Plain.None;
  }

  private controlCount(): number {
    return this.operation.modifiers?.controls.length ?? 0;
  }

  /** Gives the gate's name, or a word that is none. */
  private afterModifiers(first: Word): Word {
    const { cursor } = this;
    const controls: (0 | 1)[] = [];
    const powers: number[] = [];
    this.operation.modifiers = { controls, powers };
    for (let word = first; ; word = cursor.word()) {
      const { text } = word;
      const bracketed = !word.isName && cursor.take(OPEN);
      if (text === (bracketed ? 'pow' : 'inv')) powers.unshift(bracketed ? this.angle.sum() : -1);
      else if (text === 'ctrl' || text === 'negctrl') {
        const count = bracketed ? cursor.integer() : 1;
        if (count < 1 || count > MOST_MODIFIERS) return word;
        for (let i = 0; i < count; i++) controls.push(text === 'ctrl' ? 1 : 0);
      } else return word;
      const fits = controls.length + powers.length <= MOST_MODIFIERS && powers.every(Number.isFinite);
      if (!fits || (bracketed && !cursor.take(CLOSE)) || !cursor.takePair(AT, SPACE)) return word;
    }
  }

  /** Reads the rest of a gate statement. */
  private call(angleCount: number, qubits: number): boolean {
    const { cursor, operation } = this;
    const { angles, operands, sizes } = operation;
    for (let i = 0; i < angleCount; i++) {
      if (!cursor.take(i === 0 ? OPEN : COMMA) || !Number.isFinite((angles[i] = this.angle.sum()))) return false;
    }
    if (angleCount > 0 && !cursor.take(CLOSE)) return false;
    operands[1] = operands[2] = NONE;
    sizes[1] = sizes[2] = 1;
    let repeats = 1;
    for (let i = 0; i < qubits; i++) {
      if ((i > 0 && !cursor.take(COMMA)) || !this.operand(i)) return false;
      if (sizes[i] > 1 && repeats > 1 && sizes[i] !== repeats) return false;
      if (sizes[i] > 1) repeats = sizes[i];
      for (let k = 0; k < i; k++)
        if (operands[k] < operands[i] + sizes[i] && operands[i] < operands[k] + sizes[k]) return false;
    }
    operation.repeats = repeats;
    return cursor.take(SEMICOLON);
  }

  private barrier(): Plain {
    do if (!this.operand(0)) return Plain.None;
    while (this.cursor.take(COMMA));
    return this.cursor.take(SEMICOLON) ? Plain.Barrier : Plain.None;
  }

  private assignment(word: Word): Plain {
    const { cursor } = this;
    const isMeasurement =
      this.part(this.names.bits(word), 1) && cursor.take(EQUALS) && cursor.word().text === 'measure';
    return isMeasurement && this.operand(0) ? this.measurement() : Plain.None;
  }

  private measureInto(): Plain {
    if (!this.operand(0) || !this.cursor.takePair(MINUS, GREATER)) return Plain.None;
    return this.part(this.names.bits(this.cursor.word()), 1) ? this.measurement() : Plain.None;
  }

  private measurement(): Plain {
    const { operation } = this;
    operation.op = MEASURE;
    operation.other = undefined;
    operation.repeats = operation.sizes[0];
    return operation.repeats === operation.sizes[1] && this.cursor.take(SEMICOLON) ? Plain.Measure : Plain.None;
  }

  private conditional(): Plain {
    const { cursor } = this;
    const tests = (this.tests = this.condition() && this.conditions.tests);
    if (!tests) return Plain.None;
    if (cursor.take(OPEN_BRACE)) return Plain.Guard;
    this.headEnd = cursor.at;
    const kind = this.gate(cursor.word());
    return kind === Plain.None || (kind === Plain.Gate && tests.length === 1) ? kind : Plain.GuardedGate;
  }

  /** Reads a qubit or a register into this place among the operands. */
  private operand(place: number): boolean {
    const { cursor } = this;
    const physical = cursor.peek() === DOLLAR;
    return this.part(this.names.qubits(cursor.word()), place, physical);
  }

  /** Likewise for what follows the name of a register of either kind. */
  private part(span: Span | undefined, place: number, physical = false): boolean {
    if (!span) return false;
    const { operands, sizes } = this.operation;
    const indexed = !physical && this.cursor.peek() === OPEN_SQUARE;
    operands[place] = indexed ? this.cursor.element(span) : span.first;
    sizes[place] = indexed ? 1 : span.size;
    return operands[place] !== NONE && span.size > 0;
  }
}

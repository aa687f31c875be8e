import { GATES, Op } from '../../gates.js';
import { type BitTest, NONE } from '../../sink.js';
import type { Modifiers, OtherGate, Span } from '../consumer.js';
import { CLOSE_BRACE, DOLLAR, isDigit, MINUS, OPEN_BRACE, SEMICOLON, SPACE } from '../syntax/characters.js';
import { AngleScanner } from './angles.js';
import { CLOSE, CLOSE_SQUARE, COMMA, Cursor, EQUALS, OPEN, OPEN_SQUARE } from './cursor.js';
import type { Names, Word } from './names.js';

const [NOT, AND, GREATER, AT] = new TextEncoder().encode('!&>@');
/** So that a double holds the value of any register that is tested. */
const MOST_TESTS = 52;
/** Controls, and powers: fewer than the checker allows. */
const MOST_MODIFIERS = 16;

/**
 * What stands at some place. `Other` is a gate that is not one of the sink's, or has modifiers or whole registers. `Guard` is `if (...) {`, `Else` is `else {`, and
 * `GuardedGate` is a gate without braces after an `if`, where `when` will not do.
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

/**
 * Recognises plain statements straight from their bytes: gates with simple angles, measurements of
 * single qubits, barriers, and an `if` on the values of bits. Each is on one line and has no comment in it. It gives up on
 * anything else, and on anything wrong, so that every error comes from the parser or the checker.
 */
export class Scanner {
  op: Op = Op.X;
  /** As many of these hold as the gate takes. A measurement's operands are its qubit and its bit. */
  readonly angles: number[] = [0.5];
  readonly operands: number[] = [NONE, NONE, NONE];
  /** Those of its `if`, if it has one. */
  tests: BitTest[] | undefined;
  /** Where a guarded gate starts. */
  headEnd = 0;

  private other: OtherGate | undefined;
  private modifiers: Modifiers | undefined;
  /** By operand: 1, or the size of the register that it is. */
  private readonly sizes: number[] = [];
  /** How often the gate is repeated over those registers. */
  private repeats = 1;
  private readonly cursor: Cursor;
  private readonly angle: AngleScanner;

  constructor(private readonly names: Names) {
    this.cursor = new Cursor(names);
    this.angle = new AngleScanner(this.cursor);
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

  /** Carries out what has been recognised as `Other`. */
  applyOther(): void {
    const { angles, operands, sizes, modifiers } = this;
    for (let left = this.repeats; left > 0; left--) {
      this.other!.apply(angles, operands, modifiers);
      for (let i = 0; left > 1 && i < sizes.length; i++) if (sizes[i] > 1) operands[i]++;
    }
  }

  private gate(word: Word): Plain {
    this.modifiers = this.other = undefined;
    const op = word.isName ? this.names.op(word) : word.text === 'reset' ? Op.Reset : undefined;
    if (op !== undefined) {
      if (!this.call(Number(GATES[(this.op = op)].angle), GATES[op].qubits)) return Plain.None;
      if (this.repeats === 1) return Plain.Gate;
      this.other = this.names.other(word);
      return this.other ? Plain.Other : Plain.None;
    }
    const other = (this.other = this.names.other(word.isName ? word : this.afterModifiers(word)));
    return other && this.call(other.angles, other.qubits + this.controlCount()) ? Plain.Other : Plain.None;
  }

  private controlCount(): number {
    return this.modifiers?.controls.length ?? 0;
  }

  /** Gives the gate's name, or a word that is none. */
  private afterModifiers(first: Word): Word {
    const { cursor } = this;
    const controls: (0 | 1)[] = [];
    const powers: number[] = [];
    this.modifiers = { controls, powers };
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
  private call(angles: number, qubits: number): boolean {
    const { cursor, operands, sizes } = this;
    for (let i = 0; i < angles; i++) {
      if (!cursor.take(i === 0 ? OPEN : COMMA) || !Number.isFinite((this.angles[i] = this.angle.sum()))) return false;
    }
    if (angles > 0 && !cursor.take(CLOSE)) return false;
    operands[1] = operands[2] = NONE;
    this.repeats = 1;
    for (let i = 0; i < qubits; i++) {
      if ((i > 0 && !cursor.take(COMMA)) || !this.operand(i)) return false;
      if (sizes[i] > 1 && this.repeats > 1 && sizes[i] !== this.repeats) return false;
      if (sizes[i] > 1) this.repeats = sizes[i];
      for (let k = 0; k < i; k++)
        if (operands[k] < operands[i] + sizes[i] && operands[i] < operands[k] + sizes[k]) return false;
    }
    return cursor.take(SEMICOLON);
  }

  private barrier(): Plain {
    do if (!this.operand(0)) return Plain.None;
    while (this.cursor.take(COMMA));
    return this.cursor.take(SEMICOLON) ? Plain.Barrier : Plain.None;
  }

  private assignment(word: Word): Plain {
    const bit = this.element(this.names.bits(word));
    if (bit === NONE || !this.cursor.take(EQUALS) || this.cursor.word().text !== 'measure') return Plain.None;
    return this.measurement(this.qubit(), bit);
  }

  private measureInto(): Plain {
    const qubit = this.qubit();
    if (!this.cursor.takePair(MINUS, GREATER)) return Plain.None;
    return this.measurement(qubit, this.element(this.names.bits(this.cursor.word())));
  }

  private measurement(qubit: number, bit: number): Plain {
    this.operands[0] = qubit;
    this.operands[1] = bit;
    return qubit !== NONE && bit !== NONE && this.cursor.take(SEMICOLON) ? Plain.Measure : Plain.None;
  }

  private conditional(): Plain {
    const { cursor } = this;
    if (!cursor.take(OPEN)) return Plain.None;
    const tests: BitTest[] = (this.tests = []);
    do if (!this.term(tests)) return Plain.None;
    while (cursor.takePair(AND, AND));
    if (!cursor.take(CLOSE)) return Plain.None;
    if (cursor.take(OPEN_BRACE)) return Plain.Guard;
    this.headEnd = cursor.at;
    const kind = this.gate(cursor.word());
    return kind === Plain.None || (kind === Plain.Gate && tests.length === 1) ? kind : Plain.GuardedGate;
  }

  /** Adds the tests that say the same as `bit`, `!bit`, `bit != value` or `bits == value`. */
  private term(tests: BitTest[]): boolean {
    const { cursor } = this;
    const negated = cursor.take(NOT);
    const span = this.names.bits(cursor.word());
    if (!span) return false;
    const size = cursor.peek() === OPEN_SQUARE ? 1 : span.size;
    const first = size === 1 ? this.element(span) : span.first;
    if (first === NONE || size === 0 || tests.length + size > MOST_TESTS) return false;
    const unequal = !negated && size === 1 && cursor.takePair(NOT, EQUALS);
    let value = negated ? 0 : 1;
    if (unequal || (!negated && cursor.takePair(EQUALS, EQUALS))) {
      value = isDigit(cursor.peek()) || size > 1 ? cursor.integer() : ['false', 'true'].indexOf(cursor.word().text);
      if (unequal) value = 1 - value;
    } else if (size > 1) return false;
    if (value < 0 || value >= 2 ** size || tests.some(({ bit }) => bit >= first && bit < first + size)) return false;
    for (let i = 0; i < size; i++, value = Math.floor(value / 2))
      tests.push({ bit: first + i, value: (value % 2) as 0 | 1 });
    return true;
  }

  /** Reads a qubit or a register into this place among the operands. */
  private operand(place: number): boolean {
    const { cursor } = this;
    const physical = cursor.peek() === DOLLAR;
    const span = this.names.qubits(cursor.word());
    if (!span) return false;
    const indexed = !physical && cursor.peek() === OPEN_SQUARE;
    this.operands[place] = indexed ? this.element(span) : span.first;
    this.sizes[place] = indexed ? 1 : span.size;
    return this.operands[place] !== NONE && span.size > 0;
  }

  private qubit(): number {
    return this.operand(0) && this.sizes[0] === 1 ? this.operands[0] : NONE;
  }

  /** Reads the index, which a register of one need not have. */
  private element(span: Span | undefined): number {
    const { cursor } = this;
    if (!span) return NONE;
    if (!cursor.take(OPEN_SQUARE)) return span.size === 1 ? span.first : NONE;
    const index = cursor.integer();
    return index >= 0 && index < span.size && cursor.take(CLOSE_SQUARE) ? span.first + index : NONE;
  }
}

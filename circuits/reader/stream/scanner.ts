import { GATES, Op } from '../../gates.js';
import { type BitTest, NONE } from '../../sink.js';
import type { OtherGate, Span } from '../consumer.js';
import {
  CLOSE_BRACE,
  DOLLAR,
  isDigit,
  MINUS,
  OPEN_BRACE,
  SEMICOLON,
  SLASH,
  SPACE,
  STAR,
  ZERO,
} from '../syntax/characters.js';
import { DecimalReader } from './decimal.js';
import type { Names, Word } from './names.js';

const [OPEN, CLOSE, OPEN_SQUARE, CLOSE_SQUARE, COMMA, EQUALS, NOT, AND, GREATER] = new TextEncoder().encode(
  '()[],=!&>',
);
/** So that a double holds the value of any register that is tested. */
const MOST_TESTS = 52;

/**
 * What stands at some place. `Other` is a gate that is not one of the sink's. `Guard` is `if (...) {`, and `GuardedGate` is
 * a gate without braces after an `if` that tests several bits.
 */
export const Plain = { None: 0, Gate: 1, Other: 2, Measure: 3, Guard: 4, GuardedGate: 5, EndGuard: 6 } as const;
export type Plain = (typeof Plain)[keyof typeof Plain];

/**
 * Recognises plain statements straight from their bytes: gates with numbers for angles on single qubits, measurements of
 * single qubits, and an `if` on the values of bits. Each is on one line and has no comment in it. It gives up on anything
 * else, and on anything wrong, so that every error comes from the parser or the checker.
 */
export class Scanner {
  /** After a statement has been recognised, its end. */
  at = 0;
  op: Op = Op.X;
  other: OtherGate | undefined;
  /** As many of these hold as the gate takes. A measurement's operands are its qubit and its bit. */
  readonly angles: number[] = [0.5];
  readonly operands: number[] = [NONE, NONE, NONE];
  /** Those of its `if`, if it has one. */
  tests: BitTest[] | undefined;
  /** Where a guarded gate starts. */
  headEnd = 0;

  private bytes: Uint8Array = new Uint8Array(0);
  private readonly decimals = new DecimalReader();

  constructor(private readonly names: Names) {}

  scan(bytes: Uint8Array, at: number): Plain {
    this.bytes = bytes;
    this.at = at;
    this.tests = undefined;
    if (this.take(CLOSE_BRACE)) return Plain.EndGuard;
    const word = this.word();
    if (word.text === 'if') return this.conditional();
    if (word.text === 'measure') return this.measureInto();
    const next = this.peek();
    return next === OPEN_SQUARE || next === EQUALS ? this.assignment(word) : this.gate(word);
  }

  private gate(word: Word): Plain {
    const { operands } = this;
    const isReset = word.text === 'reset';
    if (!isReset && !this.names.findGate(word)) return Plain.None;
    const other = (this.other = word.other);
    const info = GATES[(this.op = word.op ?? Op.Reset)];
    const angles = other ? other.angles : Number(info.angle);
    for (let i = 0; i < angles; i++) {
      if (!this.take(i === 0 ? OPEN : COMMA) || !Number.isFinite((this.angles[i] = this.angle()))) return Plain.None;
    }
    if (angles > 0 && !this.take(CLOSE)) return Plain.None;
    operands[1] = operands[2] = NONE;
    for (let i = 0, count = (other ?? info).qubits; i < count; i++) {
      if ((i > 0 && !this.take(COMMA)) || (operands[i] = this.qubit()) === NONE) return Plain.None;
      for (let k = 0; k < i; k++) if (operands[k] === operands[i]) return Plain.None;
    }
    return !this.take(SEMICOLON) ? Plain.None : other ? Plain.Other : Plain.Gate;
  }

  /** A number or `pi`, or a product or quotient of those. Arithmetic on two integers is the checker's. */
  private angle(): number {
    const negative = this.take(MINUS);
    let value = this.factor();
    let { whole } = this.decimals;
    if (negative) value = whole ? 0 - value : -value;
    for (let next = this.peek(); next === STAR || next === SLASH; next = this.peek()) {
      this.at++;
      const factor = this.factor();
      if (whole && this.decimals.whole) return NaN;
      whole = false;
      value = next === STAR ? value * factor : value / factor;
    }
    return value;
  }

  private factor(): number {
    const { decimals } = this;
    if (!isDigit(this.peek())) {
      decimals.whole = false;
      return this.word().text === 'pi' ? Math.PI : NaN;
    }
    const value = decimals.read(this.bytes, this.at);
    if (!(value < 2 ** 31)) return NaN;
    this.at = decimals.end;
    return value;
  }

  private assignment(word: Word): Plain {
    const bit = this.element(this.names.bits(word));
    if (bit === NONE || !this.take(EQUALS) || this.word().text !== 'measure') return Plain.None;
    return this.measurement(this.qubit(), bit);
  }

  private measureInto(): Plain {
    const qubit = this.qubit();
    if (!this.take(MINUS) || this.bytes[this.at++] !== GREATER) return Plain.None;
    return this.measurement(qubit, this.bit());
  }

  private measurement(qubit: number, bit: number): Plain {
    this.operands[0] = qubit;
    this.operands[1] = bit;
    return qubit !== NONE && bit !== NONE && this.take(SEMICOLON) ? Plain.Measure : Plain.None;
  }

  private conditional(): Plain {
    if (!this.take(OPEN)) return Plain.None;
    const tests: BitTest[] = (this.tests = []);
    for (;;) {
      if (!this.term(tests)) return Plain.None;
      if (this.take(CLOSE)) break;
      if (!this.take(AND) || this.bytes[this.at++] !== AND) return Plain.None;
    }
    if (this.take(OPEN_BRACE)) return Plain.Guard;
    this.headEnd = this.at;
    if (this.gate(this.word()) !== Plain.Gate) return Plain.None;
    return tests.length === 1 ? Plain.Gate : Plain.GuardedGate;
  }

  /** Adds the tests that say the same as `bit`, `!bit`, `bit != value` or `bits == value`. */
  private term(tests: BitTest[]): boolean {
    const negated = this.take(NOT);
    const span = this.names.bits(this.word());
    if (!span) return false;
    const size = this.peek() === OPEN_SQUARE ? 1 : span.size;
    const first = size === 1 ? this.element(span) : span.first;
    if (first === NONE || tests.length + size > MOST_TESTS) return false;
    const sign = this.peek();
    let value = negated ? 0 : 1;
    if (!negated && (sign === EQUALS || sign === NOT)) {
      if (this.bytes[this.at + 1] !== EQUALS || (sign === NOT && size > 1)) return false;
      this.at += 2;
      value = isDigit(this.peek()) ? this.integer() : size === 1 ? ['false', 'true'].indexOf(this.word().text) : -1;
      if (sign === NOT) value = 1 - value;
    } else if (size > 1) return false;
    if (value < 0 || value >= 2 ** size || tests.some(({ bit }) => bit >= first && bit < first + size)) return false;
    for (let i = 0; i < size; i++, value = Math.floor(value / 2))
      tests.push({ bit: first + i, value: (value % 2) as 0 | 1 });
    return true;
  }

  private qubit(): number {
    const physical = this.peek() === DOLLAR;
    const span = this.names.qubits(this.word());
    return physical && span ? span.first : this.element(span);
  }

  private bit(): number {
    return this.element(this.names.bits(this.word()));
  }

  /** Reads the index, which a register of one needs not have. */
  private element(span: Span | undefined): number {
    if (!span) return NONE;
    if (!this.take(OPEN_SQUARE)) return span.size === 1 ? span.first : NONE;
    const index = isDigit(this.bytes[this.at]) ? this.integer() : Infinity;
    return this.bytes[this.at++] === CLOSE_SQUARE && index < span.size ? span.first + index : NONE;
  }

  private integer(): number {
    const { bytes } = this;
    let { at } = this;
    let value = 0;
    while (isDigit(bytes[at])) value = value * 10 + (bytes[at++] - ZERO);
    this.at = at;
    return value;
  }

  private word(): Word {
    this.peek();
    const word = this.names.read(this.bytes, this.at);
    this.at = this.names.end;
    return word;
  }

  private take(byte: number): boolean {
    if (this.peek() !== byte) return false;
    this.at++;
    return true;
  }

  private peek(): number {
    while (this.bytes[this.at] === SPACE) this.at++;
    return this.bytes[this.at];
  }
}

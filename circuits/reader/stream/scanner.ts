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
const TRUTH = new Map<string, 0 | 1>([
  ['false', 0],
  ['true', 1],
]);

/** What stands at some place. `Other` is a gate that is not one of the sink's, and `Guard` is `if (...) {`. */
export const Plain = { None: 0, Gate: 1, Other: 2, Measure: 3, Guard: 4, EndGuard: 5 } as const;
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
  /** Of a guard, or the one test of a gate after `if`; otherwise none. */
  tests: BitTest[] | undefined;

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
      const test = this.test();
      if (!test || tests.some(({ bit }) => bit === test.bit)) return Plain.None;
      tests.push(test);
      if (this.take(CLOSE)) break;
      if (!this.take(AND) || this.bytes[this.at++] !== AND) return Plain.None;
    }
    if (this.take(OPEN_BRACE)) return Plain.Guard;
    return tests.length === 1 && this.gate(this.word()) === Plain.Gate ? Plain.Gate : Plain.None;
  }

  private test(): BitTest | undefined {
    const negated = this.take(NOT);
    const bit = this.bit();
    if (bit === NONE) return undefined;
    const sign = this.peek();
    if (negated || (sign !== EQUALS && sign !== NOT)) return { bit, value: negated ? 0 : 1 };
    if (this.bytes[this.at + 1] !== EQUALS) return undefined;
    this.at += 2;
    const value = this.take(ZERO) ? 0 : this.take(ZERO + 1) ? 1 : TRUTH.get(this.word().text);
    return value === undefined ? undefined : { bit, value: (value === 1) === (sign === EQUALS) ? 1 : 0 };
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
    const { bytes } = this;
    let { at } = this;
    let index = 0;
    if (!isDigit(bytes[at])) return NONE;
    while (isDigit(bytes[at]) && index < span.size) index = index * 10 + (bytes[at++] - ZERO);
    this.at = at + 1;
    return bytes[at] === CLOSE_SQUARE && index < span.size ? span.first + index : NONE;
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

import { NONE } from '../../sink.js';
import type { Span } from '../consumer.js';
import { isDigit, SPACE, ZERO } from '../syntax/characters.js';
import type { Names, Word } from './names.js';

export const [OPEN, CLOSE, OPEN_SQUARE, CLOSE_SQUARE, COMMA, EQUALS] = new TextEncoder().encode('()[],=');

/** A place in the bytes of a plain statement, whose only white space is spaces. */
export class Cursor {
  bytes: Uint8Array = new Uint8Array(0);
  at = 0;

  constructor(readonly names: Names) {}

  peek(): number {
    while (this.bytes[this.at] === SPACE) this.at++;
    return this.bytes[this.at];
  }

  take(byte: number): boolean {
    if (this.peek() !== byte) return false;
    this.at++;
    return true;
  }

  /** Takes a symbol of two bytes. */
  takePair(first: number, second: number): boolean {
    if (this.peek() !== first || this.bytes[this.at + 1] !== second) return false;
    this.at += 2;
    return true;
  }

  word(): Word {
    this.peek();
    const word = this.names.read(this.bytes, this.at);
    this.at = this.names.end;
    return word;
  }

  /** Gives -1 unless digits come next. */
  integer(): number {
    if (!isDigit(this.peek())) return -1;
    const { bytes } = this;
    let { at } = this;
    let value = 0;
    while (isDigit(bytes[at])) value = value * 10 + (bytes[at++] - ZERO);
    this.at = at;
    return value;
  }

  /** Reads the index, which a register of one need not have. */
  element(span: Span): number {
    if (!this.take(OPEN_SQUARE)) return span.size === 1 ? span.first : NONE;
    const index = this.integer();
    return index >= 0 && index < span.size && this.take(CLOSE_SQUARE) ? span.first + index : NONE;
  }
}

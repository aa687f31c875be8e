import { isDigit, MINUS, PLUS, SLASH, STAR } from '../syntax/characters.js';
import { CLOSE, type Cursor, OPEN } from './cursor.js';
import { DecimalReader } from './decimal.js';

/** Of signs and brackets. */
const DEEPEST = 8;

/**
 * Works out angles of numbers, names of doubles, functions, brackets and `+ - * /`, or gives NaN. Arithmetic on two integers
 * depends on the version, and is left to the checker.
 */
export class AngleScanner {
  /** Whether the last value was an integer's. */
  private whole = false;
  private readonly decimals = new DecimalReader();

  constructor(private readonly cursor: Cursor) {}

  sum(depth = 0): number {
    let value = this.product(depth);
    for (let sign = this.cursor.peek(); sign === PLUS || sign === MINUS; sign = this.cursor.peek()) {
      const { whole } = this;
      this.cursor.at++;
      const term = this.product(depth);
      value = whole && this.whole ? NaN : sign === PLUS ? value + term : value - term;
      this.whole = false;
    }
    return value;
  }

  private product(depth: number): number {
    let value = this.factor(depth);
    for (let sign = this.cursor.peek(); sign === STAR || sign === SLASH; sign = this.cursor.peek()) {
      const { whole } = this;
      this.cursor.at++;
      const factor = this.factor(depth);
      value = (whole && this.whole) || !Number.isFinite(factor) ? NaN : sign === STAR ? value * factor : value / factor;
      this.whole = false;
    }
    return value;
  }

  private factor(depth: number): number {
    const { cursor, decimals } = this;
    if (isDigit(cursor.peek())) {
      const value = decimals.read(cursor.bytes, cursor.at);
      if (!(value < 2 ** 31)) return NaN;
      cursor.at = decimals.end;
      this.whole = decimals.whole;
      return value;
    }
    if (depth === DEEPEST) return NaN;
    if (cursor.take(MINUS)) {
      const value = this.factor(depth + 1);
      return this.whole ? 0 - value : -value;
    }
    if (cursor.take(OPEN)) {
      const value = this.sum(depth + 1);
      return cursor.take(CLOSE) ? value : NaN;
    }
    const word = cursor.word();
    const apply = cursor.peek() === OPEN ? cursor.names.function(word) : undefined;
    const value = apply ? this.factor(depth + 1) : cursor.names.number(word);
    this.whole = false;
    return !apply ? value : Number.isFinite(value) ? apply(value) : NaN;
  }
}

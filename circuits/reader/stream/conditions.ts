import { type BitTest, NONE } from '../../sink.js';
import type { Condition } from '../device.js';
import { not } from '../lower/blocks.js';
import { isDigit } from '../syntax/characters.js';
import type { Span } from '../consumer.js';
import { CLOSE, CLOSE_SQUARE, type Cursor, EQUALS, OPEN, OPEN_SQUARE } from './cursor.js';

const [NOT, AND, OR, LESS, GREATER] = new TextEncoder().encode('!&|<>');
/** So that a double holds the value of any register that is tested. */
const WIDEST = 52;
/** Of brackets. */
const DEEPEST = 8;

export const all = (parts: readonly Condition[]): Condition =>
  parts.length === 1 ? parts[0] : { parts, negated: false };
const any = (parts: readonly Condition[]): Condition => not(all(parts.map(not)));

function equal(first: number, size: number, value: number): BitTest[] {
  const tests: BitTest[] = [];
  for (let i = 0; i < size; i++) {
    const half = Math.floor(value / 2);
    tests.push({ bit: first + i, value: value === 2 * half ? 0 : 1 });
    value = half;
  }
  return tests;
}

/** The bits agree with the bound down to some place where it has a 1 and they have a 0. */
function below(first: number, size: number, bound: number): Condition {
  const same = equal(first, size, bound);
  const ways: Condition[] = [];
  for (let i = 0; i < size; i++) {
    if (same[i].value === 0) continue;
    const tests = same.slice(i);
    tests[0] = { bit: first + i, value: 0 };
    ways.push(all(tests));
  }
  return any(ways);
}

/** Reads conditions that compare bits and registers with numbers. It gives up on a comparison whose answer is fixed. */
export class ConditionScanner {
  /** The last condition as a guard takes it, if it can. */
  tests: readonly BitTest[] | undefined;

  constructor(private readonly cursor: Cursor) {}

  /** Reads `(condition)`. */
  bracketed(depth = 0): Condition | undefined {
    const { cursor } = this;
    if (depth > DEEPEST || !cursor.take(OPEN)) return undefined;
    let condition = this.conjunction(depth);
    if (condition && cursor.peek() === OR) {
      const ways = [condition];
      while (condition && cursor.takePair(OR, OR)) if ((condition = this.conjunction(depth))) ways.push(condition);
      condition &&= any(ways);
      this.tests = undefined;
    }
    return cursor.take(CLOSE) ? condition : undefined;
  }

  private conjunction(depth: number): Condition | undefined {
    const parts: Condition[] = [];
    let simple = true;
    do {
      const before = parts.length;
      if (!this.term(parts, depth)) return undefined;
      for (let i = before; simple && i < parts.length; i++) {
        const part = parts[i];
        simple = 'bit' in part;
        for (let k = 0; simple && k < before; k++) simple = (parts[k] as BitTest).bit !== (part as BitTest).bit;
      }
    } while (this.cursor.takePair(AND, AND));
    this.tests = simple ? (parts as BitTest[]) : undefined;
    return all(parts);
  }

  /** Adds parts that all hold where the next term does. */
  private term(parts: Condition[], depth: number): boolean {
    const { cursor } = this;
    const negated = cursor.take(NOT);
    if (cursor.peek() === OPEN) {
      const inner = this.bracketed(depth + 1);
      return inner !== undefined && parts.push(negated ? not(inner) : inner) > 0;
    }
    const word = cursor.word();
    const span = word.text === 'uint' ? this.cast() : cursor.names.bits(word);
    if (!span) return false;
    const size = cursor.peek() === OPEN_SQUARE ? 1 : span.size;
    const first = size === 1 ? cursor.element(span) : span.first;
    if (first === NONE || size === 0 || size > WIDEST) return false;
    const sign = cursor.peek();
    if (!negated && (sign === EQUALS || sign === NOT || sign === LESS || sign === GREATER)) {
      return this.comparison(parts, sign, first, size);
    }
    return size === 1 && parts.push({ bit: first, value: negated ? 0 : 1 }) > 0;
  }

  /** Reads the `[n](c)` of a cast that changes nothing. */
  private cast(): Span | undefined {
    const { cursor } = this;
    const size = cursor.take(OPEN_SQUARE) ? cursor.integer() : NONE;
    const span = cursor.take(CLOSE_SQUARE) && cursor.take(OPEN) ? cursor.names.bits(cursor.word()) : undefined;
    return span?.size === size && size > 1 && cursor.take(CLOSE) && cursor.peek() !== OPEN_SQUARE ? span : undefined;
  }

  private comparison(parts: Condition[], sign: number, first: number, size: number): boolean {
    const { cursor } = this;
    const orEqual = cursor.takePair(sign, EQUALS);
    const values = size === 1 ? 2 : 2 ** size;
    if (sign === LESS || sign === GREATER) {
      if (!orEqual) cursor.at++;
      const number = cursor.integer();
      const bound = orEqual === (sign === LESS) ? number + 1 : number;
      if (bound <= 0 || bound >= values) return false;
      const less = below(first, size, bound);
      return parts.push(sign === LESS ? less : not(less)) > 0;
    }
    const value = isDigit(cursor.peek()) || size > 1 ? cursor.integer() : ['false', 'true'].indexOf(cursor.word().text);
    if (!orEqual || value < 0 || value >= values) return false;
    const tests = equal(first, size, value);
    if (sign === NOT) parts.push(not(all(tests)));
    else for (const test of tests) parts.push(test);
    return true;
  }
}

import { type Cursor, Names } from './cursor.js';
import { READER_LIMITS } from './limits.js';

/** A number or, inside a gate definition, a function of the gate's parameters. */
export type Angle = number | ((parameters: readonly number[]) => number);

export const CONSTANTS = new Names([
  ['pi', Math.PI],
  ['π', Math.PI],
  ['tau', 2 * Math.PI],
  ['τ', 2 * Math.PI],
  ['euler', Math.E],
  ['ℇ', Math.E],
]);
const { sin, cos, tan, asin, acos, atan, exp, log, sqrt, floor, ceil } = Math;
const FUNCTIONS = new Names<(x: number) => number>(
  Object.entries({
    ...{ sin, cos, tan, asin, acos, atan, exp, log, sqrt, floor },
    ...{ arcsin: asin, arccos: acos, arctan: atan, ln: log, ceiling: ceil },
  }),
);
const REMEDY = 'Write an angle with numbers, pi, declared constants, + - * / **, brackets and functions such as sin';

const add = (x: number, y: number): number => x + y;
const subtract = (x: number, y: number): number => x - y;
const multiply = (x: number, y: number): number => x * y;
const divide = (x: number, y: number): number => x / y;

export function valueOf(angle: Angle, parameters: readonly number[]): number {
  return typeof angle === 'number' ? angle : angle(parameters);
}

export function finite(angle: number, cursor: Cursor): number {
  return Number.isFinite(angle) ? angle : cursor.fail('the angle is not a finite number', REMEDY);
}

/** Reads expressions. All arithmetic is in floating point, so 1/2 is 0.5. */
export class Angles {
  /** The program's `const` and `input` values. */
  readonly constants = new Names<number>();
  /** The places of the parameters of the gate that is being defined. */
  parameters: Names<number> | undefined;
  /** `^` is a power in OpenQASM 2, and an exclusive or in OpenQASM 3. */
  caretIsPower = true;
  /** How many operations of the last angle are left until its parameters are known. */
  terms = 0;

  constructor(private readonly cursor: Cursor) {}

  read(): Angle {
    this.terms = 0;
    const angle = this.sum(0);
    return typeof angle === 'number' ? finite(angle, this.cursor) : angle;
  }

  /** Reads an expression that may not depend on parameters. */
  constant(what: string): number {
    const value = this.read();
    return typeof value === 'number' ? value : this.cursor.fail(`${what} depends on a parameter`, 'Write a number');
  }

  private sum(depth: number): Angle {
    let value = this.product(depth);
    for (;;) {
      if (this.cursor.take('+')) value = this.combine(add, value, this.product(depth));
      else if (this.cursor.take('-')) value = this.combine(subtract, value, this.product(depth));
      else return value;
    }
  }

  private product(depth: number): Angle {
    let value = this.power(depth);
    for (;;) {
      if (this.cursor.take('*')) value = this.combine(multiply, value, this.power(depth));
      else if (this.cursor.take('/')) value = this.combine(divide, value, this.power(depth));
      else return value;
    }
  }

  private power(depth: number): Angle {
    const { cursor } = this;
    if (depth > READER_LIMITS.nesting) {
      cursor.fail(`the angle is nested more than ${READER_LIMITS.nesting} deep`, 'Write its value');
    }
    if (cursor.take('-')) return this.combine(multiply, -1, this.power(depth + 1));
    if (cursor.take('+')) return this.power(depth + 1);
    const base = this.atom(depth);
    if (cursor.sees('^') && !this.caretIsPower) cursor.fail("'^' is not a power in OpenQASM 3", "Write '**'");
    return cursor.take('**') || cursor.take('^') ? this.combine(Math.pow, base, this.power(depth + 1)) : base;
  }

  private atom(depth: number): Angle {
    const cursor: Cursor = this.cursor;
    if (cursor.take('(')) {
      const value = this.sum(depth + 1);
      cursor.need(')');
      return value;
    }
    if (!cursor.seesWord()) return cursor.decimal('an angle');
    cursor.word('an angle');
    const place = this.parameters && cursor.lookUp(this.parameters);
    if (place !== undefined) return (parameters) => parameters[place];
    const value = cursor.lookUp(this.constants) ?? cursor.lookUp(CONSTANTS);
    if (value !== undefined) return value;
    if (!cursor.sees('(') && !cursor.sees('[')) cursor.fail(`${cursor.quotedWord()} is not a known constant`, REMEDY);
    const apply = cursor.lookUp(FUNCTIONS);
    if (!apply) cursor.fail(`the function or cast ${cursor.quotedWord()} is not supported in an angle`, REMEDY);
    return this.combine(apply, this.atom(depth), 0);
  }

  private combine(operate: (x: number, y: number) => number, x: Angle, y: Angle): Angle {
    if (typeof x === 'number' && typeof y === 'number') return operate(x, y);
    if (++this.terms > READER_LIMITS.angleTerms) {
      this.cursor.fail(`the angle has more than ${READER_LIMITS.angleTerms} operations on parameters`, 'Simplify it');
    }
    return deferred(operate, x, y);
  }
}

function deferred(operate: (x: number, y: number) => number, x: Angle, y: Angle): Angle {
  return (parameters) => operate(valueOf(x, parameters), valueOf(y, parameters));
}

/** Which operators take which types, what their operands are converted to, and what they give. */
import { refuse } from '../refusal.js';
import type { BinaryOperator, UnaryOperator } from '../syntax/tree.js';
import { conversion, rounder } from './casts.js';
import { Complex } from './complex.js';
import { type Int, intOperation, type IntOperator, wrapper } from './integers.js';
import { BIT, BOOL, FLOAT, hasBits, INT, isInteger, isTruth, scalar, type Scalar, type ScalarValue } from './types.js';

export interface Operation {
  /** What each operand is converted to first. */
  readonly takes: readonly Scalar[];
  readonly gives: Scalar;
  readonly apply: (x: ScalarValue, y: ScalarValue) => ScalarValue;
  /** What it counts towards the limit on loops, where that is much more than reading its operands. */
  readonly steps?: (y: ScalarValue) => number;
}

export function operation<X extends ScalarValue, Y extends ScalarValue>(
  takes: readonly Scalar[],
  gives: Scalar,
  apply: (x: X, y: Y) => ScalarValue,
): Operation {
  return { takes, gives, apply: apply as Operation['apply'] };
}

const isWhole = (type: Scalar): boolean => isInteger(type) || isTruth(type);
const isReal = (type: Scalar): boolean => isWhole(type) || type.kind === 'float';
const wider = (x: Scalar, y: Scalar): Scalar => (y.width > x.width ? y : x);

/** C99's integer promotion: what fits in an `int` becomes one. */
function promoted(type: Scalar): Scalar {
  return type.width < INT.width ? INT : type.kind === 'bit' ? scalar('uint', type.width) : type;
}

/** C99's usual arithmetic conversions. */
export function commonType(x: Scalar, y: Scalar): Scalar | undefined {
  if (![x, y].every((type) => isReal(type) || type.kind === 'complex')) return undefined;
  const inexact = [x, y].filter((type) => !isWhole(type));
  if (inexact.length === 0) {
    const [a, b] = [promoted(x), promoted(y)];
    return a.width === b.width && a.signed ? b : wider(a, b);
  }
  const widest = inexact.reduce(wider);
  return inexact.some(({ kind }) => kind === 'complex') ? { ...widest, kind: 'complex' } : widest;
}

const REAL: Partial<Record<BinaryOperator, (x: number, y: number) => number>> = {
  '+': (x, y) => x + y,
  '-': (x, y) => x - y,
  '*': (x, y) => x * y,
  '/': (x, y) => x / y,
  // As in IEEE 754, where JavaScript gives NaN.
  '**': (x, y) => (x === 1 || (x === -1 && Math.abs(y) === Infinity) ? 1 : x ** y),
};
const COMPLEX_METHODS = { '+': 'plus', '-': 'minus', '*': 'times', '/': 'over', '**': 'power' } as const;
const COMPARISONS: Partial<Record<BinaryOperator, (x: Int, y: Int) => number>> = {
  '==': (x, y) => (x === y ? 1 : 0),
  '!=': (x, y) => (x !== y ? 1 : 0),
  '<': (x, y) => (x < y ? 1 : 0),
  '<=': (x, y) => (x <= y ? 1 : 0),
  '>': (x, y) => (x > y ? 1 : 0),
  '>=': (x, y) => (x >= y ? 1 : 0),
};

export const isComparison = (operator: BinaryOperator): boolean => operator in COMPARISONS;

function timed(seconds: number): number {
  if (!Number.isNaN(seconds)) return seconds;
  return refuse('a value depends on timing that only a device knows (dt, stretch or durationof)', 'Give it in ns');
}

function comparison(operator: BinaryOperator, x: Scalar, y: Scalar): Operation | undefined {
  const compare = COMPARISONS[operator]!;
  if (x.kind === 'duration' && y.kind === 'duration') {
    // Sums of decimal fractions of a second are not exact.
    const rounded = (seconds: number): number => Number(timed(seconds).toPrecision(14));
    return operation([x, y], BOOL, (a: number, b: number) => compare(rounded(a), rounded(b)));
  }
  if (x.kind === 'angle' || y.kind === 'angle') {
    const type = x.kind !== 'angle' ? y : y.kind !== 'angle' ? x : wider(x, y);
    return operation([type, type], BOOL, compare);
  }
  // A register is compared as the number that it holds.
  if ([x, y].some(({ kind }) => kind === 'bit') && [x, y].every((type) => isWhole(type) || type.kind === 'bit')) {
    return operation([x, y], BOOL, compare);
  }
  const type = commonType(x, y);
  if (type?.kind !== 'complex') return type && operation([type, type], BOOL, compare);
  if (operator !== '==' && operator !== '!=') return undefined;
  return operation([type, type], BOOL, (a: Complex, b: Complex) => compare(Number(a.re === b.re && a.im === b.im), 1));
}

/** Bits, angles and unsigned integers keep their width. */
function bitwiseType(x: Scalar, y: Scalar): Scalar | undefined {
  if (isTruth(x) && isTruth(y)) return x.kind === 'bool' ? y : x;
  if (x.kind === y.kind) {
    if (x.kind === 'bit') return x.width === y.width ? x : undefined;
    if (x.kind === 'angle' || x.kind === 'uint') return wider(x, y);
  }
  const [a, b] = [x, y].map((type) => (type.kind === 'bit' ? scalar('uint', type.width) : type));
  return isWhole(a) && isWhole(b) ? commonType(a, b) : undefined;
}

function onDurations(operator: BinaryOperator, x: Scalar, y: Scalar): Operation | undefined {
  const apply = REAL[operator]!;
  if (x.kind !== y.kind) {
    if (x.kind === 'duration') return '*/'.includes(operator) ? operation([x, FLOAT], x, apply) : undefined;
    return operator === '*' ? operation([FLOAT, y], y, apply) : undefined;
  }
  if (operator !== '/') return '+-'.includes(operator) ? operation([x, y], x, apply) : undefined;
  return operation([x, y], FLOAT, (a: number, b: number) => Number((timed(a) / timed(b)).toPrecision(14)));
}

function onAngles(operator: IntOperator, x: Scalar, y: Scalar): Operation | undefined {
  const both = x.kind === y.kind;
  const [angle, other] = both ? [wider(x, y), wider(x, y)] : x.kind === 'angle' ? [x, y] : [y, x];
  const apply = intOperation(operator, angle);
  if (operator === '+' || operator === '-') return operation([angle, angle], angle, apply);
  if (operator === '/' && both) return operation([angle, angle], scalar('uint', angle.width), apply);
  if (operator === '*' && isWhole(other)) return operation([x, y], angle, apply);
  if (operator === '/' && isWhole(y)) {
    return operation([x, y], angle, (a: Int, b: Int) =>
      b < 0 ? refuse(`an angle is divided by ${b}`, 'Negate the angle instead') : apply(a, b),
    );
  }
  // The specification has none of these. The angle stands for its radians.
  const real = other.kind === 'float' || (operator === '**' && (both || isWhole(other)));
  return real && REAL[operator] ? operation([FLOAT, FLOAT], FLOAT, REAL[operator]) : undefined;
}

/** Any but `&&`, `||` and `++`. Undefined where the types do not go together. */
export function binaryOperation(operator: BinaryOperator, x: Scalar, y: Scalar): Operation | undefined {
  if (isComparison(operator)) return comparison(operator, x, y);
  const whole = operator as IntOperator;
  if (operator === '&' || operator === '|' || operator === '^') {
    const type = bitwiseType(x, y);
    return type && operation([type, type], type, intOperation(whole, type));
  }
  if (operator === '<<' || operator === '>>') {
    const type = x.signed || (isTruth(x) && !x.sized) ? promoted(x) : x;
    return hasBits(type) && isWhole(y) ? operation([type, y], type, intOperation(whole, type)) : undefined;
  }
  if (x.kind === 'duration' || y.kind === 'duration') return onDurations(operator, x, y);
  if (x.kind === 'angle' || y.kind === 'angle') return onAngles(whole, x, y);
  const type = commonType(x, y);
  if (!type) return undefined;
  if (isInteger(type) && operator === '**') {
    // Two products for each bit of the exponent.
    const steps = (n: ScalarValue): number => (n.toString(2).length * type.width) >> 4;
    return { ...operation([type, y], type, intOperation(whole, type)), steps };
  }
  if (isInteger(type)) return operation([type, type], type, intOperation(whole, type));
  const real = REAL[operator];
  if (!real) return undefined;
  if (type.kind === 'complex') {
    const round = conversion(type, type, 'cast')!;
    const method = COMPLEX_METHODS[operator as keyof typeof COMPLEX_METHODS];
    return operation([type, type], type, (a: Complex, b: Complex) => round(a[method](b)));
  }
  const round = rounder(type.width);
  return operation([type, type], type, type.width === 64 ? real : (a: number, b: number) => round(real(a, b)));
}

export function unaryOperation(operator: UnaryOperator, x: Scalar): Operation | undefined {
  if (operator === '!') return operation([BOOL], BOOL, (a: number) => 1 - a);
  if (operator === '~') {
    const type = x.signed ? promoted(x) : x.kind === 'bool' ? BIT : x;
    const subtract = intOperation('-', type);
    return hasBits(type) ? operation([type], type, (a: Int) => subtract(-1, a)) : undefined;
  }
  if (x.kind === 'complex') return operation([x], x, (a: Complex) => new Complex(0 - a.re, 0 - a.im));
  if (x.kind === 'float' || x.kind === 'duration') return operation([x], x, (a: number) => -a);
  const type = x.kind === 'angle' ? x : isWhole(x) ? promoted(x) : undefined;
  const wrap = type && wrapper(type);
  return type && operation([type], type, (a: Int) => wrap!(-a));
}

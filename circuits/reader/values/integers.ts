/** Exact integers of any width. Bits, truth values and angles are held as these too. */
import { refuse } from '../refusal.js';

/** A double wherever that is exact, and a BigInt only beyond. So equal integers are `===`. */
export type Int = number | bigint;
export type IntOperation = (x: Int, y: Int) => Int;

/** How many bits an integer has, and whether they are read in two's complement. */
export interface Format {
  readonly width: number;
  readonly signed: boolean;
}

const SAFE = Number.MAX_SAFE_INTEGER;

export function fromBig(x: bigint): Int {
  return x >= -SAFE && x <= SAFE ? Number(x) : x;
}

/** A whole double, which may be beyond 2^53. */
export function fromWhole(x: number): Int {
  return Math.abs(x) <= SAFE ? x + 0 : BigInt(x);
}

/** The least and the greatest double that stand for values of the format. */
function bounds({ width, signed }: Format): [number, number] {
  const top = 2 ** (signed ? width - 1 : width);
  return [signed ? Math.max(-top, -SAFE) : 0, Math.min(top - 1, SAFE)];
}

/** Keeps the format's low bits of any integer. */
export function wrapper(format: Format): (x: Int) => Int {
  const { width, signed } = format;
  const [low, high] = bounds(format);
  const cut = signed ? BigInt.asIntN : BigInt.asUintN;
  const modulus = 2 ** width;
  return (x) => {
    if (typeof x === 'number') {
      if (x >= low && x <= high) return x + 0;
      if (width <= 53) {
        const rest = x % modulus;
        return rest < low ? rest + modulus : rest > high ? rest - modulus : rest + 0;
      }
    }
    return fromBig(cut(width, BigInt(x)));
  };
}

export function fits(x: Int, format: Format): boolean {
  return wrapper(format)(x) === x;
}

export function bitAt(x: Int, index: number): number {
  if (typeof x === 'bigint' || index > 53) return Number((BigInt(x) >> BigInt(index)) & 1n);
  return index < 32 ? (x >> index) & 1 : Math.floor(x / 2 ** index) & 1;
}

/** The unsigned integer with these bits, the lowest first. */
export function fromBits(count: number, bit: (index: number) => number): Int {
  if (count > 53) return fromBig(BigInt(`0b${Array.from({ length: count }, (_, i) => bit(count - 1 - i)).join('')}`));
  let x = 0;
  for (let i = 0, place = 1; i < count; i++, place *= 2) x += place * bit(i);
  return x;
}

/** The low bits of an integer, the lowest first. */
export function toBits(x: Int, count: number): number[] {
  if (count <= 53) return Array.from({ length: count }, (_, i) => bitAt(x, i));
  const digits = BigInt.asUintN(count, BigInt(x)).toString(2);
  return Array.from({ length: count }, (_, i) => Number(digits[digits.length - 1 - i] === '1'));
}

function divisor(y: Int): void {
  if (y === 0) refuse('an integer is divided by 0', 'Test the divisor first');
}

function distance(y: Int, width: number): number {
  if (y < 0) refuse(`bits are shifted by ${y} places`, 'Shift the other way');
  return y < width ? Number(y) : width;
}

function power(x: Int, y: Int, width: number): bigint {
  if (y < 0) refuse(`an integer is raised to the power ${y}`, 'Make the base a float, as in 2.0 ** n');
  let result = 1n;
  for (let base = BigInt(x), rest = BigInt(y); rest > 0n; rest >>= 1n, base = BigInt.asUintN(width, base * base)) {
    if (rest & 1n) result = BigInt.asUintN(width, result * base);
  }
  return result;
}

const isWord = (x: Int): x is number => typeof x === 'number' && (x | 0) === x;
const isDouble = (x: Int): x is number => typeof x === 'number';

export type IntOperator = '+' | '-' | '*' | '/' | '%' | '**' | '&' | '|' | '^' | '<<' | '>>';

/** As in C99: a quotient is cut towards 0, and a remainder has the sign of the dividend. Every result wraps. */
export function intOperation(operator: IntOperator, format: Format): IntOperation {
  const wrap = wrapper(format);
  const [low, high] = bounds(format);
  const { width } = format;
  let z: number;
  switch (operator) {
    case '+':
      return (x, y) =>
        isDouble(x) && isDouble(y) && (z = x + y) >= low && z <= high ? z : wrap(BigInt(x) + BigInt(y));
    case '-':
      return (x, y) =>
        isDouble(x) && isDouble(y) && (z = x - y) >= low && z <= high ? z : wrap(BigInt(x) - BigInt(y));
    case '*':
      return (x, y) => wrap(isDouble(x) && isDouble(y) && Math.abs((z = x * y)) <= SAFE ? z : BigInt(x) * BigInt(y));
    case '/':
      return (x, y) => (divisor(y), wrap(isDouble(x) && isDouble(y) ? (x - (x % y)) / y : BigInt(x) / BigInt(y)));
    case '%':
      return (x, y) => (divisor(y), wrap(isDouble(x) && isDouble(y) ? x % y : BigInt(x) % BigInt(y)));
    case '**':
      return (x, y) => wrap(x === 2 && isDouble(y) && y >= 0 && y < 31 ? 1 << y : power(x, y, width));
    case '&':
      return (x, y) => (isWord(x) && isWord(y) ? x & y : fromBig(BigInt(x) & BigInt(y)));
    case '|':
      return (x, y) => (isWord(x) && isWord(y) ? x | y : fromBig(BigInt(x) | BigInt(y)));
    case '^':
      return (x, y) => (isWord(x) && isWord(y) ? x ^ y : fromBig(BigInt(x) ^ BigInt(y)));
    case '<<':
      return (x, y) => {
        const by = distance(y, width);
        return wrap(isWord(x) && by < 22 ? x * (1 << by) : BigInt(x) << BigInt(by));
      };
    case '>>':
      return (x, y) => {
        const by = distance(y, width);
        return isWord(x) ? x >> Math.min(by, 31) : fromBig(BigInt(x) >> BigInt(by));
      };
  }
}

/** Rotates towards the higher bits, or the other way by a negative distance. */
export function rotateLeft(x: Int, by: Int, format: Format): Int {
  if (format.width === 0) return x;
  const width = BigInt(format.width);
  const places = ((BigInt(by) % width) + width) % width;
  const bits = BigInt.asUintN(format.width, BigInt(x));
  return wrapper(format)((bits << places) | (bits >> (width - places)));
}

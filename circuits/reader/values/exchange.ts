/** Values as the caller gives and gets them, which is as JSON can hold them. */
import { refuse } from '../refusal.js';
import { conversion, radians } from './casts.js';
import { Complex } from './complex.js';
import { fits, fromBig, fromBits, type Int, toBits } from './integers.js';
import { COMPLEX, FLOAT, isTruth, type Scalar, type ScalarValue, typeName } from './types.js';

/**
 * An angle is in radians, a duration in seconds, and an array or a `bit[n]` is a list from index 0. An integer beyond
 * 2^53, and a float that is not finite, is a string.
 */
export type OutputValue = number | boolean | string | { re: number; im: number } | readonly OutputValue[];
/** A `bit[n]` may also be a whole number, or its literal's digits, with bit 0 last. */
export type InputValue = OutputValue | bigint | ArrayLike<number> | readonly InputValue[];

const isList = (given: unknown): given is ArrayLike<unknown> => Array.isArray(given) || ArrayBuffer.isView(given);

function wholeOf(given: unknown, type: Scalar): Int | undefined {
  if (typeof given === 'bigint') return fromBig(given);
  if (typeof given === 'boolean') return isTruth(type) ? Number(given) : undefined;
  if (typeof given === 'number') return Number.isSafeInteger(given) ? given + 0 : undefined;
  if (type.kind !== 'bit')
    return typeof given === 'string' && /^-?\d+$/.test(given) ? fromBig(BigInt(given)) : undefined;
  const bits = typeof given === 'string' ? [...given].reverse() : isList(given) ? Array.from(given) : undefined;
  if (bits?.length !== type.width || !bits.every((bit) => /^(0|1|true|false)$/.test(String(bit)))) return undefined;
  return fromBits(type.width, (i) => Number(bits[i]));
}

function scalarOf(given: unknown, type: Scalar): ScalarValue | undefined {
  if (type.kind === 'complex' && typeof given === 'object') {
    const { re, im } = Object(given) as Complex;
    return [re, im].every(Number.isFinite) ? conversion(COMPLEX, type, 'cast')!(new Complex(re, im)) : undefined;
  }
  if (['float', 'angle', 'complex', 'duration'].includes(type.kind)) {
    if (!Number.isFinite(given)) return undefined;
    return type.kind === 'duration' ? (given as number) : conversion(FLOAT, type, 'cast')!(given as number);
  }
  const whole = wholeOf(given, type);
  return whole !== undefined && fits(whole, type) ? whole : undefined;
}

const WANTED: Record<Scalar['kind'], string> = {
  bool: 'true or false',
  bit: 'a list of its bits from bit 0, or a whole number that fits',
  int: 'a whole number that fits, in quotes if it is beyond 2^53',
  uint: 'a whole number of 0 or more that fits, in quotes if it is beyond 2^53',
  float: 'a finite number',
  angle: 'a finite number of radians',
  complex: 'a number, or an object with the numbers re and im',
  duration: 'a number of seconds',
};

/** The elements of an input in order, or its one value if it has no dimensions. Nothing is cut to fit. */
export function imported(given: unknown, type: Scalar, sizes: readonly number[], name: string): ScalarValue[] {
  const values: ScalarValue[] = [];
  const path: number[] = [];
  const fail = (problem: string, wanted: string): never =>
    refuse(`the value of '${name}${path.length > 0 ? `[${path.join(', ')}]` : ''}' ${problem}`, `Give it ${wanted}`);
  const add = (part: unknown): void => {
    const depth = path.length;
    if (depth === sizes.length) {
      values.push(scalarOf(part, type) ?? fail(`is no ${typeName(type)}`, WANTED[type.kind]));
      return;
    }
    if (!isList(part) || part.length !== sizes[depth]) {
      return fail(isList(part) ? `is a list of ${part.length}` : 'is no list', `a list of ${sizes[depth]}`);
    }
    for (path.push(0); path[depth] < part.length; path[depth]++) add(part[path[depth]]);
    path.pop();
  };
  add(given);
  return values;
}

/** The inverse of `imported`. */
export function exported(values: readonly ScalarValue[], type: Scalar, sizes: readonly number[]): OutputValue {
  let at = 0;
  const part = (depth: number): OutputValue => {
    if (depth < sizes.length) return Array.from({ length: sizes[depth] }, () => part(depth + 1));
    const value = values[at++];
    if (value instanceof Complex) return { re: value.re, im: value.im };
    if (type.kind === 'bool') return value === 1;
    if (type.kind === 'angle') return radians(value, type.width);
    if (type.kind === 'bit' && type.sized) return toBits(value, type.width);
    return Number.isFinite(value) ? (value as number) : String(value);
  };
  return part(0);
}

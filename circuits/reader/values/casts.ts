/** The specification's table of casts, and which of them need not be written. */
import { refuse } from '../refusal.js';
import { Complex } from './complex.js';
import { fits, fromWhole, type Int, wrapper } from './integers.js';
import { isInteger, isTruth, type Scalar, type ScalarValue, typeName } from './types.js';

export type Conversion = (x: ScalarValue) => ScalarValue;
/** A `constant` is converted implicitly, but its value can be looked at. */
export type Manner = 'cast' | 'implicit' | 'constant';

export const unchanged: Conversion = (x) => x;
export const FLOAT_WIDTHS = [16, 32, 64];

function roundToEven(x: number): number {
  const nearest = Math.round(x);
  return nearest - x === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest;
}

function roundToHalf(x: number): number {
  const step = 2 ** Math.max(Math.floor(Math.log2(Math.abs(x))) - 10, -24);
  const rounded = Number.isFinite(x) ? roundToEven(x / step) * step : x;
  return Math.abs(rounded) > 65504 ? x * Infinity : rounded;
}

/** To the nearest IEEE 754 number of one of the `FLOAT_WIDTHS`. */
export function rounder(width: number): (x: number) => number {
  return width === 64 ? (x) => x : width === 32 ? Math.fround : roundToHalf;
}

/** In radians, from 0 up to 2π. */
export function radians(angle: Int, width: number): number {
  return (Number(angle) / 2 ** width) * (2 * Math.PI);
}

function floatToAngle(from: Scalar, to: Scalar): Conversion {
  const turn = rounder(from.kind === 'float' ? from.width : 64)(2 * Math.PI);
  const wrap = wrapper(to);
  return (x) => {
    if (!Number.isFinite(Number(x))) refuse(`${x} is no angle`, 'Give it a finite number');
    return wrap(fromWhole(roundToEven(((Number(x) % turn) / turn) * 2 ** to.width)));
  };
}

/** A narrower angle is the nearest, with ties to even. */
function angleToAngle(from: Scalar, to: Scalar): Conversion {
  if (from.width === to.width) return unchanged;
  const wrap = wrapper(to);
  const shift = BigInt(from.width - to.width);
  if (shift < 0n) return (x) => wrap(BigInt(x as Int) >> shift);
  const half = 1n << (shift - 1n);
  return (x) => wrap((BigInt(x as Int) + half - 1n + ((BigInt(x as Int) >> shift) & 1n)) >> shift);
}

function floatToInteger(to: Scalar, manner: Manner): Conversion {
  const wrap = wrapper(to);
  return (x) => {
    const whole = Number.isFinite(x) ? fromWhole(Math.trunc(x as number)) : undefined;
    if (whole !== undefined && wrap(whole) === whole) return whole;
    return refuse(
      `${x} does not fit in ${typeName(to)}`,
      manner === 'cast' ? 'Cast to a wider type' : 'Use a wider type',
    );
  };
}

function integerToInteger(from: Scalar, to: Scalar): Conversion {
  const holds = from.signed === to.signed ? from.width <= to.width : to.signed && from.width < to.width;
  return holds ? unchanged : (wrapper(to) as Conversion);
}

function toBits(from: Scalar, to: Scalar, manner: Manner): Conversion | undefined {
  const same = from.width === to.width;
  if (from.kind === 'bit' && same) return unchanged;
  if (from.kind === 'angle') return same && manner === 'cast' ? unchanged : undefined;
  if (isTruth(from)) return to.width === 1 || (manner === 'cast' && !from.sized) ? unchanged : undefined;
  if (!isInteger(from)) return undefined;
  if (!to.sized) return (x) => Number(x !== 0);
  if (same || (manner === 'cast' && !from.sized)) return integerToInteger(from, to);
  if (manner !== 'constant') return undefined;
  return (x) => (fits(x as Int, to) ? x : refuse(`${x} does not fit in ${typeName(to)}`, 'Check the number'));
}

/** Undefined where the language has no such conversion. Integers that do not fit keep their low bits. */
export function conversion(from: Scalar, to: Scalar, manner: Manner): Conversion | undefined {
  if (from.kind === 'duration' || to.kind === 'duration') return from.kind === to.kind ? unchanged : undefined;
  if (from.kind === 'complex' && to.kind !== 'complex') return undefined;
  switch (to.kind) {
    case 'bool':
      return isTruth(from) ? unchanged : (x) => Number(x !== 0);
    case 'bit':
      return toBits(from, to, manner);
    case 'int':
    case 'uint':
      if (from.kind === 'float') return floatToInteger(to, manner);
      if (from.kind === 'angle') return undefined;
      if (from.kind === 'bit' && from.sized && to.sized && from.width !== to.width) {
        if (manner === 'cast' || from.width > to.width) return undefined;
      }
      return integerToInteger(from, to);
    case 'angle':
      if (from.kind === 'angle') return angleToAngle(from, to);
      if (from.kind === 'bit') return manner === 'cast' && from.width === to.width ? unchanged : undefined;
      return from.kind === 'float' || (isInteger(from) && manner === 'constant') ? floatToAngle(from, to) : undefined;
    case 'float': {
      const round = rounder(to.width);
      if (from.kind === 'angle') return (x) => round(radians(x as Int, from.width));
      if (from.kind === 'bit' && from.sized) return undefined;
      return from.kind === 'float' && from.width <= to.width ? unchanged : (x) => round(Number(x));
    }
    case 'complex': {
      const round = rounder(to.width);
      if (from.kind === 'complex') return (x) => new Complex(round((x as Complex).re), round((x as Complex).im));
      if (from.kind === 'angle' || (from.kind === 'bit' && from.sized)) return undefined;
      return (x) => new Complex(round(Number(x)), 0);
    }
  }
}

/** The built-in functions and constants. */
import { refuse } from '../refusal.js';
import type { Complex } from './complex.js';
import { type Int, rotateLeft, toBits } from './integers.js';
import { binaryOperation, commonType, operation, type Operation } from './operators.js';
import { COMPLEX, FLOAT, hasBits, isInteger, type Scalar, UINT } from './types.js';

export const CONSTANTS: ReadonlyMap<string, number> = new Map([
  ['pi', Math.PI],
  ['π', Math.PI],
  ['tau', 2 * Math.PI],
  ['τ', 2 * Math.PI],
  ['euler', Math.E],
  ['ℇ', Math.E],
]);

/** Gives undefined for types that the function does not take. Its `length` is the number of arguments. */
type Overloads = (x: Scalar, y: Scalar) => Operation | undefined;

function real(name: string, apply: (x: number) => number, method?: 'exp' | 'sqrt'): [string, Overloads] {
  const checked = (x: number): number => {
    const y = apply(x);
    return Number.isNaN(y) ? refuse(`${name}(${x}) is not defined`, "Keep the argument in the function's range") : y;
  };
  const onComplex = method && operation([COMPLEX], COMPLEX, (x: Complex) => x[method]());
  return [name, (x) => (x.kind === 'complex' ? onComplex : operation([FLOAT], FLOAT, checked))];
}

function part(name: 're' | 'im'): Overloads {
  return (x) => {
    const type = x.kind === 'complex' ? x : COMPLEX;
    return operation([type], { ...type, kind: 'float' }, (z: Complex) => z[name]);
  };
}

function rotation(left: boolean): Overloads {
  return (x, y) =>
    hasBits(x) && isInteger(y)
      ? operation([x, y], x, (a: Int, by: Int) => rotateLeft(a, left ? by : -by, x))
      : undefined;
}

const remainder: Overloads = (x, y) =>
  commonType(x, y)?.kind === 'float'
    ? operation([FLOAT, FLOAT], FLOAT, (a: number, b: number) => a % b)
    : binaryOperation('%', x, y);

const popcount: Overloads = (x) => {
  const count = (a: Int): number => toBits(a, x.width).reduce((sum, bit) => sum + bit, 0);
  return hasBits(x) ? { ...operation([x], UINT, count), steps: () => x.width } : undefined;
};

const { sin, cos, tan, asin, acos, atan, log, floor, ceil } = Math;

/** With the names that OpenQASM 2 and its exporters use. */
export const FUNCTIONS: ReadonlyMap<string, Overloads> = new Map([
  ...Object.entries({ sin, cos, tan, asin, acos, atan, log, floor }).map(([name, apply]) => real(name, apply)),
  ...Object.entries({ arcsin: asin, arccos: acos, arctan: atan, ln: log, ceiling: ceil }).map(([name, apply]) =>
    real(name, apply),
  ),
  real('exp', Math.exp, 'exp'),
  real('sqrt', Math.sqrt, 'sqrt'),
  ['mod', remainder],
  ['popcount', popcount],
  ['rotl', rotation(true)],
  ['rotr', rotation(false)],
  ['real', part('re')],
  ['imag', part('im')],
]);

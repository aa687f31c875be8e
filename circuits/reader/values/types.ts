import type { Complex } from './complex.js';
import type { Format, Int } from './integers.js';

export interface Scalar extends Format {
  readonly kind: 'bool' | 'bit' | 'int' | 'uint' | 'angle' | 'float' | 'complex' | 'duration';
  /** Whether the program gave the width. `bit` and `bit[1]` differ in this alone. */
  readonly sized: boolean;
}

export interface ArrayType {
  readonly kind: 'array';
  readonly element: Scalar;
  /** NaN where only the running program knows one. */
  readonly sizes: readonly number[];
}

export interface QubitType {
  readonly kind: 'qubit';
  /** NaN where only the running program knows it. */
  readonly width: number;
  readonly sized: boolean;
}

export type Type = Scalar | ArrayType | QubitType;

/** A duration is in seconds, or NaN where only a device knows it. An angle is the integer that has its bits. */
export type ScalarValue = Int | Complex;

/**
 * The widths that the specification leaves to the machine. With 63 bits a `uint` promotes to `int`, so that `-n` and
 * `i - n` are negative. With 53 an `angle` is as fine as a double can tell.
 */
const MACHINE_WIDTHS = { bool: 1, bit: 1, int: 64, uint: 63, angle: 53, float: 64, complex: 64, duration: 64 } as const;

export function scalar(kind: Scalar['kind'], width?: number): Scalar {
  return { kind, width: width ?? MACHINE_WIDTHS[kind], signed: kind === 'int', sized: width !== undefined };
}

export function qubits(width?: number): QubitType {
  return { kind: 'qubit', width: width ?? 1, sized: width !== undefined };
}

export const BOOL = scalar('bool');
export const BIT = scalar('bit');
export const INT = scalar('int');
export const UINT = scalar('uint');
export const FLOAT = scalar('float');
export const COMPLEX = scalar('complex');
export const DURATION = scalar('duration');

export const isScalar = (type: Type): type is Scalar => type.kind !== 'array' && type.kind !== 'qubit';
export const isInteger = ({ kind }: Type): boolean => kind === 'int' || kind === 'uint';
/** `bool` and a single bit, which are interchangeable. */
export const isTruth = (type: Type): boolean => type.kind === 'bool' || (type.kind === 'bit' && type.width === 1);
/** Whether its values are rows of bits that can be indexed and shifted. */
export const hasBits = (type: Type): boolean => isInteger(type) || type.kind === 'bit' || type.kind === 'angle';

/** As a program would write it. */
export function typeName(type: Type): string {
  if (type.kind === 'array') {
    const sizes = type.sizes.some(Number.isNaN) ? `#dim = ${type.sizes.length}` : type.sizes.join(', ');
    return `array[${typeName(type.element)}, ${sizes}]`;
  }
  if (!type.sized) return type.kind;
  if (type.kind === 'complex') return `complex[float[${type.width}]]`;
  return `${type.kind}[${Number.isNaN(type.width) ? '...' : type.width}]`;
}

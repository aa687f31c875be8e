import type { Op } from '../../gates.js';
import { READER_LIMITS } from '../limits.js';
import { refuse } from '../refusal.js';

/** A number or, inside a gate definition, a function of the gate's parameters. */
export type Angle = number | ((parameters: readonly number[]) => number);

/** A gate that a program can name. One with neither an op nor a body is `gphase`. */
export interface Gate {
  readonly name: string;
  readonly angles: number;
  readonly qubits: number;
  /** The sink's own form of it. */
  readonly op: Op | undefined;
  readonly body: readonly Call[] | undefined;
  /** So many calls at the body's end undo as many at its start. They need no controls, and no power. */
  readonly frame: number;
  /** The fewest steps that expanding it can take. */
  readonly steps: number;
  readonly depth: number;
}

/** A gate with its modifiers and angles. `ctrl` commutes with `inv` and `pow`, so the two kinds are kept apart. */
export interface Call<Value = Angle> {
  readonly gate: Gate;
  /** The value on which each control acts. */
  readonly controls: readonly (0 | 1)[];
  /** Exponents, innermost first, where `inv` is -1. */
  readonly powers: readonly Value[];
  readonly angles: readonly Value[];
  /** Places among the qubits of the gate that is being defined. */
  readonly operands: readonly number[];
  /** The steps that it costs apart from its gate: one, and more for long angles or many operands. */
  readonly steps: number;
}

export const NOTHING: readonly never[] = [];
/** About so many arithmetic operations or operands take as long as one call. */
export const TERMS_PER_STEP = 16;

export function finite(angle: number): number {
  return Number.isFinite(angle) ? angle : refuse('the angle is not a finite number', 'Look for a division by 0');
}

export function checkControls(count: number | bigint): void {
  if (count <= READER_LIMITS.controls) return;
  refuse(`a gate has more than ${READER_LIMITS.controls} controls`, 'Gather some of them in an ancilla');
}

export function checkDistinct(qubits: readonly number[], name: string): void {
  const [a, b, c] = qubits;
  const count = qubits.length;
  if (count < 2 || (count < 4 ? a !== b && a !== c && b !== c : new Set(qubits).size === count)) return;
  refuse(`${name} names one qubit twice`, 'Give it distinct qubits');
}

/** How often these exponents repeat a gate, or its inverse if negative. Undefined if any is not whole. */
export function repeats(powers: readonly number[]): number | undefined {
  let product = 1;
  for (const power of powers) {
    if (power === 0) return 0;
    product *= Number.isInteger(power) ? power : NaN;
  }
  return Number.isNaN(product) ? undefined : product;
}

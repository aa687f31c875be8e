import type { Op } from './gates.js';

export interface Register {
  readonly name: string;
  readonly size: number;
}

/** Qubits are numbered from 0 through the qubit registers in order, and bits likewise. */
export interface Declarations {
  readonly qubits: readonly Register[];
  readonly bits: readonly Register[];
  /** Names of the angles that the text leaves open, as `input` variables. */
  readonly inputs?: readonly string[];
  /** `rotateZZ` may be called, so that a dialect without that gate must define it. */
  readonly zz?: boolean;
}

/** Stands for an operand that a gate does not have. */
export const NONE = -1;

/** Holds where a classical bit has this value. */
export interface BitTest {
  readonly bit: number;
  readonly value: 0 | 1;
}

/** A consumer of one stream of gates. No call allocates per gate, and no sink needs the whole circuit. */
export interface GateSink {
  begin(declarations: Declarations): void;
  /** Operands in OpenQASM order, controls first, padded with `NONE`. */
  gate(op: Op, a: number, b: number, c: number): void;
  /** @param symbol what a text says in place of the angle: a declared input, with or without a minus sign */
  rotate(op: Op, angle: number, qubit: number, symbol?: string): void;
  /** exp(-i angle Z Z / 2), never after `when`. Call it through `rotateZZ` of blocks/zz.ts, which has a fallback. */
  rotateZZ?(angle: number, a: number, b: number, symbol?: string): void;
  measure(qubit: number, bit: number): void;
  /** The next `gate` or `rotate` acts only where the classical bit has this value. */
  when(bit: number, value: 0 | 1): void;
  /**
   * The gates and rotations up to `endGuard` act only where all the tests hold. There is at least one test, each on
   * another bit, and the sink may keep the list. Guards do not nest, and hold no `measure` and no `when`. A sink has both
   * calls or neither: see passes/unguard.ts.
   */
  guard?(tests: readonly BitTest[]): void;
  endGuard?(): void;
  /** Passes never move or cancel a gate across a comment. */
  comment(text: string): void;
  /** The gates that follow belong to this numbered part of the work. For counting only; it leaves no text. */
  section?(id: number): void;
  end(): void;
}

export type GuardingSink = GateSink & Required<Pick<GateSink, 'guard' | 'endGuard'>>;

export function width(registers: readonly Register[]): number {
  return registers.reduce((sum, register) => sum + register.size, 0);
}

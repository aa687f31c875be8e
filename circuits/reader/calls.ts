import type { Op } from '../gates.js';
import type { Angle, Angles } from './angle.js';
import { type Cursor, Names } from './cursor.js';
import { READER_LIMITS } from './limits.js';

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
export interface Call {
  gate: Gate;
  /** The value on which each control acts. */
  controls: readonly (0 | 1)[];
  /** Exponents, innermost first, where `inv` is -1. */
  powers: readonly Angle[];
  angles: readonly Angle[];
  /** Places among the qubits of the gate that is being defined. */
  operands: readonly number[];
  /** The steps that it costs apart from its gate: one, and more for long angles or many operands. */
  steps: number;
}

export const NOTHING: readonly never[] = [];
const MODIFIERS = ['ctrl', 'negctrl', 'inv', 'pow'] as const;
const MODIFIER_NAMES = new Names(MODIFIERS.map((name) => [name, name]));
/** About so many arithmetic operations or operands take as long as one call. */
export const TERMS_PER_STEP = 16;

/** Reads a gate statement up to its operands. */
export class CallReader {
  /** How many operations in the last call's angles depend on parameters. */
  terms = 0;

  /** @param find gives the gate that the last word names, if any */
  constructor(
    private readonly cursor: Cursor,
    private readonly angles: Angles,
    private readonly find: () => Gate | undefined,
    private readonly unknown: () => never,
  ) {}

  /** The statement's first word has been read. */
  read(gate = this.find()): Call {
    const { cursor } = this;
    let controls: readonly (0 | 1)[] = NOTHING;
    let powers: readonly Angle[] = NOTHING;
    this.terms = 0;
    for (; !gate; gate = this.find()) {
      const modifier = cursor.lookUp(MODIFIER_NAMES) ?? this.unknown();
      if (modifier === 'inv' || modifier === 'pow') powers = [modifier === 'inv' ? -1 : this.exponent(), ...powers];
      else controls = controls.concat(new Array<0 | 1>(this.controlCount(controls)).fill(modifier === 'ctrl' ? 1 : 0));
      if (powers.length > READER_LIMITS.nesting) {
        cursor.fail(`a gate has more than ${READER_LIMITS.nesting} powers`, 'Multiply them together');
      }
      cursor.need('@');
      cursor.word('a gate');
    }
    const angles = this.angleList(gate);
    const terms = this.terms + angles.length + powers.length + gate.qubits + controls.length;
    return { gate, controls, powers, angles, operands: NOTHING, steps: 1 + Math.floor(terms / TERMS_PER_STEP) };
  }

  /** Passes over the comma before operand `index` of `count`. */
  beforeOperand({ name }: Gate, index: number, count: number): void {
    if (index > 0 && !this.cursor.take(',')) this.cursor.expected("','", `Give ${name} its ${count} qubits`);
  }

  afterOperands({ name }: Gate, count: number): void {
    const { cursor } = this;
    if (cursor.take(';')) return;
    if (cursor.sees(',') || count === 0) cursor.fail(`${name} has too many operands`, `Give it ${count}`);
    cursor.need(';');
  }

  repeatedOperand({ name }: Gate): never {
    this.cursor.fail(`${name} names one qubit twice`, 'Give it distinct qubits');
  }

  private angleList({ name, angles: count }: Gate): readonly Angle[] {
    const { cursor } = this;
    if (count > 0) cursor.need('(');
    else if (!cursor.take('(')) return NOTHING;
    const angles = new Array<Angle>(count);
    let given = 0;
    while (given < count && (given === 0 || cursor.take(','))) angles[given++] = this.angle();
    if (given === count && cursor.take(')')) return angles;
    return cursor.expected(given < count ? "','" : "')'", `Give ${name} ${count} angle${count === 1 ? '' : 's'}`);
  }

  private angle(): Angle {
    const angle = this.angles.read();
    this.terms += this.angles.terms;
    return angle;
  }

  private exponent(): Angle {
    this.cursor.need('(');
    const exponent = this.angle();
    this.cursor.need(')');
    return exponent;
  }

  private controlCount(before: readonly number[]): number {
    const { cursor } = this;
    let count = 1;
    if (cursor.take('(')) {
      count = this.angles.constant('the number of controls');
      cursor.need(')');
    }
    if (!Number.isInteger(count) || count < 1) cursor.fail(`a gate cannot have ${count} controls`, 'Give it 1 or more');
    checkControls(before.length + count, cursor);
    return count;
  }
}

export function checkControls(count: number, cursor: Cursor): void {
  if (count <= READER_LIMITS.controls) return;
  cursor.fail(`a gate has more than ${READER_LIMITS.controls} controls`, 'Gather some of them in an ancilla');
}

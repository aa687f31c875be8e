/**
 * A multiplexed rotation: RY(angles[x]) on the target, where the controls hold the little-endian number x.
 *
 * A CX onto the target turns the sign of the rotations after it. So the angles are written as a sum of Walsh functions,
 * each a rotation between CX gates from the controls of one parity, and those are visited in the order of a Gray code
 * (Möttönen and others, arXiv quant-ph/0407010). A function whose coefficient is 0, up to rounding, is left out, and with that any
 * control on which the angles do not depend.
 *
 * An angle that is missing or NaN is free, and N given ones take at most N rotations and `multiplexorFlips(N)` CX.
 * Where one is free, so must be those whose x has the same 1 bits and more.
 */
import { bitsFor } from '../bits.js';
import { ALWAYS, type Builder } from '../builder.js';
import { Op } from '../gates.js';

export interface Multiplexed {
  readonly angles: ArrayLike<number>;
  /** Those beyond the angles' reach are not used. */
  readonly controls: readonly number[];
  readonly target: number;
}

/** Leaves in `values` what the coefficients make of each, the free ones too. */
function expand(values: Float64Array, coefficients: Float64Array, start: number, size: number): void {
  if (size === 1) return void (coefficients[start] = values[start] ||= 0);
  const half = size / 2;
  const middle = start + half;
  for (let i = start; i < middle; i++) values[i + half] = (values[i] - values[i + half]) / 2;
  expand(values, coefficients, middle, half);
  for (let i = start; i < middle; i++) values[i] -= values[i + half];
  expand(values, coefficients, start, half);
  for (let i = start; i < middle; i++) {
    const difference = values[i + half];
    values[i + half] = values[i] - difference;
    values[i] += difference;
  }
}

/** The Walsh functions that the angles need, in Gray order. */
function termsOf(angles: ArrayLike<number>): { parity: number; angle: number }[] {
  const size = 2 ** bitsFor(angles.length);
  const [values, coefficients] = [new Float64Array(size).fill(NaN), new Float64Array(size)];
  values.set(angles);
  const rounding = Number.EPSILON * values.reduce((most, angle) => Math.max(most, Math.abs(angle) || 0), 0);
  expand(values, coefficients, 0, size);
  const terms = [];
  for (let i = 0; i < size; i++) {
    const parity = i ^ (i >> 1);
    if (Math.abs(coefficients[parity]) > rounding) terms.push({ parity, angle: coefficients[parity] });
  }
  return terms;
}

/** With a `select`, nothing happens where that qubit is 0, at twice the cost: half the turn is made, and then mirrored. */
export function multiplex(builder: Builder, rotation: Multiplexed, select = ALWAYS): void {
  if (walk(builder, rotation, select) && select !== ALWAYS) builder.xor(select, rotation.target);
}

/** The same for a target that is |0> wherever `select` is 1, which saves a CX. */
export function multiplexFromZero(builder: Builder, rotation: Multiplexed, select = ALWAYS): void {
  const angles = select === ALWAYS ? rotation.angles : Array.from(rotation.angles, (angle) => Math.PI - angle);
  if (!walk(builder, { ...rotation, angles }, select) && select !== ALWAYS) builder.xor(select, rotation.target);
}

/** The rotation, and then an X where there is a `select` and it is 1. Does nothing, and says so, if all angles are 0. */
function walk(builder: Builder, { angles, controls, target }: Multiplexed, select: number): boolean {
  const terms = termsOf(angles);
  if (terms.length === 0) return false;
  let held = 0;
  const moveTo = (parity: number): void => {
    for (let rest = held ^ parity; rest > 0; rest &= rest - 1)
      builder.xor(controls[31 - Math.clz32(rest & -rest)], target);
    held = parity;
  };
  const turn = (share: number): void => {
    for (const { parity, angle } of terms) {
      moveTo(parity);
      builder.sink.rotate(Op.RY, share * angle, target);
    }
  };
  turn(select === ALWAYS ? 1 : 0.5);
  if (select !== ALWAYS) {
    builder.xor(select, target);
    terms.reverse();
    turn(-0.5);
  }
  moveTo(0);
  return true;
}

/** The most CX for so many angles and no `select`. The Gray code jumps once for each further 1 bit of their number. */
export function multiplexorFlips(angles: number): number {
  return Math.min(2 ** bitsFor(angles), angles + 2 * (angles.toString(2).replaceAll('0', '').length - 1));
}

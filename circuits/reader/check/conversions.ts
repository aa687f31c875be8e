/** Expressions where a certain type is wanted. */
import { READER_LIMITS } from '../limits.js';
import type * as tree from '../syntax/tree.js';
import { product } from '../values/arrays.js';
import { conversion, FLOAT_WIDTHS, type Manner, unchanged } from '../values/casts.js';
import type { Int } from '../values/integers.js';
import {
  type ArrayType,
  FLOAT,
  isInteger,
  isScalar,
  isTruth,
  scalar,
  type Scalar,
  type ScalarValue,
  typeName,
} from '../values/types.js';
import { truthOf } from './conditions.js';
import type { Context } from './context.js';
import { derived, type Division, NO_WORLD, type Term } from './term.js';

const MOST_DIMENSIONS = 7;

export function report(cx: Context, division: Division): void {
  if (!division.lost || !division.usedAsReal || division.reported) return;
  division.reported = true;
  cx.warn(
    division.place,
    `${division.lost}, since OpenQASM 3 divides integers as integers. For a fraction, write 1.0 * x / y`,
  );
}

export function useAsReal(cx: Context, { divisions = [] }: Term): void {
  for (const division of divisions) {
    division.usedAsReal = true;
    report(cx, division);
  }
}

export function classical(cx: Context, place: tree.Place, term: Term): Term<Scalar> {
  if (isScalar(term.type)) return term as Term<Scalar>;
  const problem = `${term.name ? `'${term.name}'` : 'this'} is ${typeName(term.type)} where one classical value is needed`;
  return cx.fail(place, problem, term.type.kind === 'qubit' ? 'Measure it first' : 'Index it');
}

export function converted(cx: Context, place: tree.Place, given: Term, to: Scalar, cast = false): Term<Scalar> {
  const term = classical(cx, place, given);
  const from = term.type;
  if (from === to) return term;
  const manner: Manner = cast ? 'cast' : term.constant ? 'constant' : 'implicit';
  const convert = conversion(from, to, manner);
  if (!convert) {
    const castable = !cast && conversion(from, to, 'cast');
    const widths = [from, to].some(({ kind }) => kind === 'bit') && from.width !== to.width;
    cx.fail(
      place,
      `${typeName(from)} ${castable ? 'does not turn into' : 'cannot be cast to'} ${typeName(to)}`,
      castable
        ? `Write ${typeName(to)}(...)`
        : widths
          ? 'Make the widths equal, by a slice or a cast'
          : 'Check the types',
    );
  }
  if (!isInteger(to) && !isTruth(to) && to.kind !== 'bit') useAsReal(cx, term);
  const { get, wires } = term;
  const result = derived(to, [term], convert === unchanged ? get : (world) => convert(get(world) as ScalarValue));
  // A cast to `bit[1]` keeps the lowest bit, and does not test the others.
  if (term.measured && isTruth(to) && (!to.sized || from.width === 1)) return { ...result, predicate: truthOf(term) };
  if (!isInteger(to) && to.kind !== 'bit') return result;
  if (term.predicate && convert === unchanged) return { ...result, predicate: term.predicate };
  // The sink's bits still hold the value if it is the same, or if only the meaning of their highest one has changed.
  if (wires && convert === unchanged) return { ...result, wires, signedWires: term.signedWires };
  if (wires && from.width === to.width && wires.count(NO_WORLD) === to.width)
    return { ...result, wires, signedWires: to.signed };
  return cast ? result : { ...result, divisions: term.divisions };
}

export function integer(cx: Context, node: tree.Expression, what: string): Term<Scalar> {
  const term = classical(cx, node, cx.term(node));
  if (isInteger(term.type) || (isTruth(term.type) && !term.type.sized)) return term;
  return cx.fail(node, `${what} is ${typeName(term.type)}, and must be an integer`, 'Cast it to int or uint');
}

/** A gate's angle or power. */
export function real(cx: Context, node: tree.Expression): Term<Scalar> {
  return converted(cx, node, cx.term(node), FLOAT);
}

/** Checks a term that has to be constant, and finds any fault in its value. */
export function constant<T extends Term>(cx: Context, place: tree.Place, what: string, check: () => T): T {
  const { wantsConstant } = cx;
  cx.wantsConstant = true;
  const term = check();
  cx.wantsConstant = wantsConstant;
  if (!term.constant) cx.fail(place, `${what} is not a constant`, 'Use only literals and const variables in it');
  cx.at(place, () => term.get(NO_WORLD));
  return term;
}

export function constantInteger(cx: Context, node: tree.Expression, what: string): Int {
  return constant(cx, node, what, () => integer(cx, node, what)).get(NO_WORLD) as Int;
}

export function sizeOf(cx: Context, node: tree.Expression): number {
  const size = constantInteger(cx, node, 'a size');
  return size >= 0 ? Number(size) : cx.fail(node, `the size ${size} is negative`, 'Give one of 0 or more');
}

export function scalarType(cx: Context, node: tree.ScalarType): Scalar {
  const { kind, component } = node;
  if (kind === 'stretch') return scalar('duration');
  if (component) {
    if (component.kind !== 'float') cx.fail(component, `a complex number is made of ${component.kind}`, 'Use float');
    return { ...scalarType(cx, component), kind: 'complex' };
  }
  const width = node.size && sizeOf(cx, node.size);
  if (width === undefined) return scalar(kind);
  if (kind === 'float' && !FLOAT_WIDTHS.includes(width)) {
    cx.fail(node, `float[${width}] is not supported`, `Give it one of the widths ${FLOAT_WIDTHS.join(', ')}`);
  }
  const most =
    kind === 'angle' ? READER_LIMITS.angleBits : kind === 'bit' ? READER_LIMITS.bits : READER_LIMITS.integerBits;
  if (kind === 'bit' && width > most)
    cx.fail(node, `a register has ${width} bits, and the limit is ${most}`, 'Use fewer');
  if (kind !== 'bit' && (width < 1 || width > most)) {
    cx.fail(node, `there is no ${kind}[${width}]`, `Give it a width from 1 to ${most}`);
  }
  return scalar(kind, width);
}

export function arrayType(cx: Context, node: tree.ArrayType | tree.ArrayReferenceType): ArrayType {
  const element = scalarType(cx, node.element);
  if (element.kind === 'bit' || node.element.kind === 'stretch') {
    cx.fail(node.element, `an array cannot hold ${node.element.kind}`, 'Use bool, uint or duration');
  }
  const rank = 'rank' in node && node.rank ? sizeOf(cx, node.rank) : node.dimensions.length;
  if (rank < 1 || rank > MOST_DIMENSIONS) {
    cx.fail(node, `an array has ${rank} dimensions`, `Give it from 1 to ${MOST_DIMENSIONS}`);
  }
  const sizes = Array.from({ length: rank }, (_, i) => (node.dimensions[i] ? sizeOf(cx, node.dimensions[i]) : NaN));
  // An empty dimension does not make up for the others, which are still gone through.
  if (product(sizes.filter((size) => size > 0)) > READER_LIMITS.elements) {
    cx.fail(node, `an array has more than ${READER_LIMITS.elements} elements`, 'Use a smaller one');
  }
  return { kind: 'array', element, sizes };
}

import { InputError } from '../../errors.js';
import type { World } from '../run/world.js';
import type * as tree from '../syntax/tree.js';
import { position, type View } from '../values/arrays.js';
import { Complex } from '../values/complex.js';
import { FUNCTIONS } from '../values/functions.js';
import { fits, fromBig, type Int } from '../values/integers.js';
import { binaryOperation, isComparison, type Operation, unaryOperation } from '../values/operators.js';
import {
  BOOL,
  COMPLEX,
  DURATION,
  FLOAT,
  INT,
  isInteger,
  isTruth,
  qubits,
  scalar,
  type Scalar,
  type ScalarValue,
  typeName,
  UINT,
} from '../values/types.js';
import { chain } from './chain.js';
import { binaryPredicate, negation } from './conditions.js';
import type { Context } from './context.js';
import { classical, converted, integer, report, scalarType, useAsReal } from './conversions.js';
import { inOrder, readBefore } from './order.js';
import { concatenated, indexed, named } from './references.js';
import { called } from './subroutines.js';
import { derived, type Division, literal, NO_WORLD, qubitTerm, span, type Term, variable } from './term.js';

/** A `dt` is a device's own unit. */
const PER_SECOND = { s: 1, ms: 1e3, us: 1e6, ns: 1e9, dt: NaN };

function integerLiteral(value: bigint): Term {
  const type = value >> 63n === 0n ? INT : { ...UINT, width: value.toString(2).length };
  return literal(type, fromBig(value));
}

const GROWTH: Partial<Record<tree.BinaryOperator, (x: number, y: number) => number>> = {
  '+': (x, y) => x + y,
  '-': (x, y) => x - y,
  '*': (x, y) => x * y,
  '**': (x, y) => x ** y,
};

/** Constants with no given width do not overflow, so that `pi / 2 ** 64` is what it says. Gives the type with room. */
function roomFor(
  cx: Context,
  place: tree.Place,
  operator: tree.BinaryOperator,
  operands: readonly Term<Scalar>[],
): Scalar | undefined {
  const grow = GROWTH[operator];
  if (!grow || !operands.every(({ constant, type }) => constant && isInteger(type) && !type.sized)) return undefined;
  let values: number[];
  try {
    values = operands.map(({ get }) => Number(get(NO_WORLD)));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
  const size = Math.abs(grow(values[0], values[1]));
  if (size === Infinity) cx.fail(place, 'an integer constant passes 2^1024', 'Cast an operand to a type with a width');
  const widest = Math.max(...operands.map(({ type }) => type.width));
  if (!(size >= 2 ** 63) && operands.every(({ type }) => type.signed || type.width < INT.width)) return undefined;
  return { ...INT, width: Math.max(widest + 1, Math.ceil(Math.log2(size)) + 2) };
}

function applied({ gives, apply, steps }: Operation, operands: readonly Term[]): Term<Scalar> {
  const [x, y] = operands.map(({ get }) => get as (world: World) => ScalarValue);
  if (steps) {
    return derived(gives, operands, (world) => {
      const [first, second] = [x(world), y ? y(world) : 0];
      world.steps += steps(second);
      return apply(first, second);
    });
  }
  return derived(gives, operands, y ? (world) => apply(x(world), y(world)) : (world) => apply(x(world), 0));
}

const taken = (cx: Context, place: tree.Place, { takes }: Operation, operands: readonly Term[]): Term<Scalar>[] =>
  operands.map((term, i) => converted(cx, place, term, takes[i]));

function unary(cx: Context, node: tree.Unary): Term {
  let operand = classical(cx, node, cx.term(node.operand));
  const room = node.operator === '-' && roomFor(cx, node, '-', [literal(INT, 0), operand]);
  if (room) operand = converted(cx, node, operand, room);
  const operation = unaryOperation(node.operator, operand.type);
  if (!operation) cx.fail(node, `'${node.operator}' does not take ${typeName(operand.type)}`, 'Cast the operand');
  const term = applied(operation, taken(cx, node, operation, [operand]));
  if (node.operator === '-') return operand.divisions ? { ...term, divisions: operand.divisions } : term;
  return term.measured && isTruth(term.type) ? { ...term, predicate: negation(operand) } : term;
}

/** The same, but noting the first remainder. */
function watched(cx: Context, operation: Operation, division: Division): Operation {
  const apply = (x: Int, y: Int): ScalarValue => {
    const quotient = operation.apply(x, y);
    if (!division.lost && (typeof x === 'number' && typeof y === 'number' ? x % y : BigInt(x) % BigInt(y))) {
      division.lost = `${x} / ${y} is ${quotient}`;
      report(cx, division);
    }
    return quotient;
  };
  return { ...operation, apply: apply as Operation['apply'] };
}

/** Other toolchains write `int[2](c) == 3` for what they would make true. */
function warnIfNever(cx: Context, place: tree.Place, bits: Term<Scalar>, number: Term<Scalar>): void {
  if (!bits.wires || !number.constant || !isInteger(number.type)) return;
  const value = cx.at(place, () => number.get(NO_WORLD) as Int);
  if (!fits(value, bits.type)) cx.warn(place, `${typeName(bits.type)} is compared with ${value}, which it cannot hold`);
}

export function binary(cx: Context, place: tree.Place, operator: tree.BinaryOperator, first: Term, second: Term): Term {
  let [left, right] = [first, second].map((term) => classical(cx, place, term));
  if (operator === '**') useAsReal(cx, right);
  const inverse = operator === '**' && right.constant && (cx.at(place, () => right.get(NO_WORLD)) as Int) < 0;
  if (isInteger(left.type) && (inverse || (cx.version === 2 && ['*', '/', '**'].includes(operator)))) {
    left = converted(cx, place, left, FLOAT);
  }
  if (['&', '|', '^'].includes(operator)) {
    // A number that is written beside a register stands for as many bits.
    const asBits = (x: Term<Scalar>, y: Term<Scalar>): Term<Scalar> =>
      x.constant &&
      isInteger(x.type) &&
      y.type.kind === 'bit' &&
      fits(
        cx.at(place, () => x.get(NO_WORLD) as Int),
        y.type,
      )
        ? converted(cx, place, x, y.type)
        : x;
    [left, right] = [asBits(left, right), asBits(right, left)];
  }
  const room = roomFor(cx, place, operator, [left, right]);
  if (room) left = converted(cx, place, left, room);
  let operation = binaryOperation(operator, left.type, right.type);
  if (!operation) {
    const remedy = operator === '^' && left.type.kind === 'float' ? "For a power write '**'" : 'Cast the operands';
    cx.fail(place, `'${operator}' does not take ${typeName(left.type)} and ${typeName(right.type)}`, remedy);
  }
  if (operator === '==' || operator === '!=') warnIfNever(cx, place, left, right);
  const operands = taken(cx, place, operation, [left, right]);
  const whole = isInteger(operation.gives);
  const divisions = whole ? [...(left.divisions ?? []), ...(right.divisions ?? [])] : [];
  if (operation.gives.kind === 'angle') for (const operand of operands) useAsReal(cx, operand);
  if (whole && operator === '/' && left.type.kind !== 'angle') {
    divisions.push({ place });
    operation = watched(cx, operation, divisions.at(-1)!);
  }
  const term = applied(operation, operands);
  if (divisions.length > 0) return { ...term, divisions };
  if (!term.measured || !(isComparison(operator) || isTruth(term.type))) return term;
  return { ...term, predicate: binaryPredicate(operator, operands[0], operands[1]) };
}

function arithmetic(cx: Context, node: tree.Binary): Term {
  const operands = [readBefore(cx, cx.term(node.left), node.right), cx.term(node.right)];
  if (node.caret && cx.version !== 2 && operands.every(({ type }) => isInteger(type) || isTruth(type))) {
    const remedy = "Write '**' for a power, or start the program with 'OPENQASM 3;'";
    if (operands.every(({ constant }) => constant))
      cx.warn(node, `'^' is read as a power, as in OpenQASM 2. ${remedy}`);
    else cx.fail(node, "with no version given, '^' could be a power or an exclusive or", remedy);
  }
  return binary(cx, node, node.operator, operands[0], operands[1]);
}

function logical(cx: Context, node: tree.Binary): Term {
  const truth = (operand: tree.Expression): Term => converted(cx, operand, cx.term(operand), BOOL);
  const decisive = node.operator === '||' ? 1 : 0;
  const left = truth(node.left);
  const start = cx.pc;
  const slot = cx.newSlot();
  // A place is kept for the jump over any calls on the right, and given up if there are none.
  cx.emit(() => {});
  const right = truth(node.right);
  const { code } = cx.routine;
  if (cx.pc === start + 1) {
    code.cut(start);
    cx.routine.live = slot;
    const term = derived(BOOL, [left, right], (world) => (left.get(world) === decisive ? decisive : right.get(world)));
    return term.measured ? { ...term, predicate: binaryPredicate(node.operator, left, right) } : term;
  }
  cx.emit((world) => void (world.slots[slot] = right.get(world)), [left, right]);
  const end = cx.pc;
  code.instructions[start] = (world) => {
    if ((world.slots[slot] = left.get(world)) === decisive) world.pc = end;
  };
  return { type: BOOL, get: variable(BOOL, slot).get };
}

function sizeOfArray(cx: Context, node: tree.Call): Term {
  const [first, second, ...others] = node.arguments;
  const array = first && cx.term(first);
  if (array?.type.kind !== 'array' || others.length > 0) {
    cx.fail(node, 'sizeof takes an array, and optionally the number of a dimension', 'Check its arguments');
  }
  const { sizes } = array.type;
  const dimension = second ? integer(cx, second, 'a dimension') : literal(INT, 0);
  const at = (world: World): number => position(dimension.get(world) as Int, sizes.length, 'the list of dimensions');
  const known = dimension.constant ? sizes[cx.at(node, () => at(NO_WORLD))] : NaN;
  if (!Number.isNaN(known)) return literal(UINT, known);
  return derived(UINT, [array, dimension], (world) => (array.get(world) as View).sizes[at(world)]);
}

function call(cx: Context, node: tree.Call): Term {
  const { name } = node;
  if (cx.scope.find(name)?.entry.subroutine) {
    return called(cx, node) ?? cx.fail(node, `'${name}' returns no value`, 'Call it as a statement');
  }
  if (name === 'sizeof') return sizeOfArray(cx, node);
  const overloads = FUNCTIONS.get(name);
  if (!overloads && name !== 'pow') {
    cx.fail(node, `there is no function or subroutine '${name}'`, "Check its spelling, or define it first with 'def'");
  }
  const operands = inOrder(cx, node.arguments, (argument) => classical(cx, argument, cx.term(argument)));
  const count = overloads?.length ?? 2;
  if (operands.length !== count) cx.fail(node, `${name} has ${operands.length} arguments`, `Give it ${count}`);
  if (!overloads) return binary(cx, node, '**', operands[0], operands[1]);
  const operation = overloads(operands[0].type, operands[1]?.type);
  if (!operation) {
    cx.fail(
      node,
      `${name} does not take ${operands.map(({ type }) => typeName(type)).join(' and ')}`,
      'Cast the arguments',
    );
  }
  return applied(operation, taken(cx, node, operation, operands));
}

export function expression(cx: Context, node: tree.Expression): Term {
  switch (node.kind) {
    case 'name':
      return named(cx, node);
    case 'index':
      return indexed(cx, node);
    case 'physical': {
      const qubit = cx.at(node, () => cx.registers.physicalQubit(node.index));
      return qubitTerm(qubits(), span(qubit, 1), { name: `$${node.index}`, constant: true });
    }
    case 'integer':
      return integerLiteral(node.value);
    case 'float':
      return literal(FLOAT, node.value);
    case 'imaginary':
      return literal(COMPLEX, new Complex(0, node.value));
    case 'boolean':
      return literal(BOOL, Number(node.value));
    case 'bits':
      return literal(scalar('bit', node.width), fromBig(node.value));
    case 'duration':
      return literal(DURATION, node.value / PER_SECOND[node.unit]);
    case 'durationof':
      return literal(DURATION, NaN);
    case 'unary':
      return unary(cx, node);
    case 'binary':
      if (node.operator === '&&' || node.operator === '||') return logical(cx, node);
      if (node.operator === '++') return concatenated(cx, node, cx.term(node.left), cx.term(node.right));
      return arithmetic(cx, node);
    case 'chain':
      return chain(cx, node, binary);
    case 'call':
      return call(cx, node);
    case 'cast':
      if (node.type.kind === 'array') cx.fail(node, 'an array cannot be cast', 'Copy its elements in a loop');
      return converted(cx, node, cx.term(node.operand), scalarType(cx, node.type), true);
  }
}

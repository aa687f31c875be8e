/** Names, and parts and concatenations of what they stand for. */
import { READER_LIMITS } from '../limits.js';
import { refuse } from '../refusal.js';
import { ASSIGNED, type World } from '../run/world.js';
import type * as tree from '../syntax/tree.js';
import { CONSTANTS } from '../values/functions.js';
import { bitAt, fromBig, fromBits, type Int, toBits, wrapper } from '../values/integers.js';
import {
  type ArrayType,
  FLOAT,
  hasBits,
  qubits,
  type QubitType,
  scalar,
  type Scalar,
  typeName,
} from '../values/types.js';
import { indexedArray, joinedArrays } from './arrays.js';
import type { Context } from './context.js';
import { selection, type Selection } from './indices.js';
import { derived, listOf, literal, NO_WORLD, qubitTerm, SHARED, type Target, type Term, type Wires } from './term.js';

export function named(cx: Context, node: tree.Name): Term {
  const { name } = node;
  const found = cx.scope.find(name);
  if (!found) {
    const value = CONSTANTS.get(name);
    if (value === undefined) cx.fail(node, `'${name}' is not declared`, 'Check its spelling, or declare it before use');
    return literal(FLOAT, value);
  }
  const { term, input } = found.entry;
  if (!term) cx.fail(node, `'${name}' is a subroutine`, `Call it, as in ${name}(...)`);
  if (input && (found.hidden || cx.wantsConstant)) {
    cx.useInput(node, name, input, 'constant');
    return input.value;
  }
  if (found.hidden && (!term.constant || term.type.kind === 'qubit')) {
    cx.fail(
      node,
      `'${name}' is not visible inside a gate or subroutine, which sees only constants`,
      'Pass it as an argument',
    );
  }
  return term;
}

/** Bits of the sink. */
export function registerBits(cx: Context, type: Scalar, wires: Wires, name: string | undefined): Term<Scalar> {
  const { runner } = cx;
  const { width } = type;
  const get: Term['get'] =
    width === 1
      ? (world) => runner.read(world, wires.at(world, 0))
      : (world) => fromBits(width, (i) => runner.read(world, wires.at(world, i)));
  const set: Target['set'] = (world, value) => {
    const values = toBits(value as Int, width);
    world.steps += width >> 1;
    listOf(wires, world).forEach((bit, i) => {
      if (world.bits.get(bit) !== values[i]) world.bits.set(bit, values[i] | ASSIGNED);
    });
  };
  return { type, get, wires, name, measured: true, target: { set, slot: SHARED } };
}

function selected(whole: Wires, part: Selection, of: string): Wires {
  const { length = 1 } = part;
  const count: Wires['count'] = (world) =>
    part.count(world, whole.count(world)) || refuse(`a slice of ${of} is empty`, 'To count down, give it the step -1');
  return {
    count: length > 0 ? () => length : count,
    at: (world, index) => whole.at(world, part.at(world, whole.count(world), index)),
  };
}

/** Bits of a variable that the world holds. */
function valueBits(whole: Term<Scalar>, type: Scalar, part: Selection): Term {
  const { width } = whole.type;
  const { name, target } = whole;
  const wrap = wrapper(whole.type);
  const get: Term['get'] = (world) => {
    const x = whole.get(world) as Int;
    return type.sized
      ? fromBits(type.width, (i) => bitAt(x, part.at(world, width, i)))
      : bitAt(x, part.at(world, width, 0));
  };
  const set: Target['set'] = (world, value) => {
    const x = whole.get(world) as Int;
    if (type.width === 1) {
      const at = part.at(world, width, 0);
      return target!.set(world, bitAt(x, at) === value ? x : wrap(BigInt(x) ^ (1n << BigInt(at))));
    }
    const bits = toBits(x, width);
    world.steps += width >> 1;
    toBits(value as Int, type.width).forEach((bit, i) => (bits[part.at(world, width, i)] = bit));
    target!.set(world, wrap(fromBits(width, (i) => bits[i])));
  };
  return { ...derived(type, [whole, ...part.parts], get), name, target: target && { set, slot: target.slot } };
}

export function indexed(cx: Context, node: tree.Indexed): Term {
  const whole = cx.term(node.target);
  const { type, name, wires } = whole;
  const of = name ? `'${name}'` : 'the value';
  if (type.kind === 'array') return indexedArray(cx, node, whole as Term<ArrayType>, of);
  if (type.kind !== 'qubit' && !hasBits(type))
    cx.fail(node, `${of} is ${typeName(type)}, which has no bits to index`, 'Cast it first');
  if (node.indices.length > 1)
    cx.fail(node, `${of} has ${node.indices.length} indices`, 'To select several, write [{0, 2}]');
  const part = selection(cx, node.indices[0], type.width, of);
  const { length, parts } = part;
  if (length === 0) cx.fail(node, `this slice of ${of} is empty`, 'To count down, give it the step -1');
  const measured = parts.some(({ measured }) => measured);
  if (type.kind === 'qubit') {
    const constant = whole.constant && parts.every(({ constant }) => constant);
    return qubitTerm(qubits(length), selected(wires!, part, of), {
      name,
      constant,
      measured: measured || whole.measured,
    });
  }
  if (Number.isNaN(length)) {
    cx.fail(
      node,
      `the width of this slice of ${of} is not known before the program runs`,
      'Use constants, or a range like i : i + 3',
    );
  }
  const bits = scalar('bit', length);
  // Under an index that is itself measured, the bits are read as any other value's.
  if (wires && whole.target && !measured) return registerBits(cx, bits, selected(wires, part, of), name);
  return valueBits(whole as Term<Scalar>, bits, part);
}

function joinedWires(first: Wires, second: Wires): Wires {
  const at: Wires['at'] = (world, index) => {
    const before = first.count(world);
    return index < before ? first.at(world, index) : second.at(world, index - before);
  };
  return { count: (world) => first.count(world) + second.count(world), at };
}

/** `first ++ second`, where the first has the lower indices. */
export function concatenated(cx: Context, place: tree.Place, first: Term, second: Term): Term {
  if (first.type.kind === 'array') return joinedArrays(cx, place, first as Term<ArrayType>, second);
  const { kind } = first.type;
  if (kind !== second.type.kind || (kind !== 'qubit' && kind !== 'bit')) {
    const types = `${typeName(first.type)} and ${typeName(second.type)}`;
    cx.fail(place, `${types} cannot be concatenated`, 'Join qubits with qubits, bits with bits, or two arrays');
  }
  const [low, high] = [first, second].map(({ type }) => (type as Scalar | QubitType).width);
  const wires = first.wires && second.wires && joinedWires(first.wires, second.wires);
  if (kind === 'qubit') {
    const rest = { constant: first.constant && second.constant, measured: first.measured || second.measured };
    return qubitTerm(qubits(low + high), wires!, rest);
  }
  if (low + high > READER_LIMITS.bits)
    cx.fail(place, `the joined register has more than ${READER_LIMITS.bits} bits`, 'Use fewer');
  const type = scalar('bit', low + high);
  const [x, y] = [first.target, second.target];
  if (wires && x && y) return registerBits(cx, type, wires, undefined);
  const get: Term['get'] = (world) =>
    fromBig(BigInt(first.get(world) as Int) | (BigInt(second.get(world) as Int) << BigInt(low)));
  const set: Target['set'] = (world, value) => {
    x!.set(
      world,
      fromBits(low, (i) => bitAt(value as Int, i)),
    );
    y!.set(
      world,
      fromBits(high, (i) => bitAt(value as Int, low + i)),
    );
  };
  return { ...derived(type, [first, second], get), target: x && y && { set, slot: Math.min(x.slot, y.slot) } };
}

function depthOf(cx: Context, node: tree.Expression): number {
  if (node.kind === 'index') return 1 + depthOf(cx, node.target);
  return node.kind === 'name' ? (cx.scope.find(node.name)?.entry.depth ?? 0) : 0;
}

export function alias(cx: Context, node: tree.Alias): void {
  const depth = node.parts.reduce((most, part) => Math.max(most, depthOf(cx, part)), 0) + node.parts.length - 1;
  if (depth > READER_LIMITS.expressionDepth) {
    const limit = `${READER_LIMITS.expressionDepth} slices and concatenations`;
    cx.fail(node, `'${node.name}' is a chain of more than ${limit}`, 'Index the declared register by a set');
  }
  cx.pinning = true;
  const term = node.parts.map((part) => cx.term(part)).reduce((x, y) => concatenated(cx, node, x, y));
  cx.pinning = false;
  const { type, wires } = term;
  if (node.parts.some(({ kind }) => kind === 'physical') || (type.kind !== 'qubit' && type.kind !== 'bit')) {
    cx.fail(node, `'${node.name}' stands for neither declared qubits nor bits`, 'Declare a variable instead');
  }
  if (type.kind === 'bit' && !term.target && !term.constant) {
    cx.fail(node, `'${node.name}' stands for a value and not for a register`, 'Declare a variable instead');
  }
  if (wires) {
    const check = (world: World): void => {
      const list = listOf(wires, world);
      if (node.parts.length === 1 || new Set(list).size === list.length) return;
      refuse('a register is concatenated with a part of itself', 'Join registers that do not overlap');
    };
    if (term.constant) check(NO_WORLD);
    else cx.emit(check);
  }
  cx.declare(node, node.name, { term: { ...term, name: node.name }, depth });
}

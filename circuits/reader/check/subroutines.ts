/** `def`, `return` and calls. */
import { checkDistinct } from '../lower/gate.js';
import { refuse } from '../refusal.js';
import { Code, type Value, type World } from '../run/world.js';
import type * as tree from '../syntax/tree.js';
import type { View } from '../values/arrays.js';
import { qubits, type Type, typeName } from '../values/types.js';
import { checkSizes, demandArray, viewTarget } from './arrays.js';
import { type Context, Routine, type Subroutine } from './context.js';
import { arrayType, converted, scalarType, sizeOf } from './conversions.js';
import { qubitsOf, source } from './operations.js';
import { inOrder } from './order.js';
import { qubitTerm, type Term, variable } from './term.js';

type Parameter = Subroutine['parameters'][number];

function parameterType(cx: Context, type: tree.Parameter['type']): Type {
  if (type.kind === 'qubit') return qubits(type.size && sizeOf(cx, type.size));
  return type.kind === 'arrayReference' ? arrayType(cx, type) : scalarType(cx, type);
}

function parameterTerm({ name, type, mutable }: Parameter, slot: number): Term {
  const term = variable(type, slot, name);
  if (type.kind === 'array') return { ...term, target: mutable ? viewTarget(term.get) : undefined };
  if (type.kind !== 'qubit') return term;
  const at = (world: World, index: number): number => (world.slots[slot] as readonly number[])[index];
  return qubitTerm(type, { count: () => type.width, at }, { name });
}

export function defineSubroutine(cx: Context, node: tree.Subroutine): void {
  const { name } = node;
  const { runner, routine } = cx;
  if (typeof cx.gates.get(name) === 'object') cx.fail(node, `'${name}' is defined twice`, 'Rename one of the two');
  const parameters = node.parameters.map(({ name, type }) => ({
    name,
    type: parameterType(cx, type),
    mutable: 'mutable' in type && type.mutable,
  }));
  const returns = node.returns && scalarType(cx, node.returns);
  const subroutine: Subroutine = { parameters, returns, code: new Code() };
  cx.declare(node, name, { subroutine });
  cx.revision++;
  cx.callsWrite ||= parameters.some(({ mutable }) => mutable);
  cx.routine = new Routine(subroutine.code, subroutine);
  const compileBody = (): void => {
    for (const [i, each] of parameters.entries()) {
      cx.declare(node.parameters[i], each.name, { term: parameterTerm(each, cx.newSlot()) });
    }
    cx.statements(node.body);
  };
  subroutine.effects = cx.effectsOf(() => cx.scoped(compileBody, true));
  cx.emit((world) => {
    if (returns) refuse(`'${name}' comes to its end without returning a value`, 'Add a return statement');
    runner.return(world, 0);
  });
  cx.routine = routine;
}

export function returnStatement(cx: Context, node: tree.Return): void {
  const { runner } = cx;
  const { subroutine } = cx.routine;
  if (!subroutine) cx.fail(node, "'return' is in no subroutine", "To stop the program, write 'end;'");
  const { returns } = subroutine;
  if (returns && !node.value) cx.fail(node, 'this returns no value', `Return ${typeName(returns)}`);
  if (!returns && node.value) cx.fail(node, 'the subroutine has no type to return', "Give it one, with '->'");
  const value = node.value && converted(cx, node.value, source(cx, node.value), returns!);
  cx.effects.outermost = -Infinity;
  cx.effects.leaves = true;
  cx.emit((world) => runner.return(world, value ? value.get(world) : 0), value && [value]);
}

function argument(cx: Context, node: tree.Expression, { name, type, mutable }: Parameter): Term {
  if (type.kind === 'qubit') {
    const term = qubitsOf(cx, node);
    const check = (size: number): void => {
      if (Math.abs(size - type.width) > 0)
        refuse(`'${name}' is ${typeName(type)}, and is given ${size} qubits`, 'Make them agree');
    };
    cx.at(node, () => check(term.type.width));
    return { ...term, get: (world) => (check(term.wires.count(world)), term.get(world)) };
  }
  const term = cx.term(node);
  if (type.kind !== 'array') return converted(cx, node, term, type);
  if (node.kind === 'binary') cx.fail(node, 'arrays are concatenated in a call', 'Declare an array for the result');
  demandArray(cx, node, term.type, type);
  if (mutable) cx.targetOf(node, term);
  const get = (world: World): Value => {
    const view = term.get(world) as View;
    checkSizes(type.sizes, view);
    return view;
  };
  return { ...term, get };
}

/** Compiles a call, and gives its result if it has one. */
export function called(cx: Context, node: tree.Call): Term | undefined {
  const { name } = node;
  const { runner, effects } = cx;
  const subroutine = cx.scope.find(name)!.entry.subroutine!;
  if (subroutine === 'extern') cx.fail(node, `'${name}' is extern, so what it does is unknown`, "Define it with 'def'");
  const { parameters, returns, code } = subroutine;
  if (node.arguments.length !== parameters.length) {
    cx.fail(node, `${name} has ${node.arguments.length} arguments`, `Give it ${parameters.length}`);
  }
  const given = inOrder(cx, node.arguments, (each, i) => argument(cx, each, parameters[i]));
  const quantum = parameters.flatMap(({ type }, i) => (type.kind === 'qubit' ? [i] : []));
  const { shared = true, asks = true, splits = true } = subroutine.effects ?? {};
  effects.shared ||= shared;
  effects.leaves ||= shared;
  effects.asks ||= asks;
  effects.splits ||= splits;

  cx.enterLong();
  const slot = cx.newSlot();
  cx.emit((world) => {
    const slots = given.map(({ get }) => get(world));
    if (quantum.length > 0)
      checkDistinct(
        quantum.flatMap((i) => slots[i] as readonly number[]),
        name,
      );
    const pauses = runner.count(world);
    runner.call(world, code, slots, slot);
    return pauses;
  }, given);
  return returns && { type: returns, get: (world) => world.slots[slot] };
}

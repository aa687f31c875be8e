/** `for`, `while`, `break` and `continue`. */
import type { Value, World } from '../run/world.js';
import type * as tree from '../syntax/tree.js';
import { rangeLength, type View } from '../values/arrays.js';
import { bitAt, type Int, intOperation } from '../values/integers.js';
import { BIT, BOOL, INT, type Scalar, type ScalarValue, typeName } from '../values/types.js';
import type { Context, Label } from './context.js';
import { converted, integer, scalarType } from './conversions.js';
import { inOrder } from './order.js';
import { derived, literal, type Term } from './term.js';

/** What a `for` loop goes through. Its value is taken once, before the first round. */
export interface Sequence extends Term {
  readonly element: Scalar;
  readonly length: (held: Value) => number;
  readonly at: (held: Value, index: number, world: World) => Value;
}

/** Wide enough for the ends of any range that is not wider itself. */
const exact = (terms: readonly Term<Scalar>[]): Scalar => ({
  ...INT,
  width: Math.max(INT.width, ...terms.map(({ type }) => type.width + (type.signed ? 0 : 1))),
});

function range(cx: Context, node: tree.Range): Sequence {
  if (!node.start || !node.end) cx.fail(node, "a loop's range lacks an end", 'Give both, as in [0 : n - 1]');
  const parts = inOrder(cx, [node.start, node.step, node.end], (x) =>
    x ? integer(cx, x, "a range's bound") : literal(INT, 1),
  );
  const element = exact(parts);
  const [plus, times] = [intOperation('+', element), intOperation('*', element)];
  const [start, step, end] = parts.map(({ get }) => get as (world: World) => Int);
  const get: Term['get'] = (world) => {
    const [first, by] = [start(world), step(world)];
    return [first, by, rangeLength(first, by, end(world))];
  };
  const at: Sequence['at'] = (held, index) => plus((held as Int[])[0], times((held as Int[])[1], index));
  return { ...derived(element, parts, get), element, length: (held) => (held as number[])[2], at };
}

/** @param wanted the type of the loop's variable */
export function sequence(cx: Context, node: tree.Index, wanted: Scalar): Sequence {
  if (node.kind === 'range') return range(cx, node);
  if (node.kind === 'set') {
    const parts = inOrder(cx, node.values, (value) => converted(cx, value, cx.term(value), wanted));
    const term = derived(wanted, parts, (world) => parts.map(({ get }) => get(world) as ScalarValue));
    return {
      ...term,
      element: wanted,
      length: () => parts.length,
      at: (held, index) => (held as ScalarValue[])[index],
    };
  }
  const term = cx.term(node);
  const { type } = term;
  if (type.kind === 'bit' && type.sized) {
    return { ...term, element: BIT, length: () => type.width, at: (held, index) => bitAt(held as Int, index) };
  }
  if (type.kind !== 'array' || type.sizes.length > 1) {
    cx.fail(
      node,
      `a loop cannot go through ${typeName(type)}`,
      'Give it a range, a set, a bit register or an array of one dimension',
    );
  }
  const at: Sequence['at'] = (held, index, world) => {
    const view = held as View;
    return world.elements(view)[view.offset + index * view.strides[0]];
  };
  return { ...term, element: type.element, length: (held) => (held as View).sizes[0], at };
}

/**
 * Compiles a loop's rounds.
 * @param slot the first that belongs to the loop
 * @param test compiles what starts a round, or leaves the loop
 * @returns whether a round can leave it too
 */
function rounds(cx: Context, node: tree.For | tree.While, slot: number, test: (exit: Label) => void): boolean {
  const { routine, runner } = cx;
  const { loop: outer, repeating } = routine;
  const loop = (routine.loop = { slot, next: { pc: 0 }, exit: { pc: 0 } });
  routine.repeating ||= node.kind === 'while';
  const top = cx.pc;
  const effects = cx.effectsOf(() =>
    cx.scoped(() => {
      test(loop.exit);
      cx.statements(node.body);
    }),
  );
  cx.effects.add(effects);
  loop.next.pc = cx.pc;
  if (effects.splits) cx.meet();
  cx.emit((world) => {
    const pauses = runner.count(world);
    world.pc = top;
    return pauses;
  });
  loop.exit.pc = cx.pc;
  routine.loop = outer;
  routine.repeating = repeating;
  return effects.leaves;
}

export function forLoop(cx: Context, node: tree.For): void {
  const { runner } = cx;
  const type = scalarType(cx, node.type);
  const values = sequence(cx, node.values, type);
  const [held, index] = [cx.newSlot(), cx.newSlot()];
  let leaves = true;
  cx.enterLong();
  cx.emit(
    (world) => {
      world.slots[held] = values.get(world);
      world.slots[index] = 0;
      if (!leaves) runner.checkSteps(values.length(world.slots[held]));
    },
    [values],
  );
  leaves = rounds(cx, node, held, (exit) => {
    const get: Term['get'] = (world) => values.at(world.slots[held], (world.slots[index] as number)++, world);
    const next = converted(cx, node.values, { type: values.element, get }, type).get;
    const slot = cx.declareVariable(node, node.name, type);
    cx.emit((world) => {
      if ((world.slots[index] as number) < values.length(world.slots[held])) world.slots[slot] = next(world);
      else world.pc = exit.pc;
    });
  });
}

export function whileLoop(cx: Context, node: tree.While): void {
  cx.enterLong();
  rounds(cx, node, cx.newSlot(), (exit) => {
    const condition = converted(cx, node.condition, cx.term(node.condition), BOOL);
    const { get } = condition;
    cx.emit((world) => void (get(world) === 0 && (world.pc = exit.pc)), [condition]);
  });
}

export function leaveRound(cx: Context, node: tree.Jump): void {
  const { loop } = cx.routine;
  if (!loop) cx.fail(node, `'${node.kind}' is in no loop`, 'Check the braces');
  cx.effects.outermost = Math.min(cx.effects.outermost, loop.slot);
  cx.effects.leaves ||= node.kind === 'break';
  cx.jump(node.kind === 'break' ? loop.exit : loop.next);
}

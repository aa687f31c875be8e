/** `if` and `switch`. */
import type { Arms } from '../device.js';
import type * as tree from '../syntax/tree.js';
import type { Int } from '../values/integers.js';
import { BOOL, isInteger, typeName } from '../values/types.js';
import { isSmall, truthOf } from './conditions.js';
import type { Context, Label } from './context.js';
import { constantInteger, converted } from './conversions.js';
import type { Term } from './term.js';

function block(cx: Context, body: readonly tree.Statement[] = []): void {
  cx.scoped(() => cx.statements(body));
}

/**
 * Where neither arm changes the classical state, the device is offered the condition, and both arms are run for it.
 * Otherwise, or if it declines, the world learns the bits and takes one arm.
 */
function measuredIf(cx: Context, node: tree.If, condition: Term): void {
  const { runner } = cx;
  const predicate = truthOf(condition);
  const [otherwise, end] = [{ pc: 0 }, { pc: 0 }];
  const opened = cx.newSlot();
  let arms: Arms | undefined;
  cx.emit((world) => {
    world.slots[opened] = 0;
    const offered = arms && (arms.content === 'gates' || !runner.endsAtEvents(world));
    const truth = offered ? predicate!(world) : undefined;
    if (typeof truth === 'object' && isSmall(truth) && runner.deviceFor(world).open(truth, arms!)) {
      world.slots[opened] = 1;
      runner.opened++;
    } else if (truth === false || (truth !== true && condition.get(world) === 0)) {
      world.pc = otherwise.pc;
    }
  });
  const effects = cx.effectsOf(() => {
    block(cx, node.body);
    if (node.otherwise) {
      cx.emit((world) => (world.slots[opened] ? runner.device.otherwise() : void (world.pc = end.pc)));
    }
    otherwise.pc = cx.pc;
    block(cx, node.otherwise);
  });
  cx.emit((world) => {
    if (!world.slots[opened]) return;
    runner.opened--;
    runner.device.close();
  });
  end.pc = cx.pc;

  if (predicate && !effects.asks && !effects.shared && effects.outermost > opened) {
    const statements = node.body.length + (node.otherwise?.length ?? 0);
    arms = { content: effects.content, statements, hasElse: node.otherwise !== undefined };
  }
  effects.asks ||= !arms;
  effects.splits = true;
  effects.holds('flat');
  cx.effects.add(effects);
}

export function ifStatement(cx: Context, node: tree.If): void {
  const condition = converted(cx, node.condition, cx.term(node.condition), BOOL);
  if (condition.measured) return measuredIf(cx, node, condition);
  const { get } = condition;
  const [otherwise, end] = [{ pc: 0 }, { pc: 0 }];
  cx.emit((world) => void (get(world) === 0 && (world.pc = otherwise.pc)));
  block(cx, node.body);
  if (node.otherwise) cx.jump(end);
  otherwise.pc = cx.pc;
  block(cx, node.otherwise);
  end.pc = cx.pc;
}

export function switchStatement(cx: Context, node: tree.Switch): void {
  const subject = cx.term(node.subject);
  if (!isInteger(subject.type)) {
    cx.fail(
      node.subject,
      `a switch is on ${typeName(subject.type)}, and must be on an integer`,
      'Cast it to int or uint',
    );
  }
  if (!node.cases.some(({ values }) => values)) cx.fail(node, 'a switch has no case', 'Add one');
  const starts = new Map<Int, number>();
  const end: Label = { pc: 0 };
  let fallback = end;
  cx.emit((world) => void (world.pc = starts.get(subject.get(world) as Int) ?? fallback.pc), [subject]);
  for (const each of node.cases) {
    if (fallback !== end)
      cx.fail(each, 'this comes after the default of its switch', 'Keep one default, and put it last');
    if (!each.values) fallback = { pc: cx.pc };
    for (const label of each.values ?? []) {
      const value = constantInteger(cx, label, 'a case');
      if (starts.has(value)) cx.fail(label, `the case ${value} comes twice`, 'Remove one');
      starts.set(value, cx.pc);
    }
    block(cx, each.body);
    cx.jump(end);
  }
  end.pc = cx.pc;
}

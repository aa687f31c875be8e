import type { Value } from '../run/world.js';
import type * as tree from '../syntax/tree.js';
import type { Context } from './context.js';
import { readBefore } from './order.js';
import { NO_WORLD, type Term, weighed } from './term.js';

type Binary = (cx: Context, place: tree.Place, operator: tree.BinaryOperator, left: Term, right: Term) => Term;

/** Long arithmetic is worked out in a loop, since a call for each operation would overflow the stack. */
export function chain(cx: Context, node: tree.Chain, binary: Binary): Term {
  /** Each takes its left operand from `held`, where the one before has put it. */
  let steps: Term['get'][] = [];
  let held: Value;
  const whole = (last: Term): Term => {
    const earlier = steps;
    const get: Term['get'] = (world) => {
      for (const step of earlier) held = step(world);
      return last.get(world);
    };
    return last.constant ? last : { ...last, get };
  };

  let total = cx.term(node.first);
  for (const link of node.links) {
    const soFar = whole(total);
    let left = readBefore(cx, soFar, link.right);
    if (left !== soFar) steps = [];
    // A constant's fault is reported now, or it would be met again at every link.
    else if (left.constant) cx.at(link, () => left.get(NO_WORLD));
    else {
      steps.push(weighed(total).get);
      left = { type: total.type, measured: total.measured, divisions: total.divisions, get: () => held };
      cx.operations++;
    }
    total = binary(cx, link, link.operator, left, cx.term(link.right));
  }
  return whole(total);
}

/** Operands are read from left to right, though a call among them runs before the instruction that reads them. */
import type * as tree from '../syntax/tree.js';
import { isScalar } from '../values/types.js';
import type { Context } from './context.js';
import { type Term, variable } from './term.js';

/** Whether a subtree calls a subroutine that takes a mutable array. No other call can change its caller's values. */
function writes(cx: Context, node: unknown): boolean {
  if (typeof node !== 'object' || node === null) return false;
  const { kind, name } = node as tree.Call;
  const subroutine = kind === 'call' ? cx.scope.find(name)?.entry.subroutine : undefined;
  if (typeof subroutine === 'object' && subroutine.parameters.some(({ mutable }) => mutable)) return true;
  return Object.values(node).some((part) => writes(cx, part));
}

/** The term's value as it is before the `later` subtree is worked out. */
export function readBefore<T extends Term>(cx: Context, term: T, later: unknown): T {
  if (!cx.callsWrite || term.constant || !isScalar(term.type) || !writes(cx, later)) return term;
  const { get, target } = variable(term.type, cx.newSlot());
  cx.emit((world) => target!.set(world, term.get(world)), [term]);
  return { type: term.type, get, divisions: term.divisions } as T;
}

export function inOrder<Node, T extends Term>(
  cx: Context,
  nodes: readonly Node[],
  check: (node: Node, index: number) => T,
): T[] {
  const last = cx.callsWrite ? nodes.map((node) => writes(cx, node)).lastIndexOf(true) : -1;
  return nodes.map((node, i) => (i < last ? readBefore(cx, check(node, i), nodes[last]) : check(node, i)));
}

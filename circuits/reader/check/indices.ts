/** What square brackets select. */
import { refuse } from '../refusal.js';
import type { World } from '../run/world.js';
import type * as tree from '../syntax/tree.js';
import { position, slice, type Slice } from '../values/arrays.js';
import type { Int } from '../values/integers.js';
import { INT } from '../values/types.js';
import type { Context } from './context.js';
import { integer } from './conversions.js';
import { literal, NO_WORLD, spelling, type Term, variable } from './term.js';

/** Positions among `size` things, a number that only the running program may know. */
export interface Selection {
  /** The terms that it is worked out from. */
  readonly parts: readonly Term[];
  /** Undefined for one index, and NaN for a range whose length only the running program knows. */
  readonly length: number | undefined;
  readonly count: (world: World, size: number) => number;
  readonly at: (world: World, size: number, index: number) => number;
  readonly slice?: (world: World, size: number) => Slice;
}

function indexTerm(cx: Context, node: tree.Expression): Term {
  const term = integer(cx, node, 'an index');
  if (!cx.pinning || term.constant) return term;
  const pinned = variable(term.type, cx.newSlot());
  cx.emit((world) => pinned.target!.set(world, term.get(world)), [term]);
  return pinned;
}

/** An expression as some text plus a literal. */
function offsetOf(node: tree.Expression): [string, number] {
  if (node.kind === 'binary' && node.right.kind === 'integer' && '+-'.includes(node.operator)) {
    const [rest, offset] = offsetOf(node.left);
    return [rest, offset + Number(node.right.value) * (node.operator === '+' ? 1 : -1)];
  }
  return [spelling(node), 0];
}

function range(cx: Context, node: tree.Range, known: number, of: string): Selection {
  const [start, step = literal(INT, 1), end] = [node.start, node.step, node.end].map((x) => x && indexTerm(cx, x));
  const parts = [start, step, end].filter((term) => term !== undefined);
  const find = (world: World, size: number): Slice =>
    slice(start?.get(world) as Int | undefined, step.get(world) as Int, end?.get(world) as Int | undefined, size, of);
  let sliceOf = find;
  let length = NaN;
  if (parts.every(({ constant }) => constant) && !Number.isNaN(known)) {
    const fixed = cx.at(node, () => find(NO_WORLD, known));
    [sliceOf, length] = [() => fixed, fixed.count];
  } else if (node.start && node.end && step.constant) {
    // As in `i : i + 3`.
    const [[first, from], [last, to]] = [offsetOf(node.start), offsetOf(node.end)];
    const steps = (to - from) / Number(cx.at(node, () => step.get(NO_WORLD)));
    if (first === last && steps >= 0 && steps < Infinity) length = Math.floor(steps) + 1;
    sliceOf = (world, size) => {
      const found = find(world, size);
      if (Number.isNaN(length) || found.count === length) return found;
      return refuse(`a slice of ${of} runs over its end`, 'Count both of its ends from 0, or both from -1');
    };
  }
  const at: Selection['at'] = (world, size, index) => {
    const { first, step } = sliceOf(world, size);
    return first + index * step;
  };
  return { parts, length, slice: sliceOf, count: (world, size) => sliceOf(world, size).count, at };
}

/**
 * @param known the size, or NaN
 * @param of what errors call the thing that is indexed
 */
export function selection(cx: Context, node: tree.Index, known: number, of: string): Selection {
  if (node.kind === 'range') return range(cx, node, known, of);
  const nodes = node.kind === 'set' ? node.values : [node];
  const parts = nodes.map((each) => indexTerm(cx, each));
  for (const [i, each] of nodes.entries()) {
    // Any other constant may be out of range in code that another constant turns off.
    const written = (each.kind === 'unary' ? each.operand : each).kind === 'integer';
    if (written && !Number.isNaN(known)) cx.at(each, () => position(parts[i].get(NO_WORLD) as Int, known, of));
  }
  if (node.kind === 'set') {
    const at: Selection['at'] = (world, size, index) => position(parts[index].get(world) as Int, size, of);
    return { parts, length: parts.length, count: () => parts.length, at };
  }
  const [{ get }] = parts;
  return { parts, length: undefined, count: () => 1, at: (world, size) => position(get(world) as Int, size, of) };
}

/** Elements, slices and copies of arrays. */
import { READER_LIMITS } from '../limits.js';
import { refuse } from '../refusal.js';
import type { World } from '../run/world.js';
import type * as tree from '../syntax/tree.js';
import { product, View } from '../values/arrays.js';
import { type ArrayType, type ScalarValue, type Type, typeName } from '../values/types.js';
import type { Context } from './context.js';
import { converted } from './conversions.js';
import { selection } from './indices.js';
import { inOrder } from './order.js';
import { derived, SHARED, type Target, type Term } from './term.js';

export function elementsOf(view: View, world: World): ScalarValue[] {
  const elements = world.elements(view);
  const places = view.places();
  world.steps += places.length;
  return places.map((place) => elements[place]);
}

export function checkSizes(wanted: readonly number[], { sizes }: View): void {
  if (wanted.every((size, i) => Number.isNaN(size) || size === sizes[i])) return;
  refuse(`an array has the sizes ${sizes.join(', ')} where ${wanted.join(', ')} are needed`, 'Check the slices');
}

/** Arrays are never converted. Sizes that are not known yet are left to `checkSizes`. */
export function demandArray(cx: Context, place: tree.Place, given: Type, wanted: ArrayType): void {
  const agree = ({ element, sizes }: ArrayType): boolean =>
    typeName(element) === typeName(wanted.element) &&
    sizes.length === wanted.sizes.length &&
    sizes.every((size, i) => !(Math.abs(size - wanted.sizes[i]) > 0));
  if (given.kind === 'array' && agree(given)) return;
  cx.fail(place, `this is ${typeName(given)} where ${typeName(wanted)} is needed`, 'Give it the same type and sizes');
}

/** Assigning to the view copies another's elements into it. */
export function viewTarget(get: Term['get']): Target {
  const set: Target['set'] = (world, value) => {
    const view = get(world) as View;
    checkSizes(view.sizes, value as View);
    const values = elementsOf(value as View, world);
    const elements = world.own(view.store as number);
    view.places().forEach((place, i) => (elements[place] = values[i]));
  };
  return { set, slot: SHARED };
}

export function indexedArray(cx: Context, node: tree.Indexed, array: Term<ArrayType>, of: string): Term {
  const { element, sizes } = array.type;
  const { name, get: viewOf } = array;
  if (node.indices.length > sizes.length) {
    cx.fail(
      node,
      `${of} is ${typeName(array.type)}, and has ${node.indices.length} indices`,
      'Index bits as in a[0][1]',
    );
  }
  if (node.indices[0].kind === 'set') cx.fail(node, 'an array is indexed by a set', 'Use a range, or one index');
  const selections = node.indices.map((index, i) => selection(cx, index, sizes[i], of));
  const parts = [array, ...selections.flatMap(({ parts }) => parts)];
  const left = sizes.flatMap((size, i) => (i < selections.length ? (selections[i].length ?? []) : size));

  if (left.length === 0) {
    const placeIn = (world: World, { offset, sizes, strides }: View): number => {
      for (let i = 0; i < selections.length; i++) offset += strides[i] * selections[i].at(world, sizes[i], 0);
      return offset;
    };
    const get: Term['get'] = (world) => {
      const view = viewOf(world) as View;
      return world.elements(view)[placeIn(world, view)];
    };
    const set: Target['set'] = (world, value) => {
      const view = viewOf(world) as View;
      const place = placeIn(world, view);
      world.own(view.store as number)[place] = value as ScalarValue;
    };
    return { ...derived(element, parts, get), name, target: array.target && { set, slot: SHARED } };
  }

  const get: Term['get'] = (world) => {
    const view = viewOf(world) as View;
    const [kept, strides]: number[][] = [[], []];
    let { offset } = view;
    view.sizes.forEach((size, i) => {
      const whole = i < selections.length ? selections[i].slice?.(world, size) : { first: 0, step: 1, count: size };
      offset += view.strides[i] * (whole ? whole.first : selections[i].at(world, size, 0));
      if (!whole) return;
      kept.push(whole.count);
      strides.push(whole.step * view.strides[i]);
    });
    return new View(view.store, kept, strides, offset);
  };
  return {
    ...derived({ kind: 'array', element, sizes: left }, parts, get),
    name,
    target: array.target && viewTarget(get),
  };
}

/** A copy of both, one after the other along the first dimension. */
export function joinedArrays(cx: Context, place: tree.Place, first: Term<ArrayType>, second: Term): Term {
  const [length, ...inner] = first.type.sizes;
  demandArray(cx, place, second.type, { ...first.type, sizes: [NaN, ...inner] });
  const type = { ...first.type, sizes: [length + (second.type as ArrayType).sizes[0], ...inner] };
  if (product(type.sizes) > READER_LIMITS.elements) {
    cx.fail(place, `the joined array has more than ${READER_LIMITS.elements} elements`, 'Use smaller ones');
  }
  return derived(type, [first, second], (world) => {
    const [x, y] = [first.get(world) as View, second.get(world) as View];
    checkSizes([NaN, ...x.sizes.slice(1)], y);
    return new View(elementsOf(x, world).concat(elementsOf(y, world)), [x.sizes[0] + y.sizes[0], ...x.sizes.slice(1)]);
  });
}

/** The value with which an array is declared. */
export function arrayValue(cx: Context, node: tree.Expression | tree.ArrayLiteral, type: ArrayType): Term<ArrayType> {
  if (node.kind !== 'arrayLiteral') {
    const term = cx.term(node);
    demandArray(cx, node, term.type, type);
    return derived(type, [term], (world) => {
      const view = term.get(world) as View;
      checkSizes(type.sizes, view);
      return new View(elementsOf(view, world), type.sizes);
    });
  }
  const [length, ...inner] = type.sizes;
  if (node.values.length !== length) {
    cx.fail(
      node,
      `this list has ${node.values.length} values, and the array has room for ${length}`,
      'Make them agree',
    );
  }
  const parts = inOrder(cx, node.values, (value): Term => {
    if (inner.length > 0) return arrayValue(cx, value, { ...type, sizes: inner });
    if (value.kind === 'arrayLiteral')
      cx.fail(value, 'this is a list where one value is needed', 'Check the dimensions');
    return converted(cx, value, cx.term(value), type.element);
  });
  return derived(type, parts, (world) => {
    const values = parts.map(({ get }) => get(world));
    return new View(
      inner.length > 0 ? values.flatMap((row) => elementsOf(row as View, world)) : (values as ScalarValue[]),
      type.sizes,
    );
  });
}

import { refuse } from '../refusal.js';
import type { Int } from './integers.js';
import type { ScalarValue } from './types.js';

/** Some of an array's elements. Slices and a subroutine's parameters are views of the same ones. */
export class View {
  /** @param store the number of one of the program's arrays, or elements that never change */
  constructor(
    readonly store: number | readonly ScalarValue[],
    readonly sizes: readonly number[],
    readonly strides: readonly number[] = sizes.map((_, i) => product(sizes.slice(i + 1))),
    readonly offset = 0,
  ) {}

  /** Where each element is in the store, with the last index running fastest. */
  places(): number[] {
    const { sizes, strides } = this;
    const places: number[] = [];
    const walk = (depth: number, at: number): void => {
      if (depth === sizes.length) places.push(at);
      else for (let i = 0; i < sizes[depth]; i++) walk(depth + 1, at + i * strides[depth]);
    };
    walk(0, this.offset);
    return places;
  }

  toString(): string {
    return `${this.store} ${this.sizes} ${this.strides} ${this.offset}`;
  }
}

export function product(sizes: readonly number[]): number {
  return sizes.reduce((all, size) => all * size, 1);
}

/** An index as counted from 0, where a negative one counts from the end. */
export function position(index: Int, size: number, of: string): number {
  if (index >= 0 && index < size) return index as number;
  if (index < 0 && index >= -size) return (index as number) + size;
  return refuse(`index ${index} is outside ${of}, which has size ${size}`, 'Count from 0, or from -1 at the end');
}

export interface Slice {
  readonly first: number;
  readonly step: number;
  readonly count: number;
}

/** How many values a range has. It includes its end. */
export function rangeLength(start: Int, step: Int, end: Int): number {
  if (step === 0) refuse('a range has the step 0', 'Give it another');
  if (step > 0 ? end < start : end > start) return 0;
  if (step === 1 && typeof start === 'number' && typeof end === 'number') return end - start + 1;
  return Number((BigInt(end) - BigInt(start)) / BigInt(step)) + 1;
}

export function slice(start: Int | undefined, step: Int, end: Int | undefined, size: number, of: string): Slice {
  const counted = (index: Int): number => (index < 0 ? position(index, size, of) : Number(index));
  const first = start === undefined ? (step > 0 ? 0 : size - 1) : counted(start);
  const count = rangeLength(first, step, end === undefined ? (step > 0 ? size - 1 : 0) : counted(end));
  if (count > 0) for (const index of [first, first + (count - 1) * Number(step)]) position(index, size, of);
  return { first, step: Number(step), count };
}

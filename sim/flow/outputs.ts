import type { DeclaredOutput, Ending } from '../../circuits/reader/device.js';
import type { OutputValue } from '../../circuits/reader/index.js';
import type { Weighted } from '../transfer.js';

/** A program's `output` variables, by name and in the order of their declaration. */
export type Outputs = Readonly<Record<string, OutputValue>>;

/** How some shots have ended. */
export interface Result extends Weighted {
  readonly values?: Ending['values'];
}

function outputsOf(declared: readonly DeclaredOutput[], { ones, values = {} }: Result): Outputs {
  const isOne = new Set(ones);
  const bit = (at: number): number => Number(isOne.has(at));
  return Object.fromEntries(
    declared.flatMap(({ name, bits }): [string, OutputValue][] => {
      if (!bits) return Object.hasOwn(values, name) ? [[name, values[name]]] : [];
      const { first, size } = bits;
      return [[name, size === undefined ? bit(first) : Array.from({ length: size }, (_, i) => bit(first + i))]];
    }),
  );
}

/** Each distinct set of values once, with its weight, the heaviest first. */
export function tallyOutputs(declared: readonly DeclaredOutput[], results: Iterable<Result>): [Outputs, number][] {
  const tally = new Map<string, [Outputs, number]>();
  for (const result of results) {
    const values = outputsOf(declared, result);
    const key = JSON.stringify(values);
    if (!tally.has(key)) tally.set(key, [values, 0]);
    tally.get(key)![1] += result.weight;
  }
  return [...tally].sort(([a, [, x]], [b, [, y]]) => y - x || (a < b ? -1 : 1)).map(([, row]) => row);
}

import type { Place } from '../syntax/tree.js';
import type { View } from '../values/arrays.js';
import type { ScalarValue } from '../values/types.js';

/** A qubit is its number, and a register of qubits a list of those. A value is never changed in place. */
export type Value = ScalarValue | View | readonly ScalarValue[];

/**
 * One step of a program. Reading a measured bit may split the world, and the other part then runs the same instruction
 * from its start. So an instruction reads all that it needs before it changes anything.
 * @returns true if the world has stopped running
 */
export type Instruction = (world: World) => boolean | void;

/** The top level of a program, or a subroutine. */
export class Code {
  readonly instructions: Instruction[] = [];
  readonly places: Place[] = [];
  /** Whether each is in a `while` loop. */
  readonly repeating: boolean[] = [];

  /** Keeps only so many instructions. */
  cut(length: number): void {
    this.instructions.length = this.places.length = this.repeating.length = length;
  }
}

export interface Caller {
  readonly code: Code;
  readonly pc: number;
  /** Those that are in scope. The result is added at the end. */
  readonly slots: readonly Value[];
  readonly repeating: boolean;
}

/** Added to a bit's value where the program has assigned it, so that the sink's is out of date. */
export const ASSIGNED = 2;

/** The classical state that some shots have in common. */
export class World {
  pc = 0;
  /** The variables of the code that is running. */
  slots: Value[] = [];
  callers: readonly Caller[] = [];
  /** Those of the sink's bits whose values are known. */
  bits = new Map<number, number>();
  /** The elements of each array, which worlds share until one writes to them. */
  arrays: ScalarValue[][] = [];
  private owned: boolean[] = [];
  /** How many outputs that are not bits it has declared. */
  outputs = 0;
  /** Its shots, unless they are the running ones. */
  share: object | undefined;
  /** Since the last top-level statement began. */
  steps = 0;
  /** Those of them that have been counted against `while` loops. */
  charged = 0;
  /** It was split off by a measurement into a variable, which has given 1. */
  readOne = false;

  constructor(public code: Code) {}

  /** Whether the instruction that is being run is in a `while` loop, or was called from one. */
  get repeating(): boolean {
    return this.code.repeating[this.pc - 1] || (this.callers.at(-1)?.repeating ?? false);
  }

  fork(): World {
    const other = new World(this.code);
    other.pc = this.pc;
    other.slots = this.slots.slice();
    other.callers = this.callers;
    other.outputs = this.outputs;
    other.bits = new Map(this.bits);
    other.arrays = this.arrays.slice();
    other.steps = other.charged = this.steps;
    this.owned = [];
    return other;
  }

  elements({ store }: View): readonly ScalarValue[] {
    return typeof store === 'number' ? this.arrays[store] : store;
  }

  /** The elements of an array, to write to. */
  own(array: number): ScalarValue[] {
    if (!this.owned[array]) {
      this.arrays[array] = this.arrays[array].slice();
      this.steps += this.arrays[array].length >> 1;
    }
    this.owned[array] = true;
    return this.arrays[array];
  }
}

const spell = (values: readonly Value[]): string => values.map((x) => (Object.is(x, -0) ? '-0' : x)).join(';');

/** Groups worlds that are at one instruction, where so many slots are in scope, by their classical state. */
export function groupEqual(worlds: readonly World[], live: number): Iterable<World[]> {
  const [{ arrays }] = worlds;
  const differing = arrays.flatMap((array, i) => (worlds.some((world) => world.arrays[i] !== array) ? [i] : []));
  const groups = new Map<string, World[]>();
  for (const world of worlds) {
    let key = spell(world.slots.slice(0, live));
    for (const { slots } of world.callers) key += `|${spell(slots)}`;
    for (const i of differing) key += `|${spell(world.arrays[i])}`;
    key += `|${Array.from(world.bits, ([bit, value]) => 4 * bit + value).sort()}`;
    const group = groups.get(key);
    if (group) group.push(world);
    else groups.set(key, [world]);
  }
  return groups.values();
}

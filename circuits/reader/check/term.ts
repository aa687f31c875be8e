import { InputError } from '../../errors.js';
import type { Condition } from '../device.js';
import { Code, type Value, World } from '../run/world.js';
import type { Place } from '../syntax/tree.js';
import { isScalar, type QubitType, type Type } from '../values/types.js';

/** Qubits, or bits of the sink, by their numbers. */
export interface Wires {
  readonly count: (world: World) => number;
  readonly at: (world: World, index: number) => number;
}

/** Reads no more measured bits than the world knows, and leaves a condition on the others. */
export type Predicate = (world: World) => Condition | boolean;

/** A division of integers, which is worth a warning if it has a remainder and its result is used as a real number. */
export interface Division {
  readonly place: Place;
  /** What happened the first time that there was a remainder. */
  lost?: string;
  usedAsReal?: boolean;
  reported?: boolean;
}

/** An expression that has been checked and compiled. */
export interface Term<T extends Type = Type> {
  readonly type: T;
  readonly get: (world: World) => Value;
  /** Its value needs no world. */
  readonly constant?: boolean;
  /** It reads bits of the sink, and so may split the world. */
  readonly measured?: boolean;
  /** The qubits that it names, or the sink's bits that hold its value. */
  readonly wires?: Wires;
  /** Those bits are read in two's complement. */
  readonly signedWires?: boolean;
  readonly predicate?: Predicate;
  readonly divisions?: readonly Division[];
  /** The variable that it is, or is part of. */
  readonly name?: string;
  /** Where it can be assigned. An array's elements are written through its view. */
  readonly target?: Target;
}

export interface Target {
  readonly set: (world: World, value: Value) => void;
  /** The slot that it changes, or `SHARED`. */
  readonly slot: number;
}

/** In place of a slot, for an array or a bit register. */
export const SHARED = -1;
/** For the values of constants. */
export const NO_WORLD = new World(new Code());

export function literal<T extends Type>(type: T, value: Value): Term<T> {
  return { type, get: () => value, constant: true };
}

export function variable<T extends Type>(type: T, slot: number, name?: string): Term<T> {
  const set = (world: World, value: Value): void => void (world.slots[slot] = value);
  return { type, name, get: (world) => world.slots[slot], target: { set, slot } };
}

/** A term that is worked out from others. A constant's fault is left for later, since no shot may come to it. */
export function derived<T extends Type>(type: T, parts: readonly Term[], get: Term['get']): Term<T> {
  let [constant, measured] = [true, false];
  for (const part of parts) {
    constant &&= part.constant === true;
    measured ||= part.measured === true;
  }
  if (constant) {
    try {
      return literal(type, get(NO_WORLD));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return { type, get, constant, measured };
}

/** The same, but a value of many words counts a step for each. */
export function weighed(term: Term): Term {
  const { type, get } = term;
  if (!isScalar(type) || type.width <= 64) return term;
  const steps = type.width >> (term.wires ? 0 : 6);
  return { ...term, get: (world) => ((world.steps += steps), get(world)) };
}

export function listOf({ count, at }: Wires, world: World): number[] {
  const list: number[] = [];
  for (let i = 0, length = count(world); i < length; i++) list.push(at(world, i));
  return list;
}

export function span(first: number, size: number): Wires {
  return { count: () => size, at: (_, index) => first + index };
}

export function qubitTerm(type: QubitType, wires: Wires, rest: Partial<Term<QubitType>>): Term<QubitType> {
  return { type, wires, get: (world) => listOf(wires, world), ...rest };
}

/** A subtree as text, without its places. Equal expressions that call nothing have equal values. */
export function spelling(node: unknown): string {
  return JSON.stringify(node, (key, value) =>
    key === 'line' || key === 'column' ? undefined : typeof value === 'bigint' ? String(value) : value,
  );
}

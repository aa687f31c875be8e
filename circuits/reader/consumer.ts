import type { Op } from '../gates.js';
import type { GateSink } from '../sink.js';
import type { Device } from './device.js';
import type { LongBranches } from './syntax/blocks.js';
import type { Statement } from './syntax/tree.js';

/** Qubits or bits that have consecutive numbers for the sink. */
export interface Span {
  readonly first: number;
  readonly size: number;
}

export interface Modifiers {
  /** The value on which each control acts. */
  readonly controls: readonly (0 | 1)[];
  /** Exponents, innermost first, where `inv` is -1. */
  readonly powers: readonly number[];
}

/** A gate that the consumer lowers to the sink's. */
export interface OtherGate {
  readonly angles: number;
  readonly qubits: number;
  /** Sends one call's gates to the target. The lists may be longer than the gate needs, and are used again. */
  apply(angles: readonly number[], qubits: readonly number[], modifiers?: Modifiers): void;
}

/** Takes an `if` that is more than a guard. The calls of other gates go there too. */
export type Branching = Pick<Device, 'open' | 'otherwise' | 'close' | 'measure' | 'reset'>;

/**
 * What gives a program's text its meaning. It gets each top-level statement as a tree, except for plain operations,
 * which the reader sends straight to `target`. The reader asks what their names mean once, and keeps the answers until
 * `revision` changes.
 */
export interface Consumer {
  /** @param bytes the length of its text, without comments */
  statement(statement: Statement, bytes: number): void;
  end(): void;
  readonly longBranches?: LongBranches;

  /** Where plain operations go now. Until there is such a sink, they come as trees too. Plain barriers are dropped. */
  readonly target: GateSink | undefined;
  /** May be used whenever there is a target. */
  readonly branching?: Branching;
  /** The sink's op, if a call of this gate is that op on the same operands, with its one angle if it takes one. */
  plainGate(name: string): Op | undefined;
  /** Any gate on one qubit or more. Its calls are made inside the sink's guards too. */
  otherGate?(name: string): OtherGate | undefined;
  /** A register, or a single qubit, which may have the index 0. `$3` is asked for by that name. */
  plainQubits(name: string): Span | undefined;
  /** Likewise for bits, if the sink's bits hold their values and nothing else needs to hear of a measurement. */
  plainBits(name: string): Span | undefined;
  /** The value of a variable or a constant that is a double, if nothing assigns it. */
  plainValue?(name: string): number | undefined;
  /** A built-in function from a double to a double. It gives NaN in place of an error. */
  plainFunction?(name: string): ((x: number) => number) | undefined;
  /** Changes whenever an answer that was given above may no longer hold. */
  readonly revision: number;
}

import type { Op } from '../gates.js';
import type { GateSink } from '../sink.js';
import type { Statement } from './syntax/tree.js';

/** Qubits or bits that have consecutive numbers for the sink. */
export interface Span {
  readonly first: number;
  readonly size: number;
}

/**
 * What gives a program's text its meaning. It gets each top-level statement as a tree, except for plain operations,
 * which the reader sends straight to `target`. The reader asks what their names mean once, and keeps the answers until
 * `revision` changes.
 */
export interface Consumer {
  /** @param bytes the length of its text, without comments */
  statement(statement: Statement, bytes: number): void;
  end(): void;

  /** Where plain operations go now. Until there is such a sink, they come as trees too. */
  readonly target: GateSink | undefined;
  /** The sink's op, if a call of this gate is that op on the same operands, with its one angle if it takes one. */
  plainGate(name: string): Op | undefined;
  /** A register that takes an index. `$3` is asked for by that name, and has the size 1. */
  plainQubits(name: string): Span | undefined;
  /** A register that takes an index, if the sink's bits hold its value and nothing else needs to hear of a measurement. */
  plainBits(name: string): Span | undefined;
  /** Changes whenever an answer that was given above may no longer hold. */
  readonly revision: number;
}

/** A sub-sketch's circuit in one form, as the writers, counters and decoders see it. */
import type { GateSink } from '../../../circuits/sink.js';
import type { Clause } from '../../formula/index.js';
import type { Readout } from '../../program/readout.js';
import type { GateBounds, ProgramWidth } from '../../program/size.js';

export const GADGETS = ['prepare', 'shift', 'query'] as const;
export type Gadget = (typeof GADGETS)[number];

/** Is told of each shift and query. Exactly one `section` call then opens its gates. */
export type Announce = (gadget: Gadget, title: () => string) => void;

/** Takes a formula's clauses in order, in one pass. */
export interface ClauseSink<Result = void> {
  clause(clause: Clause): void;
  /** Does, piece by piece, much work that had to wait for the last clause. Call it once before `finish`, or not at all. */
  deferred?(): Iterable<Pick<Clause, 'index'>>;
  finish(): Result;
}

/** All but `lower` and `readout` is known before the first clause, at any size. */
export interface Program {
  /** Enough for any stream that the plan allows, until the program has been `fitted`. */
  readonly width: ProgramWidth;
  /** Known to touch every ancilla, if the plan was sized by a scan. */
  readonly tight?: boolean;
  /** `width.bits`, exactly. */
  readonly measuredBits: bigint;
  /** Comment lines for the head of the text. */
  readonly header: readonly string[];
  /** For the whole program, for any program of its group, or for the largest clause. */
  bounds(extent?: 'program' | 'group' | 'clause'): GateBounds;
  /** @param clauses the formula, for a form whose bits depend on the lengths of its clauses */
  readout(clauses: readonly Clause[]): Readout;
  /**
   * Prepares the register, and then turns clauses into gates, before any pass. A clause's gates rest on O(log)
   * bits of what came before. Only `deferred` gates may need more.
   * @param name the formula's name, for messages
   */
  lower(gates: GateSink, name: string, announce?: Announce): ClauseSink;
}

/** A program whose text has `input` angles. `lower` takes the clauses that it was made for. */
export interface Template extends Program {
  /** Sub-sketches of one plan with the same key have the same text and readout. Safe as a file name. */
  readonly key: string;
  /** The names in the order of declaration, which is also their alphabetical order. */
  readonly inputs: readonly string[];
  /** For each input, the value that makes the text this sub-sketch's program. */
  readonly values: readonly number[];
}

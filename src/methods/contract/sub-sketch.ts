import type { Clause } from '../../formula/index.js';
import type { CircuitOptions } from '../../targets/options.js';
import type { Outcomes, Outputs } from './outcomes.js';
import type { ClauseSink, Program } from './program.js';
import type { PublicParameters } from './public-parameters.js';

/** What a count says of a sub-sketch apart from its gates. */
export interface Hits {
  readonly shifts: number;
  readonly queries: number;
  /** That a shot has a hit at all. */
  readonly probability: number;
  /** No table of the variables was kept, so `probability` is an upper bound. */
  readonly isBound: boolean;
}

export type HitMeter = ClauseSink<Hits>;

/** One circuit of a method, with the classical rule that turns its first hit into an output. */
export interface SubSketch {
  readonly id: string;
  readonly kind: string;
  readonly design: PublicParameters;
  /** Its number among the design's `trials`. */
  readonly trial?: number;
  /** Whether a hit can have the sign -1. */
  readonly signed: boolean;
  /** Labels that its register can hold at once (M). A sparse simulator has a row for each. */
  readonly registerSize: bigint;
  /** No more queries than this will come. */
  readonly maxQueries: number;
  /** Classical bits that a copy keeps after its first hit. */
  readonly workingBits: number;
  /** The method's own fields of a manifest's entry. */
  readonly manifestFields: Readonly<Record<string, unknown>>;

  /** Whether the clause changes the register at all. */
  touches(clause: Clause): boolean;
  /** For each query on the clause, the DIMACS variables that it asks about. Queries are numbered as they come. */
  queries(clause: Clause): readonly (readonly number[])[];
  /** The queries that stand for a hit with no sign, whose output is 0 on any formula. */
  blanks?(clauses: readonly Clause[]): number[];
  program(options: CircuitOptions): Program;
  /** The probability of each first hit, in closed form. */
  distribution(clauses: readonly Clause[]): Outcomes;
  /** The same from a simulation of the register that never sees a gate. */
  nativeDistribution(clauses: readonly Clause[]): Outcomes;
  /** Runs the suffix counters for the wanted queries. */
  outputs(clauses: readonly Clause[], wanted: (query: number) => boolean): Outputs;
  hitMeter(name: string): HitMeter;
}

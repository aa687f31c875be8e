/**
 * What a hit at a clause can give. The clause has a query for each pair of its literals, with the signs + and -, and a
 * last one for every other result of the readout, whose sign is + and whose output is 0.
 */
import type { Clause } from '../../formula/index.js';
import { type Counts, SuffixCounters } from '../smooth/suffix.js';
import type { Register, RegisterSize } from './register.js';

/** Positions in a clause. */
export type Pair = readonly [number, number];

const PAIRS: readonly (readonly Pair[])[] = [
  [],
  [],
  [[0, 1]],
  [
    [0, 1],
    [0, 2],
    [1, 2],
  ],
];

/** In the order of their queries. */
export function pairsOf({ lengths }: Pick<RegisterSize, 'lengths'>, length: number): readonly Pair[] {
  return lengths[length]?.pair ? PAIRS[length] : [];
}

/** Of one clause of this length. */
export function queriesOf(size: Pick<RegisterSize, 'lengths'>, length: number): number {
  return size.lengths[length]?.units ? pairsOf(size, length).length + 1 : 0;
}

/** A literal's squared amplitude is split evenly among this many pairs. */
export function splitOf(length: number): number {
  return length - 1;
}

/**
 * The output for a pair's sign +.
 * @param norms |W| of each of the clause's literals
 */
export function pairOutput(
  { lengths }: Pick<RegisterSize, 'lengths'>,
  { literals, weight }: Pick<Clause, 'literals' | 'weight'>,
  [u, v]: Pair,
  norms: readonly number[],
): number {
  const coefficient = lengths[literals.length].pair * weight * Math.sign(literals[u] * literals[v]);
  // Adding 0 turns -0 into 0.
  return (splitOf(literals.length) * coefficient * norms[u] * norms[v]) / 2 + 0;
}

/** All that a copy knows at the end of the stream. */
export interface Suffixes {
  readonly clause: Clause;
  /** The number of the clause's first query. */
  readonly query: number;
  /** For each literal, from this clause on. */
  readonly counts: readonly Counts[];
}

/** For each clause with tagged units that is wanted, in order. */
export function* suffixesOf(
  register: Register,
  clauses: Iterable<Clause>,
  wanted: (query: number, queries: number) => boolean = () => true,
): Generator<Suffixes> {
  const counters = new SuffixCounters();
  const hits = [];
  let query = 0;
  for (const clause of clauses) {
    const queries = queriesOf(register, clause.literals.length);
    if (queries === 0) continue;
    if (wanted(query, queries))
      hits.push({ clause, query, reads: clause.literals.map((literal) => counters.watch(literal)) });
    counters.clause(clause.literals, register.unitsOf(clause));
    query += queries;
  }
  for (const { reads, ...hit } of hits) yield { ...hit, counts: reads.map((read) => read()) };
}

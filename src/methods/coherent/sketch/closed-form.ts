/** The distribution of a copy, from each variable's counts. Nothing is renormalised, so no clause depends on another. */
import type { Clause } from '../../../formula/index.js';
import type { Outcomes } from '../../contract/outcomes.js';
import { type Complex, unlessCancelled } from '../../smooth/channels.js';
import { Prefixes } from '../../smooth/prefixes.js';
import type { Counts } from '../../smooth/suffix.js';
import { pairsOf, splitOf, suffixesOf } from '../queries.js';
import { type Register, squaredNorm } from '../register.js';

/** The probabilities of a clause's queries. */
export interface ClauseOutcomes {
  readonly plus: number[];
  readonly minus: number[];
}

/**
 * @param hit the probability of a hit at the clause
 * @param overlaps for each literal, the part of what left that is along the readout's vector
 */
export function readOut(register: Register, hit: number, overlaps: readonly Complex[]): ClauseOutcomes {
  const outcomes: ClauseOutcomes = { plus: [], minus: [] };
  let rest = hit;
  for (const [u, v] of pairsOf(register, overlaps.length)) {
    const [plus, minus] = [1, -1].map((sign) => {
      const [re, im] = [overlaps[u].re + sign * overlaps[v].re, overlaps[u].im + sign * overlaps[v].im];
      return (re * re + im * im) / (2 * splitOf(overlaps.length));
    });
    outcomes.plus.push(unlessCancelled(plus, minus));
    outcomes.minus.push(unlessCancelled(minus, plus));
    rest -= plus + minus;
  }
  outcomes.plus.push(Math.max(0, rest));
  outcomes.minus.push(0);
  return outcomes;
}

/** @returns also |W| of each literal, if the clause has a pair term */
export function clauseOutcomes(
  register: Register,
  clause: Pick<Clause, 'literals' | 'weight'>,
  prefixes: readonly Counts[],
  suffixes: readonly Counts[],
): ClauseOutcomes & { readonly norms: number[] } {
  const units = register.unitsOf(clause);
  const norms: number[] = [];
  let hit = 0;
  const overlaps = clause.literals.map((literal, j): Complex => {
    const [prefix, suffix] = [prefixes[j], suffixes[j]];
    const leaving = register.leaving(units, Math.sign(literal), register.isPaired(clause), prefix);
    hit += squaredNorm(leaving);
    if (!register.isPaired(clause)) return { re: 0, im: 0 };
    const { length, re } = register.completion(units, Math.sign(literal), suffix);
    norms.push(length);
    if (length === 0) return { re: re[0] * leaving.re[0] + re[1] * leaving.re[1], im: 0 };
    const final = { degree: prefix.degree + suffix.degree, signed: prefix.signed + suffix.signed };
    return { re: register.value(final, suffix.degree) / length, im: 0 };
  });
  return { ...readOut(register, hit, overlaps), norms };
}

export function joined(clauses: readonly ClauseOutcomes[]): Outcomes {
  return {
    plus: Float64Array.from(clauses.flatMap(({ plus }) => plus)),
    minus: Float64Array.from(clauses.flatMap(({ minus }) => minus)),
  };
}

export function closedFormDistribution(register: Register, clauses: Iterable<Clause>): Outcomes {
  const prefixes = new Prefixes();
  return joined(
    Array.from(suffixesOf(register, clauses), ({ clause, counts }) =>
      clauseOutcomes(register, clause, prefixes.take(clause.literals, register.unitsOf(clause)), counts),
    ),
  );
}

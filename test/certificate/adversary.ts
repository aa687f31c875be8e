import loadHighs from 'highs';
import { clauseScores } from './support.js';

/** Keeps a bias off its bucket's edges, whichever bucket owns them. */
const INSIDE = 1e-6;

/** Ranges of bias on which a scoring is constant: its buckets, or single biases that are not a curve's knots. */
export function biasRanges(scoring, count) {
  if (!scoring.curve) return [...scoring.edges].slice(1).map((high, at) => [scoring.edges[at] + INSIDE, high - INSIDE]);
  return Array.from({ length: count }, (_, at) => {
    const even = (2 * at + 1 - count) / (count - 1);
    return Array(2).fill(Math.sinh(2 * even) / Math.sinh(2));
  });
}

/**
 * The formula of least score among those in which setting every variable true satisfies a weight of 1, and each
 * variable's bias lies in one of `ranges`. This program is the dual of a certificate's. It reads only the scoring and
 * no multiplier, and shares no code with the search or the verifier.
 */
export async function worstFormula(scoring, ranges, longest) {
  const literals = ranges.flatMap(([low], group) => [1, -1].map((sign) => ({ group, sign, bias: low })));
  const atoms = literals.map((literal) => [literal]);
  for (let length = 2; length <= longest; length++) {
    for (const [at, first] of literals.entries()) {
      for (const other of literals.slice(length === 2 ? at : 0)) atoms.push([first, ...Array(length - 1).fill(other)]);
    }
  }

  const rows = new Map();
  const add = (row, coefficient, at) => {
    if (!rows.has(row)) rows.set(row, new Map());
    rows.get(row).set(at, (rows.get(row).get(at) ?? 0) + coefficient);
  };
  for (const [at, atom] of atoms.entries()) {
    clauseScores(scoring, atom).forEach((score, profile) => add(`profile${profile}: # - score <= 0`, score, at));
    if (atom[scoring.problem === 'or' ? 'some' : 'every'](({ sign }) => sign > 0)) add('satisfied: # = 1', 1, at);
    for (const { group, sign } of atom) {
      add(`low${group}: # >= 0`, scoring.units[atom.length] * (sign - ranges[group][0]), at);
      add(`high${group}: # <= 0`, scoring.units[atom.length] * (sign - ranges[group][1]), at);
    }
  }
  const sum = (terms) => [...terms].map(([at, c]) => `${c < 0 ? '-' : '+'} ${Math.abs(c)} m${at}`).join(' ');
  const program = ['Minimize score', 'Subject To', ...[...rows].map(([row, terms]) => row.replace('#', sum(terms)))];
  const options = { output_flag: false, primal_feasibility_tolerance: 1e-10, presolve: 'off' };
  const { Columns, ObjectiveValue } = (await loadHighs()).solve([...program, 'End'].join('\n'), options);
  const used = atoms.map((atom, at) => ({ atom, mass: Columns[`m${at}`].Primal })).filter(({ mass }) => mass > 0);

  // Each range gets `longest` variables, used alike, so that a clause can hold one range several times.
  const degrees = new Map();
  for (const { atom, mass } of used) for (const { group } of atom) degrees.set(group, (degrees.get(group) ?? 0) + mass);
  const groups = [...degrees.keys()].sort((a, b) => degrees.get(b) - degrees.get(a));
  const clauses = used.flatMap(({ atom, mass }) =>
    Array.from({ length: longest }, (_, turn) => ({
      weight: mass / longest,
      literals: atom.map(
        ({ group, sign }, at) => sign * (longest * groups.indexOf(group) + ((at + turn) % longest) + 1),
      ),
    })),
  );
  const heaviestFirst = groups.map((group) => ranges[group]);
  return { least: ObjectiveValue, clauses, variables: longest * groups.length, heaviestFirst };
}

/**
 * Two Max-2SAT formulas with the same clause lengths, degrees and biases, whose optima differ by nearly 1 / sqrt(2).
 * Each variable has about 0.41 (n - 1) copies of its unit clause, and each two variables share two clauses: "equal" in
 * the satisfiable formula, and "different" in the frustrated one.
 */
import { checkChoice, InputError } from '../../circuits/errors.js';

export const HARD_KINDS = ['satisfiable', 'frustrated'] as const;
export type HardKind = (typeof HARD_KINDS)[number];

/** 12 / 29 is sqrt(2) - 1 to three places. */
export const HARD_VARIABLES = 30;
const MAX_VARIABLES = 1e6;

export interface HardFormula {
  readonly variables: number;
  readonly clauses: number;
  /** By construction. */
  readonly optimum: number;
  /** DIMACS text, in pieces. */
  text(): Iterable<string>;
}

export function hardFormula(kind: HardKind, variables = HARD_VARIABLES): HardFormula {
  checkChoice('the kind of formula', kind, HARD_KINDS);
  if (!Number.isInteger(variables) || variables < 3 || variables > MAX_VARIABLES) {
    throw new InputError('--variables', `${variables} is out of range`, 'Give a whole number from 3 to 1e6');
  }
  const copies = Math.round((Math.SQRT2 - 1) * (variables - 1));
  const pairs = (variables * (variables - 1)) / 2;
  const clauses = copies * variables + 2 * pairs;
  // With s variables true, copies * s unit clauses hold, and one clause of every pair, and both of s (n - s) pairs.
  const best = Math.floor((variables + copies) / 2);
  const optimum = kind === 'satisfiable' ? clauses : copies * best + pairs + best * (variables - best);
  const sign = kind === 'satisfiable' ? -1 : 1;
  return {
    variables,
    clauses,
    optimum,
    *text() {
      yield `c the ${kind} formula of qsketch's hard pair, with the optimum ${optimum}\np cnf ${variables} ${clauses}\n`;
      for (let v = 1; v <= variables; v++) {
        let piece = `${v} 0\n`.repeat(copies);
        for (let u = 1; u < v; u++) piece += `${u} ${sign * v} 0\n${-u} ${-sign * v} 0\n`;
        yield piece;
      }
    },
  };
}

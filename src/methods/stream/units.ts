import { InputError } from '../../../circuits/errors.js';
import type { ScoringHead } from '../../certificate/scoring.js';
import type { Formula } from '../../formula/index.js';
import { figures } from '../../support/figures.js';
import type { Lengths } from './lengths.js';

/** Tagged units that each literal of a clause makes; 0 for a clause that the snapshot leaves out. */
export function taggedUnits(scoring: ScoringHead, length: number, weight: number): number {
  return length <= scoring.longest ? weight * scoring.units[length] : 0;
}

/** The tagged units of all literals together. */
export function unitsOf(scoring: ScoringHead, lengths: Lengths): number {
  return lengths.total((length) => length * taggedUnits(scoring, length, 1));
}

/** Refuses a clause for which the certificate proves nothing. */
export function checkCovered(scoring: ScoringHead, name: string, line: number, length: number): void {
  if (length <= scoring.longest || scoring.floor) return;
  throw new InputError(
    `${name}:${line}`,
    `this clause has ${length} literals, and the certificate ${scoring.name} covers at most ${scoring.longest}`,
    scoring.problem === 'and'
      ? 'Give terms of at most two literals'
      : 'Use --certificate best or --certificate paper, which cover any length, or smooth under --layout phase or coherent',
  );
}

/** Counters are doubles, and a bias needs twice a count to be exact. */
export function checkUnitTotal(name: string, units: number): void {
  if (units <= 2 ** 52) return;
  throw new InputError(
    name,
    `the weights make ${figures(units)} tagged units, above the limit of 2^52`,
    'Divide the weights by a common factor, or round them to fewer digits',
  );
}

/** Tagged degree and tagged positive count of every variable at the end of the stream, by slot. */
export interface Degrees {
  readonly degree: Float64Array;
  readonly positive: Float64Array;
}

export function finalDegrees(formula: Formula, scoring: ScoringHead): Degrees {
  const degree = new Float64Array(formula.variableOf.length);
  const positive = new Float64Array(formula.variableOf.length);
  let total = 0;
  for (let c = 0; c < formula.count; c++) {
    const length = formula.start[c + 1] - formula.start[c];
    checkCovered(scoring, formula.name, formula.line[c], length);
    const units = taggedUnits(scoring, length, formula.weight[c]);
    total += units * length;
    for (let i = formula.start[c]; i < formula.start[c + 1]; i++) {
      degree[formula.slot[i]] += units;
      if (formula.literal[i] > 0) positive[formula.slot[i]] += units;
    }
  }
  checkUnitTotal(formula.name, total);
  return { degree, positive };
}

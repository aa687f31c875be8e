/** The paper's point as an experiment: which algorithms can tell the two formulas of the hard pair apart. */
import { InputError } from '../../circuits/errors.js';
import { checkLayoutOptions, methodFor } from '../methods/index.js';
import { compareAmong, type Compared, type CompareOptions, type Entrant, entrantsOf } from './compare.js';
import { HARD_KINDS, hardFormula, type HardKind } from './hard-pair.js';

/** The paper's. */
export const HARD_PAIR_RATIO = 0.7172;
const MAX_VARIABLES = 1000;

export interface HardPairOptions extends CompareOptions {
  readonly variables?: number;
}

export interface Separation extends Entrant, Readonly<Record<HardKind, Compared>> {
  /** The bounds on each formula are proved, and leave out the optimum of the other. */
  readonly separates: boolean;
}

export interface HardPairComparison {
  readonly variables: number;
  readonly clauses: number;
  /** By construction. */
  readonly optima: Readonly<Record<HardKind, number>>;
  readonly algorithms: readonly Separation[];
}

/** Runs the algorithms that guarantee a ratio, by default in one pass and at the paper's ratio. */
export async function compareHardPair({ variables, ...given }: HardPairOptions = {}): Promise<HardPairComparison> {
  if (variables !== undefined && variables > MAX_VARIABLES) {
    const problem = `the experiment holds both formulas in memory, and takes at most ${MAX_VARIABLES} variables`;
    throw new InputError('--variables', problem, 'Give fewer, or pipe `generate` into `estimate`');
  }
  const ratio = given.ratio ?? (given.precision === undefined ? HARD_PAIR_RATIO : undefined);
  const options = { ...given, ratio, sizing: given.sizing ?? 'bound' };
  if (given.layout !== undefined) checkLayoutOptions({ layout: given.layout, ratio: HARD_PAIR_RATIO });
  const entrants = entrantsOf(given).filter(({ layout }) => layout === null || methodFor({ layout }).guaranteesRatio);
  const formulas = HARD_KINDS.map((kind) => hardFormula(kind, variables));
  const texts = formulas.map((formula, i) => ({ name: HARD_KINDS[i], text: [...formula.text()].join('') }));
  const [high, low] = formulas.map((formula) => formula.optimum);
  const algorithms: Separation[] = [];
  for (const entrant of entrants) {
    const [satisfiable] = (await compareAmong([entrant], texts[0], options)).algorithms;
    const [frustrated] = (await compareAmong([entrant], texts[1], options)).algorithms;
    const separates = satisfiable.proved && frustrated.proved && satisfiable.lower > low && frustrated.upper < high;
    algorithms.push({ ...entrant, satisfiable, frustrated, separates });
  }
  const [{ variables: size, clauses }] = formulas;
  return { variables: size, clauses, optima: { satisfiable: high, frustrated: low }, algorithms };
}

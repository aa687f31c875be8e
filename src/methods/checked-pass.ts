import { InputError } from '../../circuits/errors.js';
import { type Clause, edgesCountTwice, type FormulaPass } from '../formula/index.js';
import { decimal, plural } from '../support/figures.js';
import type { Design } from './contract/method.js';
import { methodFor } from './layouts.js';
import type { PlanOptions } from './plan-options.js';
import type { DegreeCheck } from './stream/degree-check.js';
import { checkCovered } from './stream/units.js';

/** A pass, held to the size that was designed for: an estimate from circuits that are too small would be silently wrong. */
export async function* checkedBatches(
  pass: FormulaPass,
  name: string,
  design: Design,
  options: PlanOptions,
  degrees?: DegreeCheck,
): AsyncGenerator<readonly Clause[]> {
  const { streamSize, scoring } = design;
  const [maxClauses, maxWeight, maxVariable] = [streamSize.clauses, streamSize.totalWeight, streamSize.variables].map(
    Number,
  );
  const { maxLength = Infinity } = streamSize;
  // A scan's largest weight is that of a scored clause.
  const heaviest = streamSize.sizing === 'bound' ? Number(streamSize.maxWeight) : Infinity;
  let clauses = 0;
  let weight = 0;
  let emptyWeight = 0;
  const twice = edgesCountTwice(pass.header);
  const inFileUnits = (amount: number): string => decimal(amount / (pass.header.weightScale ?? 1), 15);
  const outgrown = (clause: Clause, size: string): InputError =>
    new InputError(
      `${name}:${clause.line}`,
      `${methodFor(options).words.outgrown}: the circuits were sized for ${size}`,
      'Correct the header or the bounds given, or use --sizing scan',
    );
  for await (const batch of pass.batches) {
    for (const clause of batch) {
      checkCovered(scoring, name, clause.line, clause.literals.length);
      if (clause.literals.length > maxLength) {
        throw new InputError(
          `${name}:${clause.line}`,
          `--max-length ${maxLength} does not hold: this clause has ${clause.literals.length} literals`,
          'Raise --max-length, or drop it',
        );
      }
      const variable = Math.abs(clause.literals.at(-1) ?? 0);
      if (++clauses > maxClauses)
        throw outgrown(clause, `${plural(streamSize.clauses, 'clause')}, and this is clause ${clauses}${twice}`);
      if ((weight += clause.weight) > maxWeight)
        throw outgrown(clause, `a total weight of ${inFileUnits(maxWeight)}${twice}`);
      if (variable > maxVariable)
        throw outgrown(clause, `${plural(streamSize.variables, 'variable')}, and here is ${variable}`);
      degrees?.clause(clause);
      if (clause.weight > heaviest && variable > 0 && !degrees?.broken)
        throw outgrown(clause, `clauses of weight up to ${inFileUnits(heaviest)}`);
      if (variable === 0 && !clause.tautology) emptyWeight += clause.weight;
    }
    options.progress?.('clauses', clauses, maxClauses);
    // Once the promise is broken, the rest is read only to say which one would hold.
    if (!degrees?.broken) yield batch;
  }
  degrees?.finish();
  const { ratio, warn } = options;
  if (ratio === undefined || streamSize.sizing === 'scan' || weight - emptyWeight >= maxWeight) return;
  warn?.(
    `${name}: the plan's ratio presumes a weight of ${inFileUnits(maxWeight)} in clauses that are not empty, and ` +
      `the formula has only ${inFileUnits(weight - emptyWeight)}; the ratio of an estimate counts what really came`,
  );
}

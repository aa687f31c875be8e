/** The classical algorithms, run on the page's formula. */
import { Readable } from 'node:stream';
import { InputError } from '../../../../circuits/errors.js';
import { compareAmong, type Comparison, entrantsOf } from '../../../compare/compare.js';
import { type FormulaInput, type FormulaSummary, picked, READING_OPTIONS } from '../../../formula/index.js';
import { byteSource } from '../../../formula/source/input.js';
import type { PlanOptions } from '../../../methods/input.js';
import type { PlanCost } from '../../../resources/logical/plan-count.js';

export type BaselineRuns = Pick<Comparison, 'algorithms' | 'skipped'>;

const CLASSICAL = entrantsOf({}).filter(({ origin }) => origin === 'classical');
/** The options that mean the same to every algorithm. */
const SHARED = [...READING_OPTIONS, 'precision', 'ratio', 'delta', 'seed', 'progress', 'signal'] as const;

/** In bits times clauses, since a literal can reach all of the bias sketch. Some tens of seconds. */
const MOST_BIAS_WORK = 10n ** 12n;
const TOO_SLOW = 'at this size and precision it would take long, and is left to `qsketch compare`';

/** The input for the sketch, and again for the baselines. A pipe stays one at first, since that decides the sizing. */
export async function twice(input: FormulaInput, signal?: AbortSignal): Promise<[FormulaInput, FormulaInput]> {
  const source = byteSource(input, signal);
  const { name, pipe } = source;
  if (!pipe) return [input, input];
  const bytes = Buffer.concat(await Readable.from(source.read(false)).toArray());
  return [
    { name, stream: Readable.from([bytes]) },
    { name, bytes },
  ];
}

export async function runBaselines(
  input: FormulaInput,
  options: PlanOptions,
  { rivals }: PlanCost,
  { variables, clauses }: FormulaSummary,
): Promise<BaselineRuns> {
  // What the reader has to say of the input has been said. The sketch knew the size, so they may be tuned to it too.
  const shared = { ...picked(options, SHARED), ...(clauses > 0 && { variables, clauses }), warn() {} };
  const algorithms = [];
  const skipped = [];
  for (const entrant of CLASSICAL) {
    if (entrant.algorithm === 'bias' && (rivals.bias?.classicalBits ?? 0n) * BigInt(clauses) > MOST_BIAS_WORK) {
      skipped.push({ ...entrant, reason: TOO_SLOW });
      continue;
    }
    try {
      algorithms.push(...(await compareAmong([entrant], input, shared)).algorithms);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // The whole message would give the file's folders away.
      skipped.push({ ...entrant, reason: error.problem });
    }
  }
  return { algorithms, skipped };
}

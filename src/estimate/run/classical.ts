/** An estimate by one of the classical baselines. */
import { InputError } from '../../../circuits/errors.js';
import type { FormulaInput, InputFormat } from '../../formula/index.js';
import { type BaselineName, goalOf, runBaseline } from '../../methods/baselines.js';
import { DEFAULTS, flagOf } from '../../methods/contract/parameters.js';
import { METHOD_OPTIONS } from '../../methods/index.js';
import type { PlanOptions } from '../../methods/input.js';
import { spreadOf } from '../../support/statistics.js';
import { noAdvantageOf } from '../advantage.js';
import { boundsAround, clipTo, trivialFrom } from '../bounds.js';
import { boundsInFileUnits, type CommonEstimate, dividedBy } from '../result.js';

export interface ClassicalEstimate extends CommonEstimate {
  readonly algorithm: BaselineName;
  /** The sketch was run on the stream. Nothing is simulated. */
  readonly method: 'classical';
  /** Null for the bias sketch, which needs none. */
  readonly certificate: string | null;
  /** The most bits that the sketch held at any time. */
  readonly classicalBits: number;
  /** What it held then: `rows` and `bufferPlaces`, or `trials` and all their `variables` and `pairs`. */
  readonly held: Readonly<Record<string, number>>;
  /** What the proof takes as given about the seeded randomness. */
  readonly randomness: string;
  readonly inputFormat: InputFormat;
}

const WORDS = {
  bias: {
    description: 'the bias sketch of Chou, Golovnev and Velusamy',
    errorCovers: 'the l1 sketch',
    randomness: 'the seeded hash of a variable and a row is a random function',
  },
  sampling: {
    description: "sample and hold on the phase layout's score, which is not in the paper",
    errorCovers: 'sampling, at most',
    randomness: 'the seeded generator gives independent random numbers',
  },
} as const;

const QUANTUM_ONLY = [
  ...['layout', ...Object.keys(METHOD_OPTIONS), 'maxDegree', 'maxLength', 'tally', 'planOf', 'shard'],
  ...[
    'backend',
    'backendName',
    'command',
    'format',
    'timeout',
    'dialect',
    'lowering',
    'static',
    'basis',
    'uncompute',
    'ancillas',
  ],
];

/** Refuses an option that the algorithm would have to ignore. */
function checkMeaning(algorithm: BaselineName, options: PlanOptions): void {
  const unused = [...QUANTUM_ONLY, ...(algorithm === 'bias' ? ['certificate'] : [])].find(
    (key) => ((options as Record<string, unknown>)[key] ?? false) !== false,
  );
  const remedy = 'Drop it, or use --algorithm quantum';
  if (unused) throw new InputError(flagOf(unused), `it has no meaning under --algorithm ${algorithm}`, remedy);
  if ((options.sizing ?? 'bound') === 'bound') return;
  throw new InputError(`--sizing ${options.sizing}`, `--algorithm ${algorithm} always makes one pass`, remedy);
}

export async function estimateClassically(
  input: FormulaInput,
  algorithm: BaselineName,
  options: PlanOptions,
): Promise<ClassicalEstimate> {
  checkMeaning(algorithm, options);
  const run = await runBaseline(algorithm, input, options);
  const { summary, lengths, score, standardError, margin, ratio } = run;
  const { totalWeight, hardClauses, weightScale = 1 } = summary;
  const inFileUnits = dividedBy(weightScale);
  const [tautologyWeight, emptyWeight] = [lengths.tautologies, lengths.weights[0]];
  const trivial = trivialFrom(summary, lengths);
  const basis = { ratio, margin, shift: null, trivial, tautologyWeight, cutOffset: summary.graph?.cutOffset };
  const bounds = run.interval ? clipTo(basis, run.interval) : boundsAround(basis, score);
  const { precision, ratio: asked, delta } = goalOf(options);
  const goal: CommonEstimate['options'] = asked === undefined ? { precision } : { ratio: asked };
  const trialScores = run.trialScores.map((each) => each / weightScale);
  return {
    algorithm,
    method: 'classical',
    ...WORDS[algorithm],
    ...inFileUnits({ score, standardError }),
    ...boundsInFileUnits(bounds, weightScale),
    trivial: inFileUnits(trivial),
    proved: true,
    failed: false,
    assumptions: [],
    shift: null,
    certificate: run.certificate,
    ratio,
    exactRatio: run.exactRatio,
    guaranteedRatio: run.guaranteedRatio,
    options: { ...goal, delta, seed: options.seed ?? DEFAULTS.seed, sizing: 'bound' },
    classicalBits: run.bits,
    held: run.held,
    ...inFileUnits({ margin, totalWeight, tautologyWeight, emptyWeight }),
    hardClauses,
    weightScale,
    trialScores,
    trialSpread: spreadOf(trialScores),
    noAdvantage: noAdvantageOf(summary, lengths),
    inputFormat: summary.format,
  };
}

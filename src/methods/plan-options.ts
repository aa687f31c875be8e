/** The options that size and plan a formula, and the bounds that they give. */
import { InputError } from '../../circuits/errors.js';
import { type FormulaHeader, picked, READING_OPTIONS, type ReadOptions } from '../formula/index.js';
import type { Progress } from '../support/progress.js';
import type { CertificateOptions } from './certificates.js';
import type { Sizing } from './contract/parameters.js';
import { type LayoutOptions, METHOD_OPTIONS, methodFor } from './layouts.js';
import type { StreamBounds } from './stream/stream-size.js';

export interface PlanOptions extends LayoutOptions, ReadOptions, CertificateOptions {
  /** Default `scan`; `bound` for a pipe whose header gives its size. */
  readonly sizing?: Sizing;
  /** Under `bound`, upper bounds to use in place of the header's. */
  readonly variables?: bigint | number;
  readonly clauses?: bigint | number;
  /** In the file's own units, like the next. */
  readonly totalWeight?: bigint | number;
  /** Under `bound`, a promise: no variable is in clauses of more total weight than this. */
  readonly maxDegree?: bigint | number;
  /** Under `bound`, a promise: no clause has more literals than this, once repeats are dropped. */
  readonly maxLength?: bigint | number;
  readonly progress?: Progress;
}

const BOUND_FLAGS = {
  variables: '--variables',
  clauses: '--clauses',
  totalWeight: '--total-weight',
  maxDegree: '--max-degree',
  maxLength: '--max-length',
} as const;

export function hasBounds(options: PlanOptions): boolean {
  return Object.keys(picked(options, Object.keys(BOUND_FLAGS))).length > 0;
}

function givenBound(options: PlanOptions, key: keyof typeof BOUND_FLAGS): bigint | undefined {
  const value = options[key];
  if (value === undefined) return undefined;
  const [least, digits] = key === 'maxLength' ? [1, 9n] : [0, 24n];
  if (Number.isInteger(Number(value)) && value >= least && value <= 10n ** digits) return BigInt(value);
  const remedy = `Give a whole number from ${least} to 1e${digits}`;
  throw new InputError(BOUND_FLAGS[key], `${value} is out of range`, remedy);
}

/** The bounds that the options and a header give, if they give all. `totalWeight` is one that a pass has added up. */
export function boundsFrom(
  options: PlanOptions,
  header: Omit<FormulaHeader, 'format'> & { readonly totalWeight?: number },
): StreamBounds | undefined {
  const declared = (value: number | undefined): bigint | undefined => (value === undefined ? undefined : BigInt(value));
  const scaled = (weight: bigint | undefined): bigint | undefined => weight && weight * BigInt(header.weightScale ?? 1);
  const variables = givenBound(options, 'variables') ?? declared(header.variables);
  const clauses = givenBound(options, 'clauses') ?? declared(header.clauses);
  const total = scaled(givenBound(options, 'totalWeight')) ?? declared(header.totalWeight);
  const maxDegree = scaled(givenBound(options, 'maxDegree'));
  const maxLength = givenBound(options, 'maxLength');
  const each = declared(header.maxWeight);
  if (variables === undefined || clauses === undefined) return undefined;
  const sizes = {
    variables,
    clauses,
    ...(maxDegree !== undefined && { maxDegree }),
    ...(maxLength !== undefined && { maxLength: Number(maxLength) }),
  };
  if (total !== undefined) return { ...sizes, totalWeight: total, maxWeight: each && each < total ? each : total };
  // A ratio needs a floor under the optimum, and a top weight gives none.
  if (each === undefined || (each > 1n && options.ratio !== undefined)) return undefined;
  return { ...sizes, totalWeight: clauses * each, maxWeight: each };
}

/** The flags that would make up for what a header leaves out. */
export function missingFlags(options: PlanOptions, header: FormulaHeader): string {
  // With n and m made up, what is still lacking is the weight.
  const weighed = boundsFrom(options, { variables: 0, clauses: 0, ...header });
  const missing = [
    ...(['variables', 'clauses'] as const).filter((key) => (options[key] ?? header[key]) === undefined),
    ...(weighed ? [] : (['totalWeight'] as const)),
  ];
  return new Intl.ListFormat('en-GB').format(missing.map((key) => BOUND_FLAGS[key]));
}

/** Options that only one layout takes, or that no classical algorithm does. */
const OF_A_LAYOUT = ['layout', 'certificate', ...Object.keys(METHOD_OPTIONS)];
const OF_CIRCUITS = [...OF_A_LAYOUT, 'sizing', 'maxDegree', 'maxLength'];

/** All options on which a plan depends. */
export const PLAN_OPTIONS = [
  ...[...READING_OPTIONS, ...OF_A_LAYOUT, ...Object.keys(BOUND_FLAGS)],
  ...['sizing', 'precision', 'ratio', 'delta', 'seed'],
];

/** A plan's options, without those that a call's own replace or rule out. */
export function inherited(own: PlanOptions, given: PlanOptions & { readonly algorithm?: string }): PlanOptions {
  const overruled = [
    ...Object.keys(picked(given, PLAN_OPTIONS)),
    ...((given.precision ?? given.ratio) === undefined ? [] : ['precision', 'ratio']),
    // A comparison takes it away from a layout that proves none.
    ...('ratio' in given ? ['ratio'] : []),
    ...(given.layout === undefined || methodFor(given) === methodFor(own) ? [] : OF_A_LAYOUT),
    ...(given.sizing === 'scan' ? Object.keys(BOUND_FLAGS) : []),
    ...((given.algorithm ?? 'quantum') === 'quantum' ? [] : OF_CIRCUITS),
  ];
  return picked(
    own,
    PLAN_OPTIONS.filter((name) => !overruled.includes(name)),
  );
}

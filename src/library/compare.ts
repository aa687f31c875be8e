import type { CompareOptions } from '../compare/compare.js';
import type { HardPairOptions } from '../compare/separation.js';
import type { PlanOptions } from '../methods/input.js';
import { GOAL_OPTIONS, READ_OPTIONS } from './plan-options.js';
import { all, LONG_WORK, number, schemaOf, size, text, unused } from './schema.js';

export { compare, type Compared, type CompareOptions, type Comparison } from '../compare/compare.js';
export { compareHardPair, type HardPairComparison, type HardPairOptions } from '../compare/separation.js';

const SHARED = { ...GOAL_OPTIONS, ...LONG_WORK, sizing: text, layout: text, threads: number };
const SIZES = ['variables', 'clauses', 'totalWeight'] as const;

/** A pipe without a header needs its size for one-pass plans. */
export type SizedCompareOptions = CompareOptions & Pick<PlanOptions, (typeof SIZES)[number]>;

export const COMPARE_OPTIONS = schemaOf<SizedCompareOptions>()({
  ...READ_OPTIONS,
  ...SHARED,
  ...all(size, ...SIZES),
});

export const HARD_PAIR_OPTIONS = schemaOf<HardPairOptions>()({ ...unused(READ_OPTIONS), ...SHARED, variables: number });

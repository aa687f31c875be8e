/** The options of every call that reads a formula, and of every call that plans. */
import type { ReadOptions } from '../formula/index.js';
import type { Parameters } from '../methods/contract/parameters.js';
import type { PlanOptions } from '../methods/input.js';
import { type LayoutOptions, METHOD_OPTIONS } from '../methods/layouts.js';
import { dataOrPath } from './arguments.js';
import { all, callback, flag, LONG_WORK, names, number, schemaOf, seed, size, text } from './schema.js';

export const READ_OPTIONS = schemaOf<ReadOptions>()({
  ...all(text, 'hard', 'inputFormat', 'problem', 'bothDirections'),
  ...all(flag, 'clausePerLine', 'renumber', 'legacyColumns'),
  ...all(names, 'columns', 'edgeColumns'),
  decimals: number,
  warn: callback,
  signal: LONG_WORK.signal,
});

export const GOAL_OPTIONS = { ...all(number, 'precision', 'ratio', 'delta'), seed };
export const BOUND_OPTIONS = all(size, 'variables', 'clauses', 'totalWeight', 'maxDegree', 'maxLength');
export const OWN_OPTIONS = all(
  number,
  ...(Object.keys(METHOD_OPTIONS) as Exclude<keyof LayoutOptions, keyof Parameters>[]),
);

export const PLAN_OPTIONS = schemaOf<PlanOptions>()({
  ...READ_OPTIONS,
  ...GOAL_OPTIONS,
  ...BOUND_OPTIONS,
  ...OWN_OPTIONS,
  ...LONG_WORK,
  ...all(text, 'layout', 'sizing'),
  certificate: dataOrPath,
});

import type { Algorithm, EstimateOptions } from '../estimate/run/estimate.js';
import { path } from './arguments.js';
import { PLAN_OPTIONS } from './plan-options.js';
import { all, CIRCUIT_OPTIONS, number, schemaOf, text } from './schema.js';

export type { Estimate } from '../estimate/result.js';
export type { ClassicalEstimate } from '../estimate/run/classical.js';
export { estimate, estimateShard } from '../estimate/run/estimate.js';
export type { Algorithm, EstimateOptions, ShardResult } from '../estimate/run/estimate.js';
export { agreementOf, combine } from '../estimate/tally/combine.js';

/** A call that can only be quantum has `algorithm` too, in order to refuse a classical one. */
export const ESTIMATE_OPTIONS = schemaOf<EstimateOptions & { algorithm?: Algorithm }>()({
  ...PLAN_OPTIONS,
  ...CIRCUIT_OPTIONS,
  ...all(text, 'algorithm', 'backendName', 'command', 'format'),
  ...all(number, 'threads', 'timeout'),
  backend: (value) => value as never,
  tally: path,
  planOf: path,
});

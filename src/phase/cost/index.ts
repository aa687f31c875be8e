export { type BoundPlan, boundPlan, checkRatio, costAssumptions, type Goal } from './bound-plan.js';
export { lengthWeights, ratioFromMargin, type Weights } from './lengths.js';
export type { Spread } from './worst-case.js';
export { boundSpread } from './spread.js';

export type { BreakEven, Crossing } from './break-even.js';
export { planCsv, sketchCsv } from './csv.js';
export type { KindRow, Totals } from './kinds.js';
export { count, countSize, type PlanCount, type PlanCountOptions } from './plan-count.js';
export type { ProofCount } from '../method/index.js';
export { countSketch, type SketchCount, type SketchCountOptions } from './sketch-count.js';

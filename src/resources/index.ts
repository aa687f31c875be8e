export type { BreakEven, Crossing } from './break-even.js';
export { planCsv, sketchCsv } from './csv.js';
export type { KindRow, Totals } from './kinds.js';
export { type LogicalCounts, logicalCounts } from './logical-counts.js';
export { count, countSize, type PlanCount, type PlanCountOptions } from './plan-count.js';
export type { ProofCount } from '../method/index.js';
export { countSketch, type SketchCount, type SketchCountOptions } from './sketch-count.js';
export type { RivalCount, RivalCounts, SamplingCrossing } from './rivals.js';
export { type Counted, countTable, type TableFormat, type TableOptions } from './table.js';

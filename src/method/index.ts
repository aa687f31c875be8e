/** The upper floors' view of every method. */
export * from '../sketch/contract/method.js';
export { fitted, programFor } from '../sketch/program/fit.js';
export { type CircuitCounts, ProgramCounter } from '../sketch/program/program-counter.js';
export { ProgramWriter } from '../sketch/program/program-writer.js';
export * from './layouts.js';

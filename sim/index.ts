export { type Distribution, type Outcome, sampleCounts } from './distribution.js';
export { SIMULATOR_LIMITS } from './limits.js';
export { multinomial, type Random, seededRandom } from './random.js';
export { type RunOptions, type RunResult, runProgram, type Sampling, simulate, type SimulateOptions } from './run.js';
export { Simulator, type SimulatorOptions } from './simulator.js';

import type { RunOptions } from '../backends/run.js';
import { having } from './arguments.js';
import { all, flag, LONG_WORK, number, numbers, schemaOf, seed, text } from './schema.js';

export { run, type RunOptions, type RunResult } from '../backends/run.js';

export const SIMULATOR_OPTIONS = {
  ...LONG_WORK,
  ...all(number, 'threads', 'maxRows', 'maxSteps'),
  seed,
  exact: flag,
  kernel: text,
};

export const RUN_OPTIONS = schemaOf<RunOptions>()({
  ...SIMULATOR_OPTIONS,
  shots: number,
  inputs: having<NonNullable<RunOptions['inputs']>>([], 'an object of values by name'),
  events: numbers,
});

import type { ProgramCountOptions } from '../resources/logical/program/count.js';
import { RUN_OPTIONS } from './run.js';
import { all, LONG_WORK, number, schemaOf } from './schema.js';

export { countProgram, type ProgramCount, type ProgramCountOptions } from '../resources/logical/program/count.js';

export const PROGRAM_COUNT_OPTIONS = schemaOf<ProgramCountOptions>()({
  ...LONG_WORK,
  inputs: RUN_OPTIONS.inputs,
  ...all(number, 'maxSteps', 'twoQubitError', 'synthesisError'),
});

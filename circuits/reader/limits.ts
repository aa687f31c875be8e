import { SYNTAX_LIMITS } from './syntax/limits.js';

/** What the reader accepts. A sink may have lower limits of its own. */
export const READER_LIMITS = {
  ...SYNTAX_LIMITS,
  qubits: 2 ** 20,
  bits: 2 ** 24,
  registers: 2 ** 20,
  /** Of all arrays, and of bit variables that are no registers. */
  elements: 2 ** 24,
  integerBits: 2 ** 16,
  angleBits: 512,
  /** Operations in one angle. */
  angleTerms: SYNTAX_LIMITS.expressionDepth,
  /** The text of all gate definitions, subroutines and constants. */
  definitionBytes: 2 ** 22,
  /** The statements of gate definitions, and the operations in their angles that depend on parameters. */
  definitionItems: 2 ** 18,
  /** Definitions that use definitions. */
  definitionDepth: 256,
  /** Subroutines that are running, one inside another. */
  callDepth: 1024,
  controls: 64,
  /** Steps of expansion in one statement, and in a program beyond `stepsPerStatement` for each that needs any. */
  steps: 2 ** 23,
  stepsPerStatement: 2 ** 12,
  /** The default of the option `maxSteps`: in one top-level statement of one shot, and in all `while` loops of all shots. */
  loopSteps: 2 ** 27,
  /** Of a register that a sink's condition reads. The simulator takes any. */
  conditionBits: 1024,
  /** Tests of bits in one such condition. */
  comparisons: 2 ** 20,
  /** Operations that are held back so that registers can still be added. */
  lookAhead: 2 ** 20,
  /** Text that is read ahead, for the same purpose, once a program has needed a result's value. */
  keptBytes: 2 ** 22,
  /** Set aside when the look-ahead runs out in a program that has used physical or scratch qubits. */
  spareQubits: 256,
} as const;

/** A gate for the sink counts so many steps that a runaway expansion is refused within the look-ahead, and never run. */
export const STEPS_PER_GATE = READER_LIMITS.steps / READER_LIMITS.lookAhead;
export const STEPS_PER_MEASUREMENT = 32 * STEPS_PER_GATE;

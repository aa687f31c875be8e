/** What the reader accepts. A sink may have lower limits of its own. */
export const READER_LIMITS = {
  qubits: 2 ** 20,
  bits: 2 ** 24,
  registers: 2 ** 20,
  /** Comments do not count, and may be of any length. */
  statementBytes: 2 ** 16,
  /** Brackets, signs and powers inside one angle or condition; blocks inside blocks; modifiers on one gate. */
  nesting: 64,
  /** Operations in one angle that depend on a gate's parameters. */
  angleTerms: 1024,
  /** The text of all gate definitions and constants, which is all that the reader keeps of a program. */
  definitionBytes: 2 ** 22,
  /** Their statements, and the operations in their angles that depend on parameters. */
  definitionItems: 2 ** 18,
  /** Definitions that use definitions. */
  definitionDepth: 256,
  controls: 64,
  /** Steps of expansion in one statement, and in a program beyond `stepsPerStatement` for each that needs any. */
  steps: 2 ** 23,
  stepsPerStatement: 2 ** 12,
  /** Of a register that a condition reads. */
  conditionBits: 1024,
  /** In one condition, where `<` and its like count once for each 1 in the number. */
  comparisons: 1024,
  /** Operations that are held back so that registers can still be added. */
  lookAhead: 2 ** 20,
  /** Set aside when the look-ahead runs out in a program that has used physical or scratch qubits. */
  spareQubits: 256,
} as const;

/** A gate for the sink counts so many steps that a runaway expansion is refused within the look-ahead, and never run. */
export const STEPS_PER_GATE = READER_LIMITS.steps / READER_LIMITS.lookAhead;

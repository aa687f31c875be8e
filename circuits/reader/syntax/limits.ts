/** What the lexer and the parser accept. */
export const SYNTAX_LIMITS = {
  /** Of a statement's tokens, without those of the blocks and lists of values in it. Comments may be of any length. */
  statementBytes: 2 ** 16,
  /** Of all the tokens of a top-level statement, which is held whole. An `if` or a `box` over operations may be longer. */
  blockBytes: 2 ** 23,
  /** Brackets, signs and powers inside one expression, and blocks inside blocks. */
  nesting: 64,
  /** Operations on the longest path through an expression: `a | b | c` has two. Arithmetic may go on for any length. */
  expressionDepth: 1200,
} as const;

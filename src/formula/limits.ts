/** What the readers accept. docs/formats.md lists the same figures. */
export const READ_LIMITS = {
  /** The largest variable or vertex number. */
  variable: 2 ** 31,
  /** Literals in one clause, repeats included. */
  clauseLength: 10_000_000,
  /** One soft weight, and the total of all weights: sums up to here are exact in a double. */
  weight: Number.MAX_SAFE_INTEGER,
  /** Bytes in one number or word. This is the only limit on a top weight. */
  tokenBytes: 256,
  /** One line of an edge list, a METIS file or a Matrix Market file. */
  lineBytes: 2 ** 26,
  /** Vertices of an edge list that have names, and not numbers. */
  names: 16_000_000,
  /** The text from which a format is recognised. */
  sampleBytes: 2 ** 20,
  /** The most that `decimals` may be. */
  decimals: 15,
  /** What `loadFormula` holds in memory. Streaming has no limit on either. */
  loadedClauses: 30_000_000,
  loadedLiterals: 100_000_000,
} as const;

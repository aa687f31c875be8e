/**
 * Mass on each first hit, by query number: probabilities in a distribution, or numbers of shots in a count.
 * A hit that has no sign is a `plus`. What is left is "no hit".
 */
export interface Outcomes {
  readonly plus: Float64Array;
  readonly minus: Float64Array;
}

export function noOutcomes(queries: number): Outcomes {
  return { plus: new Float64Array(queries), minus: new Float64Array(queries) };
}

/** The mass that is not at `blanks`, and the total of what is. */
export function signedPart({ plus, minus }: Outcomes, blanks: readonly number[] = []): Outcomes & { blank: number } {
  const signed = { plus: plus.slice(), minus, blank: 0 };
  for (const query of blanks) {
    signed.blank += plus[query];
    signed.plus[query] = 0;
  }
  return signed;
}

/** Whether a query has mass under either sign. */
export function hasMass(outcomes: Outcomes): (query: number) => boolean {
  return (query) => outcomes.plus[query] > 0 || outcomes.minus[query] > 0;
}

/** What a copy outputs when its first hit is this query with sign +1, by profile. Sign -1 negates it. */
export type Outputs = ReadonlyMap<number, readonly number[]>;

/** Sums of outputs and of their squares, by profile. Over a distribution these are the mean and the second moment. */
export function sumOutputs(
  profiles: number,
  outputs: Outputs,
  outcomes: Outcomes,
): { sum: number[]; squares: number[] } {
  const sum = new Array<number>(profiles).fill(0);
  const squares = [...sum];
  for (const [query, values] of outputs) {
    const plus = outcomes.plus[query];
    const minus = outcomes.minus[query];
    values.forEach((value, profile) => {
      sum[profile] += (plus - minus) * value;
      squares[profile] += (plus + minus) * value * value;
    });
  }
  return { sum, squares };
}

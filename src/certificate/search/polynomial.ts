/** `offset + scale * point[column]`. */
export type Factor = readonly [column: number, scale: number, offset: number];
export type Monomial = readonly [coefficient: number, ...factors: Factor[]];

/** The claim that the monomials sum to 0 or more. */
export type Polynomial = readonly Monomial[];

export const plain = (column: number): Factor => [column, 1, 0];

export function valueAt([column, scale, offset]: Factor, point: Float64Array): number {
  return offset + scale * point[column];
}

import type { Certificate, Multipliers, Surrogate } from '../format.js';
import type { Model } from './model.js';
import { valueAt } from './polynomial.js';

/** Edges and rounding probabilities are cut to this many decimals before the last linear program is solved. */
export const SHAPE_DECIMALS = 7;
const RATIO_DECIMALS = 6;
const DECIMALS = 12;

export function decimal(value: number): string {
  const text = value.toFixed(DECIMALS).replace(/\.?0*$/, '');
  return text === '-0' ? '0' : text;
}

export function cutRatio(ratio: number): number {
  return Math.floor(ratio * 10 ** RATIO_DECIMALS) / 10 ** RATIO_DECIMALS;
}

export function fraction(value: number): string {
  let [top, bottom] = [Math.round(value * 10 ** RATIO_DECIMALS), 10 ** RATIO_DECIMALS];
  for (const prime of [2, 5]) {
    while (top % prime === 0 && bottom % prime === 0) [top, bottom] = [top / prime, bottom / prime];
  }
  return `${top}/${bottom}`;
}

/** Writes a solution out in rationals, for both signs of a literal. */
export function roundToCertificate(model: Model, point: Float64Array, ratio: number, command: string): Certificate {
  const { problem, units, floor, buckets, mixture } = model.form;
  const byBucket = (value: (bucket: number) => number): string[] =>
    Array.from({ length: buckets }, (_, bucket) => decimal(value(bucket)));
  const edges = Array.from({ length: buckets + 1 }, (_, index) => valueAt(model.edge(index), point));

  const surrogate = (profile: number, length: number): Surrogate => {
    const endpoint = (bucket: number): number => point[model.endpoint(profile, length, bucket)];
    // The constant is counted exactly and the endpoint terms are sampled, so those are made 0 at bias 0.
    const centre = (endpoint(model.half - 1) + endpoint(model.half)) / 2;
    const positive = byBucket((bucket) => endpoint(bucket) - centre);
    const pair = decimal(point[model.pair(profile, length)]);
    return { constant: decimal(length * centre), pair, negative: positive.toReversed(), positive };
  };

  // The two transfers of a variable's literals fix its two multipliers: each is the slack at the other edge.
  const multipliers = (truth: number): Multipliers => {
    const price = (bucket: number, edge: number): number => {
      const positive = point[model.transfer(bucket, truth)];
      const negative = point[model.transfer(model.mirror(bucket), 1 - truth)];
      const slack = -((1 + edges[edge]) * positive + (1 - edges[edge]) * negative) / 2;
      return slack / (edges[bucket + 1] - edges[bucket]) / Math.max(...units);
    };
    // A price that the solver's tolerance left just below 0 moves to the other edge, which keeps their difference.
    const settled = (own: number, other: number): number => Math.max(0, own) + Math.max(0, -other);
    return {
      lower: byBucket((bucket) => settled(price(bucket, bucket + 1), price(bucket, bucket))),
      upper: byBucket((bucket) => settled(price(bucket, bucket), price(bucket, bucket + 1))),
    };
  };

  const weights = mixture.slice(1).map(decimal);
  weights.unshift(decimal(weights.reduce((rest, weight) => rest - Number(weight), 1)));
  return {
    ...(problem === 'or' ? { format: 1 } : { format: 2, problem }),
    ratio: fraction(ratio),
    command,
    units,
    floor,
    edges: edges.map(decimal),
    profiles: weights.map((weight, profile) => ({
      weight,
      rounding: byBucket((bucket) => 0.5 + valueAt(model.lean(profile, bucket), point)),
      surrogates: units.slice(2).map((_, index) => surrogate(profile, index + 3)),
    })),
    multipliers: { false: multipliers(0), true: multipliers(1) },
  };
}

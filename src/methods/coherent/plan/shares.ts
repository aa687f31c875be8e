/** Divides the register's norm among the terms. Any division that `drawn` allows is valid, so this only has to be good. */
import { cheapest } from '../../../support/search.js';
import { sum } from '../../../support/sums.js';
import { type Costs, gainsOf, type Shares } from './gain.js';
import type { Draw } from './limits.js';

/** Keeps every term's amplitude far above round-off, and costs less than this share of the gain. */
const LEAST_SHARE = 1e-6;
/** Of the norm, so that round-off in a running sum cannot empty the reservoir. */
const SPARE = 1e-9;
/** How hard a round pushes weight to the cells whose gain is largest. */
const PUSH = 2;

/** The most that a stream takes from the reservoir, for the fed terms' shares together and the constant's. */
export function drawn(draws: readonly Draw[], fed: number, constant: number): number {
  return Math.max(...draws.map(({ all, paired }) => all * fed + paired * constant));
}

/**
 * The constant's share over the fed terms'. The best is where one draw alone is at its best, or where two are equal.
 * @param fed the sum of the roots of the fed terms' costs
 */
function constantRatio(draws: readonly Draw[], fed: number, constant: number): number {
  const ratios = draws.flatMap((own) => [
    (constant / fed) * Math.sqrt(own.all / own.paired),
    ...draws.map((other) => (other.all - own.all) / (own.paired - other.paired)),
  ]);
  return cheapest(
    ratios.filter((ratio) => ratio > 0 && ratio < Infinity),
    (ratio) => drawn(draws, 1, ratio) * (fed * fed + (constant * constant) / ratio),
  );
}

/** The shares that make the sum of cost / share least, by Cauchy-Schwarz. The constant's cost is the last. */
function sharesFor(costs: Float64Array, fed: number, draws: readonly Draw[]): Shares {
  const plain = Array.from(costs, Math.sqrt);
  const least = (LEAST_SHARE * sum(plain)) / plain.length;
  const roots = plain.map((root) => Math.max(root, least));
  const constant = roots.pop()!;
  const [own, preloaded] = [sum(roots.slice(0, fed)), sum(roots.slice(fed))];
  if (fed === 0) return { shares: roots.map((root) => root / preloaded), constantShare: 0 };

  const ratio = constantRatio(draws, own, constant);
  const rate = drawn(draws, 1, ratio);
  const reservoir = Math.sqrt(rate * (own * own + (constant * constant) / ratio));
  const total = reservoir + preloaded;
  const together = ((1 - SPARE) * reservoir) / (total * rate);
  return {
    shares: roots.map((root, j) => (j < fed ? (together * root) / own : root / total)),
    constantShare: together * ratio,
  };
}

/** Lowers the largest gain of the cells, by multiplicative weights. */
export function balance(costs: Costs, fed: number, draws: readonly Draw[], rounds: number): Shares & { gain: number } {
  const tried = [];
  let weights = costs.map(() => 1);
  for (let round = 0; round < rounds; round++) {
    const mean = new Float64Array(costs[0].length);
    costs.forEach((cell, i) => {
      for (let j = 0; j < cell.length; j++) mean[j] += weights[i] * cell[j];
    });
    const shares = sharesFor(mean, fed, draws);
    const gains = gainsOf(costs, shares);
    const gain = Math.max(...gains);
    tried.push({ ...shares, gain });
    weights = weights.map((weight, i) => weight * (gains[i] / gain) ** PUSH);
  }
  return cheapest(tried, ({ gain }) => gain);
}

import type { Census } from '../../sketch/census.js';
import { checkParameters, DEFAULTS, MAX_KAPPA, type Parameters } from '../../sketch/parameters.js';

/** Where at most this many degrees can occur, the default kappa grows to count them all exactly, which proves the bounds. */
const FEW_DEGREES = 128;

/** All but the smoothing, whose default depends on whether this kappa makes every count exact. */
export function withDefaults(given: Partial<Parameters>, census: Census): Omit<Parameters, 'smoothing'> {
  checkParameters(given);
  const layout = given.layout ?? DEFAULTS.layout;
  const degrees = layout === 'shared' && census.attainable ? census.attainable.length - 1 : census.maxDegree;
  const fitted = degrees <= FEW_DEGREES && 2n * census.maxDegree <= MAX_KAPPA ? 2 * Number(census.maxDegree) : 0;
  return {
    layout,
    precision: given.precision ?? DEFAULTS.precision,
    delta: given.delta ?? DEFAULTS.delta,
    kappa: given.kappa ?? Math.max(DEFAULTS.kappa, fitted),
    growth: given.growth ?? DEFAULTS.growth,
    baseFactor: given.baseFactor ?? DEFAULTS.baseFactor,
    seed: given.seed ?? DEFAULTS.seed,
  };
}

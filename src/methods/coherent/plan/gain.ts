/**
 * The gain: a bound on r |W|^2 / U at every paired literal. The suffix's degree is cut into cells, and in a cell each
 * factor is taken at the end where it is largest. So the bound holds between the cells' ends too, and any width is sound.
 */
import { feedShare, ROUNDING, type RuleTerm } from '../../smooth/rule/rule.js';
import type { Scheme } from '../register.js';
import { cellsOf, type Limits } from './limits.js';

/** A scheme that has no shares yet. */
export type Outline = Pick<Scheme, 'rule' | 'fed' | 'taper'>;
export type Shares = Pick<Scheme, 'shares' | 'constantShare'>;

/** In the logarithm of the degree. The bound is then about 1 % above what endless cells would give. */
const FINE = 1 / 16;
/** Past this exponent a term is given its value here, which is too small to matter and is still a bound. */
const DEAD = 40;

/** For each cell: every term's part of the gain, and then the constant's, if each had the share 1. */
export type Costs = readonly Float64Array[];

/** Bounds a fed term's part of e0 W0, over its weight, taper and exp(-damping S), for r <= units and S <= degree. */
function offsetBound({ damping, frequency }: RuleTerm, units: number, degree: number): number {
  const slope = Math.abs(frequency) / damping;
  const turning = Math.sqrt(1 + slope * slope);
  const rise = 1 / (1 + Math.exp(-damping * units));
  return Math.min(turning * rise, (1 + turning) / 2, slope * (0.5 + damping * degree * rise));
}

function cellCosts({ rule: { terms }, fed, taper }: Outline, limits: Limits, low: number, high: number): Float64Array {
  const { heaviest, labels, totalUnits } = limits;
  const costs = new Float64Array(terms.length + 1);
  const units = Math.min(low, heaviest);
  let constant = 0;
  terms.forEach((term, j) => {
    const { damping, weight } = term;
    const faded = taper > 0 ? -Math.expm1((-damping * high) / taper) : 1;
    const size = Math.abs(weight) * faded * Math.exp(-Math.min(DEAD, damping * low));
    const loading = j < fed ? 1 / (2 * feedShare(term)) : labels / totalUnits;
    costs[j] = (size * size * loading * units) / -Math.expm1(-2 * damping * units);
    if (j < fed) constant += size * offsetBound(term, Math.min(high, heaviest), high);
  });
  costs[terms.length] = constant * constant;
  return costs;
}

/** @param width of a cell, in the logarithm of the degree */
export function costsOf(outline: Outline, limits: Limits, width: number): Costs {
  return cellsOf(limits.lightest, limits.degrees.most, width).map(([low, high]) =>
    cellCosts(outline, limits, low, high),
  );
}

/** The bound in each cell. */
export function gainsOf(costs: Costs, { shares, constantShare }: Shares): number[] {
  const inverse = Float64Array.from([...shares, constantShare], (share) => (share > 0 ? 1 / share : 0));
  return costs.map((cell) => {
    let gain = 0;
    for (let j = 0; j < cell.length; j++) gain += cell[j] * inverse[j];
    return gain;
  });
}

/** For any scheme whose shares are above 0. */
export function provedGain(scheme: Scheme, limits: Limits): number {
  const gain = Math.max(...gainsOf(costsOf(scheme, limits, FINE), scheme));
  return gain * (1 + scheme.shares.length * ROUNDING);
}

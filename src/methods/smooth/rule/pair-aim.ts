/** What a rule is fitted for where each pair of its terms has circuits of its own, as in the phase layout. */
import type { Aim } from './descent.js';
import { countedRows, type Row } from './enclosure.js';
import type { DegreeRange } from './rule.js';

/** The grid has every count up to this many times the common unit. */
const COUNTED = 40;
/** Beyond that: rows for each factor e in the degree, and cells in a row. */
const ROWS = 14;
const CELLS = 20;
/** How much the typical degree, a small one and the least one count in a term's price. */
const SPREAD = [0.9, 0.09, 0.01];

function gridOf(range: DegreeRange): Row[] {
  const { least, most, unit, imbalance = most } = range;
  const grid = countedRows(range, COUNTED * unit);
  const from = Math.max(least, (COUNTED + 1) * unit);
  const strips = Math.max(1, Math.ceil(ROWS * Math.log(most / from)));
  for (let i = 0; from <= most && i <= strips; i++) {
    const degree = from * (most / from) ** (i / strips);
    grid.push({ degree, first: 0, stride: Math.min(degree, imbalance) / CELLS, count: CELLS + 1 });
  }
  return grid;
}

/** The registers go as the fourth power of the terms' prices together. */
export function pairAim(range: DegreeRange): Aim {
  const { least, most, typical = Math.sqrt(least * most) } = range;
  const degrees = [typical, Math.sqrt(typical * least), least];
  return {
    grid: gridOf(range),
    price({ damping, frequency, weight }) {
      let [signal, suffix] = [0, 0];
      degrees.forEach((degree, i) => {
        signal += SPREAD[i] * Math.exp(-2 * damping * degree);
        suffix -= (SPREAD[i] * Math.expm1(-2 * damping * degree)) / (2 * damping * degree);
      });
      // A preloaded probe's hits get rarer with its damping, until it is better fed.
      const rate = damping * typical + 1 / (4 + 4 * (frequency / damping) ** 2);
      // Without a floor under the signal, a term that is damped away at these degrees would be free.
      return weight * (((signal + 0.02 * suffix * suffix) * suffix) / rate) ** 0.25;
    },
  };
}

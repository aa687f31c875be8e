/**
 * A copy has an output at a clause with probability sum of y^2 / |W|^2 over its literals, which is far below that of a
 * hit. It depends on the rest of the stream, so a pass picks candidates by an upper bound, and the end thins them out.
 */
import type { Clause } from '../../../formula/index.js';
import { sum } from '../../../support/sums.js';
import type { Counts } from '../../smooth/suffix.js';
import { type Register, squaredNorm } from '../register.js';

export type BareClause = Pick<Clause, 'literals' | 'weight'>;

/** The degrees at a cell's two ends differ by this factor. It sets the number of candidates, and not the distribution. */
const CELL = 2 ** (1 / 3);
const ROUND_OFF = 1 + 1e-9;

/**
 * Bounds y^2 / (r |W|^2) at any literal with a pair term. Within a cell of the suffix's degree S and the final degree D,
 * each factor is taken at its worse end. |W|^2 leaves out the constant channel, and uses t^2 <= 2 lambda r.
 */
export function outputRate(register: Register, maxDegree: number): number {
  const channels = register.channels.filter(({ source, weight }) => source !== 'constant' && weight !== 0);
  const ends = [Math.min(...register.lengths.map(({ units, pair }) => (units > 0 && pair !== 0 ? units : Infinity)))];
  while (ends.at(-1)! <= maxDegree) ends.push(ends.at(-1)! * CELL);
  const cells = ends.slice(1).map((most, i) => {
    const least = ends[i];
    const squares = channels.map(({ damping, weight, scale }) => {
      const term = (weight / 2) * register.taperAt(damping, least) * Math.exp(-damping * most);
      return (term / scale) ** 2 / (2 * damping);
    });
    return {
      squaredNorm: sum(squares),
      tapers: channels.map(({ damping }) => register.taperAt(damping, most)),
      terms: channels.map(
        ({ damping, frequency, weight }) =>
          Math.abs(weight / 2) * Math.exp(-damping * least) * Math.min(1, Math.abs(frequency) * most),
      ),
    };
  });
  let rate = 0;
  cells.forEach((suffix, i) => {
    for (const { terms } of cells.slice(i)) {
      const value = terms.reduce((total, term, p) => total + term * suffix.tapers[p], 0);
      if (value > 0) rate = Math.max(rate, value ** 2 / suffix.squaredNorm);
    }
  });
  return rate * ROUND_OFF;
}

/** Upper bounds on the probability of an output at each clause, which add up to at most 1 over any stream. */
export class Cover {
  private readonly rate: number;

  constructor(
    private readonly register: Register,
    maxDegree: number,
  ) {
    this.rate = outputRate(register, maxDegree);
  }

  /** @param prefixOf a literal's counts before this clause, which has a pair term */
  of(clause: BareClause, prefixOf: (literal: number, position: number) => Counts): number {
    const { register, rate } = this;
    const units = register.unitsOf(clause);
    if (rate * register.totalUnits <= 1) return rate * units * clause.literals.length;
    // A rule of few terms can leave that bound too loose. The probability of a hit is then quick to work out.
    const leaving = clause.literals.map((literal, j) =>
      register.leaving(units, Math.sign(literal), true, prefixOf(literal, j)),
    );
    return sum(leaving.map(squaredNorm));
  }
}

import type { Clause } from '../../../formula/index.js';
import type { HitMeter, Hits } from '../../contract/method.js';
import type { Outcomes } from '../../contract/outcomes.js';
import { type Complex, leaving, squared } from '../../smooth/channels.js';
import { Prefixes } from '../../smooth/prefixes.js';
import { type RegisterShape, unitsOf } from '../operations.js';
import { leak } from '../probes.js';

/** What leaves the two families at each tap, from a table of the variables' prefix counts. */
class Leaks {
  private readonly prefixes = new Prefixes();

  constructor(private readonly shape: RegisterShape) {}

  /** @param tap gets the amplitudes of families 0 and 1, without chi */
  clause(clause: Clause, tap: (first: Complex, second: Complex) => void): void {
    const { shape, prefixes } = this;
    const { literals } = clause;
    const units = unitsOf(shape, clause);
    if (units === 0) return;
    const before = prefixes.take(literals, units);
    const [first, second] = shape.probes.map((probe) => {
      const e = leak(probe, shape, units);
      return before.map(({ degree, signed }) => leaving(probe, e, degree, signed));
    });
    literals.forEach((_, j) => tap(first[j], second[(j + 1) % literals.length]));
  }
}

/** The probability of a first hit at each tap. Nothing is ever renormalised, so no tap depends on another. */
export function closedFormDistribution(shape: RegisterShape, clauses: Iterable<Clause>): Outcomes {
  const leaks = new Leaks(shape);
  const [cos, sin] = [Math.cos(shape.phase), Math.sin(shape.phase)];
  const plus: number[] = [];
  const minus: number[] = [];
  for (const clause of clauses) {
    leaks.clause(clause, (a, b) => {
      if (shape.lengths[clause.literals.length].paired) {
        const [re, im] = [b.re * cos - b.im * sin, b.re * sin + b.im * cos];
        plus.push(((a.re + re) ** 2 + (a.im + im) ** 2) / 2);
        minus.push(((a.re - re) ** 2 + (a.im - im) ** 2) / 2);
      } else {
        plus.push(squared(a) + squared(b));
        minus.push(0);
      }
    });
  }
  return { plus: Float64Array.from(plus), minus: Float64Array.from(minus) };
}

/** Adds up the probability of a hit. */
export class HitProbability implements HitMeter {
  private readonly leaks: Leaks | undefined;
  private readonly families = [0, 0];
  private taps = 0;

  /** @param perVariable keep a table that grows with the variables. Without it the result is an upper bound. */
  constructor(
    private readonly shape: RegisterShape,
    perVariable: boolean,
  ) {
    this.leaks = perVariable ? new Leaks(shape) : undefined;
  }

  clause(clause: Clause): void {
    const { shape, families } = this;
    const units = unitsOf(shape, clause);
    if (units === 0) return;
    this.taps += clause.literals.length;
    if (this.leaks) {
      this.leaks.clause(clause, (...amplitudes) => amplitudes.forEach((a, f) => (families[f] += squared(a))));
      return;
    }
    // |z| is at most 1, and |z - 1| at most 2.
    shape.probes.forEach((probe, f) => {
      families[f] += clause.literals.length * (probe.source === 'fed' ? 4 : 1) * leak(probe, shape, units) ** 2;
    });
  }

  finish(): Hits {
    const probability = this.families.reduce((sum, family) => sum + Math.min(0.5, family), 0);
    return { shifts: this.taps, queries: this.taps, probability, isBound: !this.leaks };
  }
}

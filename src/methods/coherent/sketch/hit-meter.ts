import type { Clause } from '../../../formula/index.js';
import type { HitMeter, Hits } from '../../contract/method.js';
import { Prefixes } from '../../smooth/prefixes.js';
import { queriesOf } from '../queries.js';
import { leakSine, type Register, squaredNorm } from '../register.js';

/** Adds up the probability of a hit. */
export class HitProbability implements HitMeter {
  private readonly prefixes: Prefixes | undefined;
  private readonly hits = { shifts: 0, queries: 0, probability: 0 };

  /** @param perVariable keep a table that grows with the variables. Without it the result is an upper bound. */
  constructor(
    private readonly register: Register,
    perVariable: boolean,
  ) {
    this.prefixes = perVariable ? new Prefixes() : undefined;
  }

  clause(clause: Clause): void {
    const { register, hits } = this;
    const { literals } = clause;
    const units = register.unitsOf(clause);
    if (units === 0) return;
    const paired = register.isPaired(clause);
    hits.shifts += literals.length;
    hits.queries += queriesOf(register, literals.length);
    if (!this.prefixes) return void (hits.probability += literals.length * leakBound(register, units, paired));
    this.prefixes.take(literals, units).forEach((prefix, j) => {
      hits.probability += squaredNorm(register.leaving(units, Math.sign(literals[j]), paired, prefix));
    });
  }

  finish(): Hits {
    return { ...this.hits, probability: Math.min(1, this.hits.probability), isBound: !this.prefixes };
  }
}

/** No literal of so many units takes more of the squared norm, whatever its prefix. |z| is at most 1, and |z - 1| 2. */
export function leakBound(register: Register, units: number, paired: boolean): number {
  const { re, im } = register.feed(units, 1, paired);
  return register.channels.reduce((sum, { source, damping, scale }, p) => {
    const old = (source === 'fed' ? 2 : 1) * scale * leakSine(damping, units);
    return sum + (old + Math.exp(-damping * units) * Math.hypot(re[p], im[p])) ** 2;
  }, 0);
}

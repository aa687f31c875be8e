/** The coherent register: its channels, and their amplitudes at a literal. docs/coherent.md explains it. */
import type { Clause } from '../../formula/index.js';
import { sum } from '../../support/sums.js';
import type { Complex, Source } from '../smooth/channels.js';
import { feedShare, type Rule } from '../smooth/rule/rule.js';
import type { Counts } from '../smooth/suffix.js';

/** A rule, and how the register's squared norm is divided among its terms. Manifests store it. */
export interface Scheme {
  readonly rule: Rule;
  /** The first so many terms are fed, and the rest preloaded. Where any is fed, there is a constant channel. */
  readonly fed: number;
  /**
   * alpha, for each term with both signs of its frequency together. A preloaded term starts with its share, and the
   * reservoir with the rest. A fed term's share, and the constant's, is the most that U tagged units draw from there.
   */
  readonly shares: readonly number[];
  readonly constantShare: number;
  /** epsilon: a term counts with 1 - exp(-damping * suffix's degree / epsilon). 0 for no taper. */
  readonly taper: number;
}

/** Scored clauses of one length. */
export interface LengthRule {
  /** Of a literal, in a clause of weight 1. 0 where the length is not scored or cannot come: it then takes no step. */
  readonly units: number;
  /** The coefficient of a pair's product in the score. Where it is 0, a hit has no readout. */
  readonly pair: number;
}

/** With a scheme, all that the circuit depends on apart from the clauses. Known before the first clause. */
export interface RegisterSize {
  /** Variable v is stored as v - 1 in this many qubits (w); 0 when there is one variable. */
  readonly variableBits: number;
  /** U: the literals' tagged units add up to no more than this. */
  readonly totalUnits: number;
  /** By clause length, from 0. */
  readonly lengths: readonly LengthRule[];
  /** No more clauses with tagged units than this will come. */
  readonly maxClauses: bigint;
}

/** A term with one sign of its frequency, or the constant. */
export interface Channel {
  readonly source: Source;
  /** lambda and theta, for each tagged unit. Both are 0 for the constant. */
  readonly damping: number;
  readonly frequency: number;
  /** Has the frequency's sign. The channel's coefficient is this over 2i. */
  readonly weight: number;
  /** alpha */
  readonly share: number;
  /** c: a variable's amplitude is this times z(prefix) where it is preloaded, and times z(prefix) - 1 where fed. */
  readonly scale: number;
}

/** Has an entry for each channel. */
export interface Vector {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

/** W, as its length and a unit vector. The readout projects on the conjugate of that vector. */
export interface Completion extends Vector {
  readonly length: number;
}

export class Register implements RegisterSize {
  readonly variableBits: number;
  readonly totalUnits: number;
  readonly lengths: readonly LengthRule[];
  readonly maxClauses: bigint;
  /** The constant, if any term is fed; then each term with its positive and its negative frequency. */
  readonly channels: readonly Channel[];
  /** The squared amplitude that the reservoir starts with. */
  readonly reservoir: number;

  constructor(
    readonly scheme: Scheme,
    size: RegisterSize,
  ) {
    ({ variableBits: this.variableBits, totalUnits: this.totalUnits } = size);
    ({ lengths: this.lengths, maxClauses: this.maxClauses } = size);
    const { rule, fed, shares, constantShare } = scheme;
    const own = rule.terms.flatMap((term, j) => {
      const share = shares[j] / 2;
      const source = j < fed ? 'fed' : 'preloaded';
      const scale = Math.sqrt(share * (j < fed ? (2 * feedShare(term)) / size.totalUnits : 2 ** -size.variableBits));
      return [1, -1].map((sign): Channel => {
        return {
          source,
          damping: term.damping,
          frequency: sign * term.frequency,
          weight: sign * term.weight,
          share,
          scale,
        };
      });
    });
    const constant = {
      source: 'constant',
      damping: 0,
      frequency: 0,
      weight: 0,
      share: constantShare,
      scale: 0,
    } as const;
    this.channels = fed > 0 ? [constant, ...own] : own;
    this.reservoir = fed > 0 ? 1 - sum(shares.slice(fed)) : 0;
  }

  /** r: the tagged units of each literal of a clause; 0 if it takes no step. */
  unitsOf({ literals, weight }: Pick<Clause, 'literals' | 'weight'>): number {
    return weight * (this.lengths[literals.length]?.units ?? 0);
  }

  /** Whether the clause has a pair term. Only then does a hit have a readout, which needs the constant channel. */
  isPaired({ literals }: Pick<Clause, 'literals'>): boolean {
    return Boolean(this.lengths[literals.length]?.pair);
  }

  /** f: what a literal of this sign moves from the reservoir to its empty state. The constant's entry is e0. */
  feed(units: number, sign: number, paired: boolean): Vector {
    const vector = this.zeros();
    this.channels.forEach(({ source, damping, frequency, scale }, p) => {
      if (source === 'constant' && paired) vector.re[p] = this.constantLeak(units);
      if (source !== 'fed') return;
      const [size, angle] = [scale / leakSine(damping, units), frequency * sign * units];
      vector.re[p] = size * (Math.expm1(-damping * units) + 2 * Math.sin(angle / 2) ** 2);
      vector.im[p] = size * Math.sin(angle);
    });
    return vector;
  }

  /** a: what leaves at a literal, for its variable's counts in earlier clauses. */
  leaving(units: number, sign: number, paired: boolean, prefix: Counts): Vector {
    const vector = this.zeros();
    this.channels.forEach((channel, p) => {
      const { source, damping, frequency, scale } = channel;
      if (source === 'constant') return void (vector.re[p] = paired ? this.constantLeak(units) : 0);
      const leak = -leakSine(damping, units) * scale;
      const [size, angle] = [Math.exp(-damping * prefix.degree), frequency * prefix.signed];
      const { re, im } = offset(channel, units, sign);
      vector.re[p] = leak * (size * Math.cos(angle) - re);
      vector.im[p] = leak * (size * Math.sin(angle) - im);
    });
    return vector;
  }

  /** W at a paired literal, for the variable's counts from this clause on. Its product with `leaving` is `value`. */
  completion(units: number, sign: number, suffix: Counts): Completion {
    const { re, im } = this.zeros();
    this.channels.forEach((channel, p) => {
      const { source, damping, frequency, weight, scale } = channel;
      if (source === 'constant') return;
      const size = (weight / 2) * this.taperAt(damping, suffix.degree) * Math.exp(-damping * suffix.degree);
      const term = { re: size * Math.sin(frequency * suffix.signed), im: -size * Math.cos(frequency * suffix.signed) };
      const leak = -leakSine(damping, units) * scale;
      re[p] = term.re / leak;
      im[p] = term.im / leak;
      if (source !== 'fed') return;
      // The imaginary parts of a term's two channels cancel.
      const own = offset(channel, units, sign);
      re[0] += (term.re * own.re - term.im * own.im) / this.constantLeak(units);
    });
    const length = Math.sqrt(squaredNorm({ re, im }));
    // Only a degree far past the rule's range damps every term away. The output is then 0, and any direction serves
    // in which a term's two channels are conjugate.
    if (!(length > 1e-140)) {
      const first = this.scheme.fed > 0 ? [1] : [Math.SQRT1_2, Math.SQRT1_2];
      return { re: re.map((_, p) => first[p] ?? 0), im: im.fill(0), length: 0 };
    }
    return { re: re.map((part) => part / length), im: im.map((part) => part / length), length };
  }

  /** y: what the tapered rule makes of x at a literal, for the variable's final counts and the suffix's degree. */
  value({ degree, signed }: Counts, suffixDegree: number): number {
    let sum = 0;
    for (const { damping, frequency, weight } of this.scheme.rule.terms) {
      sum += weight * this.taperAt(damping, suffixDegree) * Math.exp(-damping * degree) * Math.sin(frequency * signed);
    }
    return sum;
  }

  /** T */
  taperAt(damping: number, suffixDegree: number): number {
    const { taper } = this.scheme;
    return taper > 0 ? -Math.expm1((-damping * suffixDegree) / taper) : 1;
  }

  /** e0 */
  private constantLeak(units: number): number {
    return Math.sqrt((this.scheme.constantShare * units) / this.totalUnits);
  }

  private zeros(): Vector {
    return { re: new Float64Array(this.channels.length), im: new Float64Array(this.channels.length) };
  }
}

/** t: the sine of the rotation between a variable and the literal's empty state. */
export function leakSine(damping: number, units: number): number {
  return Math.sqrt(-Math.expm1(-2 * damping * units));
}

/** o = (1 - conj z) / t^2 for a fed channel, where z is the factor of the literal at hand. */
function offset({ source, damping, frequency }: Channel, units: number, sign: number): Complex {
  if (source !== 'fed') return { re: 0, im: 0 };
  const [kept, angle] = [Math.exp(-damping * units), frequency * sign * units];
  const squaredSine = -Math.expm1(-2 * damping * units);
  return {
    re: (2 * kept * Math.sin(angle / 2) ** 2 - Math.expm1(-damping * units)) / squaredSine,
    im: (kept * Math.sin(angle)) / squaredSine,
  };
}

export function squaredNorm({ re, im }: Vector): number {
  let sum = 0;
  for (let p = 0; p < re.length; p++) sum += re[p] * re[p] + im[p] * im[p];
  return sum;
}

import { type Rule, type RuleTerm, termsValue } from './rule/rule.js';
/** A rule's terms as amplitudes: what a variable's prefix leaves in one, and what its suffix completes it with. */

/**
 * Where a channel's amplitude comes from: all variables hold some from the start, or each is fed from a reservoir as
 * its literals arrive, or it goes from the reservoir straight out and knows no history.
 */
export type Source = 'preloaded' | 'fed' | 'constant';

/** A literal with sign s and r tagged units has the factor z = exp(-damping r + i frequency s r). */
export interface Probe {
  /** lambda, for each tagged unit. 0 for the constant probe. */
  readonly damping: number;
  /** theta, for each tagged unit; of either sign. 0 for the constant probe. */
  readonly frequency: number;
  readonly source: Source;
}

export interface Complex {
  readonly re: number;
  readonly im: number;
}

export function squared({ re, im }: Complex): number {
  return re * re + im * im;
}

/** Amplitudes that cancel leave round-off, and this share of the other sign's probability is far above its square. */
const CANCELLED = 1e-28;

/** A sign that interference rules out must have the probability 0, so that a shot with it counts as forbidden. */
export function unlessCancelled(probability: number, otherSign: number): number {
  return probability < CANCELLED * otherSign ? 0 : probability;
}

/** A rule with the source of each probe. Where any is fed, there is a constant probe too. */
export interface Scheme {
  /** Its terms are in the order of `byFeeding`. */
  readonly rule: Rule;
  /** The first so many terms are fed, and the rest preloaded. */
  readonly fed: number;
}

/** A probe, with the part of the rule that it answers for. */
export interface Channel {
  readonly probe: Probe;
  /** Its own term, with the frequency and the weight negated for the other half of the sine; or all the fed ones. */
  readonly terms: readonly RuleTerm[];
}

export function termChannel(term: RuleTerm, source: 'preloaded' | 'fed', sign: 1 | -1 = 1): Channel {
  const { damping } = term;
  const frequency = sign * term.frequency;
  return { probe: { damping, frequency, source }, terms: [{ damping, frequency, weight: sign * term.weight }] };
}

export function constantChannel({ rule, fed }: Scheme): Channel {
  return { probe: { damping: 0, frequency: 0, source: 'constant' }, terms: rule.terms.slice(0, fed) };
}

/** One for each term, with its frequency positive, and then the constant one if any term is fed. */
export function channelsOf(scheme: Scheme): Channel[] {
  const own = scheme.rule.terms.map((term, i) => termChannel(term, i < scheme.fed ? 'fed' : 'preloaded'));
  return scheme.fed > 0 ? [...own, constantChannel(scheme)] : own;
}

/** a: `e` times z of the variable's counts before this clause, or times z - 1 where the probe is fed. */
export function leaving({ damping, frequency, source }: Probe, e: number, degree: number, signed: number): Complex {
  const angle = frequency * signed;
  const size = Math.exp(-damping * degree);
  // The real part of z - 1 would cancel where z is near 1.
  const re =
    source === 'fed' ? Math.expm1(-damping * degree) - 2 * size * Math.sin(angle / 2) ** 2 : size * Math.cos(angle);
  return { re: e * re, im: e * size * Math.sin(angle) };
}

/** W: the rule's coefficient times z(suffix) over `e`, for the variable's counts from this clause on. */
export function completion({ probe, terms }: Channel, e: number, degree: number, signed: number): Complex {
  if (probe.source === 'constant') return { re: termsValue(terms, degree, signed) / e, im: 0 };
  const { damping, frequency, weight } = terms[0];
  const size = (weight * Math.exp(-damping * degree)) / (2 * e);
  return { re: size * Math.sin(frequency * signed), im: -size * Math.cos(frequency * signed) };
}

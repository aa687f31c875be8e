/** Searches for a cheap scheme with a geometric rule. Every scheme that it tries is valid, so it only has to be good. */
import { bisect, cheapest } from '../../../support/search.js';
import { feedShare } from '../../smooth/rule/rule.js';
import { channelBits, errorFor, roughPlan } from './copies.js';
import { costsOf, type Outline, provedGain } from './gain.js';
import type { Limits, Sized } from './limits.js';
import { balance } from './shares.js';
import type { Bounds, Proved } from './spread.js';
import { taperedRule, type TaperedRule, taperError } from './tapered-rule.js';

/** The shares of the goal's error that the rule's bias and the taper's may have. The first of each is the start. */
const RULE_SHARES = [0.05, ...Array.from({ length: 21 }, (_, i) => 0.4 / 2 ** (i / 4))];
const TAPER_SHARES = [0.08, 0, 0.04, 0.14, 0.22, 0.32];
/** A term is fed if that makes its squared amplitude at least this many times what preloading would. */
const BARS = [1, 0.5, 2, 4, 16, Infinity];
/** Halving both the terms and the channel numbers halves a step's gates, and is worth a tenth more qubits. */
const GATES = 0.07;
/** The width of the cells and the rounds of `balance`: for comparing schemes, and for the one that is chosen. */
const ROUGH = { width: 0.5, rounds: 10 };
const CAREFUL = { width: 0.25, rounds: 100 };

interface Trial {
  readonly tapered: TaperedRule;
  readonly taper: number;
  readonly bar: number;
}

class Search {
  constructor(
    private readonly design: Sized,
    private readonly limits: Limits,
  ) {}

  /** The rule whose bias is about this share of the goal. */
  ruleAt(share: number): TaperedRule {
    return taperedRule(this.design.scoring.curve, this.limits, errorFor(this.design, 'rule', share));
  }

  /** The same for the taper. */
  taperAt(tapered: TaperedRule, share: number): number {
    if (share === 0) return 0;
    const allowed = errorFor(this.design, 'taper', share);
    const small = (taper: number): boolean => taperError(tapered, this.limits, taper) <= allowed;
    return bisect({ holds: 1e-30, fails: 1 }, 16, small, (a, b) => Math.sqrt(a * b)).holds;
  }

  outline({ tapered: { rule }, taper, bar }: Trial): Outline {
    const { labels, totalUnits } = this.limits;
    return { rule, taper, fed: rule.terms.filter((term) => 2 * labels * feedShare(term) >= bar * totalUnits).length };
  }

  balanced(trial: Trial, { width, rounds }: typeof ROUGH): ReturnType<typeof balance> {
    const outline = this.outline(trial);
    return balance(costsOf(outline, this.limits, width), outline.fed, this.limits.draws, rounds);
  }

  bounds({ tapered, taper }: Trial, gain: number): Bounds {
    return { gain, value: tapered.value, taperError: taperError(tapered, this.limits, taper) };
  }

  price(trial: Trial, gain = this.balanced(trial, ROUGH).gain): number {
    const outline = this.outline(trial);
    const plan = roughPlan(this.design, { ...outline, bounds: this.bounds(trial, gain) });
    return (plan?.price ?? Infinity) * (outline.rule.terms.length * 2 ** channelBits(outline)) ** GATES;
  }
}

export function geometricScheme(design: Sized, limits: Limits): Proved {
  const search = new Search(design, limits);
  const price = (trial: Trial): number => search.price(trial);
  const tapered = search.ruleAt(RULE_SHARES[0]);
  const tapers = TAPER_SHARES.map((share) => search.taperAt(tapered, share));
  let best = cheapest(
    tapers.map((taper) => ({ tapered, taper, bar: BARS[0] })),
    price,
  );
  best = cheapest([...BARS.map((bar) => ({ ...best, bar })), { tapered, taper: 0, bar: Infinity }], price);
  // The gain hardly depends on the rule's error.
  const { gain } = search.balanced(best, ROUGH);
  best = cheapest(
    RULE_SHARES.map((share) => ({ ...best, tapered: search.ruleAt(share) })),
    (trial) => search.price(trial, gain),
  );

  const { shares, constantShare } = search.balanced(best, CAREFUL);
  const scheme = { ...search.outline(best), shares, constantShare };
  return { ...scheme, bounds: search.bounds(best, provedGain(scheme, limits)) };
}

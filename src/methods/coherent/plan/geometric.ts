/** Searches for a cheap scheme with a geometric rule. Every scheme that it tries is valid, so it only has to be good. */
import { sumOverArcs } from '../../../certificate/curve.js';
import { cheapest } from '../../../support/search.js';
import type { ErrorShares } from '../../smooth/rule/geometric.js';
import { feedShare, largestX } from '../../smooth/rule/rule.js';
import { errorFor, roughPlan } from './copies.js';
import { costsOf, type Outline, provedGain } from './gain.js';
import type { Limits, Sized } from './limits.js';
import { balance } from './shares.js';
import type { Bounds, Proved } from './spread.js';
import { taperedRule, type TaperedRule, taperError } from './tapered-rule.js';

/** The shares of the goal's error that the rule's bias may have. The search starts at the first. */
const RULE_SHARES = [0.05, ...Array.from({ length: 21 }, (_, i) => 0.4 / 2 ** (i / 4))];
/** The terms go as the logarithm of the step's error, and hardly depend on the two cuts'. */
const FEW_TERMS: ErrorShares = { step: 0.8, low: 0.14, high: 0.06 };
/** Where the degrees have a narrow range, a long reach does lower the gain. These shares of the goal are tried for it. */
const LONG_REACH: ErrorShares = { step: 0.3, low: 0.6, high: 0.1 };
const REACH_SHARES = [0.12, 0.2, 0.28, 0.36];
/** Multiples of a taper whose bias is about `TAPER_SHARE` of the goal, where the degrees have a wide range. */
const TAPERS = [0, 1, 2, 4, 8];
const TAPER_SHARE = 0.08;
/** A term is fed if that makes its squared amplitude at least this many times what preloading would. */
const BARS = [1, 0.5, 2, 4];
/** With few terms fed or none, a taper may not pay. */
const FEW_FED = [4, Infinity];
/** Halving the terms halves a step's gates, and is worth a tenth more qubits. */
const GATES = 0.14;
/** The width of the cells and the rounds of `balance`: for comparing schemes, and for the one that is chosen. */
const ROUGH = { width: 0.75, rounds: 6 };
const CAREFUL = { width: 0.25, rounds: 60 };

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
  ruleAt(share: number, parts = FEW_TERMS): TaperedRule {
    return taperedRule(this.design.scoring.curve, this.limits, errorFor(this.design, 'rule', share), parts);
  }

  /** The same for the taper, whose error is at most about H K taper ln(1 + 1 / taper). */
  taperAt(share: number): number {
    const steepness = sumOverArcs(this.design.scoring.curve, ({ height, slope }) => height * slope);
    const allowed = errorFor(this.design, 'taper', share) / steepness;
    return allowed / Math.log1p(Math.log1p(1 / allowed) / allowed);
  }

  outline({ tapered: { rule }, taper, bar }: Trial): Outline {
    const { labels, totalUnits } = this.limits;
    return { rule, taper, fed: rule.terms.filter((term) => 2 * labels * feedShare(term) >= bar * totalUnits).length };
  }

  balanced(trial: Trial, { width, rounds }: typeof ROUGH): ReturnType<typeof balance> {
    const outline = this.outline(trial);
    return balance(costsOf(outline, this.limits, width), outline.fed, this.limits.draws, rounds);
  }

  bounds({ tapered: { rule, value }, taper }: Trial, gain: number): Bounds {
    const plain = largestX(this.design.scoring.curve) + rule.error;
    return { gain, value: taper > 0 ? value : plain, taperError: taperError({ rule, taper }, this.limits) };
  }

  price(trial: Trial, gain = this.balanced(trial, ROUGH).gain): number {
    const outline = this.outline(trial);
    const plan = roughPlan(this.design, { ...outline, bounds: this.bounds(trial, gain) });
    return (plan?.price ?? Infinity) * outline.rule.terms.length ** GATES;
  }
}

/** Settles the taper roughly, then the fed terms, the rule's error, and the taper again. */
export function geometricScheme(design: Sized, limits: Limits): Proved {
  const search = new Search(design, limits);
  const among = (trials: readonly Trial[]): Trial => cheapest(trials, (trial) => search.price(trial));
  const scaled = (trial: Trial, factors: readonly number[]): Trial =>
    among(factors.map((factor) => ({ ...trial, taper: factor * trial.taper })));
  let best = scaled({ tapered: search.ruleAt(RULE_SHARES[0]), taper: search.taperAt(TAPER_SHARE), bar: 1 }, TAPERS);
  best = among([...BARS.map((bar) => ({ ...best, bar })), ...FEW_FED.map((bar) => ({ ...best, bar, taper: 0 }))]);
  // The gain hardly depends on the rule's error.
  const { gain } = search.balanced(best, ROUGH);
  best = cheapest(
    RULE_SHARES.map((share) => ({ ...best, tapered: search.ruleAt(share) })),
    (trial) => search.price(trial, gain),
  );
  const reaching = REACH_SHARES.map((share) => ({ ...best, tapered: search.ruleAt(share, LONG_REACH), taper: 0 }));
  best = among([best, ...reaching]);
  if (best.taper > 0) best = scaled(best, [1, Math.SQRT1_2, Math.SQRT2]);

  const { shares, constantShare } = search.balanced(best, CAREFUL);
  const scheme = { ...search.outline(best), shares, constantShare };
  return { ...scheme, bounds: search.bounds(best, provedGain(scheme, limits)) };
}

import { InputError } from '../../../circuits/errors.js';
import type { SmoothScoring } from '../../certificate/scoring.js';
import type { Parameters } from '../contract/parameters.js';
import { SmoothDesign } from '../smooth/design.js';
import { checkGoal } from '../smooth/goal.js';
import { ruleFor } from '../smooth/rule/index.js';
import type { Rule } from '../smooth/rule/rule.js';
import { mostScoredClauses, type StreamSize } from '../stream/stream-size.js';
import { BoundPlan } from './cost/bound-plan.js';
import type { RegisterShape } from './operations.js';
import type { Choices } from './plan/data.js';

/** The name of the one rule of `bound` sizing. */
export const BOUND_RULE = 'b';

/** Under `scan` the rules are a ladder, `r0` to `r76`, which depends on the degrees and on no option. */
export const RUNGS = 77;

export function rungError(rung: number): number {
  return 0.05 / 2 ** (rung / 2);
}

/** A plan lists four times the square of its terms. The bundled certificates stay below this for any real file. */
const MAX_LISTED_TERMS = 750;

/** For a rule whose sub-sketches are about to be listed. A total over them needs no list, and has no such limit. */
export function checkListed(terms: number): void {
  if (terms <= MAX_LISTED_TERMS) return;
  throw new InputError(
    '--layout phase',
    `the rule has ${terms} terms, and a plan lists the sub-sketches of at most ${MAX_LISTED_TERMS}`,
    "Ask for a coarser --precision or a lower --ratio, or use a certificate whose curve's slope is smaller",
  );
}

/** A register has a label for each variable in each of two families, and a reservoir. */
export function registerBitsFor(variableBits: number): number {
  return variableBits + 2;
}

/** With a rule's name these fix every circuit. */
export class Design extends SmoothDesign {
  readonly registerBits = registerBitsFor(this.variableBits);
  /** What all its registers have in common. */
  readonly register: Omit<RegisterShape, 'probes' | 'phase'>;
  private bounded: BoundPlan | undefined;

  /** @param stored a stored plan's choices, so that nothing is planned or fitted again */
  constructor(
    scoring: SmoothScoring,
    streamSize: StreamSize,
    given: Partial<Parameters>,
    private readonly stored?: Choices,
  ) {
    super(scoring, streamSize, { ...given, layout: 'phase' }, stored?.totalUnits);
    // A stored plan must open whatever limits planning has by then.
    if (!stored) checkGoal(scoring, this.goal, 'phase', 'sub-sketches');
    const { shapes } = streamSize;
    const taps = shapes?.reduce((sum, { signs, clauses }) => sum + BigInt(signs.length * clauses), 0n);
    // A length that cannot come needs no ancillas.
    const occurs = (length: number): boolean => shapes?.some(({ signs }) => signs.length === length) ?? true;
    this.register = {
      variableBits: this.variableBits,
      totalUnits: this.totalUnits,
      lengths: scoring.units.map((units, length) => ({
        units: occurs(length) ? units : 0,
        paired: scoring.terms[length].pair !== 0,
      })),
      maxTaps: taps ?? streamSize.clauses * BigInt(scoring.longest),
      maxClauses: mostScoredClauses(streamSize),
    };
  }

  /** The rule and the copies that are enough for every formula within the stream size. */
  get worstCase(): BoundPlan {
    return (this.bounded ??= new BoundPlan(this.scoring, this.streamSize, this.goal));
  }

  rule(name: string): Rule | undefined {
    const { stored, streamSize } = this;
    if (stored) return name === stored.ruleName ? stored.rule : undefined;
    if (streamSize.sizing === 'bound') return name === BOUND_RULE ? this.worstCase.rule : undefined;
    const rung = Number(name.slice(1));
    if (name !== `r${rung}` || rung >= RUNGS) return undefined;
    if (!streamSize.paired) return { terms: [], error: 0 };
    const rule = ruleFor(this.scoring.curve, { ...streamSize.paired, unit: streamSize.commonUnit }, rungError(rung));
    checkListed(rule.terms.length);
    return rule;
  }
}

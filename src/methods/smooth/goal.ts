/** What a precision or a ratio allows of bias and noise, and which goals are refused. */
import { InputError } from '../../../circuits/errors.js';
import type { SmoothScoring } from '../../certificate/scoring.js';
import { deviationBound, trialsFor } from '../../support/statistics.js';
import type { Goal } from '../contract/parameters.js';
import type { StreamSize } from '../stream/stream-size.js';
import type { Weights } from './clause-kinds.js';
import { optimumFloor, shareForRatio } from './margin.js';
import { largestX } from './rule/rule.js';
import type { WorstStream } from './worst-stream.js';

/** Of a precision, and of a ratio's gap. Three clauses take 1e13 phase registers or more at this. */
const FINEST = 1e-6;
/** The rule's bias gets this share of the standard error, or of the margin. Copies go only as its logarithm. */
const BIAS_SHARE = { precision: 0.25, ratio: 0.04 };
const MAX_RULE_ERROR = 0.02;

/**
 * Refuses a goal that would take hours to plan or to draw, before any of that work.
 * @param growing what multiplies as the precision falls
 */
export function checkGoal(scoring: SmoothScoring, { precision, ratio }: Goal, layout: string, growing: string): void {
  if (ratio !== undefined) return checkRatio(scoring, ratio);
  if (precision >= FINEST) return;
  throw new InputError(
    '--precision',
    `${precision} is too fine for --layout ${layout}, whose ${growing} multiply as the precision falls`,
    `Give 1e-6 or more. \`qsketch info FILE --layout ${layout}\` computes the score with no sampling error`,
  );
}

function checkRatio({ ratio: proved, name }: SmoothScoring, ratio: number): void {
  const highest = Number((proved - FINEST).toFixed(12));
  if (ratio > 0 && ratio <= highest) return;
  throw new InputError(
    '--ratio',
    ratio > 0
      ? `${ratio} is out of reach: the certificate ${name} proves ${proved} with no sampling error at all`
      : `${ratio} is out of range`,
    `Give a number above 0 and at most ${highest}. The copies grow as 1 / (${proved} - R)^2`,
  );
}

export interface SmoothGoal extends Goal {
  /** In place of the share of the floor that `ratio` leaves for the margin. */
  readonly marginShare?: number;
}

/** For a goal with a ratio. */
export function allowedShare(scoring: SmoothScoring, { ratio, marginShare }: SmoothGoal): number {
  return marginShare ?? shareForRatio(scoring, ratio!);
}

/** The trials that delta asks for are pooled into one. */
export function standardError({ precision, delta }: Goal): number {
  return precision / Math.sqrt(trialsFor(delta));
}

/** The rule's error that keeps its bias to about a share of the goal, for every stream of a size. */
export function ruleError({ scoring, kinds }: WorstStream, goal: SmoothGoal): number {
  const allowed = kinds
    .filter(({ pairs }) => pairs > 0)
    .map(({ pairs, floor }) =>
      goal.ratio === undefined
        ? (BIAS_SHARE.precision * standardError(goal)) / pairs
        : (BIAS_SHARE.ratio * allowedShare(scoring, goal) * floor) / pairs,
    );
  return Math.min(MAX_RULE_ERROR, Math.min(...allowed) / (2 * largestX(scoring.curve) + MAX_RULE_ERROR));
}

/**
 * A total that is the clauses times a top weight is likely a header's upper bound, and then a clause is only known to
 * weigh 1. Under a ratio the total has been given or added up.
 */
export function presumedWeight({ totalWeight, clauses, maxWeight, addedUp }: StreamSize, { ratio }: Goal): number {
  return Number(ratio === undefined && !addedUp && totalWeight === clauses * maxWeight ? clauses : totalWeight);
}

/**
 * About the least factor on all copies and samples that brings the margin down to `allowed`.
 * @param marginAt its sampling part falls at least as 1 / sqrt(scale), so that the steps close in from below
 * @param start a factor that is too small
 */
export function scaleForMargin(marginAt: (scale: number) => number, allowed: number, start: number): number {
  for (let scale = start; ;) {
    const excess = marginAt(scale) / allowed;
    if (!(excess > 1 - 1e-5)) return scale;
    scale *= excess * (1 + 1e-4);
  }
}

/** How much error there may be, and how it is measured. */
export interface Budget {
  /** For the bias and the noise together. */
  readonly room: number;
  /** Values to try for the largest swing that one shot may have in the score, in standard deviations. */
  readonly steps: readonly number[];
  /** The standard deviation that is left beside a bias. */
  deviation(bias: number, step: number): number;
}

/** A precision bounds the root of the mean squared error, and a ratio the margin. */
export function budgetOf(scoring: SmoothScoring, goal: SmoothGoal, totalWeight: number, weights: Weights): Budget {
  const { precision, ratio, delta } = goal;
  if (ratio === undefined) {
    const room = (precision * totalWeight) / Math.sqrt(trialsFor(delta));
    return { room, steps: [0.2], deviation: (bias) => Math.sqrt(room * room - bias * bias) };
  }
  // A little is left for round-off.
  const room = 0.99998 * allowedShare(scoring, goal) * optimumFloor(scoring, weights);
  return { room, steps: [0.2, 0.05, 0.01], deviation: (bias, step) => (room - bias) / deviationBound(1, step, delta) };
}

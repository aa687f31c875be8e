/** Small plans: where a variable can reach few counts, a few preloaded terms serve them all, with no taper. */
import { sum } from '../../../support/sums.js';
import type { SmoothDesign } from '../../smooth/design.js';
import type { RegisterSize, Scheme } from '../register.js';
import { reachableCounts } from './counts.js';
import { fitShape, HOPELESS, priceOf, type Shape } from './fit.js';

/** With more than this, sixteen terms are seldom enough, and the fit takes seconds. */
const MAX_COUNTS = 1000;
/** By the gates of a literal. */
const SHAPES: readonly Shape[] = [
  { terms: 1, tied: 1 },
  { terms: 2, tied: 2 },
  { terms: 2, tied: 1 },
  { terms: 4, tied: 2 },
  { terms: 4, tied: 1 },
  { terms: 8, tied: 2 },
  { terms: 8, tied: 1 },
  { terms: 16, tied: 2 },
  { terms: 16, tied: 1 },
];

/**
 * The fit reads the size and the promise, and never the formula. Each rule's error is the largest over every count
 * that a paired variable can have.
 * @param limit the error to aim for
 * @returns schemes of more and more terms, up to the first that is within the limit
 */
export function smallSchemes(
  { scoring, streamSize, size }: SmoothDesign & { readonly size: RegisterSize },
  limit: number,
): Scheme[] {
  const counts = reachableCounts(scoring, streamSize, size, MAX_COUNTS);
  if (!counts?.length) return [];
  const least = Math.min(...counts.map(({ degree }) => degree));
  const schemes: Scheme[] = [];
  for (const shape of SHAPES) {
    const last = schemes.at(-1)?.rule;
    if (last?.terms.length === shape.terms && last.error > HOPELESS * limit) continue;
    const rule = fitShape(scoring.curve, counts, least, limit, shape);
    const prices = rule.terms.map((term) => priceOf(term, least));
    schemes.push({ rule, fed: 0, shares: prices.map((price) => price / sum(prices)), constantShare: 0, taper: 0 });
    if (rule.error <= limit) break;
  }
  return schemes;
}

/** How far one literal can move the one-endpoint terms: the Step lemma of docs/smooth-proof.md. */
import { sumOverArcs } from '../../certificate/curve.js';
import type { SmoothScoring, SmoothTerms } from '../../certificate/scoring.js';
import { centred } from './score.js';

type Interval = readonly [least: number, most: number];

/** On each side of the bias 0. They leave the bound within about 1 % of the largest step. */
const CELLS = 256;
/** Covers the rounding of the doubles in the intervals' ends. */
const ROUNDING = 1 + 1e-9;

function plus([a, b]: Interval, [c, d]: Interval): Interval {
  return [a + c, b + d];
}

function times([a, b]: Interval, [c, d]: Interval): Interval {
  return [Math.min(a * c, a * d, b * c, b * d), Math.max(a * c, a * d, b * c, b * d)];
}

/** Holds the values on `x` of all these polynomials, whose entry i is the coefficient of x^i. */
function rangeOf(polynomials: readonly (readonly number[])[], x: Interval): Interval {
  let [least, most] = [Infinity, -Infinity];
  for (const coefficients of polynomials) {
    const [low, high] = coefficients.reduceRight<Interval>((sum, each) => plus(times(sum, x), [each, each]), [0, 0]);
    [least, most] = [Math.min(least, low), Math.max(most, high)];
  }
  return [least, most];
}

function enclose({ curve, terms, units }: SmoothScoring): number[] {
  const lengths = [...units.keys()].filter((length) => units[length] > 0);
  const values = lengths.map((length) => [0, ...terms[length].endpoint.map((each) => each / units[length])]);
  const slopes = values.map((coefficients) => coefficients.slice(1).map((each, i) => (i + 1) * each));
  const steepness = (bias: number): number =>
    sumOverArcs(curve, ({ height, slope }) => (height * slope) / (1 + (slope * bias) ** 2));

  const bounds = units.map(() => 0);
  for (let cell = -CELLS; cell < CELLS && lengths.length > 0; cell++) {
    // The curve bends most near 0. Within a cell, both it and its slope are monotone.
    const [from, to] = [cell, cell + 1].map((edge) => (edge * Math.abs(edge)) / CELLS ** 2);
    const x: Interval = [centred(curve, 1, from), centred(curve, 1, to)];
    const ends = [steepness(from), steepness(to)];
    const pull = times([1 - to, 1 - from], [Math.min(...ends), Math.max(...ends)]);
    const agreeing = times([(1 + from) / 2, (1 + to) / 2], rangeOf(slopes, x));
    const opposed = times([(from - 1) / 2, (to - 1) / 2], rangeOf(slopes, [-x[1], -x[0]]));
    const others = times(pull, plus(agreeing, opposed));
    lengths.forEach((length, i) => {
      const [least, most] = plus(rangeOf([values[i]], x), others);
      bounds[length] = Math.max(bounds[length], -least * ROUNDING, most * ROUNDING);
    });
  }
  return bounds;
}

/** By the units, since a caller leaves out the lengths that cannot come. */
const known = new WeakMap<readonly SmoothTerms[], Map<string, readonly number[]>>();

/**
 * kappa, by clause length: no literal's step is larger in size than this times its tagged units. A length with no
 * units is taken not to occur.
 */
export function stepBounds(scoring: SmoothScoring): readonly number[] {
  const { terms, units, curve } = scoring;
  if (!known.has(terms)) known.set(terms, new Map());
  const [bounds, key] = [known.get(terms)!, JSON.stringify([units, curve])];
  if (!bounds.has(key)) bounds.set(key, enclose(scoring));
  return bounds.get(key)!;
}

/** How far one literal can move the one-endpoint terms: the Step lemma of docs/smooth-proof.md. */
import { arcsOf, type Curve, signedHeight } from '../../certificate/curve.js';
import type { SmoothScoring, SmoothTerms } from '../../certificate/scoring.js';

interface Interval {
  readonly least: number;
  readonly most: number;
}

/** On each side of the bias 0. They leave the bound within about 1 % of the largest step. */
const CELLS = 512;
/** Covers the rounding of the doubles in the intervals' ends. */
const ROUNDING = 1 + 1e-9;

function between(a: number, b: number): Interval {
  return { least: Math.min(a, b), most: Math.max(a, b) };
}

function plus(a: Interval, b: Interval): Interval {
  return { least: a.least + b.least, most: a.most + b.most };
}

/** @param factor is not below 0 */
function times(factor: Interval, { least, most }: Interval): Interval {
  return {
    least: least * (least < 0 ? factor.most : factor.least),
    most: most * (most < 0 ? factor.least : factor.most),
  };
}

function negated({ least, most }: Interval): Interval {
  return { least: -most, most: -least };
}

/** Holds the values on `x` of all these polynomials, whose entry i is the coefficient of x^i. */
function rangeOf(polynomials: readonly (readonly number[])[], x: Interval): Interval {
  const middle = (x.least + x.most) / 2;
  const half = (x.most - x.least) / 2;
  let least = Infinity;
  let most = -Infinity;
  for (const coefficients of polynomials) {
    let value = 0;
    let radius = 0;
    for (let i = coefficients.length - 1; i >= 0; i--) {
      radius = radius * (Math.abs(middle) + half) + Math.abs(value) * half;
      value = value * middle + coefficients[i];
    }
    least = Math.min(least, value - radius);
    most = Math.max(most, value + radius);
  }
  return { least, most };
}

/** The net sum over the arcs of something that is monotone, for each arc, between two biases. */
function overArcs(curve: Curve, from: number, to: number, each: (slope: number, bias: number) => number): Interval {
  return arcsOf(curve)
    .map((arc) => between(signedHeight(arc) * each(arc.slope, from), signedHeight(arc) * each(arc.slope, to)))
    .reduce(plus);
}

const arctangent = (slope: number, bias: number): number => Math.atan(slope * bias);
const itsSlope = (slope: number, bias: number): number => slope / (1 + (slope * bias) ** 2);

function enclose({ curve, terms, units }: SmoothScoring): number[] {
  const lengths = [...units.keys()].filter((length) => units[length] > 0);
  const values = lengths.map((length) => [0, ...terms[length].endpoint.map((each) => each / units[length])]);
  const slopes = values.map((coefficients) => coefficients.slice(1).map((each, i) => (i + 1) * each));

  const bounds = units.map(() => 0);
  for (let cell = -CELLS; cell < CELLS && lengths.length > 0; cell++) {
    // The curve bends most near 0.
    const from = (cell * Math.abs(cell)) / CELLS ** 2;
    const to = ((cell + 1) * Math.abs(cell + 1)) / CELLS ** 2;
    const x = overArcs(curve, from, to, arctangent);
    const { least, most } = overArcs(curve, from, to, itsSlope);
    // A certificate's curve never falls.
    const pull = times(between(1 - from, 1 - to), between(Math.max(0, least), most));
    const agreeing = times(between((1 + from) / 2, (1 + to) / 2), rangeOf(slopes, x));
    const opposed = times(between((1 - from) / 2, (1 - to) / 2), rangeOf(slopes, negated(x)));
    const others = times(pull, plus(agreeing, negated(opposed)));
    lengths.forEach((length, i) => {
      const rate = plus(rangeOf([values[i]], x), others);
      bounds[length] = Math.max(bounds[length], -rate.least * ROUNDING, rate.most * ROUNDING);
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

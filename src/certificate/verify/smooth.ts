/**
 * Reduces a smooth certificate's claim for every real bias to inequalities at its knots.
 *
 * Between two knots, each number of a literal is close to the straight line between its values at them, and an
 * inequality is linear in the numbers of each literal. So it holds everywhere if it holds at the knots with an
 * allowance for that closeness. docs/certificates.md derives the allowances.
 */
import { type CurveCertificate, storedArcs } from '../format.js';
import { divideUp, encloseArctangent } from './arctangent.js';
import { type Exact, overOneDenominator, type Reader, type Violation } from './exact.js';

/** The arctangent and the allowances are rounded to at least this many parts of 1. */
const FINENESS = 10n ** 18n;

type Numbers = ReturnType<typeof convert> & { readonly one: bigint };

const size = (value: bigint): bigint => (value < 0n ? -value : value);
const larger = (a: bigint, b: bigint): bigint => (a > b ? a : b);
const total = (values: readonly bigint[]): bigint => values.reduce((sum, value) => sum + value);

export function smoothToExact(certificate: CurveCertificate, name: string): Exact {
  const numbers = overOneDenominator((number) => convert(certificate, number), name, FINENESS);
  const { one, arcs, knots, surrogates, multipliers } = numbers;
  const units = certificate.units.map(BigInt);
  const { leans, doubt } = leansAtKnots(numbers);
  const reach = leans.map(size).reduce(larger);

  // A cell lies between a knot and the next.
  const cells = knots.slice(1).map((_, cell) => ({
    width: size(knots[cell + 1] - knots[cell]),
    rise: leans[cell + 1] - leans[cell],
    bend: total(arcs.map((arc) => bend(arc, one, knots[cell], knots[cell + 1]))) + doubt,
  }));
  const atKnot = (knot: number, allowance: (cell: number) => bigint): bigint =>
    [knot - 1, knot]
      .filter((cell) => cell in cells)
      .map(allowance)
      .reduce(larger);

  // By length - 1: how fast a score can change with one literal's x, and its largest second derivative.
  const bounds = [
    { slope: one, curvature: 0n },
    { slope: one, curvature: 0n },
    ...surrogates.map(({ endpoint, pair }, at) => ({
      slope: derivativeBound(endpoint, 1, reach, one) + divideUp(size(pair) * BigInt(at + 2) * reach, one),
      curvature: derivativeBound(endpoint, 2, reach, one),
    })),
  ];
  /** A polynomial's distance from its chord, and one part for the rounding of its values. */
  const sag = (cell: number, length: number): bigint =>
    divideUp(bounds[length - 1].curvature * cells[cell].rise ** 2n, 8n * one ** 2n) + 1n;

  return {
    one,
    problem: certificate.problem,
    ratio: numbers.ratio,
    units,
    floor: certificate.floor,
    place: 'knot',
    edges: knots,
    profiles: [
      {
        weight: one,
        rounding: leans.map((lean) => one / 2n + lean),
        surrogates: surrogates.map(({ constant, pair, endpoint }) => ({
          constant,
          pair,
          negative: leans.map((lean) => evaluate(endpoint, -lean, one)),
          positive: leans.map((lean) => evaluate(endpoint, lean, one)),
        })),
      },
    ],
    correction(value, sign, knot, length) {
      const [prices, count] = [multipliers[`${value}`], units[length - 1]];
      const allowance = (cell: number): bigint =>
        bounds[length - 1].slope * cells[cell].bend +
        sag(cell, length) * one +
        divideUp(count * size(prices[cell + 1] - prices[cell]) * cells[cell].width, 4n);
      return count * prices[knot] * ((sign === 'positive' ? one : -one) - knots[knot]) - atKnot(knot, allowance);
    },
    excess: (knot, length) => atKnot(knot, (cell) => sag(cell, length)),
    faults: [...faultsOf(numbers)],
  };
}

function convert({ ratio, curve, knots, surrogates, multipliers }: CurveCertificate, number: Reader) {
  return {
    ratio: number(ratio),
    arcs: storedArcs({ curve }).map(({ height, slope }) => ({ height: number(height), slope: number(slope) })),
    knots: knots.map(number),
    surrogates: surrogates.map(({ constant, pair, endpoint }) => ({
      constant: number(constant),
      pair: number(pair),
      endpoint: endpoint.map(number),
    })),
    multipliers: { false: multipliers.false.map(number), true: multipliers.true.map(number) },
  };
}

function* faultsOf(numbers: Numbers): Generator<Violation> {
  const { arcs, knots, surrogates } = numbers;
  if (arcs.length === 1 && (arcs[0].height <= 0n || arcs[0].slope <= 0n)) {
    yield { kind: 'curve', message: "the curve's height and slope must be above 0" };
  } else if (arcs.some(({ height, slope }) => height === 0n || slope <= 0n)) {
    yield { kind: 'curve', message: "each arctangent's slope must be above 0, and its height other than 0" };
  } else {
    const cell = knots.slice(1).findIndex((to, from) => !rises(numbers, knots[from], to));
    if (cell >= 0) yield { kind: 'curve', message: `the curve may fall between knots ${cell} and ${cell + 1}` };
  }
  const at = surrogates.findIndex(({ pair }, index) => index > 0 && pair !== 0n);
  if (at >= 0)
    yield { kind: 'pair', message: `surrogates[${at}].pair is not 0: no length above 3 may have a pair term` };
}

/** x at each knot, rounded away from 0 so that the first and last enclose the whole curve, and the largest error. */
function leansAtKnots({ one, arcs, knots }: Numbers): { leans: bigint[]; doubt: bigint } {
  let doubt = 0n;
  const leans = knots.map((knot) => {
    const ends = arcs.map(({ height, slope }) => {
      const [low, high] = encloseArctangent(size(slope * knot), one ** 2n, size(height));
      return height < 0n ? [-high, -low] : [low, high];
    });
    const [low, high] = [0, 1].map((end) => total(ends.map((both) => both[end])));
    doubt = larger(doubt, high - low);
    return knot < 0n ? -high : high;
  });
  return { leans, doubt };
}

/** The least and the largest size of a bias in a cell. */
function sizesWithin(from: bigint, to: bigint): [nearest: bigint, farthest: bigint] {
  const farthest = larger(size(from), size(to));
  return [from * to < 0n ? 0n : size(from) + size(to) - farthest, farthest];
}

/** Whether x' = sum of H K / (1 + K^2 b^2) is at least 0 in a cell, with each term at its lowest there. */
function rises({ one, arcs }: Numbers, from: bigint, to: bigint): boolean {
  const [nearest, farthest] = sizesWithin(from, to);
  const lowest = arcs.map(({ height, slope }) => {
    const top = size(height) * slope * one ** 4n;
    const bottom = one ** 4n + (slope * (height < 0n ? nearest : farthest)) ** 2n;
    return height < 0n ? -divideUp(top, bottom) : top / bottom;
  });
  return total(lowest) >= 0n;
}

/** An arc's distance from its chord: width^2 / 8 times a bound on |x''| = 2 H K^3 |b| / (1 + K^2 b^2)^2. */
function bend({ height, slope }: Numbers['arcs'][number], one: bigint, from: bigint, to: bigint): bigint {
  const [nearest, farthest] = sizesWithin(from, to);
  const top = size(height * slope ** 3n) * farthest * (to - from) ** 2n * one ** 2n;
  return divideUp(top, 4n * (one ** 4n + (slope * nearest) ** 2n) ** 2n);
}

/** The polynomial at x, to within one part. */
function evaluate(coefficients: readonly bigint[], x: bigint, one: bigint): bigint {
  const degree = BigInt(coefficients.length);
  let sum = 0n;
  for (const [at, coefficient] of coefficients.entries()) {
    const power = BigInt(at + 1);
    sum += coefficient * x ** power * one ** (degree - power);
  }
  return sum / one ** degree;
}

/** A bound on the size of the polynomial's first or second derivative for |x| <= reach, term by term. */
function derivativeBound(coefficients: readonly bigint[], order: 1 | 2, reach: bigint, one: bigint): bigint {
  let sum = 0n;
  for (let power = order; power <= coefficients.length; power++) {
    const [factor, left] = [order === 1 ? power : power * (power - 1), power - order].map(BigInt);
    sum += divideUp(factor * size(coefficients[power - 1]) * reach ** left, one ** left);
  }
  return sum;
}

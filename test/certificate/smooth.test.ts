import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { encloseArctangent } from '../../src/certificate/verify/arctangent.js';
import { fullCover } from '../../src/certificate/verify/cover.js';
import { smoothToExact } from '../../src/certificate/verify/smooth.js';
import { familiesOf } from '../../src/certificate/verify/verify.js';
import { bisect } from '../../src/support/search.js';

describe('the arctangent', () => {
  it('is enclosed also at scales so small that every rounding matters', () => {
    const outside = [];
    for (const scale of [1, 2, 3, 5, 8, 13, 50, 1000, 1e9]) {
      for (let top = 0; top <= 12; top++) {
        for (let bottom = 1; bottom <= 12; bottom++) {
          const [low, high] = encloseArctangent(BigInt(top), BigInt(bottom), BigInt(scale));
          const value = scale * Math.atan(top / bottom);
          if (!(low <= value && value <= high && high - low < 200n)) outside.push({ top, bottom, scale });
        }
      }
    }
    expect(outside).toEqual([]);
  });

  it('gives 40 digits of pi, alone and as atan(2) + atan(3) = 3 pi / 4', () => {
    const pi = 31415926535897932384626433832795028841971n;
    const [one, two, three] = [1n, 2n, 3n].map((top) => encloseArctangent(top, 1n, 4n * 10n ** 44n));
    expect(one.map((end) => end / 10n ** 4n)).toEqual([pi, pi]);
    expect([0, 1].map((end) => (two[end] + three[end]) / (3n * 10n ** 4n))).toEqual([pi, pi]);
  });
});

/** Certificates that prove nothing. Their few knots make the allowances large. */
function certificates(problem, longest, knots) {
  const number = (low, high) => fc.integer({ min: low * 100, max: high * 100 }).map((top) => (top / 100).toFixed(2));
  const exactly = (entry, count) => fc.array(entry, { minLength: count, maxLength: count });
  const inner = fc.uniqueArray(fc.integer({ min: -19, max: 19 }), { minLength: knots - 2, maxLength: knots - 2 });
  const endpoint = fc.array(number(-2, 2), { minLength: 1, maxLength: 5 });
  return fc.record({
    problem: fc.constant(problem),
    ratio: number(0, 1),
    units: exactly(fc.integer({ min: 1, max: 5 }), longest),
    curve: fc.oneof(
      fc.record({ height: number(0.05, 0.3), slope: number(0.5, 6) }),
      // These sums rise at every bias.
      fc.record({
        arcs: fc.tuple(
          fc.record({ height: number(0.2, 0.3), slope: number(1, 4) }),
          fc.record({ height: fc.constantFrom('-0.02', '-0.01', '0.03'), slope: number(1, 8) }),
        ),
      }),
    ),
    surrogates: exactly(fc.record({ constant: number(0, 1), pair: number(-1, 1), endpoint }), longest - 2),
    knots: inner.map((tops) => [-20, ...tops.sort((a, b) => a - b), 20].map((top) => (top / 20).toFixed(2))),
    multipliers: fc.record({ false: exactly(number(-1, 1), knots), true: exactly(number(-1, 1), knots) }),
  });
}

const sum = (terms) => terms.reduce((total, term) => total + term, 0);
const product = (terms) => terms.reduce((total, term) => total * term, 1);
const tuples = (items, length) =>
  length === 0 ? [[]] : tuples(items, length - 1).flatMap((start) => items.map((item) => [...start, item]));

/** The two inequalities at any real biases, and the allowances at a knot, as docs/certificates.md has them. */
function definition({ problem, ratio, units, curve, surrogates, multipliers, ...stored }) {
  const arcs = (curve.arcs ?? [curve]).map(({ height, slope }) => [height, slope].map(Number));
  const knots = stored.knots.map(Number);
  const lean = (bias) => sum(arcs.map(([height, slope]) => height * Math.atan(slope * bias)));
  const price = (value, bias) => {
    const cell = Math.min(
      knots.length - 2,
      knots.findLastIndex((knot) => knot <= bias),
    );
    const [from, to] = multipliers[value].slice(cell).map(Number);
    return from + ((to - from) * (bias - knots[cell])) / (knots[cell + 1] - knots[cell]);
  };
  const leans = (clause) => clause.map(({ sign, bias }) => sign * lean(bias));
  const probability = (clause) =>
    problem === 'and' ? product(leans(clause).map((x) => 0.5 + x)) : 1 - product(leans(clause).map((x) => 0.5 - x));
  const score = (clause) => {
    if (clause.length < 3) return probability(clause);
    const { constant, pair, endpoint } = surrogates[clause.length - 3];
    const part = (x, at, all) => sum(endpoint.map((c, i) => c * x ** (i + 1))) + pair * x * sum(all.slice(0, at));
    return Number(constant) + sum(leans(clause).map(part));
  };
  const atom = (clause) => {
    const satisfied = clause[problem === 'or' ? 'some' : 'every'](({ sign, value }) => sign > 0 === value);
    const corrections = clause.map(({ sign, value, bias }) => price(value, bias) * (sign - bias));
    return score(clause) + units[clause.length - 1] * sum(corrections) - (satisfied ? ratio : 0);
  };

  const allowance = (kind, length, { value, bias }) => {
    const { pair, endpoint } = surrogates[length - 3] ?? { pair: 0, endpoint: [1] };
    const first = sum(endpoint.map((c, i) => (i + 1) * Math.abs(c) * lean(1) ** i));
    const second = sum(endpoint.map((c, i) => (i + 1) * i * Math.abs(c) * lean(1) ** (i - 1)));
    const onCell = (other) => {
      const sag = (second * (lean(bias) - lean(other)) ** 2) / 8;
      if (kind === 'upper') return sag;
      const [width, sizes] = [Math.abs(bias - other), [bias, other].map(Math.abs)];
      const nearest = bias * other < 0 ? 0 : Math.min(...sizes);
      const curving = arcs.map(
        ([height, slope]) =>
          (2 * Math.abs(height) * slope ** 3 * Math.max(...sizes)) / (1 + (slope * nearest) ** 2) ** 2,
      );
      const bend = (width ** 2 / 8) * sum(curving);
      const step = (units[length - 1] * Math.abs(price(value, bias) - price(value, other)) * width) / 4;
      return (first + Math.abs(pair) * (length - 1) * lean(1)) * bend + sag + step;
    };
    const at = knots.indexOf(bias);
    return Math.max(...knots.filter((_, other) => Math.abs(other - at) === 1).map(onCell));
  };
  return { knots, lean, allowance, slack: { atom, upper: (clause) => probability(clause) - score(clause) } };
}

/** In the verifier's order. */
function literalsAt(biases, kind) {
  const values = kind === 'atom' ? [false, true] : [undefined];
  return values.flatMap((value) => [1, -1].flatMap((sign) => biases.map((bias) => ({ value, sign, bias }))));
}

const slacksOf = (family) =>
  [...fullCover(family).clauses()].map((clause) => Number(family.slack(clause)) / Number(family.scale));

describe.each([
  { problem: 'and', longest: 2, knots: 5 },
  { problem: 'or', longest: 3, knots: 3 },
  { problem: 'or', longest: 4, knots: 2 },
])('a smooth certificate, %o', ({ problem, longest, knots }) => {
  it('is checked at its knots with the allowances of the docs', () => {
    const property = fc.property(certificates(problem, longest, knots), (certificate) => {
      const { knots: biases, allowance, slack } = definition(certificate);
      for (const family of familiesOf(smoothToExact(certificate, 'test'))) {
        const { kind, length } = family;
        const literals = literalsAt(biases, kind).map((at) => ({ ...at, allowed: allowance(kind, length, at) }));
        const wanted = tuples(literals, length).map((all) => slack[kind](all) - sum(all.map((one) => one.allowed)));
        const found = slacksOf(family);
        expect(found).toHaveLength(wanted.length);
        expect(Math.max(...found.map((value, at) => Math.abs(value - wanted[at])))).toBeLessThan(1e-11);
      }
    });
    fc.assert(property, { seed: 1, numRuns: longest > 3 ? 2 : 8, endOnFailure: true });
  });
});

it("at any real biases, an inequality has at least the mean of the verifier's slacks at the knots around them", () => {
  const place = fc.record({ value: fc.boolean(), sign: fc.constantFrom(1, -1), cell: fc.nat(7), share: fc.nat(16) });
  const places = fc.array(place, { minLength: 3, maxLength: 3 });
  const property = fc.property(certificates('or', 3, 9), places, (certificate, drawn) => {
    const { knots, lean, slack } = definition(certificate);
    for (const family of familiesOf(smoothToExact(certificate, 'test'))) {
      const clause = drawn.slice(0, family.length).map(({ cell, share, ...rest }) => {
        const first =
          (family.kind === 'atom' && rest.value ? 2 * knots.length : 0) + (rest.sign > 0 ? 0 : knots.length);
        // An atom is shared out by bias, and an upper constraint by x.
        const along = family.kind === 'atom' ? (bias) => bias : lean;
        const [from, to] = knots.slice(cell);
        const between = along(from) + ((along(to) - along(from)) * share) / 16;
        const bias = bisect({ holds: from, fails: to }, 60, (at) => along(at) <= between).holds;
        return { ...rest, bias, ends: family.literals.slice(first + cell), shares: [1 - share / 16, share / 16] };
      });
      const weighted = tuples([0, 1], family.length).map((sides) => {
        const corner = Number(family.slack(sides.map((side, at) => clause[at].ends[side]))) / Number(family.scale);
        return corner * product(sides.map((side, at) => clause[at].shares[side]));
      });
      expect(slack[family.kind](clause)).toBeGreaterThanOrEqual(sum(weighted) - 1e-12);
    }
  });
  fc.assert(property, { seed: 2, numRuns: 100, endOnFailure: true });
});

it("the curve's ends are rounded outwards, and every rounding is paid for", () => {
  const exact = smoothToExact(
    {
      ratio: '1/2',
      units: [1, 1, 1],
      curve: { height: '0.4', slope: '1' },
      surrogates: [{ constant: '0', pair: '0', endpoint: ['1/3'] }],
      knots: ['-1', '0.999999999999999999', '1'],
      multipliers: { false: ['0', '0', '0'], true: ['0', '0', '0'] },
    },
    'test',
  );
  const { one, profiles } = exact;
  const tenthOfPi = (31415926535897932384626433832795028841971n * one) / 10n ** 41n;
  const [lowest, , highest] = profiles[0].rounding;
  const overshoot = highest - one / 2n - tenthOfPi;
  expect(overshoot > 0n && overshoot < 200n).toBe(true);
  expect(lowest).toBe(one - highest);
  // The last cell is too narrow to bend, and a line does not sag, so these allowances are for rounding alone.
  expect(-exact.correction(true, 'positive', 2, 1)).toBeGreaterThanOrEqual(overshoot * one);
  expect(-exact.correction(true, 'positive', 2, 1)).toBeLessThan(200n * one);
  expect(exact.excess(2, 3)).toBe(1n);
});

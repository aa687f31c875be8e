import fc from 'fast-check';
import Fraction from 'fraction.js';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../circuits/errors.js';
import {
  BUNDLED_CERTIFICATES,
  CERTIFICATE_NAMES,
  isSmooth,
  loadAnyScoring,
  loadCertificate,
  loadScoring,
  scoringOf,
  verifyCertificate,
} from '../../src/certificate/index.js';
import { scratch } from '../support/cli.js';
import { biasRanges, worstFormula } from './adversary.js';
import { bruteForce, bruteForceAnd, clauseScores, scoreOf } from './support.js';

const file = scratch();
const plus = (text, amount) => new Fraction(text).add(amount).toFraction();

async function changed(name, change) {
  const certificate = await loadCertificate(name);
  change(certificate);
  return certificate;
}

async function refusal(promise) {
  const error = await promise.catch((caught) => caught);
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}

describe.each([
  { name: 'smooth', problem: 'or', least: '0.741', smooth: true },
  { name: 'smooth-lean', problem: 'or', least: '0.736', smooth: true },
  { name: 'smooth-high', problem: 'or', least: '0.7418', smooth: true, format: 3 },
  { name: 'smooth-2sat', problem: 'or', least: '0.74266', smooth: true, format: 3, floor: false },
  { name: 'dicut', problem: 'and', least: '0.486', smooth: false },
  { name: 'dicut-smooth', problem: 'and', least: '0.485', smooth: true },
])('$name', ({ name, problem, least, smooth, format = 2, floor = problem === 'or' }) => {
  const optimumOf = problem === 'or' ? bruteForce : bruteForceAnd;

  function expectGuarantee(scoring, variables, clauses) {
    const share = scoreOf(scoring, clauses) / optimumOf(variables, clauses);
    expect(share).toBeGreaterThanOrEqual(scoring.ratio - 1e-12);
    expect(share).toBeLessThanOrEqual(1 + 1e-12);
    return share;
  }

  it(`proves ${least}, in a format that a reader of format 1 refuses`, async () => {
    const verdict = await verifyCertificate(name);
    expect(verdict).toMatchObject({ valid: true, problem });
    expect(new Fraction(verdict.ratio).gte(least)).toBe(true);
    expect((await loadCertificate(name)).format).toBe(format);
    const scoring = await loadAnyScoring(name);
    expect([scoring.problem, scoring.floor, isSmooth(scoring)]).toEqual([problem, floor, smooth]);
  });

  it('scores one and two literals by their exact chances', async () => {
    const scoring = await loadAnyScoring(name);
    const [a, b] = [0.31, 0.77].map((bias, at) => ({ sign: at ? -1 : 1, bias }));
    const [first, second] = [a, b].map((literal) => clauseScores(scoring, [literal]));
    expect(first[0]).toBeGreaterThan(0.5);
    expect(second[0]).toBeLessThan(0.5);
    clauseScores(scoring, [a, b]).forEach((score, at) => {
      const [p, q] = [first[at], second[at]];
      expect(score).toBeCloseTo(problem === 'and' ? p * q : p + q - p * q, 14);
    });
  });

  it('has ratio * OPT <= score <= OPT on random formulas', async () => {
    const scoring = await loadAnyScoring(name);
    const literal = fc.tuple(fc.integer({ min: 1, max: 7 }), fc.constantFrom(1, -1)).map(([v, sign]) => v * sign);
    const weight = fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 1e9 }));
    const formulas = fc.integer({ min: 2, max: scoring.floor ? 7 : 2 }).chain((maxLength) => {
      const literals = fc.uniqueArray(literal, { minLength: 1, maxLength, selector: Math.abs });
      return fc.array(fc.record({ weight, literals }), { minLength: 1, maxLength: 30, size: 'max' });
    });
    fc.assert(
      fc.property(formulas, (clauses) => void expectGuarantee(scoring, 7, clauses)),
      { seed: 1, numRuns: 200 },
    );
  });

  it("has it, and nearly no more, on a formula built from its program's dual", async () => {
    const scoring = await loadAnyScoring(name);
    const { heaviestFirst } = await worstFormula(scoring, biasRanges(scoring, 31), 2);
    const { variables, clauses } = await worstFormula(scoring, heaviestFirst.slice(0, 7), 2);
    expect(expectGuarantee(scoring, variables, clauses)).toBeLessThan(scoring.ratio + 0.005);
  });

  it('is refused with a ratio higher by 1e-6', async () => {
    const { violation } = await verifyCertificate(await changed(name, (c) => (c.ratio = plus(c.ratio, '0.000001'))));
    expect(violation.kind).toBe('atom');
  });
});

it.each([
  ['smooth', 'a lower curve', /atom/, (c) => (c.curve.height = plus(c.curve.height, '-0.001'))],
  ['smooth', 'a steeper curve', /atom/, (c) => (c.curve.slope = plus(c.curve.slope, '0.02'))],
  [
    'smooth',
    'the other problem',
    /atom/,
    (c) => Object.assign(c, { problem: 'and', units: [12, 3], floor: false, surrogates: [] }),
  ],
  ['smooth', 'a curve past the floor', /floor/, (c) => (c.curve.height = '0.225')],
  ['smooth', 'another pair coefficient', /upper/, (c) => (c.surrogates[0].pair = '-0.249')],
  ['smooth', 'a higher quartic term', /upper/, (c) => (c.surrogates[0].endpoint[3] = '0.01')],
  ['smooth', 'a lower constant', /atom/, (c) => (c.surrogates[0].constant = '0.8')],
  ['dicut-smooth', 'a lower curve', /atom/, (c) => (c.curve.height = plus(c.curve.height, '-0.001'))],
  ['dicut-smooth', 'one multiplier changed', /atom/, (c) => (c.multipliers.false[90] = '0')],
  ['dicut', 'one probability changed', /atom/, (c) => (c.profiles[2].rounding[50] = '0.5')],
  ['dicut', 'one profile alone', /atom/, (c) => (c.profiles = [{ ...c.profiles[0], weight: '1' }])],
])('%s is refused with %s', async (name, _, kind, change) => {
  expect((await verifyCertificate(await changed(name, change))).violation.kind).toMatch(kind);
});

it.each([
  ['smooth', /format: expected 1, 2 or 3/, (c) => (c.format = 4)],
  ['smooth', /edges: expected a list/, (c) => (c.format = 1)],
  ['smooth', /problem: expected "or"/, (c) => (c.problem = 'xor')],
  ['smooth', /curve.slope: expected an exact number/, (c) => (c.curve.slope = 4)],
  ['smooth', /surrogates: expected a list of 3 /, (c) => c.surrogates.pop()],
  ['smooth', /surrogates\[1\].endpoint: expected a list of 1 to 8/, (c) => (c.surrogates[1].endpoint = [])],
  ['smooth', /multipliers.false: expected a list of 160 /, (c) => c.knots.pop()],
  ['dicut', /units: expected a list of 2 /, (c) => c.units.push(1)],
  ['dicut-smooth', /floor: expected false/, (c) => (c.floor = true)],
])('a malformed %s is refused with %s', async (name, message, change) => {
  expect(await refusal(verifyCertificate(await changed(name, change)))).toMatch(message);
});

describe('loading', () => {
  it('keeps the hashes of format 1', async () => {
    const hashes = await Promise.all(BUNDLED_CERTIFICATES.map(async (name) => (await loadScoring(name)).hash));
    expect(hashes.map((hash) => hash.slice(0, 16))).toEqual([
      '4baa6ca5a3491be0',
      'b1ba52ec54c8e79e',
      'cfb35e02243fcf7b',
    ]);
  });

  it('refuses a smooth certificate by name where buckets are needed', async () => {
    expect(await refusal(loadScoring('smooth'))).toMatch(/"smooth": it rounds by a smooth curve.*paper, max2sat, best/);
    expect(await refusal(loadScoring('dicut-smooth'))).toMatch(/"dicut-smooth".*with buckets: dicut/);
  });

  it.each(CERTIFICATE_NAMES)('gives the same scoring for the data of %s', async (name) => {
    expect(await scoringOf(await loadCertificate(name), name)).toEqual(await loadAnyScoring(name));
  });

  it('verifies a file, and data that only claims a bundled name', async () => {
    const lower = await changed('dicut-smooth', (c) => (c.ratio = '12/25'));
    expect((await scoringOf(lower, 'dicut-smooth')).ratio).toBe(0.48);
    const higher = { ...lower, ratio: '49/100' };
    expect(await refusal(scoringOf(higher, 'dicut-smooth', 'manifest.json'))).toMatch(/^manifest.json: .* not valid/);
    expect(await refusal(loadAnyScoring(file('high.json', JSON.stringify(higher))))).toMatch(/high.json: .* not valid/);
  });
});

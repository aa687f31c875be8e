import { describe, expect, it } from 'vitest';
import { InputError } from '../../circuits/errors.js';
import { arcFrom, curveOf } from '../../src/certificate/curve.js';
import { loadAnyScoring, loadCertificate, verifyCertificate } from '../../src/certificate/index.js';
import { smoothToExact } from '../../src/certificate/verify/smooth.js';
import { stepOf } from '../../src/methods/classical/sampling/variance.js';
import { geometricRules } from '../../src/methods/smooth/rule/geometric.js';
import { ruleFor } from '../../src/methods/smooth/rule/index.js';
import { largestX, termsValue, together } from '../../src/methods/smooth/rule/rule.js';
import { centred } from '../../src/methods/smooth/score.js';
import { curveAt } from './support.js';

async function changed(change) {
  const certificate = await loadCertificate('smooth-2sat');
  change(certificate, certificate.curve.arcs);
  return certificate;
}

describe('a certificate with several arcs', () => {
  it.each([
    ['a falling arc that is steeper', 'atom', (_, arcs) => (arcs[1].slope = '15.5')],
    ['the falling arc made to rise', 'probability', (_, arcs) => (arcs[1].height = arcs[1].height.slice(1))],
    ['a third arc', 'atom', (_, arcs) => arcs.push({ height: '-0.001', slope: '1' })],
    ['a curve that falls near bias 0', 'curve', (_, arcs) => (arcs[1].height = '-0.08')],
    ['a curve that falls near bias 1', 'curve', (_, arcs) => (arcs[1] = { height: '-0.5', slope: '0.5' })],
    ['an arc of height 0', 'curve', (_, arcs) => arcs.push({ height: '0', slope: '1' })],
    ['an arc whose slope is below 0', 'curve', (_, arcs) => arcs.push({ height: '-0.001', slope: '-1' })],
  ])('is refused with %s', async (_, kind, change) => {
    expect((await verifyCertificate(await changed(change))).violation.kind).toBe(kind);
  });

  it.each([
    [/curve.height: expected an exact number/, (c) => (c.format = 2)],
    [/curve.arcs: expected a list of 2 to 4 arctangents/, (_, arcs) => arcs.pop()],
    [/curve.arcs: expected a list of 2 to 4 arctangents/, (_, arcs) => arcs.push(...arcs, ...arcs)],
    [/curve.arcs: expected a list of 2 to 4 arctangents/, (c, arcs) => (c.curve = arcs[0])],
    [/curve.arcs\[1\].slope: expected an exact number/, (_, arcs) => (arcs[1].slope = 15)],
  ])('is malformed with %s', async (message, change) => {
    await expect(verifyCertificate(await changed(change))).rejects.toThrow(message);
  });

  it('has its ends rounded outwards, with a falling arc too', () => {
    const arcs = ['0.5', '-0.1'].map((height) => ({ height, slope: '1' }));
    const multipliers = { false: ['0', '0'], true: ['0', '0'] };
    const stored = { ratio: '1/2', units: [1, 1], curve: { arcs }, surrogates: [], knots: ['-1', '1'], multipliers };
    const { one, profiles } = smoothToExact(stored, 'test');
    const overshoot =
      profiles[0].rounding[1] - one / 2n - (31415926535897932384626433832795028841971n * one) / 10n ** 41n;
    expect(overshoot > 0n && overshoot < 400n).toBe(true);
  });

  it('has no single height or slope, and says so', async () => {
    const { curve } = await loadAnyScoring('smooth-2sat');
    expect(curve.arcs.map(({ falls }) => falls)).toEqual([undefined, true]);
    expect(() => curve.height).toThrow(InputError);
    expect(() => curve.slope).toThrow(/sum of 2 arctangents/);
  });
});

it('a certificate with one arc keeps its hash, its height and its slope', async () => {
  const [or, and] = await Promise.all(['smooth', 'dicut-smooth'].map(loadAnyScoring));
  expect([or.hash, and.hash].map((hash) => hash.slice(0, 16))).toEqual(['c89eff7bb8a9e630', '9d00a0f55757ec1d']);
  expect(or.curve).toStrictEqual({ height: 0.2045, slope: 4.25 });
});

describe.each([
  ['a small steep falling arc', [arcFrom(0.43, 2.6), arcFrom(-0.01, 15)]],
  ['a large shallow falling arc', [arcFrom(0.39, 2.9), arcFrom(-0.38, 0.5)]],
  ['three arcs', [arcFrom(0.1, 1), arcFrom(0.15, 4), arcFrom(-0.01, 6)]],
])('a curve with %s', (_, arcs) => {
  const curve = curveOf(arcs);

  function largestError({ terms }, { least, most }) {
    let largest = 0;
    for (let degree = least; degree <= most; degree = Math.ceil(degree * 1.1)) {
      for (let signed = -degree; signed <= degree; signed += 2 * Math.ceil(degree / 100)) {
        largest = Math.max(largest, Math.abs(termsValue(terms, degree, signed) - curveAt(curve, signed / degree)));
      }
    }
    return largest;
  }

  it('is the sum of its arcs', () => {
    expect(centred(curve, 10, -3)).toBeCloseTo(curveAt(curve, -0.3), 15);
    expect(largestX(curve)).toBeCloseTo(curveAt(curve, 1), 15);
  });

  it.each([1e-2, 1e-6])('has geometric rules that are together within %s', (error) => {
    const range = { least: 3, most: 1e5, unit: 1 };
    const rule = together(geometricRules(curve, range, error));
    expect(rule.error).toBeLessThanOrEqual(error);
    expect(largestError(rule, range)).toBeLessThanOrEqual(rule.error);
    expect(largestError(rule, range)).toBeGreaterThan(rule.error / 20);
  });

  it('has a fitted rule with fewer terms', () => {
    const range = { least: 4, most: 30, unit: 1 };
    const rule = ruleFor(curve, range, 0.01);
    expect(rule.terms.length).toBeLessThan(together(geometricRules(curve, range, 0.01)).terms.length);
    expect(rule.error).toBeLessThanOrEqual(0.01);
    expect(largestError(rule, range)).toBeLessThanOrEqual(rule.error);
  });

  it("has the classical sampler's bound on a step just above the largest one", () => {
    let largest = 0;
    for (let bias = -1; bias < 1; bias += 0.003) {
      for (let share = 1e-4; share <= 1; share *= 1.3) {
        largest = Math.max(largest, (curveAt(curve, bias + (1 - bias) * share) - curveAt(curve, bias)) / share);
      }
    }
    expect(stepOf(curve)).toBeGreaterThanOrEqual(largest);
    expect(stepOf(curve)).toBeLessThan(1.05 * largest);
  });
});

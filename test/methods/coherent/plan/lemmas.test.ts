/** The bounds at single literals and variables, at sizes that no stream in a test could have. */
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../../sim/random.js';
import { Design } from '../../../../src/methods/coherent/design.js';
import { costsOf, gainsOf, provedGain } from '../../../../src/methods/coherent/plan/gain.js';
import { limitsOf } from '../../../../src/methods/coherent/plan/limits.js';
import { taperedRule, taperError } from '../../../../src/methods/coherent/plan/tapered-rule.js';
import { Register } from '../../../../src/methods/coherent/register.js';
import { largestX, termsValue } from '../../../../src/methods/smooth/rule/rule.js';
import { centred } from '../../../../src/methods/smooth/score.js';
import { designOf, nearness, ROUND_OFF, SCORINGS, smooth } from './streams.js';

const HUGE = { variables: 1e12, clauses: 4e12 };

/** A paired literal within the limits. Half of the choices are at an end of their range. */
function randomLiteral({ lightest, heaviest, degrees }, random) {
  const between = (low, high) => low * (high / low) ** Math.min(1, Math.max(0, 2 * random() - 0.5));
  const signedUpTo = (most) => most * Math.min(1, Math.max(-1, 4 * random() - 2)) ** 3;
  const suffix = lightest * (degrees.most / lightest) ** random();
  const units = between(lightest, Math.min(suffix, heaviest));
  const degree = between(suffix, degrees.most);
  const signed = units + signedUpTo(suffix - units);
  return { units, suffix: { degree: suffix, signed }, final: { degree, signed: signed + signedUpTo(degree - suffix) } };
}

function largest(count, each) {
  return Math.max(...Array.from({ length: count }, each));
}

function gainAt(register, { units, suffix }) {
  return (units * register.completion(units, 1, suffix).length ** 2) / register.totalUnits;
}

describe.each([
  ['smooth', 'no weights', HUGE],
  ['smooth', 'any weights', { ...HUGE, totalWeight: 4e12 }],
  ['Max-DiCut', 'any weights', { ...HUGE, totalWeight: 1e18 }],
  ['two rising arcs', 'no weights', { variables: 1e4, clauses: 1e7 }],
  ['a falling arc', 'any weights', { variables: 1e4, clauses: 1e7, totalWeight: 1e7 }],
])('the plan for %s and %s', (name, weights, sizes) => {
  const design = designOf(SCORINGS[name], sizes);
  const { register, choices, scoring } = design;
  const { rule, bounds } = choices;
  const limits = limitsOf(design);
  const random = seededRandom(name, weights);
  const literals = Array.from({ length: 600 }, () => randomLiteral(limits, random));
  const near = (each) => Math.max(...literals.map(each));

  it('bounds the gain between the ends of its cells', () => {
    const found = near((literal) => gainAt(register, literal)) / bounds.gain;
    expect(found).toBeLessThanOrEqual(1);
    expect(found).toBeGreaterThan(0.93);
  });

  it('bounds y under the taper', () => {
    const found = near(({ final, suffix }) => Math.abs(register.value(final, suffix.degree)));
    expect(found).toBeLessThanOrEqual(bounds.value);
    expect(found).toBeGreaterThan(0.99 * largestX(scoring.curve));
  });

  it("bounds the rule's error", () => {
    const miss = ({ final: { degree, signed } }) =>
      Math.abs(termsValue(rule.terms, degree, signed) - centred(scoring.curve, degree, signed));
    expect(near(miss) / rule.error).toBeLessThanOrEqual(1);
    expect(near(miss) / rule.error).toBeGreaterThan(0.4);
  });

  it("bounds the taper's mean error over a variable of one sign", () => {
    const found = largest(6, (_, i) => {
      const degree = limits.degrees.most / 30 ** i;
      const plain = termsValue(rule.terms, degree, degree);
      let sum = 0;
      // Each literal is a twentieth of its suffix.
      for (let suffix = degree; suffix > 20 * limits.lightest; suffix *= 0.95) {
        sum += 0.05 * suffix * Math.abs(plain - register.value({ degree, signed: degree }, suffix));
      }
      return sum / degree / bounds.taperError;
    });
    expect(found).toBeLessThanOrEqual(1);
    expect(found).toBeGreaterThan(name === 'a falling arc' ? 0.4 : 0.6);
  });
});

it.each([
  ['binary', [1, 2], smooth],
  // Here the ternary clauses have the larger peak, and so set the bound.
  ['ternary', [1, 2, 3], { ...smooth, terms: smooth.terms.map((each, i) => (i === 3 ? { ...each, pair: -1 } : each)) }],
])("comes near the taper's bias on one %s clause repeated", async (_name, clause, scoring) => {
  const weights = Array.from({ length: 100 }, (_, i) => Math.round(1e5 * 0.9 ** i));
  const sizes = { variables: 3, clauses: 100, totalWeight: 1e12 };
  const planned = designOf(scoring, sizes, { precision: 0.001 });
  // A far stronger taper leaves the other bounds true, and the rule's part of the bias small.
  const scheme = { ...planned.choices, taper: 0.003 };
  const bounds = { ...scheme.bounds, taperError: taperError(scheme, limitsOf(planned)) };
  const design = new Design(scoring, planned.streamSize, {}, { ...scheme, bounds });
  const { bias } = await nearness(design, { clauses: weights.map(() => clause), weights });
  expect(bias).toBeLessThanOrEqual(1);
  expect(bias).toBeGreaterThan(0.65);
});

it('bounds y closely under a taper on a curve with a falling arc, where the goal is fine', () => {
  const design = designOf(SCORINGS['a falling arc'], { variables: 1e9, clauses: 1e9 }, { precision: 1e-5 });
  const [{ register, choices }, limits, random] = [design, limitsOf(design), seededRandom('falling')];
  const found = largest(500, () => {
    const { final, suffix } = randomLiteral(limits, random);
    return Math.abs(register.value(final, suffix.degree)) / choices.bounds.value;
  });
  expect(choices.taper).toBeGreaterThan(0);
  expect(found).toBeLessThanOrEqual(1);
  expect(found).toBeGreaterThan(0.95);
});

it('bounds the gain of arbitrary schemes, with cells of any width', () => {
  const design = designOf(smooth, { variables: 100, clauses: 100, totalWeight: 3000, maxWeight: 40 });
  const limits = limitsOf(design);
  const random = seededRandom('schemes');
  const nearest = largest(60, () => {
    const terms = Array.from({ length: 1 + Math.floor(3 * random()) }, () => {
      const damping = 1e-5 ** random();
      return { damping, frequency: damping * (40 * random() - 20), weight: 2 * random() - 1 };
    });
    const fed = Math.floor((terms.length + 1) * random());
    const shares = { shares: terms.map(() => 0.01 + random() / 4), constantShare: fed > 0 ? 1e-3 ** random() : 0 };
    const scheme = { rule: { terms, error: 0 }, fed, ...shares, taper: random() < 0.3 ? 0 : 1e-3 ** random() };
    const register = new Register(scheme, design.size);
    const found = largest(150, () => gainAt(register, randomLiteral(limits, random)));
    expect(found).toBeLessThanOrEqual(Math.max(...gainsOf(costsOf(scheme, limits, 3), scheme)) * ROUND_OFF);
    return found / provedGain(scheme, limits);
  });
  expect(nearest).toBeLessThanOrEqual(ROUND_OFF);
  expect(nearest).toBeGreaterThan(0.98);
});

it('bounds every sum of the last terms, which is what a taper mixes, on a steep curve too', () => {
  const limits = { degrees: { least: 1, most: 1e4, unit: 1 } };
  for (const slope of [0.3, 4.25, 60]) {
    const curve = { height: 0.2, slope };
    const { rule, value } = taperedRule(curve, limits, 1e-3, { step: 0.8, low: 0.1, high: 0.1 });
    const random = seededRandom('last terms', slope);
    const found = largest(600, () => {
      const degree = 1e4 ** random();
      const from = Math.floor(rule.terms.length * random() ** 2);
      return Math.abs(termsValue(rule.terms.slice(from), degree, degree * Math.min(1, 2 * random())));
    });
    expect(found).toBeLessThanOrEqual(value);
    expect(found).toBeGreaterThan(0.99 * largestX(curve));
  }
});

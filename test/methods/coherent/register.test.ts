import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../sim/random.js';
import { Register, squaredNorm } from '../../../src/methods/coherent/register.js';
import { Amplitudes } from '../../../src/methods/coherent/sketch/amplitudes.js';
import { leakBound } from '../../../src/methods/coherent/sketch/hit-meter.js';
import { CoherentSketch } from '../../../src/methods/coherent/sketch/sub-sketch.js';
import { sumOutputs } from '../../../src/methods/contract/outcomes.js';

const LENGTHS = [
  { units: 0, pair: 0 },
  { units: 5, pair: 0 },
  { units: 3, pair: -1 },
  { units: 2, pair: -0.25 },
  { units: 1, pair: 0 },
];
const total = (values) => [...values].reduce((a, b) => a + b, 0);

/** Five arbitrary terms, on a weighted stream that uses up all the units that were declared. */
function sample(seed, fed, taper) {
  const random = seededRandom('register', seed);
  const clauses = Array.from({ length: 25 }, (_, index) => {
    const variables = [1, 2, 3, 4, 5, 6].filter(() => random() < 0.4);
    const literals = variables.map((variable) => (random() < 0.5 ? variable : -variable));
    return { index, line: index + 1, weight: 1 + Math.floor(4 * random()), tautology: false, literals };
  });
  const terms = Array.from({ length: 5 }, (_, j) => {
    const damping = 0.002 * 3 ** j;
    return { damping, frequency: damping * (1 + 4 * random()), weight: 0.05 + 0.1 * random() };
  });
  const parts = [...terms.map(() => 0.2 + random()), Number(fed > 0)];
  const shares = parts.map((part) => part / total(parts));
  const unitsOf = ({ literals, weight }) => weight * (LENGTHS[literals.length]?.units ?? 0);
  const totalUnits = total(clauses.map((clause) => unitsOf(clause) * clause.literals.length));
  const register = new Register(
    { rule: { terms, error: 0 }, fed, shares: shares.slice(0, 5), constantShare: shares[5], taper },
    { variableBits: 3, totalUnits, lengths: LENGTHS, maxClauses: 25n },
  );
  return { clauses, register, sketch: new CoherentSketch({}, register), terms, unitsOf };
}

const CASES = [0, 2, 5].flatMap((fed) => [0, 0.3].flatMap((taper) => [1, 2, 3].map((seed) => [fed, taper, seed])));

describe.each(CASES)('a register with %i fed terms and the taper %f, on stream %i', (fed, taper, seed) => {
  const { clauses, register, sketch, terms, unitsOf } = sample(seed, fed, taper);

  it('keeps its norm, and no literal takes more than its bound', () => {
    const state = new Amplitudes(register);
    let left = 0;
    for (const clause of clauses.filter((each) => sketch.touches(each))) {
      const [units, paired] = [unitsOf(clause), register.isPaired(clause)];
      for (const literal of clause.literals) {
        const taken = squaredNorm(state.literal(literal, units, paired));
        expect(taken).toBeLessThanOrEqual(leakBound(register, units, paired) * (1 + 1e-12));
        left += taken;
      }
      expect(state.norm + left).toBeCloseTo(1, 13);
    }
    const { plus, minus } = sketch.distribution(clauses);
    expect(total(plus) + total(minus)).toBeCloseTo(left, 13);
    expect(left).toBeGreaterThan(0.1);
  });

  it('has the same distribution step by step as in closed form', () => {
    const [closed, stepped] = [sketch.distribution(clauses), sketch.nativeDistribution(clauses)];
    expect(closed.plus.length).toBe(total(clauses.map((clause) => sketch.queries(clause).length)));
    for (const sign of ['plus', 'minus']) {
      closed[sign].forEach((probability, query) => expect(stepped[sign][query]).toBeCloseTo(probability, 14));
    }
  });

  it("has the rule's pair term as its mean output", () => {
    const countsOf = (variable, list) =>
      list.reduce(
        ([degree, signed], clause) => {
          const sign = Math.sign(clause.literals.find((literal) => Math.abs(literal) === variable) ?? 0);
          return [degree + Math.abs(sign) * unitsOf(clause), signed + sign * unitsOf(clause)];
        },
        [0, 0],
      );
    let expected = 0;
    clauses.forEach(({ literals, weight }, at) => {
      const values = literals.map((literal) => {
        const [degree, signed] = countsOf(Math.abs(literal), clauses);
        const [suffix] = countsOf(Math.abs(literal), clauses.slice(at));
        const each = ({ damping, frequency, weight: w }) =>
          w * (1 - Math.exp((-damping * suffix) / taper)) * Math.exp(-damping * degree) * Math.sin(frequency * signed);
        return Math.sign(literal) * total(terms.map(each));
      });
      const products = (total(values) ** 2 - total(values.map((value) => value * value))) / 2;
      if (unitsOf(clauses[at]) > 0) expected += LENGTHS[literals.length].pair * weight * products;
    });
    const outputs = sketch.outputs(clauses, () => true);
    expect(sumOutputs(1, outputs, sketch.nativeDistribution(clauses)).sum[0]).toBeCloseTo(expected, 11);
    expect(Math.abs(expected)).toBeGreaterThan(1e-5);
  });
});

describe('a register for a very long stream', () => {
  it.each([1e-13, 1e-19])('keeps its digits at the damping %f', (damping) => {
    const terms = [{ damping, frequency: 4 * damping, weight: 1 }];
    const register = new Register(
      { rule: { terms, error: 0 }, fed: 1, shares: [0.5], constantShare: 0.5, taper: 1e-4 },
      { variableBits: 40, totalUnits: 1 / damping, lengths: LENGTHS, maxClauses: 1n },
    );
    // In the limit of a small damping a literal draws exactly its part of the shares.
    expect(squaredNorm(register.feed(3, 1, true)) / (3 * damping)).toBeCloseTo(1, 10);
    const [prefix, suffix] = [0.5, 1e-4].map((share) => ({ degree: share / damping, signed: share / damping / 2 }));
    const [a, w] = [register.leaving(3, -1, true, prefix), register.completion(3, -1, suffix)];
    const product = w.length * total(a.re.map((re, p) => re * w.re[p] - a.im[p] * w.im[p]));
    expect(product).toBeCloseTo((1 - Math.exp(-1)) * Math.exp(-0.5001) * Math.sin(1.0002), 12);
  });
});

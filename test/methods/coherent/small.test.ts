import { describe, expect, it } from 'vitest';
import { loadAnyScoring } from '../../../src/certificate/index.js';
import { Design } from '../../../src/methods/coherent/design.js';
import { reachableCounts } from '../../../src/methods/coherent/small/counts.js';
import { smallSchemes } from '../../../src/methods/coherent/small/index.js';
import { sizeFromBounds } from '../../../src/methods/stream/stream-size.js';

async function designFor(certificate, maxDegree, maxLength) {
  const scoring = await loadAnyScoring(certificate);
  const bounds = { variables: 8n, clauses: 16n, maxDegree: BigInt(maxDegree), maxLength };
  return new Design(scoring, sizeFromBounds(scoring, bounds), {});
}

/** From every list of at most so many literals, one of them paired. */
function everyCount({ units, terms }, maxDegree, maxLength = units.length) {
  const literals = units.flatMap((each, length) =>
    each > 0 && length <= maxLength ? [each, -each].map((step) => ({ step, paired: terms[length].pair !== 0 })) : [],
  );
  const found = new Set();
  const extend = (left, degree, signed, paired) => {
    if (paired) found.add(`${degree} ${Math.abs(signed)}`);
    if (left === 0) return;
    for (const each of literals)
      extend(left - 1, degree + Math.abs(each.step), signed + each.step, paired || each.paired);
  };
  extend(maxDegree, 0, 0, false);
  return [...found].sort();
}

describe.each([
  ['smooth', 3, 2],
  ['smooth', 4, undefined],
  ['dicut-smooth', 6, undefined],
])('a small plan for %s, degree %i and length %s', (certificate, maxDegree, maxLength) => {
  it('is fitted to exactly the counts that the promise allows', async () => {
    const { scoring, streamSize, size } = await designFor(certificate, maxDegree, maxLength);
    const counts = reachableCounts(scoring, streamSize, size, 1000);
    expect(counts.map(({ degree, signed }) => `${degree} ${signed}`).sort()).toEqual(
      everyCount(scoring, maxDegree, maxLength),
    );
    expect(reachableCounts(scoring, streamSize, size, counts.length - 1)).toBeUndefined();
  });

  it('states the true error of each rule, and ends within the limit', async () => {
    const design = await designFor(certificate, maxDegree, maxLength);
    const { height, slope } = design.scoring.curve;
    const schemes = smallSchemes(design, 0.002);
    for (const { rule, shares } of schemes) {
      const errors = everyCount(design.scoring, maxDegree, maxLength).map((key) => {
        const [degree, signed] = key.split(' ').map(Number);
        const each = ({ damping, frequency, weight }) =>
          weight * Math.exp(-damping * degree) * Math.sin(frequency * signed);
        return Math.abs(
          rule.terms.reduce((sum, term) => sum + each(term), 0) - height * Math.atan((slope * signed) / degree),
        );
      });
      expect(rule.error).toBeGreaterThanOrEqual(Math.max(...errors));
      expect(rule.error).toBeCloseTo(Math.max(...errors), 9);
      expect(shares.reduce((a, b) => a + b)).toBeCloseTo(1, 14);
    }
    expect(schemes.at(-1).rule.error).toBeLessThanOrEqual(0.002);
  });
});

it('serves degree 3 and length 2 with four terms of two dampings', async () => {
  const { terms } = smallSchemes(await designFor('smooth', 3, 2), 0.002).at(-1).rule;
  expect(terms).toHaveLength(4);
  expect(new Set(terms.map(({ damping }) => damping)).size).toBe(2);
});

it('does not untie the dampings of a shape that is far over the limit', async () => {
  const schemes = smallSchemes(await designFor('smooth', 3, 2), 0.002);
  expect(schemes.map(({ rule }) => rule.terms.length)).toEqual([1, 2, 4]);
});

import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { loadAnyScoring } from '../../src/certificate/load.js';
import { decode } from '../../src/index.js';
import { SizedInput } from '../../src/methods/input.js';
import { scalingCurves } from '../../src/present/report/data/curves.js';
import { distributionOf, takeShots } from '../../src/present/report/data/distribution.js';
import { describeDecoded } from '../../src/present/text/decode.js';
import { clausesOf } from '../../src/formula/index.js';
import { sum } from '../../src/support/sums.js';
import { dimacs, THREE_CLAUSES } from '../support/formulas.js';

function distribution(literals) {
  return SizedInput.use(
    { name: 'a.cnf', text: dimacs(literals) },
    { layout: 'coherent', precision: 0.1 },
    async (sized) => {
      const [sketch, clauses] = [sized.design.sketch('coherent'), [...clausesOf(await sized.formula())]];
      const ideal = sketch.distribution(clauses);
      return distributionOf(sketch, clauses, ideal, await takeShots(sketch, clauses, ideal, { backend: 'native' }));
    },
  );
}

test('decoded hits with no sign are counted apart from those with the sign +1', async () => {
  const job = fileURLToPath(new URL('../job/fixtures/format-3/coherent', import.meta.url));
  const decoded = await decode(job, `${job}/results.json`, { format: 'plain' });
  expect(decoded.sketches[0].hits).toEqual({ plus: 1, minus: 0, zero: 15 });
  expect(describeDecoded(decoded)).toMatch(/\+1 +-1 +0 +mean.*\ncoherent +45 +1 +0 +15 /);
});

test('the figure leaves out the hits with no sign, and has shots enough for the others', async () => {
  const { bins, blank, hits, hitChance } = await distribution([[1], ...THREE_CLAUSES]);
  // The unit clause has one query, and each other clause two.
  expect(bins.filter(({ from }) => from % 2 === 0).map((bin) => bin.probability + bin.count)).toEqual(Array(8).fill(0));
  expect(sum(bins.map((bin) => bin.probability)) + blank.probability).toBeCloseTo(hitChance, 12);
  expect(sum(bins.map((bin) => bin.count))).toBe(hits - blank.count);
  expect(hits - blank.count).toBeGreaterThan(5000);
});

test('where every bias is 0, round-off is not drawn as a distribution', async () => {
  const { bins, shots } = await distribution([
    [1, 2],
    [-1, -2],
  ]);
  expect([sum(bins.map((bin) => bin.probability)), shots]).toEqual([0, 10_000]);
});

test('a curve with no sawtooth takes few plans, and spans the other curves', async () => {
  const breakEven = { density: 4, squareRoot: { variables: 10n ** 6n }, sampling: null };
  const { sketch, counters } = await scalingCurves(await loadAnyScoring('smooth'), breakEven, { layout: 'coherent' });
  expect(sketch.length).toBeLessThanOrEqual(8);
  expect([sketch[0][0], sketch.at(-1)[0]]).toEqual([counters[0][0], counters.at(-1)[0]]);
});

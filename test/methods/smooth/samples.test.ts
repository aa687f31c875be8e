import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../sim/random.js';
import { arcFrom, curveOf } from '../../../src/certificate/curve.js';
import { loadAnyScoring } from '../../../src/certificate/index.js';
import { loadFormula, openFormula } from '../../../src/formula/index.js';
import { lengthWeights } from '../../../src/methods/smooth/clause-kinds.js';
import { counterOf, gain, sampleMoments } from '../../../src/methods/smooth/samples.js';
import { smoothParts } from '../../../src/methods/smooth/score.js';
import { stepBounds } from '../../../src/methods/smooth/step-bound.js';
import { worstStream } from '../../../src/methods/smooth/worst-stream.js';
import { sizeFromBounds } from '../../../src/methods/stream/stream-size.js';
import { randomFormula } from '../phase/support.js';

const smooth = await loadAnyScoring('smooth');
const arcs = [
  { height: 0.03, slope: 40 },
  { height: 0.25, slope: 1.5 },
];
const SCORINGS = [
  ['smooth', smooth],
  ['smooth-2sat', await loadAnyScoring('smooth-2sat')],
  ['dicut-smooth', await loadAnyScoring('dicut-smooth')],
  ['a falling arc', { ...smooth, curve: curveOf([arcFrom(0.43, 2.72), arcFrom(-0.0175, 13.4)]) }],
  ['a steep and a flat arc', { ...smooth, curve: curveOf(arcs) }],
];

/** One variable's literals, the last of the stream first: the largest step and the second moment, over their bounds. */
function nearness(scoring, bounds, literals) {
  const later = new Float64Array(2 * scoring.longest);
  let [peak, moment, bound] = [0, 0, 0];
  for (const [length, sign, weight] of literals) {
    const units = weight * scoring.units[length];
    const step = gain(scoring, later, counterOf(length, sign), weight);
    peak = Math.max(peak, Math.abs(step) / (units * bounds[length]));
    moment += (step * step) / units;
    bound += units * bounds[length] ** 2;
    later[counterOf(length, sign)] += weight;
  }
  return { peak, moment: moment / bound };
}

describe.each(SCORINGS)('the bound on a step, under %s,', (name, scoring) => {
  const bounds = stepBounds(scoring);
  const lengths = [...scoring.units.keys()].slice(1);

  it('is within 2 per cent of a light literal ahead of two heavy ones', () => {
    const found = lengths.map((length) => {
      let largest = 0;
      for (const [i, j] of lengths.flatMap((i) => lengths.map((j) => [i, j]))) {
        const later = new Float64Array(2 * scoring.longest);
        for (let bias = -1; bias <= 1; bias += 1 / 256) {
          later[counterOf(i, 1)] = ((1 + bias) * 1e9) / scoring.units[i];
          later[counterOf(j, -1)] = ((1 - bias) * 1e9) / scoring.units[j];
          largest = Math.max(largest, Math.abs(gain(scoring, later, counterOf(length, 1), 1)) / scoring.units[length]);
        }
      }
      expect(largest).toBeLessThanOrEqual(bounds[length]);
      expect(largest).toBeGreaterThan(0.98 * bounds[length]);
      return `${bounds[length].toFixed(4)} proved and ${largest.toFixed(4)} found`;
    });
    console.log(`${name}, by length: ${found.join(', ')}`);
  });

  it('holds against a climb towards the bound on the second moment', () => {
    const random = seededRandom('steps', name);
    const any = () => [
      lengths[Math.floor(random() * lengths.length)],
      random() < 0.5 ? 1 : -1,
      Math.ceil(1e6 ** random()),
    ];
    let [peak, moment] = [0, 0];
    for (let start = 0; start < 4; start++) {
      let [literals, best] = [Array.from({ length: 12 }, any), 0];
      for (let step = 0; step < 1000; step++) {
        const at = Math.floor(random() * literals.length);
        const [length, sign, weight] = literals[at];
        const next = literals.with(
          at,
          random() < 0.5 ? any() : [length, sign, Math.ceil(weight * 4 ** (random() - 0.5))],
        );
        const found = nearness(scoring, bounds, next);
        peak = Math.max(peak, found.peak);
        if (found.moment > best) [literals, best] = [next, found.moment];
      }
      moment = Math.max(moment, best);
    }
    console.log(`${name}: ${moment.toFixed(2)} of the bound on the second moment`);
    expect(peak).toBeLessThanOrEqual(1);
    expect(moment).toBeGreaterThan(0.4);
  });
});

it.each([
  ['one arc', smooth, 9],
  ['a falling arc', SCORINGS[3][1], 9],
  ['a promise on the lengths', smooth, 2],
])("under %s, a sample has the right mean and keeps to the planner's bounds", async (_, scoring, maxLength) => {
  for (let seed = 0; seed < 20; seed++) {
    const lengths = [1, 2, 2, 3, 4, 5, 9].filter((length) => length <= maxLength);
    const formula = await loadFormula(
      openFormula({ text: randomFormula(seed, 10, 30, 10 ** (seed % 9), lengths).text }),
    );
    const total = formula.summary.totalWeight;
    const size = worstStream(
      scoring,
      sizeFromBounds(scoring, { variables: 10n, clauses: 30n, totalWeight: BigInt(total), maxLength }),
    );
    const { mean, moment, peak } = sampleMoments(formula, scoring, size.totalUnits);
    expect((mean - smoothParts(formula, scoring).endpoints) / total).toBeCloseTo(0, 13);
    expect(peak).toBeLessThanOrEqual(size.samplePeak);
    expect(moment).toBeLessThanOrEqual(
      lengthWeights(scoring, formula).reduce((sum, weight, i) => sum + weight * size.sampleMoment[i], 0),
    );
  }
});

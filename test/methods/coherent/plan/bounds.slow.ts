/** @module-tag slow */
import { expect, it } from 'vitest';
import { seededRandom } from '../../../../sim/random.js';
import { BOUNDS, climb, designFor, designOf, hardStreams, nearness, ROUND_OFF, SCORINGS, smooth } from './streams.js';

/** No stream has both the rule's largest error and the taper's. The tests of each alone come nearer. */
const NEAR = { reservoir: 0.99, value: 0.99, gain: 0.98, bias: 0.15, moment: 0.9, peak: 0.9 };
const shown = (near) => BOUNDS.map((bound) => `${bound} ${near[bound].toFixed(3)}`).join(', ');

it.each([
  ['smooth', 'bound', 48, NEAR],
  ['smooth', 'promise', 48, { ...NEAR, bias: 0.95 }],
  ['smooth', 'scan', 100, { ...NEAR, bias: 0.95 }],
  ['Max-DiCut', 'bound', 70, NEAR],
  ['two rising arcs', 'bound', 24, NEAR],
  ['a falling arc', 'bound', 24, NEAR],
])('streams built against the bounds come near them and keep them: %s, sized by %s', async (name, sizing, m, near) => {
  const scoring = SCORINGS[name];
  const most = Object.fromEntries(BOUNDS.map((bound) => [bound, 0]));
  for (const [title, stream] of hardStreams(m)) {
    if (stream.clauses.some(({ length }) => length > scoring.longest)) continue;
    const found = await nearness(await designFor(scoring, stream, sizing), stream);
    for (const bound of BOUNDS) {
      expect(found[bound], `${bound} on ${title}`).toBeLessThanOrEqual(ROUND_OFF);
      most[bound] = Math.max(most[bound], found[bound]);
    }
  }
  console.log(`${name}, ${sizing}: ${shown(most)}`);
  for (const bound of BOUNDS) expect(most[bound], bound).toBeGreaterThan(near[bound]);
});

it('a search among weighted streams comes near each bound and breaks none', async () => {
  const design = designOf(smooth, { variables: 6, clauses: 10, totalWeight: 1e6 });
  const most = {};
  for (const bound of BOUNDS) {
    const { best, worst } = await climb(design, bound, 150, seededRandom('climb', bound));
    expect(worst, bound).toBeLessThanOrEqual(ROUND_OFF);
    most[bound] = best;
  }
  console.log(`search: ${shown(most)}`);
  const near = { ...NEAR, bias: 0.1, moment: 0.7, peak: 0.8 };
  for (const bound of BOUNDS) expect(most[bound], bound).toBeGreaterThan(near[bound]);
});

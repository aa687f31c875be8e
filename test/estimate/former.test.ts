// The fixtures are the first lines of tallies that earlier releases wrote, and the figures are of those runs.
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { combine, estimate, estimateShard } from '../../src/index.js';
import { scratch } from '../support/cli.js';

const file = scratch();
const example = (name) => fileURLToPath(new URL(`../../examples/${name}.cnf`, import.meta.url));
const begun = (name) => file(`${name}.tally`, readFileSync(new URL(`fixtures/${name}.tally`, import.meta.url), 'utf8'));
const PHASE = { layout: 'phase', threads: 1 };

test.each([
  [
    'format-2-phase-ratio-begun',
    'mixed',
    { ratio: 0.6 },
    { score: 9.986915645330823, registers: '98', margin: 0.682243491267445, guaranteedRatio: 0.6001497310622049 },
  ],
  [
    'format-3-phase-begun',
    'three-clauses',
    { ratio: 0.3, sizing: 'bound' },
    { score: 2.731117950427359, registers: '6280', margin: 0.4669425167827156, guaranteedRatio: 0.3259399853486973 },
  ],
])('%s is finished with the plan that it was begun with', async (name, formula, goal, released) => {
  const tally = begun(name);
  expect(await estimate(example(formula), { ...PHASE, ...goal, tally })).toMatchObject(released);
  expect(combine([tally])).toMatchObject(released);
});

test("a shard that had not begun takes the plan of an earlier release's shard", async () => {
  const [formula, options] = [example('three-clauses'), { ...PHASE, sizing: 'bound', precision: 0.2 }];
  const [first, second] = [begun('format-2-phase-begun'), file('second.tally')];
  await estimateShard(formula, '0/2', { ...options, tally: first });
  const today = await estimateShard(formula, '1/2', options);
  expect(() => combine([first, today])).toThrow(/mixed plans.*1540.*planOf/s);

  await expect(estimateShard(formula, '1/2', { ...options, planOf: first })).rejects.toThrow(/none is named/);
  const like = { ...options, tally: second, planOf: first };
  await expect(estimateShard(formula, '1/2', { ...like, seed: 1 })).rejects.toThrow(/another task/);
  expect(existsSync(second)).toBe(false);
  await estimateShard(formula, '1/2', like);
  expect(combine([first, second])).toMatchObject({
    score: 2.34501409228785,
    registers: '1540',
    margin: 0.9839941009691137,
    proved: true,
  });
});

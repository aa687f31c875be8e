import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { countJob, decode } from '../../src/index.js';

// These jobs stand for users' own. If one stops opening, mend the product and leave the fixture as it is.
test.each([
  ['exact', [4992, 6238]],
  ['sampled', [0, 2]],
])('a stored job of format 1 still decodes: %s', async (name, hits) => {
  const folder = fileURLToPath(new URL(`fixtures/format-1/${name}`, import.meta.url));
  const decoded = await decode(folder, folder, { format: 'plain' });
  expect(decoded.agrees).toBe(true);
  expect(decoded.sketches.map((sketch) => sketch.hits.plus)).toEqual(hits);
});

test.each([
  ['shared', 'whole', 1.7114599059, 0.0208237252, undefined],
  ['sampled', 'sample', -15.9872570035, 15.2765214436, undefined],
  ['paper', 'whole', -5.5776595986, 6.1712201437, undefined],
  ['phase', 'whole', 2.4820050504, 0.0012749944, 2.481228351],
  ['phase-bound', 'sample', 1.7324047543, 0.8529838901, undefined],
])('a stored job of format 2 still gives its estimate: %s', async (name, coverage, score, standardError, corrected) => {
  const folder = fileURLToPath(new URL(`fixtures/format-2/${name}`, import.meta.url));
  const decoded = await decode(folder, `${folder}/results.json`, { format: 'plain' });
  const near = (value: number) => expect.closeTo(value, 8);
  expect(decoded).toMatchObject({
    ...{ agrees: true, coverage, estimate: { score: near(score), standardError: near(standardError) } },
    corrected: corrected === undefined ? null : { score: near(corrected) },
  });
});

test.each([
  ['phase', 2.4825219519],
  ['coherent', 2.4775871307],
])('a stored job of format 3 still gives its estimate: %s', async (name, score) => {
  const folder = fileURLToPath(new URL(`fixtures/format-3/${name}`, import.meta.url));
  const { agrees, estimate } = await decode(folder, `${folder}/results.json`, { format: 'plain' });
  expect([agrees, estimate?.score]).toEqual([true, expect.closeTo(score, 8)]);
});

test.each(['format-1/exact', 'format-2/shared', 'format-3/phase', 'format-3/coherent'])(
  'a stored job keeps the qubits that it was written with: %s',
  async (name) => {
    const folder = fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
    const { sketches } = JSON.parse(readFileSync(`${folder}/manifest.json`, 'utf8'));
    expect((await countJob(folder)).qubits).toBe(Math.max(...sketches.map(({ qubits }) => qubits)));
  },
);

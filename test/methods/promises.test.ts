import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { estimate, plan } from '../../src/index.js';
import { DegreeCheck } from '../../src/methods/stream/degree-check.js';
import { qsketch, scratch } from '../support/cli.js';
import { opened } from '../support/formulas.js';

const file = scratch();
const TEXT = 'p cnf 4 4\n1 2 0\n-1 3 0\n2 -3 4 0\n1 -4 0\n';
const PATH = file('formula.cnf', TEXT);
const COARSE = { precision: 0.3, warn() {} };

async function* pipeOf(text) {
  yield Buffer.from(text);
}

const BROKEN = [
  [{ maxLength: 2 }, /:4: `maxLength: 2` does not hold: this clause has 3 literals/],
  [{ maxDegree: 2 }, /:5: `maxDegree: 2` does not hold.*Raise `maxDegree` to 3/],
  [{ variables: 3 }, /:4: .*sized for 3 variables/],
  [{ clauses: 3 }, /:5: .*sized for 3 clauses/],
  [{ totalWeight: 3 }, /:5: .*sized for a total weight of 3/],
  [{ certificate: 'smooth-2sat' }, /:4: this clause has 3 literals, and the certificate smooth-2sat covers at most 2/],
];

test.each(BROKEN)('a stream that breaks %j gives no estimate', async (promise, message) => {
  for (const layout of promise.certificate ? ['phase', 'coherent'] : ['shared', 'phase', 'coherent']) {
    const options = { ...COARSE, ...promise, layout, sizing: 'bound' };
    for (const input of [PATH, pipeOf(TEXT)]) await expect(estimate(input, options)).rejects.toThrow(message);
  }
});

describe.each([
  ['--max-length', '2', ':4: --max-length 2'],
  ['--max-degree', '2', ':5: --max-degree 2'],
])('a broken %s', (flag, value, message) => {
  const out = file('out');
  test.each([
    ['plan'],
    ['count'],
    ['count', '--sketch', 'coherent'],
    ['compile', '--sketch', 'coherent'],
    ['compile', '--all', '--out', out],
    ['validate'],
    ['estimate', '--backend', 'circuit'],
    ['estimate', '--shard', '1/2', '--tally', out],
    ['report', '--out', out],
  ])('is refused by %s %s', (command, ...flags) => {
    const { status, stderr } = qsketch([
      command,
      PATH,
      '--layout',
      'coherent',
      '--precision',
      '0.3',
      flag,
      value,
      ...flags,
    ]);
    expect([status, stderr, existsSync(out)]).toEqual([2, expect.stringContaining(message), false]);
  });
});

test('--max-length is refused with a scan, out of range, and for a classical algorithm', async () => {
  await expect(estimate(PATH, { sizing: 'scan', maxLength: 3 })).rejects.toThrow(/takes no bounds/);
  await expect(estimate(PATH, { maxLength: 0 })).rejects.toThrow(/0 is out of range/);
  await expect(estimate(PATH, { algorithm: 'bias', maxLength: 3 })).rejects.toThrow(/no meaning/);
});

test('--max-length counts a clause without its repeats, and is in the stream size only where given', async () => {
  const text = 'p cnf 3 2\n1 2 2 0\n1 -1 2 3 0\n';
  const sizeOf = async (options) =>
    (await opened(text, { ...COARSE, layout: 'phase', ...options })).plan.design.streamSize;
  expect(await sizeOf({ maxLength: 2 })).toMatchObject({ sizing: 'bound', maxLength: 2 });
  expect(await sizeOf({ sizing: 'bound' })).not.toHaveProperty('maxLength');
});

test('--max-length lowers the tagged units, and the cost of a size', async () => {
  const units = async (options) =>
    (await opened('p dnf 2 2\n1 0\n-2 0\n', { ...COARSE, ...options })).plan.design.streamSize.units;
  expect([await units({ layout: 'phase', sizing: 'bound' }), await units({ layout: 'phase', maxLength: 1 })]).toEqual([
    4n,
    2n,
  ]);
  const size = { layout: 'coherent', variables: 1000, clauses: 4000 };
  const [any, promised] = [await plan([[1, 2]], size), await plan([[1, 2]], { ...size, maxLength: 2 })];
  expect(promised.totalQubits).toBeLessThan(any.totalQubits);
});

test('a stream that is far lighter than declared is guaranteed only what its own weight bears out', async () => {
  const options = { layout: 'coherent', ratio: 0.72, warn() {} };
  expect((await estimate(pipeOf(TEXT), options)).guaranteedRatio).toBeGreaterThanOrEqual(0.72);
  // By the options, and by a header whose stream ends short.
  for (const [text, size] of [[TEXT, { clauses: 400 }], [TEXT.replace('4 4', '4 400')]]) {
    const warnings = [];
    const light = await estimate(pipeOf(text), { ...options, ...size, warn: (message) => warnings.push(message) });
    expect(light.guaranteedRatio).toBeLessThan(0.7);
    expect(warnings).toContainEqual(expect.stringMatching(/presumes a weight of 400/));
  }
});

test('a check of the degrees that runs out of room says where it stopped', () => {
  const warnings = [];
  const check = new DegreeCheck(1, 'formula', {}, 2, (message) => warnings.push(message));
  [[1, 2], [3], [3]].forEach((literals, i) => check.clause({ literals, weight: 1, line: i + 1 }));
  check.finish();
  expect(warnings).toEqual([expect.stringMatching(/^formula:2: --max-degree is not checked from here on/)]);
});

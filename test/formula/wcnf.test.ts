import { describe, expect, test } from 'vitest';
import { inPieces, read, refusal } from './helpers.js';

const weights = ({ clauses }) => clauses.map(({ index, weight }) => [index, weight]);

const WITH_TOP = 'p wcnf 3 4 10\n9 1 0\n10 -1 3 0\n11 2 0\n2 -2 0\n';
const WITH_H = 'c new style\n9 1 0\nh -1 3 0\nh 2 0\n2 -2 0\n';

test('with no top every clause is soft, and totals pass 2^32', async () => {
  const result = await read('p wcnf 2 2\n5000000000 1 -2 0\n3.0 2 0\n');
  expect(result.header).toEqual({ format: 'wcnf', variables: 2, clauses: 2 });
  expect(result.literals).toEqual([[1, -2], [2]]);
  expect(result.summary).toMatchObject({ totalWeight: 5000000003, hardClauses: 0 });
});

describe('hard clauses', () => {
  test.each([WITH_TOP, WITH_H])('need a decision: %j', async (text) => {
    expect(await refusal(read(text))).toMatch(
      /^f:3: this clause is hard.*--hard drop.*lower bound.*--hard soft.*bounds/,
    );
  });

  test.each([WITH_TOP, WITH_H])('keep their place and their variables when dropped: %j', async (text) => {
    const result = await read(text, { hard: 'drop' });
    expect(weights(result)).toEqual([
      [0, 9],
      [3, 2],
    ]);
    expect(result.summary).toMatchObject({ variables: 3, clauses: 2, totalWeight: 11, hardClauses: 2 });
    expect(result.warnings).toEqual([]);
  });

  test('made soft take the top weight', async () => {
    const result = await read(WITH_TOP, { hard: 'soft' });
    expect(weights(result)).toEqual([
      [0, 9],
      [1, 10],
      [2, 10],
      [3, 2],
    ]);
    expect(result.header.maxWeight).toBe(10);
    expect(result.summary).toMatchObject({ totalWeight: 31, hardClauses: 2 });
  });

  test('on h lines take the soft total plus one, from a pipe too', async () => {
    const result = await read(inPieces(Buffer.from(WITH_H), [3]), { hard: 'soft' });
    expect(weights(result)).toEqual([
      [0, 9],
      [1, 12],
      [2, 12],
      [3, 2],
    ]);
  });

  test('under a top of 2^64 take the soft total plus one', async () => {
    const result = await read(`p wcnf 1 2 ${2n ** 64n}\n${2n ** 64n} 1 0\n4 -1 0\n`, { hard: 'soft' });
    expect(weights(result)).toEqual([
      [0, 5],
      [1, 4],
    ]);
  });

  test.each([2n ** 53n + 1n, 2n ** 64n, 10n ** 40n])('are told exactly from a weight one below top %s', async (top) => {
    const withWeight = (weight) => read(`p wcnf 1 1 ${top}\n${weight} 1 0\n`, { hard: 'drop' });
    expect((await withWeight(top)).summary.hardClauses).toBe(1);
    expect(await refusal(withWeight(top - 1n))).toContain(`f:2: weight ${top - 1n} is above the limit of 2^53 - 1`);
  });

  test('do not include the largest soft weight', async () => {
    const { summary } = await read(`p wcnf 1 1 ${2n ** 53n}\n${2n ** 53n - 1n} 1 0\n`);
    expect(summary).toMatchObject({ totalWeight: Number.MAX_SAFE_INTEGER, hardClauses: 0 });
  });
});

test('weight 0 is left out with one warning, and still counts against the header', async () => {
  const result = await read('p wcnf 2 3\n0 1 0\n4 2 0\n0 -1 0\n');
  expect(weights(result)).toEqual([[1, 4]]);
  expect(result.warnings).toEqual([expect.stringMatching(/^f:2: weight 0/)]);
});

test('a weight and a 0 make an empty clause, not a Gset header', async () => {
  expect((await read('5 0\n2 1 0\n')).clauses[0]).toMatchObject({ weight: 5, literals: [], tautology: false });
});

test('with no header, a line that runs on is a warning, and --clause-per-line reads it', async () => {
  const text = '5 1 2\n3 -4 0\n';
  const name = 'f.wcnf';
  expect((await read(text, { name })).warnings).toEqual([
    expect.stringMatching(/^f.wcnf:1: 1 line with no closing 0.*per-line/),
  ]);
  expect(await read(text, { name, clausePerLine: true })).toMatchObject({ literals: [[1, 2], [-4]], warnings: [] });
  expect((await read('5 1 2\n0\n3 -4\n', { clausePerLine: true })).literals).toEqual([[1, 2], [-4]]);
});

test('a headerless file named .cnf is read as WCNF with a warning', async () => {
  const { warnings } = await read('1 2 0\n', { name: 'a.cnf.gz' });
  expect(warnings).toEqual([expect.stringMatching(/read as WCNF.*--input-format cnf/)]);
});

test('--input-format overrides the header, and says so', async () => {
  const result = await read('p cnf 2 1\n7 1 2 0\n', { inputFormat: 'wcnf' });
  expect(weights(result)).toEqual([[0, 7]]);
  expect(result.warnings).toEqual(['f:1: the header says cnf, but --input-format says wcnf']);
});

test('--input-format wcnf accepts an empty file', async () => {
  expect((await read('', { inputFormat: 'wcnf' })).summary).toMatchObject({ variables: 0, clauses: 0 });
});

test.each([
  ['p wcnf 1 1\n-3 1 0\n', /^f:2: the weight -3 is negative/],
  ['p wcnf 1 1\n-0.5 1 0\n', /^f:2: the weight -0.5 is negative/],
  ['p wcnf 1 1\n0,5 1 0\n', /^f:2: expected a weight or h, found "0,5"/],
  ['p wcnf 1 1 0\n', /^f:1: the top weight is 0/],
  ['p wcnf 1 2\n1 1 0\n7', /^f:3: a weight has no clause after it/],
  [`${2 ** 52} 1 0\n${2 ** 52} 2 0\n`, /^f:2: the total weight passes the limit of 2\^53 - 1/],
  ['3 1 2\nh 1 0\n', /^f:1: this clause has no closing 0 before the next h/],
  ['3 1 0\np wcnf 1 1\n', /^f:2: the header comes after a clause/],
])('refuses %j', async (text, message) => {
  expect(await refusal(read(text))).toMatch(message);
});

import { expect, test } from 'vitest';
import { inPieces, read, refusal } from './helpers.js';

const weightsOf = ({ clauses }) => clauses.map(({ weight }) => weight);
const wcnf = (weights, top = '') => `p wcnf 1 ${weights.length} ${top}\n${weights.map((w) => `${w} 1 0\n`).join('')}`;

test.each([
  [['1.0e+00', '6.', '2E3', '120e-1'], [1, 6, 2000, 12], undefined],
  [['0.5', '1.25', '3'], [2, 5, 12], 4],
  [['0.1', '0.2', '.7', '1e-3'], [100, 200, 700, 1], 1000],
  [['1.000000000000000056e-01', '0.29999999999999999'], [1, 3], 10],
  [['0.123456789012347', '1'], [123456789012347, 1e15], 1e15],
])('%j are scaled exactly, by the least scale', async (written, weights, scale) => {
  const result = await read(wcnf(written));
  expect([weightsOf(result), result.header.weightScale, result.summary.weightScale]).toEqual([weights, scale, scale]);
  expect(result.warnings).toEqual([]);
});

test('the scale is part of the hash, and the spelling is not', async () => {
  const hash = async (...weights) => (await read(wcnf(weights))).summary.hash;
  expect(await hash('1.0', '3e0')).toBe(await hash(1, 3));
  expect(await hash('0.5', '1.5')).not.toBe(await hash(1, 3));
});

test('a decimal top is compared exactly, and hard clauses are scaled with the rest', async () => {
  const result = await read(wcnf(['2', '2.7', '2.75', '3', '9.123'], '2.75'), { hard: 'soft' });
  expect([weightsOf(result), result.header.maxWeight]).toEqual([[40, 54, 55, 55, 55], 55]);
  expect(weightsOf(await read('0.5 1 0\nh 1 0\n', { hard: 'soft' }))).toEqual([1, 3]);
});

test('weights too long to scale ask for --decimals, which rounds and says by how much', async () => {
  const text = wcnf(['0.8444218515250481', '0.25891675029296335', '2']);
  expect(await refusal(read(text))).toMatch(/^f:2: .*too many decimal places.*--decimals/);
  expect(await refusal(read(wcnf(['1e-15', '10'])))).toMatch(/^f:3: the total weight .*multiplied by.*--decimals/);
  const result = await read(text, { decimals: 2 });
  expect([weightsOf(result), result.summary.weightScale]).toEqual([[84, 26, 200], 100]);
  expect(result.warnings).toEqual([
    expect.stringMatching(/^f:2: --decimals rounds 2 weights, by about 0.00551 in all/),
  ]);
  expect(await refusal(read(text, { decimals: 16 }))).toMatch(/^--decimals: 16 is out of range/);
});

const PAST_SAMPLE = `c ${'-'.repeat(2 ** 20)}\n`;

test('the scale covers the whole of a long file or pipe', async () => {
  const text = `0.5 1 0\n${PAST_SAMPLE}0.2 1 0\n`;
  expect(await read(text)).toMatchObject({ summary: { weightScale: 10, totalWeight: 7 }, warnings: [] });
  const piped = (options) => read(inPieces(Buffer.from(text), [50_000]), options);
  expect(await piped()).toMatchObject({
    summary: { totalWeight: 7 },
    warnings: [expect.stringContaining('read twice')],
  });
  expect(await piped({ decimals: 1 })).toEqual(await read(text));
  expect((await piped({ hard: 'soft' })).summary.totalWeight).toBe(7);
});

test('a first fraction past the sample is an error, and is never rounded unasked', async () => {
  const text = `p wcnf 1 2\n1 1 0\n${PAST_SAMPLE}0.2 1 0\n`;
  expect(await refusal(read(text))).toMatch(/^f:4: the weight 0.2 is a fraction.*--decimals/);
  expect(weightsOf(await read(text, { decimals: 1 }))).toEqual([10, 2]);
});

import { describe, expect, it } from 'vitest';
import { runProgram, seededRandom, simulate } from '../../sim/index.js';
import { below, distributionOf, largestDifference, range } from './circuits.js';

const COUNTING = (rounds: number) => `output int n; qubit q;
  for int i in [1:${rounds}] { reset q; ry(1) q; bit b = measure q; n += b; }`;
const UNTIL_ONE = 'output int tries; qubit q; bit c; while (!c) { h q; c = measure q; tries += 1; }';

function expectShots(seen: number, probability: number, shots: number): void {
  const sigma = Math.sqrt(shots * probability * (1 - probability));
  expect(Math.abs(seen - shots * probability)).toBeLessThanOrEqual(5 * Math.max(1, sigma));
}

describe('histories that agree are joined', () => {
  const p = Math.sin(0.5) ** 2;
  const binomial = (n: number) => range(n).reduce((x, i) => (x * (60 - i) * p) / ((i + 1) * (1 - p)), (1 - p) ** 60);

  it('so that 2^60 of them have an exact distribution', () => {
    const { outputs } = simulate(COUNTING(60));
    expect(outputs).toHaveLength(61);
    for (const { values, probability } of outputs!) expect(probability / binomial(values.n)).toBeCloseTo(1, 10);
  });

  it('and a billion shots cost no more', async () => {
    const { outputs, measurements } = await runProgram(COUNTING(60), { shots: 1e9 });
    expect(outputs!.reduce((sum, { count }) => sum + count, 0)).toBe(1e9);
    for (const { values, count } of outputs!) expectShots(count, binomial(values.n), 1e9);
    expect(measurements).toBe(60);
  });

  it('between top-level statements, inside calls, and with equal arrays', () => {
    const toss =
      'def toss(qubit u, mutable array[int, 1] a) { for int i in [1:4] { h u; bit b = measure u; a[0] += b; } }';
    const { outputs } = simulate(`output array[int, 1] n; qubit q; ${toss} ${'toss(q, n);'.repeat(10)}`);
    expect(outputs).toHaveLength(41);
    expect(outputs![0]).toEqual({ values: { n: [20] }, probability: expect.closeTo(137846528820 / 2 ** 40, 12) });
  });
});

it('random circuits whose conditions go through variables have the distribution of the plain circuit', async () => {
  const random = seededRandom('flow');
  for (let run = 0; run < 25; run++) {
    const [plain, flowing] = [[], []];
    for (let step = 0; step < 25; step++) {
      const [a, bit, kind] = [below(random, 3), below(random, 3), below(random, 6)];
      const gate = [
        `h q[${a}];`,
        `ry(${random()}) q[${a}];`,
        `cx q[${a}], q[${(a + 1) % 3}];`,
        `reset q[${a}];`,
        `t q[${a}];`,
      ][below(random, 5)];
      const measure = `c[${bit}] = measure q[${a}];`;
      const pairs = [
        [gate, gate],
        [gate, gate],
        [measure, measure],
        [measure, `c[${bit}] = read(q[${a}]);`],
        [`if (c[${bit}]) ${gate}`, `{ bool b = c[${bit}]; if (b) ${gate} }`],
        [`if (c[${bit}] != c[${a}]) ${measure}`, `for int i in [1 : c[${bit}] ^ c[${a}]] ${measure}`],
      ];
      plain.push(pairs[kind][0]);
      flowing.push(pairs[kind][1]);
    }
    const text = (lines: string[]) => `qubit[3] q; bit[3] c; def read(qubit u) -> bit { return measure u; }
      ry(1) q; ${lines.join('\n')} bit[3] d = measure q;`;
    const expected = distributionOf(simulate(text(plain)));
    expect(largestDifference(distributionOf(simulate(text(flowing))), expected), text(flowing)).toBeLessThan(1e-12);
    const { counts } = await runProgram(text(flowing), { shots: 1e6, seed: run });
    for (const key of new Set([...Object.keys(counts), ...expected.keys()]))
      expectShots(counts[key] ?? 0, expected.get(key) ?? 0, 1e6);
  }
});

it('counts do not depend on chunks or on a signal', async () => {
  const text = `${UNTIL_ONE} for int i in [1:20000] tries += 0; bit d; h q; d = measure q; if (d) tries = -tries;`;
  const chunks = [...Buffer.from(text)].map((byte) => Uint8Array.of(byte));
  const [whole, cut] = [
    await runProgram(text, { shots: 999 }),
    await runProgram(chunks, { shots: 999, signal: new AbortController().signal }),
  ];
  expect([cut.counts, cut.outputs]).toEqual([whole.counts, whole.outputs]);
  expectShots(whole.outputs!.find(({ values }) => values.tries === -2)!.count, 1 / 8, 999);
});

it('a shot ends at its first event with its variables as they are', () => {
  const text = 'output int n; qubit q; bit[3] c; bit mark = 1; for int i in [0:2] { h q; c[i] = measure q; n += 1; }';
  const result = simulate(text, { events: [0, 1, 2] });
  const expected = new Map(Object.entries({ '1001': 1 / 2, '0101': 1 / 4, '0011': 1 / 8, '0001': 1 / 8 }));
  expect(largestDifference(distributionOf(result), expected)).toBeLessThan(1e-14);
  expect(result.outputs!.map(({ values }) => values.n).sort()).toEqual([0, 1, 2, 3]);
});

it('shots that do not fit together are run in turn, also after several passes', async () => {
  const text = `output int n; qubit[5] q; bit[8] c; h q; for int i in [1:4] cx q[i], q[0];
    ${range(8)
      .map((i) => `h q[0]; c[${i}] = measure q[0]; cx q[1], q[2];`)
      .join('')}
    for int i in [0:7] { h q[0]; bit b = measure q[0]; n = 2 * n + (b ^ c[i]); }`;
  const { outputs } = await runProgram(text, { shots: 300, maxRows: 2048 });
  expect(outputs!.reduce((sum, { count }) => sum + count, 0)).toBe(300);
  expectShots(
    outputs!.reduce((sum, { values, count }) => sum + count * (values.n & 1), 0),
    1 / 2,
    300,
  );
  expect(() => simulate(text, { maxRows: 2048 })).toThrow(/the limit/);
});

describe('a loop that does not end', () => {
  const LIMIT = /^program:1: loops and calls take more than the limit of \d+ steps.*--max-steps/;

  it.each([
    'while (true) { }',
    'qubit q; while (true) { for int i in [0:1000] h q; }',
    'qubit q; int n; while (true) { h q; bit b = measure q; n += b; }',
    'for int i in [0 : 2 ** 60] { if (i < 0) break; }',
    'def f(int n) { if (n > 0) { f(n - 1); f(n - 1); } } f(99);',
  ])('meets the limit: %s', async (text) => {
    await expect(runProgram(text, { shots: 1000, maxSteps: 1e5 })).rejects.toThrow(LIMIT);
  });

  it('is refused at once if its range alone passes the default', () => {
    expect(() => simulate('for int i in [0 : 2 ** 40] { }')).toThrow(LIMIT);
  });

  it('but by chance has shots, and no exact distribution', async () => {
    const { outputs } = await runProgram(UNTIL_ONE, { shots: 1e6 });
    for (const { values, count } of outputs!.slice(0, 12)) expectShots(count, 2 ** -values.tries, 1e6);
    // Long enough for its probability to fall below the least double.
    expect(() => simulate(UNTIL_ONE, { maxSteps: 2e6 })).toThrow(LIMIT);
  });

  it('is stopped by the signal', async () => {
    const signal = AbortSignal.timeout(5);
    await expect(runProgram('while (true) { }', { shots: 1, maxSteps: Infinity, signal })).rejects.toThrow(/timeout/);
  });
});

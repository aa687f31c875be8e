import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { drawShots } from '../../src/backends/native.js';
import { withChecksum } from '../../src/estimate/tally/checksum.js';
import { combine, estimate, estimateShard } from '../../src/index.js';
import { qsketch, scratch } from '../support/cli.js';
import { dimacs, optimum, randomClauses, THREE_CLAUSES } from '../support/formulas.js';

const file = scratch();
const CLAUSES = randomClauses(3, 8, 40, [1, 2, 2, 3, 4]);
const TEXT = dimacs(CLAUSES);
const PATH = file('formula.cnf', TEXT);
const OPTIONS = { layout: 'coherent', precision: 0.03, seed: 5, warn() {} };

async function* pipeOf(text, size = 17) {
  for (let at = 0; at < text.length; at += size) yield Buffer.from(text.slice(at, at + size));
}

describe('a streamed estimate', () => {
  test('has the same score from a file, a pipe and an iterable, whatever the threads and shards', async () => {
    const { score, lower, upper, margin } = await estimate(PATH, OPTIONS);
    const size = { variables: 8, clauses: CLAUSES.length };
    const shards = [await estimateShard(pipeOf(TEXT), '0/3', OPTIONS)];
    for (const shard of ['1/3', '2/3']) shards.push(await estimateShard(PATH, shard, OPTIONS));
    const others = [
      await estimate(pipeOf(TEXT), { ...OPTIONS, threads: 1 }),
      await estimate(CLAUSES.values(), { ...OPTIONS, ...size, threads: 2 }),
      combine(shards),
    ];
    for (const other of others) expect(other).toMatchObject({ score, lower, upper, margin, proved: true });
    expect(others[2].computed.snapshotScore).toBeGreaterThan(0);
  });

  test('from a pipe says what it could not compute, and where its standard error is from', () => {
    const args = ['--layout', 'coherent', '--precision', '0.01'];
    const [piped, read] = [
      qsketch(['estimate', '-', ...args, '--json'], TEXT),
      qsketch(['estimate', PATH, ...args, '--json']),
    ];
    expect(piped.stderr).toBe('');
    expect(piped.json()).toMatchObject({
      score: read.json().score,
      method: 'native-stream',
      options: { sizing: 'bound' },
      computed: { snapshotScore: null, roundingValue: null, errors: { sampling: null } },
      errorCovers: expect.stringMatching(/as measured/),
      simulator: { passes: 1 },
    });
    expect(piped.json().standardError / read.json().standardError).toBeCloseTo(1, 0);
    expect(read.json()).not.toHaveProperty('uncomputed');
    const tally = file('pipe.tally');
    const { stdout } = qsketch(['estimate', '-', ...args, '--tally', tally], TEXT);
    expect(stdout).toMatch(/no part of the algorithm's memory[^]*sampled natively[^]*a pipe does not have/);
    expect(qsketch(['combine', tally, '--json']).json()).toEqual(piped.json());
  });

  test('with too few outputs to measure takes the proved bound', async () => {
    const options = { ...OPTIONS, precision: 0.5 };
    const [piped, read] = [await estimate(pipeOf(TEXT), options), await estimate(PATH, options)];
    expect(piped.errorCovers).toMatch(/proved bound/);
    expect(piped.standardError).toBeGreaterThan(read.standardError);
  });

  test('pulls each piece of a pipe once, and keeps no more of a stream that is ten times as long', async () => {
    const run = async (count) => {
      let pulled = 0;
      function* clauses() {
        for (const clause of randomClauses(4, 200, count, [2, 3])) yield (pulled++, clause);
      }
      const { simulator } = await estimate(clauses(), { ...OPTIONS, precision: 0.2, variables: 200, clauses: count });
      expect([pulled, simulator.passes, simulator.variables]).toEqual([count, 1, 200]);
      return simulator;
    };
    const [short, long] = [await run(5000), await run(50_000)];
    expect(long.counterBytes).toBe(short.counterBytes);
    expect(long.keptBytes).toBeLessThan(2 * short.keptBytes);
    expect(long.keptClauses).toBeLessThan(100);
  });

  test('has counters for the variables that come, and not for those declared', async () => {
    const { simulator } = await estimate(pipeOf('p cnf 2000000000 2\n1 2000000000 0\n-1 0\n'), OPTIONS);
    expect(simulator.variables).toBe(2);
    expect(simulator.counterBytes).toBeLessThan(1e6);
  });

  test('keeps its bounds and its standard error over many seeds', async () => {
    const [best, seeds, delta] = [optimum(CLAUSES), 60, 0.1];
    let [misses, squares] = [0, 0];
    for (let seed = 0; seed < seeds; seed++) {
      const result = await estimate(PATH, { ...OPTIONS, seed, delta });
      const { score, margin, standardError, computed, unclipped, lower, guaranteedRatio } = result;
      const holds = unclipped.lower <= best && best <= unclipped.upper && lower >= guaranteedRatio * best;
      misses += Number(!holds || Math.abs(score - computed.snapshotScore) > margin);
      squares += (computed.errors.sampling / standardError) ** 2;
    }
    expect(misses).toBeLessThanOrEqual(delta * seeds);
    expect(Math.abs(squares / seeds - 1)).toBeLessThan(5 * Math.sqrt(2 / seeds));
  });

  test('refuses a file that is no tally before it reads the pipe', async () => {
    const tally = file('notes.txt', 'mine\n');
    let ended = false;
    async function* watched() {
      yield* pipeOf(TEXT + 'c padding\n'.repeat(3e5), 1 << 16);
      ended = true;
    }
    await expect(estimate(watched(), { ...OPTIONS, tally })).rejects.toThrow(/not the header of a tally/);
    expect([ended, readFileSync(tally, 'utf8')]).toEqual([false, 'mine\n']);
  });
});

describe('the copies of the one sub-sketch, on a backend whose shots cost', () => {
  const costly = (calls, change = (distribution) => distribution) => ({
    name: 'costly',
    description: 'drawn by a test',
    check() {},
    async sample(sketch, clauses, shots, random) {
      calls.push(shots);
      return drawShots(change(sketch.distribution(clauses)), shots, random);
    },
  });
  const small = file('small.cnf', dimacs(CLAUSES.slice(0, 8)));

  test('are shared out among shards, and resume', async () => {
    const [all, ...parts] = [[], [], [], []];
    const whole = await estimate(small, { ...OPTIONS, backend: costly(all), tally: file('whole.tally') });
    expect(all.reduce((a, b) => a + b)).toBe(Number(whole.registers));
    expect(whole.agreement).toMatchObject({ agrees: true, checked: 1 });
    expect(Math.abs(whole.computed.errors.sampling)).toBeLessThan(5 * whole.standardError);

    const shards = [];
    for (const i of [0, 1])
      shards.push(await estimateShard(small, `${i}/2`, { ...OPTIONS, backend: costly(parts[i]) }));
    expect(combine(shards)).toEqual(whole);
    expect(parts[0].length + parts[1].length).toBe(all.length);
    expect(parts[1].length).toBe(all.length >> 1);
    expect(new Set(shards[0].results.map(({ sums }) => sums[0])).size).toBeGreaterThan(1);

    const tally = file('whole.tally');
    writeFileSync(tally, readFileSync(tally, 'utf8').split('\n').slice(0, -4).join('\n') + '\n');
    expect(await estimate(small, { ...OPTIONS, backend: costly(parts[2]), tally })).toEqual(whole);
    expect(parts[2]).toEqual(all.slice(-3));
  });

  test('show a fault that is too slight for any one block', async () => {
    const weaker = ({ plus, minus }) => ({ plus: plus.map((probability) => 0.85 * probability), minus });
    const { agreement } = await estimate(small, { ...OPTIONS, backend: costly([], weaker) });
    expect(agreement.agrees).toBe(false);
  });
});

test('through circuits the one program is one block, whatever the threads', async () => {
  const options = { ...OPTIONS, backend: 'circuit', maxDegree: 3, maxLength: 2 };
  const path = file('three.cnf', dimacs(THREE_CLAUSES));
  const whole = await estimate(path, { ...options, threads: 1 });
  const shards = [];
  for (const shard of ['0/2', '1/2']) shards.push(await estimateShard(path, shard, { ...options, threads: 2 }));
  expect(shards.map(({ results }) => results.length)).toEqual([1, 0]);
  expect(combine(shards)).toEqual(whole);
  expect(whole).toMatchObject({ proved: true, agreement: { agrees: true, differing: 0 } });
});

test('a stored tally of format 4 opens, with the values that it lacks', () => {
  expect(combine([fileURLToPath(new URL('fixtures/format-4-pipe.tally', import.meta.url))])).toMatchObject({
    score: 9.83068692665288,
    upper: 12,
    proved: true,
    computed: { snapshotScore: NaN },
  });
});

test('an unfinished tally is not resumed under a plan with other copies', async () => {
  const [options, tally] = [{ layout: 'phase', precision: 0.2, threads: 1 }, file('other-plan.tally')];
  await estimate(THREE_CLAUSES, { ...options, tally });
  const header = JSON.parse(readFileSync(tally, 'utf8').split('\n')[0]);
  header.frame.registers += '0';
  writeFileSync(tally, `${JSON.stringify(withChecksum(header.task, header))}\n`);
  await expect(estimate(THREE_CLAUSES, { ...options, tally })).rejects.toThrow(
    /begun with \d+ copies.*this release plans/,
  );
});

describe('a header that leaves the total weight open', () => {
  const weights = CLAUSES.map((_, i) => 1 + (i % 4));
  const topped = dimacs(CLAUSES, weights).replace('\n', ' 1000000\n');

  test('is made up for by a first pass over a file, and the result says so', async () => {
    const path = file('topped.wcnf', topped);
    const [added, given] = [
      await estimate(path, OPTIONS),
      await estimate(pipeOf(topped), { ...OPTIONS, totalWeight: 100 }),
    ];
    expect(added).toMatchObject({ addedUp: true, score: given.score, margin: given.margin, totalWeight: 100 });
    expect(added.margin).toBeLessThan(10);
    expect(given).not.toHaveProperty('addedUp');
    expect(qsketch(['estimate', path, '--layout', 'coherent']).stdout).toMatch(/first pass +added up the total weight/);
  });

  test('leaves a pipe with true bounds, and a warning of why they are wide', async () => {
    const warnings = [];
    const result = await estimate(pipeOf(topped), { ...OPTIONS, warn: (message) => warnings.push(message) });
    expect(warnings).toEqual([expect.stringMatching(/`totalWeight` would narrow/)]);
    expect(result.clipped).toEqual({ lower: true, upper: true });
  });
});

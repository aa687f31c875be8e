import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { combine, estimate, estimateShard } from '../../src/index.js';
import { MAIN, qsketch, scratch } from '../support/cli.js';
import { dimacs, randomClauses, THREE_CLAUSES } from '../support/formulas.js';

const file = scratch();
const formula = file('formula.cnf', dimacs(randomClauses(2, 6, 9)));
const tiny = { text: dimacs(THREE_CLAUSES) };
const lineCount = (path) => (existsSync(path) ? readFileSync(path, 'utf8').split('\n').length - 1 : 0);

async function shards(name, input, names, options = {}) {
  const paths = names.map((shard) => file(`${name}-${shard.replace('/', 'of')}`));
  for (const [i, shard] of names.entries()) await estimateShard(input, shard, { ...options, tally: paths[i] });
  return paths;
}

test.each([
  ['circuit', { backend: 'circuit' }],
  ['native-normal', { layout: 'paper' }],
])('%s: threads and shards change no digit', { tags: 'slow' }, async (method, options) => {
  const whole = await estimate(formula, { ...options, threads: 1 });
  expect(whole.method).toBe(method);
  expect(await estimate(formula, { ...options, threads: 3 })).toEqual(whole);
  expect(combine(await shards(method, formula, ['2/3', '0/3', '1/3'], options))).toEqual(whole);
});

test('shards may count from 1, outnumber the blocks, or be printed', { tags: 'slow' }, async () => {
  const names = Array.from({ length: 40 }, (_, i) => `${i + 1}/40`);
  expect(combine(await shards('many', tiny, names))).toEqual(await estimate(tiny));
  const printed = ['0/2', '1/2'].map((shard, i) =>
    file(`printed-${i}`, qsketch(['estimate', formula, '--shard', shard]).stdout),
  );
  expect(qsketch(['combine', ...printed, '--json']).stdout).toBe(qsketch(['estimate', formula, '--json']).stdout);
});

test('a killed run resumes to the same result, and a finished one does nothing', { tags: 'slow' }, async () => {
  const tally = file('killed.tally');
  const args = ['estimate', formula, '--backend', 'circuit', '--smoothing', '0.01', '--json'];
  const child = spawn(process.execPath, [MAIN, ...args, '--tally', tally], { stdio: 'ignore' });
  const exit = once(child, 'exit');
  while (lineCount(tally) < 4 && child.exitCode === null) await setTimeout(2);
  child.kill('SIGKILL');
  await exit;
  expect(() => combine([tally])).toThrow(/unfinished/);
  const begun = readFileSync(tally, 'utf8');

  const resumed = qsketch([...args, '--tally', tally]);
  expect(resumed.stdout).toBe(qsketch(args).stdout);
  expect(readFileSync(tally, 'utf8').startsWith(begun)).toBe(true);
  const { mtimeMs } = statSync(tally);
  expect(qsketch([...args, '--tally', tally]).stdout).toBe(resumed.stdout);
  expect(statSync(tally).mtimeMs).toBe(mtimeMs);
});

test('a line that was cut off is done again', async () => {
  const tally = file('torn.tally');
  const whole = await estimate(tiny, { tally });
  const text = readFileSync(tally, 'utf8');
  file('torn.tally', text.slice(0, -150));
  expect(await estimate(tiny, { tally })).toEqual(whole);
  expect(readFileSync(tally, 'utf8')).toBe(text);
});

test('combine refuses mixed, repeated, missing and damaged shards by name', async () => {
  const [first, second] = await shards('a', tiny, ['0/2', '1/2']);
  const [otherSeed] = await shards('b', tiny, ['1/2'], { seed: 1 });
  const [otherCount] = await shards('c', tiny, ['1/3']);
  expect(() => combine([first, otherSeed])).toThrow(/b-1of2: mixed tasks/);
  expect(() => combine([first, otherCount])).toThrow(/c-1of3: mixed shards/);
  expect(() => combine([first, second, first])).toThrow(/shard 0\/2 is repeated/);
  expect(() => combine([first])).toThrow(/missing: 1\/2/);
  expect(() => combine([first, file('absent')])).toThrow(/absent: there is no such file/);
  const lines = readFileSync(second, 'utf8').split('\n');
  expect(() => combine([first, file('damaged', lines.with(2, '{"block":2,').join('\n'))])).toThrow(/damaged:3:/);
  expect(() => combine([file('later', '{"format":5}\n')])).toThrow(/format 5.*Upgrade/);
});

test('a file that is not this shard of this task is left alone', async () => {
  const [tally] = await shards('kept', tiny, ['0/2']);
  const before = [tally, formula].map((path) => readFileSync(path, 'utf8'));
  await expect(estimateShard(tiny, '0/2', { tally, seed: 5 })).rejects.toThrow(/another task/);
  await expect(estimateShard(tiny, '1/2', { tally })).rejects.toThrow(/of shard 0\/2/);
  await expect(estimate(formula, { tally: formula })).rejects.toThrow(/not the header of a tally/);
  await expect(estimateShard(tiny, '3/2')).rejects.toThrow(/^`shard`/);
  expect([tally, formula].map((path) => readFileSync(path, 'utf8'))).toEqual(before);
});

test('a stored tally of format 1 still opens', () => {
  const result = combine([fileURLToPath(new URL('fixtures/format-1.tally', import.meta.url))]);
  expect(result).toMatchObject({ proved: true, upper: 3, subSketches: '30' });
  expect(Math.abs(result.score - result.computed.snapshotScore)).toBeLessThan(5 * result.standardError);
});

test.each([
  ['a graph', '1 2\n', { inputFormat: 'edgelist' }],
  ['a file with a hard clause', 'p wcnf 2 3 9\n1 1 2 0\n1 -1 -2 0\n9 1 0\n', { hard: 'drop' }],
])('the tally of a formula is not taken for that of %s with the same clauses', async (name, text, reading) => {
  const options = { layout: 'phase', precision: 0.2, tally: file(name) };
  await estimate({ text: 'p cnf 2 2\n1 2 0\n-1 -2 0\n' }, options);
  await expect(estimate({ text }, { ...options, ...reading })).rejects.toThrow('of another task');
});

import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { combine, estimate, estimateShard } from '../../src/index.js';
import { qsketch, scratch } from '../support/cli.js';
import { dimacs, THREE_CLAUSES } from '../support/formulas.js';

const file = scratch();
const fixture = (name) => `test/estimate/fixtures/${name}`;
/** Its optimum is 5. */
const frustrated = fixture('frustrated.cnf');
const three = { text: dimacs(THREE_CLAUSES) };

const linesOf = (path) => readFileSync(path, 'utf8').trimEnd().split('\n').map(JSON.parse);
const saved = (lines, name = 'edited.tally') => file(name, lines.map((line) => `${JSON.stringify(line)}\n`).join(''));
const stored = (name) => fixture(`format-2-${name}.tally`);

function edited(path, change) {
  const lines = linesOf(path);
  change(lines);
  return saved(lines);
}

async function fresh(name, input, options = {}, shard = '0/1') {
  await estimateShard(input, shard, { ...options, tally: file(name) });
  return file(name);
}

/** The path to every number, string and flag in a value. */
function leaves(value, path = []) {
  if (typeof value !== 'object' || value === null) return [path];
  return Object.entries(value).flatMap(([key, each]) => leaves(each, [...path, key]));
}

describe('a tally with checksums', () => {
  test('is refused by file and line after an edit of a sum, until that line is done again', async () => {
    const honest = await fresh('all.tally', frustrated);
    const tally = edited(honest, (lines) => (lines[1].sums = [2.5]));
    const before = readFileSync(tally, 'utf8');
    const refusal = {
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(/edited.tally:2: the tally is damaged.*Delete the line/s),
    };
    expect(qsketch(['combine', tally])).toMatchObject(refusal);
    expect(qsketch(['estimate', frustrated, '--tally', tally])).toMatchObject(refusal);
    expect(readFileSync(tally, 'utf8')).toBe(before);
    saved(linesOf(tally).toSpliced(1, 1));
    expect(await estimate(frustrated, { tally })).toEqual(combine([honest]));
    expect(combine([tally])).toEqual(combine([honest]));
  });

  test('is refused after a change to any one field, or its loss, also where it was printed', async () => {
    const printed = JSON.parse(
      qsketch(['estimate', file('three.cnf', three.text), '--backend=circuit', '--shard=0/30']).stdout,
    );
    const forms = [({ results, ...header }) => saved([header, ...results]), (whole) => saved([whole])];
    expect(leaves(printed).length).toBeGreaterThan(60);
    for (const form of forms) {
      expect(() => combine([form(printed)])).toThrow(/29 of 30 shards missing/);
      for (const path of leaves(printed)) {
        for (const change of [(old) => (typeof old === 'boolean' ? !old : old + 1), () => undefined]) {
          const copy = structuredClone(printed);
          const holder = path.slice(0, -1).reduce((value, key) => value[key], copy);
          holder[path.at(-1)] = change(holder[path.at(-1)]);
          expect(() => combine([form(copy)]), path.join('.')).toThrow(/is damaged|later release|not the header/);
        }
      }
    }
  });

  test('takes no block of another task, and does not pass for an older format', async () => {
    const [own, other] = [await fresh('own', three), await fresh('other', three, { seed: 1 })];
    expect(() => combine([edited(own, (lines) => (lines[4] = linesOf(other)[4]))])).toThrow(/:5: .*damaged/);
    expect(() => combine([edited(own, ([header]) => (header.format = 2))])).toThrow(/:1: .*damaged/);
  });

  test('may be written again with its keys in any order', async () => {
    const tally = await fresh('ordered', three);
    const reversed = linesOf(tally).map((line) => Object.fromEntries(Object.entries(line).reverse()));
    expect(combine([saved(reversed)])).toEqual(combine([tally]));
  });

  test('names no folder of its certificate, and combines with a shard that names it otherwise', async () => {
    const options = { certificate: resolve('certificates/paper.json') };
    const tally = await fresh('absolute', three, options, '0/2');
    const printed = JSON.stringify(await estimateShard(three, '0/2', options));
    for (const text of [readFileSync(tally, 'utf8'), printed]) expect(text).toContain('"certificate":"paper.json"');
    expect(combine([tally, stored('printed')]).score).toBe((await estimate(three)).score);
  });
});

describe('a tally of format 2', () => {
  // The figures are those that the release which wrote each tally printed.
  test.each([
    ['shared', 5.017434515274816, 5, 7.076396122789929, true],
    ['paper', 5.006484443723065, 5, 7.1266850715873735, true],
    ['phase', 5.00309542142725, 5, 6.848430739059555, true],
    ['profiles', 2.6352743740214795, 2.6124857700642217, 3, true],
    ['circuit', 2.532818431202338, 2.511370510058641, 3, true],
    ['phase-circuit', 2.397566670447619, 2.25, 3, true],
    ['noisy', 0.9479226091151786, 0.8942341847589848, 1, false],
    ['shard printed', 2.532818431202338, 2.511370510058641, 3, true],
  ])('opens whole: %s', (names, score, lower, upper, proved) => {
    expect(combine(names.split(' ').map(stored))).toMatchObject({ score, lower, upper, proved });
  });

  test.each([
    ['shared', frustrated, {}],
    ['paper', frustrated, { layout: 'paper' }],
    ['phase', frustrated, { layout: 'phase' }],
    ['circuit', three, { backend: 'circuit' }],
    ['phase-circuit', three, { backend: 'circuit', layout: 'phase', precision: 0.05 }],
  ])('resumes after a torn line, and gains no checksum for what it had: %s', async (name, input, options) => {
    const text = readFileSync(stored(name), 'utf8');
    const tally = file('torn.tally', text.slice(0, -10));
    const { score } = combine([stored(name)]);
    expect(await estimate(input, { ...options, tally })).toMatchObject({ score: expect.closeTo(score), proved: true });
    expect(linesOf(tally).slice(0, -1)).toEqual(linesOf(stored(name)).slice(0, -1));
    const printed = await estimateShard(input, '0/1', { ...options, tally });
    expect([printed.format, printed.checksum]).toEqual([2, undefined]);
    expect(combine([saved([printed])])).toEqual(combine([tally]));
    expect(() => combine([edited(tally, (lines) => (lines.at(-1).sums[0] += 1e-9))])).toThrow(/checksum/);
  });

  test.each(['shared', 'paper', 'phase', 'profiles', 'circuit', 'noisy'])(
    'is damaged with 2.5 for a sum: %s',
    (name) => {
      const tally = edited(stored(name), (lines) => (lines[1].sums[0] = 2.5));
      expect(() => combine([tally])).toThrow(/edited.tally: the tally is damaged: its sums/);
    },
  );

  test('proves nothing after that edit where its margin is too wide to be sure of damage', () => {
    const tally = edited(stored('phase-circuit'), (lines) => (lines[1].sums[0] = 2.5));
    const assumptions = [expect.stringContaining('no checksums')];
    expect(combine([tally])).toMatchObject({
      proved: false,
      guaranteedRatio: null,
      lower: 2.25,
      upper: 3,
      assumptions,
    });
  });

  test.each(['shared', 'paper', 'phase'])('gives no false bounds after an edit of any size: %s', (name) => {
    const seen = new Set();
    for (let power = -90; power < 30; power++) {
      const tally = edited(stored(name), (lines) => (lines[1].sums[0] += (-1) ** power * 1.05 ** power));
      let result;
      try {
        result = combine([tally]);
      } catch (error) {
        expect(error.message).toMatch(/damaged/);
      }
      if (result) expect([result.lower <= 5, result.upper >= 5]).toEqual([true, true]);
      seen.add(result?.proved);
    }
    // The paper layout has several trials, and one of them cannot move the median far.
    expect(seen).toEqual(new Set([true, name === 'paper', undefined]));
  });

  test.each([
    ['shared', 'frame.classical.0', 7.7, 'its sums are further'],
    ['shared', 'frame.margin', 0.01, 'its margin'],
    ['shared', 'frame.ratio', 0.99, 'its ratio'],
    ['shared', 'frame.guaranteedRatio', 0.99, 'its guaranteed ratio'],
    ['shared', 'frame.options.delta', 1e-6, 'its margin'],
    ['shared', 'frame.options.delta', 2, 'its delta'],
    ['shared', 'frame.snapshotScore', 6, 'its means'],
    ['shared', 'frame.trials.0.variance.0', -1, 'its margin'],
    ['shared', 'frame.trivial.lower', 7, 'its snapshot score'],
    ['shared', 'frame.trivial.upper', 9, 'its trivial bounds'],
    ['shared', 'frame.emptyWeight', 9, 'its weights'],
    ['shared', 'frame.shift', { least: 0, most: 0 }, 'its assumptions do not fit its shift'],
    ['shared', 'blocks', 463, 'its number of blocks'],
    ['shared', 'task', 'abc', 'its task'],
    ['noisy', 'frame.assumptions', [], 'its assumptions do not fit its backend'],
  ])('is damaged where its header is at odds with itself: %s, %s = %j', (name, path, value, fault) => {
    const keys = path.split('.');
    const tally = edited(stored(name), ([header]) => {
      keys.slice(0, -1).reduce((holder, key) => holder[key], header)[keys.at(-1)] = value;
    });
    expect(() => combine([tally])).toThrow(`the tally is damaged: ${fault}`);
  });

  test.each([
    ['shared', (line) => (line.block = 464), 'has no block 464'],
    ['shared', (line) => (line.block = 1), 'is there twice'],
    ['shared', (line) => line.sums.push(0), 'one sum for each'],
    ['shared', (line) => (line.evidence = linesOf(stored('circuit'))[1].evidence), 'native shots never have'],
    ['circuit', (line) => (line.sums[0] += 1e-5), 'do not fit their evidence'],
    ['circuit', (line) => (line.evidence.subSketches = 2), 'not of all its sub-sketches'],
    ['circuit', (line) => (line.evidence.plus.variance = -1), 'out of range'],
    ['noisy', (line) => (line.evidence.forbidden = 0), 'its worst sub-sketch'],
  ])('is damaged where a block is at odds with it: %s, case %#', (name, change, fault) => {
    const tally = edited(stored(name), (lines) => change(lines.find((line) => line.evidence?.forbidden) ?? lines[1]));
    expect(() => combine([tally])).toThrow(new RegExp(`damaged: .*${fault}`));
  });

  test.each([
    [{ trivial: { lower: 6, upper: 8 } }, 'trivial bounds'],
    [{ ratio: 0.75, exactRatio: '3/4' }, 'ratio'],
    [{ totalWeight: 9 }, 'weights'],
    [{ snapshotScore: 5.01 }, 'snapshot score'],
    [{ options: { delta: 0.5 } }, 'options'],
  ])('is held against its formula when it resumes: %j', async (fields, fault) => {
    const tally = edited(stored('shared'), ([{ frame }]) => Object.assign(frame, fields));
    await expect(estimate(frustrated, { tally })).rejects.toThrow(new RegExp(`damaged: its ${fault} (is|are) not`));
  });

  test.each([
    { precision: 1, delta: 0.3 },
    { layout: 'paper', delta: 1e-4 },
    { layout: 'phase', precision: 0.05 },
    { certificate: 'max2sat', smoothing: 0.01, delta: 1e-3 },
    { backend: 'circuit', layout: 'phase', precision: 0.1 },
  ])('raises no false alarm over seeds: %j', async (options) => {
    for (let seed = 0; seed < 8; seed++) {
      const printed = await estimateShard(three, '0/1', { ...options, seed, threads: 1 });
      const old = JSON.stringify({ ...printed, format: 2 }, (key, value) => (key === 'checksum' ? undefined : value));
      // Format 2 has no `sampleError`.
      expect(combine([file('old.tally', old)])).toEqual({ ...combine([saved([printed])]), sampleError: undefined });
    }
  });
});

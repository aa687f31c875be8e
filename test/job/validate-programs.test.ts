import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { validatePrograms } from '../../src/job/run/validate-programs.js';
import { qsketch } from '../support/cli.js';
import { dimacs, randomClauses } from '../support/formulas.js';
import { freshPath, job, manifestOf, saved } from './helpers.js';

const fixture = (name) => fileURLToPath(new URL(`../circuits/reader/fixtures/${name}`, import.meta.url));
const REWRITTEN = ['qk-fez-2', 'qk-fez-3', 'qk-opt3-3', 'tk-hqs', 'cirq-cz'].map((name) => fixture(`one-${name}.qasm`));

/** Too many taps for the whole distribution. */
const LONG = { text: dimacs(randomClauses(5, 6, 30, [2, 3])) };

async function longProgram(options = {}) {
  const dir = await job({ layout: 'phase', precision: 0.05, sample: 1, ...options }, LONG);
  return { dir, text: readFileSync(join(dir, manifestOf(dir).sketches[0].file), 'utf8') };
}

const verdictOf = async (dir, text) => validatePrograms(dir, [saved(text, freshPath('.qasm'))]);

test('programs that Qiskit, pytket and Cirq have rewritten keep the law of their job', async () => {
  const result = await validatePrograms(fixture('job-static'), REWRITTEN, { threads: 1 });
  expect(result).toMatchObject({ verdict: 'pass', checked: 5, unchecked: 0 });
  for (const { distance, nonzeroOutcomes } of result.programs)
    expect([distance < 1e-7, nonzeroOutcomes]).toEqual([true, 5]);
});

test('one wrong angle fails, and so do other bits', async () => {
  const { dir, text } = await longProgram();
  expect(await verdictOf(dir, text)).toMatchObject({ verdict: 'pass' });
  const turned = text.replace(/^ry\(/m, 'ry(0.01 + ');
  expect(await verdictOf(dir, turned)).toMatchObject({ verdict: 'fail', mismatches: 1 });
  const problem = async (changed) => (await verdictOf(dir, changed)).programs[0].problem;
  expect(await problem(text.replace(/\bc\b/g, 'd'))).toBe('its bit c[0] is missing');
  expect(await problem(`${text}c[1] = measure family[0];\n`)).toMatch(/bit 1 twice/);
});

test('a program may use its results in classical code', async () => {
  const text = readFileSync(REWRITTEN[2], 'utf8');
  const verdict = async (more) => {
    const path = saved(`${text}int ones = popcount(c); ${more}`, freshPath('.qasm'));
    return (await validatePrograms(fixture('job-static'), [path], { threads: 1 })).verdict;
  };
  expect(await verdict('if (ones < 0) c = ~c;')).toBe('pass');
  expect(await verdict('if (ones > 0) c = ~c;')).toBe('fail');
});

test('a sign that is measured after its hit still counts', async () => {
  const { dir, text } = await longProgram();
  // Each sign is copied to a qubit of its own, and read at the end.
  const signs = new Set(
    manifestOf(dir)
      .sketches[0].queries.slice(0, 4)
      .map(({ sign }) => sign),
  );
  let late = '';
  const moved = text.replace(/^c\[(\d+)\] = measure (.*);$/gm, (line, bit, qubit) => {
    if (!signs.has(Number(bit))) return line;
    late += `c[${bit}] = measure copy${bit};\n`;
    return `qubit copy${bit};\ncx ${qubit}, copy${bit};`;
  });
  const [head, ...tail] = moved.split(/^(?=\/\/ clause 5:)/m);
  expect([late.length > 0, tail.length]).toEqual([true, 1]);
  expect(await verdictOf(dir, head + late + tail)).toMatchObject({ verdict: 'pass' });
});

test("a job's own programs are checked by default, those with open angles once for each row", async () => {
  const dir = await job({ layout: 'phase', precision: 0.05, all: true, parameters: true });
  const { sketches, templates } = manifestOf(dir);
  expect(await validatePrograms(dir)).toMatchObject({ verdict: 'pass', checked: sketches.length });
  expect(await validatePrograms(dir, [join(dir, templates[0].file)])).toMatchObject({ checked: sketches.length });
  const one = freshPath(`-${templates[0].file.replace('.qasm', '')}_${sketches[1].id}.qasm`);
  const { programs } = await validatePrograms(dir, [saved(readFileSync(join(dir, templates[0].file)), one)]);
  expect(programs).toMatchObject([{ id: sketches[1].id, agrees: true }]);
});

test('the command matches a folder by names, says what it left out, and exits 1 on a swap', async () => {
  const dir = await job({ sample: 3 });
  const [first, second] = manifestOf(dir).sketches;
  const folder = freshPath();
  mkdirSync(folder);
  const put = (as, from) => writeFileSync(join(folder, `${as.id}.heron.qasm`), readFileSync(join(dir, from.file)));
  put(first, first);
  expect(qsketch(['validate', folder, '--job', dir])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/not checked: 2 programs[^]*PASS: 1 program has/),
  });
  put(second, first);
  expect(qsketch(['validate', dir, folder])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('FAIL: 1 of 2'),
  });
  await expect(validatePrograms(dir, [saved('', freshPath('.qasm'))])).rejects.toThrow('give --sketch ID');
  expect(qsketch(['validate', join(dir, first.file)]).stderr).toMatch('--job DIR');
});

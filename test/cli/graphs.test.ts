import { cpSync } from 'node:fs';
import { expect, test } from 'vitest';
import { count, countTable, info } from '../../src/index.js';
import { fixturePath } from '../formula/helpers.js';
import { qsketch, scratch } from '../support/cli.js';

const file = scratch();
const UNNAMED = fixturePath('graphs/unnamed-columns.txt');
const DEGREE_THREE = fixturePath('graphs/degree-three.edges');
const COLUMNS = ['--columns', 'from,to,weight,skip'];
const SMALL = [file('timed.txt', '20 1 2\n40 2 3\n'), '--columns', 'skip,from,to'];

test('info, estimate and plan take --columns', () => {
  expect(qsketch(['info', UNNAMED, ...COLUMNS, '--json']).json().graph).toEqual({
    vertices: 4,
    edges: 5,
    cutOffset: 15,
  });
  expect(qsketch(['estimate', UNNAMED, ...COLUMNS, '--layout', 'phase']).stdout).toMatch(/^maximum cut +8 to 15$/m);
  expect(qsketch(['plan', ...SMALL]).stdout).toMatch(/^Plan options: .* --columns skip,from,to/m);
});

test.each([
  [['validate', '--sample', '1']],
  [['compare', '--precision', '0.2']],
  [['draw', '--out', file('a.svg')]],
  [['report', '--precision', '0.2', '--out', file('a.html')]],
])('%j takes --columns', ([command, ...flags]) => {
  const wide = file('wide.txt', '7 7 1 2\n7 7 2 3\n');
  expect(qsketch([command, wide, '--columns', 'skip,skip,from,to', ...flags]).status).toBe(0);
});

test("count tells an edge list's columns from a table's", () => {
  const table = ['--columns', 'variables,totalWeight', '--csv'];
  for (const flags of [
    [...COLUMNS, ...table],
    [...table, ...COLUMNS],
  ]) {
    expect(qsketch(['count', UNNAMED, '--layout', 'phase', ...flags]).stdout).toMatch(
      /^variables,totalWeight\b.*\n4,30\b/,
    );
  }
  expect(qsketch(['count', ...SMALL, '--json']).json().totalWeight).toBe('4');
  expect(qsketch(['count', DEGREE_THREE, '--columns', 'file', '--json'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('cannot be used with --json'),
  });
});

test('one object of options serves the reader and a table, whichever its columns are for', async () => {
  for (const [options, heading] of [
    [{ columns: ['skip', 'from', 'to'] }, /^file,/],
    [{ edgeColumns: ['skip', 'from', 'to'], columns: ['clauses'] }, /^clauses\b/],
  ] as const) {
    expect((await info(SMALL[0], options)).variables).toBe(3);
    expect(countTable([{ count: await count(SMALL[0], options) }], 'csv', options)).toMatch(heading);
  }
});

function decoded(job) {
  const results = file('results.json', qsketch(['run', job, '--json']).stdout);
  return qsketch(['decode', job, results, '--format', 'plain', '--json']);
}

test('a job reads its graph again by the columns that it was given', () => {
  qsketch(['compile', ...SMALL, '--sample', '1', '--shots', '20', '--out', file('job')]);
  expect(decoded(file('job')).status).toBe(0);
  expect(qsketch(['validate', file('job')]).status).toBe(0);
});

test('a job of format 2 that took days for weights still opens, with a warning', () => {
  cpSync(fixturePath('graphs/days-job'), file('days'), { recursive: true });
  const warning = expect.stringContaining('may have taken times or removed edges');
  expect(decoded(file('days'))).toMatchObject({ status: 0, stderr: warning });
});

test('a tally is not resumed under other columns', () => {
  const graph = file('three.txt', '1 2 3\n2 3 1\n');
  const run = (columns) =>
    qsketch(['estimate', graph, '--columns', columns, '--layout', 'phase', '--tally', file('a.tally')]);
  expect(['from,to,skip', 'from,to,skip', 'skip,from,to'].map((columns) => run(columns).status)).toEqual([0, 0, 2]);
});

test('a --max-degree that does not hold says that edges count twice, and which number does', () => {
  const run = (degree) => qsketch(['estimate', DEGREE_THREE, '--sizing', 'bound', '--max-degree', degree]);
  for (const degree of ['2', '3', '5']) {
    const stderr = expect.stringMatching(/each edge counts twice\. Raise --max-degree to 6,/);
    expect(run(degree)).toMatchObject({ status: 2, stderr });
  }
  expect(run('6').status).toBe(0);
});

test.each([
  [['estimate', '--variables', '4', '--clauses', '5'], 2],
  [['estimate', '--total-weight', '5'], 2],
  [['estimate', '--algorithm', 'bias', '--clauses', '5'], 2],
  [['count', '--max-degree', '3'], 2],
  [['count', '--max-degree', '6'], 0],
])('%j says that each edge counts twice', ([command, ...flags], status) => {
  const stderr = expect.stringContaining('each edge counts twice');
  expect(qsketch([command, DEGREE_THREE, ...flags])).toMatchObject({ status, stderr });
});

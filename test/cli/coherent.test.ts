import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { qsketch, scratch } from '../support/cli.js';
import { dimacs, optimum, randomClauses } from '../support/formulas.js';

const file = scratch();
const LAYOUT = ['--layout', 'coherent'];

function json(...args) {
  const { status, stderr, json: parsed } = qsketch([...args, '--json']);
  expect(status, stderr).toBe(0);
  return parsed();
}

const clauses = randomClauses(3, 6, 14);
const weights = clauses.map((_, i) => 1 + ((i * i) % 7));
const edges = [
  [1, 2],
  [2, 3],
  [3, 1],
  [1, 4],
  [4, 2],
];
const bestCut = Math.max(
  ...Array.from(
    { length: 16 },
    (_, side) => edges.filter(([u, v]) => side & (1 << (u - 1)) && !(side & (1 << (v - 1)))).length,
  ),
);

describe.each([
  ['a weighted formula', [file('weighted.wcnf', dimacs(clauses, weights))], optimum(clauses, weights), 'smooth'],
  [
    'a directed cut',
    [file('cut.edgelist', edges.map((edge) => `${edge.join(' ')}\n`).join('')), '--problem', 'dicut'],
    bestCut,
    'dicut-smooth',
  ],
])('the coherent layout on %s', (title, input, best, certificate) => {
  const given = [...input, ...LAYOUT, '--precision', '0.02', '--delta', '0.1'];

  it('has one sub-sketch, sized in one pass, whose counts agree', () => {
    const plan = json('plan', ...given);
    expect(plan).toMatchObject({ subSketches: '1', certificate, options: { sizing: 'bound' }, onePassQubits: null });
    const [{ id, copies }] = plan.sketches;
    expect(copies).toBe(plan.registers);
    expect(Number(json('count', ...given).totalQubits)).toBe(copies * json('count', ...given, '--sketch', id).qubits);
  });

  it.each(['native', 'circuit'])('bounds the optimum on the %s backend', (backend) => {
    const { score, standardError, lower, upper, proved } = json('estimate', ...given, '--backend', backend);
    const { snapshotScore, totalWeight } = json('info', ...input, ...LAYOUT);
    expect(standardError).toBeLessThanOrEqual(0.02 * totalWeight);
    expect(Math.abs(score - snapshotScore)).toBeLessThan(0.01 * totalWeight + 5 * standardError);
    expect([proved, lower <= best, best <= upper]).toEqual([true, true, true]);
  });

  it('passes validation', () => {
    expect(qsketch(['validate', ...given])).toMatchObject({ status: 0 });
  });

  it('goes from a job through its results to bounds and a page', () => {
    const [job, page] = [file(`${title} job`), file(`${title}.html`)];
    json('compile', ...given, '--total-shots', '4000', '--out', job);
    const results = file(`${title}.json`, JSON.stringify(json('run', job)));
    const { estimate } = json('decode', job, results, '--format', 'plain');
    expect([estimate.lower <= best, best <= estimate.upper]).toEqual([true, true]);
    expect(estimate.assumptions).toEqual(['the backend is taken to be free of noise']);
    expect(estimate.description).not.toContain('scan');
    expect(estimate.registers).toBe('4000');
    expect(qsketch(['report', ...given, '--out', page])).toMatchObject({ status: 0 });
    expect(readFileSync(page, 'utf8')).toContain('stands in for the curve');
  });
});

describe('the coherent layout', () => {
  const formula = file('plain.cnf', dimacs(clauses));

  it.each([[['--all', '--static']], [['--all', '--parameters']], [['--all', '--controls']]])(
    'refuses %j by name',
    (flags) => {
      const { status, stderr } = qsketch(['compile', formula, ...LAYOUT, ...flags, '--out', file('refused')]);
      expect(status).not.toBe(0);
      expect(stderr).toMatch(new RegExp(`^qsketch: ${flags.at(-1)}: .*coherent`));
    },
  );

  it('is compared after the algorithms whose places were released, or alone with the classical ones', () => {
    const names = (...flags) =>
      json('compare', formula, '--precision', '0.1', ...flags).algorithms.map(
        ({ algorithm, layout }) => layout ?? algorithm,
      );
    expect(names()).toEqual(['paper', 'shared', 'phase', 'bias', 'sampling', 'coherent']);
    expect(names(...LAYOUT)).toEqual(['coherent', 'bias', 'sampling']);
  });

  it('needs no copy where no clause can have a pair term', () => {
    const result = json('estimate', file('units.cnf', dimacs([[1], [-1], [2]])), ...LAYOUT, '--max-length', '1');
    expect(result).toMatchObject({ registers: '0', proved: true });
    expect(Math.ceil(result.lower)).toBe(2);
  });
});

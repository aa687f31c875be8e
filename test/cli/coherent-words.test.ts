import { expect, test } from 'vitest';
import { draw, plan, validate } from '../../src/index.js';
import { qsketch, scratch } from '../support/cli.js';
import { dimacs, THREE_CLAUSES } from '../support/formulas.js';

const file = scratch();
const COHERENT = { layout: 'coherent', precision: 0.1 };

test('no remedy sends a user of the one program to another sub-sketch', async () => {
  const warnings = [];
  await validate(file('always.cnf', 'p cnf 1 1\n1 -1 0\n'), { ...COHERENT, warn: (text) => warnings.push(text) });
  expect(warnings).toEqual([expect.stringMatching(/the one program has no hit on this formula$/)]);
  await expect(draw(file('unit.cnf', 'p cnf 1 1\n1 0\n'), 'auto', COHERENT)).rejects.toThrow(/no clause has a readout/);
  const run = qsketch([
    'draw',
    file('three.cnf', dimacs(THREE_CLAUSES)),
    '--layout',
    'coherent',
    '--out',
    file('a.svg'),
  ]);
  expect(run).toMatchObject({ status: 0, stderr: '' });
});

test('a certificate of another kind is refused with every layout that takes it', async () => {
  await expect(plan(THREE_CLAUSES, { certificate: 'smooth' })).rejects.toThrow(/phase.* or .*coherent/);
});

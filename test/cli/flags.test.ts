import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { qsketch, scratch } from '../support/cli.js';

const file = scratch();
const CNF = fileURLToPath(new URL('../../examples/three-clauses.cnf', import.meta.url));
const TURN = file('turn.qasm', 'OPENQASM 3.0;\ninput float a;\nqubit q;\nbit c;\nrx(a) q;\nc = measure q;\n');

test.each([
  [['info', CNF, '--seed', '1', '--precision', '0.1', '--layout', 'phase'], '--precision and --seed change nothing'],
  [['plan', CNF, '--basis', 'cx', '--static'], '--basis changes nothing'],
  [['estimate', CNF, '--dialect', 'qasm2', '--ancillas', 'low'], '--dialect changes nothing'],
  [['estimate', CNF, '--algorithm', 'bias', '--precision', '0.1', '--threads', '2'], '--threads changes nothing'],
  [['compile', CNF, '--sketch', 's0-d1c1l', '--precision', '0.1'], '--precision changes nothing'],
  [['validate', CNF, '--sketch', 's0-d1c1l', '--sample', '2'], '--sample changes nothing'],
  [['run', TURN, '--input', 'a=1', '--input', 'b=2'], '--input b changes nothing'],
])('a flag that cannot act draws one warning, and the command runs (case %#)', (args, warning) => {
  const { status, stderr } = qsketch(args);
  expect([status, stderr]).toEqual([
    0,
    expect.stringMatching(new RegExp(`^qsketch: warning: ${warning}, since .*\n$`)),
  ]);
});

test('a missing input names the flag that gives it', () => {
  expect(qsketch(['run', TURN])).toMatchObject({ status: 2, stderr: expect.stringContaining('--input a=VALUE') });
});

test.each([
  [['estimate', CNF]],
  [['compile', CNF, '--out', file('one.qasm')]],
  [['compile', CNF, '--sample', '1', '--shots', '1', '--out', file('job')]],
])('figures come with the format that was read and the circuit options (case %#)', (args) => {
  const { stdout } = qsketch([...args, '--static']);
  expect(stdout).toMatch(/^format +cnf \(DIMACS CNF\)$[^]*^Circuit options: .* --static /m);
  expect(stdout).not.toMatch(/\b1 (shots|programs|sub-sketches|copies)/);
});

test('a picture under the name of another kind of file draws a warning', () => {
  const warning = (name) => qsketch(['draw', CNF, '--sketch', 's0-d1c1l', '--out', file(name)]).stderr;
  expect([warning('a.png'), warning('a.svg')]).toEqual([expect.stringContaining('will hold SVG'), '']);
});

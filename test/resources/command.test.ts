import { expect, test } from 'vitest';
import { count, countSketch, planCsv, sketchCsv } from '../../src/resources/index.js';
import { qsketch, scratch } from '../support/cli.js';
import { dimacs, THREE_CLAUSES } from '../support/formulas.js';

const text = dimacs(THREE_CLAUSES);
const file = scratch()('three.cnf', text);

function parseCsv(csv) {
  const rows = [[]];
  for (const [, quoted, plain, end] of csv.matchAll(/(?:"((?:[^"]|"")*)"|([^,\n]*))([,\n])/g)) {
    rows.at(-1).push(plain ?? quoted.replaceAll('""', '"'));
    if (end === '\n') rows.push([]);
  }
  const [head, ...body] = rows.slice(0, -1);
  for (const row of body) expect(row).toHaveLength(head.length);
  return body.map((row) => Object.fromEntries(head.map((name, i) => [name, row[i]])));
}

test('a sub-sketch has the promised fields, from a file or a pipe', () => {
  const fields = ['qubits', 'variableBits', 'levelBits', 'ands', 'toffoli', 'twoQubit', 'depth'];
  for (const source of [file, '-']) {
    const result = qsketch(['count', source, '--sketch', 's0-d2c2l', '--sizing', 'bound', '--json'], text).json();
    for (const field of fields) expect(result[field]).toBeGreaterThan(0);
    expect(result.gates.ccx).toBe(result.toffoli);
  }
  expect(qsketch(['count', '-', '--sketch', 's0-d2c2l'], text).stdout).toMatch(/chance of a hit +at most/);
});

test('a size gives decimal strings, the same in CSV, and says that they are bounds', () => {
  const size = ['count', '--variables', '1e18', '--clauses', '999999999999999999'];
  const result = qsketch([...size, '--json']).json();
  const rows = parseCsv(qsketch([...size, '--csv']).stdout);
  expect(rows.map((row) => row.kind)).toEqual([...result.kinds.map((row) => row.kind), 'total']);
  for (const field of ['subSketches', 'registers', 'totalQubits', 'classicalBits']) {
    expect(result[field]).toMatch(/^\d+$/);
    expect(rows.at(-1)[field]).toBe(result[field]);
  }
  expect(result.clauses).toBe('999999999999999999');
  expect(qsketch(size).stdout).toMatch(/as bounds.*Upper bounds.*proof's own constants.*Break-even/s);
});

test.each(['=1+1', '+a', '-a', '@a', '\ta', '\ra'])('the name %j stays text in CSV', async (name) => {
  const tricky = `${name},"b"\nc`;
  const [plan] = parseCsv(planCsv({ ...(await count({ text })), certificate: tricky }, tricky));
  expect(plan).toMatchObject({ file: `'${tricky}`, certificate: `'${tricky}`, clauses: '3' });
  const counted = await countSketch({ text }, 's0-d1c0l');
  const [sketch] = parseCsv(sketchCsv(counted, tricky));
  expect(sketch).toMatchObject({
    file: `'${tricky}`,
    log10Fidelity: String(counted.log10Fidelity),
    'gates.cx': String(counted.gates.cx),
  });
});

test.each([
  [[], /nothing to count/],
  [['--variables', '5'], /both --variables and --clauses/],
  [['--variables', '5', '--clauses', '1e30'], /--clauses.*out of range/s],
  [['--variables', '5', '--clauses', '5', '--sizing', 'scan'], /no formula to scan/],
  [['--variables', '5', '--clauses', '5', '--sketch', 's0-d1c0l'], /depend on the clauses/],
  [['FILE', '--eps', '0'], /--eps.*out of range/s],
  [['FILE', '--csv', '--json'], /cannot be used with/],
  [['FILE', '--sketch', 's0-d1c0l', '--two-qubit-error', '1'], /out of range/],
  [['FILE', '--sketch', 's0-d1c0l', '--max-gates', '10'], /too large/],
])('count %j is refused', (args, message) => {
  const result = qsketch(['count', ...args.map((arg) => (arg === 'FILE' ? file : arg))]);
  expect(result).toMatchObject({ status: 2, stdout: '' });
  expect(result.stderr).toMatch(message);
});

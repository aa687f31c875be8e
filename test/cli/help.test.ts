/** @module-tag slow */
import { execFileSync } from 'node:child_process';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { EXAMPLES } from '../../src/cli/examples.js';
import { createProgram } from '../../src/cli/program.js';
import { MAIN, scratch } from '../support/cli.js';

const folder = dirname(scratch()('formula.cnf', 'p cnf 2 3\n1 -2 0\n-1 -2 0\n-1 2 0\n'));

test('the help of every command ends with its examples', async () => {
  let help = '';
  const names = [];
  const visit = (command, name) => {
    help = '';
    command.outputHelp();
    expect(help).toMatch(new RegExp(`\nExamples?:\n  # .*\n  qsketch ${name}`));
    names.push(name);
    for (const each of command.commands) visit(each, `${name} ${each.name()}`.trim());
  };
  visit(await createProgram('', (text) => (help += text)), '');
  expect(names).toEqual(Object.keys(EXAMPLES));
});

test.each(Object.values(EXAMPLES).flat())('%s: %s', (_, line) => {
  const script = `"$0" "$1" ${line}`;
  const run = () => execFileSync('sh', ['-c', script, process.execPath, MAIN], { cwd: folder, stdio: 'pipe' });
  expect(run).not.toThrow();
});

// Writes the files that are made from the product: node tools/regenerate.mjs [--check]
// With --check it changes nothing, and fails if one is out of date.
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { createProgram } from '../dist/src/cli/program.js';
import { compile } from '../dist/src/index.js';
import { withOutput } from './shown-output.mjs';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const MARK = '<!-- The rest of this page is written by tools/regenerate.mjs. -->';
const SHARED_GROUPS = ['Plan options:', 'Input options:', 'Circuit options:', 'Backend options:'];
const cell = (text) => text.replaceAll('|', '\\|');

function optionTable(options) {
  const rows = options.map(({ flags, description, argChoices }) => {
    const shown = argChoices ? flags.replace(/<.*>/, argChoices.join('|')) : flags;
    return `| \`${cell(shown)}\` | ${cell(description)} |`;
  });
  return ['| option | meaning |', '| --- | --- |', ...rows].join('\n');
}

async function commandReference() {
  const leaves = (command) => (command.commands.length > 0 ? command.commands.flatMap(leaves) : [command]);
  const commands = leaves(await createProgram());
  const inGroup = (command, group) => command.options.filter((option) => option.helpGroupHeading === group);
  const estimate = commands.find((command) => command.name() === 'estimate');
  const hasAll = (command, group) => inGroup(command, group).length >= inGroup(estimate, group).length;
  const sections = commands.map((command) => {
    const name = [command.parent.name(), command.name()].filter((part) => part !== 'qsketch').join(' ');
    const operands = command.registeredArguments.map((each) => {
      const operand = each.name().toUpperCase() + (each.variadic ? '...' : '');
      return each.required ? operand : `[${operand}]`;
    });
    // A command that takes only part of a group lists those options as its own.
    const whole = SHARED_GROUPS.filter((group) => hasAll(command, group));
    const own = command.options.filter((option) => !whole.includes(option.helpGroupHeading));
    const groups = whole.map((group) => group.split(' ')[0].toLowerCase());
    const description = command.description().replace(/^./, (letter) => letter.toUpperCase());
    const also = groups.length > 0 ? ` Also takes the ${new Intl.ListFormat('en-GB').format(groups)} options.` : '';
    return `### \`${[name, ...operands].join(' ')}\`\n\n${description}.${also}\n\n${optionTable(own)}`;
  });
  const shared = SHARED_GROUPS.map((group) => `### ${group.slice(0, -1)}\n\n${optionTable(inGroup(estimate, group))}`);
  return ['## Reference', ...sections, ...shared].join('\n\n');
}

const files = {
  'examples/three-clauses.qasm': await compile('examples/three-clauses.cnf', 's0-d2c0l-d2c0l'),
  'docs/commands.md': `${readFileSync('docs/commands.md', 'utf8').split(MARK)[0]}${MARK}\n\n${await commandReference()}\n`,
  'docs/walkthrough.md': withOutput(readFileSync('docs/walkthrough.md', 'utf8')),
  'README.md': withOutput(readFileSync('README.md', 'utf8')),
};
for (const [path, text] of Object.entries(files)) {
  if (!process.argv.includes('--check')) {
    writeFileSync(path, text);
  } else if (readFileSync(path, 'utf8') !== text) {
    console.error(`${path} is out of date: run node tools/regenerate.mjs`);
    process.exitCode = 1;
  }
}

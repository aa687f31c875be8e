import type { Command } from 'commander';

type Example = readonly [purpose: string, line: string];

/** The examples of each `--help`. A test runs them in this order, in a folder that holds only formula.cnf. */
export const EXAMPLES: Readonly<Record<string, readonly Example[]>> = {
  '': [
    ['Bound how many clauses of a formula can hold at once', 'estimate formula.cnf'],
    ['See the options and examples of one command', 'estimate --help'],
  ],
  info: [['See how a file is read, and its size', 'info formula.cnf']],
  plan: [['List five of the circuits, with their ids', 'plan formula.cnf --sample 5']],
  compile: [
    ['Write one circuit', 'compile formula.cnf --out circuit.qasm'],
    ['Write all that an estimate needs', 'compile formula.cnf --layout phase --all --total-shots 2000 --out job'],
  ],
  count: [
    ['Count the gates of one circuit', 'count formula.cnf --sketch auto'],
    ['Count a program, such as a transpiled one', 'count circuit.qasm'],
    ['Make a table over sizes, with no file', 'count --sweep 1e3..1e5 --layout coherent --markdown'],
  ],
  run: [
    ['Take 100 shots of a program', 'run circuit.qasm --shots 100'],
    ['Rehearse a job, and keep its results for `decode`', 'run job --json > results.json'],
  ],
  validate: [
    ['Check five circuits of a formula', 'validate formula.cnf --sample 5'],
    ["Check a job's programs", 'validate job'],
  ],
  estimate: [
    ['Guarantee a lower bound of 0.7 times the optimum', 'estimate formula.cnf --layout coherent --ratio 0.7'],
    ['Do the first half of the work, for `combine`', 'estimate formula.cnf --shard 0/2 --tally 0.tally'],
    ['Do the second half', 'estimate formula.cnf --shard 1/2 --tally 1.tally'],
  ],
  combine: [['Merge the halves that `estimate --shard` wrote', 'combine 0.tally 1.tally']],
  compare: [['Run every algorithm on one formula', 'compare formula.cnf --precision 0.05']],
  generate: [['Write a formula of 20 variables', 'generate frustrated --variables 20 --out hard.cnf']],
  decode: [['Decode what `run job --json` printed', 'decode job results.json --format plain']],
  report: [['Write the page of one formula', 'report formula.cnf --precision 0.05 --out report.html']],
  draw: [['Draw the second clause of a circuit', 'draw formula.cnf --clause 1 --out clause.svg']],
  certificate: [["Check the proof of the paper's ratio", 'certificate verify paper']],
  'certificate verify': [['Check the proof that the phase and coherent layouts rest on', 'certificate verify smooth']],
  'certificate search': [['Find a small certificate, and keep it', 'certificate search --buckets 4 --out mine.json']],
};

const WORDS = `Words:
  sub-sketch   one of the circuits that an estimate is made of; \`plan\` lists their ids
  copy, shot   one run of a circuit
  plan         the sub-sketches of an estimate, and how many copies each needs
  layout       the family of circuits: paper (the paper's), or shared, phase or coherent (ours)
  job          a folder of circuits to run elsewhere, which \`decode\` reads back
  certificate  the proof that the score is at least a fixed share of the optimum`;

/** Adds its examples to the help of a command and of all below it. */
export function addExamples(command: Command, name = ''): void {
  const examples = EXAMPLES[name];
  const lines = examples.map(([purpose, line]) => `  # ${purpose}\n  qsketch ${line}`);
  const heading = examples.length === 1 ? 'Example:' : 'Examples:';
  command.addHelpText('after', `\n${name === '' ? `${WORDS}\n\n` : ''}${heading}\n${lines.join('\n')}`);
  for (const each of command.commands) addExamples(each, `${name} ${each.name()}`.trim());
}

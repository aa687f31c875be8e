import type { Command } from 'commander';
import { InputError } from '../../../circuits/errors.js';
import { HARD_VARIABLES } from '../../compare/hard-pair.js';
import { HARD_PAIR_RATIO } from '../../compare/separation.js';
import { compare, compareHardPair, type HardPairOptions } from '../../library/compare.js';
import { LAYOUTS } from '../../methods/layouts.js';
import { describeComparison, describeHardPair } from '../../present/text/compare.js';
import { addFlags, flag, group, JSON_FLAG, type JsonFlag, number, threadsFlag, wholeNumber } from '../flags/parsers.js';
import { INPUT_FLAGS, PLAN_FLAGS } from '../flags/plan.js';
import { onTerminal, print } from '../output.js';

interface Flags extends HardPairOptions, JsonFlag {
  readonly hardPair?: boolean;
}

const FLAGS = [
  flag('--hard-pair', `two formulas that the bias sketch cannot tell apart, in one pass at --ratio ${HARD_PAIR_RATIO}`),
  flag('--variables <n>', `of the hard pair (default: ${HARD_VARIABLES})`, wholeNumber),
  threadsFlag(),
  JSON_FLAG,
  ...group('Plan options:', [
    flag('--layout <name>', 'run only this one of the quantum layouts (default: all)', LAYOUTS),
    flag('--sizing <how>', "of the quantum sketches (default: each layout's own; bound for the hard pair)", [
      'scan',
      'bound',
    ]),
    flag('--ratio <r>', 'in place of --precision, where it can be had: r * optimum <= lower bound', number),
  ]),
  // The options that mean the same to all the algorithms.
  ...PLAN_FLAGS.filter(({ long }) => ['--precision', '--delta', '--seed'].includes(long!)),
  ...INPUT_FLAGS,
];

async function runCompare(file: string | undefined, flags: Flags): Promise<void> {
  if (flags.hardPair) {
    const stray = file ?? INPUT_FLAGS.find((each) => each.attributeName() in flags)?.long;
    if (stray !== undefined) throw new InputError('--hard-pair', 'it makes its own formulas', `Drop ${stray}`);
    return print(flags, await compareHardPair(onTerminal(flags)), describeHardPair);
  }
  if (file === undefined) throw new InputError('compare', 'there is no formula', 'Give a file, or --hard-pair');
  if (flags.variables !== undefined) throw new InputError('--variables', 'it sizes the hard pair', 'Drop it');
  return print(flags, await compare(file, onTerminal(flags)), describeComparison);
}

export function define(command: Command): void {
  addFlags(command, FLAGS)
    .description('every algorithm, quantum and classical, side by side: guaranteed ratio, bounds and space')
    .argument('[file]', 'formula, or - for stdin')
    .action(runCompare);
}

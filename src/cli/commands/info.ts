import type { Command, Option } from 'commander';
import { info } from '../../library/info.js';
import { warnUnused } from '../../library/unused.js';
import type { PlanOptions } from '../../methods/input.js';
import { describeInfo } from '../../present/text/info.js';
import { addFlags, JSON_FLAG, type JsonFlag } from '../flags/parsers.js';
import { INPUT_FLAGS, PLAN_FLAGS } from '../flags/plan.js';
import { print, warn } from '../output.js';

const PLAN_ONLY = [
  ...(['precision', 'ratio', 'delta', 'kappa', 'growth', 'baseFactor', 'smoothing', 'seed'] as const),
  ...(['variables', 'clauses', 'totalWeight', 'maxDegree', 'maxLength'] as const),
];

/** Copies, since other commands show these. */
const PLAN = PLAN_FLAGS.map((each) =>
  PLAN_ONLY.some((key) => key === each.attributeName()) ? (Object.create(each) as Option).hideHelp() : each,
);

export function define(command: Command): void {
  addFlags(command, JSON_FLAG, PLAN, INPUT_FLAGS)
    .description('how a file is read, its size, and the score that an estimate aims at')
    .argument('<file>', 'formula, or - for stdin')
    .action(async (file: string, flags: PlanOptions & JsonFlag) => {
      const facts = await info(file, { ...flags, warn });
      warnUnused({ ...flags, warn }, PLAN_ONLY, '`info` makes no plan');
      await print(flags, facts, describeInfo);
    });
}

import type { Command } from 'commander';
import { plan, type PlanSummary, type PlanSummaryOptions } from '../resources/plan-summary.js';
import { addCircuitFlags, addJsonFlag, addPlanFlags, type JsonFlag, onTerminal, wholeNumber } from './options.js';
import { paragraphs, print, table, whole } from './output.js';
import { costRows, factRows } from './plan-rows.js';

function describe(summary: PlanSummary): string {
  const facts = table([...factRows(summary), ['sub-sketches', whole(summary.subSketches)], ...costRows(summary)]);
  const totals = paragraphs(facts, summary.caveat);
  if (summary.sketches.length === 0) return totals;
  const rows = summary.sketches.map(({ id, kind, copies }) => [id, kind, whole(copies)]);
  const heading = summary.complete ? 'Every sub-sketch:' : `${rows.length} drawn by their copies:`;
  return `${totals}\n\n${heading}\n${table([['id', 'kind', 'copies'], ...rows])}`;
}

export function addPlanCommand(program: Command): void {
  const command = program
    .command('plan')
    .description('the sub-sketches that an estimate needs, and their copies')
    .argument('<file>', 'formula, or - for stdin')
    .option(
      '--sample <k>',
      'list k distinct ones, drawn by their copies (default: 10, or all of up to 1,000)',
      wholeNumber,
    );
  addCircuitFlags(addPlanFlags(addJsonFlag(command))).action(
    async (file: string, flags: PlanSummaryOptions & JsonFlag) => {
      const summary = await plan(file, onTerminal(flags));
      await print(flags.json, summary, () => describe(summary));
    },
  );
}

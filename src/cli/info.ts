import type { Command } from 'commander';
import { FORMAT_NAMES } from '../formula/index.js';
import { type Info, info } from '../method/info.js';
import type { PlanOptions } from '../method/input.js';
import { addJsonFlag, addPlanFlags, type JsonFlag, onTerminal } from './options.js';
import { decimal, print, table, whole } from './output.js';

function describe(facts: Info, soft: boolean): string {
  const rows = [
    ['format', `${facts.inputFormat} (${FORMAT_NAMES[facts.inputFormat]})`],
    facts.graph && [
      'graph',
      `${whole(facts.graph.vertices)} vertices, ${whole(facts.graph.edges)} edges, as ${facts.problem === 'and' ? 'Max-DiCut' : 'Max-2SAT'}`,
    ],
    facts.problem === 'and' && ['problem', 'Max-2AND: a clause needs all of its literals'],
    ['variables', whole(facts.variables)],
    ['clauses', whole(facts.clauses)],
    ['total weight', facts.totalWeight.toLocaleString('en-US', { maximumFractionDigits: 15 })],
    facts.weightScale > 1 && ['weight scale', `${whole(facts.weightScale)}, to make the weights whole`],
    facts.hardClauses > 0 && [
      'hard clauses',
      `${whole(facts.hardClauses)}, ${soft ? 'made soft' : 'left out of the other rows'}`,
    ],
    ['tautologies', whole(facts.tautologies)],
    facts.emptyClauses > 0 && ['empty clauses', whole(facts.emptyClauses)],
    ['lengths 1, 2, 3, 4+', facts.lengths.map(whole).join(' / ')],
    ['largest tagged degree', whole(facts.maxDegree)],
    ['certificate', `${facts.certificate}, ratio ${facts.ratio}`],
    ['rounding value', `${decimal(facts.roundingValue, 6)} (computed classically)`],
    ['snapshot score', `${decimal(facts.snapshotScore, 6)} (computed classically)`],
  ];
  return table(rows.filter((row) => !!row));
}

export function addInfoCommand(program: Command): void {
  const command = program
    .command('info')
    .description('classical facts about a formula')
    .argument('<file>', 'formula, or - for stdin');
  addPlanFlags(addJsonFlag(command)).action(async (file: string, flags: PlanOptions & JsonFlag) => {
    const facts = await info(file, onTerminal(flags));
    await print(flags.json, facts, () => describe(facts, flags.hard === 'soft'));
  });
}

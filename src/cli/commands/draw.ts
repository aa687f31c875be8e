import type { Command } from 'commander';
import { drawing, type DrawOptions } from '../../library/draw.js';
import { warnOfPrecision } from '../../library/unused.js';
import { GADGETS } from '../../methods/index.js';
import { addFlags, flag, JSON_FLAG, MAX_GATES, wholeNumber } from '../flags/parsers.js';
import { SKETCH_FLAGS } from '../flags/plan.js';
import { onTerminal } from '../output.js';
import { type Destination, saveDocument } from '../save.js';

const FLAGS = [
  flag('--sketch <id>', 'the sub-sketch (default: one with hits, which is then named)'),
  flag('--clause <n>', 'its position in the file, from 0 (default: the first that is queried)', wholeNumber),
  flag(
    '--gadget <name>',
    "only the preparation, or the clause's first shift or query (coherent: its step or readout)",
    GADGETS,
  ),
  flag('--gates', 'draw every gate, however large the picture'),
  flag('--no-gates', 'draw named blocks on whole registers (default: where the gates make a large picture)'),
  MAX_GATES,
  flag('--out <svg>', 'the file to write, or - for stdout').default('-'),
];

export function define(command: Command): void {
  addFlags(command, FLAGS, JSON_FLAG, SKETCH_FLAGS)
    .description('the circuit of one clause or one gadget, as SVG')
    .argument('<file>', 'formula, or - for stdin')
    .action((file: string, flags: DrawOptions & Destination & { sketch?: string }) =>
      saveDocument('SVG', flags, [file], async () => {
        warnOfPrecision(onTerminal(flags));
        const { svg, sketch } = await drawing(file, flags.sketch, onTerminal(flags));
        return { text: svg, sketch };
      }),
    );
}

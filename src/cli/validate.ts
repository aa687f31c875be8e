import type { Command } from 'commander';
import { validate, type ValidateOptions, type Validation } from '../estimate/validate.js';
import {
  addCircuitFlags,
  addJsonFlag,
  addPlanFlags,
  addThreadsFlag,
  type JsonFlag,
  onTerminal,
  wholeNumber,
} from './options.js';
import { print, table, whole } from './output.js';

function verdict({ verdict, checked, mismatches, nonzeroOutcomes, tolerance }: Validation): string {
  if (verdict === 'empty') return 'NOTHING CHECKED: no hit was compared.';
  if (verdict === 'fail') {
    return `FAIL: in ${mismatches} of ${checked} sub-sketches the text, the native simulator and the closed form differ by more than ${tolerance}.`;
  }
  return (
    'PASS: the text, the native simulator and the closed form agree ' +
    `to ${tolerance} on ${whole(nonzeroOutcomes)} first hits of ${checked} sub-sketch${checked === 1 ? '' : 'es'}.`
  );
}

function describe(result: Validation): string {
  if (result.checked === 0) return verdict(result);
  const rows = result.sketches.map((each) => [
    each.id,
    each.kind,
    whole(each.nonzeroOutcomes),
    each.maxDifference.toExponential(1),
  ]);
  return `${table([['id', 'kind', 'nonzero outcomes', 'largest difference'], ...rows])}\n\n${verdict(result)}`;
}

export function addValidateCommand(program: Command): void {
  const command = program
    .command('validate')
    .description('check the emitted text against the native simulator')
    .argument('<file>', 'formula, or - for stdin')
    .option('--sample <k>', 'how many, with hits: one of each kind, then more (default: 20)', wholeNumber)
    .option('--sketch <id>', 'check this sub-sketch alone');
  addCircuitFlags(addPlanFlags(addJsonFlag(addThreadsFlag(command)))).action(
    async (file: string, flags: ValidateOptions & JsonFlag) => {
      const result = await validate(file, onTerminal(flags));
      if (result.mismatches > 0) process.exitCode = 1;
      await print(flags.json, result, () => describe(result));
    },
  );
}

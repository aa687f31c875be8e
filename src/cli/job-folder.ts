/** What `count` and `run` do when they are given a job's folder. */
import type { Command } from 'commander';
import { InputError } from '../../circuits/errors.js';
import { plural, whole } from '../files/figures.js';
import type { Rehearsal, RehearsalOptions } from '../job/index.js';
import { type JsonFlag, onTerminal } from './options.js';
import { paragraphs, print, table } from './output.js';

/** A flag that the job has fixed would have to be ignored. */
export function refuseOthers(command: Command, taken: readonly string[]): void {
  const given = command.options.find(
    (option) => command.getOptionValueSource(option.attributeName()) === 'cli' && !taken.includes(option.long!),
  );
  if (given) throw new InputError(given.long!, "a job's manifest fixes this", 'Drop it, or write another job');
}

function describeRehearsal(results: Rehearsal): string {
  const parts = Object.entries(results);
  const rows = parts.map(([name, { shots, counts }]) => [name, whole(shots), whole(Object.keys(counts).length)]);
  const shots = parts.reduce((total, [, each]) => total + each.shots, 0);
  return paragraphs(
    table([['part', 'shots', 'different outcomes'], ...rows]),
    `${plural(shots, 'shot')}, run from the text on the bundled simulator. ` +
      'With --json the counts are printed, as `decode --format plain` takes them.',
  );
}

export async function runFolder(dir: string, flags: RehearsalOptions & JsonFlag, command: Command): Promise<void> {
  refuseOthers(command, ['--json', '--seed', '--exact', '--max-rows', '--kernel', '--threads']);
  const { runJob } = await import('../job/rehearse.js');
  const results = await runJob(dir, onTerminal(flags));
  await print(flags.json, results, () => describeRehearsal(results));
}

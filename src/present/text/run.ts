/** Shots from the bundled simulator, for the terminal. */
import type { RunResult } from '../../backends/run.js';
import { plural, whole } from '../../support/figures.js';
import { paragraphs, table } from './blocks.js';

/** Longer bit strings are shown as the positions of their ones. */
const SPELLED_OUT = 64;

const HOW: Record<RunResult['sampling'], string> = {
  distribution: 'drawn from the exact distribution',
  'shot-by-shot': 'sampled shot by shot',
};

function countsTable({ counts, registers }: RunResult): string {
  const sparse = registers.reduce((sum, register) => sum + register.size, 0) > SPELLED_OUT;
  const ones = (bits: string): string => Array.from(bits.matchAll(/1/g), (match) => match.index).join(' ') || 'none';
  const rows = Object.entries(counts)
    .sort(([a, first], [b, second]) => second - first || (a < b ? -1 : 1))
    .map(([bits, count]) => [sparse ? ones(bits) : bits, whole(count)]);
  return table([[sparse ? 'bits that are 1' : 'bits (bit 0 leftmost)', 'shots'], ...rows]);
}

/** A shot that ends before an output is declared has no value for it. */
function outputsTable(outputs: NonNullable<RunResult['outputs']>): string {
  const names = [...new Set(outputs.flatMap(({ values }) => Object.keys(values)))];
  const cell = (value: unknown): string => (typeof value === 'string' ? value : (JSON.stringify(value) ?? 'none'));
  const rows = outputs.map(({ values, count }) => [...names.map((name) => cell(values[name])), whole(count)]);
  return table([[...names, 'shots'], ...rows]);
}

export function describeRun(result: RunResult): string {
  const { counts, outputs, registers, shots, sampling, measurements } = result;
  if (measurements === 0 && !outputs && !Object.keys(counts).some((bits) => bits.includes('1'))) {
    return 'Nothing is measured in this program, so there are no results to count. Add a measure statement.';
  }
  if (registers.length === 0 && !outputs) return 'This program keeps no results. Declare a bit register or an output.';
  return paragraphs(
    ...(registers.length > 0 ? [countsTable(result)] : []),
    ...(outputs ? [outputsTable(outputs)] : []),
    `${plural(shots, 'shot')}, run from the text on the bundled simulator and ${HOW[sampling]}.`,
  );
}

/** @param parts each one's name, its shots and how many different outcomes they had */
export function describeRehearsal(parts: readonly (readonly [string, number, number])[]): string {
  const rows = parts.map(([name, ...counts]) => [name, ...counts.map(whole)]);
  const total = parts.reduce((sum, [, shots]) => sum + shots, 0);
  return paragraphs(
    table([['part', 'shots', 'different outcomes'], ...rows]),
    `${plural(total, 'shot')}, run from the text on the bundled simulator. ` +
      'With --json the counts are printed, as `decode --format plain` takes them.',
  );
}

/** A program's counts, for the terminal. */
import type { ProgramCount } from '../../resources/logical/program/count.js';
import { PATH_LIMITS } from '../../resources/logical/program/paths.js';
import { whole } from '../../support/figures.js';
import { paragraphs, table } from './blocks.js';
import { fidelityRow, gateRows } from './count-sketch.js';

/** What the figures are of. */
export function programNote({ bound }: ProgramCount): string {
  if (bound === null) return 'Every shot has these counts, with loops unrolled.';
  if (bound === 'upper')
    return 'The path depends on measurements. Each count is the most on any path, with loops unrolled.';
  return (
    'The paths are too many to follow, as when a loop ends only by chance, so no upper bound is known. ' +
    `Each count is a lower bound for any shot that uses up to ${whole(PATH_LIMITS.rounds)} results in while loops.`
  );
}

export function describeProgram(count: ProgramCount): string {
  const { qubits, usedQubits, guards } = count;
  const rows = [
    ['qubits', usedQubits < qubits ? `${whole(qubits)}, of which ${whole(usedQubits)} are used` : whole(qubits)],
    ['classical bits', whole(count.measuredBits)],
    ...gateRows(count),
    ...(guards > 0 ? [['guarded blocks', whole(guards)]] : []),
    fidelityRow(count),
  ];
  return paragraphs(table(rows), programNote(count));
}

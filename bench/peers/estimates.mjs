// Whole estimates through circuits: every program's text is written, parsed and simulated.
import { basename } from 'node:path';
import { figure, markdownTable, measureCommand } from '../support.mjs';
import { formulaFile } from './programs.mjs';

/** Each layout with its own default sizing. */
export async function estimates(folder, layout) {
  const rows = [];
  for (const formula of ['uf50-01', 'uf250-01']) {
    const file = formulaFile(folder, formula);
    const args = [file, '--layout', layout, '--backend', 'circuit', '--json'];
    const { seconds, peakMB, stdout } = await measureCommand('estimate', ...args);
    const { subSketches } = JSON.parse(stdout);
    rows.push([basename(file), `\`${layout}\``, subSketches, `${figure(seconds)} s`, `${figure(peakMB)} MB`]);
  }
  return `Whole estimates through circuits:\n\n${markdownTable(['file', 'layout', 'sub-sketches', 'time', 'memory'], rows)}\n`;
}

// Whole estimates through circuits: every sub-sketch's text is written, parsed and simulated.
import { spawnSync } from 'node:child_process';
import { basename } from 'node:path';
import { figure, instance, MAIN, markdownTable } from '../support.mjs';

/** The shared layout is stopped once it has taken this many times as long as the phase layout. */
const PATIENCE = 20;

/** @returns the seconds and the result, or nothing if the limit came first */
function timeEstimate(file, layout, limit) {
  const args = ['estimate', file, '--layout', layout, '--backend', 'circuit', '--json'];
  const timeout = limit && Math.ceil(1000 * limit);
  const started = performance.now();
  const { status, stdout, stderr, error } = spawnSync(process.execPath, [MAIN, ...args], { timeout, encoding: 'utf8' });
  if (error?.code === 'ETIMEDOUT') return undefined;
  if (status !== 0) throw new Error(`qsketch ${args.join(' ')} failed: ${error ?? stderr}`);
  return { seconds: (performance.now() - started) / 1000, ...JSON.parse(stdout) };
}

/** @param {number | undefined} limit seconds for the shared layout */
export function phaseEstimates(folder, limit) {
  const files = [instance(folder, 'uf50-01.cnf', 50, 218), instance(folder, 'uf250-01.cnf', 250, 1065)];
  const phase = files.map((file) => timeEstimate(file, 'phase'));
  const allowed = limit ?? PATIENCE * phase[0].seconds;
  const shared = timeEstimate(files[0], 'shared', allowed);
  const row = (file, layout, { subSketches, seconds }) => [basename(file), layout, subSketches, `${figure(seconds)} s`];
  const table = markdownTable(
    ['file', 'layout', 'sub-sketches', 'time'],
    [
      ...files.map((file, i) => row(file, 'phase', phase[i])),
      shared ? row(files[0], 'shared', shared) : [basename(files[0]), 'shared', '', `over ${figure(allowed)} s`],
    ],
  );
  const ratio = `${shared ? '' : 'over '}${figure((shared?.seconds ?? allowed) / phase[0].seconds)} times`;
  return `### Whole estimates through circuits\n\n${table}\n\n- Speed of phase against shared: ${ratio}.\n`;
}

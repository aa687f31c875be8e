// Whole commands against themselves on one core, and on a tenth of the clauses, and against bare Node.
// Every part, or those named: node bench/estimation.mjs [starting natively tenfold phase throughCircuits]
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import {
  figure,
  inScratchFolder,
  instance,
  MACHINE,
  MAIN,
  markdownTable,
  measureCommand,
  median,
  random3Sat,
} from './support.mjs';

const cost = ({ seconds, peakMB }) => `${figure(seconds)} s, ${Math.round(peakMB)} MB`;

async function throughCircuits(folder) {
  const path = instance(folder, 'uf20-01.cnf', 20, 91);
  const threads = [1, availableParallelism()];
  const runs = [];
  for (const count of threads)
    runs.push(await measureCommand('estimate', path, '--backend', 'circuit', '--threads', `${count}`, '--json'));
  assert.equal(runs[1].stdout, runs[0].stdout);
  const { score, standardError, subSketches, computed } = JSON.parse(runs[0].stdout);
  assert(Math.abs(score - computed.snapshotScore) < 5 * standardError);
  const rows = runs.map((each, i) => [threads[i], cost(each), figure(runs[0].seconds / each.seconds)]);
  return (
    `${basename(path)} through circuits: ${subSketches} sub-sketches, score ${score.toFixed(3)} +/- ${standardError.toFixed(3)} ` +
    `for a snapshot score of ${computed.snapshotScore.toFixed(3)}, in the same bytes from both runs\n\n` +
    markdownTable(['threads', 'time and peak memory', 'speed-up'], rows)
  );
}

async function growth(folder, sizes, commands) {
  const paths = sizes.map((clauses) => random3Sat(folder, clauses / 4, clauses));
  const rows = [];
  for (const [command, ...flags] of commands) {
    const small = await measureCommand(command, paths[0], ...flags);
    const large = await measureCommand(command, paths[1], ...flags);
    const output = command === 'compile' ? `, for ${figure(large.bytes / small.bytes)} times the text` : '';
    const name = [command, ...flags.filter((flag) => flag !== '--json')].join(' ');
    rows.push([`\`${name}\``, cost(small), cost(large), figure(large.seconds / small.seconds) + output]);
  }
  const heads = sizes.map((clauses) => `${clauses.toLocaleString('en-US')} clauses`);
  return markdownTable(['random 3-SAT', ...heads, 'time ratio'], rows);
}

function tenfold(folder) {
  const compile = ['compile', '--sizing', 'bound', '--sketch', 's0-d3c1l', '--max-bytes', '1e12'];
  return growth(folder, [300_000, 3_000_000], [['estimate', '--json'], compile]);
}

async function natively(folder, ...flags) {
  const path = instance(folder, 'bmc-ibm-10.cnf.gz', 59_056, 323_700);
  const [reading, whole] = [
    await measureCommand('info', path, '--json', ...flags),
    await measureCommand('estimate', path, '--json', ...flags),
  ];
  return `${[basename(path), ...flags].join(' ')}: the native estimate takes ${cost(whole)}, and \`info\` ${cost(reading)}`;
}

async function phase(folder) {
  const layout = ['--layout', 'phase'];
  const commands = [
    ['estimate', ...layout, '--json'],
    ['compile', ...layout, '--sizing', 'bound', '--sketch', 'b-p0-p0-0'],
  ];
  return `${await natively(folder, ...layout)}\n\n${await growth(folder, [30_000, 300_000], commands)}`;
}

/** The two take turns, so that a drift in the machine's speed meets both. */
function starting() {
  const time = (...args) => {
    const started = performance.now();
    assert.equal(spawnSync(process.execPath, args).status, 0);
    return performance.now() - started;
  };
  const runs = Array.from({ length: 31 }, () => [time('--eval', ''), time(MAIN, '--version')]);
  const [bare, ours] = [0, 1].map((i) => median(runs.map((each) => each[i])));
  return `\`--version\` takes ${figure(ours)} ms, ${figure(ours / bare)} times the ${figure(bare)} ms of bare Node`;
}

const PARTS = { starting, natively, tenfold, phase, throughCircuits };

export function run(names = Object.keys(PARTS)) {
  const unknown = names.find((name) => !(name in PARTS));
  if (unknown) throw new Error(`There is no part called ${unknown}. Choose from ${Object.keys(PARTS).join(', ')}.`);
  return inScratchFolder(async (folder) => {
    console.log(`Estimation. ${MACHINE}.`);
    for (const name of names) console.log(`\n${await PARTS[name](folder)}`);
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  await run(process.argv.length > 2 ? process.argv.slice(2) : undefined);

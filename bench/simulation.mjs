// The bundled simulator beside its peers: node bench/simulation.mjs [--only NAME]... [--peer NAME]... [--limit SECONDS]
// It prints every ratio and every time, and fails if any simulator's counts disagree with the exact distribution.
import { parseArgs } from 'node:util';
import { estimates } from './peers/estimates.mjs';
import { makeProgram } from './peers/programs.mjs';
import { OURS, PEERS } from './peers/simulators.mjs';
import { cell, COLUMNS, cost, duration, timeSimulator } from './peers/timing.mjs';
import { wordLoops } from './peers/word-loop.mjs';
import { figure, inScratchFolder, MACHINE, markdownTable } from './support.mjs';

/** An `extra` runs only when it is named. */
const PROGRAMS = [
  { name: 'shared-static', formula: 'uf50-01', layout: 'shared', form: 'static' },
  { name: 'shared-dynamic', formula: 'uf50-01', layout: 'shared', form: 'dynamic', extra: true },
  { name: 'phase-dynamic', formula: 'uf50-01', layout: 'phase', form: 'dynamic' },
  { name: 'coherent', formula: 'uf50-01', layout: 'coherent', form: 'dynamic' },
  { name: 'small-phase', formula: 'uf20-01', layout: 'phase', form: 'static' },
  { name: 'tiny-shared', formula: 'three-clauses', layout: 'shared', form: 'static' },
  { name: 'tiny-phase', formula: 'three-clauses', layout: 'phase', form: 'static' },
  { name: 'tiny-coherent', formula: 'twelve-clauses', layout: 'coherent', form: 'dynamic', extra: true },
  { name: 'large-shared', formula: 'uf250-01', layout: 'shared', form: 'static', extra: true },
];
const REPORTS = [
  { name: 'coherent-estimates', report: (folder) => estimates(folder, 'coherent') },
  { name: 'phase-estimates', report: (folder) => estimates(folder, 'phase'), extra: true },
  { name: 'kernel', report: kernel, extra: true },
];

/** Ours is quick, so it can afford more repeats. It must finish. */
async function timeOurs(simulator, program) {
  const result = await timeSimulator(simulator, program, 600, 20);
  const failure = Object.keys(COLUMNS).find((column) => result[column].seconds === undefined);
  if (failure) throw new Error(`${result.title}: ${cell(result[failure])}`);
  return result;
}

async function kernel(folder) {
  const program = await makeProgram(PROGRAMS[0], folder);
  const times = [];
  for (const simulator of OURS) times.push(cost((await timeOurs(simulator, program)).manyWarm));
  const [tuned, oneThread, plain] = times;
  const perRow = await wordLoops();
  const loop = (kind) => figure(oneThread / (program.controlled * program.rows * perRow[kind]));
  return [
    `${program.label}, warm:\n`,
    `- Speed against the plain kernel: ${figure(plain / tuned)} times.`,
    `- Time on one thread against a bare loop for each CX and CCX: ${loop('int32')} times with 32-bit words, ${loop('simd')} with SIMD.\n`,
  ].join('\n');
}

/** A peer that has taken longer for one run than another for all its shots can lead in no column, and is stopped. */
async function race(program, rivals, limit) {
  console.error(`Timing ${program.label}`);
  const ours = await timeOurs(OURS[0], program);
  const peers = [];
  for (const peer of rivals.filter(({ takes }) => takes?.(program) ?? true)) {
    const best = Math.min(limit, ...peers.map(({ manyNew }) => cost(manyNew)));
    peers.push(await timeSimulator(peer, program, best));
  }
  return { program, ours, peers };
}

/** The fastest peer's time over ours. */
function lead(ours, peers, column) {
  const [best] = peers.toSorted((a, b) => cost(a[column]) - cost(b[column]) || 0);
  if (cost(best?.[column]) === Infinity) return 'no peer ran';
  const { over, sampled } = best[column];
  const ratio = Number((cost(best[column]) / cost(ours[column])).toPrecision(2));
  const notes = [best.title.split(/[, ]/)[0], sampled && 'extrapolated', ratio < 1 && !over && 'we lose'];
  return `${over ? 'over ' : ''}${figure(ratio)} (${notes.filter(Boolean).join(', ')})`;
}

function describe(races) {
  const [columns, titles] = [Object.keys(COLUMNS), Object.values(COLUMNS)];
  const ratios = races.map(({ program: { label, qubits, gates }, ours, peers }) => [
    label,
    qubits,
    gates.toLocaleString('en-US'),
    ...columns.map((column) => lead(ours, peers, column)),
  ]);
  const times = races.flatMap(({ program, ours, peers }) =>
    [ours, ...peers].map((each) => [
      each === ours ? program.label : '',
      each.title,
      ...columns.map((column) => cell(each[column])),
      // QDK and qsketch read and run in one call.
      each.reading > 1e-5 ? duration(each.reading) : '',
      duration(each.loading),
      each.checked,
    ]),
  );
  return [
    "The fastest peer's time over ours, from the text to the counts:",
    markdownTable(['program', 'qubits', 'gates', ...titles], ratios),
    `${markdownTable(['program', 'simulator', ...titles, 'of which reading', 'loading, not counted', 'agreement'], times)}\n`,
  ].join('\n\n');
}

function chosen(list, names, flag) {
  const unknown = names?.find((name) => name !== 'none' && !list.some((item) => item.name === name));
  if (unknown) throw new Error(`${flag} ${unknown}: choose from ${list.map(({ name }) => name).join(', ')}`);
  return list.filter(({ name, extra }) => names?.includes(name) ?? !extra);
}

const list = { type: 'string', multiple: true };
const { values } = parseArgs({ options: { only: list, peer: list, limit: { type: 'string', default: '45' } } });
const limit = Number(values.limit);
if (!(limit > 0)) throw new Error('--limit: give a number of seconds');
const cases = chosen([...PROGRAMS, ...REPORTS], values.only, '--only');
const rivals = chosen(PEERS, values.peer, '--peer');

console.log(`${MACHINE}.\n`);
await inScratchFolder(async (folder) => {
  const races = [];
  for (const each of cases) if (!each.report) races.push(await race(await makeProgram(each, folder), rivals, limit));
  if (races.length > 0) console.log(describe(races));
  for (const { report } of cases) if (report) console.log(await report(folder));
});

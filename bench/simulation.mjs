// The bundled simulator beside its peers: node bench/simulation.mjs [--only NAME]... [--peer NAME]... [--limit SECONDS]
// --phase runs only the cases of the phase layout.
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { simulate } from '../dist/sim/index.js';
import { checkAgreement } from './peers/agreement.mjs';
import { phaseEstimates } from './peers/estimates.mjs';
import { makeProgram } from './peers/programs.mjs';
import { pythonFor } from '../tools/python-env.mjs';
import { runStages } from './peers/stages.mjs';
import { wordLoops } from './peers/word-loop.mjs';
import { figure, inScratchFolder, MACHINE, median } from './support.mjs';

const SHOTS = [1, 10_000];
const COLD_RUNS = 3;
/** The first half of these warm the process up. */
const WARM_RUNS = 30;

const PHASE = { formula: 'uf20-01', layout: 'phase', variables: 20, clauses: 91 };

/** `limit` is the seconds that a peer gets for each stage. With a `form`, every simulator runs that form alone. */
const WORKLOADS = [
  { name: 'three-clauses', limit: 5 },
  { name: 'uf20-01', variables: 20, clauses: 91, limit: 10 },
  { name: 'uf50-01', variables: 50, clauses: 218, limit: 40, large: true },
  { name: 'uf250-01', variables: 250, clauses: 1065, limit: 25, large: true },
  // Most simulators run a dynamic program once for each shot and a static one once in all, so each form has its table.
  { name: 'phase-dynamic', ...PHASE, form: 'dynamic', limit: 30 },
  { name: 'phase-static', ...PHASE, form: 'static', limit: 10 },
];
const ESTIMATES = { name: 'phase-estimates', layout: 'phase' };

const here = (file) => fileURLToPath(new URL(`peers/${file}`, import.meta.url));
const inNode = (name) => [process.execPath, here('simulate.mjs'), name];
const inPython = (name) => [pythonFor('bench'), here('simulate.py'), name];

/** Each reads the dialect that it parses fastest. */
const PEERS = [
  // It runs every shot from the start, so the longer static form can only cost it time.
  { name: 'qdk', title: 'QDK sparse', command: inNode, dialect: 'qasm3', dynamicOnly: true },
  { name: 'ddsim', title: 'MQT DDSIM', command: inPython, dialect: 'qasm2' },
  { name: 'aer-mps', title: 'Aer matrix product state', command: inPython, dialect: 'qasm2' },
  { name: 'aer-statevector', title: 'Aer statevector', command: inPython, dialect: 'qasm2', maxQubits: 28 },
  // It numbers basis states with 32-bit operators.
  { name: 'quantum-circuit', title: 'quantum-circuit', command: inNode, dialect: 'qasm2', maxQubits: 30 },
];
const OURS = [
  { name: 'qsketch', title: 'qsketch' },
  { name: 'qsketch-one-thread', title: 'qsketch, one thread' },
  { name: 'qsketch-plain', title: 'qsketch, plain kernel' },
];

/** A stage's time, or a lower bound on it. */
const cost = (stage) => stage?.seconds ?? stage?.over ?? Infinity;
const duration = (seconds) =>
  seconds < 1 ? `${Number((1000 * seconds).toPrecision(3))} ms` : `${Number(seconds.toPrecision(3))} s`;

function cell(stage) {
  if (!stage) return 'not reached';
  const form = stage.form ? ` (${stage.form})` : '';
  if (stage.failed) return `failed: ${stage.failed}${form}`;
  return stage.over ? `over ${stage.over} s${form}` : `${duration(stage.seconds)}${form}`;
}

/** Medians over new processes, which pay for compiling our JavaScript, and over later runs in one process. */
async function timeOurs({ name, title }, program, exact, form = 'dynamic') {
  const stages = async (shotCounts) => {
    const result = await runStages(inNode(name), program.forms[form].paths.qasm3, shotCounts, 600);
    const failure = [result.parse, ...result.runs].find((stage) => stage.seconds === undefined);
    if (failure) throw new Error(`${title}: ${cell(failure)}`);
    result.runs.forEach(({ counts }, i) => checkAgreement(title, counts, shotCounts[i], exact[form]));
    return result;
  };
  const middle = (list) => ({ seconds: median(list.map(cost)) });
  const repeats = name === 'qsketch-plain' ? 1 : COLD_RUNS;
  const cold = [];
  for (const shots of SHOTS) for (let i = 0; i < repeats; i++) cold.push({ shots, ...(await stages([shots])) });
  const warm = await stages(new Array(name === 'qsketch-plain' ? 2 : WARM_RUNS).fill(SHOTS[1]));
  return {
    title,
    parse: middle(cold.map(({ parse }) => parse)),
    runs: SHOTS.map((shots) => middle(cold.filter((run) => run.shots === shots).map(({ runs }) => runs[0]))),
    warm: middle(warm.runs.slice(warm.runs.length / 2)),
  };
}

/**
 * The peer's best time in each column, over the dynamic and the static form. A dynamic program is run again for each
 * shot and a static one is longer, so on a large workload it is one shot of the first and all shots of the second.
 * A peer that gave no shot in either form on the workload before is tried in the static form alone.
 */
async function timePeer(peer, program, exact, { limit, large, form: onlyForm }, before) {
  const { name, title, command, dialect, dynamicOnly, maxQubits = Infinity } = peer;
  const [one, many] = SHOTS;
  let attempts = large ? { dynamic: [one], static: [many] } : { dynamic: SHOTS, static: SHOTS };
  if (large && before?.runs?.[0]?.over) attempts = { static: SHOTS };
  if (onlyForm || dynamicOnly) attempts = { [onlyForm ?? 'dynamic']: SHOTS };
  const columns = { parse: [], [one]: [], [many]: [] };
  let version;
  let checked = 'no shot';
  for (const [form, shotCounts] of Object.entries(attempts)) {
    if (program.forms[form].qubits > maxQubits) continue;
    const result = await runStages(command(name), program.forms[form].paths[dialect], shotCounts, limit);
    version = result.version;
    columns.parse.push({ ...result.parse, counts: undefined, form });
    result.runs.forEach(({ counts, ...stage }, i) => {
      // Many shots are no quicker than one, and they include a first.
      const alsoCounts = shotCounts[i] === one ? stage.over && shotCounts.includes(many) : large && stage.seconds;
      for (const shots of alsoCounts ? SHOTS : [shotCounts[i]]) columns[shots].push({ ...stage, form });
      if (!counts) return;
      const tested = checkAgreement(title, counts, shotCounts[i], exact[form]);
      if (checked !== 'five sigma') checked = tested > 0 ? 'five sigma' : 'outcome possible';
    });
  }
  if (!version) return { title, skipped: `more than ${maxQubits} qubits` };
  const best = (stages) => stages.toSorted((a, b) => cost(a) - cost(b) || 0)[0];
  return {
    title: `${title} ${version}`,
    parse: best(columns.parse),
    runs: SHOTS.map((shots) => best(columns[shots])),
    checked,
  };
}

function describe({ source, id, layout, form: onlyForm, rows, forms, ours, peers, loops }) {
  const size = (form) => `${form} ${forms[form].qubits} qubits and ${forms[form].gates} gates`;
  const lines = [
    `### ${source}, ${layout} layout${onlyForm ? `, ${onlyForm} form` : ''}\n\nSub-sketch ${id}, M = ${rows}: ${size('dynamic')}, ${size('static')}.\n`,
    '| simulator | parsing | first shot | 10,000 shots | 10,000 shots, warm | agreement |',
    '| --- | --- | --- | --- | --- | --- |',
    ...ours.map(({ title, parse, runs, warm }) => `| ${[title, ...[parse, ...runs, warm].map(cell)].join(' | ')} | |`),
    ...peers.map(({ title, skipped, parse, runs, checked }) =>
      skipped
        ? `| ${title} | not run: ${skipped} | | | | |`
        : `| ${[title, ...[parse, ...runs].map(cell)].join(' | ')} | | ${checked} |`,
    ),
    '',
  ];
  const [tuned, oneThread, plain] = ours;
  SHOTS.forEach((shots, i) => {
    const [best] = peers
      .filter(({ runs }) => cost(runs?.[i]) < Infinity)
      .sort((a, b) => cost(a.runs[i]) - cost(b.runs[i]));
    if (!best) return;
    const { over } = best.runs[i];
    const against = (stage) => `${over ? 'over ' : ''}${figure(cost(best.runs[i]) / cost(stage))} times`;
    const peer = over ? 'none finished' : best.title;
    const column = shots === 1 ? 'First shot' : `${figure(shots)} shots`;
    lines.push(
      `- ${column}, speed against the fastest peer (${peer}): ${against(tuned.runs[i])}; warm, ${against(tuned.warm)}.`,
    );
  });
  const unranked = peers.filter(({ runs }) => runs && cost(runs[0]) === Infinity).map(({ title }) => title);
  if (unranked.length > 0) lines.push(`- Not ranked, for want of a time apart from parsing: ${unranked.join(', ')}.`);
  if (onlyForm) return `${lines.join('\n')}\n`;
  const loop = (kind) => `${figure(cost(oneThread.warm) / loops[kind])} times (${duration(loops[kind])})`;
  lines.push(
    `- Speed against the plain kernel, warm: ${figure(cost(plain.warm) / cost(tuned.warm))} times.`,
    `- Time on one thread, warm, against a bare loop for each CX and CCX: ${loop('int32')} with 32-bit words, ${loop('simd')} with SIMD.\n`,
  );
  return lines.join('\n');
}

function chosen(list, names, flag) {
  const unknown = names?.find((name) => name !== 'none' && !list.some((item) => item.name === name));
  if (unknown) throw new Error(`${flag} ${unknown}: choose from ${list.map(({ name }) => name).join(', ')}`);
  return list.filter(({ name }) => names?.includes(name) ?? true);
}

/**
 * Prints a table for each workload and returns the figures. Throws if any simulator's answer disagrees.
 * @param {{ only?: string[], peers?: string[], limit?: number, log?: (text: string) => void }} options
 */
export async function run({ only, peers: peerNames, limit, log = console.log } = {}) {
  const cases = chosen([...WORKLOADS, ESTIMATES], only, '--only');
  const workloads = cases.filter((each) => each !== ESTIMATES);
  const rivals = chosen(PEERS, peerNames, '--peer');
  if (limit !== undefined && !(limit > 0)) throw new Error('--limit: give a number of seconds');
  const perRow = await wordLoops();
  log(`${MACHINE}.`);
  log(
    'Times are from a new process unless marked warm. Shots do not include parsing. qsketch runs the dynamic form unless a heading names one.',
  );
  log('The parsing time of QDK includes one shot, which is thrown away.\n');

  const results = [];
  await inScratchFolder(async (folder) => {
    for (const workload of workloads) {
      const program = await makeProgram(workload, folder);
      const lawOf = ({ text, events }) => ({ ...simulate(text, { events }), events });
      const exact = { dynamic: lawOf(program.forms.dynamic), static: lawOf(program.forms.static) };
      const work = program.forms.dynamic.controlled * program.rows;
      const result = {
        ...program,
        form: workload.form,
        ours: [],
        peers: [],
        loops: { int32: work * perRow.int32, simd: work * perRow.simd },
      };
      for (const simulator of workload.form ? OURS.slice(0, 1) : OURS) {
        result.ours.push(await timeOurs(simulator, program, exact, workload.form));
      }
      const terms = { ...workload, limit: limit ?? workload.limit };
      for (const [i, peer] of rivals.entries()) {
        result.peers.push(await timePeer(peer, program, exact, terms, results.at(-1)?.peers[i]));
      }
      log(describe(result));
      results.push({ ...result, forms: undefined });
    }
    if (cases.includes(ESTIMATES)) log(phaseEstimates(folder, limit));
  });
  return results;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const list = { type: 'string', multiple: true };
  const options = { only: list, peer: list, limit: { type: 'string' }, phase: { type: 'boolean' } };
  const { only, peer, limit, phase } = parseArgs({ options }).values;
  const phaseCases = [...WORKLOADS, ESTIMATES].filter(({ layout }) => layout === 'phase').map(({ name }) => name);
  const names = phase ? [...phaseCases, ...(only ?? [])] : only;
  await run({ only: names, peers: peer, limit: limit === undefined ? undefined : Number(limit) });
}

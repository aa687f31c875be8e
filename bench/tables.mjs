// The tables of docs/resources.md: node bench/tables.mjs [FOLDER]
// FOLDER holds the public benchmark files named below (default: ../shared/instances).
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { figures } from '../dist/src/resources/figures.js';
import { count, countSize, countSketch } from '../dist/src/resources/index.js';
import { plan } from '../dist/src/resources/plan-summary.js';
import { INSTANCES, MACHINE, markdownTable, measureCommand } from './support.mjs';

const LAYOUTS = ['shared', 'paper'];
const FILES = [
  'uf20-01.cnf',
  'hole7.cnf',
  'uf50-01.cnf',
  'uf250-01.cnf',
  's2v140c1200-10.cnf',
  'ram_k3_n10.ra1.wcnf',
  'G14.txt',
  'bmc-ibm-2.cnf.xz',
];
const COUNTED = ['bmc-ibm-1.cnf.gz', 'bmc-ibm-10.cnf.gz'];
/** Clauses for each variable, where there is no file. */
const DENSITY = 4n;
/** Powers of two all lie alike on the sawtooth that the register size makes. */
const DOUBLINGS = [10, 20, 30, 40, 50, 58];

async function each(items, row) {
  const rows = [];
  for (const item of items) rows.push(await row(item));
  return rows;
}

const size = (variables, options) => countSize({ variables, clauses: DENSITY * variables, ...options });
const widest = ({ kinds }) => Math.max(...kinds.map((kind) => kind.qubits));

async function layouts(folder) {
  const columns = LAYOUTS.flatMap((layout) => [`${layout}: registers`, 'qubits each', 'total qubits', 'in one pass']);
  const rows = await each(FILES, async (file) => {
    const counts = await each(LAYOUTS, (layout) => count(join(folder, file), { layout }));
    const cells = counts.flatMap((one) => [one.registers, widest(one), one.totalQubits, one.onePassQubits]);
    return [file, ...[counts[0].variables, counts[0].totalWeight, ...cells].map(figures)];
  });
  return markdownTable(['file', 'n', 'total weight', ...columns], rows);
}

async function lowerings(folder) {
  const file = join(folder, 'uf50-01.cnf');
  const { id } = (await plan(file)).sketches.find(({ kind }) => kind.startsWith('pair'));
  const [fused, literal] = await each(['fused', 'literal'], (lowering) => countSketch(file, id, { lowering }));
  const bound = (fused.shifts + fused.queries) * (fused.variableBits + fused.levelBits + 1);
  const row = (name, key) => [name, ...[fused[key], literal[key], literal[key] / fused[key]].map(figures)];
  const rows = [row('qubits', 'qubits'), row('ANDs', 'ands'), row('T count', 'tCount'), row('depth', 'depth')];
  const table = markdownTable([`uf50-01.cnf, ${id}, by a scan`, 'fused', 'literal', 'ratio'], rows);
  return `${table}\n\n(literals + queries) (w + k + 1) = ${figures(bound)}`;
}

async function growth() {
  const totals = await each(DOUBLINGS, (bits) =>
    each(LAYOUTS, async (layout) => (await size(1n << BigInt(bits), { layout })).totalQubits),
  );
  const rows = DOUBLINGS.map((bits, i) => {
    const cells = LAYOUTS.flatMap((_, j) => {
      const power =
        i > 0 && Math.log(Number(totals[i][j]) / Number(totals[i - 1][j])) / Math.log(bits / DOUBLINGS[i - 1]);
      return [figures(totals[i][j]), figures(Number(totals[i][j]) / bits ** 5), power ? power.toFixed(2) : ''];
    });
    return [`2^${bits}`, ...cells];
  });
  return markdownTable(
    ['n', ...LAYOUTS.flatMap((layout) => [`${layout}: total qubits`, 'over log2(n)^5', 'exponent'])],
    rows,
  );
}

async function theorem() {
  const rows = await each([10n ** 3n, 10n ** 6n, 10n ** 12n, 10n ** 18n], async (variables) => {
    const [shared, paper] = await each(LAYOUTS, (layout) => size(variables, { layout }));
    return [variables, shared.totalQubits, paper.totalQubits, paper.proof.totalQubits].map(figures);
  });
  return markdownTable(['n', 'shared', 'paper', "the proof's constants"], rows);
}

async function breakEvens() {
  const choices = [{}, { layout: 'paper' }, { certificate: 'best' }, { ancillas: 'low' }, { precision: 0.05 }];
  const rows = await each(choices, async (options) => {
    const { counters, squareRoot } = (await size(1000n, options)).breakEven;
    const flags = Object.entries(options).map(([key, value]) => `\`--${key} ${value}\``);
    return [
      flags.join(' ') || 'defaults',
      ...[counters, squareRoot].flatMap((at) => [at.variables, at.totalQubits].map(figures)),
    ];
  });
  return markdownTable(['options', 'counters: from n', 'qubits there', 'sqrt(n): from n', 'qubits there'], rows);
}

async function counting(folder) {
  const cases = COUNTED.flatMap((file) => ['scan', 'bound'].map((sizing) => [file, sizing]));
  const rows = await each(cases, async ([file, sizing]) => {
    const flags = ['--sketch', 's0-d5c2l-a40s7u', '--sizing', sizing, '--json'];
    const { stdout, seconds, peakMB } = await measureCommand('count', join(folder, file), ...flags);
    return [
      file,
      sizing,
      figures(JSON.parse(stdout).statements),
      `${seconds.toFixed(1)} s`,
      `${Math.round(peakMB)} MB`,
    ];
  });
  return `${markdownTable(['file', 'sizing', 'statements', 'time', 'peak memory'], rows)}\n\n${MACHINE}`;
}

async function certificates(folder) {
  const cases = [
    ...['paper', 'best'].map((certificate) => ['uf50-01.cnf', certificate]),
    // max2sat covers no clause of three literals.
    ...['paper', 'max2sat', 'best'].map((certificate) => ['s2v140c1200-10.cnf', certificate]),
  ];
  const rows = await each(cases, async ([file, certificate]) => {
    const one = await count(join(folder, file), { certificate });
    return [
      file,
      certificate,
      one.exactCounts ? 'exact' : 'sampled',
      ...[one.subSketches, one.registers, widest(one), one.totalQubits, one.onePassQubits].map(figures),
    ];
  });
  return markdownTable(
    ['file', 'certificate', 'counts', 'circuits', 'registers by a scan', 'qubits each', 'total qubits', 'in one pass'],
    rows,
  );
}

const FROM_SIZES = { 'Growth in log n': growth, 'Theorem and practice': theorem, 'Break-even': breakEvens };
const FROM_FILES = {
  'Both layouts': layouts,
  'Fused and literal': lowerings,
  Certificates: certificates,
  'Counting one sub-sketch': counting,
};

export async function run({ folder = INSTANCES, log = console.log } = {}) {
  const missing = [...FILES, ...COUNTED].filter((file) => !existsSync(join(folder, file)));
  for (const [title, make] of Object.entries({ ...FROM_SIZES, ...(missing.length === 0 && FROM_FILES) })) {
    log(`### ${title}\n\n${await make(folder)}\n`);
  }
  if (missing.length > 0)
    log(`Left out: ${Object.keys(FROM_FILES).join(', ')}. ${folder} lacks ${missing.join(', ')}.`);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await run({ folder: process.argv[2] });

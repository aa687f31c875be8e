import { type Command, Option } from 'commander';
import { InputError } from '../../circuits/errors.js';
import { exactWeight, sizingText } from '../estimate/words.js';
import { DEFAULT_EPS } from '../method/index.js';
import { DEFAULT_TWO_QUBIT_ERROR } from '../resources/fidelity.js';
import { figures, figuresUp, fromLog10, percent } from '../resources/figures.js';
import {
  count,
  countSize,
  countSketch,
  type PlanCount,
  type PlanCountOptions,
  planCsv,
  type SketchCount,
  type SketchCountOptions,
  sketchCsv,
  type Totals,
} from '../resources/index.js';
import { DEFAULT_SYNTHESIS_ERROR } from '../sketch/program/synthesis.js';
import { countFolder, isJob } from './job-folder.js';
import {
  addCircuitFlags,
  addJsonFlag,
  addPlanFlags,
  type JsonFlag,
  number,
  onTerminal,
  wholeNumber,
} from './options.js';
import { paragraphs, print, table, whole } from './output.js';
import { costRows, factRows } from './plan-rows.js';

interface Flags extends PlanCountOptions, SketchCountOptions, JsonFlag {
  readonly sketch?: string;
  readonly csv?: boolean;
}

function describeSketch(result: SketchCount): string {
  const { circuit, shares } = result;
  const names = Object.entries(result.gates).map(([name, uses]) => [`  ${name}`, whole(uses)]);
  const chance = result.hitChanceIsBound
    ? `at most ${result.hitChance} (a bound; --sizing scan gives the chance itself)`
    : `${figures(result.hitChance)} (computed from the closed-form law)`;
  const rotations = [
    ['rotations', `${whole(result.rotations)}, in a depth of ${whole(result.rotationDepth)}`],
    ['T count with them', `about ${whole(result.synthesizedTCount)}, at a synthesis error of ${result.synthesisError}`],
  ];
  const sizing = sizingText(result.sizing, result.onePassQubits?.toString());
  const rows = [
    ['sub-sketch', `${result.id} (${result.kind}), M = ${whole(result.registerSize)}`],
    ['qubits', `${result.qubits}: ${result.labelQubits} label, ${result.ancillaQubits} ancilla (${sizing})`],
    ['variable, level bits', `${result.variableBits}, ${result.levelBits}`],
    ['classical bits', `${whole(result.measuredBits)} measured, ${result.workingBits} in the suffix counters`],
    ['shifts, queries', `${whole(result.shifts)}, ${whole(result.queries)}`],
    ['statements', whole(result.statements)],
    ...names,
    [
      'shares',
      `${percent(shares.prepare)} preparation, ${percent(shares.shift)} shifts, ${percent(shares.query)} queries`,
    ],
    ['ANDs', whole(result.ands)],
    ['Toffolis', whole(result.toffoli)],
    ['T count', whole(result.tCount)],
    ...(result.rotations > 0 ? rotations : []),
    ['two-qubit gates', `${whole(result.twoQubit)} (with Toffolis expanded)`],
    ['measurements', whole(result.measurements)],
    ['depth', whole(result.depth)],
    ['Toffoli depth', whole(result.toffoliDepth)],
    ['T depth', whole(result.tDepth)],
    ['chance of a hit', chance],
    ['expected fidelity', `${fromLog10(result.log10Fidelity)} at a two-qubit error of ${result.twoQubitError}`],
  ];
  const form = `${circuit.dialect}, ${circuit.lowering}, ${circuit.static ? 'static' : 'dynamic'}`;
  return `${table(rows)}\n\nGates were counted one by one in the program that \`compile\` writes (${form}).`;
}

function describeKinds(result: PlanCount): string {
  const sums = (row: Totals): string[] =>
    [row.subSketches, row.registers, row.totalQubits, row.measuredBits, row.workingBits].map(whole);
  const sizes = table([
    ['kind', 'qubits', 'circuits', 'registers', 'total qubits', 'measured bits', 'working bits'],
    ...result.kinds.map((row) => [row.kind, String(row.qubits), ...sums(row)]),
    ['total', '', ...sums(result)],
  ]);
  if (result.kinds.length === 0) return sizes;
  const rounded =
    result.classicalBits >= 10n ** 15n ? '\nLong numbers are rounded here; --json and --csv give every digit.' : '';
  const gates = table([
    ['kind', 'gates', 'ANDs', 'Toffolis', 'T count', 'rotations', 'two-qubit'],
    ...[
      ...result.kinds.map((row) => [row.kind, row.atMostPerCircuit] as const),
      ['all registers', result.atMostInAll] as const,
    ].map(([name, most]) => [
      name,
      ...[most.gates, most.ands, most.toffoli, most.tCount, most.rotations, most.twoQubit].map(figuresUp),
    ]),
  ]);
  return `${sizes}${rounded}\n\nUpper bounds for one circuit of each kind:\n${gates}`;
}

function assumed(assumptions: readonly string[]): string {
  return `Assumed:\n${assumptions.map((each) => `  - ${each}`).join('\n')}`;
}

function describePlan(result: PlanCount, { maxDegree }: Flags): string {
  const { proof, breakEven, totalWeight, weightScale } = result;
  const total = weightScale === 1 ? whole(totalWeight) : exactWeight(Number(totalWeight) / weightScale, weightScale);
  const weight = totalWeight === result.clauses && weightScale === 1 ? '' : `, total weight ${total}`;
  const degree = maxDegree === undefined ? '' : `, degrees up to ${whole(maxDegree)}`;
  const head = table([
    ['size', `${whole(result.variables)} variables, ${whole(result.clauses)} clauses${weight}${degree}`],
    ...factRows(result),
    ...costRows(result),
    ...(result.samples > 0n ? [['bits of the samples', whole(result.sampleBits)]] : []),
    [
      'totals',
      `computed, ${result.worstCase ? 'as bounds: enough copies for any formula of this size' : 'for this formula, so no streaming cost'}`,
    ],
  ]);
  const theorem = table([
    ['constants', `growth 1 + ${proof.growthStep}, kappa ${figures(proof.kappa)}, K_base ${figures(proof.baseFactor)}`],
    ['circuits', figures(proof.subSketches)],
    ['registers', figures(proof.registers)],
    ['total qubits', figures(proof.totalQubits)],
  ]);
  const crossings = table([
    ['counters for every variable', `from n = ${figures(breakEven.counters.variables)} on`],
    ['sqrt(n) bits', `from n = ${figures(breakEven.squareRoot.variables)} on`],
  ]);
  return paragraphs(
    head,
    result.caveat,
    describeKinds(result),
    `With the proof's own constants for eps = ${proof.eps}, in the paper's layout and in one pass:\n${theorem}\n${assumed(proof.assumptions)}`,
    `Break-even: the whole sketch, sized in one pass, has fewer qubits than\n${crossings}\n${assumed(breakEven.assumptions)}`,
  );
}

async function runCount(file: string | undefined, flags: Flags, command: Command): Promise<void> {
  if (isJob(file)) return countFolder(file, flags, command);
  const options = onTerminal(flags);
  const name = file === '-' ? 'stdin' : file;
  if (flags.sketch !== undefined) {
    if (file === undefined) {
      throw new InputError(
        '--sketch',
        'the gates of a sub-sketch depend on the clauses',
        'Give a file, or drop --sketch',
      );
    }
    const result = await countSketch(file, flags.sketch, options);
    return print(flags.json, result, () => (flags.csv ? sketchCsv(result, name) : describeSketch(result)));
  }
  if (flags.twoQubitError !== undefined) {
    throw new InputError('--two-qubit-error', 'a fidelity is that of one circuit', 'Name one with --sketch ID');
  }
  if (flags.synthesisError !== undefined) {
    throw new InputError(
      '--synthesis-error',
      'it is shared by the rotations of one circuit',
      'Name one with --sketch ID',
    );
  }
  const result = await (file === undefined ? countSize(options) : count(file, options));
  return print(flags.json, result, () => (flags.csv ? planCsv(result, name) : describePlan(result, flags)));
}

export function addCountCommand(program: Command): void {
  const command = program
    .command('count')
    .description('qubits and gates of one sub-sketch, of a whole plan, of a job, or of any size')
    .argument('[file]', "formula, - for stdin, or a job's folder; without one, give --variables and --clauses")
    .option('--sketch <id>', 'count the gates of this sub-sketch')
    .option(
      '--two-qubit-error <chance>',
      `for its fidelity (default: ${DEFAULT_TWO_QUBIT_ERROR}; for a job, its device's)`,
      number,
    )
    .option('--synthesis-error <error>', `for its rotations as T gates (default: ${DEFAULT_SYNTHESIS_ERROR})`, number)
    .option('--max-gates <n>', 'refuse a sub-sketch that may have more (default: 2e10)', wholeNumber)
    .addOption(
      new Option('--eps <eps>', `accuracy for the proof's own constants (default: ${DEFAULT_EPS})`)
        .argParser(number)
        .conflicts('sketch'),
    )
    .addOption(new Option('--csv', 'print CSV').conflicts('json'));
  addCircuitFlags(addPlanFlags(addJsonFlag(command))).action(runCount);
}

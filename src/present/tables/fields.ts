/** Counts as flat rows, whose keys are the names of the JSON fields. New keys go last, so that no CSV column moves. */
import type { JobCost } from '../../job/cost/cost.js';
import { METHOD_OPTIONS } from '../../methods/index.js';
import type { Bounds, KindRow, Totals } from '../../resources/logical/kinds.js';
import type { PlanCost } from '../../resources/logical/plan-count.js';
import type { ProgramCount } from '../../resources/logical/program/count.js';
import type { SketchCount } from '../../resources/logical/sketch-count.js';
import { assumedText, type Claims, sentences } from '../../resources/scaling/claims.js';

export type Cell = string | number | bigint | boolean | null;
export type Row = Record<string, Cell>;

/** The named fields, with null for one that is absent. */
function fields<T extends object>(from: T | null | undefined, keys: readonly (keyof T & string)[], prefix = ''): Row {
  return Object.fromEntries(keys.map((key) => [prefix ? `${prefix}.${key}` : key, (from?.[key] ?? null) as Cell]));
}

function all(from: object = {}, prefix = ''): Row {
  return fields(from as Row, Object.keys(from), prefix);
}

type Options = Readonly<Record<string, string | number>>;

/** The same columns in every layout, so that the rows of several runs can be joined. */
function planOptions(options: Options): Row {
  const own = Object.keys(METHOD_OPTIONS).filter((name) => name !== 'samples');
  return fields(options, ['precision', 'delta', ...own, 'seed', 'ratio'], 'options');
}

const TOTALS = ['subSketches', 'registers', 'totalQubits', 'measuredBits', 'workingBits', 'classicalBits'] as const;
const GATE_BOUNDS = ['gates', 'ands', 'toffoli', 'tCount', 'twoQubit', 'measurements'] as const;
const ROTATION_BOUNDS = ['rotations', 'synthesizedTCount'] as const;

function claimFields({ proof, breakEven }: Partial<Claims>, shown: boolean): Row {
  const row = {
    ...(proof && {
      ...fields(proof, ['eps', 'subSketches', 'registers', 'totalQubits'], 'proof'),
      'proof.assumptions': sentences(proof.assumptions),
    }),
    ...(breakEven && {
      ...fields(breakEven, ['density', 'guaranteedRatio'], 'breakEven'),
      ...fields(breakEven.counters, ['variables', 'totalQubits'], 'breakEven.counters'),
      ...fields(breakEven.squareRoot, ['variables', 'totalQubits'], 'breakEven.squareRoot'),
      ...fields(breakEven.sampling, ['variables', 'totalQubits', 'classicalBits'], 'breakEven.sampling'),
      'breakEven.assumptions': assumedText(breakEven),
    }),
  };
  return shown ? row : fields({} as Row, Object.keys(row));
}

/** One row for each kind, then one whose kind is `total`. */
export function planRows(count: PlanCost & Partial<Claims>, file: string): Row[] {
  const row = (totals: Totals & { atMostInAll: Bounds }, kind?: KindRow): Row => {
    const total = kind ? undefined : count;
    // A count that the first release made has none.
    const baselines = total?.rivals;
    const bounds = (keys: readonly (keyof Bounds)[]): Row => ({
      ...fields(kind?.atMostPerCircuit, keys, 'atMostPerCircuit'),
      ...fields(totals.atMostInAll, keys, 'atMostInAll'),
    });
    return {
      file,
      certificate: count.certificate,
      layout: count.options.layout,
      ...fields(count, ['variables', 'clauses', 'worstCase']),
      kind: kind?.kind ?? 'total',
      qubits: kind?.qubits ?? null,
      ...fields(totals, TOTALS),
      ...bounds(GATE_BOUNDS),
      ...bounds(ROTATION_BOUNDS),
      sizing: count.options.sizing,
      ...fields(total, ['maxQubits', 'onePassQubits', 'samples', 'sampleBits', 'keptBits']),
      ...fields(count, ['guaranteedRatio', 'caveat', 'totalWeight', 'weightScale', 'inputFormat', 'synthesisError']),
      ...planOptions(count.options),
      ...all(count.circuit, 'circuit'),
      ...fields(baselines?.bias, ['classicalBits', 'guaranteedRatio'], 'rivals.bias'),
      ...fields(baselines?.sampling, ['classicalBits', 'guaranteedRatio'], 'rivals.sampling'),
      ...claimFields(count, !kind),
    };
  };
  return [...count.kinds.map((kind) => row(kind, kind)), row(count)];
}

export function sketchRow(count: SketchCount, file: string): Row {
  // A count that the first release made has none.
  const { options = {} } = count as Partial<SketchCount>;
  return {
    file,
    ...fields(count, ['id', 'kind', 'method', 'qubits', 'labelQubits', 'ancillaQubits', 'measuredBits']),
    ...fields(count, ['variableBits', 'levelBits', 'ands', 'toffoli', 'tCount', 'twoQubit', 'measurements', 'depth']),
    ...fields(count, ['toffoliDepth', 'registerSize', 'workingBits', 'shifts', 'queries', 'statements', 'hitChance']),
    ...fields(count, ['hitChanceIsBound', 'twoQubitError', 'fidelity', 'log10Fidelity']),
    ...all(count.circuit, 'circuit'),
    ...all(count.stages, 'stages'),
    ...all(count.shares, 'shares'),
    ...all(count.gates, 'gates'),
    ...fields(count, ['tDepth', 'rotations', 'rotationDepth', 'synthesisError', 'synthesizedTCount']),
    ...(count.path && { guards: count.guards, ...all(count.path, 'path') }),
    ...fields(count, ['variables', 'clauses', 'inputFormat', 'picked', 'certificate', 'sizing', 'onePassQubits']),
    layout: options.layout ?? null,
    ...planOptions(options),
  };
}

export function programRow({ gates, ...count }: ProgramCount, file: string): Row {
  return { file, ...count, ...all(gates, 'gates') };
}

export function jobRow(cost: JobCost, job: string): Row {
  return {
    job,
    ...fields(cost, ['device', 'programs', 'batches', 'shots', 'qubits']),
    ...all(cost.twoQubit, 'twoQubit'),
    ...all(cost.depth, 'depth'),
    ...all(cost.fidelity, 'fidelity'),
    ...fields(cost.price, ['amount', 'unit', 'date'], 'price'),
    ...fields(cost.expected, ['standardError'], 'expected'),
    sizing: cost.sizing,
  };
}

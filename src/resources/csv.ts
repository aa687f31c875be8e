import { stringify } from 'csv-stringify/sync';
import type { JobCost } from '../job/index.js';
import { BOUNDED, type Bounds, type Totals } from './kinds.js';
import type { PlanCount } from './plan-count.js';
import type { SketchCount } from './sketch-count.js';

type Cell = string | number | bigint | boolean | null;

/** Text that a spreadsheet would run as a formula gets a leading apostrophe. Numbers keep their sign. */
function csv(rows: readonly Record<string, Cell>[]): string {
  const plain = (value: number | bigint | boolean): { value: string; escape_formulas: false } => ({
    value: String(value),
    escape_formulas: false,
  });
  return stringify([...rows], {
    header: true,
    columns: [...new Set(rows.flatMap((row) => Object.keys(row)))],
    escape_formulas: true,
    quoted_match: /[\r\n]/,
    cast: { number: plain, bigint: plain, boolean: plain },
  });
}

function prefixed(prefix: string, values: Readonly<Record<string, Cell>>): Record<string, Cell> {
  return Object.fromEntries(Object.entries(values).map(([key, value]) => [`${prefix}.${key}`, value]));
}

/**
 * One row for each kind, then one whose kind is `total`. Columns have the names of the JSON fields.
 * @param file goes into the first column, so that the rows of several formulas can be joined
 */
export function planCsv(result: PlanCount, file = ''): string {
  const { certificate, variables, clauses, worstCase, options } = result;
  const head = { file, certificate, layout: options.layout, variables, clauses, worstCase };
  const row = (
    kind: string,
    totals: Totals & { atMostInAll: Bounds },
    qubits: Cell,
    each?: Bounds,
  ): Record<string, Cell> => ({
    ...head,
    kind,
    qubits,
    subSketches: totals.subSketches,
    registers: totals.registers,
    totalQubits: totals.totalQubits,
    measuredBits: totals.measuredBits,
    workingBits: totals.workingBits,
    classicalBits: totals.classicalBits,
    ...prefixed('atMostPerCircuit', each ?? Object.fromEntries(BOUNDED.map((key) => [key, '']))),
    ...prefixed('atMostInAll', totals.atMostInAll),
    sizing: options.sizing,
    onePassQubits: totals === result ? result.onePassQubits : null,
    sampleBits: totals === result ? result.sampleBits : null,
    guaranteedRatio: result.guaranteedRatio,
    caveat: result.caveat,
  });
  const kinds = result.kinds.map((kind) => row(kind.kind, kind, kind.qubits, kind.atMostPerCircuit));
  return csv([...kinds, row('total', result, '')]);
}

/** One row, with a nested field as `gates.cx`. */
export function sketchCsv(result: SketchCount, file = ''): string {
  const { circuit, gates, stages, shares, sizing, onePassQubits, ...flat } = result;
  const nested = Object.entries({ circuit, stages, shares, gates }).map(([name, values]) => prefixed(name, values));
  return csv([Object.assign({ file, ...flat }, ...nested, { sizing, onePassQubits })]);
}

/** One row. */
export function jobCsv(result: JobCost, job = ''): string {
  const { device, programs, batches, shots, qubits, twoQubit, depth, fidelity, price, expected } = result;
  const { amount = null, unit = null, date = null } = price ?? {};
  return csv([
    {
      ...{ job, device, programs, batches, shots, qubits },
      ...prefixed('twoQubit', { ...twoQubit }),
      ...prefixed('depth', { ...depth }),
      ...prefixed('fidelity', fidelity),
      ...prefixed('price', { amount, unit, date }),
      'expected.standardError': expected?.standardError ?? null,
    },
  ]);
}

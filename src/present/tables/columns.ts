/** The columns of a table for people: their headings, how a cell is written, and which are shown unasked. */
import { figures, figuresUp, fromLog10, whole, wholeUp } from '../../support/figures.js';
import { ratioText } from '../text/estimate-words.js';
import type { Row } from './fields.js';
import type { Style } from './typeset.js';

/** Any other column is headed by its key. */
const HEADINGS: Readonly<Record<string, string>> = {
  variables: 'n',
  clauses: 'm',
  sizing: 'sized',
  flags: 'options',
  id: 'sub-sketch',
  subSketches: 'sub-sketches',
  registers: 'copies',
  maxQubits: 'qubits each',
  totalQubits: 'total qubits',
  onePassQubits: 'in one pass',
  keptBits: 'classical bits kept',
  classicalBits: 'classical bits, with all measured',
  guaranteedRatio: 'ratio',
  twoQubit: 'two-qubit gates',
  toffoli: 'Toffolis',
  ands: 'ANDs',
  tCount: 'T count',
  tDepth: 'T depth',
  synthesizedTCount: 'T with rotations',
  'atMostInAll.synthesizedTCount': 'T with rotations, at most',
  'rivals.bias.classicalBits': 'bias sketch, bits',
  'rivals.sampling.classicalBits': 'sampler, bits',
  'proof.totalQubits': "qubits by the proof's constants",
  'breakEven.guaranteedRatio': 'break-even: ratio',
  'breakEven.counters.variables': 'n against counters',
  'breakEven.sampling.variables': 'n against the sampler',
  'breakEven.squareRoot.variables': 'n against sqrt(n)',
  bound: 'counts are',
  batches: 'submissions',
  'twoQubit.most': 'two-qubit gates, at most',
  'depth.most': 'depth, at most',
  'fidelity.mean': 'mean fidelity',
  'fidelity.twoQubitError': 'two-qubit error',
  'expected.standardError': 'standard error',
  'price.amount': 'price',
  'price.unit': 'unit',
  'price.date': 'as of',
};

const VERBATIM = ['file', 'job', 'flags', 'id', 'certificate'];

export function columnOf(key: string, rows: readonly Row[]): { heading: string; style: Style } {
  const numeric = rows.some((row) => ['number', 'bigint'].includes(typeof row[key]));
  return { heading: HEADINGS[key] ?? key, style: VERBATIM.includes(key) ? 'verbatim' : numeric ? 'number' : 'words' };
}

export function cellText(key: string, row: Row): string {
  const value = row[key] ?? '';
  if (key === 'sizing') return value === 'scan' ? 'by a scan' : 'in one pass';
  if (key === 'bound') return value === '' ? 'exact' : `${value} bounds`;
  if (key === 'flags') return String(value || 'defaults');
  if (key.endsWith('guaranteedRatio')) return value === '' ? 'none' : ratioText(Number(value));
  if (typeof value !== 'number' && typeof value !== 'bigint') return String(value);
  if (key.startsWith('options.') || /(twoQubitError|synthesisError|eps)$/.test(key)) return String(value);
  if (key === 'fidelity') return fromLog10(Number(row.log10Fidelity));
  if (key === 'hitChance' && row.hitChanceIsBound) return `at most ${figuresUp(value)}`;
  if (key.startsWith('atMost')) return wholeUp(BigInt(value));
  return Number.isInteger(Number(value)) || typeof value === 'bigint' ? whole(value) : figures(value);
}

const OPTIONS = ['layout', 'sizing', 'flags'];

/** A column that is empty in every row is left out of these. */
export const USUAL_COLUMNS = {
  plan: [
    ...['file', 'variables', 'clauses', ...OPTIONS, 'subSketches', 'registers', 'maxQubits', 'totalQubits'],
    ...['onePassQubits', 'keptBits', 'guaranteedRatio', 'proof.totalQubits', 'breakEven.guaranteedRatio'],
    ...['counters', 'sampling', 'squareRoot'].map((baseline) => `breakEven.${baseline}.variables`),
  ],
  sketch: [
    ...['file', 'id', ...OPTIONS, 'qubits', 'onePassQubits', 'twoQubit', 'depth', 'toffoli', 'tCount', 'tDepth'],
    ...['rotations', 'synthesizedTCount'],
  ],
  program: [
    'file',
    'bound',
    'qubits',
    'twoQubit',
    'depth',
    'toffoli',
    'tCount',
    'tDepth',
    'rotations',
    'synthesizedTCount',
  ],
  job: [
    ...['job', 'device', 'sizing', 'programs', 'shots', 'qubits', 'twoQubit.most', 'depth.most', 'fidelity.mean'],
    ...['fidelity.twoQubitError', 'expected.standardError', 'price.amount', 'price.unit', 'price.date'],
  ],
} as const;

import type { GraphProblem, InputFormat } from './clause.js';

/** What to call each format in output. */
export const FORMAT_NAMES: Readonly<Record<InputFormat, string>> = {
  cnf: 'DIMACS CNF',
  wcnf: 'weighted CNF',
  edge: 'DIMACS graph',
  gset: 'Gset graph',
  edgelist: 'edge list',
  metis: 'METIS graph',
  mtx: 'Matrix Market matrix',
  dnf: 'DIMACS DNF',
};

export const INPUT_FORMATS = Object.keys(FORMAT_NAMES) as readonly InputFormat[];

export const GRAPH_PROBLEMS: readonly GraphProblem[] = ['maxcut', 'dicut'];

export const BOTH_DIRECTIONS = ['once', 'twice'] as const;

export function isGraph(format: InputFormat): boolean {
  return format !== 'cnf' && format !== 'wcnf' && format !== 'dnf';
}

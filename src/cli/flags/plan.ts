/** The flags that choose a plan, a reading of the input and a form of the circuits. */
import { Option } from 'commander';
import { CERTIFICATE_NAMES } from '../../certificate/index.js';
import { BOTH_DIRECTIONS, GRAPH_PROBLEMS, INPUT_FORMATS } from '../../formula/index.js';
import { DEFAULTS, flagOf } from '../../methods/contract/parameters.js';
import { LAYOUTS, layoutsWith, METHOD_OPTIONS } from '../../methods/index.js';
import { METHODS } from '../../methods/layouts.js';
import { DIALECT_CHOICES, DIALECTS, dialectsWith } from '../../targets/dialects.js';
import { BASES } from '../../targets/target.js';
import { bigWhole, flag, group, listOf, number, wholeNumber } from './parsers.js';

const METHOD_FLAGS = Object.entries(METHOD_OPTIONS).map(([option, { value, help, whole }]) => {
  const others = METHODS.filter(({ options }) => !(option in (options?.table ?? {}))).map(({ name }) => name);
  return flag(`${flagOf(option)} <${value}>`, `not ${others.join(' or ')}: ${help}`, whole ? wholeNumber : number);
});

const ONE_PASS = layoutsWith('onePass')
  .map((layout) => `, and for ${layout}`)
  .join('');

const bound = (flags: string, help: string): Option => flag(flags, `${help}; implies --sizing bound`, bigWhole);

export const PLAN_FLAGS = group('Plan options:', [
  flag('--layout <name>', "the family of circuits: the paper's own, or one of ours (default: shared)", LAYOUTS),
  flag(
    '--sizing <how>',
    `fit the plan to the formula by a scan, or to any formula of its size (default: scan; bound for a pipe${ONE_PASS})`,
    ['scan', 'bound'],
  ),
  flag(
    '--certificate <name|path>',
    `the proof of the ratio: ${CERTIFICATE_NAMES.join(', ')} or a file (default: by layout and problem)`,
  ),
  flag(
    '--precision <share>',
    `standard error to aim for, as a share of the total weight (default: ${DEFAULTS.precision})`,
    number,
  ),
  flag(
    '--ratio <r>',
    `${layoutsWith('guaranteesRatio').join(', ')} or classical, in place of --precision: guarantee r * optimum <= lower bound`,
    number,
  ),
  flag('--delta <chance>', `chance that sampling breaks the bounds (default: ${DEFAULTS.delta})`, number),
  ...METHOD_FLAGS,
  flag('--seed <n>', 'seed of all randomness (default: 0)', wholeNumber),
  bound('--variables <n>', 'bound on the variables, in place of the header'),
  bound('--clauses <m>', 'bound on the clauses, which are two for each Max-Cut edge'),
  bound('--total-weight <w>', 'bound on the total weight, in which a Max-Cut edge counts twice'),
  bound(
    '--max-degree <d>',
    'a promise that no variable is in clauses of more total weight, in which a Max-Cut edge counts twice',
  ),
  bound('--max-length <k>', 'a promise that no clause has more literals'),
]);

export const EDGE_COLUMNS = flag(
  '--columns <names>',
  'what each column of an edge list is, as from,to,weight,skip: in any order, and skip may repeat',
  listOf(String),
);
// The option `columns` is a table's.
EDGE_COLUMNS.attributeName = () => 'edgeColumns';

export const INPUT_FLAGS = group('Input options:', [
  flag('--hard <how>', 'leave hard clauses out, or make them heavy soft ones', ['drop', 'soft']),
  flag('--input-format <name>', "the file's format (default: recognised by its content)", INPUT_FORMATS),
  flag('--clause-per-line', 'end a clause at the end of each line, with or without a 0'),
  flag('--problem <name>', "read a graph's edges as undirected or directed (default: maxcut)", GRAPH_PROBLEMS),
  flag('--both-directions <count>', 'how an edge listed as U V and as V U counts', BOTH_DIRECTIONS),
  flag('--decimals <places>', 'round weights to this many decimal places', wholeNumber),
  flag('--renumber', "take an edge list's vertices as names, and number them from 1"),
  EDGE_COLUMNS,
]);

const DEFAULT_BASES = [
  BASES[0],
  ...dialectsWith(({ bases }) => bases[0] !== BASES[0]).map((name) => `${DIALECTS[name].bases[0]} for ${name}`),
].join('; ');

const CIRCUIT_FLAGS = group('Circuit options:', [
  flag('--dialect <name>', `the form of OpenQASM (default: ${DIALECT_CHOICES[0]})`, DIALECT_CHOICES),
  flag('--lowering <name>', "one adder per literal, or the paper's own cycle (default: fused)", ['fused', 'literal']),
  flag('--static', 'measure only at the end, for a machine without mid-circuit measurement'),
  flag('--basis <gate>', `keep ccx, expand it into cx, or also use ZZ rotations (default: ${DEFAULT_BASES})`, BASES),
  flag('--uncompute <how>', 'undo ANDs by gates, or by measurement and feed-forward (default: unitary)', [
    'unitary',
    'measure',
  ]),
  flag('--ancillas <how>', 'work qubits: as many as help, or at most four (default: full)', ['full', 'low']),
]);

/** Those of a command that goes from a formula to its circuits. */
export const SKETCH_FLAGS = [...PLAN_FLAGS, ...INPUT_FLAGS, ...CIRCUIT_FLAGS];

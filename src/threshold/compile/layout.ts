import { InputError } from '../../../circuits/errors.js';
import { NONE, type Register } from '../../../circuits/sink.js';
import type { ProgramWidth } from '../../sketch/contract/method.js';
import type { RegisterShape } from '../sketch/operations.js';
import { resolveCircuitOptions, type CircuitOptions } from '../../sketch/program/options.js';
import { readout } from './readout.js';

/** The most ancillas in the low-ancilla form, with `hit` and `minus`. */
export const LOW_ANCILLAS = 4;

/** Which qubit is which. A register that the form lacks is empty, or `NONE`. */
export interface QubitLayout {
  readonly registers: readonly Register[];
  readonly labelQubits: number;
  readonly family: number;
  /** Little-endian, like `level`. */
  readonly variable: readonly number[];
  readonly level: readonly number[];
  /** 1 on a spare label. In the fused lowering it is the sign bit of the level. */
  readonly spare: number;
  /** Static form: 1 on a label that a query has taken. */
  readonly parked: number;
  /** Every qubit that is |0> between operations. It ends with `hit` and `minus`, which shifts may borrow. */
  readonly ancillas: readonly number[];
  /** The ancillas other than `hit` and `minus`. */
  readonly workQubits: number;
  readonly hit: number;
  readonly minus: number;
  /** There are too few ancillas for one per AND. */
  readonly compact: boolean;
}

export function qubitLayout(shape: RegisterShape, options: Required<CircuitOptions>): QubitLayout {
  checkShape(shape);
  const familyBits = shape.families - 1;
  const parkedBits = options.static ? 1 : 0;
  const literal = options.lowering === 'literal';
  // The literal cycle runs through M chain labels and M garbage labels.
  const levelBits = literal ? shape.levelBits + familyBits + 1 : shape.levelBits;

  // A test of n qubits takes n - 2 ancillas. The widest is a query's, or else a shift's, which also reads the family
  // and `parked`. A fused shift in the dynamic form never needs more than the query.
  const querySize = shape.variableBits + levelBits + 1;
  const shiftSize = shape.variableBits + levelBits + familyBits + parkedBits;
  const fullWork = Math.max(querySize, shiftSize) - 2;
  const answerQubits = options.static ? 0 : shape.families;
  const workQubits = options.ancillas === 'low' ? Math.min(fullWork, LOW_ANCILLAS - answerQubits) : fullWork;

  const registers: Register[] = [];
  let count = 0;
  const declare = (name: string, size: number): number[] => {
    if (size > 0) registers.push({ name, size });
    return Array.from({ length: size }, () => count++);
  };
  const [family = NONE] = declare('family', familyBits);
  const variable = declare('variable', shape.variableBits);
  const level = declare('level', levelBits);
  const [spare] = declare('spare', 1);
  const [parked = NONE] = declare('parked', parkedBits);
  const labelQubits = count;
  const work = declare('anc', workQubits);
  const answers = [...declare('hit', Math.min(1, answerQubits)), ...declare('minus', Math.max(0, answerQubits - 1))];
  const [hit = NONE, minus = NONE] = answers;
  const ancillas = [...work, ...answers];
  const compact = workQubits < fullWork;
  return { registers, labelQubits, family, variable, level, spare, parked, ancillas, workQubits, hit, minus, compact };
}

function checkShape({ families, variableBits, levelBits, thresholds, maxQueries }: RegisterShape): void {
  const refuse = (problem: string, remedy: string): never => {
    throw new InputError('register shape', problem, remedy);
  };
  if (families !== 1 && families !== 2) refuse(`it has ${families} families`, 'Use 1 or 2');
  for (const [name, value, least] of [
    ['variableBits', variableBits, 0],
    ['levelBits', levelBits, 1],
    ['maxQueries', maxQueries, 0],
  ] as const) {
    if (!Number.isInteger(value) || value < least) refuse(`${name} is ${value}`, `Use a whole number from ${least} up`);
  }
  if (thresholds.length !== families) refuse(`it has ${thresholds.length} thresholds`, 'Give one for each family');
  for (const threshold of thresholds) {
    if (threshold < 1n || threshold > 1n << BigInt(levelBits)) {
      refuse(`the threshold ${threshold} is not a level from 1 to 2^${levelBits}`, 'Use more level bits');
    }
  }
}

/** What the program declares, found without emitting it. */
export function programWidth(shape: RegisterShape, options: CircuitOptions = {}): ProgramWidth {
  const { labelQubits, ancillas } = qubitLayout(shape, resolveCircuitOptions(options));
  const ancillaQubits = ancillas.length;
  return { qubits: labelQubits + ancillaQubits, labelQubits, ancillaQubits, bits: readout(shape, options).bits };
}

/** One sub-sketch's counts, for the terminal. */
import type { ProgramCount } from '../../resources/logical/program/count.js';
import type { SketchCount } from '../../resources/logical/sketch-count.js';
import { figures, figuresUp, fromLog10, whole } from '../../support/figures.js';
import { paragraphs, rowsOf, table } from './blocks.js';
import { type GivenOptions, wordsFor } from './count-words.js';
import { sizingText } from './estimate-words.js';
import { footer, inputFields } from './plan-rows.js';

export function gateRows(count: SketchCount | ProgramCount): string[][] {
  const inDepth = (gates: number, depth: number): string => `${whole(gates)}, in a depth of ${whole(depth)}`;
  const rotations = [
    ['rotations', `${inDepth(count.rotations, count.rotationDepth)} (by angles that are no multiple of pi/4)`],
    ['T count with them', `about ${whole(count.synthesizedTCount)}, at a synthesis error of ${count.synthesisError}`],
  ];
  return [
    ['statements', inDepth(count.statements, count.depth)],
    ...Object.entries(count.gates).map(([name, uses]) => [`  ${name}`, whole(uses)]),
    ['two-qubit gates', `${whole(count.twoQubit)} (with Toffolis expanded)`],
    ['Toffolis', whole(count.toffoli)],
    ...('ands' in count
      ? [['ANDs', `${whole(count.ands)} (the Toffolis, before expansion, that no measurement can replace)`]]
      : []),
    ['Toffoli depth', whole(count.toffoliDepth)],
    ['T count', whole(count.tCount)],
    ['T depth', whole(count.tDepth)],
    ...(count.rotations > 0 ? rotations : []),
    ['measurements', whole(count.measurements)],
  ];
}

export function fidelityRow({ log10Fidelity, twoQubitError }: SketchCount | ProgramCount): string[] {
  return ['expected fidelity', `${fromLog10(log10Fidelity)} at a two-qubit error of ${twoQubitError}`];
}

function pathRows({ guards = 0, path }: SketchCount): string[][] {
  if (!path) return [];
  return [
    ['guarded blocks', `${whole(guards)} (the counts above are of the whole text, with every readout)`],
    [
      'one shot, at most',
      `${whole(path.statements)} statements, in a depth of ${whole(path.depth)} (with one readout)`,
    ],
    ['  two-qubit gates', whole(path.twoQubit)],
    ['  rotations', whole(path.rotations)],
  ];
}

export function describeSketch(count: SketchCount, given: GivenOptions): string {
  const probability = count.hitChanceIsBound
    ? `at most ${figuresUp(count.hitChance)} (a bound; --sizing scan gives the chance itself)`
    : `${figures(count.hitChance)} (computed, with no simulation)`;
  const sizing = sizingText(count.sizing, count.onePassQubits?.toString());
  const rows = [
    ...rowsOf(inputFields(count)),
    ['sub-sketch', `${count.id} (${count.kind})${count.picked ? ', picked by --sketch auto' : ''}`],
    ['qubits', `${count.qubits} (${sizing})`],
    ['  that hold the state', `${count.labelQubits}, with ${count.variableBits} to name a variable`],
    ['  ancillas', String(count.ancillaQubits)],
    ['classical bits', `${whole(count.measuredBits)} measured, and ${count.workingBits} for counters after a hit`],
    ...wordsFor(count).operations(count),
    ...gateRows(count),
    ...pathRows(count),
    ['chance of a hit', probability],
    fidelityRow(count),
  ];
  return paragraphs(
    table(rows),
    'A sub-sketch is one circuit of an estimate. Its gates were counted one by one, as `compile` writes them.\n' +
      'A hit is a measurement that finds the variables asked for. A run without one outputs 0.',
    footer(count, given, Math.max(count.statements, count.twoQubit, count.tCount, Number(count.registerSize))),
  );
}

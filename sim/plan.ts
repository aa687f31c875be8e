import { entryAt, type Image, imageOf, type Matrix, soleRow, withoutGlobalPhase, zeros } from './matrix.js';
import type { Mix } from './mixer.js';
import { permutationSteps, SCRATCH_SLOT, type Steps, xorSteps } from './synthesis.js';

/** A factor for the amplitudes of some basis states. */
export interface Turn {
  /** Marks their rows in the first scratch column. */
  readonly select: Steps;
  readonly re: number;
  readonly im: number;
}

/** Any unitary as phases on some basis states and a mixing of some others, followed by a permutation. */
export interface Plan {
  readonly turns: readonly Turn[];
  readonly mix: (Mix & { readonly select: Steps }) | undefined;
  readonly steps: Steps;
}

const REMEMBERED = 4096;
/** Steps by their shape, which recurs where the angles do not. */
const shapes = new Map<number | string, Steps>();

function remembered(shape: number | string, make: () => Steps): Steps {
  if (shapes.size === REMEMBERED) shapes.clear();
  const steps = shapes.get(shape) ?? make();
  shapes.set(shape, steps);
  return steps;
}

/** @param chosen has a bit for each basis state */
function selecting(chosen: number, size: number): Steps {
  const table = (): number[] => Array.from({ length: size }, (_, state) => (chosen >>> state) & 1);
  return remembered((chosen >>> 0) * 64 + size, () => xorSteps(table(), SCRATCH_SLOT));
}

export function permuting(images: readonly Image[]): Steps {
  let shape = '';
  for (const { row, eighths } of images) shape += String.fromCharCode(8 * row + eighths);
  return remembered(shape, () => permutationSteps(images));
}

export function makePlan(unitary: Matrix): Plan {
  const matrix = withoutGlobalPhase(unitary);
  const { entries } = matrix;
  const size = 1 << matrix.wires;
  const images = new Array<Image>(size);
  const phases: { chosen: number; re: number; im: number }[] = [];
  const mixed: number[] = [];
  let chosen = 0;
  let taken = 0;
  for (let column = 0; column < size; column++) {
    const row = soleRow(matrix, column);
    if (row < 0) {
      mixed.push(column);
      chosen |= 1 << column;
      continue;
    }
    taken |= 1 << row;
    const image = imageOf(matrix, column);
    images[column] = image ?? { row, eighths: 0 };
    if (image) continue;
    const at = entryAt(matrix, row, column);
    const same = phases.find(({ re, im }) => re === entries[at] && im === entries[at + 1]);
    if (same) same.chosen |= 1 << column;
    else phases.push({ chosen: 1 << column, re: entries[at], im: entries[at + 1] });
  }
  const turns = phases.map(({ chosen, re, im }) => ({ select: selecting(chosen, size), re, im }));
  if (mixed.length === 0) return { turns, mix: undefined, steps: permuting(images) };

  // The permutation is completed with the rows that are left, leaving a state where it is whenever it can.
  const spare: number[] = [];
  for (let row = 0; row < size; row++) if (!(((taken | chosen) >>> row) & 1)) spare.push(row);
  for (const column of mixed) images[column] = { row: (taken >>> column) & 1 ? spare.pop()! : column, eighths: 0 };
  const mix = zeros(matrix.wires);
  for (const column of mixed) {
    for (const row of mixed) {
      const from = entryAt(matrix, images[row].row, column);
      const to = entryAt(mix, row, column);
      mix.entries[to] = entries[from];
      mix.entries[to + 1] = entries[from + 1];
    }
  }
  return { turns, mix: { select: selecting(chosen, size), matrix: mix, states: mixed }, steps: permuting(images) };
}

import { Op } from '../circuits/gates.js';

/**
 * A unitary on a few wires, column by column, with real and imaginary parts interleaved.
 * Wire i is bit i of a row or column number.
 */
export interface Matrix {
  readonly wires: number;
  /** A plain array, which is made and collected many times faster than a typed one. */
  readonly entries: number[];
}

const R = Math.SQRT1_2;

/** The cosine and sine of each multiple of π/4. */
export const EIGHTHS = Float64Array.of(1, 0, R, R, 0, 1, -R, R, -1, 0, -R, -R, 0, -1, R, -R);

/** Entries this close to 0, 1/2, 1/√2 or 1 are taken to be so, which keeps rounding from building up in Clifford+T. */
const SNAP = 4e-15;
/** A rotation by less than this moves a cosine by less than `SNAP`. That change is real, and is kept. */
const SMALL = 1e-6;

/** Rounds off each run of `length` numbers, which is a column. */
function snap(entries: number[], length: number): number[] {
  for (let start = 0; start < entries.length; start += length) {
    let delicate = false;
    for (let i = start; i < start + length; i++) {
      const size = Math.abs(entries[i]);
      if (size < SNAP) entries[i] = 0;
      else if (size < SMALL) delicate = true;
    }
    for (let i = start; i < start + length && !delicate; i++) {
      if (entries[i] === 0) continue;
      const size = Math.abs(entries[i]);
      const exact = size < 0.6 ? 0.5 : size < 0.8 ? R : 1;
      if (Math.abs(size - exact) < SNAP) entries[i] = entries[i] < 0 ? -exact : exact;
    }
  }
  return entries;
}

function snapped(wires: number, entries: number[]): Matrix {
  return { wires, entries: snap(entries, 2 << wires) };
}

/** Where the real part of an entry is. */
export function entryAt(matrix: Matrix, row: number, column: number): number {
  return 2 * ((column << matrix.wires) + row);
}

/** Filled with a fraction first, so that the engine stores every matrix as bare doubles. */
const ZEROS: number[][] = [];

export function zeros(wires: number): Matrix {
  ZEROS[wires] ??= Array.from({ length: 2 << (2 * wires) }, () => 0.5).fill(0);
  return { wires, entries: ZEROS[wires].slice() };
}

export function oneWire(...entries: number[]): Matrix {
  const out = zeros(1).entries;
  for (let i = 0; i < out.length; i++) out[i] = entries[i];
  return snapped(1, out);
}

export const IDENTITY = oneWire(1, 0, 0, 0, 0, 0, 1, 0);

/** What a gate does to its last operand where the others are 1, up to a global phase. */
export function targetMatrix(op: Op, angle: number): Matrix {
  const phase = (turn: number): Matrix => oneWire(1, 0, 0, 0, 0, 0, Math.cos(turn), Math.sin(turn));
  const cos = Math.cos(angle / 2);
  const sin = Math.sin(angle / 2);
  switch (op) {
    case Op.X:
    case Op.CX:
    case Op.CCX:
    case Op.And:
    case Op.Unand:
      return oneWire(0, 0, 1, 0, 1, 0, 0, 0);
    case Op.H:
      return oneWire(R, 0, R, 0, R, 0, -R, 0);
    case Op.Y:
      return oneWire(0, 0, 0, 1, 0, -1, 0, 0);
    case Op.Z:
    case Op.CZ:
      return phase(Math.PI);
    case Op.S:
      return phase(Math.PI / 2);
    case Op.Sdg:
      return phase(-Math.PI / 2);
    case Op.T:
      return phase(Math.PI / 4);
    case Op.Tdg:
      return phase(-Math.PI / 4);
    case Op.RX:
      return oneWire(cos, 0, 0, -sin, 0, -sin, cos, 0);
    case Op.RY:
      return oneWire(cos, 0, sin, 0, -sin, 0, cos, 0);
    case Op.RZ:
    case Op.Phase:
      return phase(angle);
    case Op.Swap:
    case Op.Reset:
      throw new RangeError(`op ${op} is not a controlled one-qubit gate`);
  }
}

export function adjoint({ entries: e }: Matrix): Matrix {
  return oneWire(e[0], -e[1], e[4], -e[5], e[2], -e[3], e[6], -e[7]);
}

/** Vectors, end to end, after a one-wire gate on `target`, which acts where all the wires in the mask `controls` are 1. */
export function transform(vectors: readonly number[], gate: Matrix, controls: number, target: number): number[] {
  const out = vectors.slice();
  const g = gate.entries;
  const step = 1 << target;
  for (let i = controls; i < out.length / 2; i = (((i | step) + 1) & ~step) | controls) {
    const low = 2 * i;
    const high = 2 * (i + step);
    const x0 = out[low];
    const y0 = out[low + 1];
    const x1 = out[high];
    const y1 = out[high + 1];
    out[low] = g[0] * x0 - g[1] * y0 + g[4] * x1 - g[5] * y1;
    out[low + 1] = g[0] * y0 + g[1] * x0 + g[4] * y1 + g[5] * x1;
    out[high] = g[2] * x0 - g[3] * y0 + g[6] * x1 - g[7] * y1;
    out[high + 1] = g[2] * y0 + g[3] * x0 + g[6] * y1 + g[7] * x1;
  }
  return out;
}

export function followedBy(matrix: Matrix, gate: Matrix, controls: number, target: number): Matrix {
  return snapped(matrix.wires, transform(matrix.entries, gate, controls, target));
}

/** If basis state 0 goes to one basis state with a phase that is no multiple of π/4, the matrix over that phase. */
export function withoutGlobalPhase(matrix: Matrix): Matrix {
  const row = soleRow(matrix, 0);
  if (row < 0 || imageOf(matrix, 0)) return matrix;
  const { wires, entries } = matrix;
  const norm = entries[2 * row] ** 2 + entries[2 * row + 1] ** 2;
  const re = entries[2 * row] / norm;
  const im = entries[2 * row + 1] / norm;
  const out = entries.slice();
  for (let i = 0; i < out.length; i += 2) {
    out[i] = entries[i] * re + entries[i + 1] * im;
    out[i + 1] = entries[i + 1] * re - entries[i] * im;
  }
  return snapped(wires, out);
}

/** The two side by side, with the wires of `low` first. */
export function tensor(low: Matrix, high: Matrix): Matrix {
  const out = zeros(low.wires + high.wires);
  const mask = (1 << low.wires) - 1;
  for (let column = 0; column < 1 << out.wires; column++) {
    for (let row = 0; row < 1 << out.wires; row++) {
      const l = entryAt(low, row & mask, column & mask);
      const h = entryAt(high, row >> low.wires, column >> low.wires);
      const at = entryAt(out, row, column);
      out.entries[at] = low.entries[l] * high.entries[h] - low.entries[l + 1] * high.entries[h + 1];
      out.entries[at + 1] = low.entries[l] * high.entries[h + 1] + low.entries[l + 1] * high.entries[h];
    }
  }
  return snapped(out.wires, out.entries);
}

/** The rows in which a column is not 0. */
export function support(matrix: Matrix, column: number): number[] {
  const rows: number[] = [];
  for (let row = 0, at = entryAt(matrix, 0, column); row < 1 << matrix.wires; row++, at += 2) {
    if (matrix.entries[at] !== 0 || matrix.entries[at + 1] !== 0) rows.push(row);
  }
  return rows;
}

/** The one row in which a column is not 0, or -1 if there are several. */
export function soleRow(matrix: Matrix, column: number): number {
  let sole = -1;
  for (let row = 0, at = entryAt(matrix, 0, column); row < 1 << matrix.wires; row++, at += 2) {
    if (matrix.entries[at] === 0 && matrix.entries[at + 1] === 0) continue;
    if (sole >= 0) return -1;
    sole = row;
  }
  return sole;
}

/**
 * How many basis states each basis state goes to, if that is the same for all and so is the largest amplitude; else 0.
 * A permutation with phases, followed by gates on single wires, passes this test, and little else does.
 */
export function evenSpread({ wires, entries }: Matrix): number {
  let spread = 0;
  let peak = 0;
  for (let start = 0; start < entries.length; start += 2 << wires) {
    let count = 0;
    let largest = 0;
    for (let i = start; i < start + (2 << wires); i += 2) {
      if (entries[i] === 0 && entries[i + 1] === 0) continue;
      count++;
      largest = Math.max(largest, entries[i] * entries[i] + entries[i + 1] * entries[i + 1]);
    }
    if (start > 0 && (count !== spread || Math.abs(largest - peak) > SMALL)) return 0;
    spread = count;
    peak = largest;
  }
  return spread;
}

/** Where a basis state goes, if that is one basis state with a phase of so many eighths of a turn. */
export interface Image {
  readonly row: number;
  readonly eighths: number;
}

export function imageOf(matrix: Matrix, column: number): Image | undefined {
  const row = soleRow(matrix, column);
  if (row < 0) return undefined;
  const at = entryAt(matrix, row, column);
  for (let eighths = 0; eighths < 8; eighths++) {
    const same = matrix.entries[at] === EIGHTHS[2 * eighths] && matrix.entries[at + 1] === EIGHTHS[2 * eighths + 1];
    if (same) return { row, eighths };
  }
  return undefined;
}

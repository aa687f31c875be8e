/** A circuit diagram in the usual symbols. */
import { eighthTurns } from '../../../circuits/angles.js';
import { GATES, Op } from '../../../circuits/gates.js';
import type { Declarations, Register } from '../../../circuits/sink.js';
import { sum } from '../../support/sums.js';
import { markup, type Markup } from '../markup.js';
import { COLOUR } from '../palette.js';
import type { Block, Statement } from './excerpt.js';
import { BANDS, bitName, CHARACTER, guardText, label, LEFT, type Picture, wire } from './sheet.js';

const COLUMN = 22;
const WIRE = 24;
/** Room above the wires for the names of the gadgets. */
const BAND_HEAD = 30;
/** A longer circuit goes on below, like lines of text. */
const LINE_COLUMNS = 64;
/** A column with a rotation in it is this many times as wide, to hold the angle. */
const ROTATION_COLUMNS = 2;

const BOX_NAMES: Partial<Record<Op, string>> = { [Op.Sdg]: 'S†', [Op.Tdg]: 'T†', [Op.Reset]: '|0⟩' };

/** The part of a block that falls on one line. */
interface Segment {
  readonly block: Block;
  readonly title: string;
  readonly columns: readonly (readonly Statement[])[];
}

function wireNames(registers: readonly Register[]): string[] {
  return registers.flatMap(({ name, size }) =>
    Array.from({ length: size }, (_, i) => (size === 1 ? name : `${name}[${i}]`)),
  );
}

/** Each statement goes as far left as it can. One with a classical bit keeps its order, with a free column below it. */
function pack(statements: readonly Statement[], wires: number): Statement[][] {
  const free = new Array<number>(wires + 1).fill(0);
  const columns: Statement[][] = [];
  for (const statement of statements) {
    const top = Math.min(...statement.qubits);
    const bottom = statement.bit === undefined ? Math.max(...statement.qubits) : wires;
    const column = Math.max(...free.slice(top, bottom + 1));
    free.fill(column + 1, top, bottom + 1);
    // The bit's name is wider than a column.
    if (statement.bit !== undefined) free[wires] = column + 2;
    while (columns.length <= column) columns.push([]);
    columns[column].push(statement);
  }
  return columns;
}

/** In plain columns. */
function breadth(...columns: readonly (readonly Statement[])[]): number {
  return sum(columns.map((column) => (column.some(({ angle }) => angle !== undefined) ? ROTATION_COLUMNS : 1)));
}

/** Cuts columns into the fewest runs that fit a line, of about equal breadth. */
function cut(columns: readonly Statement[][]): Statement[][][] {
  const total = breadth(...columns);
  const each = Math.ceil(total / Math.ceil(total / LINE_COLUMNS));
  const runs: Statement[][][] = [[]];
  let used = 0;
  for (const column of columns) {
    if (used >= each * runs.length) runs.push([]);
    runs.at(-1)!.push(column);
    used += breadth(column);
  }
  return runs;
}

function span({ title, columns }: Segment): number {
  return Math.max(breadth(...columns), Math.ceil((title.length * CHARACTER + 8) / COLUMN)) + 0.5;
}

/** Lines break between gadgets where they can. */
function breakLines(blocks: readonly Block[], wires: number, bits: readonly Register[]): Segment[][] {
  const lines: Segment[][] = [];
  let used = Infinity;
  for (const block of blocks) {
    const name = block.guard ? `${block.title}, ${guardText(bits, block.guard)}` : block.title;
    for (const [piece, columns] of cut(pack(block.statements, wires)).entries()) {
      const title = piece === 0 ? name : `${name} (continued)`;
      const segment = { block, title, columns };
      if (used + span(segment) > LINE_COLUMNS + 1) {
        lines.push([]);
        used = 0;
      }
      lines.at(-1)!.push(segment);
      used += span(segment);
    }
  }
  return lines;
}

function control(x: number, y: number): Markup {
  return markup`<circle cx="${x}" cy="${y}" r="3.2" fill="${COLOUR.ink}"/>`;
}

function target(x: number, y: number): Markup {
  return markup`<circle cx="${x}" cy="${y}" r="6.5"/><path d="M${x - 6.5} ${y}h13M${x} ${y - 6.5}v13"/>`;
}

function box(x: number, y: number, inside: Markup): Markup {
  return markup`<rect x="${x - 9}" y="${y - 9}" width="18" height="18" rx="2"/>${inside}`;
}

function angleLabel(angle: number): string {
  const eighths = eighthTurns(angle);
  const size = Math.abs(angle);
  const plain = size < 0.01 || size >= 1000 ? size.toExponential(1) : size.toPrecision(3);
  const named = eighths === undefined ? undefined : ['0', 'π/4', 'π/2', '3π/4', 'π'][Math.abs(eighths)];
  return `${angle < 0 ? '−' : ''}${named ?? plain}`;
}

function rotation(x: number, y: number, name: string, angle: number): Markup {
  return markup`<rect x="${x - 20}" y="${y - 11}" width="40" height="22" rx="2"/>${label(x, y - 1.5, name, 9)}${label(x, y + 8.5, angleLabel(angle), 9)}`;
}

function symbol({ op, qubits, angle = 0 }: Statement, x: number): Markup {
  const ys = qubits.map((qubit) => qubit * WIRE);
  const y = ys.at(-1)!;
  if (op === 'measure') return box(x, y, markup`<path d="M${x - 6} ${y + 4}a6 6 0 0 1 12 0M${x} ${y + 4}l5 -9"/>`);
  const line = markup`<path d="M${x} ${Math.min(...ys)}V${Math.max(...ys)}"/>`;
  if (op === 'zz') return markup`${line}${ys.map((each) => rotation(x, each, 'RZZ', angle))}`;
  if (ys.length === 1) {
    const name = BOX_NAMES[op] ?? GATES[op].name.toUpperCase();
    if (GATES[op].angle) return rotation(x, y, name, angle);
    return box(x, y, label(x, y + 4, name, name.length > 2 ? 10 : 11));
  }
  return markup`${line}${ys.slice(0, -1).map((each) => control(x, each))}${(op === Op.CZ ? control : target)(x, y)}`;
}

function drawLine(line: readonly Segment[], names: readonly string[], bits: readonly Register[], top: number): Markup {
  const bottom = (names.length - 1) * WIRE;
  const bands: Markup[] = [];
  const gates: Markup[] = [];
  let left = LEFT;
  for (const segment of line) {
    const width = span(segment) * COLUMN;
    bands.push(
      markup`<rect x="${left + 1}" y="${-BAND_HEAD - 4}" width="${width - 2}" height="${bottom + BAND_HEAD + 18}" rx="5" fill="${BANDS[segment.block.gadget]}"/>`,
      label(left + width / 2, -BAND_HEAD + 12, segment.title, 12),
    );
    let edge = left + (width - breadth(...segment.columns) * COLUMN) / 2;
    segment.columns.forEach((column) => {
      const x = edge + (breadth(column) * COLUMN) / 2;
      edge += breadth(column) * COLUMN;
      for (const statement of column) {
        const { bit, qubits } = statement;
        const classical = bit !== undefined && [
          markup`<path d="M${x - 1.2} ${Math.max(...qubits) * WIRE}V${bottom + 17}m2.4 0V${Math.max(...qubits) * WIRE}" stroke-width="0.8" fill="none"/>`,
          label(x, bottom + 28, bitName(bits, bit), 10),
        ];
        gates.push(markup`<g class="gate">${classical}${symbol(statement, x)}</g>\n`);
      }
    });
    left += width;
  }
  const wires = names.map((name, i) => wire(name, i * WIRE, left));
  return markup`<g transform="translate(0 ${top})">\n${bands}\n${wires}<g stroke="${COLOUR.ink}" stroke-width="1.1" fill="#fff">\n${gates}</g></g>\n`;
}

/** Every gate, on a wire for each qubit. */
export function gatePicture({ qubits, bits }: Declarations, blocks: readonly Block[]): Picture {
  const names = wireNames(qubits);
  const lines = breakLines(blocks, names.length, bits);
  const lineHeight = names.length * WIRE + BAND_HEAD + 20;
  const longest = Math.max(...lines.map((line) => sum(line.map(span))));
  return {
    width: LEFT + longest * COLUMN,
    height: lines.length * lineHeight,
    draw: (top) => lines.map((line, i) => drawLine(line, names, bits, top + BAND_HEAD + 4 + i * lineHeight)),
  };
}

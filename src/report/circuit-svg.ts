/** A circuit diagram in the usual symbols. */
import { GATES, Op } from '../../circuits/gates.js';
import type { Declarations, Register } from '../../circuits/sink.js';
import type { Gadget } from '../method/index.js';
import type { Block, Statement } from './excerpt.js';
import { type Markup, markup } from './markup.js';
import { COLOUR, FONT } from './palette.js';

const COLUMN = 22;
const WIRE = 24;
const LEFT = 92;
const MARGIN = 14;
const HEADING = 58;
/** Room above the wires for the names of the gadgets. */
const BAND_HEAD = 30;
/** A longer circuit goes on below, like lines of text. */
const LINE_COLUMNS = 64;
/** The width of a character at 12 px, generously. */
const CHARACTER = 6.6;

const BANDS: Readonly<Record<Gadget, string>> = { prepare: '#e3f5ef', shift: '#e6f1f9', query: '#fdf2dd' };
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

function bitName(registers: readonly Register[], bit: number): string {
  let rest = bit;
  const { name } = registers.find(({ size }) => rest < size || void (rest -= size))!;
  return name === 'm' ? name : `${name}[${rest}]`;
}

/** Each statement goes as far left as its line allows. One with a classical bit keeps its order and has a column free below it. */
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

function span({ title, columns }: Segment): number {
  return Math.max(columns.length, Math.ceil((title.length * CHARACTER + 8) / COLUMN)) + 0.5;
}

/** Lines break between gadgets where they can. */
function breakLines(blocks: readonly Block[], wires: number): Segment[][] {
  const lines: Segment[][] = [];
  let used = Infinity;
  for (const block of blocks) {
    const columns = pack(block.statements, wires);
    const pieces = Math.max(1, Math.ceil(columns.length / LINE_COLUMNS));
    const each = Math.ceil(columns.length / pieces);
    for (let piece = 0; piece < pieces; piece++) {
      const title = piece === 0 ? block.title : `${block.title} (continued)`;
      const segment = { block, title, columns: columns.slice(piece * each, (piece + 1) * each) };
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

function label(x: number, y: number, text: string, size: number): Markup {
  return markup`<text x="${x}" y="${y}" font-size="${size}" text-anchor="middle" fill="${COLOUR.ink}" stroke="none">${text}</text>`;
}

function symbol({ op, qubits }: Statement, x: number): Markup {
  const ys = qubits.map((qubit) => qubit * WIRE);
  const y = ys.at(-1)!;
  if (op === 'measure') return box(x, y, markup`<path d="M${x - 6} ${y + 4}a6 6 0 0 1 12 0M${x} ${y + 4}l5 -9"/>`);
  if (ys.length === 1) {
    const name = BOX_NAMES[op] ?? GATES[op].name.toUpperCase();
    return box(x, y, label(x, y + 4, name, name.length > 2 ? 10 : 11));
  }
  const line = markup`<path d="M${x} ${Math.min(...ys)}V${Math.max(...ys)}"/>`;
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
    segment.columns.forEach((column, i) => {
      const x = left + (width - (segment.columns.length - 1) * COLUMN) / 2 + i * COLUMN;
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
  const wires = names.map(
    (name, i) =>
      markup`<text x="${LEFT - 10}" y="${i * WIRE + 4}" text-anchor="end" font-size="12" fill="${COLOUR.ink}">${name}</text><path d="M${LEFT - 4} ${i * WIRE}H${left + 4}" stroke="${COLOUR.muted}" stroke-width="0.8"/>\n`,
  );
  return markup`<g transform="translate(0 ${top})">\n${bands}\n${wires}<g stroke="${COLOUR.ink}" stroke-width="1.1" fill="#fff">\n${gates}</g></g>\n`;
}

export function circuitSvg(
  declarations: Declarations,
  blocks: readonly Block[],
  title: string,
  subtitle: string,
): string {
  const names = wireNames(declarations.qubits);
  const lines = breakLines(blocks, names.length);
  const lineHeight = names.length * WIRE + BAND_HEAD + 20;
  const longest = Math.max(...lines.map((line) => line.reduce((sum, segment) => sum + span(segment), 0)));
  const text = CHARACTER * Math.max(subtitle.length, 1.3 * title.length);
  const width = Math.ceil(Math.max(LEFT + longest * COLUMN, MARGIN + text) + MARGIN);
  const height = HEADING + lines.length * lineHeight;
  return markup`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="${FONT}" role="img">
<title>${title}</title>
<rect width="100%" height="100%" fill="#fff"/>
<text x="${MARGIN}" y="24" font-size="14" font-weight="600" fill="${COLOUR.ink}">${title}</text>
<text x="${MARGIN}" y="43" font-size="12" fill="${COLOUR.muted}">${subtitle}</text>
${lines.map((line, i) => drawLine(line, names, declarations.bits, HEADING + BAND_HEAD + 4 + i * lineHeight))}</svg>
`.text;
}

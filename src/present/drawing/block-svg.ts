/** A folded circuit diagram: a wire for each register, and a named box for each operation. */
import type { Declarations, Register } from '../../../circuits/sink.js';
import { plural } from '../../support/figures.js';
import { markup, type Markup } from '../markup.js';
import { COLOUR } from '../palette.js';
import type { Block } from './excerpt.js';
import { BANDS, bitName, CHARACTER, guardText, label, LEFT, type Picture, wire } from './sheet.js';

const WIRE = 30;
const TEXT_LINE = 15;
const GAP = 14;
/** Room for the registers' sizes, before the first box. */
const LEAD = 34;
/** A longer row goes on below. */
const ROW_WIDTH = 1100;
/** A box names this many bits at most. */
const SHOWN_BITS = 4;

interface Box {
  readonly block: Block;
  /** The title, and then what it is made of. */
  readonly lines: readonly string[];
  readonly left: number;
  readonly width: number;
}

function counted(count: number, noun: string): string[] {
  return count === 0 ? [] : [plural(count, noun)];
}

function describe({ title, size, toffolis, rotations, bits, guard }: Block, registers: readonly Register[]): string[] {
  const written = [...bits].slice(0, SHOWN_BITS).map((bit) => bitName(registers, bit));
  return [
    title,
    ...(guard ? [guardText(registers, guard)] : []),
    ...(size === 0 ? ['no gates'] : counted(size, 'statement')),
    ...counted(toffolis, 'Toffoli'),
    ...counted(rotations, 'arbitrary rotation'),
    ...(bits.size === 0 ? [] : [`→ ${written.join(' ')}${bits.size > SHOWN_BITS ? ' …' : ''}`]),
  ];
}

function breakRows(blocks: readonly Block[], bits: readonly Register[]): Box[][] {
  const rows: Box[][] = [];
  let left = Infinity;
  for (const block of blocks) {
    const lines = describe(block, bits);
    const width = Math.ceil(CHARACTER * Math.max(...lines.map((line) => line.length))) + 2 * GAP;
    if (left + width > ROW_WIDTH) {
      rows.push([]);
      left = LEFT + LEAD;
    }
    rows.at(-1)!.push({ block, lines, left, width });
    left += width + GAP;
  }
  return rows;
}

/** A dot on each side marks the registers that the operation acts on. */
function drawBox({ block, lines, left, width }: Box, registers: readonly Register[], height: number): Markup {
  let end = 0;
  const ports = registers.flatMap(({ size }, i) => {
    end += size;
    const used = [...block.qubits].some((qubit) => qubit >= end - size && qubit < end);
    return used ? [left, left + width].map((x) => markup`<circle cx="${x}" cy="${(i + 0.5) * WIRE}" r="3.2"/>`) : [];
  });
  const first = (height - lines.length * TEXT_LINE) / 2 + 11;
  const text = lines.map((line, i) => label(left + width / 2, first + i * TEXT_LINE, line, i === 0 ? 12 : 10.5));
  return markup`<g class="block" fill="${COLOUR.ink}"><rect x="${left}" y="0" width="${width}" height="${height}" rx="5" fill="${BANDS[block.gadget]}" stroke="${COLOUR.ink}" stroke-width="1.1"/>${ports}${text}</g>\n`;
}

function drawRegister({ name, size }: Register, y: number, right: number): Markup {
  const slash = markup`<path d="M${LEFT + 6} ${y + 5}l6 -10" stroke="${COLOUR.ink}"/>${label(LEFT + 20, y - 4, String(size), 10)}`;
  return markup`${wire(name, y, right)}${size > 1 && slash}`;
}

export function blockPicture({ qubits, bits }: Declarations, blocks: readonly Block[]): Picture {
  const rows = breakRows(blocks, bits);
  const mostLines = Math.max(...rows.flat().map(({ lines }) => lines.length));
  const boxHeight = Math.max(qubits.length * WIRE, mostLines * TEXT_LINE + GAP);
  const rowHeight = boxHeight + 2 * GAP;
  const right = (row: readonly Box[]): number => row.at(-1)!.left + row.at(-1)!.width + GAP;
  const drawRow = (row: readonly Box[], top: number): Markup => {
    const wires = qubits.map((register, i) => drawRegister(register, (i + 0.5) * WIRE, right(row)));
    return markup`<g transform="translate(0 ${top})">\n${wires}${row.map((box) => drawBox(box, qubits, boxHeight))}</g>\n`;
  };
  return {
    width: Math.max(...rows.map(right)),
    height: rows.length * rowHeight,
    draw: (top) => rows.map((row, i) => drawRow(row, top + GAP / 2 + i * rowHeight)),
  };
}

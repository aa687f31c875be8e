/** What the two kinds of circuit diagram share. */
import type { BitTest, Register } from '../../../circuits/sink.js';
import type { Gadget } from '../../methods/index.js';
import { markup, type Markup } from '../markup.js';
import { COLOUR, FONT } from '../palette.js';

/** Room for the names of the wires. */
export const LEFT = 92;
/** The width of a character at 12 px, generously. */
export const CHARACTER = 6.6;
const MARGIN = 14;
const HEADING = 58;

export const BANDS: Readonly<Record<Gadget, string>> = { prepare: '#e3f5ef', shift: '#e6f1f9', query: '#fdf2dd' };

/** A diagram that has been laid out. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  draw(top: number): Markup[];
}

export function bitName(registers: readonly Register[], bit: number): string {
  let rest = bit;
  const { name } = registers.find(({ size }) => rest < size || void (rest -= size))!;
  return name === 'm' ? name : `${name}[${rest}]`;
}

/** Our guards ask whether a register is still 0, or whether it has its 1 in some bit. */
export function guardText(registers: readonly Register[], tests: readonly BitTest[]): string {
  const first = tests.find(({ value }) => value === 1);
  if (first) return `if ${bitName(registers, first.bit)} = 1`;
  return `if ${bitName(registers, tests[0].bit).replace(/\[.*/, '')} = 0`;
}

export function label(x: number, y: number, text: string, size: number): Markup {
  return markup`<text x="${x}" y="${y}" font-size="${size}" text-anchor="middle" fill="${COLOUR.ink}" stroke="none">${text}</text>`;
}

export function wire(name: string, y: number, right: number): Markup {
  return markup`<text x="${LEFT - 10}" y="${y + 4}" text-anchor="end" font-size="12" fill="${COLOUR.ink}">${name}</text><path d="M${LEFT - 4} ${y}H${right + 4}" stroke="${COLOUR.muted}" stroke-width="0.8"/>\n`;
}

/** The picture under its heading, as an SVG document. */
export function sheet(picture: Picture, title: string, subtitle: string): string {
  const text = CHARACTER * Math.max(subtitle.length, 1.3 * title.length);
  const width = Math.ceil(Math.max(picture.width, MARGIN + text) + MARGIN);
  const height = HEADING + picture.height;
  return markup`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="${FONT}" role="img">
<title>${title}</title>
<rect width="100%" height="100%" fill="#fff"/>
<text x="${MARGIN}" y="24" font-size="14" font-weight="600" fill="${COLOUR.ink}">${title}</text>
<text x="${MARGIN}" y="43" font-size="12" fill="${COLOUR.muted}">${subtitle}</text>
${picture.draw(HEADING)}</svg>
`.text;
}

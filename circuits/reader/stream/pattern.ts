import { Op } from '../../gates.js';
import { NONE } from '../../sink.js';
import { MINUS } from '../syntax/characters.js';
import { CLOSE, OPEN } from './cursor.js';
import { DecimalReader } from './decimal.js';

/** The text of a rotation apart from its angle. A multiplexed rotation repeats it with angles that are all new. */
export class RotationPattern {
  op: Op = Op.RY;
  qubit = NONE;
  newlines = 0;
  /** Of the last statement that matched. */
  angle = 0.5;
  private readonly text: Uint8Array;
  /** Where the angle is left out, and where the text ends. There is no pattern while that is 0. */
  private gap = 0;
  private length = 0;
  private readonly decimals = new DecimalReader();

  /** @param longest of the statements that it is given or asked about */
  constructor(private readonly longest: number) {
    this.text = new Uint8Array(longest);
  }

  /** Hears of a rotation with a new angle. The second on one qubit becomes the pattern, if its angle is just a number. */
  learn(bytes: Uint8Array, from: number, to: number, newlines: number, op: Op, qubit: number): void {
    const again = op === this.op && qubit === this.qubit;
    this.op = op;
    this.qubit = qubit;
    this.newlines = newlines;
    this.length = 0;
    if (!again) return;
    let at = from;
    let length = 0;
    do this.text[length++] = bytes[at];
    while (bytes[at++] !== OPEN);
    this.gap = length;
    if (!this.number(bytes, at) || bytes[this.decimals.end] !== CLOSE) return;
    for (at = this.decimals.end; at < to; at++) this.text[length++] = bytes[at];
    this.length = length;
  }

  /** Gives the end of the statement at `from`, or `NONE` unless it matches. */
  match(bytes: Uint8Array, from: number): number {
    const { text, gap, length } = this;
    if (length === 0) return NONE;
    for (let i = 0; i < gap; i++) if (bytes[from + i] !== text[i]) return NONE;
    if (!this.number(bytes, from + gap)) return NONE;
    const shift = this.decimals.end - gap;
    if (shift + length - from > this.longest) return NONE;
    for (let i = gap; i < length; i++) if (bytes[shift + i] !== text[i]) return NONE;
    return shift + length;
  }

  forget(): void {
    this.length = 0;
  }

  private number(bytes: Uint8Array, at: number): boolean {
    const negative = bytes[at] === MINUS;
    const size = this.decimals.read(bytes, negative ? at + 1 : at);
    this.angle = negative ? -size : size;
    return size < 2 ** 31 && !this.decimals.whole;
  }
}

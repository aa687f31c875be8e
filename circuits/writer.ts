import { angleText } from './angles.js';
import {
  commentLine,
  declaredQubits,
  type Dialect,
  type DialectSyntax,
  inputLine,
  type Spelling,
  syntaxOf,
} from './dialects.js';
import { InputError } from './errors.js';
import { GATES, type Op } from './gates.js';
import { type BitTest, type Declarations, type GateSink, NONE, type Register } from './sink.js';

/** Bytes gathered before `onFull` is called. */
const CHUNK = 1 << 18;
/** A token is copied as two 8-byte words, so a register's name and index must fit in them. */
const TOKEN_BYTES = 16;
/** Room for the longest gate line, with the padding that its last token spills. */
const LINE_ROOM = 5 * TOKEN_BYTES;
const SEPARATOR = 0x202c; // ", "
const TERMINATOR = 0x0a3b; // ";\n"

/** Short ASCII strings, each packed into two doubles. No ASCII word is a NaN, so the bits survive the copy. */
class Tokens {
  readonly words: Float64Array;
  readonly lengths: Uint8Array;

  constructor(readonly texts: readonly string[]) {
    this.words = new Float64Array(2 * texts.length);
    this.lengths = Uint8Array.from(texts, (text) => text.length);
    const view = new DataView(new ArrayBuffer(TOKEN_BYTES));
    texts.forEach((text, i) => {
      for (let j = 0; j < TOKEN_BYTES; j++) view.setUint8(j, j < text.length ? text.charCodeAt(j) : 0);
      this.words[2 * i] = view.getFloat64(0, true);
      this.words[2 * i + 1] = view.getFloat64(8, true);
    });
  }
}

/** Writes a stream of gates as OpenQASM, one statement a line, straight into bytes. */
export class QasmWriter<Given extends Spelling = Dialect> implements GateSink {
  private readonly syntax: DialectSyntax;
  private readonly names: Tokens;
  private operands = new Tokens([]);
  /** Some operand or name is too long for a token, so that lines go through strings. */
  private longNames = false;
  private bitRegisters: readonly Register[] = [];
  private bitStarts: number[] = [];
  private bytes = new Uint8Array(1 << 14);
  private view = new DataView(this.bytes.buffer);
  private length = 0;
  private taken = 0;
  /** OpenQASM 2 has no blocks, so there a guard stands before each of its gates. */
  private prefix = '';

  /**
   * @param comments lines for the head of the program; any text is safe
   * @param onFull takes the waiting bytes whenever enough have gathered, and must copy or write them before it
   *   returns. Without it the buffer grows until `take` is called.
   */
  constructor(
    readonly dialect: Given,
    private readonly comments: readonly string[] = [],
    private readonly onFull?: (bytes: Uint8Array) => void,
  ) {
    this.syntax = syntaxOf(dialect);
    this.names = new Tokens(GATES.map((gate) => `${this.syntax.gateName(gate)} `));
  }

  /** Bytes that wait to be taken. */
  get pending(): number {
    return this.length;
  }

  /** Bytes so far, taken or not. */
  get written(): number {
    return this.taken + this.length;
  }

  /** Each op's name with the space after it, and, after `begin`, each qubit's operand. */
  get spellings(): { readonly names: readonly string[]; readonly operands: readonly string[] } {
    return { names: this.names.texts, operands: this.operands.texts };
  }

  /** Takes lines that were written elsewhere. */
  append(lines: Uint8Array): void {
    if (this.length + lines.length > this.bytes.length) this.makeRoom(lines.length);
    this.bytes.set(lines, this.length);
    this.length += lines.length;
  }

  /** The waiting bytes, as a view that the next statement overwrites. */
  take(): Uint8Array {
    const waiting = this.bytes.subarray(0, this.length);
    this.taken += this.length;
    this.length = 0;
    return waiting;
  }

  begin(declarations: Declarations): void {
    const { syntax } = this;
    const qubits = declaredQubits(syntax, declarations.qubits);
    const operands = qubits.flatMap(({ name, size }) => Array.from({ length: size }, (_, i) => `${name}[${i}]`));
    this.operands = new Tokens(operands);
    this.longNames =
      operands.some((operand) => operand.length > TOKEN_BYTES) ||
      GATES.some(({ op, angle }) => !angle && this.names.lengths[op] > TOKEN_BYTES / 2);
    this.bitRegisters = declarations.bits;
    let start = 0;
    this.bitStarts = declarations.bits.map(({ size }) => (start += size) - size);

    this.text(syntax.header);
    for (const comment of this.comments) this.comment(comment);
    if (declarations.zz) this.text(syntax.zz.definition);
    for (const name of declarations.inputs ?? []) this.text(inputLine(name));
    for (const register of qubits) this.text(syntax.declareQubits(register));
    for (const register of declarations.bits) this.text(syntax.declareBits(register));
  }

  gate(op: Op, a: number, b: number, c: number): void {
    if (this.prefix !== '') this.text(this.prefix);
    if (this.longNames) return this.gateAsText(op, a, b, c);
    if (this.length + LINE_ROOM > this.bytes.length) this.makeRoom(LINE_ROOM);
    const { view, names } = this;
    const { words, lengths } = this.operands;
    let at = this.length;
    // The name is one word, or else `longNames` is set.
    view.setFloat64(at, names.words[2 * op], true);
    at += names.lengths[op];
    view.setFloat64(at, words[2 * a], true);
    view.setFloat64(at + 8, words[2 * a + 1], true);
    at += lengths[a];
    if (b !== NONE) {
      view.setUint16(at, SEPARATOR, true);
      view.setFloat64(at + 2, words[2 * b], true);
      view.setFloat64(at + 10, words[2 * b + 1], true);
      at += 2 + lengths[b];
      if (c !== NONE) {
        view.setUint16(at, SEPARATOR, true);
        view.setFloat64(at + 2, words[2 * c], true);
        view.setFloat64(at + 10, words[2 * c + 1], true);
        at += 2 + lengths[c];
      }
    }
    view.setUint16(at, TERMINATOR, true);
    this.length = at + 2;
  }

  rotate(op: Op, angle: number, qubit: number, symbol?: string): void {
    this.text(this.prefix);
    this.text(`${this.syntax.gateName(GATES[op])}(${symbol ?? angleText(angle)}) ${this.operands.texts[qubit]};\n`);
  }

  rotateZZ(angle: number, a: number, b: number, symbol?: string): void {
    const { texts } = this.operands;
    this.text(`${this.prefix}${this.syntax.zz.name}(${symbol ?? angleText(angle)}) ${texts[a]}, ${texts[b]};\n`);
  }

  measure(qubit: number, bit: number): void {
    const operand = this.operands.texts[qubit];
    if (this.syntax.version === 2) {
      this.text('measure ');
      this.text(operand);
      this.text(' -> ');
      this.bit(bit);
    } else {
      this.bit(bit);
      this.text(' = measure ');
      this.text(operand);
    }
    this.text(';\n');
  }

  when(bit: number, value: 0 | 1): void {
    const { name, size } = this.bitRegisters[this.registerOf(bit)];
    if (size === 1 && this.syntax.comparesRegisters) {
      this.text('if (');
      this.text(name);
      this.text(value === 1 ? ' == 1) ' : ' == 0) ');
    } else if (this.syntax.version === 3) {
      this.text(value === 1 ? 'if (' : 'if (!');
      this.bit(bit);
      this.text(') ');
    } else {
      this.text(this.comparison([{ bit, value }]));
    }
  }

  guard(tests: readonly BitTest[]): void {
    const { version, comparesRegisters } = this.syntax;
    if (version === 2) return void (this.prefix = this.comparison(tests));
    // Qiskit reads no `&&`, and Braket reads neither `!` nor `&&` on a bare bit.
    if (comparesRegisters && tests.length > 1 && this.fillsRegister(tests))
      return this.text(`${this.comparison(tests)}{\n`);
    tests.forEach(({ bit, value }, i) => {
      this.text(i === 0 ? 'if (' : ' && ');
      if (comparesRegisters && value === 0) this.text('!');
      this.bit(bit);
      if (!comparesRegisters) this.text(` == ${value}`);
    });
    this.text(') {\n');
  }

  endGuard(): void {
    if (this.syntax.version === 2) this.prefix = '';
    else this.text('}\n');
  }

  comment(text: string): void {
    this.text(commentLine(text));
  }

  end(): void {}

  private fillsRegister(tests: readonly BitTest[]): boolean {
    const register = this.registerOf(tests[0].bit);
    return (
      tests.length === this.bitRegisters[register].size && tests.every(({ bit }) => this.registerOf(bit) === register)
    );
  }

  /** Of a whole register with a number: the only condition of OpenQASM 2. */
  private comparison(tests: readonly BitTest[]): string {
    const register = this.registerOf(tests[0].bit);
    const { name } = this.bitRegisters[register];
    if (!this.fillsRegister(tests)) {
      throw new InputError(
        `a condition on the register ${name}`,
        'OpenQASM 2 cannot test one bit of a register, or bits of several',
        'Give each such bit a register of its own, or use OpenQASM 3',
      );
    }
    const start = this.bitStarts[register];
    return `if (${name} == ${tests.reduce((sum, { bit, value }) => sum | (BigInt(value) << BigInt(bit - start)), 0n)}) `;
  }

  private gateAsText(op: Op, ...qubits: number[]): void {
    const operands = qubits.filter((qubit) => qubit !== NONE).map((qubit) => this.operands.texts[qubit]);
    this.text(`${this.names.texts[op]}${operands.join(', ')};\n`);
  }

  private registerOf(bit: number): number {
    let low = 0;
    for (let high = this.bitStarts.length - 1; low < high;) {
      const middle = (low + high + 1) >>> 1;
      if (this.bitStarts[middle] <= bit) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  private bit(bit: number): void {
    const register = this.registerOf(bit);
    this.text(this.bitRegisters[register].name);
    let index = bit - this.bitStarts[register];
    let digits = 1;
    for (let limit = 10; limit <= index; limit *= 10) digits++;
    if (this.length + digits + 2 > this.bytes.length) this.makeRoom(digits + 2);
    const { bytes, length } = this;
    bytes[length] = 0x5b; // [
    for (let at = length + digits; at > length; at--, index = Math.floor(index / 10)) bytes[at] = 0x30 + (index % 10);
    bytes[length + digits + 1] = 0x5d; // ]
    this.length = length + digits + 2;
  }

  private text(ascii: string): void {
    if (this.length + ascii.length > this.bytes.length) this.makeRoom(ascii.length);
    const { bytes, length } = this;
    for (let i = 0; i < ascii.length; i++) bytes[length + i] = ascii.charCodeAt(i);
    this.length = length + ascii.length;
  }

  private makeRoom(needed: number): void {
    if (this.onFull && this.bytes.length >= CHUNK) this.onFull(this.take());
    if (this.length + needed <= this.bytes.length) return;
    const larger = new Uint8Array(Math.max(2 * this.bytes.length, this.length + needed));
    larger.set(this.bytes.subarray(0, this.length));
    this.bytes = larger;
    this.view = new DataView(larger.buffer);
  }
}

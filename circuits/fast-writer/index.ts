import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { endianness } from 'node:os';
import type { Spelling } from '../dialects.js';
import { GATES, type Op } from '../gates.js';
import { CancelInverses, WINDOW } from '../passes/cancel.js';
import { type BitTest, type Declarations, type GateSink, NONE } from '../sink.js';
import { QasmWriter } from '../writer.js';
import * as at from './layout.js';

const NO_INVERSE = 0xffff;

interface Kernel {
  readonly run: (bytes: number, qubits: number) => number;
  readonly bytes: Buffer;
  readonly words: Int32Array;
  /** The writer whose tokens are loaded. Nothing else stays in the kernel between windows, so all writers share one. */
  owner?: symbol;
}

let shared: Kernel | null | undefined;

function loadKernel(): Kernel | null {
  if (typeof WebAssembly === 'undefined' || endianness() !== 'LE') return null;
  const code = readFileSync(createRequire(import.meta.url).resolve('#dist/circuits/fast-writer/kernel.wasm'));
  if (!WebAssembly.validate(code)) return null;
  const { run, memory } = new WebAssembly.Instance(new WebAssembly.Module(code)).exports;
  const { buffer } = memory as WebAssembly.Memory;
  return { run: run as Kernel['run'], bytes: Buffer.from(buffer), words: new Int32Array(buffer) };
}

/**
 * `CancelInverses` and the gate lines of a `QasmWriter` in one WebAssembly call for each window, with the same bytes.
 * The plain pair is its oracle and its fallback, which also takes over from the window of the first `when` or guard on.
 */
export class FastWriter implements GateSink {
  private readonly identity = Symbol();
  private readonly records = new Int32Array(2 * WINDOW);
  private length = 0;
  /** Of the window's measurements. */
  private readonly bits: number[] = [];
  private plain: CancelInverses | undefined;
  /** Spells the window's measurements. */
  private readonly measurements: QasmWriter<Spelling>;

  private constructor(
    private readonly kernel: Kernel,
    private readonly writer: QasmWriter<Spelling>,
    private readonly widest: number,
  ) {
    this.measurements = new QasmWriter(writer.dialect);
  }

  /** Nothing without WebAssembly SIMD, or where a gate's name is too long. `widest` is as for `CancelInverses`. */
  static before(writer: QasmWriter<Spelling>, widest = 3): FastWriter | undefined {
    if (writer.spellings.names.some((name) => name.length > at.TOKEN_TEXT)) return undefined;
    if (shared === undefined) shared = loadKernel();
    return shared ? new FastWriter(shared, writer, widest) : undefined;
  }

  begin(declarations: Declarations): void {
    this.writer.begin(declarations);
    const { operands } = this.writer.spellings;
    const names = [...operands.map((operand) => `, ${operand}`), ...declarations.bits.map(({ name }) => name)];
    if (operands.length > at.MAX_QUBITS || names.some((name) => name.length > at.TOKEN_TEXT)) {
      throw new RangeError('These registers are too wide, or their names too long, for the fast writer');
    }
    this.measurements.begin(declarations);
    this.measurements.take();
  }

  gate(op: Op, a: number, b: number, c: number): void {
    this.push(op, a, b, c);
  }

  rotate(op: Op, angle: number, qubit: number, symbol?: string): void {
    this.flush();
    (this.plain ?? this.writer).rotate(op, angle, qubit, symbol);
  }

  rotateZZ(angle: number, a: number, b: number, symbol?: string): void {
    this.flush();
    (this.plain ?? this.writer).rotateZZ(angle, a, b, symbol);
  }

  measure(qubit: number, bit: number): void {
    this.measurements.measure(qubit, bit);
    this.bits.push(bit);
    this.push(at.MEASURE, qubit, NONE, NONE);
  }

  when(bit: number, value: 0 | 1): void {
    this.handOver().when(bit, value);
  }

  guard(tests: readonly BitTest[]): void {
    this.handOver().guard(tests);
  }

  endGuard(): void {
    this.handOver().endGuard();
  }

  comment(text: string): void {
    this.flush();
    (this.plain ?? this.writer).comment(text);
  }

  /** Leaves no text, but takes a place in the window as it does in `CancelInverses`. */
  section(): void {
    this.push(at.GONE, NONE, NONE, NONE);
  }

  end(): void {
    this.flush();
    (this.plain ?? this.writer).end();
  }

  private handOver(): CancelInverses {
    this.plain ??= new CancelInverses(this.writer, this.widest, this.writer.spellings.operands.length);
    this.flush();
    return this.plain;
  }

  private push(op: number, a: number, b: number, c: number): void {
    const { records, length } = this;
    records[length] = op | ((a + 1) << 16);
    records[length + 1] = (b + 1) | ((c + 1) << 16);
    if ((this.length = length + 2) === records.length) this.flush();
  }

  private flush(): void {
    const { kernel, writer, length } = this;
    if (length === 0) return;
    if (this.plain) return this.replay(this.plain);
    this.bits.length = 0;
    if (kernel.owner !== this.identity) this.loadTokens();
    kernel.words.set(this.records.subarray(0, length), (at.RECORDS + at.RECORD_BYTES) / 4);
    kernel.bytes.set(this.measurements.take(), at.MEASUREMENTS);
    this.length = 0;
    writer.append(
      new Uint8Array(kernel.bytes.buffer, at.OUTPUT, kernel.run(4 * length, writer.spellings.operands.length)),
    );
  }

  private replay(plain: CancelInverses): void {
    const { records } = this;
    for (let i = 0, measured = 0; i < this.length; i += 2) {
      const op = records[i] & 0xffff;
      const a = (records[i] >>> 16) - 1;
      if (op === at.MEASURE) plain.measure(a, this.bits[measured++]);
      else if (op === at.GONE) plain.section(0);
      else plain.gate(op as Op, a, (records[i + 1] & 0xffff) - 1, (records[i + 1] >>> 16) - 1);
    }
    this.measurements.take();
    this.length = this.bits.length = 0;
  }

  private loadTokens(): void {
    const { bytes } = this.kernel;
    const { names, operands } = this.writer.spellings;
    const load = (table: number, index: number, text: string): void => {
      const token = table + index * at.TOKEN_BYTES;
      bytes.writeInt32LE(bytes.write(text, token, at.TOKEN_TEXT, 'latin1'), token + at.TOKEN_LENGTH);
    };
    for (let op = 0; op <= at.GONE; op++) {
      const inverse = GATES[op]?.qubits <= this.widest ? GATES[op].inverse : undefined;
      load(at.NAMES, op, names[op] ?? '');
      bytes.writeInt32LE(inverse ?? NO_INVERSE, at.NAMES + op * at.TOKEN_BYTES + at.TOKEN_INVERSE);
    }
    operands.forEach((operand, qubit) => {
      load(at.FIRST_OPERANDS, qubit + 1, operand);
      load(at.LATER_OPERANDS, qubit + 1, `, ${operand}`);
    });
    this.kernel.owner = this.identity;
  }
}

import type { DialectSyntax } from '../../circuits/dialects.js';
import type { BitTest, GateSink } from '../../circuits/sink.js';
import { QasmWriter } from '../../circuits/writer.js';
import { targetOf } from '../targets/dialects.js';
import { type CircuitOptions, resolveCircuitOptions } from '../targets/options.js';
import { withPasses } from './passes.js';

/** Notes, beside the text, what the services' limits are measured in. */
class MeteredWriter extends QasmWriter<DialectSyntax> {
  branches = 0;
  guarded = false;

  /** An empty one only ends the passes' windows. */
  override comment(text: string): void {
    if (text !== '') super.comment(text);
  }

  override when(bit: number, value: 0 | 1): void {
    this.branches++;
    super.when(bit, value);
  }

  override guard(tests: readonly BitTest[]): void {
    this.branches++;
    this.guarded = true;
    super.guard(tests);
  }
}

/** A method's gates in, OpenQASM bytes out. A clause's gates arrive with the next comment, `settle` or `end`. */
export class ProgramWriter {
  readonly gates: GateSink;
  private readonly options: Required<CircuitOptions>;
  private readonly writer: MeteredWriter;

  /**
   * @param comments lines for the head of the program; any text is safe
   * @param onFull takes the waiting bytes, in mid-operation, whenever 256 KiB have gathered. It must copy or write
   *   them before it returns. The last bytes still come from `take`.
   */
  constructor(options: CircuitOptions, comments: readonly string[] = [], onFull?: (bytes: Uint8Array) => void) {
    this.options = resolveCircuitOptions(options);
    this.writer = new MeteredWriter(targetOf(this.options).syntax, comments, onFull);
    this.gates = withPasses(this.options, this.writer);
  }

  /** Bytes that wait to be taken. */
  get pending(): number {
    return this.writer.pending;
  }

  /** Bytes so far, taken or not. */
  get written(): number {
    return this.writer.written;
  }

  /** Between clauses: makes the passes give up the gates that they hold, as the next clause's comment would. */
  settle(): void {
    this.gates.comment('');
  }

  /** The waiting bytes, as a view that is valid until the next operation. */
  take(): Uint8Array {
    return this.writer.take();
  }

  /** After `end`: the known limits of the dialect's services that this program passes. */
  warnings(): string[] {
    const { written: bytes, branches, guarded } = this.writer;
    return targetOf(this.options).warnings?.({ ...this.options, bytes, branches, guarded }) ?? [];
  }
}

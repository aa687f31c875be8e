import type { FeedbackSink } from './device.js';
import { Interpreter, type InterpreterOptions } from './interpreter.js';
import { Lowering } from './lower/lowering.js';
import { located } from './refusal.js';
import { ProgramStream } from './stream/stream.js';

export interface ReaderOptions extends InterpreterOptions {
  /**
   * Holds back the first `READER_LIMITS.lookAhead` operations, so that registers can be declared among them and any
   * condition can be read. The sink gets one register of qubits, without the idle ones if the program ends by then.
   */
  readonly lookAhead?: boolean;
}

/** Reads OpenQASM 2 or 3 as it arrives, in chunks cut anywhere, runs it, and sends its gates to a sink. */
export class QasmReader {
  private readonly lowering: Lowering;
  private readonly interpreter: Interpreter;
  private readonly stream: ProgramStream;

  /** @param name what error messages call the input */
  constructor(
    sink: FeedbackSink,
    private readonly name: string,
    options: ReaderOptions = {},
  ) {
    const line = (): number => this.stream.line || this.interpreter.line;
    let lowering!: Lowering;
    this.interpreter = new Interpreter(name, options, (registers) => {
      return (lowering = new Lowering(sink, registers, options.lookAhead ?? false, line));
    });
    this.lowering = lowering;
    this.stream = new ProgramStream(name, this.interpreter);
  }

  /** The caller may reuse `bytes` as soon as this returns. */
  write(bytes: Uint8Array): void {
    this.locating(() => this.stream.write(bytes));
  }

  end(): void {
    this.locating(() => this.stream.end());
  }

  /** With the option `pauses`: goes on with a loop that has paused, and tells whether work is still left. */
  resume(): boolean {
    return this.interpreter.resume();
  }

  private locating(work: () => void): void {
    try {
      work();
    } catch (error) {
      throw located(error, this.name, this.lowering.heldLine || this.stream.line);
    }
  }
}

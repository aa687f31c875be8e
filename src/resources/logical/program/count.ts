/** The resources of any OpenQASM program, counted by running its classical part. */
import { setImmediate } from 'node:timers/promises';
import type { ReaderOptions } from '../../../../circuits/reader/index.js';
import { Interpreter } from '../../../../circuits/reader/interpreter.js';
import type { Registers } from '../../../../circuits/reader/lower/registers.js';
import { ProgramStream } from '../../../../circuits/reader/stream/stream.js';
import { width } from '../../../../circuits/sink.js';
import { type ByteInput, byteSource } from '../../../formula/source/input.js';
import { log10Fidelity, type NoiseOptions, twoQubitErrorOf } from '../../../program/fidelity.js';
import { synthesisErrorOf, type SynthesisOptions, tPerRotation } from '../../../program/synthesis.js';
import type { Progress } from '../../../support/progress.js';
import { CountingDevice } from './counter.js';
import { Clock } from './tally.js';

export interface ProgramCountOptions
  extends NoiseOptions, SynthesisOptions, Pick<ReaderOptions, 'inputs' | 'maxSteps' | 'warn'> {
  /** Told the bytes of the program that have been counted, as the stage `program`. */
  readonly progress?: Progress;
  readonly signal?: AbortSignal;
}

/** The fields that a sub-sketch's count has too mean the same there, unless they say otherwise. */
export interface ProgramCount {
  readonly method: 'counted';
  /**
   * Null if every shot has these figures. `upper` if the path depends on measurements: each figure is then the most on any
   * path. `lower` if the paths were too many to follow, as in a loop that ends by chance: no shot has less, unless it uses
   * over 4,096 results in `while` loops.
   */
  readonly bound: 'upper' | 'lower' | null;
  /** Declared qubits, or physical ones that are named. */
  readonly qubits: number;
  /** Those that a gate, a measurement or a reset acts on. */
  readonly usedQubits: number;
  readonly measuredBits: number;
  /** Calls by their name in the text, with any modifiers. A gate that is alone under an `if` on one bit is `if_else`. */
  readonly gates: Record<string, number>;
  readonly statements: number;
  /** Other `if`s on measured bits, whose gates are in `gates` under their own names. */
  readonly guards: number;
  /** A gate of the reader's library on two qubits counts once. Any other counts as its parts, and a Toffoli as 6. */
  readonly twoQubit: number;
  /** Among the gates' parts, as are the T gates and the rotations. */
  readonly toffoli: number;
  /** With 7 for each Toffoli. */
  readonly tCount: number;
  readonly rotations: number;
  readonly measurements: number;
  readonly depth: number;
  readonly toffoliDepth: number;
  readonly tDepth: number;
  readonly rotationDepth: number;
  readonly synthesisError: number;
  readonly synthesizedTCount: number;
  readonly twoQubitError: number;
  /** That none of the `twoQubit` gates fails. */
  readonly fidelity: number;
  readonly log10Fidelity: number;
}

/** Counts any program that `run` reads, given as a path, text, bytes or a stream. */
export async function countProgram(program: ByteInput, options: ProgramCountOptions = {}): Promise<ProgramCount> {
  const synthesisError = synthesisErrorOf(options);
  const twoQubitError = twoQubitErrorOf(options);
  const { device, registers } = await walk(program, options);
  const { tally, bound } = device.feedback.result();
  const { totals, depths } = tally;
  const logFidelity = log10Fidelity(totals.twoQubit, twoQubitError);
  return {
    method: 'counted',
    bound,
    qubits: width(registers.declarations.qubits) + registers.physical.size,
    usedQubits: device.acted.size,
    measuredBits: width(registers.declarations.bits),
    gates: Object.fromEntries([...tally.gates].filter(([, uses]) => uses > 0)),
    ...totals,
    depth: depths[Clock.Depth],
    toffoliDepth: depths[Clock.Toffoli],
    tDepth: depths[Clock.T],
    rotationDepth: depths[Clock.Rotation],
    synthesisError,
    synthesizedTCount: totals.tCount + totals.rotations * tPerRotation(totals.rotations, synthesisError),
    twoQubitError,
    fidelity: 10 ** logFidelity,
    log10Fidelity: logFidelity,
  };
}

async function walk(
  program: ByteInput,
  options: ProgramCountOptions,
): Promise<{ device: CountingDevice; registers: Registers }> {
  const { signal, progress } = options;
  const source = byteSource(typeof program === 'string' ? program : { name: 'program', ...program }, signal);
  let made!: { device: CountingDevice; registers: Registers };
  const interpreter = new Interpreter(source.name, { ...options, pauses: true }, (registers) => {
    made = { device: new CountingDevice(registers), registers };
    return made.device;
  });
  const catchUp = async (): Promise<void> => {
    while (interpreter.resume()) {
      await setImmediate();
      signal?.throwIfAborted();
    }
  };
  const stream = new ProgramStream(source.name, interpreter);
  try {
    let done = 0;
    for await (const chunk of source.read(false)) {
      stream.write(chunk);
      await catchUp();
      progress?.('program', (done += chunk.length), Infinity);
    }
  } finally {
    source.abandon();
  }
  stream.end();
  await catchUp();
  return made;
}

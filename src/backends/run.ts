import {
  type RunOptions as ProgramOptions,
  runProgram,
  type RunResult as ProgramResult,
  type Sampling,
} from '../../sim/index.js';
import { type ByteInput, byteSource } from '../formula/source/input.js';
import type { Progress } from '../support/progress.js';

export interface RunOptions extends Omit<ProgramOptions, 'shots' | 'seed' | 'name'> {
  /** Default 1000. */
  readonly shots?: number;
  readonly seed?: number;
  /** Told the bytes of the program that have been run, as the stage `program`. */
  readonly progress?: Progress;
}

export interface RunResult {
  readonly shots: number;
  /** The classical registers, in the order in which they appear in a bit string. */
  readonly registers: readonly { name: string; size: number }[];
  /** By bit string, with bit 0 leftmost. */
  readonly counts: Record<string, number>;
  /** Where the program declares `output` variables: each set of values that they had, the commonest first. */
  readonly outputs?: ProgramResult['outputs'];
  readonly method: 'circuit';
  readonly sampling: Sampling;
  /** How many measurements the program makes: the most in one shot, where that varies. */
  readonly measurements: number;
}

async function* reporting(chunks: AsyncIterable<Uint8Array>, progress?: Progress): AsyncGenerator<Uint8Array> {
  let done = 0;
  for await (const chunk of chunks) {
    yield chunk;
    progress?.('program', (done += chunk.length), Infinity);
  }
}

/** Runs any supported OpenQASM program, given as a path, text, bytes or a stream, on the bundled simulator. */
export async function run(program: ByteInput, options: RunOptions = {}): Promise<RunResult> {
  const source = byteSource(typeof program === 'string' ? program : { name: 'program', ...program }, options.signal);
  const chunks = reporting(source.read(false), options.progress);
  try {
    const { shots, counts, outputs, distribution, sampling, measurements } = await runProgram(chunks, {
      ...options,
      shots: options.shots ?? 1000,
      name: source.name,
    });
    return {
      shots,
      registers: distribution.bits,
      counts,
      ...(outputs && { outputs }),
      method: 'circuit',
      sampling,
      measurements,
    };
  } finally {
    source.abandon();
  }
}

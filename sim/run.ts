import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { InputError } from '../circuits/errors.js';
import { QasmReader, type ReaderOptions } from '../circuits/reader/index.js';
import { checkShots, type Distribution, sampleCounts } from './distribution.js';
import { type Outputs, tallyOutputs } from './flow/outputs.js';
import { countsOf, drawResults, resultsOf } from './flow/tally.js';
import { SIMULATOR_LIMITS } from './limits.js';
import { seededRandom } from './random.js';
import { Sampler } from './sampler.js';
import { Simulator, type SimulatorOptions } from './simulator.js';

export interface SimulateOptions extends SimulatorOptions, Pick<ReaderOptions, 'inputs' | 'maxSteps' | 'warn'> {
  /** What error messages call the program. */
  readonly name?: string;
}

export interface RunOptions extends SimulateOptions {
  readonly shots: number;
  readonly seed?: number | string;
  /** Find the whole distribution however large it is, and refuse the program if it passes a limit. */
  readonly exact?: boolean;
  /** Stops the run, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** Shots are drawn from the whole distribution at the end, or followed through the program. The two agree. */
export type Sampling = 'distribution' | 'shot-by-shot';

export interface RunResult {
  readonly shots: number;
  /** By bit string, with bit 0 leftmost. */
  readonly counts: Record<string, number>;
  /** Where the program declares `output` variables: each set of values that they had, the commonest first. */
  readonly outputs?: readonly { readonly values: Outputs; readonly count: number }[];
  readonly sampling: Sampling;
  /** How many measurements the program makes: the most in one shot, where that varies. */
  readonly measurements: number;
  /** After sampling shot by shot, `outcomes` and `outputs` are found only when they are read, and that may pass a limit. */
  readonly distribution: Distribution;
}

function bytesOf(program: unknown): Uint8Array | undefined {
  return typeof program === 'string' ? Buffer.from(program) : program instanceof Uint8Array ? program : undefined;
}

function readerFor(simulator: Simulator, options: SimulateOptions, pauses = false): QasmReader {
  const { name = 'program', inputs, maxSteps, warn } = options;
  return new QasmReader(simulator, name, { lookAhead: true, inputs, maxSteps, warn, pauses });
}

/** Leaves no thread behind if it fails. */
function readAll(chunks: readonly Uint8Array[], simulator: Simulator, options: SimulateOptions): Simulator {
  const reader = readerFor(simulator, options);
  try {
    for (const chunk of chunks) reader.write(chunk);
    reader.end();
  } catch (error) {
    simulator.abandon();
    throw error;
  }
  return simulator;
}

/** The exact distribution of an OpenQASM program's bits. */
export function simulate(program: string | Uint8Array, given?: SimulateOptions): Distribution {
  const options = given ?? {};
  const bytes = bytesOf(program);
  if (!bytes) throw new InputError('simulate: program', 'it is neither text nor bytes', "Pass the program's text");
  return readAll([bytes], new Simulator(options), options).distribution();
}

/** Bytes that are run before a signal is listened for again. */
const STEP_BYTES = 1 << 12;

/** As `readAll`, from a stream. It hears the signal. */
async function runPass(
  chunks: AsyncIterable<Uint8Array> | Uint8Array[],
  simulator: Simulator,
  options: RunOptions,
): Promise<void> {
  const { signal } = options;
  const reader = readerFor(simulator, options, signal !== undefined);
  const listen = async (): Promise<void> => {
    do {
      await setImmediate();
      signal!.throwIfAborted();
    } while (reader.resume());
  };
  try {
    signal?.throwIfAborted();
    for await (const chunk of chunks) {
      if (!signal) reader.write(chunk);
      for (let at = 0; signal && at < chunk.length; at += STEP_BYTES) {
        reader.write(chunk.subarray(at, at + STEP_BYTES));
        await listen();
      }
    }
    reader.end();
    if (signal) await listen();
  } catch (error) {
    simulator.abandon();
    throw error;
  }
}

/** Passes the text on, and adds a copy of it to `kept` unless it is too long to keep. */
async function* keeping(
  input: AsyncIterable<Uint8Array> | Uint8Array[],
  kept: Uint8Array[],
  onTooLong: () => void,
): AsyncGenerator<Uint8Array> {
  let room: number = SIMULATOR_LIMITS.keptBytes;
  for await (const chunk of input) {
    if (room >= 0 && chunk.length > room) {
      // The change comes at one byte, so that counts do not depend on how the text is cut.
      yield chunk.subarray(0, room);
      kept.length = 0;
      onTooLong();
      yield chunk.subarray(room);
    } else {
      if (room >= 0) kept.push(Buffer.from(chunk));
      yield chunk;
    }
    room -= chunk.length;
  }
}

/** Runs OpenQASM text, whole or as a stream of bytes, and draws shots. By default a large state uses every core. */
export async function runProgram(
  input: AsyncIterable<Uint8Array> | Uint8Array | string,
  given: RunOptions,
): Promise<RunResult> {
  const whole = bytesOf(input);
  if (!whole && !(Symbol.asyncIterator in Object(input) || Array.isArray(input))) {
    throw new InputError('runProgram: input', 'it is neither text, bytes nor a stream', "Pass the program's text");
  }
  const options = { ...given, threads: given?.threads ?? availableParallelism() };
  const { shots, seed = 0, name = 'program' } = options;
  checkShots(shots);
  const refuseSecondPass = (purpose: string, remedy: string): never => {
    const problem = `${purpose} takes a second pass, and the text is longer than the ${SIMULATOR_LIMITS.keptBytes} bytes that are kept`;
    throw new InputError(name, problem, remedy);
  };

  const sampler = options.exact || options.events || shots === 0 ? undefined : new Sampler(shots, seed);
  const simulator = new Simulator(options, sampler);
  const chunks = whole ? [whole] : (input as AsyncIterable<Uint8Array>);
  let text: Uint8Array[] | undefined = [];
  const onTooLong = (): void => {
    text = undefined;
    if (sampler?.owes) refuseSecondPass('following this many shots', 'Ask for fewer shots');
    if (sampler) sampler.repeatable = false;
  };
  // With no signal to wait for, nobody can change the bytes before the first pass is over, and most runs need no other.
  const inPlace = whole && !options.signal && whole.length <= SIMULATOR_LIMITS.keptBytes;
  if (!inPlace) await runPass(keeping(chunks, text, onTooLong), simulator, options);
  else {
    readAll([whole], simulator, options);
    if (sampler?.active) text.push(whole === input ? Buffer.from(whole) : whole);
  }
  const { bits, feedback } = simulator;
  let { measurements } = simulator;
  let { results } = feedback;
  const report = (counts: RunResult['counts'], sampling: Sampling, distribution: Distribution): RunResult => {
    const result = { shots, counts, sampling, measurements, distribution };
    if (feedback.outputs.length === 0) return result;
    const outputs = tallyOutputs(feedback.outputs, results ?? resultsOf(counts));
    return { ...result, outputs: outputs.map(([values, count]) => ({ values, count })) };
  };
  if (!sampler?.active) {
    const distribution = simulator.distribution();
    const random = seededRandom('shots', seed);
    results &&= drawResults(results, shots, random);
    return report(
      results ? countsOf(results, bits) : sampleCounts(distribution, shots, random),
      'distribution',
      distribution,
    );
  }

  // The program has given its warnings.
  const again = { ...options, warn: undefined };
  while (sampler.owes) {
    sampler.nextPass();
    const next = new Simulator(options, sampler);
    await runPass(text!, next, again);
    results &&= results.concat(next.feedback.results!);
    measurements = Math.max(measurements, next.measurements);
  }
  let found: Distribution | undefined;
  const findWhole = (): Distribution =>
    (found ??= text
      ? readAll(text, new Simulator(options), again).distribution()
      : refuseSecondPass('the whole distribution', 'Run it with the option exact'));
  // Not enumerable, so that printing the result does not start that work.
  const distribution = Object.defineProperties(
    { bits },
    { outcomes: { get: () => findWhole().outcomes }, outputs: { get: () => findWhole().outputs } },
  );
  return report(results ? countsOf(results, bits) : sampler.counts, 'shot-by-shot', distribution as Distribution);
}

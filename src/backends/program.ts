/** One sub-sketch as OpenQASM text. */
import { InputError } from '../../circuits/errors.js';
import type { Clause } from '../formula/index.js';
import { type Program, programFor, ProgramWriter, type SubSketch } from '../methods/index.js';
import { figures, figuresUp } from '../support/figures.js';
import type { CircuitOptions } from '../targets/options.js';

/** Bytes that gather before they are handed on. Small enough to stay in the processor's cache. */
const CHUNK = 1 << 18;
const MAX_CLAUSE_BYTES = 2e9;

/** A stream drains between clauses, so one clause's text must fit in memory. Only the literal lowering's may not. */
export function checkClauseSize(id: string, program: Program): void {
  checkProgramSize(
    `one clause of ${id}`,
    program.bounds('clause').bytes,
    'bytes',
    MAX_CLAUSE_BYTES,
    'Use --lowering fused',
  );
}

/** Refuses work beyond a limit, with its size. */
export function checkProgramSize(what: string, size: bigint, unit: string, limit: number, remedy: string): void {
  if (size <= limit) return;
  throw new InputError(
    what,
    `too large: up to ${figuresUp(size)} ${unit}, above the limit of ${figures(limit)}`,
    remedy,
  );
}

/** A chunk is valid only during the call. */
type OnChunk = (bytes: Uint8Array, clausesDone: number) => void;

/** Hands over the text in chunks. It yields between clauses, about once a chunk, so that the caller can wait there. */
export function* emitInSteps(
  sketch: SubSketch,
  clauses: readonly Clause[],
  options: CircuitOptions,
  onChunk: OnChunk,
): Generator<void> {
  let [done, sinceStep] = [0, 0];
  const consume = (bytes: Uint8Array): void => {
    sinceStep += bytes.length;
    onChunk(bytes, done);
  };
  const program = programFor(sketch, options, clauses);
  const writer = new ProgramWriter(options, program.header, consume);
  const driver = program.lower(writer.gates, 'formula');
  const filled = (): boolean => {
    if (writer.pending >= CHUNK) consume(writer.take());
    if (sinceStep < CHUNK) return false;
    sinceStep = 0;
    return true;
  };
  for (const clause of clauses) {
    driver.clause(clause);
    done++;
    if (filled()) yield;
  }
  for (const rest = driver.deferred?.()[Symbol.iterator](); rest && !rest.next().done;) if (filled()) yield;
  driver.finish();
  consume(writer.take());
}

export function emitProgram(...call: Parameters<typeof emitInSteps>): void {
  Array.from(emitInSteps(...call));
}

/** The whole text, for programs that are small enough to hold. */
export function programText(sketch: SubSketch, clauses: readonly Clause[], options: CircuitOptions): string {
  const chunks: Buffer[] = [];
  emitProgram(sketch, clauses, options, (bytes) => chunks.push(Buffer.from(bytes)));
  return Buffer.concat(chunks).toString('utf8');
}

/**
 * As `emitProgram`, from a stream and with back-pressure. It holds one clause's text: see `checkClauseSize`.
 * @returns warnings about service limits
 * @param formula if it is `live`, all gates of a batch are written before the next batch is awaited
 */
export async function streamProgram(
  program: Program,
  formula: { readonly name: string; readonly batches: AsyncIterable<readonly Clause[]>; readonly live?: boolean },
  options: CircuitOptions,
  write: (bytes: Uint8Array) => Promise<void>,
): Promise<string[]> {
  const writer = new ProgramWriter(options, program.header);
  const driver = program.lower(writer.gates, formula.name);
  for await (const batch of formula.batches) {
    for (const clause of batch) {
      driver.clause(clause);
      if (writer.pending >= CHUNK) await write(writer.take());
    }
    if (!formula.live) continue;
    writer.settle();
    await write(writer.take());
  }
  for (const rest = driver.deferred?.()[Symbol.iterator](); rest && !rest.next().done;) {
    if (writer.pending >= CHUNK) await write(writer.take());
  }
  driver.finish();
  await write(writer.take());
  return writer.warnings();
}

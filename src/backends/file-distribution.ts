/** Reads a program that another toolchain has rewritten as far as its first event, in whatever order it measures. */
import { InputError } from '../../circuits/errors.js';
import { Op } from '../../circuits/gates.js';
import { Pass } from '../../circuits/passes/pass.js';
import { QasmReader } from '../../circuits/reader/index.js';
import { NEEDS_RESULTS } from '../../circuits/reader/run/runner.js';
import { type BitTest, type Declarations, type GateSink, NONE, width } from '../../circuits/sink.js';
import { Simulator } from '../../sim/index.js';
import { byteSource } from '../formula/source/input.js';
import type { Outcomes } from '../methods/contract/outcomes.js';
import type { Readout } from '../methods/index.js';
import { firstHits } from './circuit.js';
import { answerColumns } from './results/index.js';

/** The program's bits cannot be read as those of ours. */
class OtherBits extends Error {}

const missing = (bit: string): string => `its bit ${bit} is missing`;

/** Bit 0 is added, and is the simulator's only event. The program's bits follow it. */
const STOP = 0;

/**
 * Our programs measure their bits in ascending order, so a branch can end at its first event. A transpiler may swap
 * measurements of different qubits. So an event is passed on, through one more qubit, once all earlier bits are in.
 */
class InOrder extends Pass {
  /** For each of the program's bits, its number among ours. */
  readonly ours = new Map<number, number>();
  private columns: readonly number[] = [];
  private readonly measured = new Set<number>();
  private settled = 0;
  private flag = NONE;

  constructor(
    next: GateSink,
    private readonly readout: Readout,
    private readonly events: ReadonlySet<number>,
  ) {
    super(next);
  }

  override begin({ qubits, bits }: Declarations): void {
    const columns = answerColumns(this.readout, bits);
    if (typeof columns === 'string') throw new OtherBits(missing(columns));
    this.columns = columns.map((column) => column + 1);
    this.columns.forEach((column, bit) => this.ours.set(column, bit));
    this.flag = width(qubits);
    const added = { name: 'stop', size: 1 };
    this.next.begin({ qubits: [...qubits, added], bits: [added, ...bits] });
  }

  override when(bit: number, value: 0 | 1): void {
    this.next.when(bit + 1, value);
  }

  override guard(tests: readonly BitTest[]): void {
    this.next.guard(tests.map(({ bit, value }) => ({ bit: bit + 1, value })));
  }

  override measure(qubit: number, bit: number): void {
    const own = this.ours.get(bit + 1);
    this.next.measure(qubit, bit + 1);
    if (own === undefined || this.events.size === 0) return;
    if (this.measured.has(own)) throw new OtherBits(`it writes the job's bit ${own} twice`);
    this.measured.add(own);
    for (; this.measured.has(this.settled); this.settled++) {
      if (!this.events.has(this.settled)) continue;
      this.next.when(this.columns[this.settled], 1);
      this.next.gate(Op.X, this.flag, NONE, NONE);
      this.next.measure(this.flag, STOP);
    }
  }
}

export interface Expected {
  readonly readout: Readout;
  readonly queries: number;
  /** The bits after whose 1 nothing matters, where the program goes on after them. */
  readonly events?: readonly number[];
  readonly inputs?: Readonly<Record<string, number>>;
}

async function readFile(
  path: string,
  sink: GateSink,
  simulator: Simulator,
  inputs: Expected['inputs'],
  signal?: AbortSignal,
): Promise<void> {
  const source = byteSource(path, signal);
  const reader = new QasmReader(sink, source.name, { lookAhead: true, inputs });
  try {
    for await (const chunk of source.read(false)) reader.write(chunk);
    reader.end();
  } catch (error) {
    simulator.abandon();
    throw error;
  } finally {
    source.abandon();
  }
}

/** The exact distribution of the first hit of a program's file, or why it has none. Bits are matched by name. */
export async function fileDistribution(
  path: string,
  expected: Expected,
  threads: number,
  signal?: AbortSignal,
): Promise<Outcomes | string> {
  const { readout, queries, events, inputs } = expected;
  let simulator = new Simulator({ threads, events: events && [STOP] });
  const sink = new InOrder(simulator, readout, new Set(events));
  let { ours } = sink;
  try {
    await readFile(path, sink, simulator, inputs, signal);
  } catch (error) {
    if (error instanceof OtherBits) return error.message;
    if (!(error instanceof InputError && error.problem.startsWith(NEEDS_RESULTS))) throw error;
    // Classical code may set a bit again after an event, so every branch is followed to its end.
    simulator = new Simulator({ threads });
    await readFile(path, simulator, simulator, inputs, signal);
    const columns = answerColumns(readout, simulator.bits);
    if (typeof columns === 'string') return missing(columns);
    ours = new Map(columns.map((column, bit) => [column, bit]));
  }
  const decode: Readout['decode'] = (ones) =>
    readout.decode(ones.flatMap((bit) => ours.get(bit) ?? []).sort((a, b) => a - b));
  return firstHits({ maxQueries: queries }, { decode }, simulator.distribution());
}

import { InputError } from '../circuits/errors.js';
import { GATES, Op } from '../circuits/gates.js';
import { type BitTest, type Declarations, type GateSink, type Register, width } from '../circuits/sink.js';
import { type Columns, ONE, PlainColumns } from './columns.js';
import type { Distribution } from './distribution.js';
import { ALWAYS, type Condition, Reach } from './focus.js';
import { Flow } from './flow/flow.js';
import { tallyOutputs } from './flow/outputs.js';
import { refuse, SIMULATOR_LIMITS } from './limits.js';
import { Machine } from './machine.js';
import { type Multiplexer, NO_TARGET } from './multiplexer/multiplexer.js';
import type { Sampler } from './sampler.js';
import { TiledColumns } from './simd/tiled-columns.js';
import { Transfer } from './transfer.js';

export interface SimulatorOptions {
  /** By default `simd` where the runtime can load it, and otherwise `plain`. The results are identical. */
  readonly kernel?: 'simd' | 'plain';
  /** The most threads to use, 1 by default. Only the SIMD kernel uses more, and only on a large state. */
  readonly threads?: number;
  /** Refuse a state with more nonzero amplitudes than this. */
  readonly maxRows?: number;
  /** Follow each branch only until one of these bits reads 1. Its outcome has the bits as they were then. */
  readonly events?: readonly number[];
}

const LAST_FLIP = Op.Unand;

/** Finds the exact distribution of the bits of one stream of gates. */
export class Simulator implements GateSink {
  /** The classical registers, once the circuit has begun. */
  bits: readonly Register[] = [];
  measurements = 0;
  /** For a reader whose program uses the results of its measurements. */
  readonly feedback: Flow;
  protected machine: Machine | undefined;
  private columns: Columns | undefined;
  /** The fuser's marks. That of ONE, which every gate reads, is set while no gate may go straight to the rows. */
  private held: Uint8Array = new Uint8Array(0);
  private multiplexer: Multiplexer | undefined;
  /** The target of the run that the next gate may join without further ado. */
  private runTarget = NO_TARGET;
  /** Whether the open guard holds on no branch. */
  private skipping = false;
  private condition = ALWAYS;
  private guarded = false;
  private bitCount = 0;
  private mover: Transfer | undefined;
  private ended = false;
  protected result: Distribution | undefined;

  /** @param sampler for `runProgram`: may take over with shots, and then there is no distribution */
  constructor(
    private readonly options: SimulatorOptions = {},
    protected readonly sampler?: Sampler,
  ) {
    for (const name of ['threads', 'maxRows'] as const) {
      const value = options[name] ?? 1;
      if (Number.isInteger(value) && value >= 1) continue;
      throw new InputError(name, `${value} is not a whole number of 1 or more`, 'Give one that is');
    }
    if (![undefined, 'simd', 'plain'].includes(options.kernel)) {
      throw new InputError('kernel', `there is none called '${options.kernel}'`, 'Use simd or plain');
    }
    if (options.events !== undefined && !Array.isArray(options.events)) {
      throw new InputError('events', 'it is not an array', 'Give the numbers of the bits, as in [0, 2]');
    }
    const { events, maxRows = SIMULATOR_LIMITS.rows } = options;
    this.feedback = new Flow({ transfer: () => this.transfer(), counter: this, samples: !!sampler, maxRows, events });
  }

  begin({ qubits, bits }: Declarations): void {
    if (this.machine || this.ended) throw new Error('a Simulator runs one circuit');
    for (const [kind, count] of [['qubits', width(qubits)] as const, ['bits', width(bits)] as const]) {
      if (count <= SIMULATOR_LIMITS[kind]) continue;
      refuse(`there are ${count} ${kind}, and the simulator's limit is ${SIMULATOR_LIMITS[kind]}`, 'Declare fewer');
    }
    this.bits = bits;
    this.bitCount = width(bits);
    this.machine = new Machine({
      qubits: width(qubits),
      bits: this.bitCount,
      maxRows: Math.min(this.options.maxRows ?? SIMULATOR_LIMITS.rows, 2 ** 27),
      makeColumns: (count) => this.makeColumns(count),
      events: this.options.events,
      sampler: this.sampler,
    });
    this.columns = this.machine.state.columns;
    this.multiplexer = this.machine.multiplexer;
    this.held = this.machine.fuser.held;
  }

  gate(op: Op, a: number, b: number, c: number): void {
    const { held } = this;
    // NONE + 1 is ONE. An operand out of range makes the sum NaN, and is caught on the slow path.
    if (op <= LAST_FLIP && held[ONE] + held[a + 1] + held[b + 1] + held[c + 1] === 0 && a >= 0) {
      if (op === Op.X) return this.columns!.toffoli(ONE, ONE, a + 1);
      if (b >= 0 && a !== b) {
        if (op === Op.CX) return this.columns!.toffoli(a + 1, ONE, b + 1);
        if (c >= 0 && c !== a && c !== b) return this.columns!.toffoli(a + 1, b + 1, c + 1);
      }
    }
    // A wire that has been measured, or is held back, takes the long way.
    if (op === Op.CX && b + 1 === this.runTarget && held[a + 1] === 0 && a >= 0 && a !== b) {
      if (this.multiplexer!.flip(a + 1, ONE)) return;
    }
    this.slowGate(op, a, b, c);
  }

  rotate(op: Op, angle: number, qubit: number): void {
    if (qubit + 1 === this.runTarget && op === this.multiplexer!.axis && this.multiplexer!.rotate(angle)) return;
    if (!GATES[op].angle || !Number.isFinite(angle))
      throw new RangeError(`cannot rotate ${GATES[op].name} by ${angle}`);
    const wire = this.wire(qubit);
    if (!this.skipping) this.run(op, angle, [wire]);
  }

  measure(qubit: number, bit: number): void {
    this.unconditional('a measurement').measure(this.wire(qubit), this.checkedBit(bit));
    this.measurements++;
  }

  when(bit: number, value: 0 | 1): void {
    this.open([{ bit, value }]);
  }

  guard(tests: readonly BitTest[]): void {
    this.open(tests);
    this.guarded = true;
  }

  endGuard(): void {
    if (!this.guarded) throw new RangeError('no guard is open');
    this.guarded = false;
    this.condition = ALWAYS;
    this.slowDown();
  }

  readonly comment: GateSink['comment'] = () => {};

  end(): void {
    if (this.ended) return;
    const machine = this.running();
    try {
      const { feedback } = this;
      if (feedback.results) this.measurements = feedback.measurements;
      const outcomes = !feedback.results ? machine.finish() : this.sampler ? undefined : feedback.outcomes();
      this.result = outcomes && { bits: this.bits, outcomes };
      if (!this.result || feedback.outputs.length === 0) return;
      const results = feedback.results ?? outcomes!.map(({ ones, probability }) => ({ ones, weight: probability }));
      const outputs = tallyOutputs(feedback.outputs, results).map(([values, probability]) => ({ values, probability }));
      this.result = { ...this.result, outputs };
    } finally {
      this.abandon();
    }
  }

  /** Lets go of the threads and the memory. A circuit that has not ended then has no distribution. */
  abandon(): void {
    this.machine?.state.columns.release();
    this.ended = true;
    this.machine = this.columns = this.multiplexer = this.mover = undefined;
    this.slowDown();
    this.held = new Uint8Array(0);
  }

  /** Ends the circuit, if `end` has not. */
  distribution(): Distribution {
    this.end();
    if (!this.result) throw new Error('the circuit has ended without a distribution');
    return this.result;
  }

  /** Must be called anew after any gate, since it ends the short ways that gates take. */
  protected transfer(): Transfer {
    const machine = this.unconditional('moving branches');
    return (this.mover ??= new Transfer(machine, this.sampler));
  }

  private slowGate(op: Op, a: number, b: number, c: number): void {
    const { name, qubits, angle } = GATES[op];
    if (angle) throw new RangeError(`${name} needs an angle`);
    if ((qubits > 1 && a === b) || (qubits > 2 && (a === c || b === c))) {
      throw new RangeError(`${name} names one qubit twice`);
    }
    const first = this.wire(a);
    const second = qubits > 1 ? this.wire(b) : ONE;
    const third = qubits > 2 ? this.wire(c) : ONE;
    if (!this.skipping)
      this.run(op, 0, qubits === 1 ? [first] : qubits === 2 ? [first, second] : [first, second, third]);
  }

  /** Runs a gate the long way, and notes which short ways are open to the next. */
  private run(op: Op, angle: number, wires: readonly number[]): void {
    const reach = this.running().gate(op, angle, wires, this.condition);
    const lasting = this.guarded || this.condition === ALWAYS;
    const direct = lasting && reach === Reach.All;
    if (!lasting) this.condition = ALWAYS;
    this.skipping = lasting && reach === Reach.None;
    this.runTarget = direct ? this.multiplexer!.target : NO_TARGET;
    this.held[ONE] = Number(!direct || this.runTarget !== NO_TARGET);
  }

  private slowDown(): void {
    this.held[ONE] = 1;
    this.runTarget = NO_TARGET;
    this.skipping = false;
  }

  private open(tests: Condition): void {
    if (this.condition !== ALWAYS) throw new RangeError('a gate can have only one condition');
    for (const { bit } of tests) this.checkedBit(bit);
    this.condition = tests;
    this.slowDown();
  }

  private unconditional(what: string): Machine {
    if (this.condition !== ALWAYS) throw new RangeError(`${what} cannot be conditional`);
    this.slowDown();
    return this.running();
  }

  private makeColumns(count: number): Columns {
    const { kernel, threads = 1 } = this.options;
    if (kernel === 'plain') return new PlainColumns(count);
    try {
      return new TiledColumns(count, threads);
    } catch (error) {
      // No WebAssembly, no SIMD, or no address space for its memory.
      if (kernel === undefined) return new PlainColumns(count);
      throw new InputError('kernel', `simd cannot start here (${(error as Error).message})`, 'Use the plain kernel');
    }
  }

  private running(): Machine {
    if (!this.machine) throw new Error('the circuit has not begun, or has ended');
    return this.machine;
  }

  private wire(qubit: number): number {
    if (qubit >= 0 && qubit + 1 < this.held.length) return qubit + 1;
    this.running();
    throw new RangeError(`qubit ${qubit} is not declared`);
  }

  private checkedBit(bit: number): number {
    if (!(bit >= 0 && bit < this.bitCount)) throw new RangeError(`bit ${bit} is not declared`);
    return bit;
  }
}

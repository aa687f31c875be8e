/** The gates of one clause or one gadget, kept while the rest of the program goes by. */
import { eighthTurns } from '../../../circuits/angles.js';
import type { Op } from '../../../circuits/gates.js';
import { type BitTest, type Declarations, type GateSink, NONE } from '../../../circuits/sink.js';
import type { Clause } from '../../formula/index.js';
import type { ClauseSink, Gadget, Program } from '../../methods/index.js';
import { withPasses } from '../../program/passes.js';
import type { CircuitOptions } from '../../targets/options.js';

/** More than anyone can read. */
export const MAX_STATEMENTS = 5000;

export interface Statement {
  readonly op: Op | 'measure' | 'zz';
  /** Controls first. */
  readonly qubits: readonly number[];
  /** The bit that a measurement writes, or that a conditional gate reads. */
  readonly bit?: number;
  readonly angle?: number;
}

/** The statements of one sketch operation. */
export class Block {
  /** The first `MAX_STATEMENTS`. The other fields are about all of them. */
  readonly statements: Statement[] = [];
  size = 0;
  toffolis = 0;
  rotations = 0;
  readonly qubits = new Set<number>();
  /** Those that it measures into. */
  readonly bits = new Set<number>();
  /** What its gates are conditional on, if they are in a guarded block. */
  guard: readonly BitTest[] | undefined;

  constructor(
    readonly gadget: Gadget,
    readonly title: string,
  ) {}

  add(statement: Statement): void {
    const { op, qubits, bit, angle } = statement;
    if (++this.size <= MAX_STATEMENTS) this.statements.push(statement);
    if (qubits.length === 3) this.toffolis++;
    if (angle !== undefined && eighthTurns(angle) === undefined) this.rotations++;
    if (op === 'measure') this.bits.add(bit!);
    for (const qubit of qubits) this.qubits.add(qubit);
  }
}

class Recorder implements GateSink {
  declarations: Declarations = { qubits: [], bits: [] };
  /** Blocks whose gates the passes still hold. Each section of the stream starts the next. */
  readonly awaited: (Block | undefined)[] = [];
  current: Block | undefined;
  private condition: number | undefined;
  private tests: readonly BitTest[] | undefined;

  begin(declarations: Declarations): void {
    this.declarations = declarations;
  }

  gate(op: Op, a: number, b: number, c: number): void {
    this.add(
      op,
      [a, b, c].filter((qubit) => qubit !== NONE),
    );
  }

  rotate(op: Op, angle: number, qubit: number): void {
    this.add(op, [qubit], angle);
  }

  rotateZZ(angle: number, a: number, b: number): void {
    this.current?.add({ op: 'zz', qubits: [a, b], angle });
  }

  measure(qubit: number, bit: number): void {
    this.current?.add({ op: 'measure', qubits: [qubit], bit });
  }

  when(bit: number): void {
    this.condition = bit;
  }

  guard(tests: readonly BitTest[]): void {
    this.tests = tests;
  }

  endGuard(): void {
    this.tests = undefined;
  }

  section(): void {
    this.current = this.awaited.shift();
  }

  comment(): void {}

  end(): void {}

  private add(op: Op, qubits: readonly number[], angle?: number): void {
    if (this.current) this.current.guard ??= this.tests;
    this.current?.add({ op, qubits, bit: this.condition, angle });
    this.condition = undefined;
  }
}

/** Lowers every operation, since a gadget depends on the address and pointer before it, and keeps the chosen ones. */
export class Excerpt implements ClauseSink {
  readonly blocks: Block[] = [];
  /** Whether the next clause is the one to draw. */
  chosen = false;
  private readonly recorder = new Recorder();
  private readonly gates: GateSink;
  private readonly lowering: ClauseSink;

  /** @param gadget keep only the first of this kind, or all parts of a step where the readouts are deferred */
  constructor(
    program: Program,
    options: Required<CircuitOptions>,
    name: string,
    private readonly gadget: Gadget | undefined,
  ) {
    if (gadget === 'prepare') {
      this.blocks.push((this.recorder.current = new Block('prepare', 'prepare')));
    }
    this.gates = withPasses(options, this.recorder);
    this.lowering = program.lower(this.gates, name, (kind, title) => this.announce(kind, title));
  }

  get declarations(): Declarations {
    return this.recorder.declarations;
  }

  clause(clause: Clause): void {
    this.lowering.clause(clause);
  }

  /** A clause's readout comes after the last clause, and depends on all that follow it. */
  get defers(): boolean {
    return this.lowering.deferred !== undefined;
  }

  /** Lets the passes give up what they hold. The static form's readout belongs to no clause, and is not kept. */
  finish(drawn?: Clause): void {
    this.barrier();
    for (const { index } of this.lowering.deferred?.() ?? []) {
      if (!drawn || index > drawn.index) break;
      this.chosen = index === drawn.index;
    }
    this.lowering.finish();
  }

  private announce(gadget: Gadget, title: () => string): void {
    const wanted =
      this.chosen && (!this.gadget || (this.gadget === gadget && (this.defers || this.blocks.length === 0)));
    const block = wanted ? new Block(gadget, title()) : undefined;
    // Neighbours cancel some of each other's gates, and a gadget on its own should be whole.
    if (this.chosen && this.gadget) this.barrier();
    if (block) this.blocks.push(block);
    this.recorder.awaited.push(block);
  }

  /** No pass moves or cancels a gate across a comment. */
  private barrier(): void {
    this.gates.comment('');
  }
}

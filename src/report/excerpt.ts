/** The gates of one clause or one gadget, kept while the rest of the program goes by. */
import { InputError } from '../../circuits/errors.js';
import type { Op } from '../../circuits/gates.js';
import { type Declarations, type GateSink, NONE } from '../../circuits/sink.js';
import type { Clause } from '../formula/index.js';
import type { ClauseSink, Gadget, Program } from '../method/index.js';
import type { CircuitOptions } from '../sketch/program/options.js';
import { withPasses } from '../sketch/program/passes.js';

/** More than anyone can read. */
const MAX_STATEMENTS = 5000;

export interface Statement {
  readonly op: Op | 'measure';
  /** Controls first. */
  readonly qubits: readonly number[];
  /** The bit that a measurement writes, or that a conditional gate reads. */
  readonly bit?: number;
}

/** The statements of one sketch operation. */
export interface Block {
  readonly gadget: Gadget;
  readonly title: string;
  readonly statements: Statement[];
}

class Recorder implements GateSink {
  declarations: Declarations = { qubits: [], bits: [] };
  /** Blocks whose gates the passes still hold. Each section of the stream starts the next. */
  readonly awaited: (Block | undefined)[] = [];
  current: Block | undefined;
  private condition: number | undefined;
  private kept = 0;

  begin(declarations: Declarations): void {
    this.declarations = declarations;
  }

  gate(op: Op, a: number, b: number, c: number): void {
    if (this.current) this.keep({ op, qubits: [a, b, c].filter((qubit) => qubit !== NONE), bit: this.condition });
    this.condition = undefined;
  }

  rotate(op: Op, _angle: number, qubit: number): void {
    this.gate(op, qubit, NONE, NONE);
  }

  measure(qubit: number, bit: number): void {
    if (this.current) this.keep({ op: 'measure', qubits: [qubit], bit });
  }

  when(bit: number): void {
    this.condition = bit;
  }

  section(): void {
    this.current = this.awaited.shift();
  }

  comment(): void {}

  end(): void {}

  private keep(statement: Statement): void {
    this.current!.statements.push(statement);
    if (++this.kept <= MAX_STATEMENTS) return;
    throw new InputError(
      'draw',
      `too large: the picture would have more than ${MAX_STATEMENTS} gates`,
      'Draw one --gadget, with --lowering fused and --basis ccx, or use a smaller formula',
    );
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

  /** @param gadget keep only the first of this kind */
  constructor(
    program: Program,
    options: Required<CircuitOptions>,
    name: string,
    private readonly gadget: Gadget | undefined,
  ) {
    if (gadget === 'prepare') {
      this.blocks.push((this.recorder.current = { gadget: 'prepare', title: 'prepare', statements: [] }));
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

  /** Lets the passes give up what they hold. The static form's readout belongs to no clause, and is not kept. */
  finish(): void {
    this.barrier();
    this.lowering.finish();
  }

  private announce(gadget: Gadget, title: () => string): void {
    const wanted = this.chosen && (!this.gadget || (this.gadget === gadget && this.blocks.length === 0));
    const block = wanted ? { gadget, title: title(), statements: [] } : undefined;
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

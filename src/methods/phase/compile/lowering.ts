import { Pattern } from '../../../../circuits/blocks/pattern.js';
import { ALWAYS, Builder } from '../../../../circuits/builder.js';
import { Op } from '../../../../circuits/gates.js';
import { type GateSink, NONE, width } from '../../../../circuits/sink.js';
import type { Clause } from '../../../formula/index.js';
import { fillBits, touchQubits } from '../../../program/idle.js';
import { refuseClause, UNITS_ROUNDING } from '../../../program/room.js';
import { Stage } from '../../../program/size.js';
import type { CircuitOptions } from '../../../targets/options.js';
import { clauseComment } from '../../contract/comment.js';
import type { Announce, ClauseSink } from '../../contract/program.js';
import { type RegisterShape, unitsOf } from '../operations.js';
import { byFamily, type Inputs } from './angles.js';
import { BranchingEvents, type Events, MeasuredEvents } from './events.js';
import { Frame } from './frame.js';
import { jointTaps } from './joint-taps.js';
import type { QubitLayout } from './layout.js';
import { ParkedEvents } from './parked-events.js';
import { readout } from './readout.js';
import { Rotations } from './rotations.js';
import { TapAngles } from './tap-angles.js';
import { separateTaps, type Tools } from './taps.js';

export interface Form {
  readonly shape: RegisterShape;
  readonly options: Required<CircuitOptions>;
  readonly layout: QubitLayout;
  /** Leave the angles open. */
  readonly inputs?: Inputs;
}

/** Prepares the register, checks each clause against the shape, and hands it to the taps. */
export class Lowering implements ClauseSink {
  private readonly tools: Tools;
  private readonly bits: number;
  private taps = 0;
  private clauses = 0;
  private units = 0;

  /** @param name the formula's name, for messages */
  constructor(
    private readonly form: Form,
    sink: GateSink,
    private readonly name: string,
    announce?: Announce,
  ) {
    const { shape, options, layout, inputs } = form;
    const { bits, registers } = readout(shape, options, layout, []);
    const native = options.basis === 'rzz';
    this.bits = bits;
    sink.begin({ qubits: layout.registers, bits: registers, inputs: inputs?.names, zz: native });
    const builder = new Builder(sink, layout.work);
    const rotations = new Rotations(builder, layout.family, native, inputs);
    prepare(form, builder, rotations);
    this.tools = {
      layout,
      builder,
      rotations,
      pattern: new Pattern(builder),
      frame: new Frame(builder, layout, shape),
      angles: new TapAngles(shape),
      events: eventsOf(form, builder, rotations, bits - 1),
      open(title) {
        announce?.('query', title);
        sink.section?.(Stage.Query);
      },
    };
  }

  clause(clause: Clause): void {
    const { shape, layout } = this.form;
    const { length } = clause.literals;
    const units = unitsOf(shape, clause);
    this.tools.builder.sink.comment(clauseComment(clause));
    if (units === 0 || length === 0) return;
    const firstTap = this.taps;
    this.admit(clause, units);
    const { paired, joint } = layout.lengths.find((each) => each.length === length)!;
    const last = this.taps >= shape.maxTaps;
    (joint ? jointTaps : separateTaps)(this.tools, { clause, units, paired, firstTap, last });
  }

  finish(): void {
    const { builder, events, layout } = this.tools;
    const { sink } = builder;
    sink.section?.(Stage.Query);
    fillBits(sink, this.form.options, this.bits, events.finish(), layout.hit);
    sink.end();
  }

  private admit({ literals, line }: Clause, units: number): void {
    const { variableBits, maxTaps, maxClauses, totalUnits } = this.form.shape;
    const refuse = (size: string): never => refuseClause(this.name, line, size);
    if (literals.some((literal) => Math.abs(literal) > 2 ** variableBits)) refuse(`${2 ** variableBits} variables`);
    if (++this.clauses > maxClauses) refuse(`${maxClauses} clauses`);
    if ((this.taps += literals.length) > maxTaps) refuse(`${maxTaps} taps`);
    if ((this.units += units * literals.length) > totalUnits * UNITS_ROUNDING) refuse(`${totalUnits} tagged units`);
  }
}

function eventsOf({ options, layout }: Form, builder: Builder, rotations: Rotations, lastBit: number): Events {
  if (options.static) return new ParkedEvents(builder, layout, rotations);
  if (options.uncompute === 'measure') return new BranchingEvents(builder, layout, rotations, lastBit);
  return new MeasuredEvents(builder, layout, rotations);
}

function prepare({ shape, options, layout }: Form, builder: Builder, rotations: Rotations): void {
  const { family, variable, spare } = layout;
  const [first, second] = shape.probes.map(({ source }) => source);
  const preloads = first === 'preloaded' || second === 'preloaded';
  touchQubits(builder.sink, options, width(layout.registers), 1 + (preloads ? variable.length : 0));
  builder.one(Op.H, family);
  rotations.rotate(Op.RZ, { value: shape.phase, key: 'chi' }, family);
  const [zero, one] = [first, second].map((source) => (source === 'preloaded' ? Math.PI / 4 : 0));
  for (const qubit of preloads ? variable : []) {
    if (first === second) builder.one(Op.H, qubit);
    else rotations.leak(ALWAYS, byFamily(zero, one), qubit);
  }
  if (first === 'fed') builder.one(Op.X, spare);
  if (spare !== NONE && first !== second) builder.xor(family, spare);
}

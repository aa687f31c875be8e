/** How a program reports its first event: by measuring as it goes, or in qubits that it measures at the end. */
import { bitOf } from '../../../circuits/bits.js';
import { Pattern } from '../../../circuits/blocks/pattern.js';
import type { Builder } from '../../../circuits/builder.js';
import { Op } from '../../../circuits/gates.js';
import { NONE } from '../../../circuits/sink.js';
import { byFamily } from './angles.js';
import type { QubitLayout } from './layout.js';
import { recordQubits } from './readout.js';
import type { Rotations } from './rotations.js';

/** Moves each label onto its partner in family 0, where the qubit `control` is 1 and so is the classical `bit`, if given. */
export type Align = (control: number, bit?: number) => void;

/** The reflection at this angle is an H. */
const HADAMARD = byFamily(Math.PI / 4, Math.PI / 4);

/** The first three calls are about the amplitude that has just gone into `hit`, and leave all other amplitude alone. */
export interface Events {
  /** Reads the family in the X basis. Without `align`, a tap's two labels must differ in nothing else. */
  sign(align?: Align): void;
  /** The hit is this tap's where the qubit is 1, unless an earlier tap has claimed it. */
  claimIf(tap: number, qubit: number): void;
  /** What is left of the hit is this tap's. */
  claim(tap: number): void;
  /** A qubit that is |0>, for the amplitude that a feed loses. */
  readonly lossQubit: number;
  lose(tap: number): void;
  /** Keeps the amplitude of the latest event out of what the control does next. The caller releases this. */
  exclude(control: number): void;
  /** Call when the tap's test has been undone, or with `last` when no tap follows. */
  settle(last: boolean): void;
  /** @returns how many bits have been written */
  finish(): number;
}

/**
 * Ends a reading of the sign that began by copying a hit's family into `copy`. That copy is 0 without a hit, so what
 * it controls need not be undone.
 */
function alignAndTurn(builder: Builder, layout: QubitLayout, rotations: Rotations, copy: number, align: Align): void {
  align(copy);
  builder.xor(copy, layout.family);
  rotations.reflect(layout.hit, HADAMARD, copy);
}

/** Later events mean nothing, so the register may be left in any state after the first. */
export class MeasuredEvents implements Events {
  readonly lossQubit: number;
  private bits = 0;

  constructor(
    protected readonly builder: Builder,
    protected readonly layout: QubitLayout,
    private readonly rotations: Rotations,
  ) {
    this.lossQubit = layout.hit;
  }

  sign(align?: Align): void {
    const { builder, layout } = this;
    const {
      family,
      answers: [answer],
    } = layout;
    if (align) {
      this.copy(family);
      alignAndTurn(builder, layout, this.rotations, answer, align);
    } else {
      builder.one(Op.H, family);
      this.copy(family);
      builder.one(Op.H, family);
    }
    this.read(answer);
  }

  claimIf(_tap: number, qubit: number): void {
    this.copy(qubit);
    this.read(this.layout.answers[0]);
  }

  claim(): void {
    this.read(this.layout.hit);
  }

  lose(): void {
    this.read(this.lossQubit);
  }

  exclude(): void {}

  settle(): void {}

  finish(): number {
    return this.bits;
  }

  /** On a hit, copies a qubit into the one that answers. */
  protected copy(qubit: number): void {
    this.builder.sink.gate(Op.And, this.layout.hit, qubit, this.layout.answers[0]);
  }

  private read(qubit: number): void {
    this.builder.sink.measure(qubit, this.bits++);
    this.builder.one(Op.Reset, qubit);
  }
}

/** For a device that can branch: `hit` is measured first, and the questions about it cost no gate without a hit. */
export class BranchingEvents extends MeasuredEvents {
  private measured = false;

  /** @param bit the one that conditions may read */
  constructor(
    builder: Builder,
    layout: QubitLayout,
    rotations: Rotations,
    private readonly bit: number,
  ) {
    super(builder, layout, rotations);
  }

  override sign(align?: Align): void {
    this.measureHit();
    align?.(this.layout.family, this.bit);
    super.sign();
  }

  override claim(): void {
    this.measured = false;
    super.claim();
  }

  protected override copy(qubit: number): void {
    this.measureHit();
    this.builder.sink.when(this.bit, 1);
    this.builder.xor(qubit, this.layout.answers[0]);
  }

  private measureHit(): void {
    if (!this.measured) this.builder.sink.measure(this.layout.hit, this.bit);
    this.measured = true;
  }
}

/**
 * An event clears `live`, which every test includes, and writes its tap's number. The qubit that signalled it is then
 * cleared by comparing that number. No greater one has been written yet, so only its 1 bits need comparing.
 */
export class ParkedEvents implements Events {
  readonly lossQubit: number;
  private readonly pattern: Pattern;
  private readonly waiting: { readonly tap: number; readonly qubit: number; readonly loss: boolean }[] = [];

  constructor(
    private readonly builder: Builder,
    private readonly layout: QubitLayout,
    private readonly rotations: Rotations,
  ) {
    this.lossQubit = layout.answers[0];
    this.pattern = new Pattern(builder);
    builder.one(Op.X, layout.live);
  }

  sign(align?: Align): void {
    const { builder, layout, rotations } = this;
    const { family, hit, sign } = layout;
    if (!align) builder.one(Op.H, family);
    rotations.flipOrSign(hit, family, 1, sign);
    if (align) alignAndTurn(builder, layout, rotations, sign, align);
    else builder.one(Op.H, family);
  }

  /** Each waiting qubit says that the hit is its tap's or a later one's. */
  claimIf(tap: number, qubit: number): void {
    const { builder } = this;
    this.claim(tap);
    const later = this.layout.answers[this.waiting.length - 1];
    builder.one(Op.X, qubit);
    builder.sink.gate(Op.And, this.waiting.at(-1)!.qubit, qubit, later);
    builder.one(Op.X, qubit);
  }

  claim(tap: number): void {
    const { hit, answers } = this.layout;
    const { length } = this.waiting;
    this.waiting.push({ tap, qubit: length === 0 ? hit : answers[length - 1], loss: false });
  }

  lose(tap: number): void {
    // Later taps take `spare` = 1 for a live reservoir without testing it.
    this.builder.xor(this.lossQubit, this.layout.spare);
    this.waiting.push({ tap, qubit: this.lossQubit, loss: true });
  }

  exclude(control: number): void {
    this.builder.holdXor(this.waiting.at(-1)!.qubit, control);
  }

  settle(last: boolean): void {
    const { builder, pattern } = this;
    const { live, lost, tapNumber } = this.layout;
    // High places first: they change least, so that the ANDs of one comparison cancel with those of the next.
    const where = (chosen: (place: number) => boolean): number[] =>
      tapNumber.filter((_, place) => chosen(place)).reverse();
    for (const [i, { tap, qubit, loss }] of this.waiting.entries()) {
      const ones = [...where((place) => bitOf(tap, place) === 1), ...(loss ? [lost] : [])];
      const steps = i > 0 && !loss;
      const changed = steps ? where((place) => bitOf(tap, place) !== bitOf(tap - 1, place)) : [live, ...ones];
      for (const target of changed) builder.xor(qubit, target);
      if (last) continue;
      pattern.clear();
      for (const one of ones) pattern.add(one, 1);
      (ones.length > 0 ? pattern : pattern.add(live, 0)).erase(qubit);
    }
    this.waiting.length = 0;
  }

  finish(): number {
    const { builder, layout } = this;
    const qubits = recordQubits(layout);
    builder.sink.comment('readout');
    // Now `live` says whether there was a hit.
    builder.one(Op.X, layout.live);
    if (layout.lost !== NONE) builder.xor(layout.lost, layout.live);
    qubits.forEach((qubit, bit) => builder.sink.measure(qubit, bit));
    return qubits.length;
  }
}

/** How a program reports its first event: by measuring as it goes, or in qubits that it measures at the end. */
import { bitOf } from '../../../circuits/bits.js';
import { Pattern } from '../../../circuits/blocks/pattern.js';
import type { Builder } from '../../../circuits/builder.js';
import { Op } from '../../../circuits/gates.js';
import { NONE } from '../../../circuits/sink.js';
import type { QubitLayout } from './layout.js';
import { recordQubits } from './readout.js';
import type { Rotations } from './rotations.js';

/** The first three calls are about the amplitude that has just gone into `hit`, and leave all other amplitude alone. */
export interface Events {
  /** Reads the family in the X basis. */
  sign(): void;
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

/** Later events mean nothing, so the register may be left in any state after the first. */
export class MeasuredEvents implements Events {
  readonly lossQubit: number;
  private bits = 0;

  constructor(
    private readonly builder: Builder,
    private readonly layout: QubitLayout,
  ) {
    this.lossQubit = layout.hit;
  }

  sign(): void {
    const { builder, layout } = this;
    builder.one(Op.H, layout.family);
    this.ask(layout.family);
    builder.one(Op.H, layout.family);
  }

  claimIf(_tap: number, qubit: number): void {
    this.ask(qubit);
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

  private ask(qubit: number): void {
    const { hit, answers } = this.layout;
    this.builder.sink.gate(Op.And, hit, qubit, answers[0]);
    this.read(answers[0]);
  }

  private read(qubit: number): void {
    this.builder.sink.measure(qubit, this.bits++);
    this.builder.one(Op.Reset, qubit);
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

  sign(): void {
    const { builder, layout } = this;
    builder.one(Op.H, layout.family);
    this.rotations.flipOrSign(layout.hit, layout.family, 1, layout.sign);
    builder.one(Op.H, layout.family);
  }

  claimIf(tap: number, qubit: number): void {
    const { hit, answers } = this.layout;
    const answer = answers[this.waiting.length];
    this.builder.sink.gate(Op.And, hit, qubit, answer);
    this.builder.xor(answer, hit);
    this.waiting.push({ tap, qubit: answer, loss: false });
  }

  claim(tap: number): void {
    this.waiting.push({ tap, qubit: this.layout.hit, loss: false });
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
    for (const { tap, qubit, loss } of this.waiting) {
      const ones = [...tapNumber.filter((_, place) => bitOf(tap, place) === 1), ...(loss ? [lost] : [])];
      for (const target of [live, ...ones]) builder.xor(qubit, target);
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

/** Lets one set of rotations serve all the literals of a clause. */
import { bitOf } from '../../../../circuits/bits.js';
import { multiplexFromZero } from '../../../../circuits/blocks/multiplexor.js';
import { Pattern } from '../../../../circuits/blocks/pattern.js';
import { prepareState } from '../../../../circuits/blocks/state.js';
import { Builder } from '../../../../circuits/builder.js';
import { Op } from '../../../../circuits/gates.js';
import { NONE } from '../../../../circuits/sink.js';
import { LONGEST_PLACED, type Qubits } from './qubits.js';

/** A step calls these in this order. */
export interface Address {
  /** By the end of `select`, the amplitudes of the literals whose sign is not the first one's are conjugated. */
  open(): void;
  /** Where `hit` is 1, takes the reservoir's variable, 0, to the even superposition of the clause's variables. */
  spread(): void;
  /** @returns a qubit that is 1 on the clause's variables alone, or `ALWAYS` */
  select(): number;
  /** Undoes `select` and `open`. */
  close(): void;
}

export function addressOf(builder: Builder, qubits: Qubits, literals: readonly number[]): Address {
  return new (literals.length > LONGEST_PLACED ? Listed : Placed)(builder, qubits, literals);
}

/** In place, since the register's width is paid for in every copy. */
export function holdMatch(builder: Builder, pattern: Pattern): number {
  return pattern.holdMatch(Math.min(2, builder.free));
}

/**
 * An affine map of the variable's qubits, after which up to three variables agree in all of them but one or two. Those
 * hold the literal's *position* in the clause, so a position needs no qubit of its own.
 */
export class Positions {
  /** The qubits of the position, little-endian. */
  readonly qubits: number[] = [];
  /** The map's CX and X gates. */
  readonly gates: [op: Op, a: number, b: number][] = [];
  /** Where the first literal's variable is taken, and where variable 0 is. */
  readonly first: Uint8Array;
  readonly zero: Uint8Array;

  constructor(
    private readonly variable: readonly number[],
    literals: readonly number[],
  ) {
    const images = literals.map((literal) => Uint8Array.from(variable, (_, i) => bitOf(Math.abs(literal) - 1, i)));
    const first = (this.first = images[0]);
    const zero = (this.zero = new Uint8Array(variable.length));
    const places: number[] = [];
    for (const image of images.slice(1)) {
      const different = [...variable.keys()].filter((i) => image[i] !== first[i]);
      const place = different.find((i) => !places.includes(i))!;
      places.push(place);
      for (const i of different.filter((other) => other !== place)) {
        this.gates.push([Op.CX, variable[place], variable[i]]);
        for (const each of images) each[i] ^= each[place];
      }
    }
    for (const place of places) {
      this.qubits.push(variable[place]);
      if (first[place] === 1) this.gates.push([Op.X, variable[place], NONE]);
      zero[place] = first[place];
      first[place] = 0;
    }
  }

  hold(builder: Builder): void {
    for (const [op, a, b] of this.gates) builder.hold(op, a, b, NONE);
  }

  /** Matches where the other qubits are as in the clause's variables. */
  pattern(builder: Builder): Pattern {
    const pattern = new Pattern(builder);
    this.variable.forEach((qubit, i) => this.qubits.includes(qubit) || pattern.add(qubit, this.first[i]));
    return pattern;
  }
}

/** Up to three literals: one test serves all, and the position says the sign. */
class Placed implements Address {
  private readonly positions: Positions;
  private readonly mark: number;

  constructor(
    private readonly builder: Builder,
    private readonly qubits: Qubits,
    private readonly literals: readonly number[],
  ) {
    this.positions = new Positions(qubits.variable, literals);
    this.mark = builder.mark();
  }

  open(): void {
    const { builder, positions, literals } = this;
    positions.hold(builder);
    positions.qubits.forEach((qubit, i) => {
      if (literals[i + 1] * literals[0] < 0) builder.hold(Op.CZ, qubit, this.qubits.part, NONE);
    });
  }

  spread(): void {
    const { builder, positions } = this;
    const { variable, hit } = this.qubits;
    variable.forEach((qubit, i) => positions.zero[i] === positions.first[i] || builder.xor(hit, qubit));
    prepareState(
      builder,
      this.literals.map(() => 1),
      positions.qubits,
      hit,
    );
  }

  select(): number {
    const { builder, positions } = this;
    const pattern = positions.pattern(builder);
    // Position 3 is some other variable.
    if (positions.qubits.length === 2) pattern.add(builder.holdAnd(positions.qubits[0], positions.qubits[1]), 0);
    return holdMatch(builder, pattern);
  }

  close(): void {
    this.builder.release(this.mark);
  }
}

/** A longer clause: each variable is tested on its own. */
class Listed implements Address {
  private readonly selected: number;
  private readonly pattern: Pattern;

  constructor(
    private readonly builder: Builder,
    private readonly qubits: Qubits,
    private readonly literals: readonly number[],
  ) {
    this.selected = qubits.work[0];
    this.pattern = new Pattern(new Builder(builder.sink, qubits.work.slice(1, 2)));
  }

  /** The signs wait for `select`, whose tests they share. */
  open(): void {}

  /** Each variable keeps its share, and hands the rest to the next. */
  spread(): void {
    const { builder, literals } = this;
    const { variable, hit } = this.qubits;
    variable.forEach((qubit, i) => bitOf(Math.abs(literals[0]) - 1, i) === 0 || builder.xor(hit, qubit));
    for (let j = 1; j < literals.length; j++) {
      const mark = builder.mark();
      const positions = new Positions(variable, literals.slice(j - 1, j + 1));
      positions.hold(builder);
      const match = holdMatch(builder, positions.pattern(builder).add(hit, 1));
      const angles = [2 * Math.atan(Math.sqrt(literals.length - j))];
      multiplexFromZero(builder, { angles, controls: [], target: positions.qubits[0] }, match);
      builder.release(mark);
    }
  }

  select(): number {
    this.toggle(-1);
    this.conjugate();
    this.toggle(1);
    return this.selected;
  }

  close(): void {
    this.toggle(1);
    this.conjugate();
    this.toggle(-1);
  }

  /** Flips `selected` on the literals with the first one's sign, or with the other. */
  private toggle(agreement: 1 | -1): void {
    const { literals, pattern } = this;
    for (const literal of literals.filter((each) => Math.sign(each * literals[0]) === agreement)) {
      pattern
        .clear()
        .addNumber(this.qubits.variable, Math.abs(literal) - 1)
        .flip(this.selected);
    }
  }

  /** What was fed has the first literal's sign already. */
  private conjugate(): void {
    const { part, hit } = this.qubits;
    this.builder.one(Op.H, part);
    this.pattern.clear().add(this.selected, 1).add(hit, 0).flip(part);
    this.builder.one(Op.H, part);
  }
}

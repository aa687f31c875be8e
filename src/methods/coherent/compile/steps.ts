/** The gates that act before a hit. They know the plan, the clause at hand, and what is left of the reservoir. */
import { multiplex, multiplexFromZero } from '../../../../circuits/blocks/multiplexor.js';
import { Pattern } from '../../../../circuits/blocks/pattern.js';
import { prepareState } from '../../../../circuits/blocks/state.js';
import type { Builder } from '../../../../circuits/builder.js';
import { Op } from '../../../../circuits/gates.js';
import type { Clause } from '../../../formula/index.js';
import { sum } from '../../../support/sums.js';
import type { Register } from '../register.js';
import { addressOf, holdMatch } from './address.js';
import type { Qubits } from './qubits.js';
import { feedOf, leaksOf, startOf, turnsOf } from './terms.js';

export class Steps {
  /** The reservoir's squared amplitude. */
  private left: number;

  /** @param open starts a named part of a step */
  constructor(
    private readonly register: Register,
    private readonly qubits: Qubits,
    private readonly builder: Builder,
    private readonly open: (title: string) => void,
  ) {
    this.left = register.reservoir;
  }

  prepare(): void {
    const { builder, register } = this;
    const { variable, term } = this.qubits;
    const { fed, rule } = register.scheme;
    if (fed === rule.terms.length) return;
    prepareState(builder, startOf(register), term);
    if (fed === 0) return variable.forEach((qubit) => builder.one(Op.H, qubit));
    const mark = builder.mark();
    const preloaded = this.holdConstant();
    builder.holdNot(preloaded);
    for (const qubit of variable) prepareState(builder, [1, 1], [qubit], preloaded);
    builder.release(mark);
  }

  /** All literals at once. What leaves keeps its variable, gets `hit` 1, and is turned like what stays. */
  step(clause: Pick<Clause, 'literals' | 'weight'>): void {
    const { builder, register } = this;
    const { term, part, hit } = this.qubits;
    const { literals } = clause;
    const [units, sign] = [register.unitsOf(clause), Math.sign(literals[0])];
    const fed = register.scheme.fed > 0;
    const address = addressOf(builder, this.qubits, literals);
    this.open(fed ? 'address' : 'select');
    address.open();
    if (fed) {
      this.open('feed');
      this.feed(feedOf(register, units, sign, register.isPaired(clause)), literals.length);
      address.spread();
      this.open('select');
    }
    const selected = address.select();
    this.open('turn');
    multiplex(builder, { angles: turnsOf(register, units, sign), controls: term, target: part }, selected);
    this.open('leak');
    const leak = { angles: leaksOf(register, units), controls: term, target: hit };
    (fed ? multiplex : multiplexFromZero)(builder, leak, selected);
    this.open('undo');
    address.close();
  }

  /** Moves f, for each of so many literals, from the reservoir to `hit` 1. */
  private feed(amplitudes: readonly number[], literals: number): void {
    const { builder } = this;
    const { channel, hit } = this.qubits;
    const drawn = literals * sum(amplitudes.map((amplitude) => amplitude * amplitude));
    // The plan leaves enough, so only rounding can pass 0.
    this.left = Math.max(0, this.left - drawn);
    const mark = builder.mark();
    prepareState(builder, [Math.sqrt(this.left), Math.sqrt(drawn)], [hit], this.holdConstant());
    builder.release(mark);
    prepareState(builder, amplitudes, channel, hit);
  }

  /** Before a hit, only the reservoir has the constant's number. */
  private holdConstant(): number {
    return holdMatch(this.builder, new Pattern(this.builder).addNumber(this.qubits.term, 0));
  }
}

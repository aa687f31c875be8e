/** What an estimate is held against. It takes a second pass, with every variable's final counts at hand. */
import type { Clause } from '../../../formula/index.js';
import { counterOf } from '../../smooth/samples.js';
import { centred, endpointValue } from '../../smooth/score.js';
import type { Design } from '../design.js';
import type { Counters } from './counters.js';
import type { Readouts } from './readouts.js';
import { sampleOutput, Sums } from './totals.js';

export class References {
  roundingValue = 0;
  /** Two parts of the snapshot score. */
  endpoints = 0;
  pairs = 0;
  /** The distribution of one sample's output. */
  readonly sample = new Sums();
  /** That of one copy's, unless it has taken too much work. */
  shot: Sums | undefined = new Sums();

  /** @param maxWork in amplitudes */
  constructor(
    private readonly design: Design,
    private readonly final: Counters,
    private readonly readouts: Readouts,
    private readonly maxWork: number,
  ) {}

  /** @param before the counters of the clauses before this one */
  clause(clause: Clause, before: Counters): void {
    const { design, final } = this;
    const { scoring, register, totalUnits } = design;
    const { literals, weight } = clause;
    const { length } = literals;
    if (length === 0) return void (this.roundingValue += clause.tautology ? weight : 0);
    const finals = literals.map((literal) => final.counts(literal));
    const units = register.unitsOf(clause);
    let [all, none, earlier] = [1, 1, 0];
    for (let j = 0; j < length; j++) {
      const literal = literals[j];
      const x = Math.sign(literal) * centred(scoring.curve, finals[j].degree, finals[j].signed);
      all *= 0.5 + x;
      none *= 0.5 - x;
      if (units === 0) continue;
      this.endpoints += weight * endpointValue(scoring.terms[length].endpoint, x);
      this.pairs += weight * scoring.terms[length].pair * x * earlier;
      earlier += x;
      const counters = before.read(literal);
      counters[counterOf(length, literal)] += weight;
      this.sample.add(sampleOutput(design, final, { literal, length, weight, counters }), units / totalUnits);
    }
    this.roundingValue += weight * (scoring.problem === 'and' ? all : 1 - none);

    if (!this.shot || !register.isPaired(clause)) return;
    const prefixes = literals.map((literal) => before.counts(literal));
    const { outputs, plus, minus } = this.readouts.of(clause, prefixes, finals);
    for (let i = 0; i < outputs.length; i++) {
      this.shot.add(outputs[i], plus[i]);
      this.shot.add(-outputs[i], minus[i]);
    }
    if (this.readouts.work > this.maxWork) this.shot = undefined;
  }
}

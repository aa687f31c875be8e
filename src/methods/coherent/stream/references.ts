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
  /** The distributions of one sample's output and of one copy's, unless they take too much work. */
  exact: Record<'sample' | 'shot', Sums> | undefined;

  /** @param maxWork in amplitudes */
  constructor(
    private readonly design: Design,
    private readonly final: Counters,
    private readonly readouts: Readouts,
    private readonly maxWork: number,
  ) {
    this.exact = maxWork > 0 ? { sample: new Sums(), shot: new Sums() } : undefined;
  }

  /** @param before the counters of the clauses before this one */
  clause(clause: Clause, before: Counters): void {
    const { design, final, exact } = this;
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
      if (!exact) continue;
      const counters = before.read(literal);
      counters[counterOf(length, literal)] += weight;
      exact.sample.add(sampleOutput(design, final, { literal, length, weight, counters }), units / totalUnits);
    }
    this.roundingValue += weight * (scoring.problem === 'and' ? all : 1 - none);

    if (!exact || !register.isPaired(clause)) return;
    const prefixes = literals.map((literal) => before.counts(literal));
    const { outputs, plus, minus } = this.readouts.of(clause, prefixes, finals);
    for (let i = 0; i < outputs.length; i++) {
      exact.shot.add(outputs[i], plus[i]);
      exact.shot.add(-outputs[i], minus[i]);
    }
    if (this.readouts.work > this.maxWork) this.exact = undefined;
  }
}

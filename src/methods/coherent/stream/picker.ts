/** The part of the simulation that goes with the stream. It knows nothing of the clauses to come. */
import { seededRandom } from '../../../../sim/random.js';
import { counterOf } from '../../smooth/samples.js';
import type { Counts } from '../../smooth/suffix.js';
import { taggedUnits } from '../../stream/units.js';
import type { Design } from '../design.js';
import { Counters } from './counters.js';
import type { BareClause, Cover } from './cover.js';
import { Scatter } from './scatter.js';

export interface PickedClause extends BareClause {
  /** Copies that may have their output here. */
  readonly candidates: number;
  /** For each literal, its variable's counts before this clause. */
  readonly prefixes: readonly Counts[];
}

export interface PickedLiteral {
  readonly literal: number;
  /** Of its clause. */
  readonly length: number;
  readonly weight: number;
  readonly samples: number;
  /** Its variable's counters up to and with this literal. Valid only during the call. */
  readonly counters: Float64Array;
}

export interface Picks {
  clause(picked: PickedClause): void;
  literal(picked: PickedLiteral): void;
}

/** Says which copies and which classical samples fall on each clause. */
export class Picker {
  readonly counters: Counters;
  private readonly copies: Scatter;
  private readonly samples: Scatter;
  private readonly prefixOf = (literal: number): Counts => this.counters.counts(literal);

  /**
   * @param cover none where only the samples are wanted
   * @param final the counters of an earlier pass, if there was one
   */
  constructor(
    private readonly design: Design,
    private readonly cover: Cover | undefined,
    private readonly picks: Picks,
    final?: Counters,
  ) {
    const { choices, parameters, totalUnits } = design;
    this.counters = new Counters(design, final);
    this.copies = new Scatter(choices.copies, 1, seededRandom('candidates', parameters.seed));
    this.samples = new Scatter(choices.sampler.samples, totalUnits, seededRandom('endpoints', parameters.seed));
  }

  clause(clause: BareClause): void {
    const { design, cover, counters, picks } = this;
    const { literals, weight } = clause;
    const { length } = literals;
    const units = taggedUnits(design.scoring, length, weight);
    if (units === 0) return;
    if (cover && design.register.isPaired(clause)) {
      const candidates = this.copies.take(cover.of(clause, this.prefixOf));
      if (candidates > 0) picks.clause({ literals, weight, candidates, prefixes: literals.map(this.prefixOf) });
    }
    for (const literal of literals) {
      counters.add(literal, counterOf(length, literal), weight);
      const samples = this.samples.take(units);
      if (samples > 0) picks.literal({ literal, length, weight, samples, counters: counters.read(literal) });
    }
  }
}

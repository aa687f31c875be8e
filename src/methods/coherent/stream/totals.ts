/** The part of the simulation that needs the final counts: what the picked copies and samples put out. */
import { binomialSource, seededRandom } from '../../../../sim/random.js';
import { counterOf, gain } from '../../smooth/samples.js';
import { taggedUnits } from '../../stream/units.js';
import type { Design } from '../design.js';
import type { Counters } from './counters.js';
import type { Cover } from './cover.js';
import type { PickedClause, PickedLiteral, Picks } from './picker.js';
import type { Readouts } from './readouts.js';

/** Outputs added up, each with a number of draws or with a probability. */
export class Sums {
  sum = 0;
  squares = 0;
  /** Of those that are not 0. */
  count = 0;

  add(output: number, times: number): void {
    if (output === 0) return;
    this.sum += times * output;
    this.squares += times * output * output;
    this.count += times;
  }

  mean(draws: number): number {
    return draws > 0 ? this.sum / draws : 0;
  }

  /** Of one output. */
  variance(draws: number): number {
    return draws > 0 ? Math.max(0, this.squares / draws - this.mean(draws) ** 2) : 0;
  }
}

/** What a sample on this literal puts out. */
export function sampleOutput(
  { scoring, totalUnits }: Design,
  final: Counters,
  { literal, length, weight, counters }: Omit<PickedLiteral, 'samples'>,
): number {
  const later = final.read(literal);
  for (let i = 0; i < later.length; i++) later[i] -= counters[i];
  return (gain(scoring, later, counterOf(length, literal), weight) * totalUnits) / taggedUnits(scoring, length, weight);
}

export class Totals implements Picks {
  readonly shots = new Sums();
  readonly samples = new Sums();
  private readonly binomial: ReturnType<typeof binomialSource>;

  constructor(
    private readonly design: Design,
    private readonly final: Counters,
    private readonly cover: Cover,
    private readonly readouts: Readouts,
  ) {
    this.binomial = binomialSource(seededRandom('readouts', design.parameters.seed));
  }

  /** A candidate has each result with its probability over the cover's, so a copy has it with the true one. */
  clause(picked: PickedClause): void {
    const { literals, prefixes } = picked;
    const finals = literals.map((literal) => this.final.counts(literal));
    const { outputs, plus, minus } = this.readouts.of(picked, prefixes, finals);
    const cover = this.cover.of(picked, (_, j) => prefixes[j]);
    let [left, mass] = [picked.candidates, cover];
    const draw = (output: number, probability: number): void => {
      const shots =
        probability > 0 && probability >= mass ? left : this.binomial(left, probability && probability / mass);
      this.shots.add(output, shots);
      left -= shots;
      mass -= probability;
    };
    outputs.forEach((output, i) => {
      draw(output, plus[i]);
      draw(-output, minus[i]);
    });
    if (!(mass >= -1e-6 * cover)) throw new RangeError(`An output is more likely than its bound of ${cover}`);
  }

  literal(picked: PickedLiteral): void {
    this.samples.add(sampleOutput(this.design, this.final, picked), picked.samples);
  }
}

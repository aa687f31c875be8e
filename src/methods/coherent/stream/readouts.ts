/** A clause's outputs and their probabilities, once the final counts are known. */
import { mix } from '../../../../sim/random.js';
import type { Counts } from '../../smooth/suffix.js';
import { pairOutput, pairsOf } from '../queries.js';
import type { Register } from '../register.js';
import { readOut } from '../sketch/closed-form.js';
import type { BareClause } from './cover.js';

const MOST_PLACES = 1 << 18;

/** The latest values of a function of three whole numbers. Without weights, a long stream repeats few arguments. */
class Memo {
  misses = 0;
  /** The arguments and the value, for each place. No first argument is 0. */
  private readonly table: Float64Array;

  /** @param places a power of two */
  constructor(
    private readonly places: number,
    private readonly compute: (a: number, b: number, c: number) => number,
  ) {
    this.table = new Float64Array(4 * places);
  }

  of(a: number, b: number, c: number): number {
    const { table } = this;
    const at = 4 * (mix(mix(mix(0, a), b), c) & (this.places - 1));
    if (table[at] !== a || table[at + 1] !== b || table[at + 2] !== c) {
      table.set([a, b, c, this.compute(a, b, c)], at);
      this.misses++;
    }
    return table[at + 3];
  }
}

/** By pair of literals. The sign - negates the output. */
export interface Readout {
  readonly outputs: readonly number[];
  readonly plus: readonly number[];
  readonly minus: readonly number[];
}

export class Readouts {
  private readonly norms: Memo;
  private readonly values: Memo;

  constructor(private readonly register: Register) {
    const places = Math.min(MOST_PLACES, 2 ** Math.ceil(Math.log2(16 * Number(register.maxClauses) + 1)));
    // To flip a literal and its suffix together conjugates W, so the memo sees only positive literals.
    this.norms = new Memo(places, (units, degree, signed) => register.completion(units, 1, { degree, signed }).length);
    this.values = new Memo(places, (degree, signed, suffix) => register.value({ degree, signed }, suffix));
  }

  /** The amplitudes that have been worked out. */
  get work(): number {
    return (this.norms.misses + this.values.misses / 4) * this.register.channels.length;
  }

  /** For a clause with a pair term, and its literals' counts before it and at the end. */
  of(clause: BareClause, prefixes: readonly Counts[], finals: readonly Counts[]): Readout {
    const { register } = this;
    const units = register.unitsOf(clause);
    const norms: number[] = [];
    const overlaps = clause.literals.map((literal, j) => {
      const { degree, signed } = finals[j];
      const suffix = degree - prefixes[j].degree;
      const norm = this.norms.of(units, suffix, Math.sign(literal) * (signed - prefixes[j].signed));
      norms.push(norm);
      const value = Math.sign(signed) * this.values.of(degree, Math.abs(signed), suffix);
      return { re: norm > 0 ? value / norm : 0, im: 0 };
    });
    const { plus, minus } = readOut(register, 0, overlaps);
    const outputs = pairsOf(register, norms.length).map((pair) => pairOutput(register, clause, pair, norms));
    return { outputs, plus, minus };
  }
}

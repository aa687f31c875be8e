/**
 * An unrolled program has a readout for every clause, so its compiler needs every clause's suffix counts. This table is
 * no part of the algorithm's memory: a copy has one hit, and counts for that clause's variables alone.
 */
import type { Clause } from '../../../formula/index.js';
import type { Counts } from '../../smooth/suffix.js';
import type { Register } from '../register.js';

export interface Row {
  readonly clause: Pick<Clause, 'index' | 'literals' | 'weight'>;
  /** The bit of its hit. */
  readonly bit: number;
  /** For each literal, from this clause on. */
  readonly suffixes: readonly Counts[];
}

/** Numbers before a clause's literals. */
const HEAD = 4;

/** 8 bytes for each literal and 32 for each clause, and two counts for each variable. */
export class SuffixTable {
  private numbers = new Float64Array(1024);
  private length = 0;
  private readonly totals = new Map<number, Counts>();

  constructor(private readonly register: Register) {}

  add(clause: Row['clause'], bit: number): void {
    const { index, literals, weight } = clause;
    const end = this.length + HEAD + literals.length;
    if (end > this.numbers.length) {
      const longer = new Float64Array(2 * end);
      longer.set(this.numbers);
      this.numbers = longer;
    }
    this.numbers.set([index, weight, bit, literals.length, ...literals], this.length);
    this.length = end;
    this.count(literals, this.register.unitsOf(clause));
  }

  /** In the order of the stream, and once only. */
  *rows(): Generator<Row> {
    const { numbers } = this;
    for (let at = 0; at < this.length;) {
      const [index, weight, bit, length] = numbers.subarray(at, (at += HEAD));
      const clause = { index, weight, literals: [...numbers.subarray(at, (at += length))] };
      yield { clause, bit, suffixes: clause.literals.map((literal) => ({ ...this.totals.get(Math.abs(literal))! })) };
      this.count(clause.literals, -this.register.unitsOf(clause));
    }
  }

  private count(literals: readonly number[], units: number): void {
    for (const literal of literals) {
      const counts = this.totals.get(Math.abs(literal)) ?? { degree: 0, signed: 0 };
      counts.degree += units;
      counts.signed += Math.sign(literal) * units;
      this.totals.set(Math.abs(literal), counts);
    }
  }
}

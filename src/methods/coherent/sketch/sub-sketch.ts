/** The coherent layout's one sub-sketch, behind the interface of a method. */
import { bitsFor } from '../../../../circuits/bits.js';
import type { Clause } from '../../../formula/index.js';
import type { CircuitOptions } from '../../../targets/options.js';
import type { HitMeter, Program, SubSketch } from '../../contract/method.js';
import type { Outcomes, Outputs } from '../../contract/outcomes.js';
import { coherentProgram } from '../compile/index.js';
import type { Design } from '../design.js';
import { pairOutput, pairsOf, queriesOf, suffixesOf } from '../queries.js';
import type { Register } from '../register.js';
import { evolve } from './amplitudes.js';
import { closedFormDistribution } from './closed-form.js';
import { HitProbability } from './hit-meter.js';

export const ID = 'coherent';

export class CoherentSketch implements SubSketch {
  readonly id = ID;
  readonly signed = true;
  /** The stored plan has the scheme. */
  readonly manifestFields = {};
  readonly kind: string;
  readonly maxQueries: number;

  constructor(
    readonly design: Design,
    readonly register: Register,
  ) {
    const { rule, fed } = register.scheme;
    this.kind = fed === 0 ? 'preloaded' : fed === rule.terms.length ? 'fed' : 'mixed';
    const most = Math.max(...register.lengths.map((_, length) => queriesOf(register, length)));
    this.maxQueries = Number(register.maxClauses) * most;
  }

  get registerSize(): bigint {
    const { streamSize, variableBits } = this.design;
    const labels = { preloaded: 1n << BigInt(variableBits), fed: streamSize.variables, constant: 1n };
    return this.register.channels.reduce((sum, { source }) => sum + labels[source], 0n);
  }

  /** The hit clause's length, or none, and its weight; and for each literal, itself and its variable's two counts. */
  get workingBits(): number {
    const { streamSize, variableBits } = this.design;
    const longest = Math.max(
      0,
      this.register.lengths.findLastIndex(({ units, pair }) => units > 0 && pair !== 0),
    );
    const counter = bitsFor(streamSize.maxDegree / BigInt(streamSize.commonUnit) + 1n);
    return bitsFor(longest + 1) + bitsFor(streamSize.maxWeight) + longest * (variableBits + 1 + 2 * counter);
  }

  touches(clause: Clause): boolean {
    return this.register.unitsOf(clause) > 0;
  }

  queries(clause: Clause): number[][] {
    if (!this.touches(clause)) return [];
    const variables = clause.literals.map(Math.abs);
    return [...pairsOf(this.register, variables.length).map((pair) => pair.map((j) => variables[j])), variables];
  }

  blanks(clauses: readonly Clause[]): number[] {
    let end = 0;
    return clauses.flatMap(({ literals }) => {
      const queries = queriesOf(this.register, literals.length);
      return queries > 0 ? (end += queries) - 1 : [];
    });
  }

  program(options: CircuitOptions): Program {
    const { rule, fed, taper } = this.register.scheme;
    const terms = `${rule.terms.length} terms, ${fed} of them fed, and ${taper > 0 ? `the taper ${taper}` : 'no taper'}`;
    return coherentProgram(this.register, options, [`qsketch sub-sketch ${this.id} (${this.kind}): ${terms}`]);
  }

  distribution(clauses: readonly Clause[]): Outcomes {
    return closedFormDistribution(this.register, clauses);
  }

  nativeDistribution(clauses: readonly Clause[]): Outcomes {
    return evolve(this.register, clauses);
  }

  outputs(clauses: readonly Clause[], wanted: (query: number) => boolean): Outputs {
    const { register } = this;
    const outputs = new Map<number, number[]>();
    const anyWanted = (first: number, count: number): boolean =>
      Array.from({ length: count }).some((_, i) => wanted(first + i));
    for (const { clause, query, counts } of suffixesOf(register, clauses, anyWanted)) {
      const units = register.unitsOf(clause);
      const norms = clause.literals.map(
        (literal, j) => register.completion(units, Math.sign(literal), counts[j]).length,
      );
      const values = pairsOf(register, norms.length).map((pair) => pairOutput(register, clause, pair, norms));
      [...values, 0].forEach((value, i) => wanted(query + i) && outputs.set(query + i, [value]));
    }
    return outputs;
  }

  hitMeter(): HitMeter {
    return new HitProbability(this.register, this.design.streamSize.sizing === 'scan');
  }
}

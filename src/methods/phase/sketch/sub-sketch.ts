/** A phase sub-sketch, behind the interface of a method. */
import { bitsFor } from '../../../../circuits/bits.js';
import { InputError } from '../../../../circuits/errors.js';
import type { Clause } from '../../../formula/index.js';
import type { CircuitOptions } from '../../../targets/options.js';
import type { HitMeter, Program, SubSketch } from '../../contract/method.js';
import type { Outcomes, Outputs } from '../../contract/outcomes.js';
import {
  type Channel,
  completion,
  constantChannel,
  type Probe,
  termChannel,
  unlessCancelled,
} from '../../smooth/channels.js';
import { phaseProgram } from '../compile/index.js';
import type { Design } from '../design.js';
import { type RegisterShape, tapLiterals, unitsOf } from '../operations.js';
import { leak, overlap } from '../probes.js';
import { evolve } from './amplitudes.js';
import { closedFormDistribution, HitProbability } from './closed-form.js';
import { idOf, kindOf, multiplicity, parseId, type SketchName } from './ids.js';
import { suffixCounts } from './suffix.js';

function channelsNamed(design: Design, { rule: ruleName, probes, negated }: SketchName): Channel[] | undefined {
  const rule = design.rule(ruleName);
  if (!rule) return undefined;
  const channels = probes.map(({ source, number }, family) => {
    if (source === 'constant')
      return number > 0 && number <= rule.terms.length && constantChannel({ rule, fed: number });
    return number < rule.terms.length && termChannel(rule.terms[number], source, negated && family === 1 ? -1 : 1);
  });
  return channels.every((channel) => channel !== false) ? channels : undefined;
}

function withExactZeros({ plus, minus }: Outcomes): Outcomes {
  const beside = (own: Float64Array, other: Float64Array): Float64Array =>
    own.map((probability, tap) => unlessCancelled(probability, other[tap]));
  return { plus: beside(plus, minus), minus: beside(minus, plus) };
}

export type PhaseFields = {
  /** One for each family, per tagged unit. */
  readonly probes: readonly Probe[];
  /** Of family 1, in radians. */
  readonly phase: number;
};

export class PhaseSketch implements SubSketch {
  readonly signed = true;
  readonly name: SketchName;
  readonly kind: string;
  readonly channels: readonly Channel[];
  readonly shape: RegisterShape;
  readonly maxQueries: number;

  constructor(
    readonly design: Design,
    readonly id: string,
  ) {
    const name = parseId(id);
    const channels = name && channelsNamed(design, name);
    if (!name || !channels) {
      throw new InputError(
        '--sketch',
        `no sub-sketch of this plan has the id ${JSON.stringify(id.slice(0, 100))}`,
        'List ids with `qsketch plan FILE --layout phase --sample 10`, under the same plan options',
      );
    }
    const [first, second] = channels.map(({ probe }): Probe => (name.control ? { ...probe, frequency: 0 } : probe));
    this.name = name;
    this.kind = kindOf(name);
    this.channels = channels;
    this.shape = { ...design.register, probes: [first, second], phase: (name.turns * Math.PI) / 2 };
    this.maxQueries = Number(this.shape.maxTaps);
  }

  get registerSize(): bigint {
    const { streamSize, variableBits } = this.design;
    const labels = { preloaded: 1n << BigInt(variableBits), fed: streamSize.variables + 1n, constant: 1n };
    return this.shape.probes.reduce((sum, { source }) => sum + labels[source], 0n);
  }

  /** Hit and sign; the clause's length and weight; and for each family a literal, its degree and its positive count. */
  get workingBits(): number {
    const { streamSize, scoring, variableBits } = this.design;
    const counter = bitsFor(streamSize.maxDegree / BigInt(streamSize.commonUnit) + 1n);
    return 2 + bitsFor(scoring.longest) + bitsFor(streamSize.maxWeight) + 2 * (variableBits + 1 + 2 * counter);
  }

  get manifestFields(): PhaseFields {
    const { probes, phase } = this.shape;
    return { probes, phase };
  }

  get relatives(): { twin: string; control: string } {
    const { name } = this;
    return {
      twin: idOf({ ...name, turns: name.turns ^ 2 }),
      control: idOf({ ...name, negated: false, turns: 0, control: true }),
    };
  }

  touches(clause: Clause): boolean {
    return unitsOf(this.shape, clause) > 0;
  }

  queries(clause: Clause): number[][] {
    return this.touches(clause) ? clause.literals.map((_, tap) => tapLiterals(clause, tap).map(Math.abs)) : [];
  }

  program(options: CircuitOptions): Program {
    return phaseProgram(this.shape, options, [
      `qsketch sub-sketch ${this.id} (${this.kind}), phase ${this.shape.phase} on family 1`,
      ...this.shape.probes.map(
        ({ source, damping, frequency }, family) =>
          `family ${family}: ${source}, damping ${damping} and frequency ${frequency} for each tagged unit`,
      ),
    ]);
  }

  distribution(clauses: readonly Clause[]): Outcomes {
    return withExactZeros(closedFormDistribution(this.shape, clauses));
  }

  nativeDistribution(clauses: readonly Clause[]): Outcomes {
    return withExactZeros(evolve(this.shape, clauses));
  }

  outputs(clauses: readonly Clause[], wanted: (query: number) => boolean): Outputs {
    const { name, shape, channels } = this;
    const outputs = new Map<number, number[]>();
    for (const { tap, coefficient, units, counts } of suffixCounts(this.design.scoring, clauses, wanted)) {
      const [first, second] = channels.map((channel, f) =>
        completion(channel, leak(channel.probe, shape, units), counts[f].degree, counts[f].signed),
      );
      // Adding 0 turns -0 into 0.
      outputs.set(tap, [(multiplicity(name) * coefficient * overlap(first, second, name.turns)) / 2 + 0]);
    }
    return outputs;
  }

  hitMeter(): HitMeter {
    return new HitProbability(this.shape, this.design.streamSize.sizing === 'scan');
  }
}

/**
 * The one-endpoint terms of a smooth score, in one pass and with no qubit. A variable's terms add up to a function g of
 * its counts by length and sign. Over its literals, g(suffix with the literal) - g(suffix without it) telescopes to g,
 * so a sample needs only the counters of one variable from one literal on.
 */
import { randomBinomial } from 'd3-random';
import { bitsFor } from '../../../circuits/bits.js';
import type { Random } from '../../../sim/random.js';
import { netOverArcs } from '../../certificate/curve.js';
import type { SmoothScoring } from '../../certificate/scoring.js';
import type { Clause, Formula } from '../../formula/index.js';
import { maxWeightDegree, type StreamSize, unitsWithin } from '../stream/stream-size.js';
import { taggedUnits } from '../stream/units.js';
import type { Moments } from './margin.js';
import { centred, endpointValue } from './score.js';
import { stepBounds } from './step-bound.js';
import type { Counts } from './suffix.js';

/** A variable has a counter of weight for each scored length, negative literals first. */
export function counterOf(length: number, literal: number): number {
  return 2 * (length - 1) + (literal > 0 ? 1 : 0);
}

/** From a variable's counters. */
export function countsOf(units: SmoothScoring['units'], counters: ArrayLike<number>): Counts {
  let [degree, signed] = [0, 0];
  for (let i = 0; i < counters.length; i++) {
    const amount = counters[i] * units[(i >> 1) + 1];
    degree += amount;
    signed += i & 1 ? amount : -amount;
  }
  return { degree, signed };
}

/** (p(after) - p(before)) / (after - before), with no subtraction. */
function meanSlope(coefficients: readonly number[], before: number, after: number): number {
  let [value, slope] = [0, 0];
  for (let i = coefficients.length - 1; i >= 0; i--) {
    value = value * before + coefficients[i];
    slope = slope * after + value;
  }
  return slope;
}

/**
 * g(with) - g(without), for a literal of this weight ahead of the counts `later`. It is worked out from the change in
 * x, since g can be 1e15 times the difference.
 */
export function gain(scoring: SmoothScoring, later: Float64Array, counter: number, weight: number): number {
  const { curve, terms, units } = scoring;
  const { degree, signed } = countsOf(units, later);
  const length = (counter >> 1) + 1;
  const sign = counter & 1 ? 1 : -1;
  const own = weight * units[length];
  const after = centred(curve, degree + own, signed + sign * own);
  let total = weight * endpointValue(terms[length].endpoint, sign * after);
  if (degree === 0) return total;

  const before = centred(curve, degree, signed);
  const step = (own * (sign * degree - signed)) / (degree * (degree + own));
  const bias = signed / degree;
  const change = netOverArcs(
    curve,
    ({ height, slope }) => height * Math.atan2(slope * step, 1 + slope ** 2 * bias * (bias + step)),
  );
  for (let i = 0; i < later.length; i++) {
    if (later[i] === 0) continue;
    const s = i & 1 ? 1 : -1;
    total += later[i] * s * change * meanSlope(terms[(i >> 1) + 1].endpoint, s * before, s * after);
  }
  return total;
}

/** No literal has |g(with) - g(without)| above this times its tagged units. */
export function endpointSlope(scoring: SmoothScoring): number {
  return Math.max(...stepBounds(scoring));
}

/** The samples that fell on one literal. */
interface Tracker {
  readonly samples: number;
  readonly counter: number;
  readonly weight: number;
  /** Its variable's running counters, and their values just after the literal. */
  readonly running: Float64Array;
  readonly start: Float64Array;
}

/**
 * Each sample picks one of `totalUnits` tagged units, uniformly, and outputs `totalUnits` times its literal's gain for
 * each unit, or 0 if the stream ends first. Samples on one variable share their counters, so time does not grow with
 * their number.
 */
export class EndpointSampler {
  private readonly watched = new Map<number, Float64Array>();
  private readonly trackers: Tracker[] = [];
  private readonly binomial: ReturnType<typeof randomBinomial.source>;
  private samplesLeft: number;
  private unitsLeft: number;

  /** @param totalUnits at least the tagged units of all literals together (U) */
  constructor(
    private readonly scoring: SmoothScoring,
    private readonly totalUnits: number,
    private readonly samples: number,
    random: Random,
  ) {
    this.binomial = randomBinomial.source(random);
    this.samplesLeft = samples;
    this.unitsLeft = totalUnits;
  }

  clause({ literals, weight }: Clause): void {
    const units = taggedUnits(this.scoring, literals.length, weight);
    if (units === 0) return;
    for (const literal of literals) {
      if (units > this.unitsLeft) throw new RangeError(`The stream has more than ${this.totalUnits} tagged units`);
      const samples = this.samplesLeft > 0 ? this.binomial(this.samplesLeft, units / this.unitsLeft)() : 0;
      this.samplesLeft -= samples;
      this.unitsLeft -= units;
      const counter = counterOf(literals.length, literal);
      let running = this.watched.get(Math.abs(literal));
      if (running) running[counter] += weight;
      if (samples === 0) continue;
      if (!running) this.watched.set(Math.abs(literal), (running = new Float64Array(2 * this.scoring.longest)));
      this.trackers.push({ samples, counter, weight, running, start: running.slice() });
    }
  }

  /** The mean output, which is unbiased for the one-endpoint terms of the clauses so far. */
  estimate(): number {
    let sum = 0;
    for (const { samples, counter, weight, running, start } of this.trackers) {
      const later = running.map((count, i) => count - start[i]);
      const units = taggedUnits(this.scoring, (counter >> 1) + 1, weight);
      sum += ((samples / this.samples) * gain(this.scoring, later, counter, weight)) / units;
    }
    return sum * this.totalUnits;
  }
}

/** Of one sample's output: exactly, with counters for every variable. */
export function sampleMoments(formula: Formula, scoring: SmoothScoring, totalUnits: number): Moments {
  const size = 2 * scoring.longest;
  const counts = new Float64Array(size * formula.variableOf.length);
  let [mean, moment, peak] = [0, 0, 0];
  for (let c = formula.count - 1; c >= 0; c--) {
    const length = formula.start[c + 1] - formula.start[c];
    const weight = formula.weight[c];
    const units = taggedUnits(scoring, length, weight);
    if (units === 0) continue;
    for (let i = formula.start[c]; i < formula.start[c + 1]; i++) {
      const later = counts.subarray(size * formula.slot[i], size * (formula.slot[i] + 1));
      const counter = counterOf(length, formula.literal[i]);
      const own = gain(scoring, later, counter, weight);
      const output = (own * totalUnits) / units;
      mean += own;
      moment += own * output;
      peak = Math.max(peak, Math.abs(output));
      later[counter] += weight;
    }
  }
  return { mean, moment, peak };
}

/** What one sample keeps: its literal, that clause's length and weight, and its variable's counters. */
export function bitsPerSample(scoring: SmoothScoring, streamSize: StreamSize): number {
  const units = unitsWithin(scoring, streamSize);
  const weight = (each: number): bigint =>
    streamSize.sizing === 'bound' ? maxWeightDegree(scoring, streamSize) : streamSize.maxDegree / BigInt(each);
  const counters = units.reduce((sum, each) => sum + (each > 0 ? 2 * bitsFor(weight(each) + 1n) : 0), 0);
  return bitsFor(2n * streamSize.variables) + bitsFor(units.length) + bitsFor(streamSize.maxWeight) + counters;
}

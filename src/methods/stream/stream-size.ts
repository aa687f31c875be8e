import { InputError } from '../../../circuits/errors.js';
import { type AnyScoring, isSmooth, type ScoringHead } from '../../certificate/scoring.js';
import type { Clause, FormulaSummary } from '../../formula/index.js';
import { Slots } from '../../formula/slots.js';
import { gcd } from '../../support/gcd.js';
import type { Sizing } from '../contract/parameters.js';
import { sumsOf } from './amounts.js';
import { checkCovered, checkUnitTotal, taggedUnits } from './units.js';

/** Scored clauses with one length and one sign at each position. */
export interface ClauseShape {
  /** 1 or -1 for each literal. */
  readonly signs: readonly number[];
  readonly clauses: number;
}

/** The final counts of the variables that are in a clause with a pair term, in tagged units. */
export interface PairedCounts {
  readonly least: number;
  readonly most: number;
  /** The largest difference between positive and negative units. */
  readonly imbalance: number;
  /** The geometric mean of their degrees, over their tagged units. */
  readonly typical: number;
}

/** The public sizes that registers are built from: exact under `scan`, upper bounds under `bound`. */
export interface StreamSize {
  readonly sizing: Sizing;
  readonly variables: bigint;
  readonly clauses: bigint;
  /** The paper's m: every clause counted by its weight. */
  readonly totalWeight: bigint;
  readonly maxWeight: bigint;
  readonly units: bigint;
  readonly positiveUnits: bigint;
  readonly maxDegree: bigint;
  readonly maxPositive: bigint;
  /** Under `bound`, a promise: no clause has more literals. See `unitsWithin`. */
  readonly maxLength?: number;
  /** The header left the total weight open, so a first pass added it up. Kept only for a `onePass` method. */
  readonly addedUp?: true;
  /** Divides the tagged units of every literal. */
  readonly commonUnit: number;
  /** Every count up to `maxDegree` that the literals' units can add up to, where a scan finds few. */
  readonly attainable?: readonly number[];
  /** Known only from a scan. */
  readonly shapes?: readonly ClauseShape[];
  /** Known only from a scan for a smooth certificate, and where there is such a variable. */
  readonly paired?: PairedCounts;
}

export interface StreamBounds {
  readonly variables: bigint;
  readonly clauses: bigint;
  /** Default: one for each clause. */
  readonly totalWeight?: bigint;
  readonly maxWeight?: bigint;
  /** A promise: no variable is in clauses of more total weight than this. */
  readonly maxDegree?: bigint;
  /** A promise: no clause has more literals. */
  readonly maxLength?: number;
}

const WHOLES = [
  'variables',
  'clauses',
  'totalWeight',
  'maxWeight',
  'units',
  'positiveUnits',
  'maxDegree',
  'maxPositive',
] as const;

/** A stream size whose whole numbers may have been stored in JSON, as numbers or decimal strings. */
export function streamSizeFrom(stored: StreamSize): StreamSize {
  return { ...stored, ...Object.fromEntries(WHOLES.map((key) => [key, BigInt(stored[key])])) };
}

function atMost(value: bigint, limit = value): bigint {
  return limit < value ? limit : value;
}

/** The certificate's tagged units by clause length, from 0 up to the longest that is scored and can come. */
export function unitsWithin(scoring: ScoringHead, { maxLength }: Pick<StreamSize, 'maxLength'>): readonly number[] {
  return maxLength === undefined ? scoring.units : scoring.units.slice(0, maxLength + 1);
}

/** Under `bound`: no variable is in clauses of more total weight than this, by the promise or by the total weight. */
export function maxWeightDegree(scoring: ScoringHead, streamSize: StreamSize): bigint {
  return streamSize.maxDegree / BigInt(Math.max(...unitsWithin(scoring, streamSize)));
}

/** No more clauses with tagged units than this will come. */
export function mostScoredClauses({ shapes, clauses }: StreamSize): bigint {
  return shapes?.reduce((sum, shape) => sum + BigInt(shape.clauses), 0n) ?? clauses;
}

/** The paper's model: every size follows from n and m. */
export function sizeFromBounds(scoring: ScoringHead, bounds: StreamBounds): StreamSize {
  const totalWeight = bounds.totalWeight ?? bounds.clauses;
  const { maxLength } = bounds;
  const byLength = unitsWithin(scoring, bounds);
  const units = totalWeight * BigInt(Math.max(...byLength.map((each, length) => each * length)));
  const maxDegree = atMost(totalWeight, bounds.maxDegree) * BigInt(Math.max(...byLength));
  return {
    sizing: 'bound',
    variables: bounds.variables,
    clauses: bounds.clauses,
    totalWeight,
    maxWeight: atMost(bounds.maxWeight ?? bounds.totalWeight ?? 1n, bounds.maxDegree),
    units,
    positiveUnits: units,
    maxDegree,
    maxPositive: maxDegree,
    commonUnit: 1,
    ...(maxLength !== undefined && { maxLength }),
  };
}

/** Beyond this many sizes of literal, or counts that they add up to, every count is taken to be attainable. */
const FEW = 512;
const MAX_VARIABLES = 2 ** 24;

/** The first pass of `--sizing scan`. It keeps two counters per variable, so it is no part of the streaming model. */
export class Scan {
  private readonly slots = new Slots();
  /** Each slot's degree and positive count. */
  private counts = new Float64Array(1024);
  /** By slot: 1 if the variable is in a clause that has a pair term. */
  private inPair = new Uint8Array(512);
  private readonly shapes = new Map<number, { signs: number[]; clauses: number }>();
  private readonly unitSizes = new Set<number>();
  private units = 0;
  private positiveUnits = 0;
  private maxDegree = 0;
  private maxPositive = 0;
  private maxWeight = 0;
  private commonUnit = 0;

  constructor(
    private readonly scoring: AnyScoring,
    private readonly name: string,
  ) {}

  clause({ literals, weight, line }: Clause): void {
    checkCovered(this.scoring, this.name, line, literals.length);
    const units = taggedUnits(this.scoring, literals.length, weight);
    if (units === 0) return;
    this.commonUnit = gcd(units, this.commonUnit);
    if (this.unitSizes.size <= FEW) this.unitSizes.add(units);
    this.maxWeight = Math.max(this.maxWeight, weight);
    const paired = isSmooth(this.scoring) && this.scoring.terms[literals.length].pair !== 0;
    let key = 1;
    for (const literal of literals) {
      const at = 2 * this.slots.of(Math.abs(literal));
      if (at === this.counts.length) this.grow(line);
      if (paired) this.inPair[at / 2] = 1;
      const positive = literal > 0 ? units : 0;
      this.units += units;
      this.positiveUnits += positive;
      this.maxDegree = Math.max(this.maxDegree, (this.counts[at] += units));
      this.maxPositive = Math.max(this.maxPositive, (this.counts[at + 1] += positive));
      key = 2 * key + (literal > 0 ? 1 : 0);
    }
    const shape = this.shapes.get(key);
    if (shape) shape.clauses++;
    else this.shapes.set(key, { signs: literals.map(Math.sign), clauses: 1 });
  }

  private grow(line: number): void {
    if (this.slots.count > MAX_VARIABLES) {
      const problem = 'a scan counts at most 2^24 different variables, and here is one more';
      throw new InputError(`${this.name}:${line}`, problem, 'Use --sizing bound, which counts none');
    }
    const grown = new Float64Array(2 * this.counts.length);
    grown.set(this.counts);
    this.counts = grown;
    const flags = new Uint8Array(2 * this.inPair.length);
    flags.set(this.inPair);
    this.inPair = flags;
  }

  private paired(): Pick<StreamSize, 'paired'> {
    let [least, most, imbalance, units, logs] = [Infinity, 0, 0, 0, 0];
    for (let slot = 0; slot < this.slots.count; slot++) {
      if (!this.inPair[slot]) continue;
      const degree = this.counts[2 * slot];
      least = Math.min(least, degree);
      most = Math.max(most, degree);
      imbalance = Math.max(imbalance, Math.abs(2 * this.counts[2 * slot + 1] - degree));
      units += degree;
      logs += degree * Math.log(degree);
    }
    return most > 0 ? { paired: { least, most, imbalance, typical: Math.round(Math.exp(logs / units)) } } : {};
  }

  streamSize(summary: FormulaSummary): StreamSize {
    checkUnitTotal(this.name, this.units);
    return {
      sizing: 'scan',
      variables: BigInt(summary.variables),
      clauses: BigInt(summary.clauses),
      totalWeight: BigInt(summary.totalWeight),
      maxWeight: BigInt(this.maxWeight),
      units: BigInt(this.units),
      positiveUnits: BigInt(this.positiveUnits),
      maxDegree: BigInt(this.maxDegree),
      maxPositive: BigInt(this.maxPositive),
      commonUnit: this.commonUnit || 1,
      attainable: this.unitSizes.size <= FEW ? sumsOf([...this.unitSizes], this.maxDegree, FEW) : undefined,
      shapes: [...this.shapes.values()],
      ...this.paired(),
    };
  }
}

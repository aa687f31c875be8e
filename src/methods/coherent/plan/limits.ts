/** All that a plan knows of the streams that it must serve. */
import { sum } from '../../../support/sums.js';
import { kindsOf } from '../../smooth/clause-kinds.js';
import type { SmoothDesign } from '../../smooth/design.js';
import { presumedWeight } from '../../smooth/goal.js';
import type { DegreeRange } from '../../smooth/rule/rule.js';
import { pairsOf, splitOf } from '../queries.js';
import type { RegisterSize } from '../register.js';

/** What planning reads. */
export type Sized = SmoothDesign & { readonly size: RegisterSize };

/** A clause of weight 1. */
export interface ClauseKind {
  /** Its place in `Weights`. */
  readonly index: number;
  /** Its literals' tagged units together. */
  readonly units: number;
  /** The sizes of its pairs' coefficients together. 0 if it has no pair term. */
  readonly pairs: number;
  readonly floor: number;
  /** What it adds to a copy's second moment, over gain * U * y^2. */
  readonly moment: number;
  /** Its largest output, over gain * U. */
  readonly peak: number;
}

/** The shares of U that a stream's literals take: all of them, and the paired ones. */
export interface Draw {
  readonly all: number;
  readonly paired: number;
}

export interface Limits {
  /** Those that can come. */
  readonly kinds: readonly ClauseKind[];
  /** The final degrees of the paired variables. */
  readonly degrees: DegreeRange;
  /** The least and the most tagged units of a paired literal (r). */
  readonly lightest: number;
  readonly heaviest: number;
  /** No stream draws more than some mean of these. */
  readonly draws: readonly Draw[];
  /** 2^w */
  readonly labels: number;
  /** U */
  readonly totalUnits: number;
}

export function clauseKinds({ scoring, size }: Sized): ClauseKind[] {
  return kindsOf(scoring).flatMap(({ units, pairs, floor }, index) => {
    if (units === 0) return [{ index, units, pairs, floor, moment: 0, peak: 0 }];
    const own = size.lengths[index];
    if (!own?.units) return [];
    const peak = (splitOf(index) * Math.abs(own.pair)) / (2 * own.units);
    return [{ index, units, pairs, floor, moment: pairsOf(size, index).length * Math.abs(own.pair) * peak, peak }];
  });
}

function drawsOf({ streamSize, totalUnits }: Sized, kinds: readonly ClauseKind[]): Draw[] {
  const share = ({ units }: ClauseKind): number => (units * Number(streamSize.totalWeight)) / totalUnits;
  const draws = kinds.map((kind) => ({ all: share(kind), paired: kind.pairs > 0 ? share(kind) : 0 }));
  const { shapes, maxWeight } = streamSize;
  if (!shapes) return draws;
  // A scan's U is the stream's own, and it has counted the clauses of each length.
  const units = shapes.map(({ signs, clauses }) => {
    const kind = kinds.find(({ index }) => index === signs.length);
    return kind?.pairs ? kind.units * clauses * Number(maxWeight) : 0;
  });
  return [{ all: 1, paired: Math.min(1, sum(units) / totalUnits, Math.max(...draws.map(({ paired }) => paired))) }];
}

/** m0: the weight of the clauses that are not empty. One pass has to presume it, and a scan proves at least this much. */
export function satisfiableWeight(design: Sized): number {
  const { streamSize, goal } = design;
  const { shapes, clauses, totalWeight, units, addedUp } = streamSize;
  if (!shapes) return addedUp ? Number(totalWeight) : presumedWeight(streamSize, goal);
  const scored = sum(shapes.map((shape) => shape.clauses));
  if (scored === Number(clauses)) return Number(totalWeight);
  return Math.max(scored, Number(units) / Math.max(1, ...clauseKinds(design).map((kind) => kind.units)));
}

/** Nothing where no clause can have a pair term. */
export function limitsOf(design: Sized): Limits | undefined {
  const { streamSize, size, totalUnits } = design;
  const kinds = clauseKinds(design);
  const paired = kinds.filter(({ pairs }) => pairs > 0).map(({ index }) => size.lengths[index].units);
  if (paired.length === 0) return undefined;
  const lightest = Math.max(Math.min(...paired), streamSize.commonUnit);
  const { least, most } = streamSize.paired ?? { least: lightest, most: Number(streamSize.maxDegree) };
  if (most < least) return undefined;
  return {
    kinds,
    degrees: { least, most, unit: streamSize.commonUnit },
    lightest,
    heaviest: Math.max(lightest, Math.min(most, Math.max(...paired) * Number(streamSize.maxWeight))),
    draws: drawsOf(design, kinds),
    labels: 2 ** size.variableBits,
    totalUnits,
  };
}

/** Covers a range of degrees with cells, each of at most this width in their logarithm. */
export function cellsOf(least: number, most: number, width: number): (readonly [low: number, high: number])[] {
  const span = Math.log(most / least);
  const cells = Math.max(1, Math.ceil(span / width));
  const end = (i: number): number => (i === cells ? most : least * Math.exp((span * i) / cells));
  return Array.from({ length: cells }, (_, i) => [end(i), end(i + 1)]);
}

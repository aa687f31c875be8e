import { bitsFor } from '../../../circuits/bits.js';
import type { SmoothScoring } from '../../certificate/scoring.js';
import { type StreamSize, unitsWithin } from '../stream/stream-size.js';
import { type Kind, kindsOf } from './clause-kinds.js';
import type { DegreeRange } from './rule/rule.js';
import { stepBounds } from './step-bound.js';

/** All that the worst case depends on, apart from the rule and the shots. */
export interface WorstStream {
  readonly scoring: SmoothScoring;
  /** A length that is promised not to come has only zeros. */
  readonly kinds: readonly Kind[];
  /** The largest of the kinds. */
  readonly strength: number;
  /** The largest of units times strength. */
  readonly load: number;
  readonly range: DegreeRange;
  readonly variables: number;
  /** 2^w */
  readonly labels: number;
  readonly totalWeight: number;
  /** U */
  readonly totalUnits: number;
  /** No output of the one-endpoint sampler is larger. */
  readonly samplePeak: number;
  /** By kind: the most that a clause of weight 1 adds to the second moment of one sample. */
  readonly sampleMoment: readonly number[];
}

const ABSENT: Kind = { units: 0, strength: 0, pairs: 0, floor: 0 };

export function worstStream(scoring: SmoothScoring, streamSize: StreamSize): WorstStream {
  const { maxLength = Infinity } = streamSize;
  // The last kind is the tautologies.
  const kinds = kindsOf(scoring).map((kind, i, all) => (i > maxLength && i < all.length - 1 ? ABSENT : kind));
  const steps = stepBounds({ ...scoring, units: unitsWithin(scoring, streamSize) });
  const most = Math.max(1, Number(streamSize.maxDegree));
  const paired = scoring.units.filter((_, length) => kinds[length].strength > 0);
  const totalUnits = Math.max(1, Number(streamSize.units));
  return {
    scoring,
    kinds,
    strength: Math.max(...kinds.map((kind) => kind.strength)),
    load: Math.max(...kinds.map((kind) => kind.units * kind.strength)),
    range: { least: Math.min(most, ...paired), most, unit: 1 },
    variables: Math.max(1, Number(streamSize.variables)),
    labels: 2 ** bitsFor(streamSize.variables),
    totalWeight: Math.max(1, Number(streamSize.totalWeight)),
    totalUnits,
    samplePeak: totalUnits * Math.max(...steps),
    sampleMoment: kinds.map(({ units }, i) => totalUnits * units * (steps[i] ?? 0) ** 2),
  };
}

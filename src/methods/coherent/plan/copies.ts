/** From proved bounds to the copies and the samples that meet the goal, on every stream of the size. */
import { bitsFor } from '../../../../circuits/bits.js';
import { presumedWeight, scaleForMargin, standardError } from '../../smooth/goal.js';
import { ratioFromShare, shareForRatio, swing, worstMarginShare } from '../../smooth/margin.js';
import { largestX } from '../../smooth/rule/rule.js';
import { bitsPerSample } from '../../smooth/samples.js';
import type { Scheme } from '../register.js';
import type { Sized } from './limits.js';
import { type Choices, type Exposure, exposureOf, type KindSpread, type Proved } from './spread.js';

/** More would save few copies, and a standard error leaves the bias out. */
const MOST_BIAS = 0.5;
/** A coarser rule would hardly be a curve. */
const MAX_ERROR = 0.02;
/** Of the variance, where the samples' bits allow it. A sample costs no qubit. */
const SAMPLER_SHARE = 0.02;
/** The samples keep at most this many bits for each qubit of the copies, once they keep more than `FEW_BITS`. */
const BITS_PER_QUBIT = 10;
const FEW_BITS = 1e8;

export interface Repetitions {
  readonly copies: number;
  readonly samples: number;
}

/** The bias's share of the goal's error, for the worst kind of clause. */
function biasShare({ scoring, goal }: Sized, { kinds }: Exposure): number {
  const room = ({ floor }: KindSpread): number =>
    goal.ratio === undefined ? standardError(goal) : shareForRatio(scoring, goal.ratio) * floor;
  return Math.max(...kinds.map((kind) => (kind.bias > 0 ? kind.bias / room(kind) : 0)));
}

/** About the error of the rule, or of the taper, whose bias takes this share of the goal. */
export function errorFor(design: Sized, source: 'rule' | 'taper', share: number): number {
  const rule = { terms: [], error: Number(source === 'rule') };
  const bounds = { gain: 0, value: largestX(design.scoring.curve), taperError: Number(source === 'taper') };
  return Math.min(MAX_ERROR, share / biasShare(design, exposureOf(design, { rule, bounds })));
}

export function channelBits({ rule, fed }: Pick<Scheme, 'rule' | 'fed'>): number {
  return bitsFor(2 * rule.terms.length + Number(fed > 0));
}

/** About the qubits of a copy: hit, position, variable and channel, and an ancilla for each bit of a control. */
export function qubitsOf({ variableBits }: Sized, scheme: Pick<Scheme, 'rule' | 'fed'>): number {
  return 2 * variableBits + channelBits(scheme) + 4;
}

function share(part: number, repetitions: number): number {
  return part > 0 ? part / repetitions : 0;
}

function varianceOf({ copy, sample }: KindSpread, { copies, samples }: Repetitions): number {
  return share(copy, copies) + share(sample, samples);
}

function worstMoment({ streamSize }: Sized, { kinds }: Exposure, part: 'copy' | 'sample'): number {
  return Number(streamSize.totalWeight) * Math.max(...kinds.map((kind) => kind[part]));
}

/** Bounds the margin over the floor, for any mix of lengths. */
function marginShare(design: Sized, exposure: Exposure, repetitions: Repetitions): number {
  const { streamSize, goal } = design;
  const step = (part: 'copy' | 'sample', count: number): number =>
    share(swing({ moment: worstMoment(design, exposure, part), peak: exposure.peaks[part] }), count);
  const spread = {
    kinds: exposure.kinds.map((kind) => ({ ...kind, variance: varianceOf(kind, repetitions) })),
    variance: 0,
    peak: Math.max(step('copy', repetitions.copies), step('sample', repetitions.samples)),
  };
  const counted = streamSize.sizing === 'scan' || streamSize.addedUp;
  const weight = counted ? Number(streamSize.totalWeight) : presumedWeight(streamSize, goal);
  return worstMarginShare(spread, goal.delta, Math.max(1, weight));
}

/** The least multiple of `unit` that meets the goal. */
function meetGoal(design: Sized, exposure: Exposure, unit: Repetitions): Repetitions {
  const { scoring, streamSize, goal } = design;
  const times = (scale: number): Repetitions => ({ copies: scale * unit.copies, samples: scale * unit.samples });
  const weight = Math.max(1, Number(streamSize.totalWeight));
  const scaleFor = (room: (kind: KindSpread) => number): number =>
    Math.max(...exposure.kinds.map((kind) => share(varianceOf(kind, unit) / weight, room(kind))));
  // The mean squared error is convex in the mix of lengths, so one length alone is the worst.
  if (goal.ratio === undefined) return times(scaleFor(({ bias }) => standardError(goal) ** 2 - bias * bias));
  const allowed = shareForRatio(scoring, goal.ratio);
  const start = scaleFor(() => allowed ** 2);
  return times(start && scaleForMargin((scale) => marginShare(design, exposure, times(scale)), allowed, start));
}

/** Not rounded. Nothing where the bias takes too much of the goal. */
export function repetitionsFor(
  design: Sized,
  proved: Pick<Proved, 'rule' | 'fed' | 'bounds'>,
): Repetitions | undefined {
  const exposure = exposureOf(design, proved);
  if (!(biasShare(design, exposure) <= MOST_BIAS)) return undefined;
  const [copy, sample] = (['copy', 'sample'] as const).map((part) => worstMoment(design, exposure, part));
  if (copy === 0) return meetGoal(design, exposure, { copies: 0, samples: 1 });

  const wanted = sample / (SAMPLER_SHARE * copy);
  const ample = meetGoal(design, exposure, { copies: 1, samples: wanted });
  const bits = bitsPerSample(design.scoring, design.streamSize);
  // For a fixed variance, the samples go as `sample` plus `copy` times their number for each copy.
  const few = ((FEW_BITS / bits / ample.samples) * (sample + copy * wanted) - sample) / copy;
  const most = Math.max(few, (BITS_PER_QUBIT * qubitsOf(design, proved)) / bits);
  return wanted <= most ? ample : meetGoal(design, exposure, { copies: 1, samples: most });
}

/** The plan that a scheme gives, or nothing where its bias takes more than half of the goal. */
export function choicesFor(design: Sized, proved: Proved): Choices | undefined {
  const exact = repetitionsFor(design, proved);
  if (!exact) return undefined;
  const [copies, samples] = [Math.ceil(exact.copies), Math.max(1, Math.ceil(exact.samples))];
  const margin = marginShare(design, exposureOf(design, proved), { copies, samples });
  const { rule, fed, shares, constantShare, taper, bounds } = proved;
  return {
    ...{ rule: { terms: rule.terms, error: rule.error }, fed, shares, constantShare, taper, bounds },
    totalUnits: design.totalUnits,
    copies,
    sampler: { samples },
    guaranteedRatio: ratioFromShare(design.scoring, margin),
  };
}

/** From proved bounds to the copies and the samples that meet the goal, on every stream of the size. */
import { bitsFor } from '../../../../circuits/bits.js';
import { cheapest } from '../../../support/search.js';
import { scaleForMargin, standardError } from '../../smooth/goal.js';
import { ratioFromShare, shareForRatio, swing, worstMarginShare } from '../../smooth/margin.js';
import { largestX } from '../../smooth/rule/rule.js';
import { bitsPerSample } from '../../smooth/samples.js';
import { satisfiableWeight, type Sized } from './limits.js';
import { type Choices, type Exposure, exposureOf, type KindSpread, type Proved } from './spread.js';

/** More would save few copies, and a standard error leaves the bias out. */
const MOST_BIAS = 0.5;
/** A coarser rule would hardly be a curve. */
const MAX_ERROR = 0.02;
/**
 * The samples' bits cost next to nothing, in qubits, up to so many in all or for each qubit. The excess is cheap enough
 * that no copy is added only to allow more bits.
 */
const BITS = { price: 1e-5, free: 1e8, freePerQubit: 10, excessPrice: 0.08 };
/** The samples for each copy that are tried. */
const MIXES = Array.from({ length: 120 }, (_, i) => 2 ** (i / 4 - 6));

interface Repetitions {
  readonly copies: number;
  readonly samples: number;
}

/** About the qubits of a copy: its variable, its channel, `hit` and three ancillas. */
function qubitsOf({ variableBits }: Sized, { rule, fed }: Pick<Proved, 'rule' | 'fed'>): number {
  return variableBits + bitsFor(2 * rule.terms.length + Number(fed > 0)) + 4;
}

/** What the goal allows of bias and noise together, for a weight of 1 of one kind. */
function roomOf({ scoring, goal }: Sized, { floor }: KindSpread): number {
  return goal.ratio === undefined ? standardError(goal) : shareForRatio(scoring, goal.ratio) * floor;
}

function over(part: number, whole: number): number {
  return part > 0 ? part / whole : 0;
}

function biasShare(design: Sized, { kinds }: Exposure): number {
  return Math.max(...kinds.map((kind) => over(kind.bias, roomOf(design, kind))));
}

/** About the error of the rule, or of the taper, whose bias takes this share of the goal. */
export function errorFor(design: Sized, source: 'rule' | 'taper', share: number): number {
  const rule = { terms: [], error: Number(source === 'rule') };
  const bounds = { gain: 0, value: largestX(design.scoring.curve), taperError: Number(source === 'taper') };
  return Math.min(MAX_ERROR, share / biasShare(design, exposureOf(design, { rule, bounds })));
}

function varianceOf({ copy, sample }: KindSpread, { copies, samples }: Repetitions): number {
  return over(copy, copies) + over(sample, samples);
}

/**
 * The factor on `unit` that a stream of one length needs, for the worst length. That meets a precision, since the mean
 * squared error is convex in the mix of lengths. For a ratio it is too small, since it leaves out the peak.
 */
function scaleByKinds(design: Sized, { kinds }: Exposure, unit: Repetitions): number {
  const { streamSize, goal } = design;
  const allowed = (room: number, bias: number): number =>
    goal.ratio === undefined ? room * room - bias * bias : (room - bias) ** 2 / (2 * Math.log(2 / goal.delta));
  const scales = kinds.map((kind) => over(varianceOf(kind, unit), allowed(roomOf(design, kind), kind.bias)));
  return Math.max(...scales) / Math.max(1, Number(streamSize.totalWeight));
}

/** Bounds the margin over the floor, for any mix of lengths. */
function marginShare(design: Sized, { kinds, peaks }: Exposure, repetitions: Repetitions): number {
  const { streamSize, goal } = design;
  const total = Number(streamSize.totalWeight);
  const step = (part: 'copy' | 'sample', count: number): number =>
    over(swing({ moment: total * Math.max(...kinds.map((kind) => kind[part])), peak: peaks[part] }), count);
  const spread = {
    kinds: kinds.map((kind) => ({ ...kind, variance: varianceOf(kind, repetitions) })),
    variance: 0,
    peak: Math.max(step('copy', repetitions.copies), step('sample', repetitions.samples)),
  };
  return worstMarginShare(spread, goal.delta, Math.max(1, satisfiableWeight(design)));
}

function times(scale: number, { copies, samples }: Repetitions): Repetitions {
  return { copies: scale * copies, samples: scale * samples };
}

/**
 * About what the goal needs, with its price in qubits: near enough to compare schemes by.
 * @returns nothing where the bias takes more than half of the goal
 */
export function roughPlan(
  design: Sized,
  proved: Pick<Proved, 'rule' | 'fed' | 'bounds'>,
): (Repetitions & { readonly price: number }) | undefined {
  const exposure = exposureOf(design, proved);
  if (!(biasShare(design, exposure) <= MOST_BIAS)) return undefined;
  const [eachCopy, eachSample] = [qubitsOf(design, proved), bitsPerSample(design.scoring, design.streamSize)];
  const plans = MIXES.map((mix) => {
    const unit = { copies: Number(proved.bounds.gain > 0), samples: mix };
    const { copies, samples } = times(scaleByKinds(design, exposure, unit), unit);
    const [qubits, bits] = [copies * eachCopy, samples * eachSample];
    const excess = Math.max(0, bits - Math.max(BITS.free, BITS.freePerQubit * qubits));
    return { copies, samples, price: qubits + BITS.price * bits + BITS.excessPrice * excess };
  });
  return cheapest(plans, ({ price }) => price);
}

/** The plan that a scheme gives, or nothing where its bias takes more than half of the goal. */
export function choicesFor(design: Sized, proved: Proved): Choices | undefined {
  const { scoring, goal, totalUnits } = design;
  const rough = roughPlan(design, proved);
  if (!rough) return undefined;
  const exposure = exposureOf(design, proved);
  const marginAt = (scale: number): number => marginShare(design, exposure, times(scale, rough));
  const scale = goal.ratio === undefined ? 1 : scaleForMargin(marginAt, shareForRatio(scoring, goal.ratio), 1);
  const copies = Math.ceil(scale * rough.copies);
  const sampler = design.sampler(Math.max(1, Math.ceil(scale * rough.samples)));
  const guaranteedRatio = ratioFromShare(scoring, marginShare(design, exposure, { copies, ...sampler }));
  return { ...proved, totalUnits, copies, sampler, guaranteedRatio };
}

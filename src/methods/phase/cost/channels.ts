/** The most that each channel of a geometric rule can add to a second moment. docs/phase-proof.md proves each line. */
import { sum } from '../../../support/sums.js';
import type { Source } from '../../smooth/channels.js';
import { aliasing, nodeTail } from '../../smooth/rule/geometric.js';
import { largestX } from '../../smooth/rule/rule.js';
import type { WorstStream } from '../../smooth/worst-stream.js';
import type { ArcRule } from './arc-rule.js';

/**
 * A tap's second moment is one family's *signal*, |amplitude * completion|^2, times the other's |completion|^2. The
 * second is at most `gain` over the literal's units. The signals of a whole stream, each weighted by its literal's
 * units and strength, add up to at most `signal` times what `basis` names.
 */
export interface ChannelBound {
  readonly source: Source;
  readonly gain: number;
  readonly signal: number;
  /**
   * `load`: the stream's units times strength. `one`: 1, whatever the stream. An arc's number: its `historyBound`,
   * which covers all such channels of that arc together and not each.
   */
  readonly basis: 'load' | 'one' | number;
}

/** Of term `index`, were it preloaded. */
export function preloadedBound(size: WorstStream, rule: ArcRule, index: number): ChannelBound {
  const { damping, weight } = rule.terms[index];
  const { least } = size.range;
  const square = (weight * weight) / 2;
  const gain = (square * 2 * size.labels * least) / Math.expm1(2 * damping * least);
  const byLiteral = Math.exp(-2 * damping * least);
  const byVariable = (size.strength * size.variables) / (2 * Math.E * damping);
  return byVariable < byLiteral * size.load * size.totalWeight
    ? { source: 'preloaded', gain, signal: square * byVariable, basis: 'one' }
    : { source: 'preloaded', gain, signal: square * byLiteral, basis: 'load' };
}

/** Of term `index`, were it fed. It is the same for an arc's terms from 1 on. */
export function fedBound(size: WorstStream, rule: ArcRule, index: number): ChannelBound {
  const { damping, weight } = rule.terms[index];
  const { arc, lumped } = rule.places[index];
  const { slope, step } = rule.arcs[arc];
  const square = (weight * weight) / 2;
  const turning = 1 + slope ** 2;
  const gain = square * 2 * size.totalUnits * turning;
  if (!lumped) return { source: 'fed', gain, signal: square / step, basis: arc };
  return { source: 'fed', gain, signal: square * turning * (damping * size.range.most) ** 2, basis: 'load' };
}

/** An arc's part of it is that arc's rule less its last terms, and only those past pi can have the other sign. */
export function constantBound(size: WorstStream, rule: ArcRule): ChannelBound {
  const most = sum(rule.arcs.map((arc) => largestX(arc) + arc.height * nodeTail(Math.PI / arc.slope, arc.step)));
  const square = (most + rule.error) ** 2;
  return { source: 'constant', gain: 2 * size.totalUnits * square, signal: square, basis: 'load' };
}

/** In the order of `channelsOf`, with the first so many terms `fed`. */
export function channelBounds(size: WorstStream, rule: ArcRule, fed: number): ChannelBound[] {
  const own = rule.terms.map((_, i) => (i < fed ? fedBound : preloadedBound)(size, rule, i));
  return fed > 0 ? [...own, constantBound(size, rule)] : own;
}

/** f: the fed signals' integral over log lambda, at a literal whose suffix is this share of its variable's degree. */
function history(slope: number, share: number): number {
  return Math.log1p(((1 + slope * slope) * (1 - share) ** 2) / (4 * share));
}

/** The integral of `history` from 0 to `share`. */
function historyIntegral(slope: number, share: number): number {
  const turning = 1 + slope * slope;
  const centre = (slope * slope - 1) / turning;
  const width = (2 * slope) / turning;
  const primitive = (u: number): number => u * (Math.log(u * u + width * width) - 2) + 2 * width * Math.atan(u / width);
  return primitive(share - centre) - primitive(-centre) + share * (1 + Math.log(turning / (4 * share)));
}

/**
 * The history channels' signals add up to at most `load` times the stream's load plus `units` times its units.
 * That holds for any `cut` in (0, 1], and is least where the cut is the load over the units and the largest strength.
 */
export function historyBound(
  size: WorstStream,
  { slope, step }: ArcRule['arcs'][number],
  cut: number,
): { load: number; units: number } {
  const level = history(slope, cut);
  return {
    load: level + 2 * aliasing(Math.atan(slope), step) + 6 * aliasing(0, step),
    units: size.strength * (historyIntegral(slope, cut) - cut * level),
  };
}

/** The worst case of a stored job, from its own rule and the shots that were really taken. */
import { InputError } from '../../../../circuits/errors.js';
import type { SmoothScoring } from '../../../certificate/scoring.js';
import type { Scheme } from '../../smooth/channels.js';
import type { Weights } from '../../smooth/clause-kinds.js';
import type { Spread } from '../../smooth/margin.js';
import { worstStream } from '../../smooth/worst-stream.js';
import type { StreamSize } from '../../stream/stream-size.js';
import { byArc } from './arc-rule.js';
import { channelBounds } from './channels.js';
import { exposureOf, WorstCase } from './worst-case.js';

/**
 * For every stream within the stream size that has these counters.
 * @param shots the fewest that any sub-sketch of a pair of channels had. The constant's number is that of the terms.
 */
export function boundSpread(
  scoring: SmoothScoring,
  streamSize: StreamSize,
  scheme: Scheme,
  weights: Weights,
  shots: (p: number, q: number) => number,
  samples: number,
): Spread {
  const rule = byArc(scoring.curve, scheme.rule);
  if (!rule) {
    throw new InputError(
      'rule',
      `its terms are not a geometric rule for the certificate ${scoring.name}, so no bound holds for every formula`,
      'Use the rule that --sizing bound planned, unchanged',
    );
  }
  const size = worstStream(scoring, streamSize);
  const groups = channelBounds(size, rule, scheme.fed).map((channel) => ({ ...channel, count: 1 }));
  return new WorstCase(size, rule).spread(exposureOf(size, groups, shots, samples), weights);
}

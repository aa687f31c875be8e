/** One sub-sketch's shots through the suffix counters, beside what an ideal machine would give. */
import { type Shots, shotsTaken } from '../../backends/results/index.js';
import { profileCount } from '../../certificate/scoring.js';
import type { Clause } from '../../formula/index.js';
import { type Outcomes, signedPart, sumOutputs } from '../../methods/contract/outcomes.js';
import type { SubSketch } from '../../methods/index.js';
import { sum } from '../../support/sums.js';
import type { Drift } from '../tally/schema.js';
import { agreement, type Agreement } from './agreement.js';

/** Of the mean output over the shots taken. */
export interface Moments {
  readonly mean: number;
  /**
   * Under the ideal distribution, which is right even where too few shots hit to measure it. Where the shots
   * disagree with it, their own scatter if that is larger.
   */
  readonly standardError: number;
  readonly idealMean: number;
}

export interface Measurement extends Pick<Shots, 'discarded'> {
  readonly id: string;
  readonly kind: string;
  readonly trial: number;
  /** Those that were kept. */
  readonly shots: number;
  /** By sign. Only a layout whose readout can give no sign has `zero`. */
  readonly hits: { readonly plus: number; readonly minus: number; readonly zero?: number };
  readonly agreement: Agreement;
  /** By the certificate's profiles. */
  readonly profiles: readonly Moments[];
  /** No shot moves a mean by more. */
  readonly peak: number;
  /** No output that the distribution allows, or that was seen, is larger in size. */
  readonly largest: number;
  /** How far the hits of each sign, and the first profile's mean, are from the ideal distribution's. */
  readonly drifts: Readonly<Record<'plus' | 'minus' | 'output', Drift>>;
}

/** Where every shot was discarded, nothing speaks against the distribution. */
export const NO_SHOTS: Agreement = { sigmas: 0, forbidden: 0, agrees: true };

export function measure(
  sketch: SubSketch,
  clauses: readonly Clause[],
  taken: Shots,
  distribution: Outcomes = sketch.distribution(clauses),
): Measurement {
  const { shots, outcomes, discarded } = taken;
  // Where every shot was discarded, the mean is 0 and has the error of them all.
  const divisor = shots || shotsTaken(taken);
  const outputs = sketch.outputs(
    clauses,
    (query) => distribution.plus[query] + distribution.minus[query] + outcomes.plus[query] + outcomes.minus[query] > 0,
  );
  const seen = sumOutputs(profileCount(sketch.design.scoring), outputs, outcomes);
  const ideal = sumOutputs(profileCount(sketch.design.scoring), outputs, distribution);
  const verdict = shots > 0 ? agreement(distribution, taken) : NO_SHOTS;

  let largest = 0;
  for (const values of outputs.values()) for (const value of values) largest = Math.max(largest, Math.abs(value));
  const peak = largest / divisor;
  const hitDrift = (sign: keyof Outcomes): Drift => {
    const probability = Math.min(1, sum(distribution[sign]));
    return {
      excess: sum(outcomes[sign]) - shots * probability,
      variance: shots * probability * (1 - probability),
      peak: 1,
    };
  };
  const output = {
    excess: shots > 0 ? seen.sum[0] / shots - ideal.sum[0] : 0,
    variance: Math.max(0, ideal.squares[0] - ideal.sum[0] ** 2) / divisor,
    peak,
  };
  const signed = signedPart(outcomes, sketch.blanks?.(clauses));
  return {
    id: sketch.id,
    kind: sketch.kind,
    trial: sketch.trial ?? 0,
    shots,
    ...(discarded && { discarded }),
    hits: { plus: sum(signed.plus), minus: sum(signed.minus), ...(sketch.blanks && { zero: signed.blank }) },
    agreement: verdict,
    profiles: ideal.sum.map((idealMean, p) => {
      const mean = seen.sum[p] / divisor;
      const scatter = verdict.agrees || shots === 1 ? 0 : (seen.squares[p] - shots * mean * mean) / (shots - 1);
      const variance = Math.max(ideal.squares[p] - idealMean * idealMean, scatter, 0);
      return { mean, standardError: Math.sqrt(variance / divisor), idealMean };
    }),
    peak,
    largest,
    drifts: { plus: hitDrift('plus'), minus: hitDrift('minus'), output },
  };
}

/** What an estimate needs of a formula under a coherent plan, apart from the shots. */
import { clausesOf, type Formula } from '../../formula/index.js';
import { sum } from '../../support/sums.js';
import type { Analysis, Taken } from '../contract/method.js';
import { weightsOf } from '../smooth/clause-kinds.js';
import { marginOf, ratioFromMargin } from '../smooth/margin.js';
import { constantOf } from '../smooth/score.js';
import { type Lengths, lengthsOf } from '../stream/lengths.js';
import { maxWeightDegree } from '../stream/stream-size.js';
import { checkUnitTotal, unitsOf } from '../stream/units.js';
import type { Design } from './design.js';
import { spreadOf } from './plan/index.js';
import { Counters } from './stream/counters.js';
import { Picker } from './stream/picker.js';
import { Readouts } from './stream/readouts.js';
import { References } from './stream/references.js';
import { sampleOutput, Sums } from './stream/totals.js';

/** With fewer outputs that are not 0, their scatter says too little of the variance. */
const MEASURABLE = 30;
const SOURCES = 'shot noise and the classical samples';

const UNCOMPUTED = {
  pipe: 'The snapshot score, the rounding value and the exact mean and variance need a second pass, which a pipe does not have.',
  work: 'The exact mean and variance were left out, since so many clauses or different counts would take long.',
};

export interface Findings {
  readonly lengths: Lengths;
  readonly final: Counters;
  readonly samples: Sums;
  /** The planned copies' outputs, where they were drawn natively. */
  readonly shots?: Sums;
  /** None from a pipe. */
  readonly references?: References;
}

/** The variance of the shots' mean and the samples': exact, or else measured, or else the proved bound on both. */
function errorOf(
  { choices }: Design,
  { samples, shots, references }: Findings,
  bound: number,
  taken: number | undefined,
): { variance: number } & Pick<Analysis, 'sampleVariance' | 'errorCovers'> {
  const { copies, sampler } = choices;
  const ofMean = (draws: number, exact: Sums | undefined, drawn: Sums | undefined): number => {
    if (draws === 0) return 0;
    if (exact) return exact.variance(1) / draws;
    return drawn!.count >= MEASURABLE ? drawn!.variance(draws) / draws : NaN;
  };
  const sampleVariance = ofMean(sampler.samples, references?.exact?.sample, samples);
  const variance = sampleVariance + (taken ?? ofMean(copies, references?.exact?.shot, shots));
  if (Number.isNaN(variance)) return { variance: bound, errorCovers: `${SOURCES}, at most, by the proved bound` };
  return { variance, sampleVariance, errorCovers: references?.exact ? SOURCES : `${SOURCES}, as measured on this run` };
}

/** Every pass refuses such a stream. A stored plan may yet be given one. */
function brokenPromises({ scoring, streamSize }: Design, { final }: Findings): string[] {
  if (streamSize.sizing === 'scan') return [];
  const [promised, found] = [maxWeightDegree(scoring, streamSize), final.heaviest()];
  return found <= promised ? [] : [`the rule holds up to a weight of ${promised} on a variable, and one has ${found}`];
}

export function analysisOf(design: Design, findings: Findings, taken?: readonly Taken[]): Analysis {
  const { scoring, choices, goal } = design;
  const { lengths, samples, references } = findings;
  const weights = weightsOf(scoring, lengths);
  const spread = spreadOf(design, choices, weights, taken ? sum(taken.map(({ shots }) => shots)) : choices.copies);
  const ofTaken = taken && sum(taken.map(({ variance }) => variance[0]));
  // Shots that disagree with the ideal distribution come with their own scatter, which may be larger.
  const margin = marginOf({ ...spread, variance: Math.max(spread.variance, ofTaken ?? 0) }, goal.delta);
  const { variance, ...error } = errorOf(design, findings, spread.variance, ofTaken);

  const constant = lengths.tautologies + lengths.total((length) => constantOf(scoring, length, false));
  const { roundingValue = NaN, endpoints = NaN, pairs = NaN, exact } = references ?? {};
  return {
    classical: [constant + samples.mean(choices.sampler.samples)],
    margin,
    assumptions: brokenPromises(design, findings),
    ...error,
    guaranteedRatio: ratioFromMargin(scoring, margin, weights),
    snapshotScore: constant + endpoints + pairs,
    roundingValue,
    trials: [{ variance: [variance], mean: constant + endpoints + (exact?.shot.sum ?? NaN) }],
    ...(!exact && { uncomputed: references ? UNCOMPUTED.work : UNCOMPUTED.pipe }),
  };
}

/** For shots that come from elsewhere. The samples are those that a stream of this formula gets. */
export function analyse(formula: Formula, design: Design, taken?: readonly Taken[]): Analysis {
  const [lengths, final, samples] = [lengthsOf(formula), new Counters(design), new Sums()];
  checkUnitTotal(formula.name, unitsOf(design.scoring, lengths));
  for (const clause of clausesOf(formula)) final.clause(clause);
  const references = new References(design, final, new Readouts(design.register), Infinity);
  const picker = new Picker(design, undefined, {
    clause() {},
    literal: (picked) => samples.add(sampleOutput(design, final, picked), picked.samples),
  });
  for (const clause of clausesOf(formula)) {
    references.clause(clause, picker.counters);
    picker.clause(clause);
  }
  return analysisOf(design, { lengths, final, samples, references }, taken);
}

/** The estimate from decoded shots: of a whole plan, or of a random sample of it. */
import type { Analysis } from '../method/index.js';
import type { CircuitOptions } from '../sketch/program/options.js';
import { type Frame, frameOf } from '../estimate/frame.js';
import { type Estimate, estimateFrom } from '../estimate/result.js';
import type { Progress } from '../sketch/progress.js';
import type { Measurement } from './measurement.js';
import type { Rebuilt } from './rebuild.js';

export interface Decoding {
  readonly job: Pick<Rebuilt, 'formula' | 'plan'>;
  readonly circuit: CircuitOptions;
  /** For a sample, in the order drawn. */
  readonly measured: readonly Measurement[];
  readonly format: string;
  readonly agrees: boolean;
  readonly progress?: Progress;
}

function decodedFrame({ job, circuit, measured, format, agrees }: Decoding, analysis: Analysis): Frame {
  const { formula, plan } = job;
  const origin = { method: 'decoded', description: `run elsewhere and decoded from ${format} results`, ideal: false };
  const frame = frameOf(formula, plan, analysis, origin, circuit);
  let registers = 0n;
  let qubits = 0n;
  for (const { id, shots } of measured) {
    registers += BigInt(shots);
    qubits += BigInt(shots) * BigInt(plan.sketch(id).program(circuit).width.qubits);
  }
  const contradicted = agrees ? [] : ['the shots contradict that: they disagree with the ideal law'];
  return {
    ...frame,
    assumptions: [...frame.assumptions, ...contradicted],
    subSketches: String(measured.length),
    registers: registers.toString(),
    totalQubits: qubits.toString(),
    varianceSlack: 0,
  };
}

/** The variance and the margin are those of the shots taken, which need not be the plan's copies. */
export function wholeEstimate(decoding: Decoding): Estimate {
  const { formula, plan } = decoding.job;
  const { trials, profiles } = plan.design;
  const sums = new Array<number>(trials * profiles).fill(0);
  for (const { trial, profiles: moments } of decoding.measured) {
    moments.forEach(({ mean }, p) => (sums[trial * profiles + p] += mean));
  }
  const taken = decoding.measured.map((each) => ({
    ...each,
    variance: each.profiles.map(({ standardError }) => standardError ** 2),
  }));
  return estimateFrom(decodedFrame(decoding, plan.analyse(formula, decoding.progress, taken)), sums);
}

export interface Draw {
  readonly value: number;
  /** Of `value`, from its shots. */
  readonly variance: number;
  /** The weight that was still in the urn, over this draw's own. */
  readonly inverseChance: number;
}

/**
 * Des Raj's estimator of a total from two or more successive draws without replacement. Each draw gives an unbiased
 * estimate: the values before it, plus its own over its chance. Their scatter measures the variance of the choice; the
 * part of the shot noise that it misses is the same estimator applied to the draws' variances.
 */
export function desRaj(draws: readonly Draw[]): { total: number; variance: number } {
  const estimates = (field: 'value' | 'variance'): number[] => {
    let before = 0;
    return draws.map((draw) => {
      const estimate = before + draw[field] * draw.inverseChance;
      before += draw[field];
      return estimate;
    });
  };
  const totals = estimates('value');
  const total = average(totals);
  const scatter = average(totals.map((each) => (each - total) ** 2)) / (draws.length - 1);
  return { total, variance: scatter + average(estimates('variance')) };
}

function average(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** A sample spans the plan's trials, so it estimates their mean and not their median. */
export function sampleEstimate(decoding: Decoding): Estimate {
  const { job, measured } = decoding;
  const { formula, plan } = job;
  const { trials, parameters, profiles } = plan.design;
  let left = plan.registers;
  const inverseChances = measured.map(({ id }) => {
    const copies = plan.copies(plan.sketch(id));
    const inverse = Number(left) / Number(copies);
    left -= copies;
    return inverse;
  });
  const totals = Array.from({ length: profiles }, (_, p) =>
    desRaj(
      measured.map(({ profiles }, i) => ({
        value: profiles[p].mean / trials,
        variance: (profiles[p].standardError / trials) ** 2,
        inverseChance: inverseChances[i],
      })),
    ),
  );
  const variance = totals.map((each) => each.variance);
  const frame = decodedFrame(decoding, plan.analyse(formula, decoding.progress));
  const overTrials = (field: 'mean' | 'withoutImpersonation' | 'pseudosnapshot'): number =>
    average(frame.trials.map((trial) => trial[field]));
  const trial = {
    variance,
    mean: overTrials('mean'),
    withoutImpersonation: overTrials('withoutImpersonation'),
    pseudosnapshot: overTrials('pseudosnapshot'),
  };
  const sampled = `a random sample of ${measured.length} of the ${plan.subSketches} sub-sketches`;
  return estimateFrom(
    {
      ...frame,
      method: 'decoded-sample',
      description: `${frame.description}, for ${sampled}`,
      assumptions: [`this is ${sampled}, and its standard error is itself an estimate`, ...frame.assumptions],
      // Chebyshev's inequality, since one draw may carry much of the total.
      margin: Math.sqrt((Math.max(...variance) * variance.length) / parameters.delta),
      trials: [trial],
    },
    totals.map((each) => each.total),
  );
}

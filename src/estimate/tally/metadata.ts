/** All that an estimate needs apart from its shots, as plain JSON: a tally stores it, so `combine` needs no formula. */
import type { Formula } from '../../formula/index.js';
import type { Analysis, Counted, Design, Plan } from '../../methods/index.js';
import type { PlanOptions } from '../../methods/input.js';
import { lengthsOf } from '../../methods/stream/lengths.js';
import { type CircuitOptions, resolveCircuitOptions } from '../../targets/options.js';
import { noAdvantageOf } from '../advantage.js';
import { shiftOf, trivialFrom } from '../bounds.js';
import { onePassQubits } from '../sizing.js';
import type { FirstMetadata, Metadata } from './schema.js';

export type { Metadata };

/** Below this share of the total weight, a difference of two sums is round-off. */
export const ROUND_OFF = 1e-10;

export const NOISELESS = 'the backend is taken to be free of noise';
const SHOT_NOISE = 'shot noise alone';

/** Null where the method proves that the margin is all the error. */
function trialShift({
  trials,
  snapshotScore,
  assumptions,
}: Pick<Analysis, 'trials' | 'snapshotScore' | 'assumptions'>): Metadata['shift'] {
  const means = trials.map((trial) => trial.mean);
  return assumptions.some((each) => each !== NOISELESS) ? shiftOf(means, snapshotScore) : null;
}

/** From tally format 1, which had only ORs and whole weights, and kept no clause lengths. */
export function migrateMetadata(metadata: FirstMetadata): Metadata {
  const { assumptions, totalWeight, tautologyWeight, emptyWeight, cutOffset = 0 } = metadata;
  const upper = totalWeight - emptyWeight;
  return {
    ...metadata,
    ideal: !assumptions.includes(NOISELESS),
    errorCovers: SHOT_NOISE,
    shift: trialShift(metadata),
    trivial: { lower: Math.max((tautologyWeight + upper) / 2, cutOffset), upper },
    weightScale: 1,
    guaranteedRatio: null,
    onePassQubits: null,
    samples: '0',
    noAdvantage: null,
  };
}

/** Where the shots come from. */
export type Origin = Pick<Metadata, 'method' | 'description' | 'normalLimitError' | 'ideal'>;

/** Qubits of every register of the plan, ancillas included. */
export function totalQubits(plan: Plan, options: CircuitOptions): bigint {
  return plan.groups.reduce(
    (sum, group) => sum + group.registers * BigInt(plan.sketch(group.idAt(0n)).program(options).width.qubits),
    0n,
  );
}

/** The classical bits that a plan's copies and samples keep while the stream runs. */
export function keptBits(plan: Plan): bigint {
  return plan.groups.reduce(
    (sum, group) => sum + group.registers * BigInt(plan.sketch(group.idAt(0n)).workingBits),
    plan.sampleBits ?? 0n,
  );
}

/** The options that fix a plan, with every default filled in. */
export function planOptionsOf(design: Design): Record<string, string | number> {
  return { ...design.parameters, sizing: design.streamSize.sizing };
}

/** @param options as they were given, with the circuit's form */
export function metadataOf(
  formula: Formula | Counted,
  plan: Plan,
  analysis: Analysis,
  origin: Origin,
  options: PlanOptions & CircuitOptions,
): Metadata {
  const { design } = plan;
  const { scoring } = design;
  const lengths = 'lengths' in formula ? formula.lengths : lengthsOf(formula);
  const [tautologyWeight, emptyWeight] = [lengths.tautologies, lengths.weights[0]];
  const roundOff = ROUND_OFF * (formula.summary.totalWeight - tautologyWeight - emptyWeight);
  const { method, description, normalLimitError, ideal } = origin;
  // In the order of the schema, so that metadata read from a tally prints the same bytes.
  return {
    method,
    description,
    assumptions: [...analysis.assumptions, ...(ideal ? [] : [NOISELESS])],
    certificate: scoring.name,
    ratio: scoring.ratio,
    exactRatio: scoring.exactRatio,
    options: planOptionsOf(design),
    subSketches: plan.subSketches.toString(),
    registers: plan.registers.toString(),
    totalQubits: totalQubits(plan, options).toString(),
    totalWeight: formula.summary.totalWeight,
    tautologyWeight,
    emptyWeight,
    hardClauses: formula.summary.hardClauses,
    cutOffset: formula.summary.graph?.cutOffset,
    snapshotScore: analysis.snapshotScore,
    roundingValue: analysis.roundingValue,
    classical: analysis.classical,
    margin: analysis.margin + roundOff,
    varianceSlack: analysis.varianceSlack ?? 0,
    ...(normalLimitError !== undefined && { normalLimitError }),
    trials: analysis.trials.map(({ variance, mean, withoutImpersonation = mean, pseudosnapshot = mean }) => ({
      variance,
      mean,
      withoutImpersonation,
      pseudosnapshot,
    })),
    ideal,
    errorCovers: analysis.errorCovers ?? SHOT_NOISE,
    shift: trialShift(analysis),
    trivial: trivialFrom(formula.summary, lengths),
    weightScale: formula.summary.weightScale ?? 1,
    guaranteedRatio: analysis.guaranteedRatio ?? null,
    onePassQubits: onePassQubits(design, options)?.toString() ?? null,
    samples: String(plan.samples ?? 0n),
    noAdvantage: noAdvantageOf(formula.summary, lengths),
    inputFormat: formula.summary.format,
    circuit: resolveCircuitOptions(options),
    ...(analysis.sampleVariance !== undefined && { sampleError: Math.sqrt(analysis.sampleVariance) }),
    ...(design.streamSize.addedUp && { addedUp: true }),
    ...(analysis.uncomputed !== undefined && { uncomputed: analysis.uncomputed }),
  };
}

/** All that an estimate needs apart from its shots, as plain JSON: a tally stores it, so `combine` needs no formula. */
import { z } from 'zod';
import type { Analysis, Design, Plan } from '../method/index.js';
import { type CircuitOptions, resolveCircuitOptions } from '../sketch/program/options.js';
import { type Formula, INPUT_FORMATS } from '../formula/index.js';
import type { PlanOptions } from '../method/input.js';
import { lengthsOf } from '../sketch/lengths.js';
import { noAdvantageOf } from './advantage.js';
import { shiftOf, trivialFrom } from './bounds.js';
import { onePassQubits } from './sizing.js';

const count = z.string().regex(/^\d+$/);

/** Weights are in the whole units that the reader delivers. */
export const firstFrameSchema = z.object({
  method: z.string(),
  description: z.string(),
  /** Why the bounds are not proved; empty when they are. */
  assumptions: z.array(z.string()),
  certificate: z.string(),
  ratio: z.number(),
  exactRatio: z.string(),
  options: z.record(z.string(), z.union([z.string(), z.number()])),
  subSketches: count,
  registers: count,
  totalQubits: count,
  totalWeight: z.number(),
  tautologyWeight: z.number(),
  emptyWeight: z.number(),
  hardClauses: z.number(),
  cutOffset: z.number().optional(),
  snapshotScore: z.number(),
  roundingValue: z.number(),
  /** By profile. */
  classical: z.array(z.number()).min(1),
  margin: z.number(),
  varianceSlack: z.number(),
  normalLimitError: z.number().optional(),
  trials: z
    .array(
      z.object({
        variance: z.array(z.number()),
        mean: z.number(),
        withoutImpersonation: z.number(),
        pseudosnapshot: z.number(),
      }),
    )
    .min(1),
});

function isCircuitForm(value: unknown): boolean {
  try {
    return JSON.stringify(resolveCircuitOptions(value as CircuitOptions)) === JSON.stringify(value);
  } catch {
    return false;
  }
}

/** Tally format 2 added these. */
export const frameSchema = firstFrameSchema.extend({
  /** Whether the backend is free of noise. */
  ideal: z.boolean(),
  /** In words that complete "standard error from". */
  errorCovers: z.string(),
  /** Null where the method proves that the margin is all the error. */
  shift: z.object({ least: z.number(), most: z.number() }).nullable(),
  trivial: z.object({ lower: z.number(), upper: z.number() }),
  weightScale: z.number().min(1),
  guaranteedRatio: z.number().nullable(),
  /** Under `scan`, the total qubits of the same estimate in one pass. */
  onePassQubits: count.nullable(),
  /** Classical samples that run beside the registers. */
  samples: count,
  /** Why formulas of this kind have no quantum advantage, if they have none. */
  noAdvantage: z.string().nullable().default(null),
  /** The format that was read, and the form that the qubits are of. An older tally has neither. */
  inputFormat: z.enum(INPUT_FORMATS).optional(),
  circuit: z.custom<Required<CircuitOptions>>(isCircuitForm).optional(),
});
export type Frame = z.infer<typeof frameSchema>;

/** Below this share of the total weight, a difference of two sums is round-off. */
export const ROUND_OFF = 1e-10;

const NOISELESS = 'the backend is taken to be free of noise';
const SHOT_NOISE = 'shot noise alone';

function shiftIf(
  unproved: boolean,
  { trials, snapshotScore }: Pick<Frame, 'trials' | 'snapshotScore'>,
): Frame['shift'] {
  const means = trials.map((trial) => trial.mean);
  return unproved ? shiftOf(means, snapshotScore) : null;
}

/** A frame of tally format 1, which had only ORs and whole weights, and kept no clause lengths. */
export function migrateFrame(frame: z.infer<typeof firstFrameSchema>): Frame {
  const { assumptions, totalWeight, tautologyWeight, emptyWeight, cutOffset = 0 } = frame;
  const upper = totalWeight - emptyWeight;
  return {
    ...frame,
    ideal: !assumptions.includes(NOISELESS),
    errorCovers: SHOT_NOISE,
    shift: shiftIf(
      assumptions.some((each) => each !== NOISELESS),
      frame,
    ),
    trivial: { lower: Math.max((tautologyWeight + upper) / 2, cutOffset), upper },
    weightScale: 1,
    guaranteedRatio: null,
    onePassQubits: null,
    samples: '0',
    noAdvantage: null,
  };
}

/** Where the shots come from. */
export type Origin = Pick<Frame, 'method' | 'description' | 'normalLimitError' | 'ideal'>;

/** Qubits of every register of the plan, ancillas included. */
export function totalQubits(plan: Plan, options: CircuitOptions): bigint {
  return plan.groups.reduce(
    (sum, group) => sum + group.registers * BigInt(plan.sketch(group.idAt(0n)).program(options).width.qubits),
    0n,
  );
}

/** The options that fix a plan, with every default filled in. */
export function planOptionsOf(design: Design): Record<string, string | number> {
  return { ...design.parameters, sizing: design.census.sizing };
}

/** @param options as they were given, with the circuit's form */
export function frameOf(
  formula: Formula,
  plan: Plan,
  analysis: Analysis,
  origin: Origin,
  options: PlanOptions & CircuitOptions,
): Frame {
  const { design } = plan;
  const { scoring } = design;
  const lengths = lengthsOf(formula);
  const [tautologyWeight, emptyWeight] = [lengths.tautologies, lengths.weights[0]];
  const roundOff = ROUND_OFF * (formula.summary.totalWeight - tautologyWeight - emptyWeight);
  const { method, description, normalLimitError, ideal } = origin;
  // In the order of the schema, so that a frame read from a tally prints the same bytes.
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
    varianceSlack: analysis.varianceSlack,
    ...(normalLimitError !== undefined && { normalLimitError }),
    trials: analysis.trials,
    ideal,
    errorCovers: analysis.errorCovers ?? SHOT_NOISE,
    shift: shiftIf(analysis.assumptions.length > 0, analysis),
    trivial: trivialFrom(formula.summary, lengths),
    weightScale: formula.summary.weightScale ?? 1,
    guaranteedRatio: analysis.guaranteedRatio ?? null,
    onePassQubits: onePassQubits(design, options)?.toString() ?? null,
    samples: String(plan.samples ?? 0n),
    noAdvantage: noAdvantageOf(formula.summary, lengths),
    inputFormat: formula.summary.format,
    circuit: resolveCircuitOptions(options),
  };
}

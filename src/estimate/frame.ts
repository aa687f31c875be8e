/** All that an estimate needs apart from its shots, as plain JSON: a tally stores it, so `combine` needs no formula. */
import { z } from 'zod';
import type { Analysis, Design, Plan } from '../method/index.js';
import type { CircuitOptions } from '../sketch/program/options.js';
import type { Formula } from '../formula/index.js';

const count = z.string().regex(/^\d+$/);

export const frameSchema = z.object({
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
export type Frame = z.infer<typeof frameSchema>;

/** Where the shots come from. */
export interface Origin extends Pick<Frame, 'method' | 'description' | 'normalLimitError'> {
  /** Whether they follow the ideal law. */
  readonly ideal: boolean;
}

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

export function frameOf(
  formula: Formula,
  plan: Plan,
  analysis: Analysis,
  origin: Origin,
  circuit: CircuitOptions,
): Frame {
  const { design } = plan;
  const { scoring } = design;
  const { ideal, ...method } = origin;
  let tautologyWeight = 0;
  let emptyWeight = 0;
  for (let c = 0; c < formula.count; c++) {
    if (formula.tautology[c]) tautologyWeight += formula.weight[c];
    else if (formula.start[c] === formula.start[c + 1]) emptyWeight += formula.weight[c];
  }
  const roundOff = 1e-10 * (formula.summary.totalWeight - tautologyWeight - emptyWeight);
  return {
    ...method,
    assumptions: [...analysis.assumptions, ...(ideal ? [] : ['the backend is taken to be free of noise'])],
    certificate: scoring.name,
    ratio: scoring.ratio,
    exactRatio: scoring.exactRatio,
    options: planOptionsOf(design),
    subSketches: plan.subSketches.toString(),
    registers: plan.registers.toString(),
    totalQubits: totalQubits(plan, circuit).toString(),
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
    trials: analysis.trials,
  };
}

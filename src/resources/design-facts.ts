import { planOptionsOf } from '../estimate/frame.js';
import { onePassQubits } from '../estimate/sizing.js';
import type { Plan } from '../method/index.js';
import type { PlanOptions } from '../method/input.js';
import type { CircuitOptions } from '../sketch/program/options.js';

/** What `plan` and `count` both say of a plan. */
export interface DesignFacts {
  readonly trials: number;
  readonly variableBits: number;
  readonly levelBits: number;
  readonly exactCounts: boolean;
  readonly certificate: string;
  /** Every plan option, with its default filled in. */
  readonly options: Record<string, string | number>;
  /** Under `scan`, the total qubits of the same estimate in one pass. */
  readonly onePassQubits: bigint | null;
  /** This times the optimum is at most the lower bound, with chance 1 - delta. Null where no ratio is proved. */
  readonly guaranteedRatio: number | null;
  /** Classical samples that run beside the registers, and the bits that they keep together. */
  readonly samples: bigint;
  readonly sampleBits: bigint;
  /** What is known against the parameters. */
  readonly caveat: string | null;
}

export function designFacts(plan: Plan, options: PlanOptions & CircuitOptions): DesignFacts {
  const { design } = plan;
  return {
    trials: design.trials,
    variableBits: design.variableBits,
    levelBits: design.levelBits,
    exactCounts: design.exact,
    certificate: design.scoring.name,
    options: planOptionsOf(design),
    onePassQubits: onePassQubits(design, options),
    guaranteedRatio: plan.guaranteedRatio ?? null,
    samples: plan.samples ?? 0n,
    sampleBits: plan.sampleBits ?? 0n,
    caveat: design.caveat ?? null,
  };
}

import { onePassQubits } from '../../estimate/sizing.js';
import { planOptionsOf } from '../../estimate/tally/metadata.js';
import type { FormulaSummary, InputFormat } from '../../formula/index.js';
import { methodFor, type Plan } from '../../methods/index.js';
import type { PlanOptions, SizedInput } from '../../methods/input.js';
import { type CircuitOptions, resolveCircuitOptions } from '../../targets/options.js';

/** What `plan` and `count` both say of a plan. */
export interface DesignFacts {
  /** The format that was read. Null for a size. */
  readonly inputFormat: InputFormat | null;
  /** The size that was planned for. */
  readonly variables: bigint;
  readonly clauses: bigint;
  /** In units of 1 / `weightScale`. */
  readonly totalWeight: bigint;
  readonly weightScale: number;
  /** The header left the total weight open, so a first pass added it up. */
  readonly addedUp?: true;
  readonly circuit: Required<CircuitOptions>;
  readonly trials: number;
  readonly variableBits: number;
  readonly levelBits: number;
  readonly exactCounts: boolean;
  readonly certificate: string;
  /** Every plan option, with its default filled in. */
  readonly options: Record<string, string | number>;
  /** Under `scan`, the total qubits of the same estimate in one pass. */
  readonly onePassQubits: bigint | null;
  /** This times the optimum is at most the lower bound, with probability 1 - delta. Null where no ratio is proved. */
  readonly guaranteedRatio: number | null;
  /** Classical samples that run beside the copies, and the bits that they keep together. */
  readonly samples: bigint;
  readonly sampleBits: bigint;
  /** Where a rule stands in for the certificate's curve: its terms, how many are fed, its error in x, and any taper. */
  readonly rule: {
    readonly terms: number;
    readonly fed: number;
    readonly error: number;
    readonly taper: number;
  } | null;
  /** What is known against the parameters. */
  readonly caveat: string | null;
}

/** What only the reader knows. Empty for a size. */
export type Read = Partial<Pick<FormulaSummary, 'format' | 'weightScale'>>;

/** A scan has loaded the formula. Otherwise this reads it through, so that a wrong header is never silent. */
export async function readOf(sized: SizedInput): Promise<Read> {
  if (sized.design.streamSize.sizing === 'scan') return (await sized.formula()).summary;
  const pass = await sized.pass();
  const batches = pass.batches[Symbol.asyncIterator]();
  while (!(await batches.next()).done);
  return pass.summary();
}

export function designFacts(plan: Plan, options: PlanOptions & CircuitOptions, read: Read): DesignFacts {
  const { design } = plan;
  const { variables, clauses, totalWeight } = design.streamSize;
  const rule = methodFor(design.parameters).rule?.(plan);
  return {
    inputFormat: read.format ?? null,
    variables,
    clauses,
    totalWeight,
    weightScale: read.weightScale ?? 1,
    ...(design.streamSize.addedUp && { addedUp: true }),
    circuit: resolveCircuitOptions(options),
    trials: design.trials ?? 1,
    variableBits: design.variableBits,
    levelBits: design.levelBits ?? 0,
    exactCounts: design.exact ?? true,
    certificate: design.scoring.name,
    options: planOptionsOf(design),
    onePassQubits: onePassQubits(design, options),
    guaranteedRatio: plan.guaranteedRatio ?? null,
    samples: plan.samples ?? 0n,
    sampleBits: plan.sampleBits ?? 0n,
    rule: rule ? { terms: rule.terms.length, fed: rule.fed, error: rule.error, taper: rule.taper ?? 0 } : null,
    caveat: plan.caveat ?? design.caveat ?? null,
  };
}

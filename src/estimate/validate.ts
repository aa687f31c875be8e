import { InputError } from '../../circuits/errors.js';
import { seededRandom } from '../../sim/random.js';
import { checkSimulable, simulationWork, textLaw } from '../backends/circuit.js';
import { checkProgramSize } from '../backends/program.js';
import type { Plan } from '../method/index.js';
import type { Outcomes } from '../sketch/outcomes.js';
import { type CircuitOptions, resolveCircuitOptions } from '../sketch/program/options.js';
import { clausesOf, type FormulaInput } from '../formula/index.js';
import { type PlanOptions, SizedInput } from '../method/input.js';
import { threadCount } from './threads.js';

export const TOLERANCE = 1e-12;
const MAX_WORK = 1e15;

export interface ValidateOptions extends PlanOptions, CircuitOptions {
  /** How many sub-sketches: one of each kind, then more by their copies. Default 20. */
  readonly sample?: number;
  /** Check this one alone. */
  readonly sketch?: string;
  readonly threads?: number;
}

export interface Validation {
  readonly checked: number;
  /** First hits with a chance above 0, over all checked sub-sketches. */
  readonly nonzeroOutcomes: number;
  /** Sub-sketches whose text and native laws differ by more than `tolerance`. */
  readonly mismatches: number;
  readonly maxDifference: number;
  readonly tolerance: number;
  readonly sketches: readonly { id: string; kind: string; nonzeroOutcomes: number; maxDifference: number }[];
}

/** The largest difference in the chance of any first hit, or of none. */
export function lawDifference(a: Outcomes, b: Outcomes): number {
  let most = 0;
  let missed = 0;
  for (const sign of ['plus', 'minus'] as const) {
    for (let query = 0; query < Math.max(a[sign].length, b[sign].length); query++) {
      const difference = (a[sign][query] ?? 0) - (b[sign][query] ?? 0);
      most = Math.max(most, Math.abs(difference));
      missed += difference;
    }
  }
  return Math.max(most, Math.abs(missed));
}

/** Drawing by copies alone would hardly ever reach the one-endpoint kinds. */
function spreadSample(plan: Plan, count: number): string[] {
  const random = seededRandom('validate', plan.design.parameters.seed);
  const drawn = plan.sample(count);
  const byKind = new Map<string, string>();
  const shuffled = plan.groups.map((group) => ({ id: group.drawId(random), order: random() }));
  for (const id of [...drawn, ...shuffled.sort((a, b) => a.order - b.order).map((each) => each.id)]) {
    const { kind } = plan.sketch(id);
    if (!byKind.has(kind)) byKind.set(kind, id);
  }
  return [...new Set([...byKind.values(), ...drawn])].slice(0, count);
}

/** Holds the emitted text, parsed and simulated, against the native simulator, and that against the closed form. */
export function validate(input: FormulaInput, options: ValidateOptions = {}): Promise<Validation> {
  return SizedInput.use(input, options, async (sized) => {
    const circuit = resolveCircuitOptions(options);
    const threads = threadCount(options.threads);
    if (options.sample === 0)
      throw new InputError('--sample', 'checking no sub-sketch shows nothing', 'Give 1 or more');
    checkSimulable(sized.design, sized.name);
    const clauses = [...clausesOf(await sized.formula())];
    const ids =
      options.sketch === undefined ? spreadSample(await sized.plan(), options.sample ?? 20) : [options.sketch];
    const chosen = ids.map((id) => sized.design.sketch(id));
    const work = chosen.reduce((sum, sketch) => sum + simulationWork(sketch, circuit), 0n);
    checkProgramSize(
      sized.name,
      work,
      'gates times rows',
      MAX_WORK,
      'Use a smaller --sample or formula, or --lowering fused',
    );

    const sketches = chosen.map((sketch, i) => {
      const native = sketch.nativeLaw(clauses);
      const others = [textLaw(sketch, clauses, circuit, threads), sketch.law(clauses)];
      options.progress?.('sub-sketches', i + 1, chosen.length);
      return {
        id: sketch.id,
        kind: sketch.kind,
        nonzeroOutcomes: [...native.plus, ...native.minus].filter((chance) => chance > 0).length,
        maxDifference: Math.max(...others.map((law) => lawDifference(law, native))),
      };
    });
    return {
      checked: sketches.length,
      nonzeroOutcomes: sketches.reduce((sum, each) => sum + each.nonzeroOutcomes, 0),
      mismatches: sketches.filter((each) => !(each.maxDifference <= TOLERANCE)).length,
      maxDifference: sketches.reduce((most, each) => Math.max(most, each.maxDifference), 0),
      tolerance: TOLERANCE,
      sketches,
    };
  });
}

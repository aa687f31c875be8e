import { InputError } from '../../../circuits/errors.js';
import { textDistribution } from '../../backends/circuit.js';
import { checkProgramSize } from '../../backends/program.js';
import { checkSimulable, simulationWork } from '../../backends/simulable.js';
import { clausesOf, type FormulaInput } from '../../formula/index.js';
import { methodFor } from '../../methods/index.js';
import { type PlanOptions, SizedInput } from '../../methods/input.js';
import { pause } from '../../support/progress.js';
import { type CircuitOptions, resolveCircuitOptions } from '../../targets/options.js';
import { sketchesWithHits } from '../pick/informative.js';
import { threadCount } from '../run/threads.js';
import { explainPipe } from '../sizing.js';
import { distributionDifference } from './agreement.js';

export const TOLERANCE = 1e-12;
const MAX_WORK = 1e15;

export interface ValidateOptions extends PlanOptions, CircuitOptions {
  /** How many sub-sketches, chosen for having hits: one of each kind, then more by their copies. Default 20. */
  readonly sample?: number;
  /** Check this one alone. */
  readonly sketch?: string;
  readonly threads?: number;
}

export interface Validation {
  /** `empty` where no hit was compared, which shows nothing. */
  readonly verdict: 'pass' | 'fail' | 'empty';
  readonly checked: number;
  /** First hits with a probability above 0, over all checked sub-sketches. */
  readonly nonzeroOutcomes: number;
  /** Sub-sketches whose text and native distributions differ by more than `tolerance`. */
  readonly mismatches: number;
  readonly maxDifference: number;
  readonly tolerance: number;
  readonly sketches: readonly { id: string; kind: string; nonzeroOutcomes: number; maxDifference: number }[];
}

/** Names only what would help, and is not in force already. */
function lighter(works: readonly bigint[], circuit: Required<CircuitOptions>, sizing: string): string {
  let sum = 0n;
  const fitting = works.filter((work) => (sum += work) <= MAX_WORK).length;
  const ways = [
    fitting > 0 && `--sample ${fitting}`,
    circuit.lowering === 'literal' && '--lowering fused',
    sizing === 'bound' && '--sizing scan',
    'the first clauses of the formula',
  ];
  return `Use ${ways.filter(Boolean).join(', or ')}`;
}

function emptyCause(ids: readonly string[], named: string | undefined, only = false): string {
  if (only && ids.length > 0) return 'the one program has no hit on this formula';
  if (named !== undefined) return `${named} has no hit on this formula. Drop --sketch, or name another`;
  if (ids.length === 0) return 'the plan has no sub-sketch, since no clause needs one';
  return 'no sub-sketch with a hit was found. Try a larger --sample or another --seed';
}

/** Holds the emitted text, parsed and simulated, against the native simulator, and that against the closed form. */
export function validate(input: FormulaInput, options: ValidateOptions = {}): Promise<Validation> {
  return SizedInput.use(input, options, async (sized) => {
    const circuit = resolveCircuitOptions(options);
    const threads = threadCount(options.threads);
    if (options.sample === 0)
      throw new InputError('--sample', 'checking no sub-sketch shows nothing', 'Give 1 or more');
    checkSimulable(sized.design, sized.name);
    explainPipe(sized, options);
    const clauses = [...clausesOf(await sized.formula())];
    const { sketch: named, sample = 20, progress, signal } = options;
    const ids = named === undefined ? sketchesWithHits(await sized.plan(), clauses, sample, progress) : [named];
    const chosen = ids.map((id) => sized.design.sketch(id));
    const works = chosen.map((sketch) => simulationWork(sketch, circuit));
    const work = works.reduce((sum, each) => sum + each, 0n);
    const remedy = lighter(works, circuit, sized.design.streamSize.sizing);
    checkProgramSize(sized.name, work, 'gates times rows', MAX_WORK, remedy);

    let done = 0;
    const sketches: Validation['sketches'][number][] = [];
    for (const [i, sketch] of chosen.entries()) {
      await pause(signal);
      const advance = (share: number): void =>
        progress?.('sub-sketches', done + share * Number(works[i]), Number(work));
      advance(0);
      const native = sketch.nativeDistribution(clauses);
      const others = [
        await textDistribution(sketch, clauses, { ...circuit, signal }, threads, (read, all) => advance(read / all)),
        sketch.distribution(clauses),
      ];
      advance(1);
      done += Number(works[i]);
      sketches.push({
        id: sketch.id,
        kind: sketch.kind,
        nonzeroOutcomes: [...native.plus, ...native.minus].filter((probability) => probability > 0).length,
        maxDifference: Math.max(...others.map((distribution) => distributionDifference(distribution, native))),
      });
    }
    const nonzeroOutcomes = sketches.reduce((sum, each) => sum + each.nonzeroOutcomes, 0);
    const mismatches = sketches.filter((each) => !(each.maxDifference <= TOLERANCE)).length;
    const verdict = mismatches > 0 ? 'fail' : nonzeroOutcomes > 0 ? 'pass' : 'empty';
    const { oneProgram } = methodFor(sized.design.parameters);
    if (verdict === 'empty')
      options.warn?.(`${sized.name}: nothing was checked: ${emptyCause(ids, named, oneProgram)}`);
    return {
      verdict,
      checked: sketches.length,
      nonzeroOutcomes,
      mismatches,
      maxDifference: sketches.reduce((most, each) => Math.max(most, each.maxDifference), 0),
      tolerance: TOLERANCE,
      sketches,
    };
  });
}

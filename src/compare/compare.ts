/** Every algorithm on one formula. */
import { checkChoice, InputError, type Warn } from '../../circuits/errors.js';
import type { CommonEstimate } from '../estimate/result.js';
import { estimateClassically } from '../estimate/run/classical.js';
import { estimateSized } from '../estimate/run/estimate.js';
import { threadCount } from '../estimate/run/threads.js';
import { inOnePass, sizingIsGiven } from '../estimate/sizing.js';
import type { FormulaInput, ReadOptions } from '../formula/index.js';
import { byteSource } from '../formula/source/input.js';
import type { BaselineName } from '../methods/baselines.js';
import { checkParameters, type Sizing } from '../methods/contract/parameters.js';
import { comparedLayouts, type LayoutName, type Method, methodFor, type Space } from '../methods/index.js';
import { type PlanOptions, SizedInput } from '../methods/input.js';
import { addTotals, kindRows } from '../resources/logical/kinds.js';
import { pause } from '../support/progress.js';

export interface CompareOptions
  extends ReadOptions, Pick<PlanOptions, 'precision' | 'ratio' | 'delta' | 'seed' | 'sizing' | 'progress' | 'signal'> {
  /** The only quantum layout to run. Default: all. */
  readonly layout?: LayoutName;
  readonly threads?: number;
}

export interface Entrant {
  readonly algorithm: 'quantum' | BaselineName;
  /** Null for a classical algorithm. */
  readonly layout: LayoutName | null;
  /** The paper's construction, this project's, or a classical baseline. */
  readonly origin: 'paper' | 'ours' | 'classical';
}

type Shared = 'ratio' | 'guaranteedRatio' | 'score' | 'lower' | 'upper' | 'cut' | 'clipped' | 'proved' | 'assumptions';

export interface Compared extends Entrant, Space, Pick<CommonEstimate, Shared | 'shift' | 'options' | 'method'> {
  readonly sizing: Sizing;
  /** Beside a scan, the space of the same estimate in one pass. */
  readonly onePass: Space | null;
}

export interface Comparison extends Pick<
  CommonEstimate,
  'totalWeight' | 'weightScale' | 'hardClauses' | 'noAdvantage'
> {
  readonly algorithms: readonly Compared[];
  /** Those that refused this formula or these options. */
  readonly skipped: readonly (Entrant & { readonly reason: string })[];
}

/** Every algorithm, or the classical ones beside one layout. */
export function entrantsOf({ layout }: Pick<CompareOptions, 'layout'>): Entrant[] {
  const { first, later } = layout === undefined ? comparedLayouts() : { first: [methodFor({ layout })], later: [] };
  const quantum = ({ name, words }: Method<LayoutName>): Entrant => ({
    algorithm: 'quantum',
    layout: name,
    origin: words.origin,
  });
  const classical = (algorithm: BaselineName): Entrant => ({ algorithm, layout: null, origin: 'classical' });
  return [...first.map(quantum), classical('bias'), classical('sampling'), ...later.map(quantum)];
}

type Ran = { estimate: CommonEstimate } & Space & Pick<Compared, 'onePass'>;

function runQuantum(input: FormulaInput, layout: LayoutName, given: CompareOptions): Promise<Ran> {
  const options = { ...given, layout, ratio: methodFor({ layout }).guaranteesRatio ? given.ratio : undefined };
  return SizedInput.use(input, options, async (sized) => {
    const estimate = await estimateSized(sized, options);
    const plan = await sized.plan();
    const { totalQubits, workingBits } = addTotals(kindRows(plan, {}));
    const onePass = inOnePass(plan.design, (bounds) => {
      const { qubits, classicalBits } = methodFor(options).spaceAt(plan.design.scoring, bounds, options);
      return { qubits, classicalBits };
    });
    return { estimate, qubits: totalQubits, classicalBits: workingBits + (plan.sampleBits ?? 0n), onePass };
  });
}

async function runClassical(input: FormulaInput, algorithm: BaselineName, given: CompareOptions): Promise<Ran> {
  const run = (ratio?: number) =>
    estimateClassically(input, algorithm, { ...given, ratio, sizing: undefined, layout: undefined });
  const estimate = await run(given.ratio).catch((error: unknown) => {
    // Its limit is the point of the comparison, so the bias sketch still runs, at the default precision.
    if (algorithm === 'bias' && error instanceof InputError && error.place === '--ratio') return run();
    throw error;
  });
  return { estimate, qubits: 0n, classicalBits: BigInt(estimate.classicalBits), onePass: null };
}

/** Each algorithm reads the input for itself, so a pipe is held in memory. */
async function rereadable(input: FormulaInput, options: CompareOptions): Promise<FormulaInput> {
  const source = byteSource(input, options.signal);
  if (!source.pipe) return input;
  if (!sizingIsGiven(options)) {
    options.warn?.(
      `${source.name}: every algorithm reads this pipe, so it is held in memory and sized by a scan. Give --sizing bound ` +
        'for one-pass plans, with --variables, --clauses and --total-weight if it has no header, or --sizing scan to keep this',
    );
  }
  const chunks: Uint8Array[] = [];
  for await (const chunk of source.read(false)) chunks.push(chunk);
  return { name: source.name, bytes: Buffer.concat(chunks) };
}

/** Every algorithm that reads the input has the same things to say of it. */
function withoutRepeats(warn: Warn = (message) => process.emitWarning(message)): Warn {
  const said = new Set<string>();
  return (message) => {
    if (!said.has(message)) warn(message);
    said.add(message);
  };
}

export async function compareAmong(
  entrants: readonly Entrant[],
  input: FormulaInput,
  given: CompareOptions,
): Promise<Comparison> {
  checkParameters(given);
  checkChoice('--sizing', given.sizing, ['scan', 'bound']);
  threadCount(given.threads);
  const options = { ...given, warn: withoutRepeats(given.warn) };
  const whole = await rereadable(input, options);

  const algorithms: Compared[] = [];
  const refusals: { entrant: Entrant; error: InputError }[] = [];
  let last: CommonEstimate | undefined;
  for (const entrant of entrants) {
    await pause(given.signal);
    try {
      const { estimate, ...space } = await (entrant.algorithm === 'quantum'
        ? runQuantum(whole, entrant.layout!, options)
        : runClassical(whole, entrant.algorithm, options));
      const { method, ratio, guaranteedRatio, score, lower, upper, cut, clipped, proved, assumptions } = estimate;
      const bounds = { ratio, guaranteedRatio, score, lower, upper, ...(cut && { cut }), clipped, proved, assumptions };
      const { shift, options: used } = estimate;
      algorithms.push({ ...entrant, method, ...bounds, shift, sizing: used.sizing as Sizing, ...space, options: used });
      last = estimate;
    } catch (error) {
      if (!(error instanceof InputError) || error === given.signal?.reason) throw error;
      refusals.push({ entrant, error });
    }
  }
  if (!last) throw refusals[0].error;
  const skipped = refusals.map(({ entrant, error }) => ({ ...entrant, reason: error.message }));
  const { totalWeight, weightScale, hardClauses, noAdvantage } = last;
  return { totalWeight, weightScale, hardClauses, noAdvantage, algorithms, skipped };
}

/** Runs every algorithm that takes the formula. `ratio` goes to those that can reach it. */
export async function compare(input: FormulaInput, options: CompareOptions = {}): Promise<Comparison> {
  return compareAmong(entrantsOf(options), input, options);
}

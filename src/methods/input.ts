import { isDeepStrictEqual } from 'node:util';
import {
  type Clause,
  type Formula,
  type FormulaInput,
  type FormulaPass,
  type FormulaSource,
  type FormulaSummary,
  type InputFormat,
  loadFormula,
  openFormula,
  picked,
  type Planned,
  readThrough,
  sourceOf,
  standFor,
  withReadOptions,
} from '../formula/index.js';
import { checkedBatches } from './checked-pass.js';
import { Fitting, needsFitting } from './contract/fit.js';
import type { ClauseStream, Design, Plan, Program } from './contract/method.js';
import { methodFor } from './layouts.js';
import { inherited, PLAN_OPTIONS, type PlanOptions } from './plan-options.js';
import { type OpenOptions, size, type Sized, WHOLE_PASS } from './sizing.js';
import { DegreeCheck } from './stream/degree-check.js';

export { scoringFor } from './certificates.js';
export { boundsFrom, type PlanOptions } from './plan-options.js';

/** About 150 MB. A command that only writes or counts gates checks the degrees of no more variables. */
const CHECKED_VARIABLES = 2 ** 22 - 1;

interface Kept {
  readonly options: PlanOptions;
  again(input: FormulaInput, options: PlanOptions): SizedInput | undefined;
}

const kept = new WeakMap<object, Kept>();

export function isPlanned(input: unknown): input is Planned {
  return kept.has(input as object);
}

/** A call's options, over those that a plan, an opened source or a loaded formula carries. */
export function withOptionsOf<Options extends PlanOptions>(input: FormulaInput, given: Options): Options {
  const own = kept.get(input as object)?.options;
  return withReadOptions(input, own ? { ...given, ...inherited(own, given) } : given);
}

/** A formula that has been sized, and can be streamed or loaded. */
export class SizedInput {
  readonly design: Design;
  readonly format: InputFormat;
  private readonly source: FormulaSource;
  private readonly promise: bigint | undefined;
  private waiting: FormulaPass | undefined;
  private loaded: Promise<Formula> | undefined;
  private planned: Promise<Plan> | undefined;

  private constructor(
    sized: Sized,
    private readonly options: PlanOptions,
  ) {
    ({ design: this.design, format: this.format, source: this.source } = sized);
    ({ waiting: this.waiting, promise: this.promise } = sized);
  }

  /** Opens the input for as long as `work` takes. One that was kept is sized and planned anew only for other options. */
  static async use<T>(input: FormulaInput, given: OpenOptions, work: (sized: SizedInput) => Promise<T>): Promise<T> {
    const options = withOptionsOf(input, given);
    const sized =
      kept.get(input as object)?.again(input, options) ?? new SizedInput(await size(input, options), options);
    try {
      return await work(sized);
    } finally {
      await sized.waiting?.close();
    }
  }

  /** Lets a result be given as the input of a later call, in place of the formula and the plan options. */
  async keep<T extends object>(result: T): Promise<T & Planned> {
    const options = picked(this.options, PLAN_OPTIONS);
    // What a file or an object holds by then must not matter.
    const own = { ...options, certificate: options.certificate && this.design.scoring };
    const again = (input: FormulaInput, asked: PlanOptions): SizedInput | undefined => {
      const alike = (name: string): boolean =>
        [own, options].some((each) => isDeepStrictEqual(Object(asked)[name], Object(each)[name]));
      if (!PLAN_OPTIONS.every(alike)) return undefined;
      const { design, format, promise, loaded, planned } = this;
      const sized = new SizedInput({ design, format, promise, source: openFormula(input, asked) }, asked);
      return Object.assign(sized, { loaded, planned });
    };
    kept.set(result, { options: own, again });
    return standFor(result, (await this.loaded) ?? this.source, options);
  }

  /** Its clauses are still coming through a pipe. */
  get live(): boolean {
    return this.source.pipe && this.design.streamSize.sizing === 'bound';
  }

  get name(): string {
    return this.source.name;
  }

  /** One pass, checked against the stream size. A pipe under `bound` has only one: to read it twice take `formula()`. */
  async pass(checkedVariables = CHECKED_VARIABLES): Promise<FormulaPass> {
    const { promise, name, options } = this;
    const pass = this.waiting ?? (await this.source.open(WHOLE_PASS));
    this.waiting = undefined;
    const degrees =
      promise === undefined
        ? undefined
        : new DegreeCheck(Number(promise), name, pass.header, checkedVariables, options.warn);
    return {
      header: pass.header,
      summary: () => pass.summary(),
      close: () => pass.close(),
      batches: checkedBatches(pass, name, this.design, options, degrees),
    };
  }

  /** The first clause that is wanted among the first `reach`. The pass that follows still starts at the beginning. */
  async peek(wanted: (clause: Clause) => boolean, reach: number): Promise<Clause | undefined> {
    const pass = (this.waiting ??= await this.source.open(WHOLE_PASS));
    const rest = pass.batches[Symbol.asyncIterator]();
    const seen: Clause[] = [];
    let found: Clause | undefined;
    while (!found && seen.length < reach) {
      const { done, value } = await rest.next();
      if (done) break;
      for (const clause of value) if (seen.push(clause) <= reach && !found && wanted(clause)) found = clause;
    }
    async function* batches(): AsyncGenerator<readonly Clause[]> {
      try {
        if (seen.length > 0) yield seen.splice(0);
        yield* { [Symbol.asyncIterator]: () => rest };
      } finally {
        await pass.close();
      }
    }
    this.waiting = { ...pass, batches: batches() };
    return found;
  }

  /** The whole formula in memory, for simulators. */
  formula(): Promise<Formula> {
    const source = { name: this.name, pipe: false, open: () => this.pass(Infinity) };
    return (this.loaded ??= loadFormula(source).then((formula) => {
      this.noteLooseWeight(formula.summary);
      return formula;
    }));
  }

  /** For a simulator that need not hold the clauses. Only its first pass warns, and checks the degrees. */
  clauseStream(): ClauseStream {
    const { name, source, loaded, options } = this;
    const { signal, progress } = options;
    const kind = loaded ? 'memory' : this.live ? 'pipe' : 'file';
    let passes = 0;
    const read: ClauseStream['read'] = async (visit) => {
      if (loaded || passes++ > 0) {
        const again = loaded ? sourceOf(await loaded, signal) : source;
        return readThrough(await again.open(WHOLE_PASS), visit, progress, 'simulating');
      }
      const summary = await readThrough(await this.pass(Infinity), visit);
      this.noteLooseWeight(summary);
      return summary;
    };
    return { name, kind, signal, read };
  }

  /** Under `bound` this reads no clause. */
  plan(): Promise<Plan> {
    return (this.planned ??= this.design.plan(() => this.formula(), this.options.progress));
  }

  /** As `fitted`, with no need to hold the formula. Under `bound` this reads no clause. */
  async fit(program: Program): Promise<Program> {
    if (!needsFitting(this.design, program)) return program;
    const fitting = new Fitting(program, this.name);
    for await (const batch of (await this.pass()).batches) if (!fitting.take(batch)) break;
    return fitting.finish();
  }

  /** A margin that holds for every formula of the size grows with the bound, and a top weight can make that huge. */
  private noteLooseWeight({ totalWeight, weightScale = 1 }: FormulaSummary): void {
    if (!methodFor(this.options).guaranteesRatio) return;
    const bound = Number(this.design.streamSize.totalWeight);
    if (this.options.totalWeight !== undefined || bound <= 2 * totalWeight) return;
    this.options.warn?.(
      `${this.name}: the precision is a share of ${bound / weightScale}, the most weight that this size allows, and the ` +
        `formula has only ${totalWeight / weightScale}; --total-weight would narrow the bounds`,
    );
  }
}

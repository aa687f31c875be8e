/** The resources of one sub-sketch, counted gate by gate. */
import { checkProgramSize } from '../../backends/program.js';
import { AUTO, pickSketch } from '../../estimate/pick/default-sketch.js';
import { explainPipe, inOnePass } from '../../estimate/sizing.js';
import type { Clause, FormulaInput, InputFormat } from '../../formula/index.js';
import type { Sizing } from '../../methods/contract/parameters.js';
import {
  type CircuitCounts,
  type ClauseSink,
  type HitMeter,
  methodFor,
  type Program,
  ProgramCounter,
  type SubSketch,
} from '../../methods/index.js';
import { type PlanOptions, SizedInput } from '../../methods/input.js';
import { sizeFromBounds } from '../../methods/stream/stream-size.js';
import { log10Fidelity, type NoiseOptions, twoQubitErrorOf } from '../../program/fidelity.js';
import type { SynthesisOptions } from '../../program/synthesis.js';
import { pause } from '../../support/progress.js';
import { type CircuitOptions, resolveCircuitOptions } from '../../targets/options.js';

/** Some minutes of one core. */
export const MAX_COUNTED_GATES = 2e10;
/** Clauses between two reports of progress. */
const PROGRESS_STEP = 1024;

export interface SketchCountOptions extends PlanOptions, CircuitOptions, NoiseOptions, SynthesisOptions {
  /** Refuse a program that may have more gates. Default 2e10. */
  readonly maxGates?: number;
}

export interface SketchCount extends CircuitCounts {
  readonly id: string;
  readonly kind: string;
  readonly method: 'counted';
  /** No id was named, and this one was chosen for its hits. */
  readonly picked: boolean;
  /** The format that was read, where the count read it. */
  readonly inputFormat: InputFormat | null;
  /** The size that the circuit was made for. */
  readonly variables: bigint;
  readonly clauses: bigint;
  readonly certificate: string;
  /** Every plan option, with its default filled in. */
  readonly options: Record<string, string | number>;
  readonly circuit: Required<CircuitOptions>;
  /** Labels in the first superposition (M). */
  readonly registerSize: bigint;
  /** Classical bits that a copy keeps after its first hit. */
  readonly workingBits: number;
  /** One for each literal of a scored clause. */
  readonly shifts: number;
  readonly queries: number;
  /** The sum of `gates`. */
  readonly statements: number;
  /** `stages` as parts of `statements`. */
  readonly shares: CircuitCounts['stages'];
  /** That a shot has a hit at all. */
  readonly hitChance: number;
  /** Under `bound` sizing no table of the variables is kept, and `hitChance` is an upper bound. */
  readonly hitChanceIsBound: boolean;
  readonly twoQubitError: number;
  /** The probability that no two-qubit gate fails; 0 where that is below the least double. */
  readonly fidelity: number;
  readonly log10Fidelity: number;
  readonly sizing: Sizing;
  /** Under `scan`, the qubits of the sub-sketch with this id in one pass, if there is one. */
  readonly onePassQubits: number | null;
}

/** Refuses at once a program whose gates would take too long to go through. */
export function checkCountable(sketch: SubSketch, circuit: CircuitOptions, maxGates = MAX_COUNTED_GATES): void {
  const instead = circuit.lowering === 'literal' ? 'Use --lowering fused' : 'Use `count` without --sketch for bounds';
  const { gates } = sketch.program(circuit).bounds();
  checkProgramSize(`the program of ${sketch.id}`, gates, 'gates', maxGates, `${instead}, or raise --max-gates`);
}

/** Takes clauses one at a time, and holds no gate. */
export class SketchCounter {
  private readonly circuit: Required<CircuitOptions>;
  private readonly twoQubitError: number;
  private readonly counter: ProgramCounter;
  private readonly hits: HitMeter;
  private readonly driver: ClauseSink;

  constructor(
    private readonly sketch: SubSketch,
    private readonly program: Program,
    name: string,
    private readonly options: SketchCountOptions,
  ) {
    this.circuit = resolveCircuitOptions(options);
    this.twoQubitError = twoQubitErrorOf(options);
    this.counter = new ProgramCounter(this.circuit, options.synthesisError);
    this.hits = sketch.hitMeter(name);
    this.driver = this.program.lower(this.counter.gates, name);
  }

  clause(clause: Clause): void {
    this.driver.clause(clause);
    this.hits.clause(clause);
  }

  finish(): SketchCount {
    const { sketch, twoQubitError } = this;
    const { design } = sketch;
    this.driver.finish();
    const hits = this.hits.finish();
    const counts = this.counter.result(this.program.width, design);
    const { prepare, shift, query } = counts.stages;
    const statements = prepare + shift + query;
    const logFidelity = log10Fidelity((counts.path ?? counts).twoQubit, twoQubitError);
    return {
      id: sketch.id,
      kind: sketch.kind,
      method: 'counted',
      picked: false,
      inputFormat: null,
      variables: design.streamSize.variables,
      clauses: design.streamSize.clauses,
      certificate: design.scoring.name,
      options: { ...design.parameters, sizing: design.streamSize.sizing },
      circuit: this.circuit,
      ...counts,
      registerSize: sketch.registerSize,
      workingBits: sketch.workingBits,
      shifts: hits.shifts,
      queries: hits.queries,
      statements,
      shares: { prepare: prepare / statements, shift: shift / statements, query: query / statements },
      hitChance: hits.probability,
      hitChanceIsBound: hits.isBound,
      twoQubitError,
      fidelity: 10 ** logFidelity,
      log10Fidelity: logFidelity,
      sizing: design.streamSize.sizing,
      onePassQubits: this.onePassQubits(),
    };
  }

  private onePassQubits(): number | null {
    const { id, design } = this.sketch;
    return inOnePass(design, (bounds) => {
      const onePass = methodFor(design.parameters).design(
        design.scoring,
        sizeFromBounds(design.scoring, bounds),
        this.options,
      );
      return onePass.sketch(id).program(this.circuit).width.qubits;
    });
  }
}

interface Chosen {
  readonly sketch: SubSketch;
  /** As `compile` writes it. */
  readonly program: Program;
  /** The formula's. */
  readonly name: string;
  /** Hands over every clause, and gives the format that was read. */
  readonly feed: (sink: Pick<ClauseSink, 'clause'>) => Promise<InputFormat>;
}

/** Opens the input for as long as `work` takes. It is streamed, unless `auto` has loaded it after a scan. */
export function withSketch<T>(
  input: FormulaInput,
  id: string,
  options: SketchCountOptions,
  work: (chosen: Chosen) => Promise<T>,
): Promise<T> {
  return SizedInput.use(input, options, async (sized) => {
    const picked = id === AUTO ? await pickSketch(sized) : undefined;
    const feed: Chosen['feed'] = async (sink) => {
      explainPipe(sized, options);
      const held = picked?.clauses;
      if (held) {
        for (const [done, clause] of held.entries()) {
          sink.clause(clause);
          if (done % PROGRESS_STEP > 0) continue;
          options.progress?.('counting', done, held.length);
          await pause(options.signal);
        }
        return (await sized.formula()).summary.format;
      }
      const pass = await sized.pass();
      for await (const batch of pass.batches) for (const clause of batch) sink.clause(clause);
      return pass.summary().format;
    };
    const sketch = picked?.sketch ?? sized.design.sketch(id);
    checkCountable(sketch, options, options.maxGates);
    return work({ sketch, program: await sized.fit(sketch.program(options)), name: sized.name, feed });
  });
}

/**
 * The resources of the program that `compile` writes with the same options.
 * @param id `auto` picks a sub-sketch that has hits
 */
export function countSketch(input: FormulaInput, id: string, options: SketchCountOptions = {}): Promise<SketchCount> {
  return withSketch(input, id, options, async ({ sketch, program, name, feed }) => {
    const counter = new SketchCounter(sketch, program, name, options);
    const inputFormat = await feed(counter);
    return { ...counter.finish(), picked: id === AUTO, inputFormat };
  });
}

import { basename } from 'node:path';
import { checkChoice, InputError } from '../../../circuits/errors.js';
import { width } from '../../../circuits/sink.js';
import { AUTO, pickSketch } from '../../estimate/pick/default-sketch.js';
import type { Clause, FormulaInput, Problem } from '../../formula/index.js';
import { type Gadget, GADGETS, type SubSketch } from '../../methods/index.js';
import { type PlanOptions, SizedInput, withOptionsOf } from '../../methods/input.js';
import { checkCountable, MAX_COUNTED_GATES } from '../../resources/logical/sketch-count.js';
import { plural } from '../../support/figures.js';
import { pause } from '../../support/progress.js';
import { type CircuitOptions, resolveCircuitOptions } from '../../targets/options.js';
import { blockPicture } from './block-svg.js';
import { gatePicture } from './circuit-svg.js';
import { Excerpt, MAX_STATEMENTS } from './excerpt.js';
import { type Picture, sheet } from './sheet.js';

/** A taller picture of gates, in pixels, is folded unless the gates were asked for. */
const TALLEST = 1200;

export interface DrawOptions extends PlanOptions, CircuitOptions {
  /** 0-based, as in the program's comments. Default: the first that the sub-sketch queries. */
  readonly clause?: number;
  /** Draw only the preparation, or the clause's first shift or first query. */
  readonly gadget?: Gadget;
  /** Draw every gate, or else named blocks on whole registers. Default: the gates, unless that picture is large. */
  readonly gates?: boolean;
  /** Refuse a program that may have more gates, since those before the clause are made too. Default 2e10. */
  readonly maxGates?: number;
}

function isChosen(sketch: SubSketch, clause: Clause, { clause: index, gadget }: DrawOptions, defers: boolean): boolean {
  if (index !== undefined) return clause.index === index;
  // A clause whose one query is its hit has no readout.
  return gadget === 'shift' ? sketch.touches(clause) : sketch.queries(clause).length > Number(defers);
}

/**
 * Lowers the stream as far as the chosen clause's gates depend on it, and gives that clause.
 * @param loaded the clauses, where the input has been read already
 */
async function reach(
  sized: SizedInput,
  sketch: SubSketch,
  excerpt: Excerpt,
  options: DrawOptions,
  loaded?: readonly Clause[],
): Promise<Clause | undefined> {
  if (options.gadget === 'prepare') return undefined;
  let chosen: Clause | undefined;
  for await (const batch of loaded ? [loaded] : (await sized.pass()).batches) {
    for (const clause of batch) {
      await pause(options.signal);
      excerpt.chosen = !chosen && isChosen(sketch, clause, options, excerpt.defers);
      excerpt.clause(clause);
      if (excerpt.chosen) chosen = clause;
      if (chosen && (!excerpt.defers || options.gadget === 'shift')) return chosen;
    }
  }
  if (chosen) return chosen;
  if (options.clause === undefined && excerpt.defers) {
    throw new InputError(
      sized.name,
      `no clause has a readout in ${sketch.id}`,
      'Name one with --clause, or use --gadget prepare',
    );
  }
  if (options.clause === undefined) {
    throw new InputError(sized.name, `${sketch.id} queries no clause`, 'Name one with --clause, or another --sketch');
  }
  throw new InputError('--clause', `${sized.name} has no clause ${options.clause}`, 'Clauses are numbered from 0');
}

function clauseText({ index, literals }: Clause, problem: Problem): string {
  return `Clause ${index}: ${literals.map((literal) => (literal > 0 ? `x${literal}` : `¬x${-literal}`)).join(problem === 'and' ? ' ∧ ' : ' ∨ ')}`;
}

/** Nothing where the picture is to be folded. */
function pictureOfGates({ declarations, blocks }: Excerpt, size: number, wanted?: boolean): Picture | undefined {
  if (wanted && size > MAX_STATEMENTS) {
    const remedy = 'Drop --gates, or draw one --gadget, with --lowering fused and --basis ccx';
    throw new InputError('--gates', `too large: the picture would have more than ${MAX_STATEMENTS} gates`, remedy);
  }
  if (wanted === false || size > MAX_STATEMENTS) return undefined;
  const picture = gatePicture(declarations, blocks);
  return wanted || picture.height <= TALLEST ? picture : undefined;
}

/** As `draw`, with the id of the sub-sketch that was drawn. */
export async function drawing(
  input: FormulaInput,
  id = AUTO,
  given: DrawOptions = {},
): Promise<{ svg: string; sketch: string }> {
  const options = withOptionsOf(input, given);
  const circuit = resolveCircuitOptions(options);
  checkChoice('--gadget', options.gadget, GADGETS);
  if (!['undefined', 'boolean'].includes(typeof options.gates)) {
    throw new InputError('--gates', `${JSON.stringify(options.gates)} is not a choice`, 'Use true or false');
  }
  if (options.gadget === 'prepare' && options.clause !== undefined) {
    throw new InputError('--clause', 'the preparation comes before every clause', 'Drop --clause or --gadget');
  }
  return SizedInput.use(input, options, async (sized) => {
    const { sketch, clauses } = id === AUTO ? await pickSketch(sized) : { sketch: sized.design.sketch(id) };
    if (options.gadget !== 'prepare') checkCountable(sketch, circuit, options.maxGates);
    const widest = sketch.program(circuit);
    // A preparation is drawn even where the program is too large for a dry run.
    const program = widest.bounds().gates > (options.maxGates ?? MAX_COUNTED_GATES) ? widest : await sized.fit(widest);
    const excerpt = new Excerpt(program, circuit, sized.name, options.gadget);
    const clause = await reach(sized, sketch, excerpt, options, clauses);
    excerpt.finish(clause);
    const { blocks, declarations } = excerpt;
    if (clause && blocks.length === 0) {
      const problem = `clause ${clause.index} has no ${options.gadget ?? 'gates'} in ${sketch.id}`;
      throw new InputError(`${sized.name}:${clause.line}`, problem, 'Choose another --clause');
    }
    const gates = blocks.reduce((sum, block) => sum + block.size, 0);
    const subtitle = `${basename(sized.name)}, sub-sketch ${sketch.id}: ${plural(width(declarations.qubits), 'qubit')}, ${plural(gates, 'statement')}`;
    const title = clause ? clauseText(clause, sized.design.scoring.problem) : 'Preparation';
    const picture = pictureOfGates(excerpt, gates, options.gates);
    const hint = picture || gates > MAX_STATEMENTS ? '' : '; --gates draws them';
    return { svg: sheet(picture ?? blockPicture(declarations, blocks), title, subtitle + hint), sketch: sketch.id };
  });
}

/**
 * The circuit of one clause, exactly as `compile` writes it, or of one gadget, as an SVG document.
 * @param id the sub-sketch; without one, or with `auto`, one with hits is picked, and the picture names it
 */
export async function draw(input: FormulaInput, id?: string, options?: DrawOptions): Promise<string> {
  return (await drawing(input, id, options)).svg;
}

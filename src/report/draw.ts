import { basename } from 'node:path';
import { checkChoice, InputError } from '../../circuits/errors.js';
import { width } from '../../circuits/sink.js';
import { type Gadget, GADGETS, type SubSketch } from '../method/index.js';
import { type CircuitOptions, resolveCircuitOptions } from '../sketch/program/options.js';
import type { Clause, FormulaInput } from '../formula/index.js';
import { type PlanOptions, SizedInput } from '../method/input.js';
import { checkCountable } from '../resources/sketch-count.js';
import { circuitSvg } from './circuit-svg.js';
import { Excerpt } from './excerpt.js';

export interface DrawOptions extends PlanOptions, CircuitOptions {
  /** 0-based, as in the program's comments. Default: the first that the sub-sketch queries. */
  readonly clause?: number;
  /** Draw only the preparation, or the clause's first shift or first query. */
  readonly gadget?: Gadget;
  /** Refuse a program that may have more gates, since those before the clause are made too. Default 2e10. */
  readonly maxGates?: number;
}

function isChosen(sketch: SubSketch, clause: Clause, { clause: index, gadget }: DrawOptions): boolean {
  if (index !== undefined) return clause.index === index;
  return gadget === 'shift' ? sketch.touches(clause) : sketch.queries(clause).length > 0;
}

/** Lowers the stream as far as the chosen clause, and gives that clause. */
async function reach(
  sized: SizedInput,
  sketch: SubSketch,
  excerpt: Excerpt,
  options: DrawOptions,
): Promise<Clause | undefined> {
  if (options.gadget === 'prepare') return undefined;
  for await (const batch of (await sized.pass()).batches) {
    for (const clause of batch) {
      excerpt.chosen = isChosen(sketch, clause, options);
      excerpt.clause(clause);
      if (excerpt.chosen) return clause;
    }
  }
  if (options.clause === undefined) {
    throw new InputError(sized.name, `${sketch.id} queries no clause`, 'Name one with --clause, or another --sketch');
  }
  throw new InputError('--clause', `${sized.name} has no clause ${options.clause}`, 'Clauses are numbered from 0');
}

function clauseText({ index, literals }: Clause): string {
  return `Clause ${index}: ${literals.map((literal) => (literal > 0 ? `x${literal}` : `¬x${-literal}`)).join(' ∨ ')}`;
}

/** The circuit of one clause, exactly as `compile` writes it, or of one gadget, as an SVG document. */
export async function draw(input: FormulaInput, id: string, options: DrawOptions = {}): Promise<string> {
  const circuit = resolveCircuitOptions(options);
  checkChoice('--gadget', options.gadget, GADGETS);
  if (options.gadget === 'prepare' && options.clause !== undefined) {
    throw new InputError('--clause', 'the preparation comes before every clause', 'Drop --clause or --gadget');
  }
  return SizedInput.use(input, options, async (sized) => {
    const sketch = sized.design.sketch(id);
    if (options.gadget !== 'prepare') checkCountable(sketch, circuit, options.maxGates);
    const excerpt = new Excerpt(sketch.program(circuit), circuit, sized.name, options.gadget);
    const clause = await reach(sized, sketch, excerpt, options);
    excerpt.finish();
    const { blocks, declarations } = excerpt;
    if (clause && blocks.length === 0) {
      const what = options.gadget ?? 'gates';
      throw new InputError(
        `${sized.name}:${clause.line}`,
        `clause ${clause.index} has no ${what} in ${id}`,
        'Choose another --clause',
      );
    }
    const gates = blocks.reduce((sum, block) => sum + block.statements.length, 0);
    const subtitle = `${basename(sized.name)}, sub-sketch ${id}: ${width(declarations.qubits)} qubits, ${gates} statements`;
    return circuitSvg(declarations, blocks, clause ? clauseText(clause) : 'Preparation', subtitle);
  });
}

import { checkChoice, InputError, type Warn } from '../../circuits/errors.js';
import type { FormulaPass, FormulaSource, FormulaSummary, GraphProblem, InputFormat, PassOptions } from './clause.js';
import type { WarnOnce } from './collector.js';
import { INPUT_FORMATS } from './formats.js';
import { byteSource, type FormulaInput } from './input.js';
import { READ_LIMITS } from './limits.js';
import { type PassSettings, startPass } from './pass.js';

export interface ReadOptions {
  /** Overrides recognition by content. */
  readonly inputFormat?: InputFormat;
  /** Leave hard clauses out, or make them heavy soft ones. Unset, the first hard clause is an error. */
  readonly hard?: 'drop' | 'soft';
  /** The end of a line ends a clause, with or without a 0. */
  readonly clausePerLine?: boolean;
  /** `dicut` reads a graph's edges as directed. The default for a graph is `maxcut`. */
  readonly problem?: GraphProblem;
  /** How an edge that is listed as both `U V` and `V U` counts in a Max-Cut problem. */
  readonly bothDirections?: 'once' | 'twice';
  /** Rounds weights to this many decimal places. Unset, they are scaled exactly. */
  readonly decimals?: number;
  /** Takes an edge list's vertices as names, and numbers them from 1 in order of first appearance. */
  readonly renumber?: boolean;
  /** Warnings go to `process.emitWarning` unless this takes them. */
  readonly warn?: Warn;
}

/** A formula to be read in passes. Nothing is read, and no file is held open, until a pass is opened. */
export function openFormula(input: FormulaInput, options: ReadOptions = {}): FormulaSource {
  checkChoice('--input-format', options.inputFormat, INPUT_FORMATS);
  checkChoice('--hard', options.hard, ['drop', 'soft']);
  const bytes = byteSource(input);
  const { name } = bytes;
  const warn = onceEach(options.warn ?? ((message) => process.emitWarning(message)));
  let hardWeight: number | undefined;
  let firstHash: string | undefined;

  /** A plan made in one pass is wrong for another formula in the next. */
  function check(summary: FormulaSummary): void {
    firstHash ??= summary.hash;
    if (summary.hash !== firstHash) {
      throw new InputError(name, 'the file changed between two passes over it', 'Run again once it is complete');
    }
  }

  /** The top weight, or where there is none that fits in a double, one more than all soft clauses together. */
  async function findHardWeight(settings: PassSettings): Promise<number> {
    const pass = await startPass(bytes, { ...settings, hard: 'drop', again: true, check: undefined });
    const top = pass.header.format === 'wcnf' ? Number(pass.top ?? Infinity) : 1;
    if (top <= READ_LIMITS.weight) {
      await pass.close();
      return top;
    }
    for await (const batch of pass.batches) void batch;
    return pass.summary().totalWeight + 1;
  }

  async function open({ widen, again = false }: PassOptions): Promise<FormulaPass> {
    const { inputFormat, clausePerLine = false } = options;
    const settings = { inputFormat, clausePerLine, widen, again, warn, check, hard: undefined };
    const hard = options.hard === 'soft' ? (hardWeight ??= await findHardWeight(settings)) : options.hard;
    const { header, batches, summary, close } = await startPass(bytes, { ...settings, hard });
    if (!inputFormat && header.format === 'wcnf' && header.clauses === undefined && /\.cnf(\.\w+)?$/i.test(name)) {
      warn(
        'headerless',
        `${name}: with no header this is read as WCNF, each clause starting with its weight; ` +
          'if there are no weights, pass --input-format cnf',
      );
    }
    return { header, batches, summary, close };
  }

  return { name, pipe: bytes.pipe, open };
}

function onceEach(warn: Warn): WarnOnce {
  const given = new Set<string>();
  return (key, message) => {
    if (given.has(key)) return;
    given.add(key);
    warn(message);
  };
}

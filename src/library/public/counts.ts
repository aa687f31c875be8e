import * as csv from '../../present/tables/csv.js';
import { type Check, formula, having, id, isObject, oneOrMore, optional, program } from '../arguments.js';
import * as programs from '../count-program.js';
import * as counting from '../count.js';
import { text } from '../schema.js';
import { warnOfPrecision } from '../unused.js';
import { guarded, originOf, promised } from './guard.js';
import type { Given, OfFormula, OfSketch, ProgramLike } from './values.js';

/** The qubits and gates of a whole plan. */
export const count: OfFormula<counting.PlanCountOptions, counting.PlanCount> = promised(counting.count, {
  takes: { formula },
  options: counting.COUNT_OPTIONS,
});

/** As `count`, for any formula of so many `variables` and `clauses`. */
export const countSize: (options: Given<counting.PlanCountOptions>) => Promise<counting.PlanCount> = promised(
  counting.countSize,
  { takes: {}, options: counting.SIZE_OPTIONS },
);

/** One sub-sketch's gates, counted one by one. */
export const countSketch: OfSketch<counting.SketchCountOptions, counting.SketchCount> = promised(counting.countSketch, {
  takes: { formula, id },
  unused: warnOfPrecision,
  options: counting.SKETCH_COUNT_OPTIONS,
});

/** The same as input for the QDK's resource estimator. */
export const logicalCounts: OfSketch<counting.SketchCountOptions, counting.LogicalCounts> = promised(
  counting.logicalCounts,
  { takes: { formula, id }, unused: warnOfPrecision, options: counting.SKETCH_COUNT_OPTIONS },
);

/** The qubits and gates of any OpenQASM program that `run` reads. */
export const countProgram: (
  program: ProgramLike,
  options?: programs.ProgramCountOptions,
) => Promise<programs.ProgramCount> = promised(programs.countProgram, {
  takes: { program },
  options: programs.PROGRAM_COUNT_OPTIONS,
});

type CountLike = counting.Counted | counting.Counted['count'];

/** A count that comes alone has the name and the options that it was made with. */
const counted: Check = (value, place) => {
  const { name, options } = originOf(value) ?? {};
  const entry = isObject(value) && 'count' in value ? value : { name, options, count: value };
  const wanted = 'results of `count`, `countSketch`, `countJob` or `countProgram`, alone or as { name, count }';
  const mark = 'usedQubits' in Object(entry.count) ? 'usedQubits' : 'circuit';
  const { certificate } = having<{ certificate?: string }>([mark], wanted)(entry.count, place);
  // A certificate that was given as a value is shown by its name.
  const given = entry.options;
  return isObject(given) && isObject(given.certificate) ? { ...entry, options: { ...given, certificate } } : entry;
};

/** Results of `count` and `countSize`, of `countSketch`, of `countJob` or of `countProgram`, as one table. */
export const countTable: (
  counts: CountLike | readonly CountLike[],
  format: counting.TableFormat,
  options?: counting.TableOptions,
) => string = guarded(counting.countTable, {
  takes: { counts: oneOrMore(counted), format: text },
  options: counting.TABLE_OPTIONS,
});

export const planCsv: typeof csv.planCsv = guarded(csv.planCsv, {
  takes: { count: having(['kinds'], 'the result of `count` or `countSize`'), file: optional(text) },
});

export const sketchCsv: typeof csv.sketchCsv = guarded(csv.sketchCsv, {
  takes: { count: having(['stages'], 'the result of `countSketch`'), file: optional(text) },
});

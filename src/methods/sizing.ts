/** From an input and the plan options to a design: by a scan, or in one pass from bounds. */
import { checkChoice, InputError } from '../../circuits/errors.js';
import {
  edgesCountTwice,
  type FormulaInput,
  type FormulaPass,
  type FormulaSource,
  type InputFormat,
  loadFormula,
  openFormula,
  type PassOptions,
  readThrough,
  sourceOf,
} from '../formula/index.js';
import { scoringByProblem } from './certificates.js';
import type { Design } from './contract/method.js';
import { checkLayoutOptions, methodFor } from './layouts.js';
import { boundsFrom, hasBounds, missingFlags, type PlanOptions } from './plan-options.js';
import { Scan, sizeFromBounds, type StreamBounds, type StreamSize } from './stream/stream-size.js';

export interface OpenOptions extends PlanOptions, Pick<PassOptions, 'eager' | 'again'> {}

export interface Sized {
  readonly design: Design;
  readonly format: InputFormat;
  readonly source: FormulaSource;
  /** A pass whose header has been read, which on a pipe is the only one. */
  readonly waiting?: FormulaPass;
  /** That of `--max-degree`. */
  readonly promise?: bigint;
}

export const WHOLE_PASS = { widen: true, again: true } as const;

/** For a header that leaves a bound out, or has only a top weight. */
async function measuredBounds(source: FormulaSource, pass: FormulaPass, options: PlanOptions): Promise<StreamBounds> {
  if (source.pipe) {
    throw new InputError(
      source.name,
      'one pass needs the size of the formula in advance, and its header does not give it all',
      `Give ${missingFlags(options, pass.header)}, or use --sizing scan`,
    );
  }
  let maxWeight = 1;
  const summary = await readThrough(
    pass,
    (clause) => (maxWeight = Math.max(maxWeight, clause.weight)),
    options.progress,
    'sizing',
  );
  options.warn?.(`${source.name}: the header does not give the total weight, so a first pass added it up`);
  // A one-pass method takes no more from this pass than `--variables`, `--clauses` and `--total-weight` could say.
  const { onePass } = methodFor(options);
  return boundsFrom(options, { ...summary, maxWeight: onePass ? pass.header.maxWeight : maxWeight })!;
}

export async function size(input: FormulaInput, options: OpenOptions): Promise<Sized> {
  checkLayoutOptions(options);
  checkChoice('--sizing', options.sizing, ['scan', 'bound']);
  const scoringOf = await scoringByProblem(options);
  const source = openFormula(input, options);
  if (hasBounds(options) && options.sizing === 'scan') {
    throw new InputError('--sizing scan', 'a scan measures the formula and takes no bounds', 'Use --sizing bound');
  }
  const insisted = options.sizing === 'bound' || hasBounds(options);
  const { onePass } = methodFor(options);
  const scanning = !insisted && (options.sizing === 'scan' || (!source.pipe && !onePass));
  const { eager, again } = options;
  const weightless = eager && insisted && options.totalWeight === undefined;
  const pass = await source.open(
    scanning ? WHOLE_PASS : { widen: options.variables !== undefined, eager, weightless, again },
  );
  try {
    const { format, problem = 'or' } = pass.header;
    const scoring = await scoringOf(problem);
    const twice = edgesCountTwice(pass.header);
    if (options.maxDegree !== undefined && twice && problem !== 'and') {
      const promised = `no vertex has edges of more weight than ${Number(options.maxDegree) / 2}`;
      options.warn?.(`${source.name}: --max-degree ${options.maxDegree} promises that ${promised}${twice}`);
    }
    const designFor = (streamSize: StreamSize): Design => methodFor(options).design(scoring, streamSize, options);
    const scan = async (from: FormulaSource, whole: FormulaPass): Promise<Sized> => {
      const counts = new Scan(scoring, from.name);
      const summary = await readThrough(whole, (clause) => counts.clause(clause), options.progress, 'sizing');
      return { design: designFor(counts.streamSize(summary)), format, source: from };
    };
    const bound = (bounds: StreamBounds, from: FormulaSource, waiting?: FormulaPass): Sized => {
      const streamSize = { ...sizeFromBounds(scoring, bounds), ...(onePass && !waiting && { addedUp: true as const }) };
      return { design: designFor(streamSize), format, source: from, waiting, promise: bounds.maxDegree };
    };
    if (scanning) return await scan(source, pass);
    const declared = boundsFrom(options, pass.header);
    // Every clause could have the top weight, and a margin is a share of all that. A file's total can be added up.
    const loose = onePass && !source.pipe && options.totalWeight === undefined && pass.header.maxWeight !== 1;
    if (declared && !loose) return bound(declared, source, pass);
    if (insisted || !source.pipe) return bound(await measuredBounds(source, pass, options), source);
    const [how, keep] = onePass ? ['', ''] : [' and sized by a scan', ', or --sizing scan to keep this'];
    options.warn?.(
      `${source.name}: no header gives the whole size of this pipe, so it is held in memory${how}. ` +
        `Give ${missingFlags(options, pass.header)} for one pass${keep}`,
    );
    const loaded = sourceOf(await loadFormula({ ...source, open: async () => pass }), options.signal);
    const again = await loaded.open(WHOLE_PASS);
    return onePass ? bound(await measuredBounds(loaded, again, options), loaded) : await scan(loaded, again);
  } catch (error) {
    await pass.close();
    throw error;
  }
}

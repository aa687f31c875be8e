/** An estimate, for the terminal. */
import type { CommonEstimate, Estimate } from '../../estimate/result.js';
import type { ClassicalEstimate } from '../../estimate/run/classical.js';
import { decimal, figures, figuresUp, plural, whole } from '../../support/figures.js';
import { bullets, type Fields, lines, listing, paragraphs } from './blocks.js';
import {
  boundsNotes,
  checkNotes,
  exactWeight,
  headline,
  rangeText,
  ratioText,
  scorePlaces,
  shiftText,
  spreadText,
  statusOf,
} from './estimate-words.js';
import { circuitFooter, costFields, formatText } from './plan-rows.js';

function boundsFields(result: CommonEstimate): Fields {
  const { weightScale, guaranteedRatio, hardClauses, certificate } = result;
  const error = `${figures(result.standardError)} (standard error from ${result.errorCovers})`;
  const total = `of a total weight of ${exactWeight(result.totalWeight, weightScale)}`;
  const guarantee =
    guaranteedRatio === null ? '' : `; ${ratioText(guaranteedRatio)} guaranteed for the lower bound on the optimum`;
  return {
    score: `${decimal(result.score, scorePlaces(weightScale))} +/- ${error}`,
    spread: spreadText(result),
    shift: shiftText(result),
    optimum: !result.failed && `${rangeText(result, weightScale)}, ${total}`,
    'maximum cut': !result.failed && result.cut && rangeText(result.cut, weightScale),
    'hard clauses': hardClauses > 0 && `${whole(hardClauses)}; the bounds do not promise to satisfy them`,
    ratio: `${certificate === null ? result.exactRatio : `${result.ratio} (certificate ${certificate})`}${guarantee}`,
  };
}

function describeClassical(result: ClassicalEstimate): string {
  const { rows, bufferPlaces, variables, pairs } = result.held;
  const held =
    result.algorithm === 'bias'
      ? `${plural(rows, 'row')} and a buffer of ${whole(bufferPlaces)}`
      : `${plural(variables, 'variable')} and ${plural(pairs, 'pair')} over all trials`;
  return paragraphs(
    listing({
      ...boundsFields(result),
      'classical bits': `${whole(result.classicalBits)} at the peak (${held})`,
      format: formatText(result.inputFormat),
    }),
    lines(
      `This is a classical run, in one pass, of ${result.description}.`,
      ...boundsNotes(result),
      `${statusOf(result).lead} The proof takes it that ${result.randomness}.`,
    ),
  );
}

/** The algorithm's classical memory, and apart from it the simulator's. */
function streamFields({ keptBits, simulator }: Estimate): Fields {
  if (!keptBits || !simulator) return {};
  const { passes, variables, counterBytes, keptClauses, keptLiterals, keptBytes } = simulator;
  const megabytes = (bytes: number): string => `${figures(bytes / 1e6)} MB`;
  const kept =
    passes === 1
      ? `one pass, which also kept ${plural(keptClauses, 'clause')} and ${plural(keptLiterals, 'literal')} that ` +
        `copies and samples fell on (${megabytes(keptBytes)})`
      : 'two passes over the input';
  return {
    'classical bits': `${whole(BigInt(keptBits))} (what the copies and the samples keep)`,
    simulator:
      `counters for ${plural(variables, 'variable')} (${megabytes(counterBytes)}); ${kept}. ` +
      "This is no part of the algorithm's memory",
  };
}

/** All but the headline. `more` goes before the footer. */
export function describeFigures(result: Estimate, more?: string): string {
  const { normalLimitError, circuit, options } = result;
  const limit = normalLimitError === undefined ? '' : ` (Berry-Esseen bound ${figuresUp(normalLimitError)})`;
  const { lead, items } = statusOf(result);
  return paragraphs(
    listing({
      ...boundsFields(result),
      ...costFields(result),
      ...streamFields(result),
      format: formatText(result.inputFormat),
    }),
    lines(
      `Shots were ${result.description}${limit}.`,
      // `decode` has said it already.
      ...(result.method.startsWith('decoded') ? [] : checkNotes(result)),
      result.uncomputed,
      ...boundsNotes(result),
      bullets(lead, items),
    ),
    more,
    circuit && circuitFooter(circuit, options.layout),
  );
}

export function describeEstimate(result: Estimate | ClassicalEstimate): string {
  if (result.algorithm !== 'quantum') return describeClassical(result);
  return paragraphs(headline(result), describeFigures(result));
}

/** @param done the blocks that the tally holds, of `all` */
export function describeShard(shard: string, tally: string, done: number, all: number): string {
  return `Shard ${shard} is finished: ${tally} holds ${whole(done)} of the estimate's ${plural(all, 'block')}.`;
}

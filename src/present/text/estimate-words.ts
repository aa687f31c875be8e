/** An estimate in words, the same on the terminal and on the page. */
import type { Discarded } from '../../backends/results/index.js';
import type { Interval } from '../../estimate/bounds.js';
import type { Agreement } from '../../estimate/checks/agreement.js';
import type { RunAgreement } from '../../estimate/checks/evidence.js';
import { type CommonEstimate, type Estimate, USEFUL_MARGIN } from '../../estimate/result.js';
import { ROUND_OFF } from '../../estimate/tally/metadata.js';
import { sampleLimit } from '../../methods/smooth/sample-limit.js';
import { decimal, figures, plural, whole } from '../../support/figures.js';
import { present } from './blocks.js';

type Sampled = Partial<Pick<Estimate, 'samples' | 'sampleError'>>;

/** A weight that the file could hold, with all its decimals. */
export function exactWeight(value: number, weightScale = 1): string {
  // A scale divides a power of ten, but need not be one: eighths have three places.
  let places = 0;
  while (places < 20 && 10 ** places % weightScale !== 0) places++;
  return decimal(value, places);
}

/** The optimum is a whole number of the file's smallest unit of weight, so bounds on it round inwards. */
export function rangeText({ lower, upper }: Interval, weightScale = 1): string {
  // Dividing by the scale and multiplying again may have moved a whole number.
  const slack = weightScale === 1 ? 0 : 2 * Number.EPSILON;
  const ends = [Math.ceil(lower * weightScale * (1 - slack)), Math.floor(upper * weightScale * (1 + slack))];
  return ends.map((units) => exactWeight(units / weightScale, weightScale)).join(' to ');
}

/** The decimal places that a score is shown with. */
export function scorePlaces(weightScale: number): number {
  return Math.min(20, 3 + Math.ceil(Math.log10(weightScale)));
}

/** The decimals that show so many figures of a number of this size. */
export function placesFor(size: number, shown: number): number {
  return Math.min(20, Math.max(0, shown - 1 - Math.floor(Math.log10(Math.abs(size) || 1))));
}

export function spreadText({ trialScores, trialSpread, weightScale }: CommonEstimate): string | undefined {
  if (trialSpread === null) return undefined;
  const [least, most] = [Math.min(...trialScores), Math.max(...trialScores)].map((score) =>
    decimal(score, scorePlaces(weightScale)),
  );
  return `${trialScores.length} trials scored ${least} to ${most}, with a standard deviation of ${figures(trialSpread)}`;
}

export function shiftText({ shift, totalWeight }: CommonEstimate): string | undefined {
  if (!shift) return undefined;
  const signed = (value: number): string =>
    Math.abs(value) <= ROUND_OFF * totalWeight ? '0' : `${value > 0 ? '+' : ''}${figures(value)}`;
  return [...new Set([shift.least, shift.most].map(signed))].join(' to ');
}

/** Completes "The". */
export function agreementText({ sigmas, forbidden, agrees, differing = 0 }: Agreement & Partial<RunAgreement>): string {
  return present([
    `shots ${agrees ? 'agree' : 'DISAGREE'} with the ideal law: ${sigmas.toFixed(1)} sigmas`,
    forbidden > 0 && `${whole(forbidden)} with an outcome that it forbids`,
    differing > 0 && `the text of ${whole(differing)} of the sub-sketches has another law`,
  ]).join(', and ');
}

/** Of an estimate's own shots, where they were tested. */
export function checkNotes({ agreement, subSketches }: Estimate): string[] {
  if (!agreement) return [];
  const untested = Number(subSketches) - agreement.checked;
  const older = `An older tally kept no counts of ${plural(untested, 'sub-sketch')}, so of those only the sum was tested.`;
  return [`The ${agreementText(agreement)}.`, ...(untested > 0 ? [older] : [])];
}

/** What to say on stderr of shots that disagree with the ideal distribution. */
export function disagreementText(agreement: RunAgreement, ideal: boolean): string {
  const where = agreement.worst === null ? '' : ` (worst: ${agreement.worst})`;
  const cause = ideal
    ? 'This backend has no noise, so a circuit or the backend is broken, and the score is void'
    : 'Noise does this, and so does a wrong --format';
  return `the ${agreementText(agreement)}${where}. ${cause}`;
}

/** What must be said before any figure, if anything. */
export function headline(estimate: Estimate): string | undefined {
  const { failed, margin, standardError, totalWeight, sample, weightScale, discardMargin = 0 } = estimate;
  if (failed) return 'FAILED: the shots disagree with the ideal law on a backend without noise. The score is void.';
  if (margin <= totalWeight) return undefined;
  const error =
    standardError > totalWeight ? `standard error of ${figures(standardError)}` : `margin of ${figures(margin)}`;
  const useless = `says nothing of the optimum: its ${error} exceeds the total weight of ${exactWeight(totalWeight, weightScale)}.`;
  if (discardMargin >= USEFUL_MARGIN * totalWeight) {
    const cause = `Discarded shots make ${figures(discardMargin)} of the margin, and more shots do not lessen that part.`;
    return `This ${sample ? 'sample' : 'run'} ${useless} ${cause}`;
  }
  const goal = 'A margin of a tenth of that weight would need';
  if (!sample) {
    const factor = (margin / (USEFUL_MARGIN * totalWeight)) ** 2;
    return `This run ${useless} ${goal} up to ${whole(Math.ceil(factor))} times the shots.`;
  }
  const size = whole(BigInt(sample.of));
  const needed =
    sample.needed === sample.of
      ? `all ${size} sub-sketches (compile --all), with their planned shots`
      : `a sample of about ${whole(Number(Number(sample.needed).toPrecision(2)))} of the ${size} sub-sketches`;
  return `This sample ${useless} ${goal} ${needed}.`;
}

function clippedText({ clipped, cut }: CommonEstimate): string | undefined {
  const lower = cut ? 'the mean weight of a random cut, or 0' : 'the mean of a random assignment';
  const upper = cut ? 'the weight of all edges that can add to a cut' : 'all the weight that can be satisfied';
  if (clipped.lower && clipped.upper) {
    return `Both bounds are trivial and owe nothing to the sketch: ${lower}, and ${upper}.`;
  }
  if (clipped.lower) return `The lower bound is the trivial one: ${lower}.`;
  return clipped.upper ? `The upper bound is the trivial one: ${upper}.` : undefined;
}

/** A cut is the optimum less a constant, and a ratio does not survive that. */
export function cutText({ cut, lower }: Pick<CommonEstimate, 'cut' | 'lower'>): string | undefined {
  if (!cut || cut.lower === lower) return undefined;
  return 'Ratios and the total weight are those of the clauses that stand for the graph, and not of the cut.';
}

export function discardedText({ leaked, lost }: Discarded): string {
  const causes = [leaked > 0 && `${plural(leaked, 'shot')} leaked`, lost > 0 && `${plural(lost, 'shot')} lost a qubit`];
  return present(causes).join(' and ');
}

/** Where the classical samples limit the error. A job's samples are fixed when it is written. */
function sampleLimitText({
  standardError,
  sampleError = 0,
  samples,
  method,
}: CommonEstimate & Sampled): string | undefined {
  const limit = sampleLimit(standardError, sampleError, Number(samples));
  const job = method.startsWith('decoded') ? ' It is an option of `compile`.' : '';
  return limit && `${limit[0].toUpperCase()}${limit.slice(1)}.${job}`;
}

/** Where the bounds come from, and whether qubits could have helped. */
export function boundsNotes(
  estimate: CommonEstimate & Pick<Estimate, 'sample' | 'discarded' | 'discardMargin'> & Sampled,
): string[] {
  if (estimate.failed) return [];
  const widened =
    `The bounds are widened by the shift, which is how far ${estimate.sample ? 'the choice of the sample and ' : ''}` +
    'the parameters move the mean score. It comes from tables that the streaming algorithm does not have.';
  const { discarded, discardMargin } = estimate;
  const counted = discarded && `${discardedText(discarded)}.`;
  const discards =
    !!discardMargin &&
    `The margin is widened by ${figures(discardMargin)}, since a discarded shot could have had any output.`;
  return present([
    clippedText(estimate),
    estimate.shift && widened,
    counted,
    discards,
    sampleLimitText(estimate),
    cutText(estimate),
    estimate.noAdvantage,
  ]);
}

/** Whether the bounds are proved, with a list to follow where they are not. */
export function statusOf(estimate: CommonEstimate): { lead: string; items: readonly string[] } {
  const { proved, failed, options, assumptions } = estimate;
  if (proved) return { lead: `The bounds are proved, and fail with probability at most ${options.delta}.`, items: [] };
  if (failed) return { lead: 'This run gives no bounds. `validate` shows which circuits are at fault.', items: [] };
  return { lead: 'The bounds are not proved, because:', items: assumptions };
}

/** Rounded down, so that it stays a guarantee. */
export function ratioText(ratio: number | null): string {
  return ratio === null ? 'none' : String(Math.floor(ratio * 1e6 + 1e-9) / 1e6);
}

export const shortRatio = (ratio: number | null): string => ratioText(ratio).slice(0, 6);

/** What to say where `--ratio` asked for more than this run guarantees. */
export function shortfallText({ options, guaranteedRatio, proved, failed }: CommonEstimate): string | undefined {
  if (options.ratio === undefined || failed || (guaranteedRatio ?? 0) >= Number(options.ratio)) return undefined;
  const got = guaranteedRatio === null ? 'none' : `only ${ratioText(guaranteedRatio)}`;
  const few = options.samples === undefined ? '' : 'Too few --samples do this. ';
  const cause = proved
    ? `${few}Empty clauses do this, and so does a --total-weight or --clauses above the true one`
    : 'A ratio needs proved bounds';
  return `--ratio ${options.ratio} was asked for, and this run guarantees ${got}. ${cause}`;
}

export const sizedHow = (sizing: unknown): string => (sizing === 'bound' ? 'in one pass' : 'by a scan');

/** @param onePass the one-pass figure beside a scanned one, as it is to be shown */
export function sizingText(sizing: string | number, onePass?: string | null): string {
  return `sized ${sizedHow(sizing)}${sizing !== 'bound' && onePass ? `; ${onePass} in one pass` : ''}`;
}

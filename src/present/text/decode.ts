/** A decoded job, for the terminal. */
import { ROUND_OFF } from '../../estimate/tally/metadata.js';
import type { Decoded } from '../../job/decode/decode.js';
import { pairTermError } from '../../job/mitigation/mitigate.js';
import { decimal, figures, percent, whole } from '../../support/figures.js';
import { paragraphs, table } from './blocks.js';
import { agreementText, headline, placesFor } from './estimate-words.js';
import { describeFigures } from './estimate.js';
import { correctedErrorText, discardText, foreignText } from './job-words.js';

/** A longer table shows the sub-sketches that agree least. */
const MAX_ROWS = 50;

/** The raw and the corrected estimate side by side, for a job with controls. */
function describeCorrection({ estimate, pairTerm, corrected, noCorrection }: Decoded): string | undefined {
  const refusal = noCorrection && `No correction for noise: ${noCorrection}.`;
  if (!estimate || !pairTerm || !(corrected ?? refusal)) return refusal;
  const places = placesFor(estimate.standardError, 3);
  const withError = (value: number, error: number): string => `${decimal(value, places)} +/- ${figures(error)}`;
  const rows = [
    ['', 'score', 'pair term'],
    ['raw', withError(estimate.score, estimate.standardError), withError(pairTerm.value, pairTerm.standardError)],
  ];
  if (!corrected) return paragraphs(table(rows), refusal);
  const { survival, standardError } = corrected;
  rows.push([
    'corrected',
    withError(corrected.score, standardError),
    withError(corrected.pairTerm, pairTermError(corrected)),
  ]);
  return (
    `${table(rows)}\n\nThe controls show ${percent(survival.value)} +/- ${percent(survival.standardError)} of the signal left. ` +
    correctedErrorText(corrected, figures)
  );
}

export function describeDecoded(result: Decoded): string {
  const { sketches, estimate } = result;
  const cut = sketches.length > MAX_ROWS;
  const listed = cut
    ? sketches.toSorted((a, b) => b.forbidden - a.forbidden || b.sigmas - a.sigmas).slice(0, MAX_ROWS)
    : sketches;
  const blanks = sketches.some(({ hits }) => hits.zero !== undefined);
  const rows = listed.map((each) => [
    each.id,
    whole(each.shots),
    whole(each.hits.plus),
    whole(each.hits.minus),
    ...(blanks ? [whole(each.hits.zero ?? 0)] : []),
    `${figures(each.mean)} +/- ${figures(each.standardError)}`,
    figures(Math.abs(each.idealMean) < ROUND_OFF * each.standardError ? 0 : each.idealMean),
    each.sigmas.toFixed(1),
    whole(each.forbidden),
  ]);
  const correction = describeCorrection(result);
  return paragraphs(
    foreignText(result),
    estimate && headline(estimate),
    table([
      ['id', 'shots', '+1', '-1', ...(blanks ? ['0'] : []), 'mean', 'ideal mean', 'sigmas', 'forbidden'],
      ...rows,
    ]),
    blanks && 'Hits are counted by the sign that their readout gave. Under 0 are those with none, whose output is 0.',
    cut && `These are the ${MAX_ROWS} of ${whole(sketches.length)} that agree least; --json lists all.`,
    discardText(result),
    `The ${agreementText(result)}.`,
    estimate && result.coverage === 'sample' && 'Estimate from a SAMPLE of the plan:',
    estimate ? describeFigures(estimate, correction) : paragraphs(`No estimate: ${result.noEstimate}.`, correction),
  );
}

import { decimal, figures, percent } from '../files/figures.js';
import type { Decoded } from '../job/index.js';
import { table } from './output.js';

/** The raw and the corrected estimate side by side, for a job with controls. */
export function describeCorrection({ estimate, pairTerm, corrected, noCorrection }: Decoded): string | undefined {
  if (!corrected) return noCorrection && `No correction for noise: ${noCorrection}.`;
  const { errors, survival, standardError } = corrected;
  const places = Math.min(20, Math.max(0, 2 - Math.floor(Math.log10(estimate!.standardError || 1))));
  const withError = (value: number, error: number): string => `${decimal(value, places)} +/- ${figures(error)}`;
  const rows = [
    ['', 'score', 'pair term'],
    ['raw', withError(estimate!.score, estimate!.standardError), withError(pairTerm!.value, pairTerm!.standardError)],
    [
      'corrected',
      withError(corrected.score, standardError),
      withError(corrected.pairTerm, Math.hypot(errors.shots, errors.controls, errors.model)),
    ],
  ];
  return (
    `${table(rows)}\n\nThe controls show ${percent(survival.value)} +/- ${percent(survival.standardError)} of the signal left. ` +
    `The corrected error has ${figures(errors.shots)} from the shots, ${figures(errors.controls)} from the controls, ` +
    `${figures(errors.model)} from the model of the noise and ${figures(errors.classical)} from the classical samples. ` +
    'Neither estimate is proved, and the bounds above are those of the raw one.'
  );
}

/** Whether the classical samples or the shots limit an error. */
import { figures, whole } from '../../support/figures.js';

/** With less of the variance than this, the shots could be as many as they like and the error would hardly fall. */
const IDLE_SHARE = 1 / 3;

/**
 * What to say where it is the samples, without the first capital or the last full stop.
 * @param error the standard error, of which `sampleError` is the samples' own
 */
export function sampleLimit(error: number, sampleError: number, samples: number): string | undefined {
  const ofShots = Math.max(0, error ** 2 - sampleError ** 2);
  if (!(ofShots < IDLE_SHARE * error ** 2)) return undefined;
  const lead = `the classical samples, and not the shots, limit the standard error: it is ${figures(error)}`;
  // The shots' part is a difference, so a tiny one is round-off.
  if (ofShots < 1e-12 * error ** 2)
    return `${lead}, all from ${whole(samples)} samples. Raise --samples, which costs no qubit`;
  const even = Number(((samples * sampleError ** 2) / ofShots).toPrecision(2));
  return (
    `${lead}, and that of the shots alone is ${figures(Math.sqrt(ofShots))}. ` +
    `Raise --samples, which costs no qubit: ${whole(Math.round(even))} would bring their error down to the shots'`
  );
}

import type { Highs } from 'highs';
import { InputError } from '../../../circuits/errors.js';
import { type Arc, arcFrom, arcsOf, curveOf, signedHeight } from '../curve.js';
import type { CurveCertificate } from '../format.js';
import { noCertificate, stepDone } from './common.js';
import { peak, peakSteps } from './peak.js';
import { cutRatio } from './round.js';
import { resolveSmoothSearch, type SmoothSearch, tunes } from './smooth-options.js';
import { Prover } from './smooth-prover.js';
import { tune, varianceOf } from './tune.js';

/** A searched height or slope is a whole number over `per`, up to `most`. */
const HEIGHTS = { per: 2000, most: 1500 } as const;
const SLOPES = { per: 20, most: 230 } as const;

export async function searchSmooth(search: SmoothSearch, highs: Highs): Promise<CurveCertificate> {
  if (tunes(search)) return searchSmooth(await tuned(search, highs), highs);
  const { form, arcs, pair } = search;
  const prover = new Prover(highs, form);
  const curve =
    arcs.length > 1
      ? curveOf(arcs.map(({ height, slope }) => arcFrom(height!, slope!)))
      : await findArc(search, (arc) => prover.bestRatio({ curve: arc, units: form.units, pair }));
  const candidate = { curve, units: form.units, pair };
  const best = cutRatio(prover.bestRatio(candidate));
  const ratio = search.target ?? best;
  const rising = arcs.length > 1 ? '. The sum of the arctangents must rise at every bias' : '';
  if (best <= 0) throw noCertificate('Try more --knots, or a lower --height or --slope' + rising);
  if (best < ratio) {
    const problem = `the best curve that the search found proves only ${best}`;
    throw new InputError('--target', problem, 'Lower it, or try other --units or more --knots');
  }
  return prover.certificate(candidate, ratio, search.command);
}

/** The search with all that tuning finds fixed. Its command writes the file again at once, and needs no cost. */
async function tuned(search: SmoothSearch, highs: Highs): Promise<SmoothSearch> {
  const { curve, units, pair } = await tune(search, highs);
  const [height, slope] = [arcsOf(curve).map(signedHeight), arcsOf(curve).map((arc) => arc.slope)];
  const { form, target, signal } = search;
  return resolveSmoothSearch({ smooth: true, ...form, units, height, slope, pair, target, signal });
}

/** The one arc with the highest ratio or, given a target, the cheapest that reaches it. */
async function findArc(search: SmoothSearch, bestRatio: (arc: Arc) => number): Promise<Arc> {
  const { target = Infinity } = search;
  const [given] = search.arcs;
  const choose = async (fixed: number | undefined, grid: typeof HEIGHTS | typeof SLOPES, value: Merit) =>
    fixed ?? (await peak(1, grid.most, (at) => value(at / grid.per))) / grid.per;
  const tries = (fixed: number | undefined, count: number): number => (fixed === undefined ? peakSteps(count) : 0) + 1;
  const total = tries(given.height, HEIGHTS.most) * tries(given.slope, SLOPES.most);
  let done = 0;

  const merit = async ({ height, slope }: Arc): Promise<number> => {
    const ratio = bestRatio({ height, slope });
    await stepDone(search, { done: ++done, total, buckets: 0, ratio });
    // Any curve that reaches the target beats all that do not.
    return cutRatio(ratio) < target ? ratio : 1 + 1 / varianceOf({ height, slope });
  };
  const arcAt = async (slope: number): Promise<Arc> => ({
    height: await choose(given.height, HEIGHTS, (height) => merit({ height, slope })),
    slope,
  });
  return arcAt(await choose(given.slope, SLOPES, async (slope) => merit(await arcAt(slope))));
}

type Merit = (value: number) => Promise<number>;

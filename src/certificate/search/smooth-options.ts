import { LIMITS } from '../format.js';
import type { SmoothScoring } from '../scoring.js';
import {
  commandOf,
  type CommonSearchOptions,
  demand,
  type Form,
  isWhole,
  refuseOptions,
  resolveCommon,
  SEARCH_DEFAULTS,
} from './options.js';

/** A search for a curve of one arctangent. */
export interface SmoothSearchOptions extends CommonSearchOptions {
  readonly smooth: true;
  /** Settle for this ratio, with the cheapest curve that proves it. The default is the highest ratio. */
  readonly target?: number;
  /** Fixes H. */
  readonly height?: number;
  /** Fixes K. */
  readonly slope?: number;
  /** Fixes the pair coefficient of length 3. By default it is the one that scores highest, or that costs least. */
  readonly pair?: number;
  /** How many biases the proof is evaluated at. More of them lose less of the ratio, and take longer to verify. */
  readonly knots?: number;
}

/** A search for a curve of any number of arctangents. */
export interface CurveSearchOptions extends Omit<SmoothSearchOptions, 'height' | 'slope'> {
  /** How many arctangents the curve is the sum of. */
  readonly arcs?: number;
  /** Fixes H, for each of them. All but the first may be below 0, if the sum still rises. */
  readonly height?: number | readonly number[];
  /** Fixes K, for each of them. */
  readonly slope?: number | readonly number[];
  /** Takes `units` as a start, and moves all but those of length 2, which set the scale. */
  readonly tuneUnits?: boolean;
  /**
   * Looks for the certificate that costs least, in place of the highest ratio. The scorings that it is given are not yet
   * verified. For one that will not do, it returns Infinity or throws an InputError; a higher ratio is then better.
   */
  readonly cost?: (scoring: SmoothScoring) => number;
  /** The most certificates to try, with several arctangents, `tuneUnits` or a `cost`. */
  readonly steps?: number;
}

export interface SmoothForm extends Pick<Form, 'problem' | 'units' | 'floor'> {
  readonly knots: number;
}

export interface SmoothSearch extends Omit<CurveSearchOptions, keyof SmoothForm | 'height' | 'slope' | 'arcs'> {
  readonly form: SmoothForm;
  /** What is fixed of each arc. A height has its sign. */
  readonly arcs: readonly { readonly height?: number; readonly slope?: number }[];
  /** The command line that asks for this search, if it does not tune. */
  readonly command: string;
}

/** The knots keep the longest search within the verifier's limit on work. */
export const MOST = { knots: 1001, height: 1, slope: 100, steps: 10_000 } as const;
/** Of a target, a height or a slope. */
export const LEAST = 0.001;

/** Whether it has more to choose, or another aim, than a search along the height and the slope of one arc can serve. */
export function tunes({ arcs, tuneUnits, cost }: SmoothSearch): boolean {
  const open = arcs.some(({ height, slope }) => height === undefined || slope === undefined);
  return (open && arcs.length > 1) || Boolean(tuneUnits) || cost !== undefined;
}

/** Checks the options of a search for a smooth curve and fills in the defaults. */
export function resolveSmoothSearch(options: CurveSearchOptions): SmoothSearch {
  const ofBuckets = ['buckets', 'profiles', 'mixture', 'edges', 'rounding'];
  refuseOptions(options, ofBuckets, 'it belongs to the search with buckets', 'Leave it out, or leave out --smooth');
  const { flags, ...common } = resolveCommon(options);
  const { knots = SEARCH_DEFAULTS.knots, target, height, slope, pair, steps } = options;
  demand(isWhole(knots, 3, MOST.knots), 'knots', `expected a whole number from 3 to ${MOST.knots}`, 'Try 161');

  const fixed = { target, height, slope, pair };
  const within = (flag: keyof typeof fixed, least: number, most: number, example: number): void => {
    const fits = (value: number) => value >= least && value <= most && Number(value.toFixed(6)) === value;
    const expected = `expected a number from ${least} to ${most} with at most 6 decimals`;
    const values = [fixed[flag] ?? []]
      .flat()
      .map((value, at) => (flag === 'height' && at > 0 ? Math.abs(value) : value));
    demand(values.every(fits), flag, expected, `Try ${example}`);
  };
  within('target', LEAST, 1, common.problem === 'or' ? 0.74 : 0.48);
  within('height', LEAST, MOST.height, 0.22);
  within('slope', LEAST, MOST.slope, 4);
  within('pair', -1, 0, -0.25);
  demand(pair === undefined || common.units.length > 2, 'pair', 'no clause of length 3 is scored', 'Leave it out');

  const command = commandOf([
    '--smooth',
    ...flags,
    `--knots ${knots}`,
    ...Object.entries(fixed).map(([flag, value]) => value !== undefined && `--${flag} ${value}`),
  ]);
  const search = { ...options, form: { ...common, knots }, arcs: fixedArcs(options), command };
  if (steps !== undefined) {
    const problem = 'a search for a curve takes steps only with several open arctangents, --tune-units or --cheapest';
    demand(tunes(search), 'steps', problem, 'Leave it out');
    demand(isWhole(steps, 1, MOST.steps), 'steps', `expected a whole number from 1 to ${MOST.steps}`, 'Try 300');
  }
  return search;
}

function fixedArcs({ arcs: asked, ...options }: CurveSearchOptions): SmoothSearch['arcs'] {
  const [heights, slopes] = [options.height, options.slope].map((given) =>
    given === undefined ? undefined : [given].flat(),
  );
  const count = asked ?? (heights ?? slopes)?.length ?? 1;
  const counted = asked !== undefined ? 'arcs' : heights ? 'height' : 'slope';
  demand(
    isWhole(count, 1, LIMITS.arcs),
    counted,
    `a curve is a sum of 1 to ${LIMITS.arcs} arctangents`,
    'Try 2 of them',
  );
  for (const [flag, list] of Object.entries({ height: heights, slope: slopes })) {
    const problem = `expected one number for each arctangent, and the curve has ${count}`;
    demand(!list || list.length === count, flag, problem, 'Fix all of them or none');
  }
  demand(
    !heights || !slopes || heights.reduce((sum, height, at) => sum + height * Math.atan(slopes[at]), 0) < 0.5,
    'height',
    `the curve leaves the probabilities: ${count > 1 ? 'the sum of ' : ''}height * atan(slope) must be below 1/2`,
    'Lower --height or --slope',
  );
  return Array.from({ length: count }, (_, at) => ({ height: heights?.[at], slope: slopes?.[at] }));
}

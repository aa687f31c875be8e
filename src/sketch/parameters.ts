import { checkChoice, InputError } from '../../circuits/errors.js';

export const LAYOUTS = ['shared', 'paper', 'phase'] as const;
export type LayoutName = (typeof LAYOUTS)[number];
export type Sizing = 'scan' | 'bound';

/** The choices that fix a family of sub-sketches and their copies. */
export interface Parameters {
  readonly layout: LayoutName;
  /** The standard error of one trial, as a share of the total weight m. */
  readonly precision: number;
  /** In place of `precision`, under `phase`: the lower bound is to be at least this share of the optimum. */
  readonly ratio?: number;
  /** The chance that sampling puts the optimum outside the bounds. */
  readonly delta: number;
  /** Degrees up to about kappa / 2 are counted exactly; above that, about kappa / 2 units are sampled. */
  readonly kappa: number;
  /** The ratio of one degree scale to the last (1 + eps^3). */
  readonly growth: number;
  /** A scale's random base is between this and twice this times its largest degree (K_base). */
  readonly baseFactor: number;
  /** Half the width of the noise added to each bias (eps). */
  readonly smoothing: number;
  readonly seed: number;
}

/** Those that every method has, and those of the rest that it uses. One of `precision` and `ratio` is there. */
export type PlanParameters = Pick<Parameters, 'layout' | 'delta' | 'seed'> & Partial<Parameters>;

export const DEFAULTS: Parameters = {
  layout: 'shared',
  precision: 0.005,
  delta: 0.01,
  kappa: 64,
  growth: 1.1,
  baseFactor: 16,
  smoothing: 0.01,
  seed: 0,
};

export const MAX_KAPPA = 1e9;

const RANGES = [
  { key: 'precision', flag: '--precision', least: 1e-12, most: 1, whole: false },
  { key: 'ratio', flag: '--ratio', least: 0, most: 1, whole: false },
  { key: 'delta', flag: '--delta', least: 1e-18, most: 0.999, whole: false },
  { key: 'kappa', flag: '--kappa', least: 1, most: MAX_KAPPA, whole: true },
  { key: 'growth', flag: '--growth', least: 1.001, most: 4, whole: false },
  { key: 'baseFactor', flag: '--base-factor', least: 1, most: 1e9, whole: false },
  { key: 'smoothing', flag: '--smoothing', least: 0, most: 1, whole: false },
  { key: 'seed', flag: '--seed', least: 0, most: Number.MAX_SAFE_INTEGER, whole: true },
] as const;

const THRESHOLDS_ONLY: readonly string[] = ['kappa', 'growth', 'baseFactor', 'smoothing'];

/** Refuses an option that the layout would have to ignore. */
function checkMeaning(given: Partial<Parameters>): void {
  const layout = given.layout ?? DEFAULTS.layout;
  const unused = RANGES.find(({ key }) => THRESHOLDS_ONLY.includes(key) && given[key] !== undefined);
  if (layout === 'phase' && unused) {
    const problem = 'it has no meaning under --layout phase, which has no degree scales, bases or smoothing';
    throw new InputError(unused.flag, problem, 'Drop it, or use --layout shared or --layout paper');
  }
  if (given.ratio === undefined) return;
  if (layout !== 'phase') {
    const problem = `no end-to-end ratio is proved for every formula under --layout ${layout}`;
    throw new InputError('--ratio', problem, 'Use --layout phase, or --precision');
  }
  if (given.precision !== undefined) {
    throw new InputError('--ratio', 'it sets the number of copies, and so does --precision', 'Give one of the two');
  }
}

export function checkParameters(given: Partial<Parameters>): void {
  checkChoice('--layout', given.layout, LAYOUTS);
  checkMeaning(given);
  for (const { key, flag, least, most, whole } of RANGES) {
    const value = given[key];
    if (value === undefined || (value >= least && value <= most && (!whole || Number.isInteger(value)))) continue;
    throw new InputError(
      flag,
      `${value} is out of range`,
      `Give a ${whole ? 'whole ' : ''}number from ${least} to ${most}`,
    );
  }
}

/** The chance that one trial misses its margin, as in the paper. */
export const TRIAL_FAILURE = 1 / 16;

/** The chance that most of an odd number of trials fail. */
export function majorityChance(trials: number, each: number): number {
  let [ways, chance] = [1, 0];
  for (let others = 0; 2 * others < trials; others++) {
    chance += ways * each ** (trials - others) * (1 - each) ** others;
    ways *= (trials - others) / (others + 1);
  }
  return chance;
}

/** The least odd number of trials whose median fails with probability at most delta. */
export function trialsFor(delta: number): number {
  for (let trials = 1; ; trials += 2) if (majorityChance(trials, TRIAL_FAILURE) <= delta * (1 + 1e-12)) return trials;
}

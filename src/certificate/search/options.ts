import { InputError } from '../../../circuits/errors.js';
import type { Problem } from '../../formula/index.js';
import { sum } from '../../support/sums.js';
import { LIMITS } from '../format.js';

/** What a search of either shape takes. */
export interface CommonSearchOptions {
  /** `and` is Max-2AND and Max-DiCut. The default is `or`, Max-kSAT. */
  readonly problem?: Problem;
  /** Tagged units of a literal in a clause of length 1, 2, ... The last is the longest scored length. */
  readonly units?: readonly number[];
  /** Cover longer clauses by the floor. An AND has none. */
  readonly floor?: boolean;
  readonly onProgress?: (progress: SearchProgress) => void;
  /** Stops the search between two linear programs. */
  readonly signal?: AbortSignal;
}

export interface SearchOptions extends CommonSearchOptions {
  readonly smooth?: false;
  /** An even number. */
  readonly buckets?: number;
  /** How many profiles; they weigh the same unless `mixture` is given. */
  readonly profiles?: number;
  /** The profiles' weights, which sum to 1. */
  readonly mixture?: readonly number[];
  /** Fixes the edges between 0 and 1; the others mirror them. */
  readonly edges?: readonly number[];
  /** Fixes one profile, for the buckets of positive bias. The buckets are then equal unless `edges` is given. */
  readonly rounding?: readonly number[];
  /** The most linear programs spent on the edges and the rounding, at each number of buckets on the way up. */
  readonly steps?: number;
}

export interface SearchProgress {
  readonly done: number;
  readonly total: number;
  /** 0 in the search for a smooth curve. */
  readonly buckets: number;
  /** In floating point, and not yet proved. */
  readonly ratio: number;
}

export const SEARCH_DEFAULTS = {
  units: [4, 2, 1],
  andUnits: [1, 1],
  buckets: 16,
  steps: 60,
  knots: 161,
  stepsPerNumber: 80,
} as const;

/** These keep whatever the search finds within the verifier's limit on work. */
const MOST = { buckets: 1024, profiles: LIMITS.profiles, steps: 10_000 } as const;
export const NARROWEST_BUCKET = 1e-5;

/** What a search keeps fixed. */
export interface Form {
  readonly problem: Problem;
  /** By clause length minus one. */
  readonly units: readonly number[];
  readonly floor: boolean;
  /** An even number. */
  readonly buckets: number;
  /** The profiles' weights. */
  readonly mixture: readonly number[];
}

export interface Search extends Pick<SearchOptions, 'edges' | 'rounding' | 'onProgress' | 'signal'> {
  readonly form: Form;
  readonly steps: number;
  /** The command line that asks for this search. */
  readonly command: string;
}

export function demand(holds: boolean, flag: string, problem: string, remedy: string): void {
  if (!holds) throw new InputError(`--${flag}`, problem, remedy);
}

export const isWhole = (value: number, least: number, most: number): boolean =>
  Number.isInteger(value) && value >= least && value <= most;

/** Words of a command line; an entry that is not text is left out. */
type Flags = readonly (string | false | 0 | undefined)[];

/** The options that both shapes share, checked, and the flags that ask for them. */
export function resolveCommon(
  options: CommonSearchOptions,
): Pick<Form, 'problem' | 'units' | 'floor'> & { flags: Flags } {
  const { problem = 'or' } = options;
  demand(problem === 'or' || problem === 'and', 'problem', 'expected or (Max-kSAT) or and (Max-2AND)', 'Try and');
  const isOr = problem === 'or';
  const { units = isOr ? SEARCH_DEFAULTS.units : SEARCH_DEFAULTS.andUnits, floor = isOr } = options;
  demand(isOr || units.length === 2, 'units', 'expected 2 numbers, since an AND has 1 or 2 literals', 'Try 1,1');
  demand(isOr || !floor, 'problem', 'no floor holds for a long AND', 'Leave out the floor');
  demand(
    isWhole(units.length, 2, LIMITS.longest) && units.every((count) => isWhole(count, 1, LIMITS.units)),
    'units',
    `expected 2 to ${LIMITS.longest} whole numbers from 1 to ${LIMITS.units}, one for each scored length`,
    'Scale fractions up: a unary weight of 67/20 is 67,20',
  );
  const flags = [!isOr && '--problem dicut', `--units ${units}`, isOr && !floor && '--no-floor'];
  return { problem, units, floor, flags };
}

export function commandOf(flags: Flags): string {
  return ['qsketch certificate search', ...flags.filter(Boolean)].join(' ');
}

/** Refuses the options that belong to the other shape. */
export function refuseOptions(options: object, names: readonly string[], problem: string, remedy: string): void {
  for (const [name, value] of Object.entries(options)) {
    demand(value === undefined || !names.includes(name), name.replace(/[A-Z]/g, '-$&').toLowerCase(), problem, remedy);
  }
}

/** Checks the options of a search with buckets and fills in the defaults. */
export function resolveSearch(options: SearchOptions): Search {
  const ofCurves = ['height', 'slope', 'knots', 'pair', 'target', 'arcs', 'tuneUnits', 'cost'];
  refuseOptions(options, ofCurves, 'it belongs to the search for a smooth curve', 'Add --smooth');
  const { flags, ...common } = resolveCommon(options);
  const { units } = common;
  const { steps = SEARCH_DEFAULTS.steps, edges, rounding } = options;
  demand(isWhole(steps, 0, MOST.steps), 'steps', `expected a whole number up to ${MOST.steps}`, 'Try 60');

  const half = rounding?.length ?? (edges && edges.length + 1);
  const buckets = options.buckets ?? (half === undefined ? SEARCH_DEFAULTS.buckets : 2 * half);
  demand(
    isWhole(buckets / 2, 1, MOST.buckets / 2),
    'buckets',
    `expected an even number from 2 to ${MOST.buckets}, found ${buckets}`,
    'Half of the buckets mirror the others',
  );
  if (edges) {
    const rising = [...edges, 1].every((edge, at) => edge - (edges[at - 1] ?? 0) >= NARROWEST_BUCKET);
    const problem = `expected ${buckets / 2 - 1} numbers that rise from 0 to 1 by at least ${NARROWEST_BUCKET} each`;
    demand(rising && edges.length === buckets / 2 - 1, 'edges', problem, 'Leave out 0, 1 and the negative edges');
  }
  if (rounding) {
    const fits =
      rounding.length === buckets / 2 && rounding.every((probability) => probability >= 0 && probability <= 1);
    demand(fits, 'rounding', `expected ${buckets / 2} probabilities`, 'Give those of the buckets above bias 0');
  }

  const profiles = options.profiles ?? options.mixture?.length ?? 1;
  demand(isWhole(profiles, 1, MOST.profiles), 'profiles', `expected 1 to ${MOST.profiles}`, 'Try 2');
  demand(!rounding || profiles === 1, 'rounding', 'it fixes a single profile', 'Leave out --profiles and --mixture');
  const mixture = options.mixture ?? Array<number>(profiles).fill(1 / profiles);
  demand(
    mixture.length === profiles && mixture.every((weight) => weight >= 1e-3) && Math.abs(sum(mixture) - 1) < 1e-12,
    'mixture',
    `expected ${profiles} weights of at least 0.001 that sum to 1`,
    'Leave it out for equal weights',
  );

  // An estimate from above of the verifier's steps, so that a search is not refused only once it is over.
  const atoms = units.reduce((total, _, at) => total + (at + 1) * [0, 2, 4][Math.min(at, 2)], 0);
  const work = profiles * buckets ** 2 * (atoms + (units.length > 2 ? 3 * Math.log2(4 * buckets) : 0));
  const problem = `${buckets} buckets with ${profiles} profiles and ${units.length} lengths are too many to verify`;
  demand(work * 1.05 < LIMITS.work, 'buckets', problem, 'Use fewer of one of them');

  const command = commandOf([
    ...flags,
    `--buckets ${buckets}`,
    options.mixture ? `--mixture ${mixture}` : profiles > 1 && `--profiles ${profiles}`,
    edges?.length && `--edges ${edges}`,
    rounding ? `--rounding ${rounding}` : `--steps ${steps}`,
  ]);
  return { ...options, form: { ...common, buckets, mixture }, steps, command };
}

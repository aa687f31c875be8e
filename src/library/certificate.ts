import { InputError } from '../../circuits/errors.js';
import * as certificates from '../certificate/index.js';
import type {
  AnyCertificate,
  CertificateInput,
  CurveCertificate,
  SmoothCertificate,
  SmoothScoring,
  Verdict,
  VerifyOptions,
} from '../certificate/index.js';
import * as search from '../certificate/search/index.js';
import type {
  CurveSearchOptions,
  SearchOptions,
  SearchProgress,
  SearchResult,
  SmoothSearchOptions,
} from '../certificate/search/index.js';
import { toScoring } from '../certificate/to-scoring.js';
import type { Space } from '../methods/index.js';
import type { PlanOptions } from '../methods/input.js';
import { isObject, oneOrMore } from './arguments.js';
import type { CheapestOptions } from './cheapest.js';
import { all, callback, flag, LONG_WORK, number, numbers, schemaOf, size, text } from './schema.js';

export { certificateText } from '../certificate/index.js';

type Watching = Pick<PlanOptions, 'progress' | 'warn'>;
type CurveOptions = CurveSearchOptions & CheapestOptions;
/** `space` is what `cheapest` asked about. */
export type Found<Kind extends AnyCertificate = AnyCertificate> = SearchResult<Kind> & { readonly space?: Space };

export const VERIFY_OPTIONS = schemaOf<VerifyOptions>()({ ...LONG_WORK, enumerate: flag });

/** Each of the two searches refuses the other's options. */
export const SEARCH_OPTIONS = schemaOf<SearchOptions & Omit<CurveOptions, 'smooth'>>()({
  ...LONG_WORK,
  ...all(number, 'buckets', 'profiles', 'steps', 'target', 'pair', 'knots', 'arcs', 'cheapest', 'delta'),
  ...all(oneOrMore(number), 'height', 'slope'),
  ...all(size, 'variables', 'clauses'),
  ...all(numbers, 'units', 'mixture', 'edges', 'rounding'),
  ...all(flag, 'smooth', 'floor', 'tuneUnits'),
  ...all(text, 'problem', 'layout'),
  ...all(callback, 'onProgress', 'cost'),
});

/** The data in a search's result or behind a scoring. Anything else is left as it is. */
export function dataOf(given: unknown): unknown {
  if (!isObject(given)) return given;
  return 'exactRatio' in given ? certificates.certificateOf(given as never) : (given.certificate ?? given);
}

export async function loadCertificate(given: CertificateInput): Promise<AnyCertificate> {
  if (typeof given === 'string') return certificates.loadCertificate(given);
  return (await import('../certificate/schema.js')).parseCertificate(dataOf(given), 'certificate');
}

export function verifyCertificate(given: CertificateInput, options?: VerifyOptions): Promise<Verdict> {
  return certificates.verifyCertificate(dataOf(given) as string | AnyCertificate, options);
}

export function searchCertificate(options?: SearchOptions & Watching): Promise<SearchResult>;
export function searchCertificate(options: SmoothSearchOptions & Watching): Promise<SearchResult<SmoothCertificate>>;
export function searchCertificate(options: CurveOptions & Watching): Promise<Found<CurveCertificate>>;
export function searchCertificate(options: (SearchOptions | CurveOptions) & Watching): Promise<Found<AnyCertificate>>;
export async function searchCertificate(
  options: (SearchOptions | CurveSearchOptions) & CheapestOptions & Watching = {},
): Promise<Found<AnyCertificate>> {
  const onProgress = (step: SearchProgress): void => {
    options.onProgress?.(step);
    options.progress?.('search', step.done, step.total);
  };
  if (options.cheapest === undefined) {
    for (const name of ['layout', 'variables', 'clauses', 'delta'] as const) {
      if (options[name] !== undefined) options.warn?.(`--${name} changes nothing without --cheapest`);
    }
    return search.searchCertificate({ ...options, onProgress });
  }
  if (!options.smooth)
    throw new InputError('--cheapest', 'it belongs to the search for a smooth curve', 'Add --smooth');
  if (options.cost) throw new InputError('--cheapest', 'it sets the cost, and so does --cost', 'Give one of the two');
  // The planners are slow to load, and nothing else here needs them.
  const { costOf, spaceFor } = await import('./cheapest.js');
  const spaceOf = spaceFor(options.cheapest, options);
  const found = await search.searchCertificate({ ...options, onProgress, cost: (scoring) => costOf(spaceOf(scoring)) });
  return { ...found, space: spaceOf(toScoring(found.certificate, 'found') as SmoothScoring) };
}

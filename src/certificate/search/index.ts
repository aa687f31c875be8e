export { SEARCH_DEFAULTS, type SearchOptions, type SearchProgress } from './options.js';
export { searchCertificate, type SearchResult } from './search.js';
export type { CurveSearchOptions, SmoothSearchOptions } from './smooth-options.js';

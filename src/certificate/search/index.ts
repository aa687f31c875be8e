export { SEARCH_DEFAULTS, type SearchOptions, type SearchProgress } from './options.js';
export { searchCertificate, type SearchResult } from './search.js';
export type { SmoothSearchOptions } from './smooth-options.js';

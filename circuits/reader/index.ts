export { QasmReader, SOMEWHERE } from './reader.js';
export { READER_LIMITS } from './limits.js';
export type { ReaderOptions } from './parser.js';

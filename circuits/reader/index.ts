export { READER_LIMITS } from './limits.js';
export { QasmReader, type ReaderOptions } from './reader.js';
export { SOMEWHERE } from './refusal.js';
export type { InputValue, OutputValue } from './values/exchange.js';

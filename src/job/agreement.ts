export * from '../estimate/agreement.js';

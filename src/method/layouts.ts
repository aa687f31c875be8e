/** The one file that knows the methods by name. */
import { phase } from '../phase/index.js';
import type { Method } from '../sketch/contract/method.js';
import { checkParameters, DEFAULTS, type LayoutName, type Parameters } from '../sketch/parameters.js';
import { threshold } from '../threshold/index.js';

// Counts set any layout beside the paper's theorem with the constants of its proof.
export { DEFAULT_EPS, epsOf, type ProofCount, proofCount } from '../threshold/index.js';
// The report draws a phase plan's rule.
export type { PhasePlanData } from '../phase/plan/data.js';
export { termsValue } from '../phase/probes.js';

const METHODS: Readonly<Record<LayoutName, Method>> = { shared: threshold, paper: threshold, phase };

export function methodFor({ layout }: Partial<Parameters>): Method {
  checkParameters({ layout });
  return METHODS[layout ?? DEFAULTS.layout];
}

import { type AnyScoring, loadScoring, type Scoring } from '../certificate/index.js';
import { isSmooth } from '../certificate/scoring.js';

/** The paper's method needs buckets. Beside a smooth curve it is priced with its own certificate for the problem. */
export async function paperScoring(scoring: AnyScoring): Promise<Scoring> {
  return isSmooth(scoring) ? loadScoring(scoring.problem === 'and' ? 'dicut' : 'paper') : scoring;
}

import type { FormulaInput } from '../../formula/index.js';
import { methodFor } from '../../methods/index.js';
import { SizedInput, withOptionsOf } from '../../methods/input.js';
import { pause } from '../../support/progress.js';
import { disagreementText } from '../text/estimate-words.js';
import { jobWarnings } from '../text/job-words.js';
import { runBaselines, twice } from './data/baselines.js';
import { checkReportOptions, type Contents, contentsOf, type ReportOptions } from './data/contents.js';
import { decodedFor, withJobOptions } from './data/decoded.js';

export type { ReportOptions } from './data/contents.js';

/** Warns of a job's shots, and then of a disagreement in the estimate's, or else in the shown sub-sketch's. */
function heed({ estimate, distribution, job }: Contents, { warn, fail = warn }: ReportOptions): void {
  for (const note of job ? jobWarnings(job) : []) warn?.(note);
  const own = distribution && { ...distribution, checked: 1, differing: 0, worst: distribution.id };
  for (const [agreement, ideal] of [
    [estimate.agreement, estimate.ideal],
    [own, !!distribution?.ideal],
  ] as const) {
    // The job's own warning has covered its shots.
    if (job && !job.agrees && !ideal) continue;
    if (agreement && !agreement.agrees) return (ideal ? fail : warn)?.(disagreementText(agreement, ideal));
  }
}

/** Runs the estimate, and gives one self-contained HTML page about it. */
export async function report(input: FormulaInput, given: ReportOptions = {}): Promise<string> {
  const options = withOptionsOf(input, given);
  checkReportOptions(options);
  const decoded = await decodedFor(options);
  const all = decoded ? withJobOptions(options, decoded) : options;
  const { name, paperProof } = methodFor(all);
  if (!paperProof && all.eps !== undefined) {
    options.warn?.(`--eps is for the paper's proof, so it changes nothing on a page of the ${name} layout`);
  }
  const [first, again] = await twice(input, options.signal);
  const quantum = await SizedInput.use(first, all, (sized) => contentsOf(sized, all, decoded));
  const contents = { ...quantum, baselines: await runBaselines(again, all, quantum.cost, quantum.summary) };
  heed(contents, options);
  // The plotting libraries take longer to load than most commands take to run.
  const { page } = await import('./page.js');
  await pause(options.signal);
  return page(contents);
}

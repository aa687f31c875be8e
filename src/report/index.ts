import type { FormulaInput } from '../formula/index.js';
import { SizedInput } from '../method/input.js';
import { checkReportOptions, contentsOf, type ReportOptions } from './contents.js';
import { decodedFor, withJobOptions } from './decoded.js';

export type { ReportOptions } from './contents.js';
export { draw, type DrawOptions } from './draw.js';

/** Runs the estimate, and gives one self-contained HTML page about it. */
export async function report(input: FormulaInput, options: ReportOptions = {}): Promise<string> {
  checkReportOptions(options);
  const decoded = await decodedFor(options);
  const all = decoded ? withJobOptions(options, decoded) : options;
  const contents = await SizedInput.use(input, all, (sized) => contentsOf(sized, all, decoded));
  // The plotting libraries take longer to load than most commands take to run.
  const { page } = await import('./page.js');
  return page(contents);
}

/** The plan options of every smooth method. */
import type { OptionTable } from '../contract/parameters.js';

export interface SmoothOptions {
  /** Classical samples, in place of those that the goal needs. The copies stay as they are. */
  readonly samples: number;
}

export const OPTIONS: OptionTable<SmoothOptions> = {
  samples: {
    ...{ least: 1, most: 1e15, whole: true, value: 'n' },
    help: 'classical samples, which find the part of the score that needs no qubit (default: enough for the goal)',
  },
};

import { planOptionsOf } from '../estimate/frame.js';
import type { Design } from '../method/index.js';

/** What `plan` and `count` both say of a design. */
export interface DesignFacts {
  readonly trials: number;
  readonly variableBits: number;
  readonly levelBits: number;
  readonly exactCounts: boolean;
  readonly certificate: string;
  /** Every plan option, with its default filled in. */
  readonly options: Record<string, string | number>;
}

export function designFacts(design: Design): DesignFacts {
  return {
    trials: design.trials,
    variableBits: design.variableBits,
    levelBits: design.levelBits,
    exactCounts: design.exact,
    certificate: design.scoring.name,
    options: planOptionsOf(design),
  };
}

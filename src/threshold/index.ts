/** The paper's method, in the `paper` and `shared` layouts: a variable's history is kept in a position. */
import type { Scoring } from '../certificate/index.js';
import type { Formula } from '../formula/index.js';
import type { Census } from '../sketch/census.js';
import type * as contract from '../sketch/contract/method.js';
import type { Parameters } from '../sketch/parameters.js';
import type { Progress } from '../sketch/progress.js';
import { roundingValue, snapshotScore } from '../sketch/snapshot.js';
import { analyse } from './analysis.js';
import { modelPlan } from './cost/model.js';
import { allocateByBound, allocateByScan } from './plan/allocation.js';
import { Plan, type PlanData } from './plan/plan.js';
import { evenShares } from './plan/shares.js';
import { Design } from './sketch/design.js';
import { subSketch } from './sketch/layouts/index.js';
import { ThresholdSketch } from './sub-sketch.js';

export { DEFAULT_EPS, epsOf, type ProofCount, proofCount } from './cost/proof.js';

/** The mean over seeds on two variables and 789 sorted clauses; see docs/performance.md. */
const BELOW_CLASSICAL =
  "in one pass at the defaults, a sorted Max-2SAT stream scores 0.7027 of its optimum, below that problem's classical ratio of 0.7071";

class ThresholdDesign extends Design implements contract.Design {
  readonly profiles = this.scoring.profiles.length;
  readonly registerBits = this.levelBits + 1;
  readonly caveat = this.exact
    ? undefined
    : `Sampled counts prove no ratio${this.scoring.problem === 'and' ? '' : `: ${BELOW_CLASSICAL}`}.`;

  sketch(id: string): ThresholdSketch {
    return new ThresholdSketch(this, subSketch(this, id));
  }

  async plan(formula: () => Promise<Formula>, progress?: Progress): Promise<contract.Plan> {
    const scanned = this.census.sizing === 'scan';
    return planOf(this, scanned ? allocateByScan(await formula(), this, progress) : allocateByBound(this));
  }

  knownSubSketches(): bigint | undefined {
    // Only the shared layout with exact counts leaves thresholds out. Any other plan has them all, whatever its copies.
    if (this.exact && this.parameters.layout === 'shared') return undefined;
    const anyCopies = { shares: evenShares(this), single: 1n, pair: 1n };
    return new Plan(this, new Array(this.trials).fill(anyCopies)).subSketches;
  }
}

function planOf(design: ThresholdDesign, allocations: PlanData['allocations']): contract.Plan {
  const plan = new Plan(design, allocations);
  const least = BigInt(design.pooled);
  return {
    design,
    groups: plan.groups,
    subSketches: plan.subSketches,
    registers: plan.registers,
    coarsest: allocations.every(({ single, pair }) => single === least && pair === least),
    sketch: (id) => design.sketch(id),
    copies: (sketch: ThresholdSketch) => plan.copies(sketch.thresholds),
    ids: (from, to) => plan.ids(from, to),
    sample: (count) => plan.sample(count),
    analyse: (formula, progress, taken) => analyse(formula, plan, progress, taken),
    toData: () => plan.toData(),
  };
}

export const threshold: contract.Method = {
  defaultCertificate: 'paper',
  design: (scoring: Scoring, census: Census, given: Partial<Parameters>) => new ThresholdDesign(scoring, census, given),
  revive: ({ scoring, census, parameters, allocations }: PlanData) =>
    planOf(new ThresholdDesign(scoring, census, parameters), allocations),
  exactScores: (formula, scoring: Scoring) => ({
    roundingValue: roundingValue(formula, scoring),
    snapshotScore: snapshotScore(formula, scoring),
  }),
  spaceAt(scoring: Scoring, bounds, options) {
    const model = modelPlan(scoring, bounds, options);
    return { qubits: model.totalQubits, classicalBits: model.workingBits, guaranteedRatio: null };
  },
  costAssumptions: [
    'kappa, the growth and K_base keep their practical values at every n, for which no ratio is proved',
    `so this is no break-even for a quantum advantage: ${BELOW_CLASSICAL}`,
  ],
};

/** The coherent layout, which is not in the paper: all of a rule's terms in one register, and so one program. */
import { InputError } from '../../../circuits/errors.js';
import type { SmoothScoring } from '../../certificate/index.js';
import type { Formula } from '../../formula/index.js';
import { whole } from '../../support/figures.js';
import type { Progress } from '../../support/progress.js';
import type * as contract from '../contract/method.js';
import type { SmoothOptions } from '../smooth/options.js';
import { SMOOTH, SmoothPlan, type SmoothPlanData } from '../smooth/plan.js';
import { sizeFromBounds, streamSizeFrom } from '../stream/stream-size.js';
import { analyse } from './analysis.js';
import { Design } from './design.js';
import type { Choices } from './plan/index.js';
import { CoherentSketch, ID } from './sketch/sub-sketch.js';
import { sampleStream } from './stream/index.js';

class CoherentDesign extends Design implements contract.Design {
  sketch(id: string): CoherentSketch {
    if (id === ID) return new CoherentSketch(this, this.register);
    throw new InputError(
      '--sketch',
      `no sub-sketch of this plan has the id ${JSON.stringify(id.slice(0, 100))}`,
      `The coherent layout has one, with the id ${ID}`,
    );
  }

  async plan(): Promise<contract.Plan> {
    return new CoherentPlan(this);
  }

  knownSubSketches(): bigint {
    return this.choices.copies > 0 ? 1n : 0n;
  }
}

class CoherentPlan extends SmoothPlan<CoherentDesign, Choices> implements contract.Plan {
  readonly divisible = true;

  constructor(design: CoherentDesign) {
    const { choices } = design;
    const group = { subSketches: 1n, registers: BigInt(choices.copies), idAt: () => ID, drawId: () => ID };
    super(design, choices, choices.copies > 0 ? [group] : []);
  }

  analyse(formula: Formula, _progress?: Progress, taken?: readonly contract.Taken[]): contract.Analysis {
    return analyse(formula, this.design, taken);
  }

  protected copiesOf(): bigint {
    return this.registers;
  }
}

const WORDS: contract.Words = {
  origin: 'ours',
  credit: 'ours: not in the paper, and not peer reviewed',
  tag: 'ours, not peer reviewed',
  kinds: "The kind says where the register's channels get their amplitude.",
  moreOnKinds:
    'It is preloaded on all variables alike, or fed to each as its literals come; a mixed register has both.',
  outgrown: 'the stream is too large',
  costAssumptions: [
    'the coherent layout is not in the paper, and its proof has not been peer reviewed',
    'its copies are enough for any formula of the size; a planned ratio also needs the whole weight to come, in clauses that are not empty',
    'its space is taken never to fall as n grows; the planner is a search, so a crossing can be off by up to a tenth',
  ],
  operations: ({ shifts }) => [['steps', `${whole(shifts)} (one for each literal, on all channels at once)`]],
};

export const coherent: contract.Method<'coherent', SmoothOptions> = {
  name: 'coherent',
  words: WORDS,
  ...SMOOTH,
  onePass: true,
  oneProgram: true,
  growsSteadily: true,
  guarded: true,
  sampleStream: ({ design }: CoherentPlan, stream) => sampleStream(design, stream),
  rule: ({ choices: { rule, fed, taper } }: CoherentPlan) => ({ ...rule, fed, taper }),
  design: (scoring: SmoothScoring, streamSize, given) => new CoherentDesign(scoring, streamSize, given),
  restore: ({ scoring, census, parameters, choices }: SmoothPlanData<Choices>) =>
    new CoherentPlan(new CoherentDesign(scoring, streamSizeFrom(census), parameters, choices)),
  spaceAt(scoring: SmoothScoring, bounds, options) {
    const plan = new CoherentPlan(new CoherentDesign(scoring, sizeFromBounds(scoring, bounds), options));
    const sketch = plan.sketch(ID);
    return {
      qubits: plan.registers * BigInt(sketch.program(options).width.qubits),
      classicalBits: plan.registers * BigInt(sketch.workingBits) + plan.sampleBits,
      guaranteedRatio: plan.guaranteedRatio,
    };
  },
};

/** The phase layout, which is not in the paper: a variable's history is kept in an amplitude. */
import type { SmoothScoring } from '../../certificate/index.js';
import type { Formula } from '../../formula/index.js';
import { whole } from '../../support/figures.js';
import type { Progress } from '../../support/progress.js';
import type * as contract from '../contract/method.js';
import type { Probe, Source } from '../smooth/channels.js';
import type { SmoothOptions } from '../smooth/options.js';
import { SMOOTH, SmoothPlan, type SmoothPlanData } from '../smooth/plan.js';
import { bitsPerSample } from '../smooth/samples.js';
import { sizeFromBounds, streamSizeFrom } from '../stream/stream-size.js';
import { analyse } from './analysis.js';
import { phaseProgram, phaseTemplate } from './compile/index.js';
import { costAssumptions } from './cost/bound-plan.js';
import { BOUND_RULE, Design, registerBitsFor } from './design.js';
import { FormerDesign } from './former.js';
import { chooseByBound } from './plan/by-bound.js';
import { chooseByScan } from './plan/by-scan.js';
import type { Choices } from './plan/data.js';
import { groupsOf } from './plan/groups.js';
import { Survey } from './plan/survey.js';
import { Taps } from './plan/taps.js';
import { idOf, namesOf } from './sketch/ids.js';
import { PhaseSketch } from './sketch/sub-sketch.js';

export type { PhaseFields } from './sketch/sub-sketch.js';

class PhaseDesign extends Design implements contract.Design {
  sketch(id: string): PhaseSketch {
    return new PhaseSketch(this, id);
  }

  async plan(formula: () => Promise<Formula>, progress?: Progress): Promise<contract.Plan> {
    if (this.streamSize.sizing === 'bound') return new PhasePlan(this, chooseByBound(this));
    const scanned = await formula();
    const { choices, survey } = await chooseByScan(this, scanned, progress);
    return new PhasePlan(this, choices, new WeakMap([[scanned, survey]]));
  }

  knownSubSketches(): bigint | undefined {
    return this.streamSize.sizing === 'bound' ? this.worstCase.subSketches : undefined;
  }
}

class PhasePlan extends SmoothPlan<PhaseDesign, Choices> implements contract.Plan {
  private readonly copiesById: ReadonlyMap<string, number>;

  constructor(
    design: PhaseDesign,
    choices: Choices,
    private readonly surveys = new WeakMap<Formula, Survey>(),
  ) {
    super(design, choices, groupsOf(choices.sketches));
    this.copiesById = new Map(choices.sketches.map(({ id, copies }) => [id, copies]));
  }

  /** Copies differ by factors of millions here, so redrawing repeats could take for ever. Ordering all cannot. */
  override sample(count: number): string[] {
    const half = Math.ceil(Number(this.subSketches) / 2);
    return super.sample(Number.isInteger(count) && count > 0 ? Math.max(count, half) : count).slice(0, count);
  }

  analyse(formula: Formula, progress?: Progress, taken?: readonly contract.Taken[]): contract.Analysis {
    const { design, choices, surveys } = this;
    const survey = (): Survey => {
      if (!surveys.has(formula)) {
        surveys.set(formula, new Survey(new Taps(formula, design.scoring), choices, design.register, { progress }));
      }
      return surveys.get(formula)!;
    };
    return analyse(formula, design, choices, survey, taken);
  }

  protected copiesOf(id: string): bigint {
    return BigInt(this.copiesById.get(id) ?? 0);
  }
}

const WORDS: contract.Words = {
  origin: 'ours',
  credit: 'ours: not in the paper, and not peer reviewed',
  tag: 'ours, not peer reviewed',
  kinds: "A kind names where each of a circuit's two families of states gets its amplitude.",
  moreOnKinds:
    'It is preloaded on all variables alike, or fed to each as its literals come; a constant one completes the fed ones.',
  query: 'tap',
  outgrown: 'the stream is too large',
  costAssumptions,
  operations: ({ queries }) => [['taps', `${whole(queries)} (measurements of a clause's variables)`]],
};

export const phase: contract.Method<'phase', SmoothOptions> = {
  name: 'phase',
  words: WORDS,
  ...SMOOTH,
  design: (scoring: SmoothScoring, streamSize, given) => new PhaseDesign(scoring, streamSize, given),
  restore: ({ scoring, census, parameters, choices }: SmoothPlanData<Choices>) =>
    new PhasePlan(new PhaseDesign(scoring, streamSizeFrom(census), parameters, choices), choices),
  async formerPlan({ design }: PhasePlan, formula, progress) {
    const { scoring, streamSize, parameters } = design;
    const former = new FormerDesign(design);
    const choices =
      streamSize.sizing === 'bound' ? chooseByBound(former) : (await chooseByScan(former, formula, progress)).choices;
    return new PhasePlan(new PhaseDesign(scoring, streamSize, parameters, choices), choices);
  },
  spaceAt(scoring: SmoothScoring, bounds, options) {
    const design = new PhaseDesign(scoring, sizeFromBounds(scoring, bounds), options);
    const { worstCase, register, streamSize } = design;
    const { samples } = design.sampler(worstCase.samples);
    // A register's width depends on its sources alone.
    const probe = (source: Source): Probe => ({ source, damping: source === 'constant' ? 0 : 1, frequency: 0 });
    const qubits = worstCase.registersBy.reduce((sum, { programs: [first, second], registers }) => {
      const { width } = phaseProgram({ ...register, probes: [probe(first), probe(second)], phase: 0 }, options, []);
      return sum + registers * BigInt(width.qubits);
    }, 0n);
    const sampleBits = BigInt(samples) * BigInt(bitsPerSample(scoring, streamSize));
    // Every copy keeps the same counters.
    const [any] = namesOf(BOUND_RULE, worstCase);
    const classicalBits = worstCase.registers * BigInt(any ? design.sketch(idOf(any)).workingBits : 0) + sampleBits;
    return { qubits, classicalBits, guaranteedRatio: worstCase.ratioWith(samples) };
  },
  controls: ({ relatives }: PhaseSketch) => relatives,
  template: ({ shape }: PhaseSketch, ...rest) => phaseTemplate(shape, ...rest),
  registerBits: registerBitsFor,
};

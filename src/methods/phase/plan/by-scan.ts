/** The rule, the sources and the copies that take the fewest registers for one formula, from exact second moments. */
import { setImmediate } from 'node:timers/promises';
import { InputError } from '../../../../circuits/errors.js';
import type { Formula } from '../../../formula/index.js';
import { allocateFor } from '../../../support/allocate.js';
import type { Progress } from '../../../support/progress.js';
import { cheapest } from '../../../support/search.js';
import { lengthWeights, type Weights } from '../../smooth/clause-kinds.js';
import { type Budget, budgetOf } from '../../smooth/goal.js';
import { marginOf, type OutputSize, ratioFromMargin, ruleBias, swing } from '../../smooth/margin.js';
import { productError, type Rule } from '../../smooth/rule/rule.js';
import { sampleMoments } from '../../smooth/samples.js';
import { type Design, rungError, RUNGS } from '../design.js';
import { leak } from '../probes.js';
import { idOf, namesOf } from '../sketch/ids.js';
import type { Choices } from './data.js';
import { scannedSpread } from './spread.js';
import { type Selection, Survey } from './survey.js';
import { Taps } from './taps.js';

/** Of a classical sample, in registers. */
const SAMPLE_PRICE = 0.01;
/** Rules and sources are compared on about this many clauses. The copies then come from all of them. */
const COMPARED_CLAUSES = 2000;
/** The rule's bias may have this share of the error. More would save little, and a standard error leaves it out. */
const MOST_BIAS = 0.5;
const RULES_TRIED = 3;

/** Clauses at even steps of weight, so that none that is heavy is missed. */
function evenlyByWeight(taps: Taps): Selection | undefined {
  if (taps.clauses <= COMPARED_CLAUSES) return undefined;
  const step = taps.pairWeight / COMPARED_CLAUSES;
  const selection: [number, number][] = [];
  for (let clause = 0, sum = step / 2; clause < taps.clauses; clause++) {
    const weight = Math.abs(taps.coefficient[taps.start[clause]]) * (taps.start[clause + 1] - taps.start[clause]);
    const points = Math.floor((sum + weight) / step) - Math.floor(sum / step);
    if (points > 0) selection.push([clause, (points * step) / weight]);
    sum += weight;
  }
  return selection;
}

class Planner {
  readonly taps: Taps;
  readonly weights: Weights;
  readonly selection: Selection | undefined;
  private readonly budget: Budget;
  private readonly sampler: OutputSize;

  constructor(
    private readonly design: Design,
    formula: Formula,
  ) {
    const { scoring, register } = design;
    const { moment, peak } = sampleMoments(formula, scoring, register.totalUnits);
    this.sampler = { moment, peak };
    this.taps = new Taps(formula, scoring);
    this.weights = lengthWeights(scoring, formula);
    this.selection = evenlyByWeight(this.taps);
    this.budget = budgetOf(scoring, design.goal, Number(design.streamSize.totalWeight), this.weights);
  }

  /** The names of the rules to try, coarsest first. */
  ruleNames(): string[] {
    const { design, budget, taps } = this;
    const { pairWeight } = taps;
    const fits = (rung: number): boolean =>
      pairWeight * productError(design.scoring.curve, rungError(rung)) <= MOST_BIAS * budget.room;
    const rungs = Array.from({ length: RUNGS }, (_, rung) => rung).filter(fits);
    if (rungs.length > 0) return rungs.slice(0, RULES_TRIED).map((rung) => `r${rung}`);
    const flag = design.parameters.ratio === undefined ? '--precision' : '--ratio';
    throw new InputError(flag, 'no rule in floating point is that exact', 'Ask for less');
  }

  /** Walks from a good guess while the sum of the standard deviations falls. The registers go as its square. */
  sources(rule: Rule): Survey {
    const { register } = this.design;
    const tried = (fed: number): { fed: number; survey: Survey; cost: number } => {
      const survey = new Survey(this.taps, { rule, fed }, register, { selection: this.selection });
      let cost = 0;
      for (const name of namesOf('', survey.scheme)) cost += Math.sqrt(survey.of(name).moment);
      return { fed, survey, cost };
    };
    const none = tried(0);
    if (rule.terms.length === 0) return none.survey;
    const gains = rule.terms.filter((term) => {
      const [fed, preloaded] = (['fed', 'preloaded'] as const).map((source) => leak({ ...term, source }, register, 1));
      return fed > Math.SQRT2 * preloaded;
    });
    const guess = tried(Math.max(1, gains.length));
    let best = guess;
    const stride = Math.ceil(rule.terms.length / 40);
    for (const step of [stride, -stride]) {
      for (let fed = guess.fed + step; fed >= 1 && fed <= rule.terms.length && best.fed === fed - step; fed += step) {
        const next = tried(fed);
        if (next.cost < best.cost) best = next;
      }
    }
    return (none.cost <= best.cost ? none : best).survey;
  }

  choices(ruleName: string, survey: Survey): Choices {
    const { design, budget, sampler, weights } = this;
    const { scheme } = survey;
    const bias = ruleBias(design.scoring, scheme.rule, weights);
    const sized = Array.from(namesOf(ruleName, scheme), (name) => {
      const { moment, peak } = survey.of(name);
      return { id: idOf(name), moment, peak };
    }).filter(({ moment }) => moment > 0);
    const demands = [{ ...sampler, price: SAMPLE_PRICE }, ...sized.map((each) => ({ ...each, price: 1 }))];
    const options = budget.steps.map((step): Choices => {
      const deviation = budget.deviation(bias, step);
      const floored = demands.map((each) => ({ ...each, least: Math.max(1, swing(each) / (step * deviation)) }));
      const [samples, ...copies] = allocateFor(floored, deviation ** 2);
      return {
        ruleName,
        ...scheme,
        totalUnits: design.register.totalUnits,
        sketches: sized.map((each, i) => ({ ...each, copies: copies[i] })),
        sampler: { ...sampler, samples },
        guaranteedRatio: null,
      };
    });
    return cheapest(options, priceOf);
  }
}

function priceOf({ sketches, sampler }: Choices): number {
  return sketches.reduce((sum, each) => sum + each.copies, SAMPLE_PRICE * sampler.samples);
}

/** @returns also the survey of all clauses, which an analysis can use again */
export async function chooseByScan(
  design: Design,
  formula: Formula,
  progress?: Progress,
): Promise<{ choices: Choices; survey: Survey }> {
  const planner = new Planner(design, formula);
  const names = planner.ruleNames();
  const options = [];
  for (const name of names) {
    const survey = planner.sources(design.rule(name)!);
    options.push({ survey, choices: planner.choices(name, survey) });
    // Lets an abort arrive, which `progress` then throws.
    await setImmediate();
    progress?.('rules', options.length, names.length);
  }
  let { survey, choices } = cheapest(options, (option) => priceOf(option.choices));
  if (planner.selection) {
    survey = await Survey.ofAll(planner.taps, survey.scheme, design.register, progress);
    choices = planner.choices(choices.ruleName, survey);
  }
  choices = { ...choices, sampler: { ...choices.sampler, ...design.sampler(choices.sampler.samples) } };
  const margin = marginOf(scannedSpread(design.scoring, choices, planner.weights), design.parameters.delta);
  return { survey, choices: { ...choices, guaranteedRatio: ratioFromMargin(design.scoring, margin, planner.weights) } };
}

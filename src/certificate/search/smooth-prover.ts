/** The best proof for a curve that is given. */
import type { Highs } from 'highs';
import { arcsOf, type Curve, signedHeight } from '../curve.js';
import type { CurveCertificate } from '../format.js';
import { widestGoal } from './common.js';
import { type Goal, MARGIN, Program } from './program.js';
import { decimal, fraction } from './round.js';
import { degreeFor, type SmoothConstraint, SmoothModel } from './smooth-model.js';
import type { SmoothForm } from './smooth-options.js';

/** What is left to choose before the rest of a certificate is a linear program. */
export interface Candidate {
  readonly curve: Curve;
  readonly units: readonly number[];
  /** Of length 3. Without it, the program chooses. */
  readonly pair?: number;
}

/** Each program starts from the solution of the last, so a run of near candidates is quick. */
export class Prover {
  private readonly model: SmoothModel;
  private readonly program: Program<SmoothConstraint>;
  private point: Float64Array;

  constructor(highs: Highs, form: SmoothForm) {
    this.model = new SmoothModel(form);
    this.program = new Program(highs, this.model);
    this.point = new Float64Array(this.model.columns);
  }

  /** In floating point. It is below 0 if there is none. */
  bestRatio({ curve, units, pair }: Candidate): number {
    const { model } = this;
    model.setCurve(curve, units);
    // Falling with the height, this leads the search back to curves that are probabilities.
    if (model.reach >= 0.5) return -model.reach;
    const rise = model.leastRise(curve);
    if (rise < MARGIN) return rise - MARGIN;
    const solved = this.program.solve(this.point, ratioGoal(model, pair));
    this.point = solved ?? this.point;
    return solved ? solved[model.ratio] : -model.reach;
  }

  /** Not yet verified. Call it just after `bestRatio` of the same candidate, with a ratio that is no higher. */
  certificate({ curve, pair }: Candidate, ratio: number, command: string): CurveCertificate {
    const highest = this.program.solve(this.point, scoreGoal(this.model, pair, ratio)) ?? this.point;
    return roundToCertificate(this.model, highest, curve, ratio, command);
  }
}

function ratioGoal(model: SmoothModel, pair: number | undefined): Goal {
  const { cost, lower, upper } = widestGoal(model);
  upper[model.ratio] = model.ceiling - MARGIN;
  for (let length = 3; length <= model.longest; length++) {
    lower[model.pair(length)] = length === 3 ? (pair ?? -1) : 0;
    upper[model.pair(length)] = length === 3 ? (pair ?? 0) : 0;
    for (let power = degreeFor(length) + 1; power <= model.degree; power++) {
      lower[model.coefficient(length, power)] = upper[model.coefficient(length, power)] = 0;
    }
  }
  return { cost, lower, upper };
}

/** Holds the ratio, and maximises the surrogates' mean score over literals of uniformly random bias. */
function scoreGoal(model: SmoothModel, pair: number | undefined, ratio: number): Goal {
  const goal = ratioGoal(model, pair);
  goal.lower[model.ratio] = goal.upper[model.ratio] = ratio;
  const { knots } = model;
  for (let length = 3; length <= model.longest; length++) {
    goal.cost[model.pair(length)] = 1e-4;
    knots.forEach((bias, knot) => {
      const width = ((knots[knot + 1] ?? bias) - (knots[knot - 1] ?? bias)) / 2;
      for (const [coefficient, column] of model.term(length, knot)) goal.cost[column!] += width * coefficient;
    });
  }
  return goal;
}

function roundToCertificate(
  model: SmoothModel,
  point: Float64Array,
  curve: Curve,
  ratio: number,
  command: string,
): CurveCertificate {
  const { units, form } = model;
  const arcs = arcsOf(curve).map((arc) => ({ height: decimal(signedHeight(arc)), slope: decimal(arc.slope) }));
  const prices = model.knots.map((_, knot) => point[model.price(knot)] / Math.max(...units));
  const surrogate = (length: number) => ({
    constant: decimal(length * point[model.coefficient(length, 0)]),
    pair: decimal(point[model.pair(length)]),
    endpoint: Array.from({ length: degreeFor(length) }, (_, at) => decimal(point[model.coefficient(length, at + 1)])),
  });
  const head = { problem: form.problem, ratio: fraction(ratio), command, units, floor: form.floor };
  return {
    ...(arcs.length > 1 ? { format: 3, ...head, curve: { arcs } } : { format: 2, ...head, curve: arcs[0] }),
    surrogates: units.slice(2).map((_, index) => surrogate(index + 3)),
    knots: model.knots.map(decimal),
    multipliers: { false: prices.map((price) => decimal(-price)).reverse(), true: prices.map(decimal) },
  };
}

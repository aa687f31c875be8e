/** What an estimate needs of a formula under a coherent plan, apart from the shots. */
import { clausesOf, type Formula } from '../../formula/index.js';
import { sum } from '../../support/sums.js';
import type { Analysis, Taken } from '../contract/method.js';
import { hasMass, sumOutputs } from '../contract/outcomes.js';
import { smoothAnalysis } from '../smooth/analysis.js';
import { smoothParts } from '../smooth/score.js';
import { spreadOf } from './plan/index.js';
import type { CoherentSketch } from './sketch/sub-sketch.js';

export function analyse(formula: Formula, sketch: CoherentSketch, taken?: readonly Taken[]): Analysis {
  const { design } = sketch;
  const { choices, scoring } = design;
  const clauses = [...clausesOf(formula)];
  const distribution = sketch.distribution(clauses);
  const moments = sumOutputs(1, sketch.outputs(clauses, hasMass(distribution)), distribution);
  const shots = taken ? sum(taken.map((each) => each.shots)) : choices.copies;
  const analysis = smoothAnalysis(
    formula,
    design,
    choices,
    {
      spread: (weights) => spreadOf(design, choices, weights, shots),
      variance: () => (shots > 0 ? Math.max(0, moments.squares[0] - moments.sum[0] ** 2) / shots : 0),
    },
    taken,
  );
  const { constant, endpoints } = smoothParts(formula, scoring);
  return { ...analysis, trials: [{ ...analysis.trials[0], mean: constant + endpoints + moments.sum[0] }] };
}

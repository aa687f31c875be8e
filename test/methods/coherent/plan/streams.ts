/** Streams that try to break the coherent plan's bounds, and the exact values that those bound. */
import { arcFrom, curveOf } from '../../../../src/certificate/curve.js';
import { loadAnyScoring } from '../../../../src/certificate/index.js';
import { clausesOf, loadFormula, openFormula } from '../../../../src/formula/index.js';
import { Design } from '../../../../src/methods/coherent/design.js';
import { spreadOf } from '../../../../src/methods/coherent/plan/index.js';
import { suffixesOf } from '../../../../src/methods/coherent/queries.js';
import { squaredNorm } from '../../../../src/methods/coherent/register.js';
import { CoherentSketch } from '../../../../src/methods/coherent/sketch/sub-sketch.js';
import { sumOutputs } from '../../../../src/methods/contract/outcomes.js';
import { lengthWeights } from '../../../../src/methods/smooth/clause-kinds.js';
import { smoothParts } from '../../../../src/methods/smooth/score.js';
import { Scan, sizeFromBounds } from '../../../../src/methods/stream/stream-size.js';
import { dimacs } from '../../../support/formulas.js';
import { builtStreams } from '../../phase/cost/streams.js';

export const smooth = await loadAnyScoring('smooth');

/** With the certificate's other numbers, so it proves no ratio. */
function withArcs(...arcs) {
  return { ...smooth, curve: curveOf(arcs.map(([height, slope]) => arcFrom(height, slope))) };
}

export const SCORINGS = {
  smooth,
  'Max-DiCut': await loadAnyScoring('dicut-smooth'),
  'two rising arcs': withArcs([0.2, 1.5], [0.08, 7]),
  'a falling arc': withArcs([0.44, 2.777], [-0.027, 9.645]),
};

export function designOf(scoring, sizes, goal = GOAL) {
  const bounds = Object.entries(sizes).map(([key, value]) => [key, key === 'maxLength' ? value : BigInt(value)]);
  return new Design(scoring, sizeFromBounds(scoring, Object.fromEntries(bounds)), goal);
}

export const GOAL = { precision: 0.005, delta: 0.1 };

export async function read({ clauses, weights }) {
  const formula = await loadFormula(openFormula({ text: dimacs(clauses, weights) }));
  return { formula, clauses: [...clausesOf(formula)] };
}

/** @param sizing `bound`, `scan`, or `promise` for the stream's own largest degree and length */
export async function designFor(scoring, stream, sizing = 'bound', goal = GOAL) {
  const { formula, clauses } = await read(stream);
  if (sizing === 'scan') {
    const scan = new Scan(scoring, 'stream');
    for (const clause of clauses) scan.clause(clause);
    return new Design(scoring, scan.streamSize(formula.summary), goal);
  }
  const degrees = new Map();
  for (const { literals, weight } of clauses) {
    for (const variable of literals.map(Math.abs)) degrees.set(variable, (degrees.get(variable) ?? 0) + weight);
  }
  const promise = {
    maxDegree: Math.max(...degrees.values()),
    maxLength: Math.max(...clauses.map(({ literals }) => literals.length)),
  };
  const sizes = {
    variables: Math.max(...degrees.keys()),
    clauses: clauses.length,
    totalWeight: formula.summary.totalWeight,
    maxWeight: Math.max(...clauses.map(({ weight }) => weight)),
  };
  return designOf(scoring, { ...sizes, ...(sizing === 'promise' && promise) }, goal);
}

export const BOUNDS = ['reservoir', 'value', 'gain', 'bias', 'moment', 'peak'];
/** A sum of doubles may pass an exact bound by this factor. */
export const ROUND_OFF = 1 + 1e-9;

/** Each exact value over its bound. */
export async function nearness(design, stream) {
  const { formula, clauses } = await read(stream);
  const { scoring, register, choices, totalUnits } = design;
  const near = Object.fromEntries(BOUNDS.map((name) => [name, 0]));
  const finals = new Map();
  for (const { clause, counts } of suffixesOf(register, clauses)) {
    const [units, paired] = [register.unitsOf(clause), register.isPaired(clause)];
    clause.literals.forEach((literal, j) => {
      const [variable, sign] = [Math.abs(literal), Math.sign(literal)];
      if (!finals.has(variable)) finals.set(variable, counts[j]);
      if (choices.fed > 0) near.reservoir += squaredNorm(register.feed(units, sign, paired)) / register.reservoir;
      if (!paired) return;
      const gain = (units * register.completion(units, sign, counts[j]).length ** 2) / totalUnits;
      const value = Math.abs(register.value(finals.get(variable), counts[j].degree));
      near.gain = Math.max(near.gain, gain / choices.bounds.gain);
      near.value = Math.max(near.value, value / choices.bounds.value);
    });
  }

  const sketch = new CoherentSketch(design, register);
  const outputs = sketch.outputs(clauses, () => true);
  const { sum, squares } = sumOutputs(1, outputs, sketch.distribution(clauses));
  const alone = { ...choices, sampler: { samples: Infinity } };
  const bound = spreadOf(design, alone, lengthWeights(scoring, formula), 1);
  if (bound.variance === 0) return near;
  // A spread's peak is half the furthest that an output can be from the mean.
  const furthest = Math.max(...[...outputs.values()].map(([output]) => Math.abs(output))) + Math.abs(sum[0]);
  const { pairs } = smoothParts(formula, scoring);
  return {
    ...near,
    bias: Math.abs(sum[0] - pairs) / bound.bias,
    moment: squares[0] / bound.variance,
    peak: furthest / (2 * bound.peak),
  };
}

const listOf = (length, each) => Array.from({ length }, (_, i) => each(i));

/** By name, with m clauses each. */
export function hardStreams(m) {
  const repeated = listOf(m, () => [1, 2]);
  const halving = listOf(m, (i) => Math.round(1e12 ** (1 - i / (m - 1))));
  const level = (i) => Math.floor(Math.log2(i + 1));
  return [
    ...builtStreams(m),
    ['one clause with falling weights', { clauses: repeated, weights: halving }],
    ['one clause with rising weights', { clauses: repeated, weights: halving.toReversed() }],
    ['one clause with sorted signs', { clauses: listOf(m, (i) => (i < m / 2 ? [1, 2] : [-1, -2])) }],
    ['one clause with alternating signs', { clauses: listOf(m, (i) => (i % 2 ? [1, 2] : [-1, -2])) }],
    ['one ternary clause repeated', { clauses: listOf(m, () => [1, 2, 3]) }],
    ['geometric degrees', { clauses: listOf(m, (i) => [2 * level(i) + 1, 2 * level(i) + 2]) }],
    ['unit clauses, and then one pair', { clauses: listOf(m, (i) => (i < m - 1 ? [1 + (i % 2)] : [1, 2])) }],
    ['one huge clause', { clauses: [[1, 2]], weights: [1e13] }],
  ];
}

/** Changes one clause or one weight at a time, within the design's size, and keeps whatever is nearer to one bound. */
export async function climb(design, bound, steps, random) {
  const below = (count) => Math.floor(random() * count);
  const [variables, count, total] = ['variables', 'clauses', 'totalWeight'].map((key) =>
    Number(design.streamSize[key]),
  );
  const clause = () =>
    [...new Set(listOf(1 + below(Math.min(3, design.scoring.longest)), () => 1 + below(1 + below(variables))))].map(
      (variable) => (random() < 0.8 ? variable : -variable),
    );
  const changed = (stream) => {
    const { clauses, weights } = structuredClone(stream);
    const [at, other] = [below(count), below(count)];
    const moved = weights[at] - Math.ceil(below(2) ? weights[at] ** random() : weights[at] * random());
    const moves = [
      () => [(weights[at] -= moved), (weights[other] += moved)],
      () => (clauses[at] = clause()),
      () => (clauses[at] = clauses[other]),
      () => (clauses[at] = clauses[at].map((literal) => -literal)),
      () => [clauses, weights].forEach((list) => list.splice(other, 0, ...list.splice(at, 1))),
    ];
    moves[below(moves.length)]();
    return { clauses, weights };
  };
  let stream = { clauses: listOf(count, clause), weights: listOf(count, () => Math.floor(total / count)) };
  let [best, worst] = [0, 0];
  for (let step = 0; step < steps; step++) {
    const next = changed(stream);
    const found = await nearness(design, next);
    worst = Math.max(worst, ...Object.values(found));
    if (found[bound] >= best) [stream, best] = [next, found[bound]];
  }
  return { best, worst };
}

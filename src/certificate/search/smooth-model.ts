/**
 * The linear program of a smooth certificate whose curve is fixed: the verifier's inequalities at the knots, with its
 * allowances. As for buckets, negating every variable changes nothing, so a literal is indexed by its own knot.
 */
import { type Curve, netOverArcs, sumOverArcs } from '../curve.js';
import { shortTerms } from '../to-scoring.js';
import { type Monomial, plain, type Polynomial } from './polynomial.js';
import type { LazyModel } from './program.js';
import { isSatisfied, worstAtoms, worstUppers } from './separate.js';
import type { SmoothForm } from './smooth-options.js';

/** The last two kinds hold a column above the size of something, which keeps the allowances linear. */
export type SmoothConstraint =
  | { readonly kind: 'atom'; readonly places: readonly number[]; readonly truths: readonly number[] }
  | { readonly kind: 'upper'; readonly places: readonly number[] }
  | { readonly kind: 'step'; readonly knot: number; readonly other: number; readonly sign: number }
  | { readonly kind: 'size'; readonly length: number; readonly power: number; readonly sign: number };

/** A sum of `coefficient * point[column]`; a term with no column is a constant. */
type Linear = (readonly [coefficient: number, column?: number])[];

const valueOf = (linear: Linear, point: Float64Array): number =>
  linear.reduce((sum, [coefficient, column]) => sum + coefficient * (column === undefined ? 1 : point[column]), 0);

/** No Math.pow, whose last digit differs between versions of Node. */
const raise = (x: number, power: number): number => (power > 0 ? x * raise(x, power - 1) : 1);

/** The least size of a bias between two knots. */
const nearestOf = (a: number, b: number): number => (a * b < 0 ? 0 : Math.min(Math.abs(a), Math.abs(b)));

/** Of a literal's term. With no pair term, the best term is a polynomial of the clause's own length. */
export const degreeFor = (length: number): number => Math.max(4, length);

export class SmoothModel implements LazyModel<SmoothConstraint> {
  readonly ratio = 0;
  readonly longest: number;
  /** The highest of any length. */
  readonly degree: number;
  readonly columns: number;
  /** Closer together near bias 0, where the curve bends. */
  readonly knots: readonly number[];
  units!: readonly number[];
  /** x at each knot. */
  leans!: Float64Array;
  /** By knot, over the cells beside it: the curve's distance from its chord, and the change of x. */
  private bends!: number[];
  private rises!: number[];

  constructor(readonly form: SmoothForm) {
    this.longest = form.units.length;
    this.degree = degreeFor(this.longest);
    this.columns = this.pair(this.longest + 1);
    this.knots = Array.from({ length: form.knots }, (_, knot) => {
      const even = (2 * knot + 1 - form.knots) / (form.knots - 1);
      return Number(((even * (1 + even * even)) / 2).toFixed(6));
    });
  }

  /** The constraints keep their meaning, so a program keeps its rows and its basis. */
  setCurve(curve: Curve, units: readonly number[]): void {
    const { knots } = this;
    this.units = units;
    this.leans = Float64Array.from(knots, (knot) =>
      netOverArcs(curve, ({ height, slope }) => height * Math.atan(slope * knot)),
    );
    const largest = (value: (knot: number, other: number) => number): number[] =>
      knots.map((_, knot) => Math.max(...this.beside(knot).map((other) => value(knot, other))));
    this.rises = largest((knot, other) => Math.abs(this.leans[knot] - this.leans[other]));
    this.bends = largest((knot, other) => {
      const [a, b] = [knots[knot], knots[other]];
      const nearest = nearestOf(a, b);
      return sumOverArcs(curve, ({ height, slope }) => {
        const top = height * raise(slope, 3) * Math.max(Math.abs(a), Math.abs(b)) * raise(a - b, 2);
        return top / (4 * raise(1 + raise(slope * nearest, 2), 2));
      });
    });
  }

  /** The verifier's bound on the curve's slope from below, at its least over the cells. */
  leastRise(curve: Curve): number {
    const onCell = (a: number, b: number): number =>
      netOverArcs(curve, ({ height, slope, falls }) => {
        const bias = falls ? nearestOf(a, b) : Math.max(Math.abs(a), Math.abs(b));
        return (height * slope) / (1 + raise(slope * bias, 2));
      });
    return Math.min(...this.knots.slice(1).map((to, from) => onCell(this.knots[from], to)));
  }

  /** The largest x. */
  get reach(): number {
    return this.leans.at(-1)!;
  }

  /** The most that the long-clause floor lets the ratio be. */
  get ceiling(): number {
    return this.form.floor ? 1 - raise(0.5 + this.reach, this.longest + 1) : 1;
  }

  /** The multiplier (lambda) of a true variable, times the largest units. */
  price(knot: number): number {
    return 1 + knot;
  }

  /** The allowance for that multiplier's change on the cells beside a knot. */
  step(knot: number): number {
    return this.price(this.form.knots) + knot;
  }

  pair(length: number): number {
    return this.step(this.form.knots) + (length - 3) * (2 * this.degree + 2);
  }

  /** Of x^power in a literal's term; power 0 is its share of the constant. */
  coefficient(length: number, power: number): number {
    return this.pair(length) + 1 + power;
  }

  /** A bound on the size of a coefficient, from power 1. */
  size(length: number, power: number): number {
    return this.coefficient(length, this.degree) + power;
  }

  standing(): SmoothConstraint[] {
    const constraints: SmoothConstraint[] = [];
    for (const sign of [1, -1]) {
      for (const knot of this.knots.keys()) {
        for (const other of this.beside(knot)) constraints.push({ kind: 'step', knot, other, sign });
      }
      for (let length = 3; length <= this.longest; length++) {
        for (let power = 1; power <= this.degree; power++) constraints.push({ kind: 'size', length, power, sign });
      }
    }
    return constraints;
  }

  separate(point: Float64Array, threshold: number): SmoothConstraint[] {
    const { problem } = this.form;
    const byKnot = (linear: (knot: number) => Linear) => this.leans.map((_, knot) => valueOf(linear(knot), point));
    const found: SmoothConstraint[] = [];
    for (let length = 1; length <= this.longest; length++) {
      const own = [0, 1].map((truth) => byKnot((knot) => this.lowTerm(length, knot, truth)));
      const pair = valueOf(this.pairTerm(length, 1), point);
      const atoms = { problem, length, ratio: point[this.ratio], own, leans: [this.leans], pairs: [pair] };
      for (const atom of worstAtoms(atoms, threshold)) found.push({ kind: 'atom', ...atom });
      if (length < 3) continue;
      const endpoints = byKnot((knot) => this.highTerm(length, knot));
      for (const places of worstUppers(this.leans, endpoints, pair, length, threshold)) {
        found.push({ kind: 'upper', places });
      }
    }
    return found;
  }

  polynomial(constraint: SmoothConstraint): Polynomial {
    return this.linear(constraint).map(([coefficient, column]): Monomial =>
      column === undefined ? [coefficient] : [coefficient, plain(column)],
    );
  }

  /** A literal's term in the score, with its share of the constant. */
  term(length: number, knot: number): Linear {
    const x = this.leans[knot];
    if (length < 3) return [[(shortTerms(this.form.problem)[length].constant + x) / length]];
    return Array.from({ length: this.degree + 1 }, (_, power) => [raise(x, power), this.coefficient(length, power)]);
  }

  private linear(constraint: SmoothConstraint): Linear {
    if (constraint.kind === 'size') {
      const { length, power, sign } = constraint;
      return [
        [1, this.size(length, power)],
        [sign, this.coefficient(length, power)],
      ];
    }
    if (constraint.kind === 'step') {
      const { knot, other, sign } = constraint;
      const quarter = (sign * (this.knots[knot] - this.knots[other])) / 4;
      return [
        [1, this.step(knot)],
        [quarter, this.price(knot)],
        [-quarter, this.price(other)],
      ];
    }
    const { places } = constraint;
    const { length } = places;
    const leans = places.map((knot) => this.leans[knot]);
    const products = leans.reduce((sum, x, at) => leans.slice(0, at).reduce((all, y) => all + x * y, sum), 0);
    const pairs = this.pairTerm(length, products);
    if (constraint.kind === 'upper') {
      const score = [...pairs, ...places.flatMap((knot) => this.highTerm(length, knot))];
      const probability = 1 - leans.reduce((all, x) => all * (0.5 - x), 1);
      return [[probability], ...score.map(([coefficient, column]) => [-coefficient, column] as const)];
    }
    return [
      ...pairs,
      ...places.flatMap((knot, at) => this.lowTerm(length, knot, constraint.truths[at])),
      [isSatisfied(this.form.problem, constraint.truths) ? -1 : 0, this.ratio],
    ];
  }

  private pairTerm(length: number, times: number): Linear {
    return [length < 3 ? [times * shortTerms(this.form.problem)[length].pair] : [times, this.pair(length)]];
  }

  /** A literal's part in an atom: its term and its correction, less its allowance. */
  private lowTerm(length: number, knot: number, truth: number): Linear {
    const { units } = this;
    const share = units[length - 1] / Math.max(...units);
    const priced = truth ? knot : this.form.knots - 1 - knot;
    const bend = this.bends[knot];
    const allowance: Linear =
      length < 3
        ? [[-bend]]
        : [
            // The pair coefficient is at most 0.
            [bend * (length - 1) * this.reach, this.pair(length)],
            ...this.derivative(length, 1, -bend),
            ...this.derivative(length, 2, -raise(this.rises[knot], 2) / 8),
          ];
    return [
      ...this.term(length, knot),
      [(truth ? share : -share) * (1 - this.knots[knot]), this.price(priced)],
      [-share, this.step(priced)],
      ...allowance,
    ];
  }

  /** A literal's part in an upper constraint: its term and its allowance. */
  private highTerm(length: number, knot: number): Linear {
    return [...this.term(length, knot), ...this.derivative(length, 2, raise(this.rises[knot], 2) / 8)];
  }

  /** `times` the verifier's bound on a derivative of a literal's term. */
  private derivative(length: number, order: 1 | 2, times: number): Linear {
    return Array.from({ length: this.degree + 1 - order }, (_, left) => {
      const power = left + order;
      return [times * power * (order === 1 ? 1 : power - 1) * raise(this.reach, left), this.size(length, power)];
    });
  }

  private beside(knot: number): number[] {
    return [knot - 1, knot + 1].filter((other) => other in this.knots);
  }
}

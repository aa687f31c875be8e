/** A rule fitted to one range of counts. The search is a heuristic, and only the final check is proof. */
import type { Curve } from '../../../certificate/scoring.js';
import { Descent } from './descent.js';
import { provedError, type Row } from './enclosure.js';
import { geometricRules } from './geometric.js';
import { pairAim } from './pair-aim.js';
import { type DegreeRange, type Rule, type RuleTerm, together } from './rule.js';

/** Beyond these the fit and its check would take seconds. */
const LEAST_ERROR = 1e-4;
const MAX_TERMS = 48;
/** Terms are taken out one by one until this many multiplications are spent: about a fifth of a second. */
const WORK = 6e7;
/** A geometric rule's proved error is about this many times its true one. */
const LOOSENESS = 2.2;
/** Of the error, for the check's cells. */
const SLACK = 0.02;
/** Of checking and mending, and the most counts that one adds to the grid. */
const ROUNDS = 6;
const NEW_COUNTS = 100;
/** With more excess than this on the grid itself, the rule has too few terms. */
const HOPELESS = 0.05;

class Fit {
  readonly descent: Descent;

  constructor(
    private readonly curve: Curve,
    private readonly range: DegreeRange,
    private readonly error: number,
  ) {
    this.descent = new Descent(curve, range, pairAim(range));
  }

  /** Lower is better. Programs go as the square of the terms, so 2 % fewer of them are worth 1 % more registers. */
  merit(terms: readonly RuleTerm[]): number {
    return this.descent.cost(terms) ** 4 * terms.length;
  }

  /** Drops the terms that have faded, and joins those that have met. */
  private tidy(terms: readonly RuleTerm[]): RuleTerm[] {
    const kept: RuleTerm[] = [];
    for (const term of terms.toSorted((a, b) => a.frequency - b.frequency)) {
      if (term.weight * Math.exp(-term.damping * this.range.least) < this.error / 20) continue;
      const last = kept.at(-1);
      if (last && distance(last, term) < 0.05) kept[kept.length - 1] = joined(last, term);
      else kept.push(term);
    }
    return kept.length > 0 ? kept : terms.slice(0, 1);
  }

  /** A soft penalty finds cheap rules. On a grid of few counts it can let every term fade, so a firm one is next. */
  from(start: readonly RuleTerm[]): Rule | undefined {
    return this.prove(this.relax(start, [0.0003, 0.003, 0.03, 0.3])) ?? this.prove(this.relax(start, [0.3, 3]));
  }

  private relax(start: readonly RuleTerm[], stiffnesses: readonly number[]): readonly RuleTerm[] {
    let terms = start;
    for (const stiffness of stiffnesses) {
      const steps = this.descent.work < WORK / 2 ? 80 : 30;
      terms = this.tidy(this.descent.improve(terms, 0.9 * this.error, stiffness, steps));
    }
    return terms;
  }

  /** Adds the counts that fail the check to the grid, until it passes or plainly never will. */
  private prove(start: readonly RuleTerm[]): Rule | undefined {
    let terms = start;
    for (let round = 0; round < ROUNDS; round++) {
      const limit = (0.96 - 0.01 * round) * this.error;
      terms = this.descent.improve(terms, limit, 3 * 2 ** round, 24);
      const failed: Row[] = [];
      const error = provedError(this.curve, terms, this.range, SLACK * this.error, (degree, first, found) => {
        if (found > limit) failed.push({ degree, first, stride: 0, count: 1 });
      });
      if (error <= this.error) return { terms, error };
      if (this.descent.excess(terms, this.error) > HOPELESS) break;
      const every = Math.ceil(failed.length / NEW_COUNTS);
      for (let i = 0; i < failed.length; i += every) this.descent.add(failed[i]);
    }
    return undefined;
  }

  /** Ways to have one term fewer, the likeliest first. */
  *shorter(terms: readonly RuleTerm[]): Generator<RuleTerm[]> {
    if (terms.length < 2) return;
    const gaps = terms.slice(1).map((term, i) => distance(terms[i], term) * Math.min(terms[i].weight, term.weight));
    const nearest = gaps.indexOf(Math.min(...gaps));
    if (gaps[nearest] < Infinity) yield terms.toSpliced(nearest, 2, joined(terms[nearest], terms[nearest + 1]));
    yield terms.slice(0, -1);
  }
}

function distance(a: RuleTerm, b: RuleTerm): number {
  if (a.frequency * b.frequency < 0) return Infinity;
  return Math.hypot(Math.log(a.damping / b.damping), Math.log(a.frequency / b.frequency));
}

function joined(a: RuleTerm, b: RuleTerm): RuleTerm {
  const weight = a.weight + b.weight;
  const mean = (key: 'damping' | 'frequency'): number => (a.weight * a[key] + b.weight * b[key]) / weight;
  return { damping: mean('damping'), frequency: mean('frequency'), weight };
}

/** The best rule found whose proved error is at most `error`. That is the geometric one where no fit beats it. */
export function fittedRule(curve: Curve, range: DegreeRange, error: number): Rule {
  const geometric = together(geometricRules(curve, range, error));
  const start = together(geometricRules(curve, range, LOOSENESS * error)).terms;
  if (error < LEAST_ERROR || start.length > MAX_TERMS) return geometric;

  const fit = new Fit(curve, range, error);
  let best = fit.from(start);
  for (let gained = true; best && gained && fit.descent.work < WORK;) {
    gained = false;
    for (const terms of fit.shorter(best.terms)) {
      const rule = fit.from(terms);
      gained = rule !== undefined && fit.merit(rule.terms) < fit.merit(best.terms);
      if (!gained) continue;
      best = rule;
      break;
    }
  }
  return best && fit.merit(best.terms) < fit.merit(geometric.terms) ? best : geometric;
}

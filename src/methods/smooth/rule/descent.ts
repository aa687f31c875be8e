/** Moves a rule's terms towards a lower price, while its error stays within a limit on a grid. It proves nothing. */
import type { Curve } from '../../../certificate/scoring.js';
import { curveRow, type Row, subtractRule } from './enclosure.js';
import type { DegreeRange, RuleTerm } from './rule.js';

/** Against steps that leave the grid's reach, in the logarithm of any parameter. */
const LONGEST_STEP = 0.5;

/** An exponential and a few sines, in multiplications. */
const ROW_WORK = 60;

/** What a fit is for. */
export interface Aim {
  /** The counts at which the error is held to its limit. */
  readonly grid: readonly Row[];
  /** A model of a term's cost. The sum over the terms is brought down. */
  price(term: RuleTerm): number;
  /** Each run of so many terms shares one damping. Default 1. */
  readonly tied?: number;
}

/** Solves (matrix + shift I) x = rhs by Cholesky's method. Only the lower triangle is read. */
function solve(matrix: Float64Array, shift: number, rhs: Float64Array): Float64Array {
  const n = rhs.length;
  const root = new Float64Array(n * n);
  const x = rhs.slice();
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      let sum = matrix[i * n + j];
      for (let k = 0; k < j; k++) sum -= root[i * n + k] * root[j * n + k];
      root[i * n + j] = j < i ? sum / root[j * n + j] : Math.sqrt(sum + shift);
    }
    for (let k = 0; k < i; k++) x[i] -= root[i * n + k] * x[k];
    x[i] /= root[i * n + i];
  }
  for (let i = n - 1; i >= 0; i--) {
    for (let k = i + 1; k < n; k++) x[i] -= root[k * n + i] * x[k];
    x[i] /= root[i * n + i];
  }
  return x;
}

function clamp(value: number, least: number, most: number): number {
  return Math.min(most, Math.max(least, value));
}

/**
 * Each term has three parameters: the logarithms of its damping, of its frequency's size and of its weight. A term
 * that nothing needs would drift for ever, so they have limits.
 */
function moved(terms: readonly RuleTerm[], step: Float64Array, { least, most }: DegreeRange, tied: number): RuleTerm[] {
  const scale = Math.min(1, LONGEST_STEP / Math.max(...step.map(Math.abs)));
  return terms.map((term, j) => {
    const damping = clamp(term.damping * Math.exp(scale * step[3 * (j - (j % tied))]), 1e-3 / most, 16 / least);
    const turning = clamp(Math.abs(term.frequency) * Math.exp(scale * step[3 * j + 1]), damping / 16, damping * 256);
    const frequency = term.frequency < 0 ? -turning : turning;
    return { damping, frequency, weight: clamp(term.weight * Math.exp(scale * step[3 * j + 2]), 1e-6, 1e3) };
  });
}

export class Descent {
  /** Multiplications so far, roughly. Counting them and not the time makes a fit repeatable. */
  work = 0;
  private readonly rows: Row[] = [];
  private readonly targets: Float64Array[] = [];
  private readonly errors: Float64Array[] = [];
  private readonly tied: number;

  constructor(
    private readonly curve: Curve,
    private readonly range: DegreeRange,
    private readonly aim: Aim,
  ) {
    this.tied = aim.tied ?? 1;
    for (const row of aim.grid) this.add(row);
  }

  /** Puts more counts on the grid. */
  add(row: Row): void {
    this.rows.push(row);
    this.targets.push(curveRow(this.curve, row));
    this.errors.push(new Float64Array(row.count));
  }

  cost(terms: readonly RuleTerm[]): number {
    return terms.reduce((sum, term) => sum + this.aim.price(term), 0);
  }

  /** The sum of the squares of the shares by which the errors pass the limit. It leaves the errors in `errors`. */
  excess(terms: readonly RuleTerm[], limit: number): number {
    let sum = 0;
    for (let i = 0; i < this.rows.length; i++) {
      const errors = this.errors[i];
      this.work += terms.length * (ROW_WORK + 3 * errors.length);
      errors.set(this.targets[i]);
      subtractRule(errors, terms, this.rows[i]);
      for (let k = 0; k < errors.length; k++) {
        const over = Math.abs(errors[k]) - limit;
        if (over > 0) sum += over * over;
      }
    }
    return sum / (limit * limit);
  }

  /** The Gauss-Newton equations for cost / scale + stiffness * excess, just after `excess` has run. */
  private equations(terms: readonly RuleTerm[], limit: number, stiffness: number, scale: number) {
    const n = 3 * terms.length;
    const [matrix, rhs, slope] = [n * n, n, n].map((size) => new Float64Array(size));
    const add = (from: number, to: number, curvature: number, force: number): void => {
      for (let a = from; a < to; a++) {
        rhs[a] += force * slope[a];
        const row = curvature * slope[a];
        for (let b = from; row !== 0 && b <= a; b++) matrix[a * n + b] += row * slope[b];
      }
    };
    terms.forEach((term, j) => {
      const price = this.aim.price(term);
      const first = 3 * (j - (j % this.tied));
      slope.fill(0, first, 3 * j + 1);
      slope[first] = Math.log(this.aim.price({ ...term, damping: term.damping * Math.exp(1e-6) }) / price) / 1e-6;
      slope[3 * j + 1] =
        Math.log(this.aim.price({ ...term, frequency: term.frequency * Math.exp(1e-6) }) / price) / 1e-6;
      slope[3 * j + 2] = 1;
      add(first, 3 * j + 3, price / scale, -price / scale);
    });
    const curvature = (2 * stiffness) / (limit * limit);
    this.rows.forEach(({ degree, first, stride, count }, i) => {
      for (let k = 0; k < count; k++) {
        const error = this.errors[i][k];
        if (Math.abs(error) <= limit) continue;
        terms.forEach(({ damping, frequency, weight }, j) => {
          const size = damping * degree > 16 ? 0 : weight * Math.exp(-damping * degree);
          const angle = frequency * (first + k * stride);
          slope[3 * j + 2] = size && size * Math.sin(angle);
          slope[3 * j + 1] = size && size * Math.cos(angle) * angle;
          slope[3 * j] = 0;
          slope[3 * (j - (j % this.tied))] -= damping * degree * slope[3 * j + 2];
        });
        this.work += n * (ROW_WORK / 3 + n / 2);
        add(0, n, curvature, curvature * (error - Math.sign(error) * limit));
      }
    });
    return { matrix, rhs };
  }

  /** Levenberg-Marquardt steps. A stiffer penalty keeps nearer to the limit, and moves along it more slowly. */
  improve(start: readonly RuleTerm[], limit: number, stiffness: number, steps: number): readonly RuleTerm[] {
    const scale = this.cost(start);
    const value = (terms: readonly RuleTerm[]): number =>
      this.cost(terms) / scale + stiffness * this.excess(terms, limit);
    let terms = start;
    let best = value(terms);
    for (let shift = 1, left = steps; left > 0 && shift < 1e9; shift /= 5) {
      const { matrix, rhs } = this.equations(terms, limit, stiffness, scale);
      for (; left-- > 0; shift *= 4) {
        const trial = moved(terms, solve(matrix, shift, rhs), this.range, this.tied);
        this.work += rhs.length ** 3 / 6;
        const found = value(trial);
        if (!(found < best)) continue;
        if (found > best * (1 - 1e-6)) left = 0;
        [terms, best] = [trial, found];
        break;
      }
    }
    return terms;
  }
}

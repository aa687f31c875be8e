import type { Highs, Model as Solver } from 'highs';
import { type Polynomial, valueAt } from './polynomial.js';

/** The slack asked of every inequality that the verifier checks, so that rounding to rationals cannot break one. */
export const MARGIN = 2e-8;

/** A row that has been slack in this many solutions running is dropped; it comes back if it is violated. */
const IDLE_LIMIT = 3;
const BASIC = 1;

/** Maximise `cost . point` within bounds on each column. */
export interface Goal {
  readonly cost: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** Unknowns, and constraints on them of which most are too many to write down. A constraint is plain data. */
export interface LazyModel<Constraint> {
  readonly columns: number;
  /** The constraints that the program always has. The verifier does not check them, so they get no margin. */
  standing(): Constraint[];
  /** Other constraints with a slack below `threshold`. If there are none, no other has such a slack. */
  separate(point: Float64Array, threshold: number): Constraint[];
  polynomial(constraint: Constraint): Polynomial;
}

interface Row<Constraint> {
  readonly constraint: Constraint;
  readonly standing: boolean;
  /** Its place in the last simplex basis. */
  status: number;
  idle: number;
}

/** The linear program of a model, its rows added lazily and kept, with the basis, from one solution to the next. */
export class Program<Constraint> {
  private readonly rows = new Map<string, Row<Constraint>>();
  private columnStatus: Int32Array | undefined;

  constructor(
    private readonly highs: Highs,
    private readonly model: LazyModel<Constraint>,
  ) {
    this.admit(model.standing(), true);
  }

  /** The best point with the constraints linearised at `base`, or undefined if the solver finds none. */
  solve(base: Float64Array, goal: Goal, tolerance = MARGIN / 2): Float64Array | undefined {
    return this.highs.withModel((solver) => {
      solver.options.set({ output_flag: false, primal_feasibility_tolerance: 1e-9, dual_feasibility_tolerance: 1e-9 });
      solver.addVars(goal.lower, goal.upper);
      solver.changeColsCost(
        { kind: 'range', from: 0, to: base.length - 1 },
        goal.cost.map((cost) => -cost),
      );
      this.admit(this.model.separate(base, 1e-4));
      const rows = [...this.rows.values()];
      this.addRows(solver, rows, base);
      if (this.columnStatus) {
        solver.setBasis({ colStatus: this.columnStatus, rowStatus: Int32Array.from(rows, (row) => row.status) });
      }
      for (;;) {
        if (!this.run(solver)) return undefined;
        const point = solver.getSolution().colValue;
        const fresh = this.admit(this.model.separate(point, MARGIN - tolerance));
        if (fresh.length === 0) {
          this.keepBasis(solver);
          return point;
        }
        this.addRows(solver, fresh, base);
      }
    });
  }

  /** The simplex method can stall on these degenerate programs. A count, unlike a clock, stops it reproducibly. */
  private run(solver: Solver): boolean {
    const solved = (): boolean => {
      try {
        return solver.run().modelStatus === this.highs.constants.modelStatus.optimal;
      } catch (error) {
        // HiGHS reports a basis that has become singular as an error, and not as a status.
        if ((error as Error).name === 'HighsError') return false;
        throw error;
      }
    };
    solver.options.set({ solver: 'simplex', simplex_iteration_limit: 5000 + 20 * this.model.columns });
    if (solved()) return true;
    solver.clearSolver();
    solver.options.set({ solver: 'ipm', ipm_iteration_limit: 200 });
    return solved();
  }

  private admit(constraints: readonly Constraint[], standing = false): Row<Constraint>[] {
    const fresh: Row<Constraint>[] = [];
    for (const constraint of constraints) {
      const key = JSON.stringify(constraint);
      if (this.rows.has(key)) continue;
      const row = { constraint, standing, status: BASIC, idle: 0 };
      this.rows.set(key, row);
      fresh.push(row);
    }
    return fresh;
  }

  private keepBasis(solver: Solver): void {
    const { colStatus, rowStatus } = solver.getBasis();
    this.columnStatus = colStatus;
    [...this.rows].forEach(([key, row], index) => {
      row.status = rowStatus[index];
      row.idle = row.status === BASIC ? row.idle + 1 : 0;
      if (row.idle > IDLE_LIMIT && !row.standing) this.rows.delete(key);
    });
  }

  private addRows(solver: Solver, rows: readonly Row<Constraint>[], base: Float64Array): void {
    const [starts, indices, values]: number[][] = [[0], [], []];
    const lower = Float64Array.from(rows, ({ constraint, standing }) => {
      const { constant, slopes } = linearise(this.model.polynomial(constraint), base);
      for (const [column, slope] of slopes) {
        if (slope === 0) continue;
        indices.push(column);
        values.push(slope);
      }
      starts.push(indices.length);
      return (standing ? 0 : MARGIN) - constant;
    });
    solver.addRows({
      lower,
      upper: new Float64Array(rows.length).fill(Infinity),
      matrix: {
        format: 'csr',
        numRows: rows.length,
        numCols: base.length,
        starts: Int32Array.from(starts),
        indices: Int32Array.from(indices),
        values: Float64Array.from(values),
      },
    });
  }
}

/** The tangent at `base`, as `constant + sum of slope * point[column]`. */
function linearise(polynomial: Polynomial, base: Float64Array): { constant: number; slopes: Map<number, number> } {
  const slopes = new Map<number, number>();
  let constant = 0;
  for (const [coefficient, ...factors] of polynomial) {
    const values = factors.map((factor) => valueAt(factor, base));
    constant += values.reduce((product, value) => product * value, coefficient);
    factors.forEach(([column, scale], at) => {
      const slope = values.reduce((product, value, index) => product * (index === at ? scale : value), coefficient);
      slopes.set(column, (slopes.get(column) ?? 0) + slope);
      constant -= slope * base[column];
    });
  }
  return { constant, slopes };
}

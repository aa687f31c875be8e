import { ratioGoal } from './goals.js';
import type { Constraint, Model } from './model.js';
import { NARROWEST_BUCKET } from './options.js';
import type { Program } from './program.js';

/** A climb ends early once the ratio has stopped moving. */
const SETTLED = { steps: 5, within: 2e-7 };

export interface Climb {
  readonly steps: number;
  /** How far an edge or a rounding probability may move in the first step. The limit falls to a hundredth. */
  readonly reach: number;
  readonly moveEdges: boolean;
  readonly onStep: (stepsDone: number, ratio: number) => Promise<void>;
}

/**
 * Improves the edges and the rounding by sequential linear programming: solve the tangent program within a box
 * around the point, and move there. The box narrows for a coordinate that turns back, and widens for the others.
 */
export async function climb(
  model: Model,
  program: Program<Constraint>,
  start: Float64Array,
  options: Climb,
): Promise<Float64Array> {
  const { steps, reach, moveEdges, onStep } = options;
  const radius = new Float64Array(model.shapeEnd).fill(reach);
  const lastMove = new Float64Array(model.shapeEnd);
  const ratios: number[] = [];
  let point = start;
  for (let step = 0; step < steps; step++) {
    // No Math.pow, whose last digit differs between versions of Node, and the result with it.
    const late = (step * step * step) / (steps * steps * steps);
    const cap = reach / (1 + 99 * late * late);
    const goal = ratioGoal(model, point);
    const allow = (column: number, lowest: number, highest: number): void => {
      radius[column] = Math.min(radius[column], cap);
      goal.lower[column] = Math.max(lowest, point[column] - radius[column]);
      goal.upper[column] = Math.min(highest, point[column] + radius[column]);
    };
    for (let column = model.edgeColumn(1); moveEdges && column < model.edgeColumn(model.half); column++) {
      // An edge crosses only a small share of a bucket, so edges never meet.
      const room = (other: number): number =>
        0.2 * Math.max(0, Math.abs(point[other] - point[column]) - NARROWEST_BUCKET);
      allow(column, point[column] - room(column - 1), point[column] + room(column + 1));
    }
    for (let column = model.leanColumn(0, 0); column < model.shapeEnd; column++) allow(column, -0.5, 0.5);

    // The tangent is only an approximation, so a long step need not satisfy it closely.
    const next = program.solve(point, goal, Math.max(1e-8, cap * 1e-3));
    for (let column = 1; column < model.shapeEnd; column++) {
      const move = next ? next[column] - point[column] : 0;
      radius[column] *= !next || move * lastMove[column] < 0 ? 0.6 : 1.3;
      lastMove[column] = move;
    }
    point = next ?? point;
    await onStep(step + 1, point[model.ratio]);
    ratios.push(point[model.ratio]);
    const recent = ratios.slice(-SETTLED.steps);
    if (recent.length === SETTLED.steps && Math.max(...recent) - Math.min(...recent) < SETTLED.within) break;
  }
  return point;
}

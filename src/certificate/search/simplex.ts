/** Nelder and Mead's method. It only compares values, so they need not be numbers and may have kinks. */

interface Vertex<Value> {
  readonly at: readonly number[];
  readonly value: Value;
}

/** A simplex that has shrunk to this share of the first is built anew, since it may have collapsed onto a kink. */
const SETTLED = 0.02;

/**
 * The lowest value found in at most `tries` evaluations, with at least the start among them.
 * @param steps the first simplex's side along each coordinate
 * @param compare below 0 if its first argument is the lower
 */
export async function descend<Value>(
  start: readonly number[],
  steps: readonly number[],
  tries: number,
  valueAt: (at: readonly number[]) => Promise<Value>,
  compare: (a: Value, b: Value) => number,
): Promise<Value> {
  let best: Vertex<Value> = { at: start, value: await valueAt(start) };
  const walk = walkFrom(best, steps, compare);
  for (let next = walk.next(), left = tries - 1; !next.done && left > 0; left--) {
    const vertex = { at: next.value, value: await valueAt(next.value) };
    if (compare(vertex.value, best.value) < 0) best = vertex;
    next = walk.next(vertex);
  }
  return best.value;
}

/** Yields each point to try, and is given its vertex. It ends when a new simplex has gained nothing. */
function* walkFrom<Value>(
  start: Vertex<Value>,
  steps: readonly number[],
  compare: (a: Value, b: Value) => number,
): Generator<readonly number[], void, Vertex<Value>> {
  const order = (a: Vertex<Value>, b: Vertex<Value>): number => compare(a.value, b.value);
  for (let origin = start, side = 1; ; side *= -0.7) {
    const simplex = [origin];
    for (const [axis, step] of steps.entries()) simplex.push(yield origin.at.with(axis, origin.at[axis] + side * step));
    const wide = ({ at }: Vertex<Value>): boolean =>
      at.some((x, axis) => Math.abs(x - simplex[0].at[axis]) > SETTLED * steps[axis]);

    while (simplex.sort(order).some(wide)) {
      const worst = simplex.pop()!;
      const centre = worst.at.map((_, axis) => simplex.reduce((sum, { at }) => sum + at[axis], 0) / simplex.length);
      const mirrored = yield between(centre, worst.at, -1);
      if (order(mirrored, simplex[0]) < 0) {
        const further = yield between(centre, worst.at, -2);
        simplex.push(order(further, mirrored) < 0 ? further : mirrored);
      } else if (order(mirrored, simplex.at(-1)!) < 0) {
        simplex.push(mirrored);
      } else {
        const better = order(mirrored, worst) < 0 ? mirrored : worst;
        const nearer = yield between(centre, better.at, 0.5);
        const gained = order(nearer, better) < 0;
        simplex.push(gained ? nearer : worst);
        for (let i = 1; !gained && i < simplex.length; i++) {
          simplex[i] = yield between(simplex[0].at, simplex[i].at, 0.5);
        }
      }
    }
    if (order(simplex[0], origin) >= 0) return;
    origin = simplex[0];
  }
}

function between(from: readonly number[], to: readonly number[], share: number): number[] {
  return from.map((x, axis) => x + share * (to[axis] - x));
}

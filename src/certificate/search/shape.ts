import type { Model } from './model.js';
import type { Search } from './options.js';
import { SHAPE_DECIMALS } from './round.js';

/** Good roundings rise with a slope near 1 up to about this bias, and are flat beyond it. */
const KNEE = { or: 0.24, and: 0.48 } as const;
/** A start keeps x below this. */
const HIGHEST = { or: 0.25, and: 0.5 } as const;

/** The edges and the rounding that the options fix, and a clipped line for the rest. */
export function startingShape(model: Model, { edges, rounding }: Search): Float64Array {
  const [knee, highest] = [KNEE[model.form.problem], HIGHEST[model.form.problem]];
  const point = new Float64Array(model.columns);
  for (let step = 1; step < model.half; step++) {
    const spaced = rounding ? step / model.half : (knee * step) / (model.half - 1);
    point[model.edgeColumn(step)] = edges?.[step - 1] ?? spaced;
  }
  point[model.edgeColumn(model.half)] = 1;

  // Equal profiles would stay equal, so they start apart: by a tent over the slope, with a weighted mean of 0.
  const { mixture } = model.form;
  const mean = mixture.reduce((sum, weight, profile) => sum + weight * profile, 0);
  const spread = Math.sqrt(mixture.reduce((sum, weight, profile) => sum + weight * (profile - mean) ** 2, 0)) || 1;
  for (let step = 0; step < model.half; step++) {
    const bias = Math.min(knee, (point[model.edgeColumn(step)] + point[model.edgeColumn(step + 1)]) / 2);
    const tent = 0.6 * Math.min(bias, (2 * knee) / 3 - bias);
    mixture.forEach((_, profile) => {
      const apart = Math.max(-0.1, Math.min(0.1, (tent * (profile - mean)) / spread));
      point[model.leanColumn(profile, step)] = rounding ? rounding[step] - 0.5 : Math.min(highest, bias + apart);
    });
  }
  return point;
}

/** The same shape over more buckets, spaced as before: the start of the next climb. */
export function refineShape(from: Model, point: Float64Array, to: Model): Float64Array {
  const next = new Float64Array(to.columns);
  // The outermost bucket is a long tail with one rounding probability, and is not divided.
  const place = (step: number): number => (step * (from.half - 1)) / (to.half - 1);
  for (let step = 0; step < to.half; step++) {
    next[to.edgeColumn(step)] = interpolate((index) => point[from.edgeColumn(index)], place(step));
    const centre = step === to.half - 1 ? from.half - 1 : place(step + 0.5) - 0.5;
    to.form.mixture.forEach((_, profile) => {
      const lean = (index: number): number =>
        index < 0 ? -point[from.leanColumn(profile, 0)] : point[from.leanColumn(profile, index)];
      next[to.leanColumn(profile, step)] = interpolate(lean, centre);
    });
  }
  next[to.edgeColumn(to.half)] = 1;
  return next;
}

function interpolate(value: (index: number) => number, at: number): number {
  const [below, above] = [Math.floor(at), Math.ceil(at)];
  return value(below) + (at - below) * (value(above) - value(below));
}

/** The shape in short decimals, so that the last linear program is solved for the very numbers that are stored. */
export function snapShape(model: Model, point: Float64Array): Float64Array {
  return point.map((value, column) => (column < model.shapeEnd ? Number(value.toFixed(SHAPE_DECIMALS)) : value));
}

/** The rounding curve of a smooth certificate, in floating point. */
import { InputError } from '../../circuits/errors.js';

/** One arctangent: height * atan(slope * bias), or minus that if it falls. Both numbers are above 0. */
export interface Arc {
  /** H */
  readonly height: number;
  /** K */
  readonly slope: number;
  readonly falls?: true;
}

/**
 * A variable is rounded to true with probability 1/2 + x, where x is the sum of the curve's arcs at its bias. The sum
 * never falls, though an arc may. Read the arcs with `arcsOf`. A curve of one arc is that arc. A curve of several has no
 * `height` or `slope`, and throws if asked.
 */
export interface Curve extends Arc {
  /** Only if there are several. */
  readonly arcs?: readonly Arc[];
}

export function arcsOf(curve: Curve): readonly Arc[] {
  return curve.arcs ?? [curve];
}

export function curveOf(arcs: readonly Arc[]): Curve {
  if (arcs.length === 1) return arcs[0];
  const absent = (name: keyof Arc): PropertyDescriptor => ({
    get() {
      const problem = `its curve is a sum of ${arcs.length} arctangents, and has no single ${name}`;
      throw new InputError('certificate', problem, "Read the curve's `arcs`, or use a certificate with one arctangent");
    },
  });
  return Object.defineProperties({ arcs }, { height: absent('height'), slope: absent('slope') }) as Curve;
}

/** From a height that is below 0 if the arc falls, as files and flags give it. */
export function arcFrom(signed: number, slope: number): Arc {
  return signed < 0 ? { height: -signed, slope, falls: true } : { height: signed, slope };
}

export function signedHeight({ height, falls }: Arc): number {
  return falls ? -height : height;
}

/** For a value of the curve: what a falling arc gives is subtracted. */
export function netOverArcs(curve: Curve, each: (arc: Arc) => number): number {
  return sumOverArcs(curve, (arc) => (arc.falls ? -each(arc) : each(arc)));
}

/** For a bound by the triangle inequality: a falling arc counts like any other. */
export function sumOverArcs(curve: Curve, each: (arc: Arc) => number): number {
  if (!curve.arcs) return each(curve);
  let sum = 0;
  for (const arc of curve.arcs) sum += each(arc);
  return sum;
}

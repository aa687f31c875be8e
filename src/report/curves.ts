import type { AnyScoring } from '../certificate/scoring.js';
import { Scaling } from '../resources/break-even.js';
import type { PlanCount, PlanCountOptions } from '../resources/index.js';
import { paperScoring } from '../resources/paper-scoring.js';

/** Below this the default kappa makes every count exact, which is another curve. */
const LEAST_CLAUSES = 128;

/** Points are (log10 n, log10 of qubits or bits). */
export type ScalingCurves = Readonly<
  Record<'sketch' | 'otherLayout' | 'counters' | 'squareRoot', readonly [number, number][]>
>;

/** The layout that the page sets beside the chosen one. */
export function otherLayout(layout: string | number): 'paper' | 'shared' {
  return layout === 'shared' ? 'paper' : 'shared';
}

/** Up to a little beyond the later break-even. Each point doubles n, so all lie alike on the teeth of the sawtooth. */
export async function scalingCurves(
  scoring: AnyScoring,
  { breakEven, options: { layout } }: PlanCount,
  options: PlanCountOptions,
): Promise<ScalingCurves> {
  const own = new Scaling(scoring, breakEven.density, options);
  const buckets = await paperScoring(scoring);
  // Another method has other options, and shares only these.
  const shared = buckets === scoring ? options : { precision: options.precision, delta: options.delta };
  const other = new Scaling(buckets, breakEven.density, { ...shared, layout: otherLayout(layout) });
  const doublings = Math.ceil(1.15 * Math.log2(Number(breakEven.squareRoot.variables)));
  const sizes = Array.from({ length: doublings }, (_, i) => 2 ** (i + 1)).filter(
    (n) => own.clauses(n) >= LEAST_CLAUSES,
  );
  const curve = (space: (n: number) => number | bigint): [number, number][] =>
    sizes.map((n) => [Math.log10(n), Math.log10(Number(space(n)))]);
  return {
    sketch: curve((n) => own.totalQubits(n)),
    otherLayout: curve((n) => other.totalQubits(n)),
    counters: curve((n) => own.counterBits(n)),
    squareRoot: curve(Math.sqrt),
  };
}

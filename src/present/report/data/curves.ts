import type { AnyScoring } from '../../../certificate/scoring.js';
import { methodFor } from '../../../methods/index.js';
import type { PlanCountOptions } from '../../../resources/logical/plan-count.js';
import { Baselines } from '../../../resources/scaling/baselines.js';
import { Scaling } from '../../../resources/scaling/break-even.js';
import type { Claims } from '../../../resources/scaling/claims.js';
import { pause } from '../../../support/progress.js';

/** Below this the default kappa makes every count exact, which is another curve. */
const LEAST_CLAUSES = 128;

/** Enough for a curve with no sawtooth, where each point takes a search for a plan. */
const STEADY_POINTS = 8;

export type CurveName = 'sketch' | 'whole' | 'otherLayout' | 'counters' | 'squareRoot' | 'bias' | 'sampling';

/** Points are (log10 n, log10 of qubits or bits). A curve that does not apply has none. */
export type ScalingCurves = Readonly<Record<CurveName, readonly [number, number][]>>;

/** Up to a little beyond the last break-even. Each point doubles n, so all lie alike on the teeth of the sawtooth. */
export async function scalingCurves(
  scoring: AnyScoring,
  { density, squareRoot, sampling }: Claims['breakEven'],
  options: PlanCountOptions,
): Promise<ScalingCurves> {
  const own = new Scaling(scoring, density, options);
  const { sibling, growsSteadily } = methodFor(options);
  const other = sibling ? new Scaling(scoring, density, { ...options, layout: sibling }) : null;
  const baselines = await Baselines.of(scoring, own, options);
  const last = Math.max(Number(squareRoot.variables), Number(sampling?.variables ?? 0));
  const sizes = Array.from({ length: Math.ceil(1.15 * Math.log2(last)) }, (_, i) => 2 ** (i + 1)).filter(
    (n) => own.clauses(n) >= LEAST_CLAUSES,
  );
  await pause(options.signal);
  const stride = growsSteadily ? Math.ceil(sizes.length / (STEADY_POINTS - 1)) : 1;
  const planned = sizes.filter((_, i) => i % stride === 0 || i === sizes.length - 1);
  const spaces = new Map(planned.map((n) => [n, own.spaceAt(n)]));
  const curve = (space: ((n: number) => number | bigint) | null, at = sizes): [number, number][] =>
    space ? at.map((n) => [Math.log10(n), Math.log10(Number(space(n)))]) : [];
  return {
    sketch: curve((n) => spaces.get(n)!.qubits, planned),
    whole: curve((n) => spaces.get(n)!.qubits + spaces.get(n)!.classicalBits, planned),
    otherLayout: curve(other && ((n) => other.totalQubits(n))),
    counters: curve((n) => own.counterBits(n)),
    squareRoot: curve(Math.sqrt),
    bias: curve(baselines.curve('bias')),
    sampling: curve(baselines.curve('sampling')),
  };
}

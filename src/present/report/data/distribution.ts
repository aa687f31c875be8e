/** One sub-sketch's ideal distribution beside shots of it. */
import { InputError } from '../../../../circuits/errors.js';
import { seededRandom } from '../../../../sim/random.js';
import { type BackendOptions, createBackend } from '../../../backends/index.js';
import { checkSimulable, simulationWork } from '../../../backends/simulable.js';
import { agreement, type Agreement } from '../../../estimate/checks/agreement.js';
import { NO_SHOTS } from '../../../estimate/checks/measurement.js';
import type { Clause } from '../../../formula/index.js';
import { noOutcomes, type Outcomes, signedPart } from '../../../methods/contract/outcomes.js';
import type { SubSketch } from '../../../methods/index.js';
import { sum } from '../../../support/sums.js';

const MAX_BINS = 40;
/** Enough hits to show the distribution, and few enough to show the scatter round it. */
const WANTED_HITS = 10_000;
const MAX_SHOTS = 1e15;
/** Another simulator runs the whole circuit for each shot. */
const SLOW_SHOTS = 1000;
/** In gates times rows. About a second. */
const QUICK_WORK = 2e10;
const QUICK_REGISTER_BITS = 19;

/** How a figure's numbers came about. */
export type Origin =
  'computed' | 'sampled natively' | 'run from circuits' | 'decoded' | 'run classically' | "from the caller's backend";

export interface Shots {
  readonly origin: Origin;
  /** In words that complete "Shots were ...". */
  readonly description: string;
  /** Taken on a backend without noise. */
  readonly ideal?: boolean;
  readonly shots: number;
  /** Shots by first hit. */
  readonly outcomes: Outcomes;
}

/** The first hits of one sign in the queries from `from` up to `to`. */
export interface DistributionBin {
  readonly from: number;
  readonly to: number;
  readonly sign: 1 | -1;
  readonly probability: number;
  readonly count: number;
}

export interface Distribution extends Omit<Shots, 'outcomes'>, Agreement {
  readonly id: string;
  readonly kind: string;
  readonly queries: number;
  readonly bins: readonly DistributionBin[];
  readonly hitChance: number;
  readonly hits: number;
  /** Of those, the hits whose readout gave no sign. They are in no bin. */
  readonly blank?: { readonly probability: number; readonly count: number };
}

/** Below this share of all hits, the probability of a sign is round-off. */
const NO_SIGN = 1e-12;

/** Of the hits that the figure shows. */
function shownChance(ideal: Outcomes, blanks?: readonly number[]): number {
  const { plus, minus, blank } = signedPart(ideal, blanks);
  const probability = sum(plus) + sum(minus);
  return probability > NO_SIGN * blank ? probability : 0;
}

export function originOf(method: string): Origin {
  if (method.startsWith('decoded')) return 'decoded';
  if (method.startsWith('object')) return "from the caller's backend";
  return method.startsWith('native') ? 'sampled natively' : 'run from circuits';
}

export function checkShots(shots: number | undefined): void {
  if (shots === undefined || (Number.isInteger(shots) && shots >= 1 && shots <= MAX_SHOTS)) return;
  throw new InputError('--shots', `${shots} is out of range`, 'Give a whole number from 1 to 1e15');
}

/** On the backend that was asked for. With none, from the circuit where that is quick and natively elsewhere. */
export async function takeShots(
  sketch: SubSketch,
  clauses: readonly Clause[],
  ideal: Outcomes,
  options: BackendOptions & { readonly shots?: number },
): Promise<Shots> {
  const quick = sketch.design.registerBits <= QUICK_REGISTER_BITS && simulationWork(sketch, options) <= QUICK_WORK;
  const name = options.backend ?? (quick ? 'circuit' : 'native');
  if (name === 'circuit') checkSimulable(sketch.design, sketch.id);
  const backend = await createBackend({ ...options, backend: name });
  const probability = shownChance(ideal, sketch.blanks?.(clauses));
  const enough = Math.min(MAX_SHOTS, Math.round(Number((WANTED_HITS / (probability || 1)).toPrecision(1))));
  const shots = options.shots ?? (name === 'native' || name === 'circuit' ? enough : SLOW_SHOTS);
  const random = seededRandom('report', sketch.design.parameters.seed, sketch.id);
  const outcomes = await backend.sample(sketch, clauses, shots, random);
  return { origin: originOf(backend.name), description: backend.description, ideal: backend.ideal, shots, outcomes };
}

export function distributionOf(
  sketch: SubSketch,
  clauses: readonly Clause[],
  ideal: Outcomes,
  taken: Shots,
): Distribution {
  const { outcomes: counts, ...how } = taken;
  const queries = ideal.plus.length;
  const size = Math.max(1, Math.ceil(queries / MAX_BINS));
  const blanks = sketch.blanks?.(clauses);
  const [expected, seen] = [ideal, counts].map((each) => signedPart(each, blanks));
  if (shownChance(ideal, blanks) === 0) Object.assign(expected, noOutcomes(queries));
  const bins: DistributionBin[] = [];
  for (const side of sketch.signed ? (['plus', 'minus'] as const) : (['plus'] as const)) {
    for (let from = 0; from < queries; from += size) {
      const to = Math.min(queries, from + size);
      const [probability, count] = [expected, seen].map((each) => sum(each[side].subarray(from, to)));
      bins.push({ from, to, sign: side === 'plus' ? 1 : -1, probability, count });
    }
  }
  return {
    ...how,
    id: sketch.id,
    kind: sketch.kind,
    queries,
    bins,
    hitChance: sum(ideal.plus) + sum(ideal.minus),
    hits: sum(counts.plus) + sum(counts.minus),
    ...(blanks && { blank: { probability: expected.blank, count: seen.blank } }),
    ...(how.shots > 0 ? agreement(ideal, taken) : NO_SHOTS),
  };
}

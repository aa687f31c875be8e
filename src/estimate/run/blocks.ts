/** The unit of work: a block of neighbouring sub-sketches, or a part of the copies of a lone one. Its
 *  result depends on no thread, shard or order. */
import { seededRandom } from '../../../sim/random.js';
import { textDistribution } from '../../backends/circuit.js';
import type { Backend, BackendOptions } from '../../backends/index.js';
import { drawShots } from '../../backends/native.js';
import type { Discarded } from '../../backends/results/index.js';
import { profileCount } from '../../certificate/scoring.js';
import type { Clause } from '../../formula/index.js';
import { hasMass, sumOutputs } from '../../methods/contract/outcomes.js';
import type { Plan, SubSketch, Sums } from '../../methods/index.js';
import { pause, type Progress } from '../../support/progress.js';
import { distributionDifference } from '../checks/agreement.js';
import { discardShift, totalDiscarded } from '../checks/discards.js';
import { addEvidence, evidenceOf, NO_EVIDENCE } from '../checks/evidence.js';
import { measure } from '../checks/measurement.js';
import type { Evidence } from '../tally/schema.js';
import { type Shard, sizeOfPart } from './shard.js';

/** Far above a long circuit's round-off, and far below one label's probability in any that can be simulated. */
const SAME_DISTRIBUTION = 1e-10;

/** Shots that leaked or lost a qubit. */
interface Discards extends Discarded {
  /** For each trial, the most that they can have moved any of its sums. */
  readonly shifts: number[];
}

export interface Block {
  readonly sums: Sums;
  /** Absent where the shots were drawn from the ideal distribution itself, and in a tally of format 1. */
  readonly evidence?: Evidence;
  /** Absent where there are none. */
  readonly discards?: Discards;
}

/** Nothing if no part has any. */
export function discardsOf(parts: readonly Pick<Block, 'discards'>[]): Discards | undefined {
  const found = parts.flatMap(({ discards }) => discards ?? []);
  if (found.length === 0) return undefined;
  const shifts: number[] = [];
  for (const each of found) each.shifts.forEach((shift, trial) => (shifts[trial] = (shifts[trial] ?? 0) + shift));
  return { ...totalDiscarded(found.map((discarded) => ({ discarded }))), shifts };
}

/** What the blocks of one task have in common. */
export interface Task {
  readonly plan: Plan;
  readonly clauses: readonly Clause[];
  readonly backend: Backend;
  readonly options: BackendOptions;
  /** For the bundled simulator. */
  readonly threads?: number;
  readonly progress?: Progress;
}

/** Small plans have small blocks, so that they too can be shared out and resumed. */
function blockSize(plan: Pick<Plan, 'subSketches'>): bigint {
  const size = plan.subSketches / 256n;
  return size < 1n ? 1n : size > 64n ? 64n : size;
}

export function blockCount(plan: Pick<Plan, 'subSketches'>): number {
  return Number((plan.subSketches + blockSize(plan) - 1n) / blockSize(plan));
}

/** Every block is a call of the backend, which has a cost of its own. */
const COPY_BLOCKS = { most: 64n, leastCopies: 100n };

/**
 * Into how many blocks a lone sub-sketch's copies are divided. Nothing where the backend has the whole distribution,
 * and so takes any number of shots in the same time.
 */
export function copyBlocks({ divisible, registers }: Plan, { name }: Pick<Backend, 'name'>): number | undefined {
  if (!divisible || registers === 0n || name === 'native' || name === 'circuit') return undefined;
  const blocks = registers / COPY_BLOCKS.leastCopies || 1n;
  return Number(blocks < COPY_BLOCKS.most ? blocks : COPY_BLOCKS.most);
}

/** One sub-sketch's mean output by profile, or the share of it that a part of its copies has. */
async function runSketch(
  task: Task,
  sketch: SubSketch,
  part?: Shard,
): Promise<Omit<Block, 'sums'> & { means: number[] }> {
  const { plan, clauses, backend, options, threads, progress } = task;
  const { parameters, scoring, trials = 1 } = plan.design;
  const profiles = profileCount(scoring);
  const copies = plan.copies(sketch);
  const shots = Number(part ? sizeOfPart(part, copies) : copies);
  const share = part ? shots / Number(copies) : 1;
  const random = seededRandom('shots', parameters.seed, sketch.id, ...(part ? [part.index] : []));
  const onClause = progress && ((done: number, total: number) => progress('simulating', done, total));
  // The bundled simulator gives the distribution of the text, in which a fault shows however few the shots are.
  const exact =
    backend.name === 'circuit' ? await textDistribution(sketch, clauses, options, threads, onClause) : undefined;
  const taken = (await backend.take?.(sketch, clauses, shots, random)) ?? {
    shots,
    outcomes: exact ? drawShots(exact, shots, random) : await backend.sample(sketch, clauses, shots, random),
  };
  const { outcomes, discarded } = taken;
  if (backend.name === 'native') {
    const { sum } = sumOutputs(profiles, sketch.outputs(clauses, hasMass(outcomes)), outcomes);
    return { means: sum.map((total) => total / shots) };
  }
  const distribution = sketch.distribution(clauses);
  const measured = measure(sketch, clauses, taken, distribution);
  const differs = exact !== undefined && !(distributionDifference(exact, distribution) <= SAME_DISTRIBUTION);
  const means = measured.profiles.map(({ mean }) => share * mean);
  const { excess, variance, peak } = measured.drifts.output;
  const output = { excess: share * excess, variance: share * share * variance, peak: share * peak };
  const evidence = { ...evidenceOf(measured, differs), output };
  if (!discarded) return { means, evidence };
  const shift =
    share * Math.max(...measured.profiles.map(({ mean }) => discardShift(measured, mean, measured.largest)));
  const shifts = new Array<number>(trials).fill(0).with(sketch.trial ?? 0, shift);
  return { means, evidence, discards: { ...discarded, shifts } };
}

export async function runBlock(task: Task, block: number): Promise<Block> {
  const { plan } = task;
  const { trials = 1, scoring } = plan.design;
  const profiles = profileCount(scoring);
  const sums = new Array<number>(trials * profiles).fill(0);
  let evidence: Evidence | undefined;
  let discards: Discards | undefined;
  const count = copyBlocks(plan, task.backend);
  const first = count ? 0n : BigInt(block) * blockSize(plan);
  for (const id of plan.ids(first, first + blockSize(plan))) {
    const sketch = plan.sketch(id);
    await pause(task.options.signal);
    const run = await runSketch(task, sketch, count ? { index: block, count } : undefined);
    run.means.forEach((mean, p) => (sums[(sketch.trial ?? 0) * profiles + p] += mean));
    if (run.evidence) evidence = addEvidence(evidence ?? NO_EVIDENCE, run.evidence);
    if (run.discards) discards = discardsOf([{ discards }, run]);
  }
  return { sums, ...(evidence && { evidence }), ...(discards && { discards }) };
}

/** The unit of work: a block of neighbouring sub-sketches. Its result depends on no thread, shard or order. */
import { seededRandom } from '../../sim/random.js';
import type { Backend } from '../backends/index.js';
import type { Clause } from '../formula/index.js';
import type { Plan, Sums } from '../method/index.js';
import { hasMass, sumOutputs } from '../sketch/outcomes.js';

/** Small plans have small blocks, so that they too can be shared out and resumed. */
function blockSize(plan: Plan): bigint {
  const size = plan.subSketches / 256n;
  return size < 1n ? 1n : size > 64n ? 64n : size;
}

export function blockCount(plan: Plan): number {
  return Number((plan.subSketches + blockSize(plan) - 1n) / blockSize(plan));
}

export async function runBlock(plan: Plan, clauses: readonly Clause[], backend: Backend, block: number): Promise<Sums> {
  const { design } = plan;
  const { profiles } = design;
  const sums = new Array<number>(design.trials * profiles).fill(0);
  const first = BigInt(block) * blockSize(plan);
  for (const id of plan.ids(first, first + blockSize(plan))) {
    const sketch = plan.sketch(id);
    const copies = Number(plan.copies(sketch));
    const shots = await backend.sample(sketch, clauses, copies, seededRandom('shots', design.parameters.seed, id));
    const { sum } = sumOutputs(profiles, sketch.outputs(clauses, hasMass(shots)), shots);
    sum.forEach((total, p) => (sums[sketch.trial * profiles + p] += total / copies));
  }
  return sums;
}

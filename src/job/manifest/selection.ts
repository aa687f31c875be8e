import { InputError } from '../../../circuits/errors.js';
import { partOf, type Shard, sizeOfPart } from '../../estimate/run/shard.js';
import type { Plan } from '../../methods/index.js';
import type { Selection } from './manifest.js';

export interface SelectionOptions {
  /** This sub-sketch alone. */
  readonly sketch?: string;
  /** This many, drawn by their copies. */
  readonly sample?: number;
  /** The whole plan. */
  readonly all?: boolean;
}

export const WHOLE_JOB: Shard = { index: 0, count: 1 };

export function selectionFrom({ sketch, sample, all }: SelectionOptions): Selection {
  const given = [sketch !== undefined, sample !== undefined, !!all].filter(Boolean).length;
  if (given !== 1) {
    const problem = given === 0 ? 'no sub-sketch was named' : 'the sub-sketches are chosen in more than one way';
    throw new InputError('compile', problem, 'Give one of --sketch ID, --sample K and --all');
  }
  if (sample !== undefined && !(Number.isInteger(sample) && sample >= 1)) {
    throw new InputError('--sample', `${sample} is out of range`, 'Give a whole number, at least 1');
  }
  if (sketch !== undefined) return { mode: 'sketch', sketch };
  return sample === undefined ? { mode: 'all' } : { mode: 'sample', sample };
}

/** Over all shards. Needs no walk through the plan. */
export function selectedCount(plan: Pick<Plan, 'subSketches'>, selection: Selection): bigint {
  if (selection.mode === 'sketch') return 1n;
  return selection.mode === 'sample' && selection.sample < plan.subSketches
    ? BigInt(selection.sample)
    : plan.subSketches;
}

export function shardSize(plan: Pick<Plan, 'subSketches'>, selection: Selection, shard: Shard): bigint {
  return sizeOfPart(shard, selectedCount(plan, selection));
}

/** The ids of each of these shards. A sample keeps the order of its draws. */
export function selectedIds(plan: Plan, selection: Selection, shards: readonly Shard[]): string[][] {
  const total = Number(selectedCount(plan, selection));
  const listed =
    selection.mode === 'all' ? undefined : selection.mode === 'sample' ? plan.sample(total) : [selection.sketch];
  const idAt = (at: number): string => listed?.[at] ?? plan.ids(BigInt(at)).next().value;
  return shards.map((shard) => partOf(shard, total).map(idAt));
}

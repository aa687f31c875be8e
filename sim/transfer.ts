import { probabilityAt } from './amplitudes.js';
import { NO_BIT } from './branches.js';
import { ONE } from './columns.js';
import type { Outcome } from './distribution.js';
import type { Machine } from './machine.js';
import { areEqual, hashOf, normalise, type Term, termsOf } from './merge.js';
import { byBranch, PackedRows } from './packed.js';
import type { Sampler } from './sampler.js';

/** The bits of a branch, with its shots if there is a sampler, and otherwise its probability. */
export interface Weighted {
  readonly ones: readonly number[];
  readonly weight: number;
}

/** A branch that has been taken out of the machine. It never changes, and can be put back many times. */
export interface Branch extends Weighted {
  readonly rows: number;
  /** Of any norm. */
  readonly packed: PackedRows;
}

/** A bit, or a qubit whose measurement goes to none. */
export type Test = { readonly bit: number } | { readonly qubit: number };

/**
 * Takes branches out of a machine and puts them back, so that each can run its own gates.
 * A probability is a share of what was last put in. Taking anything makes a sampler go over to shots.
 */
export class Transfer {
  constructor(
    private readonly machine: Machine,
    private readonly sampler: Sampler | undefined,
  ) {}

  get empty(): boolean {
    return this.machine.state.size === 0;
  }

  /** Comes before all else. From now on no shots are put off, and no events end a branch. Returns those that have. */
  detach(): Outcome[] {
    if (this.sampler) this.sampler.detached = true;
    return this.machine.dropEvents();
  }

  /** The test's result, if it is the same in every row. */
  peek(test: Test): 0 | 1 | undefined {
    const { state, fuser } = this.machine;
    this.machine.gather();
    if ('qubit' in test) {
      fuser.settle(test.qubit + 1);
      return state.columns.constant(test.qubit + 1);
    }
    state.findFailing([{ bit: test.bit, value: 0 }]);
    return state.found.length === 0 ? 0 : state.found.length === state.rows ? 1 : undefined;
  }

  /** Takes out the rows in which the test gives 1, or all rows. A branch that gets no shots is dropped. */
  take(test?: Test): Branch[] {
    const { machine, sampler } = this;
    const { state } = machine;
    machine.gather();
    machine.fuser.settleAll();
    const column = test && 'qubit' in test ? test.qubit + 1 : ONE;
    if (sampler && column !== ONE) state.measure(column, NO_BIT);
    sampler?.draw(state);
    if (test && 'bit' in test) state.findFailing([{ bit: test.bit, value: 0 }]);
    else state.columns.findOnes(column, state.found);
    return Array.from(byBranch(state.takeFound()), ([branch, packed]) => ({
      ones: state.branches.ones(branch),
      weight: sampler ? sampler.takeShots(branch) : packed.probability(),
      rows: packed.length,
      packed,
    }));
  }

  /** Empties the machine, and keeps only the bits. Two branches may have the same. */
  takeOutcomes(): Weighted[] {
    const { machine, sampler } = this;
    const { state } = machine;
    machine.gather();
    machine.fuser.dropAll();
    sampler?.draw(state);
    const { amplitudes, branch, rows } = state;
    const weights = new Map<number, number>();
    for (let row = 0; row < rows; row++) {
      weights.set(branch[row], (weights.get(branch[row]) ?? 0) + probabilityAt(amplitudes, row));
    }
    state.resize(0);
    return Array.from(weights, ([branch, weight]) => ({
      ones: state.branches.ones(branch),
      weight: sampler ? sampler.takeShots(branch) : weight,
    }));
  }

  /** Fills an empty machine. Where no sampler has gone over to shots, the weights are scaled to add up to 1. */
  put(taken: readonly Branch[]): void {
    const { machine, sampler } = this;
    const { state } = machine;
    machine.restart();
    const numbers = state.branches.replant(taken.map(({ ones }) => ones));
    const total = taken.reduce((sum, { weight }) => sum + weight, 0);
    taken.forEach(({ packed, weight }, i) => {
      state.appendRows(packed, numbers[i], Math.sqrt((sampler ? 1 : weight / total) / packed.probability()));
    });
    sampler?.giveShots(state, numbers, taken);
  }
}

/** Makes one of the branches that have equal bits, and equal states up to a factor, with the sum of their weights. */
export function mergeEqual(branches: readonly Branch[]): Branch[] {
  if (branches.length < 2) return [...branches];
  const all = new PackedRows(
    branches[0].packed.width,
    branches.reduce((sum, { rows }) => sum + rows, 0),
  );
  for (const { packed } of branches) all.addAll(packed, 0, packed.length);
  const allTerms = termsOf(all);
  const merged: Branch[] = [];
  const kept = new Map<string, { terms: Term[]; place: number }[]>();
  let start = 0;
  for (const branch of branches) {
    const terms = allTerms.slice(start, (start += branch.rows));
    normalise(terms);
    const key = `${hashOf(0, terms)} ${branch.ones.join()}`;
    const similar = kept.get(key) ?? [];
    kept.set(key, similar);
    const place = similar.find((other) => areEqual(other.terms, terms))?.place;
    if (place === undefined) similar.push({ terms, place: merged.push(branch) - 1 });
    else merged[place] = { ...merged[place], weight: merged[place].weight + branch.weight };
  }
  return merged;
}

import { scaleAt } from './amplitudes.js';
import { RowList } from './arrays.js';
import { NO_BIT } from './branches.js';
import { KeyTable } from './key-table.js';
import { SIMULATOR_LIMITS } from './limits.js';
import { PackedRows } from './packed.js';
import { mix } from './random.js';
import type { State } from './state.js';

/** States whose unit vectors are this close, after turning one by a phase, are one state. */
const SAME = 1e-14;
/** Amplitudes are rounded this coarsely for hashing. Rounding apart can only miss a merge. */
const GRID = 2 ** 30;
/** Branches that only come close to each other share a hash, and each is compared with this many at most. */
const COMPARISONS = 4;

export interface Term {
  /** Its place among the packed rows. */
  readonly index: number;
  /** The number of its basis state. */
  readonly basis: number;
  re: number;
  im: number;
}

interface Candidate {
  readonly place: number;
  /** Sorted by basis state, of norm 1, and with a fixed global phase. */
  readonly terms: Term[];
  readonly probability: number;
  /** Of the branches that were merged into it. */
  gained: number;
  /** Those branches, and its own. */
  readonly members: number[];
}

/**
 * Forgets results that were reset or overwritten, wherever they no longer matter: branches with equal bits and equal
 * states become one, with the sum of their probabilities.
 * @returns the new number of each branch that had rows, unless there were too many to compare
 */
export function mergeBranches(state: State): Int32Array | undefined {
  const { tree, place } = state.branches.visible();
  const { branch, rows } = state;

  const occupied = new Uint8Array(place.length);
  const sharers = new Int32Array(tree.count);
  for (let row = 0; row < rows; row++) occupied[branch[row]] = 1;
  for (let b = 0; b < place.length; b++) sharers[place[b]] += occupied[b];

  const contested = new RowList();
  for (let row = 0; row < rows; row++) {
    if (sharers[place[branch[row]]] > 1) contested.add(row);
    if (contested.length > SIMULATOR_LIMITS.mergedRows) return undefined;
  }
  const groups = termsByBranch(state, contested);
  for (let row = 0; row < rows; row++) branch[row] = place[branch[row]];

  tree.measure(NO_BIT);
  // A parked branch is not compared, and so stays apart from all others.
  for (const each of state.parking.parked) each.branch = place[each.branch] = tree.newChild(place[each.branch]);
  const kept = new Map<number, Candidate[]>();
  const dropped = new RowList();
  for (const [b, terms] of groups) {
    const candidate = { place: place[b], terms, probability: normalise(terms), gained: 0, members: [b] };
    const hash = hashOf(candidate.place, terms);
    const similar = kept.get(hash) ?? [];
    const twin = similar
      .slice(-COMPARISONS)
      .find((other) => other.place === candidate.place && areEqual(other.terms, terms));
    if (twin) {
      twin.gained += candidate.probability;
      twin.members.push(b);
      for (const { index } of terms) dropped.add(contested.items[index]);
    } else {
      similar.push(candidate);
      kept.set(hash, similar);
    }
  }
  for (const { place: parent, terms, probability, gained, members } of [...kept.values()].flat()) {
    const child = tree.newChild(parent);
    for (const member of members) place[member] = child;
    const scale = gained === 0 ? 1 : Math.sqrt(1 + gained / probability);
    for (const { index } of terms) {
      const row = contested.items[index];
      branch[row] = child;
      scaleAt(state.amplitudes, row, scale);
    }
  }
  state.branches = tree;
  dropped.items.subarray(0, dropped.length).sort();
  state.removeRows(dropped);
  return place;
}

function termsByBranch(state: State, rows: RowList): Map<number, Term[]> {
  const packed = new PackedRows(state.rowWords, rows.length);
  state.readRows(rows, packed);
  const byBranch = new Map<number, Term[]>();
  for (const term of termsOf(packed)) {
    const branch = state.branch[rows.items[term.index]];
    const terms = byBranch.get(branch) ?? [];
    terms.push(term);
    byBranch.set(branch, terms);
  }
  return byBranch;
}

/** Forgets the rows' branches. */
export function termsOf(packed: PackedRows): Term[] {
  const bases = new KeyTable();
  packed.branch.fill(0);
  bases.fill(packed);
  const { amplitudes, length } = packed;
  return Array.from({ length }, (_, index) => ({
    index,
    basis: bases.group[index],
    re: amplitudes[2 * index],
    im: amplitudes[2 * index + 1],
  }));
}

/** Puts the terms in their canonical form, and returns their probability. */
export function normalise(terms: Term[]): number {
  terms.sort((x, y) => x.basis - y.basis);
  const probability = terms.reduce((sum, { re, im }) => sum + re * re + im * im, 0);
  // The first term of some size sets the phase. The odd share keeps equal amplitudes away from the edge.
  const pivot = terms.find(({ re, im }) => re * re + im * im >= (0.37 * probability) / terms.length)!;
  const scale = 1 / Math.hypot(pivot.re, pivot.im) / Math.sqrt(probability);
  const [cos, sin] = [pivot.re * scale, pivot.im * scale];
  for (const term of terms) [term.re, term.im] = [term.re * cos + term.im * sin, term.im * cos - term.re * sin];
  return probability;
}

export function hashOf(place: number, terms: readonly Term[]): number {
  let hash = place;
  for (const { basis, re, im } of terms)
    hash = mix(mix(mix(hash, basis), Math.round(re * GRID)), Math.round(im * GRID));
  return hash;
}

/** Of terms in their canonical form. */
export function areEqual(x: readonly Term[], y: readonly Term[]): boolean {
  if (x.length !== y.length) return false;
  let distance = 0;
  for (const [i, { basis, re, im }] of x.entries()) {
    if (basis !== y[i].basis) return false;
    distance += (re - y[i].re) ** 2 + (im - y[i].im) ** 2;
  }
  return distance <= SAME ** 2;
}

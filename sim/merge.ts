import { NO_BIT } from './branches.js';
import { KeyTable } from './key-table.js';
import { SIMULATOR_LIMITS } from './limits.js';
import { mix } from './random.js';
import type { State } from './state.js';

/** States whose unit vectors are this close, after turning one by a phase, are one state. */
const SAME = 1e-14;
/** Amplitudes are rounded this coarsely for hashing. Rounding apart can only miss a merge. */
const GRID = 2 ** 30;
/** Branches that only come close to each other share a hash, and each is compared with this many at most. */
const COMPARISONS = 4;

interface Term {
  readonly row: number;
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

  const contested: number[] = [];
  for (let row = 0; row < rows; row++) {
    if (sharers[place[branch[row]]] > 1 && contested.push(row) > SIMULATOR_LIMITS.mergedRows) return undefined;
  }
  const groups = termsByBranch(state, contested);
  for (let row = 0; row < rows; row++) branch[row] = place[branch[row]];

  tree.measure(NO_BIT);
  const kept = new Map<number, Candidate[]>();
  const dropped: number[] = [];
  for (const [b, terms] of groups) {
    const candidate = { place: place[b], terms, probability: normalise(terms), gained: 0, members: [b] };
    const hash = hashOf(candidate);
    const similar = kept.get(hash) ?? [];
    const twin = similar.slice(-COMPARISONS).find((other) => areEqual(other, candidate));
    if (twin) {
      twin.gained += candidate.probability;
      twin.members.push(b);
      for (const { row } of terms) dropped.push(row);
    } else {
      similar.push(candidate);
      kept.set(hash, similar);
    }
  }
  for (const { place: parent, terms, probability, gained, members } of [...kept.values()].flat()) {
    const child = tree.newChild(parent);
    for (const member of members) place[member] = child;
    const scale = gained === 0 ? 1 : Math.sqrt(1 + gained / probability);
    for (const { row } of terms) {
      branch[row] = child;
      state.re[row] *= scale;
      state.im[row] *= scale;
    }
  }
  state.branches = tree;
  state.removeRows(Int32Array.from(dropped).sort());
  return place;
}

function termsByBranch(state: State, rows: readonly number[]): Map<number, Term[]> {
  const key = new Int32Array(state.rowWords);
  const bases = new KeyTable(key.length);
  bases.reset(rows.length);
  const byBranch = new Map<number, Term[]>();
  for (const row of rows) {
    state.takeRow(row, key);
    const terms = byBranch.get(state.branch[row]) ?? [];
    terms.push({ row, basis: bases.intern(key), re: state.taken[0], im: state.taken[1] });
    byBranch.set(state.branch[row], terms);
  }
  return byBranch;
}

/** Puts the terms in their canonical form, and returns their probability. */
function normalise(terms: Term[]): number {
  terms.sort((x, y) => x.basis - y.basis);
  const probability = terms.reduce((sum, { re, im }) => sum + re * re + im * im, 0);
  // The first term of some size sets the phase. The odd share keeps equal amplitudes away from the edge.
  const pivot = terms.find(({ re, im }) => re * re + im * im >= (0.37 * probability) / terms.length)!;
  const scale = 1 / Math.hypot(pivot.re, pivot.im) / Math.sqrt(probability);
  const [cos, sin] = [pivot.re * scale, pivot.im * scale];
  for (const term of terms) [term.re, term.im] = [term.re * cos + term.im * sin, term.im * cos - term.re * sin];
  return probability;
}

function hashOf({ place, terms }: Candidate): number {
  let hash = place;
  for (const { basis, re, im } of terms)
    hash = mix(mix(mix(hash, basis), Math.round(re * GRID)), Math.round(im * GRID));
  return hash;
}

function areEqual(x: Candidate, y: Candidate): boolean {
  if (x.place !== y.place || x.terms.length !== y.terms.length) return false;
  let distance = 0;
  for (const [i, { basis, re, im }] of x.terms.entries()) {
    if (basis !== y.terms[i].basis) return false;
    distance += (re - y.terms[i].re) ** 2 + (im - y.terms[i].im) ** 2;
  }
  return distance <= SAME ** 2;
}

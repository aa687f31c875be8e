/**
 * Where the labels lie in the variable qubits. Family f keeps variable u at A (u - 1) + offset[f], over GF(2). The map A
 * lasts for one clause, and makes its variables differ in a few *pivot* qubits only, so that the rest are tested once.
 * The offsets are never undone, only changed to the next ones. They are all that is kept between clauses.
 */
import { bitOf } from '../../../circuits/bits.js';
import { ALWAYS, type Builder } from '../../../circuits/builder.js';
import type { RegisterShape, Source } from '../operations.js';
import type { QubitLayout } from './layout.js';

/** A column must fit the bit operators. */
const LONGEST_REDUCED = 31;

/** A *column* says of one qubit which literals differ there from the first: bit j for literal j. */
export interface Pivot {
  /** The place in the variable register. */
  readonly place: number;
  column: number;
}

export class Frame {
  pivots: Pivot[] = [];
  /** Places in which all the clause's variables agree. */
  shared: number[] = [];
  /** A (u - 1) for each literal. */
  private images: Uint8Array[] = [];
  /** Of family 0, family 1 and the reservoirs. A constant probe has one label, and this is its address. */
  private readonly offsets: readonly Uint8Array[];
  /** The CX gates of A, as control and target places. */
  private readonly map: (readonly [number, number])[] = [];
  private readonly sources: readonly Source[];
  private readonly places: readonly number[];
  /** Every address still has the same amplitude, so a permutation of them needs no gate. */
  private uniform: boolean;

  constructor(
    private readonly builder: Builder,
    private readonly layout: QubitLayout,
    { probes }: RegisterShape,
  ) {
    this.places = layout.variable.map((_, place) => place);
    this.offsets = [0, 1, 2].map(() => new Uint8Array(this.places.length));
    this.sources = probes.map(({ source }) => source);
    this.uniform = this.sources.every((source) => source === 'preloaded');
  }

  /**
   * @param reduce otherwise A is the identity, and every place counts as a pivot
   * @param preferred columns that should become pivots, if they occur
   */
  enter(literals: readonly number[], reduce: boolean, preferred: readonly number[] = []): void {
    const { places } = this;
    this.images = literals.map((literal) => {
      const image = new Uint8Array(places.length);
      for (const place of places) image[place] = bitOf(Math.abs(literal) - 1, place);
      return image;
    });
    this.shared = [];
    this.pivots = [];
    if (reduce && literals.length <= LONGEST_REDUCED) this.eliminate(this.distinctColumns(), preferred);
    else this.pivots = places.map((place) => ({ place, column: 0 }));
  }

  /** Adds one pivot to another, as a part of A. */
  addPivot(control: Pivot, target: Pivot): void {
    this.add(control.place, target.place);
    target.column ^= control.column;
  }

  /** Brings family 0's label of one literal, family 1's of another, and the reservoirs to the address of all ones. */
  aim(first: number, second: number): void {
    const { images, sources } = this;
    const offset = (family: number, literal: number, place: number): number =>
      sources[family] === 'constant' ? 1 : 1 ^ images[literal][place];
    this.move(
      (place) => offset(0, first, place),
      (place) => offset(1, second, place),
    );
  }

  /** For a ternary clause: brings the fourth point of its variables' plane to all ones, in both families. */
  aimAtPlane(): void {
    const [a, b, c] = this.images;
    const offset = (place: number): number => 1 ^ a[place] ^ b[place] ^ c[place];
    this.move(offset, offset);
  }

  /** Takes note of a CX from the family to this place. */
  folded(place: number): void {
    this.offsets[1][place] ^= 1;
  }

  leave(): void {
    const { map, offsets, sources } = this;
    if (map.length === 0) return;
    // The families' offsets now differ in pivots only. Undoing A would spread that over many qubits.
    if (sources.every((source) => source === 'preloaded')) {
      const offset = (place: number): number => offsets[0][place];
      this.move(offset, offset);
    }
    for (const [control, target] of map.reverse()) this.xor(control, target);
    map.length = 0;
  }

  /** A column that repeats an earlier one is cleared by one CX. */
  private distinctColumns(): Pivot[] {
    const { images } = this;
    const distinct: Pivot[] = [];
    for (const place of this.places) {
      const column = images.reduce((sum, image, j) => sum | ((image[place] ^ images[0][place]) << j), 0);
      const twin = distinct.find((other) => other.column === column);
      if (twin) this.add(twin.place, place);
      if (twin || column === 0) this.shared.push(place);
      else distinct.push({ place, column });
    }
    return distinct;
  }

  /** Gaussian elimination: a column that is a sum of pivots is cleared by a CX from each. */
  private eliminate(columns: readonly Pivot[], preferred: readonly number[]): void {
    const { pivots } = this;
    const wanted = ({ column }: Pivot): number => Number(preferred.includes(column));
    const basis: { column: number; terms: number }[] = [];
    for (const each of [...columns].sort((a, b) => wanted(b) - wanted(a))) {
      let [column, terms] = [each.column, 0];
      for (const row of basis) {
        if ((column ^ row.column) < column) [column, terms] = [column ^ row.column, terms ^ row.terms];
      }
      if (column === 0) {
        pivots.forEach((pivot, i) => bitOf(terms, i) === 1 && this.add(pivot.place, each.place));
        this.shared.push(each.place);
      } else {
        basis.push({ column, terms: terms | (1 << pivots.length) });
        pivots.push(each);
      }
    }
  }

  private add(control: number, target: number): void {
    this.map.push([control, target]);
    for (const image of this.images) image[target] ^= image[control];
    this.xor(control, target);
  }

  private xor(control: number, target: number): void {
    const { variable } = this.layout;
    for (const offset of this.offsets) offset[target] ^= offset[control];
    if (!this.uniform) this.builder.xor(variable[control], variable[target]);
  }

  /** Changes the families' offsets to these, and the reservoirs' address to all ones. */
  private move(first: (place: number) => number, second: (place: number) => number): void {
    const { builder, offsets, places } = this;
    const { variable, family, spare, fedFamilies } = this.layout;
    const steps = places.map((place) => [first(place), second(place), 1].map((bit, i) => bit ^ offsets[i][place]));
    steps.forEach((step, place) => step.forEach((bit, i) => (offsets[i][place] ^= bit)));
    if (this.uniform) {
      this.uniform = false;
      return;
    }
    const flip = (control: number, where: (step: readonly number[]) => boolean): void =>
      steps.forEach((step, place) => where(step) && builder.xor(control, variable[place]));
    const differs = (step: readonly number[]): boolean => step[0] !== step[1];
    flip(ALWAYS, (step) => step[0] === 1);
    if (fedFamilies < 2) {
      flip(family, differs);
    } else if (steps.some(differs)) {
      // Two reservoirs must stay together, so only the labels of family 1 move.
      const mark = builder.mark();
      builder.holdNot(spare);
      flip(builder.holdAnd(family, spare), differs);
      builder.release(mark);
    }
    if (fedFamilies > 0) flip(spare, (step) => step[2] !== step[this.sources.indexOf('fed')]);
  }
}

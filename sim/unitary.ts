import type { Op } from '../circuits/gates.js';
import { inBases, sparsestBases } from './bases.js';
import {
  adjoint,
  entryAt,
  evenSpread,
  followedBy,
  IDENTITY,
  type Image,
  imageOf,
  type Matrix,
  oneWire,
  soleRow,
  support,
  targetMatrix,
  tensor,
} from './matrix.js';
import { makePlan, permuting, type Plan } from './plan.js';
import { mix } from './random.js';
import { MAX_WIRES, type Steps } from './synthesis.js';

/** A unitary as a permutation with phases, perhaps followed by a gate on one wire. */
export interface Shortcut {
  readonly steps: Steps;
  readonly rest?: { readonly wire: number; readonly unitary: Unitary };
}

/** A unitary as a core, which sends basis state 0 to a basis state, followed by a gate on each of some wires. */
export interface Split {
  readonly core: Unitary;
  readonly gates: readonly (Unitary | undefined)[];
}

/** The remembered products are dropped when they come to about this many doubles. */
const CACHE_DOUBLES = 2 ** 21;
const OVERHEAD_DOUBLES = 128;

/** The first few angles get the benefit of the doubt, which saves a short program making its products twice. */
const TRUSTED_ANGLES = 64;
let newAngles = 0;
const recentAngles = new Float64Array(2048);
const angleHalves = new Int32Array(2);
const angleWhole = new Float64Array(angleHalves.buffer);

/** Whether the angle has come before, as far as a small table remembers. Many programs never repeat one. */
function recurs(angle: number): boolean {
  angleWhole[0] = angle;
  // Two slots for each hash, so that two angles that alternate cannot hide each other.
  const slot = mix(angleHalves[0], angleHalves[1]) & (recentAngles.length - 2);
  if (recentAngles[slot] === angle || recentAngles[slot + 1] === angle) return true;
  recentAngles[slot + 1] = recentAngles[slot];
  recentAngles[slot] = angle;
  return newAngles++ < TRUSTED_ANGLES;
}

/**
 * A product of gates. It remembers its products with further gates and how to apply itself, so a sequence that
 * recurs, such as a Toffoli spelt in H, T and CX, costs a look-up for each gate. What is remembered depends only on
 * the matrix, so the cache never changes a result.
 */
export class Unitary {
  private static readonly oneWire = new Map<string, Unitary>();
  private static doubles = 0;
  private static root = new Unitary(IDENTITY, true);

  readonly shortcut: Shortcut | undefined;
  /** See `evenSpread`. */
  readonly spread: number;
  /** Whether it sends each basis state to one basis state, with any phase. */
  readonly monomial: boolean;
  /** Whether it does so for basis state 0, as a controlled gate does and a gate that is half done does not. */
  readonly controlled: boolean;
  /** Absent where the product is not likely to be met again. */
  private readonly products: Map<number | Unitary, Unitary> | undefined;
  /** Products with rotations, by gate and angle. */
  private rotations: Map<number, Map<number, Unitary>> | undefined;
  private knownPlan: Plan | undefined;
  private knownSplit: Split | null | undefined;

  private constructor(
    readonly matrix: Matrix,
    private readonly lasting: boolean,
  ) {
    if (lasting) Unitary.doubles += matrix.entries.length + OVERHEAD_DOUBLES;
    this.products = lasting ? new Map() : undefined;
    this.spread = evenSpread(matrix);
    this.monomial = this.spread === 1;
    this.controlled = soleRow(matrix, 0) >= 0;
    this.shortcut = this.findShortcut();
  }

  /** On one wire. */
  static get identity(): Unitary {
    return Unitary.root;
  }

  /** @param lasting whether to remember its products */
  static of(matrix: Matrix, lasting = true): Unitary {
    if (!lasting) return new Unitary(matrix, false);
    if (Unitary.doubles > CACHE_DOUBLES) {
      for (const unitary of [Unitary.root, ...Unitary.oneWire.values()]) {
        unitary.products!.clear();
        unitary.rotations = undefined;
      }
      Unitary.oneWire.clear();
      Unitary.doubles = 0;
    }
    if (matrix.wires > 1) return new Unitary(matrix, true);
    const key = matrix.entries.join();
    const unitary = Unitary.oneWire.get(key) ?? new Unitary(matrix, true);
    Unitary.oneWire.set(key, unitary);
    return unitary;
  }

  /** Whether it only permutes basis states and turns them by multiples of π/4. */
  get classical(): boolean {
    return this.shortcut !== undefined && this.shortcut.rest === undefined;
  }

  get plan(): Plan {
    return (this.knownPlan ??= makePlan(this.matrix));
  }

  /** There is one if basis state 0 goes to a product state. */
  get split(): Split | null {
    return this.knownSplit === undefined ? (this.knownSplit = this.findSplit()) : this.knownSplit;
  }

  followedBy(op: Op, angle: number, controls: number, target: number): Unitary {
    const gate = ((op * MAX_WIRES + target) << MAX_WIRES) | controls;
    const products = angle === 0 || !this.products ? this.products : this.rotationsBy(gate);
    const key = angle === 0 ? gate : angle;
    const known = products?.get(key);
    if (known) return known;
    const lasting = (angle === 0 || recurs(angle)) && products !== undefined;
    const product = Unitary.of(followedBy(this.matrix, targetMatrix(op, angle), controls, target), lasting);
    if (lasting) products.set(key, product);
    return product;
  }

  /** With the other's wires after its own. */
  beside(other: Unitary): Unitary {
    const products = other.products && this.products;
    const known = products?.get(other);
    if (known) return known;
    const product = Unitary.of(tensor(this.matrix, other.matrix), products !== undefined);
    products?.set(other, product);
    return product;
  }

  private rotationsBy(gate: number): Map<number, Unitary> {
    this.rotations ??= new Map();
    let byAngle = this.rotations.get(gate);
    if (!byAngle) this.rotations.set(gate, (byAngle = new Map()));
    return byAngle;
  }

  private findSplit(): Split | null {
    const { matrix } = this;
    if (this.controlled) return { core: this, gates: [] };
    const bases = sparsestBases(matrix.entries.slice(0, 2 << matrix.wires), matrix.wires);
    const core = inBases(matrix, bases);
    if (soleRow(core, 0) < 0) return null;
    const { lasting } = this;
    return { core: Unitary.of(core, lasting), gates: bases.map((gate) => gate && Unitary.of(gate, lasting)) };
  }

  private findShortcut(): Shortcut | undefined {
    const { matrix } = this;
    const direct = this.monomial && allImages(matrix);
    if (direct) return { steps: permuting(direct) };
    if (matrix.wires === 1 || this.spread !== 2) return undefined;

    // If one wire's gate is all that mixes, then the first column shows which wire, and one more completes the gate.
    const rows = support(matrix, 0);
    const step = rows[0] ^ rows[1];
    if ((step & (step - 1)) !== 0) return undefined;
    if (support(matrix, step).some((row, i) => row !== rows[i])) return undefined;
    const corners: number[] = [];
    for (const column of [0, step]) {
      for (const row of rows)
        corners.push(matrix.entries[entryAt(matrix, row, column)], matrix.entries[entryAt(matrix, row, column) + 1]);
    }
    const gate = oneWire(...corners);
    const wire = Math.log2(step);
    const images = allImages(followedBy(matrix, adjoint(gate), 0, wire));
    return images && { steps: permuting(images), rest: { wire, unitary: Unitary.of(gate, this.lasting) } };
  }
}

function allImages(matrix: Matrix): Image[] | undefined {
  const images: Image[] = [];
  for (let column = 0; column < 1 << matrix.wires; column++) {
    const image = imageOf(matrix, column);
    if (!image) return undefined;
    images.push(image);
  }
  return images;
}

/** From which size the sketch, with all its copies, has fewer qubits than a classical baseline has bits. */
import { bitsFor } from '../../../circuits/bits.js';
import type { AnyScoring } from '../../certificate/scoring.js';
import type { Parameters } from '../../methods/contract/parameters.js';
import { type Method, methodFor } from '../../methods/index.js';
import type { StreamBounds } from '../../methods/stream/stream-size.js';
import { bisect } from '../../support/search.js';
import type { CircuitOptions } from '../../targets/options.js';

/** Clauses for each variable, where the input has no variables or no clauses to tell. */
const FALLBACK_DENSITY = 4;
/** The sketch swings by about 2 round its trend, so a baseline that is this far ahead is never caught again. */
const SAFE_LEAD = 16;
const FIGURES = 3;

export interface Crossing {
  /** The sketch is the smaller at every n from this on. Rounded up to three figures. */
  readonly variables: bigint;
  /** The sketch at that n. */
  readonly totalQubits: bigint;
  /** What it guarantees there. Null where no ratio is proved. */
  readonly guaranteedRatio: number | null;
}

export interface BreakEven {
  /** m / n */
  readonly density: number;
  /** Against a degree counter and a positive counter for every variable. */
  readonly counters: Crossing;
  /** Against sqrt(n) bits, the classical lower bound with its constant taken as 1. */
  readonly squareRoot: Crossing;
  readonly assumptions: readonly string[];
}

export function densityOf({ variables, clauses }: StreamBounds): number {
  return variables > 0n && clauses > 0n ? Number(clauses) / Number(variables) : FALLBACK_DENSITY;
}

function roundUp(value: number): bigint {
  const whole = BigInt(Math.ceil(value));
  const unit = 10n ** BigInt(Math.max(0, whole.toString().length - FIGURES));
  return ((whole + unit - 1n) / unit) * unit;
}

const geometricMean = (a: number, b: number): number => Math.sqrt(a) * Math.sqrt(b);

/** The space of the sketch and of its baselines as n grows, at a fixed density of unweighted clauses. */
export class Scaling {
  /** Each is a plan, which can take a search, and the crossings start from the same sizes. */
  private readonly spaces = new Map<number, ReturnType<Method['spaceAt']>>();

  constructor(
    private readonly scoring: AnyScoring,
    readonly density: number,
    private readonly options: Partial<Parameters> & CircuitOptions,
  ) {}

  clauses(n: number): number {
    return Math.ceil(n * this.density);
  }

  spaceAt(n: number): ReturnType<Method['spaceAt']> {
    const bounds = { variables: BigInt(Math.ceil(n)), clauses: BigInt(this.clauses(n)) };
    if (!this.spaces.has(n)) this.spaces.set(n, methodFor(this.options).spaceAt(this.scoring, bounds, this.options));
    return this.spaces.get(n)!;
  }

  totalQubits(n: number): bigint {
    return this.spaceAt(n).qubits;
  }

  /** Qubits and classical bits together. */
  wholeSpace(n: number): number {
    const { qubits, classicalBits } = this.spaceAt(n);
    return Number(qubits + classicalBits);
  }

  counterBits(n: number): number {
    return 2 * n * bitsFor(BigInt(this.clauses(n)) * BigInt(Math.max(...this.scoring.units)) + 1n);
  }

  breakEven(): BreakEven {
    return {
      density: this.density,
      counters: this.lastCrossing((n) => this.counterBits(n)),
      squareRoot: this.lastCrossing(Math.sqrt),
      assumptions: [
        `m = ${Number(this.density.toPrecision(4))} n unweighted clauses, and a plan sized from n and m alone`,
        'a qubit, ancillas included, counts as one bit; classical bits and error correction are left out',
        'counters are a degree and a positive count for each variable, wide enough for any formula of that size',
        `sqrt(n) is the classical lower bound for ratios above ${this.scoring.problem === 'and' ? '4 / 9' : 'sqrt(2) / 2'}, with its constant taken as 1`,
        ...methodFor(this.options).words.costAssumptions,
      ],
    };
  }

  /**
   * Registers hold a power of two of labels, so the qubits can be a sawtooth that crosses a baseline several times.
   * But m times the qubits never falls. So from a size where the sketch wins, it also wins down to where m times the
   * baseline falls to that product. Repeating this step from above ends at the last crossing. Where the space
   * itself never falls, m drops out, and the steps are far longer.
   */
  lastCrossing(baseline: (n: number) => number, own = (n: number) => Number(this.totalQubits(n))): Crossing {
    const { growsSteadily } = methodFor(this.options);
    let n = 1e6;
    while (baseline(n) < SAFE_LEAD * own(n) || this.clauses(n) < 1e6) n *= 1e3;
    for (let last = Infinity; n < last * (1 - (growsSteadily ? 1e-4 : 1e-9));) {
      last = n;
      // Divided through by this m, since the product can pass the range of a double.
      const [clauses, bar] = [this.clauses(n), own(n)];
      const above = (size: number): boolean =>
        baseline(size) * (growsSteadily ? 1 : this.clauses(size) / clauses) > bar;
      n = bisect({ fails: 1, holds: n }, 64, above, geometricMean).holds;
    }
    const variables = roundUp(n);
    const { qubits, guaranteedRatio } = this.spaceAt(Number(variables));
    return { variables, totalQubits: qubits, guaranteedRatio };
  }
}

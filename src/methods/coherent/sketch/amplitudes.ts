/** The register, step by step and with no gate. It keeps amplitudes, and knows no variable's counts. */
import type { Clause } from '../../../formula/index.js';
import type { Outcomes } from '../../contract/outcomes.js';
import type { Complex } from '../../smooth/channels.js';
import { suffixesOf } from '../queries.js';
import { type Register, squaredNorm, type Vector } from '../register.js';
import { joined, readOut } from './closed-form.js';

/** The branch in which no hit has happened, not renormalised. */
export class Amplitudes {
  private readonly variables = new Map<number, Vector>();
  private reservoir: number;

  constructor(private readonly register: Register) {
    this.reservoir = Math.sqrt(register.reservoir);
  }

  /** With all that has left, this is 1. */
  get norm(): number {
    const unseen = 2 ** this.register.variableBits - this.variables.size;
    let sum = this.reservoir ** 2 + unseen * squaredNorm(this.fresh());
    for (const variable of this.variables.values()) sum += squaredNorm(variable);
    return sum;
  }

  /** @returns what is in the literal's empty state afterwards */
  literal(literal: number, units: number, paired: boolean): Vector {
    const { register, variables } = this;
    const out = register.feed(units, Math.sign(literal), paired);
    const left = this.reservoir ** 2 - squaredNorm(out);
    if (left < -1e-12) throw new RangeError(`The stream has more than ${register.totalUnits} tagged units`);
    this.reservoir = Math.sqrt(Math.max(0, left));

    const own = variables.get(Math.abs(literal)) ?? this.fresh();
    variables.set(Math.abs(literal), own);
    register.channels.forEach(({ damping, frequency }, p) => {
      const [cos, sin] = [Math.exp(-damping * units), Math.sqrt(-Math.expm1(-2 * damping * units))];
      const [re, im] = [cos * own.re[p] + sin * out.re[p], cos * own.im[p] + sin * out.im[p]];
      out.re[p] = cos * out.re[p] - sin * own.re[p];
      out.im[p] = cos * out.im[p] - sin * own.im[p];
      const angle = frequency * Math.sign(literal) * units;
      own.re[p] = re * Math.cos(angle) - im * Math.sin(angle);
      own.im[p] = re * Math.sin(angle) + im * Math.cos(angle);
    });
    return out;
  }

  private fresh(): Vector {
    const re = Float64Array.from(this.register.channels, ({ source, scale }) => (source === 'preloaded' ? scale : 0));
    return { re, im: new Float64Array(re.length) };
  }
}

/** With no conjugate. */
function product(a: Vector, b: Vector): Complex {
  let [re, im] = [0, 0];
  for (let p = 0; p < a.re.length; p++) {
    re += a.re[p] * b.re[p] - a.im[p] * b.im[p];
    im += a.re[p] * b.im[p] + a.im[p] * b.re[p];
  }
  return { re, im };
}

export function evolve(register: Register, clauses: Iterable<Clause>): Outcomes {
  const state = new Amplitudes(register);
  return joined(
    Array.from(suffixesOf(register, clauses), ({ clause, counts }) => {
      const units = register.unitsOf(clause);
      let hit = 0;
      const overlaps = clause.literals.map((literal, j) => {
        const out = state.literal(literal, units, register.isPaired(clause));
        hit += squaredNorm(out);
        return product(out, register.completion(units, Math.sign(literal), counts[j]));
      });
      return readOut(register, hit, overlaps);
    }),
  );
}

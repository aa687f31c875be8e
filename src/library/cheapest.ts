/** The cost by which a search finds the certificate that guarantees a ratio in the least space. */
import { InputError } from '../../circuits/errors.js';
import type { SmoothScoring } from '../certificate/index.js';
import {
  checkLayoutOptions,
  layoutFlags,
  type LayoutName,
  layoutsWith,
  methodFor,
  type Space,
} from '../methods/index.js';

export interface CheapestOptions {
  /** Looks for the certificate with which `layout` guarantees this ratio, on any formula of the size, in the fewest qubits. */
  readonly cheapest?: number;
  readonly layout?: LayoutName;
  /** Default: 1e12. */
  readonly variables?: bigint | number;
  /** Each of weight 1. Default: four for each variable. */
  readonly clauses?: bigint | number;
  readonly delta?: number;
}

/** The classical bits count once they pass this many times the qubits. */
const BITS_PER_QUBIT = 20;

export function costOf({ qubits, classicalBits }: Space): number {
  return Math.max(Number(qubits), Number(classicalBits) / BITS_PER_QUBIT);
}

function sizeOf(flag: string, size: bigint | number): bigint {
  if (size >= 1 && size <= 1e30 && Number.isInteger(Number(size))) return BigInt(size);
  throw new InputError(flag, `${size} is out of range`, 'Give a whole number from 1 to 1e30');
}

/** Checks the options, and gives the space of a whole estimate as a function of its certificate. */
export function spaceFor(
  ratio: number,
  { layout, delta, ...size }: CheapestOptions,
): (scoring: SmoothScoring) => Space {
  if (!(ratio > 0 && ratio < 1)) {
    throw new InputError('--cheapest', `${ratio} is out of range`, 'Give the ratio to guarantee, such as 0.7172');
  }
  const method = methodFor({ layout });
  if (!method.guaranteesRatio) {
    const problem = 'it counts the qubits of a layout that guarantees a ratio';
    throw new InputError('--cheapest', problem, `Use ${layoutFlags(layoutsWith('guaranteesRatio'))}`);
  }
  const options = { layout, ratio, delta };
  checkLayoutOptions(options);
  const variables = sizeOf('--variables', size.variables ?? 1e12);
  const clauses = size.clauses === undefined ? 4n * variables : sizeOf('--clauses', size.clauses);
  return (scoring) => {
    if (scoring.ratio < ratio + 1e-5) {
      const problem = `${ratio} is out of reach: the best curve that the search found proves only ${scoring.ratio}`;
      throw new InputError('--cheapest', problem, 'Lower it, or try other --units, --tune-units or more --arcs');
    }
    const { qubits, classicalBits } = method.spaceAt(scoring, { variables, clauses }, options);
    return { qubits, classicalBits };
  };
}

/** Which qubit is which in a coherent program. */
import { bitsFor } from '../../../../circuits/bits.js';
import type { Register as Declared } from '../../../../circuits/sink.js';
import { Allocator } from '../../../sketch/gates/workspace.js';
import type { Register } from '../register.js';

/** So many literals still have positions of their own, in two of the variable's qubits. */
export const LONGEST_PLACED = 3;

export interface Qubits {
  readonly registers: readonly Declared[];
  /** All but the ancillas and `hit`. */
  readonly labelQubits: number;
  /** Little-endian, like `term`. */
  readonly variable: readonly number[];
  /** The constant is term 0, where there is one. */
  readonly term: readonly number[];
  /** 0 for the real part of a term's amplitude, and 1 for the imaginary part. */
  readonly part: number;
  /** `part` and then `term`. */
  readonly channel: readonly number[];
  /** 1 on what leaves the variables in a step, and reset after it. A readout leaves its sign here. */
  readonly hit: number;
  readonly work: readonly number[];
  /** The ancillas in which a ternary clause's readout leaves the number of its pair. */
  readonly pair: readonly number[];
  /** The lengths of the clauses that take a step. */
  readonly lengths: readonly number[];
}

/** With the constant, if there is one. */
export function termCount({ channels }: Register): number {
  return Math.ceil(channels.length / 2);
}

/** The fewest that hold a match of so many qubits. */
export function matchAncillas(size: number): number {
  return size < 2 ? 0 : size < 4 ? 1 : 2;
}

/** Ancillas for the test that the variable is one of a clause's. See address.ts. */
function selectAncillas(length: number, variableBits: number): number {
  if (length > LONGEST_PLACED) return variableBits > 2 ? 2 : 1;
  return length === 3 ? 1 + matchAncillas(variableBits - 1) : matchAncillas(variableBits + 1 - length);
}

export function qubitsOf(register: Register): Qubits {
  const { variableBits, scheme } = register;
  // A clause names each variable once.
  const lengths = register.lengths.flatMap(({ units }, length) =>
    units > 0 && length > 0 && length <= 2 ** variableBits ? [length] : [],
  );
  const termBits = bitsFor(termCount(register));
  const pairBits = lengths.includes(3) && register.lengths[3].pair ? 2 : 0;
  const needs = lengths.map((length) => selectAncillas(length, variableBits));

  const qubits = new Allocator();
  const variable = qubits.declare('variable', variableBits);
  const term = qubits.declare('term', termBits);
  const [part] = qubits.declare('part', 1);
  const labelQubits = qubits.count;
  const work = qubits.declare('anc', Math.max(pairBits, scheme.fed > 0 ? matchAncillas(termBits) : 0, ...needs));
  const [hit] = qubits.declare('hit', 1);
  const named = { variable, term, part, channel: [part, ...term], hit, work, pair: work.slice(0, pairBits) };
  return { registers: qubits.registers, labelQubits, ...named, lengths };
}

/** The gates that act after a hit, once the stream has ended. */
import { Pattern } from '../../../../circuits/blocks/pattern.js';
import { unprepareStates } from '../../../../circuits/blocks/state.js';
import type { Builder } from '../../../../circuits/builder.js';
import { Op } from '../../../../circuits/gates.js';
import { NONE } from '../../../../circuits/sink.js';
import type { Clause } from '../../../formula/index.js';
import type { Counts } from '../../smooth/suffix.js';
import type { Register } from '../register.js';
import { Positions } from './address.js';
import type { Qubits } from './qubits.js';
import { directionOf } from './terms.js';

/**
 * Takes each literal's direction to channel 0, and lets the literals of each pair interfere. It leaves the sign in `hit`,
 * and for a ternary clause the pair's number in `pair`.
 */
export function readOut(
  builder: Builder,
  register: Register,
  { variable, channel, hit, pair }: Qubits,
  clause: Pick<Clause, 'literals' | 'weight'>,
  suffixes: readonly Counts[],
): void {
  const { literals } = clause;
  const units = register.unitsOf(clause);
  const positions = new Positions(variable, literals);
  const [low, high] = positions.qubits;
  for (const [op, a, b] of positions.gates) builder.sink.gate(op, a, b, NONE);
  const directions = literals.map((literal, j) => directionOf(register, units, Math.sign(literal), suffixes[j]));
  unprepareStates(builder, directions, channel, positions.qubits);
  if (literals.length === 2) {
    builder.one(Op.H, low);
    builder.xor(low, hit);
    return;
  }
  // Half of each literal moves one position down, in a circle, and there meets the half of its neighbour that stayed.
  const pattern = new Pattern(builder);
  builder.one(Op.H, hit);
  pattern.add(hit, 1).add(low, 0).flip(high);
  pattern.clear().add(hit, 1).add(high, 0).flip(low);
  builder.one(Op.H, hit);
  // Positions 0, 1 and 2 now hold the pairs 0, 2 and 1.
  builder.xor(high, pair[0]);
  builder.xor(low, pair[1]);
}

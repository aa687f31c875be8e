/** Upper bounds on a coherent program's counts, in exact integers and at once, however large the register. */
import { multiplexorFlips } from '../../../../circuits/blocks/multiplexor.js';
import { levelSizes } from '../../../../circuits/blocks/state.js';
import { width } from '../../../../circuits/sink.js';
import { bitBytes, byKind, type Cost, digits, HELD_AND, programBounds, sum, times } from '../../../program/bounds.js';
import type { GateBounds } from '../../../program/size.js';
import { targetOf } from '../../../targets/dialects.js';
import { SHOWN_LITERALS } from '../../contract/comment.js';
import type { Form } from './lowering.js';
import { LONGEST_PLACED, termCount } from './qubits.js';

function multiplexed(angles: number): Cost {
  return { free: angles, cx: multiplexorFlips(angles) };
}

const selected = (angles: number): Cost => times(2, multiplexed(angles));
const selectedState = (amplitudes: number): Cost => sum(...levelSizes(amplitudes).map(selected));

/** A pattern brought down to two qubits, and back. */
function reduced(size: number): Cost {
  return sum({ one: 2 * size }, times(size > 2, HELD_AND), times(size - 3, { ccx: 2, one: 2 }));
}

/** A match that is held and released, with so many ancillas to spare. */
function matched(size: number, ancillas: number): Cost {
  if (size === 3 && ancillas === 1) return { one: 2 * size + 8, fixed: 16, cx: 12 };
  return sum(reduced(size), times(size > 1, HELD_AND));
}

function positions(length: number, w: number): Cost {
  return times(length - 1, { cx: w - 1, one: 1 });
}

function stepCost({ register, qubits }: Form, length: number): Cost {
  const [w, ancillas, { fed }] = [qubits.variable.length, qubits.work.length, register.scheme];
  const feed = sum(matched(qubits.term.length, ancillas), selected(1), selectedState(2 * (fed + 1)), { cx: w });
  const common = sum(times(2, selected(termCount(register))), times(fed > 0, feed));
  if (length > LONGEST_PLACED) {
    const flip = sum(reduced(w), { ccx: 1 });
    const handOver = sum(times(2, positions(2, w)), matched(w, ancillas), selected(1));
    return sum(common, { one: 8, ccx: 2 }, times(2 * length, flip), times(fed > 0 ? length - 1 : 0, handOver));
  }
  const select = length === 3 ? sum(HELD_AND, matched(w - 1, ancillas - 1)) : matched(w + 1 - length, ancillas);
  const open = sum(positions(length, w), { cx: length - 1 });
  return sum(common, times(2, open), select, times(fed > 0, selectedState(length)));
}

function readoutCost({ register, qubits }: Form, length: number): Cost {
  if (!register.lengths[length].pair) return {};
  const levels = levelSizes(2 * termCount(register)).map((angles) =>
    sum(times(length, multiplexed(angles)), { cx: 1 }),
  );
  const interfere = length === 2 ? { one: 1, cx: 1 } : { one: 6, ccx: 2, cx: 2 };
  return sum(positions(length, qubits.variable.length), ...levels, interfere);
}

function prepareCost({ register, qubits }: Form): Cost {
  const w = qubits.variable.length;
  const mixed = sum(matched(qubits.term.length, qubits.work.length), { one: 2 }, times(w, selected(1)));
  const terms = levelSizes(termCount(register)).map(multiplexed);
  return sum({ one: width(qubits.registers) + w }, ...terms, times(register.scheme.fed > 0, mixed));
}

/** @param oneClause for the preparation and the largest clause with its readout */
export function gateBounds(form: Form, oneClause: boolean): GateBounds {
  const { register, options, qubits, bits } = form;
  const clauses = oneClause ? 1n : register.maxClauses;
  const costs = qubits.lengths.map((length) => sum(stepCost(form, length), readoutCost(form, length)));
  const fixed = prepareCost(form);
  const gates = byKind(
    (kind) => BigInt(fixed[kind] ?? 0) + clauses * BigInt(Math.max(0, ...costs.map((cost) => cost[kind] ?? 0))),
  );
  const carries = oneClause ? 1n : bits.record - clauses;
  gates.one += clauses + 3n * carries;
  gates.measure = clauses + carries + BigInt(bits.results.length);
  const { syntax } = targetOf(options);
  const bit = bitBytes(bits.total);
  const text = {
    declarations: [...qubits.registers.map(syntax.declareQubits), '// channel, sign and pair\n'],
    bits: bits.total,
    operand: 'variable[], '.length + digits(width(qubits.registers)),
    condition: 0,
    clauses,
    literals: SHOWN_LITERALS,
    variableBits: register.variableBits,
  };
  const bounds = programBounds(options, gates, text);
  const comment = '// readout of clause \n'.length + digits(Number.MAX_SAFE_INTEGER);
  const tests = bits.compares ? bit + ' == '.length + digits(2 ** bits.span) : bits.span * (bit + ' == 0 && '.length);
  const guards = (bits.gateByGate ? bounds.gates : 2n * clauses + carries) * BigInt('if () {\n}\n'.length + tests);
  const registers = (bits.total / BigInt(bits.span)) * BigInt('bit[] ;\n'.length + bit);
  return { ...bounds, bytes: bounds.bytes + clauses * BigInt(comment) + guards + registers };
}

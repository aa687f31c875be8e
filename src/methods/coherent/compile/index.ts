/** The unrolled program of the coherent layout. docs/coherent-circuits.md explains it. */
import { InputError } from '../../../../circuits/errors.js';
import { width } from '../../../../circuits/sink.js';
import { dialectsWith, targetOf } from '../../../targets/dialects.js';
import { type CircuitOptions, resolveCircuitOptions } from '../../../targets/options.js';
import type { Program } from '../../contract/program.js';
import type { Register } from '../register.js';
import { Bits } from './bits.js';
import { gateBounds } from './bounds.js';
import { Lowering } from './lowering.js';
import { qubitsOf } from './qubits.js';

const NOTES = [
  'It is unrolled for one formula, with a readout for each clause. Their angles come from a table of suffix counts.',
  "That table is the compiler's, and no part of the algorithm's memory: a copy counts only for the clause of its hit.",
];

function checkForm(options: Required<CircuitOptions>): void {
  const { dynamic, title } = targetOf(options);
  if (!dynamic) {
    throw new InputError(
      `--dialect ${options.dialect}`,
      `${title} has no branches, and the coherent layout's readout depends on its hit`,
      `Use --dialect ${dialectsWith((target) => target.dynamic).join(' or ')}, or --layout phase`,
    );
  }
  if (options.static) {
    throw new InputError(
      '--static',
      "the coherent layout's readout depends on its hit, so it must measure in mid-circuit",
      'Drop --static, or use --layout phase',
    );
  }
  if (options.uncompute === 'measure') {
    throw new InputError(
      '--uncompute measure',
      "the coherent layout's gates are in branches already, and this would nest others in them",
      'Drop --uncompute, or use --layout phase',
    );
  }
  if (options.lowering === 'literal') {
    throw new InputError(
      '--lowering literal',
      "it spells out the paper's shifts, and the coherent layout has none",
      'Drop --lowering, or use --layout paper',
    );
  }
}

/** @param header comment lines for the head of the text */
export function coherentProgram(register: Register, circuit: CircuitOptions, header: readonly string[]): Program {
  const options = resolveCircuitOptions(circuit);
  checkForm(options);
  const qubits = qubitsOf(register);
  const bits = new Bits(register, qubits, options);
  const form = { register, options, qubits, bits };
  const { labelQubits, work } = qubits;
  return {
    width: { qubits: width(qubits.registers), labelQubits, ancillaQubits: work.length + 1, bits: Number(bits.total) },
    tight: true,
    measuredBits: bits.total,
    header: [...header, ...NOTES],
    bounds: (extent) => gateBounds(form, extent === 'clause'),
    readout: (clauses) => bits.readout(clauses),
    lower: (gates, name, announce) => new Lowering(form, gates, name, announce),
  };
}

import { InputError } from '../../../../circuits/errors.js';
import type { CircuitOptions } from '../../../targets/options.js';
import type { Program } from '../../contract/program.js';
import type { Register } from '../register.js';

/** @param header comment lines for the head of the text */
export function coherentProgram(register: Register, _circuit: CircuitOptions, header: readonly string[]): Program {
  const refuse = (): never => {
    throw new InputError('--layout coherent', 'it has no circuits yet', 'Use the native backend');
  };
  const labelQubits = 3 + register.variableBits + Math.ceil(Math.log2(register.channels.length + 1));
  const measuredBits = register.maxClauses;
  const width = { qubits: labelQubits, labelQubits, ancillaQubits: 0, bits: Number(measuredBits) };
  return { width, measuredBits, header, bounds: refuse, readout: refuse, lower: refuse };
}

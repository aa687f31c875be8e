import type { Register } from '../../circuits/sink.js';
import { targetOf } from './dialects.js';
import type { CircuitOptions } from './options.js';

/**
 * The classical registers of a program with this many bits of answers. See `Readout.registers`.
 * @param widest the program's own limit, where the target takes several registers
 */
export function bitRegisters(answerBits: number, options: Required<CircuitOptions>, widest = answerBits): Register[] {
  const rule = targetOf(options).bitRegisters;
  const feedForward = options.uncompute === 'measure' ? [{ name: 'm', size: 1 }] : [];
  if (rule === 'one') return [{ name: 'c', size: answerBits + feedForward.length }];
  return [...answerRegisters(answerBits, Math.min(rule?.widest ?? answerBits, widest)), ...feedForward];
}

/** The names sort in the order of declaration, because pytket orders its results by name. */
function answerRegisters(bits: number, widest: number): Register[] {
  const count = Math.ceil(bits / widest);
  const digits = String(count - 1).length;
  return Array.from({ length: count }, (_, i) => ({
    name: i === 0 ? 'c' : `c${String(i).padStart(digits, '0')}`,
    size: Math.min(widest, bits - i * widest),
  }));
}

import { SYNTAXES } from '../../../circuits/dialects.js';
import { BASES, type DialectTarget } from '../target.js';

/** Of one task, whether it holds a program or a program set. */
export const BRAKET_BYTES = 5_000_000;

export const braket: DialectTarget = {
  title: "Braket's OpenQASM 3",
  syntax: SYNTAXES.braket,
  bases: BASES,
  standardGates: false,
  dynamic: true,
  inputs: true,
  touchesQubits: true,
  fillsBits: true,
  bitRegisters: 'one',
  warnings(program) {
    const warnings: string[] = [];
    if (program.bytes > BRAKET_BYTES) {
      warnings.push(
        `the program has ${(program.bytes / 1e6).toFixed(1)} MB and Braket's cloud takes ${BRAKET_BYTES / 1e6} MB; ` +
          'use the local simulator or a smaller formula',
      );
    }
    if (!program.static) {
      const flags = program.uncompute === 'measure' ? '--static and --uncompute unitary' : '--static';
      const remedy = program.guarded ? `${flags}, with another --layout` : flags;
      warnings.push(
        `Braket's cloud devices take no mid-circuit measurement or reset in this form; for them use ${remedy}`,
      );
    }
    return warnings;
  },
};

import { SYNTAXES } from '../../../circuits/dialects.js';
import { IBM } from '../devices/ibm.js';
import { BASES, type DialectTarget } from '../target.js';

export const qasm3: DialectTarget = {
  title: 'OpenQASM 3',
  syntax: SYNTAXES.qasm3,
  bases: BASES,
  standardGates: true,
  dynamic: true,
  inputs: true,
  warnings({ branches, guarded }) {
    if (branches <= IBM.batch.branches) return [];
    return [
      `the program has ${branches} branches and IBM hardware takes about ${IBM.batch.branches} in a job; ` +
        `for it use ${guarded ? 'a smaller formula' : '--uncompute unitary'}`,
    ];
  },
};

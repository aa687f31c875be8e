// The simulators in the race, and how each is started.
import { fileURLToPath } from 'node:url';
import { pythonFor } from '../../tools/python-env.mjs';

const here = (file) => fileURLToPath(new URL(file, import.meta.url));
const inNode = (name) => [process.execPath, here('simulate.mjs'), name];
const inPython = (name) => [pythonFor('bench'), here('simulate.py'), name];

const fitsVector = ({ qubits }) => qubits <= 28;
const isCoherent = ({ layout }) => layout === 'coherent';

/**
 * Each reads the dialect that it takes fastest. `takes` says which programs it is given. One that is `shotByShot` starts
 * every shot afresh, so that its time is linear in the shots. An `extra` runs only when it is named.
 */
export const PEERS = [
  { name: 'qblaze', title: 'qblaze, one thread', dialect: 'qasm3' },
  // It shares a gate among threads only on a large state.
  { name: 'qblaze-threads', title: 'qblaze, all threads', dialect: 'qasm3', takes: ({ rows }) => rows >= 1024 },
  { name: 'prism-sparse', title: 'PRISM-Q sparse', dialect: 'qasm3' },
  {
    name: 'prism-statevector',
    title: 'PRISM-Q statevector',
    dialect: 'qasm3',
    takes: fitsVector,
  },
  { name: 'qdk', title: 'QDK sparse', dialect: 'qasm3', shotByShot: true },
  {
    name: 'aer-statevector',
    title: 'Aer statevector',
    dialect: 'qasm2',
    takes: (program) => fitsVector(program) && !isCoherent(program),
  },
  { name: 'aer-multiplexers', title: 'Aer statevector, with multiplexers', dialect: 'qasm3', takes: isCoherent },
  { name: 'aer-mps', title: 'Aer matrix product state', dialect: 'qasm2', takes: (program) => !fitsVector(program) },
  { name: 'ddsim', title: 'MQT DDSIM', dialect: 'qasm2', extra: true },
  // It numbers basis states with 32-bit operators.
  {
    name: 'quantum-circuit',
    title: 'quantum-circuit',
    command: inNode,
    dialect: 'qasm2',
    takes: ({ qubits }) => qubits <= 30,
    extra: true,
  },
].map((peer) => ({ command: inPython, ...peer }));

export const OURS = [
  { name: 'qsketch', title: 'qsketch' },
  { name: 'qsketch-one-thread', title: 'qsketch, one thread' },
  { name: 'qsketch-plain', title: 'qsketch, plain kernel' },
].map((ours) => ({ ...ours, command: inNode, dialect: 'qasm3' }));

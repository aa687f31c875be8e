// Times one JavaScript simulator on an OpenQASM file: node simulate.mjs NAME FILE
// It reads and prints the same lines as simulate.py.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { createInterface } from 'node:readline';

const report = (fields) => console.log(JSON.stringify(fields));
const secondsSince = (start) => (performance.now() - start) / 1000;
const require = createRequire(import.meta.url);

function quantumCircuit() {
  const QuantumCircuit = require('quantum-circuit');
  return {
    version: require('quantum-circuit/package.json').version,
    parse(bytes) {
      const circuit = new QuantumCircuit();
      // Final measurements are left to its sampler, which then needs only one pass.
      const measurement = /^measure .*\n/gm;
      const text = `${bytes}`;
      const isStatic = /^(measure .*\n)*$/.test(text.slice(text.search(measurement)));
      circuit.importQASM(isStatic ? text.replace(measurement, '') : text, (errors) => {
        if (errors?.length) throw new Error(JSON.stringify(errors));
      });
      return { circuit, measured: isStatic ? measuredQubits(text) : undefined };
    },
    run({ circuit, measured }, shots) {
      const counts = {};
      const add = (bits, count) => (counts[bits.join('')] = (counts[bits.join('')] ?? 0) + count);
      if (measured) {
        circuit.run();
        for (const [key, count] of Object.entries(circuit.measureAllMultishot(shots))) {
          add(
            measured.map((qubit) => key.at(-1 - qubit)),
            count,
          );
        }
      } else {
        for (let shot = 0; shot < shots; shot++) {
          circuit.run();
          add(Object.values(circuit.cregs).flat().map(Number), 1);
        }
      }
      return counts;
    },
  };
}

/** The qubit behind each bit, for a program that measures into its bits in order. */
function measuredQubits(text) {
  const first = {};
  let total = 0;
  for (const [, name, size] of text.matchAll(/^qreg (\w+)\[(\d+)\]/gm)) {
    first[name] = total;
    total += Number(size);
  }
  return [...text.matchAll(/^measure (\w+)\[(\d+)\]/gm)].map(([, name, index]) => first[name] + Number(index));
}

/** As a user calls it. The reader feeds the simulator as it goes, so reading has no time of its own. */
async function qsketch(options) {
  const { runProgram } = await import('../../dist/sim/index.js');
  let seed = 0;
  return { run: async (bytes, shots) => (await runProgram(bytes, { ...options, shots, seed: seed++ })).counts };
}

const SIMULATORS = {
  'quantum-circuit': quantumCircuit,
  qsketch: () => qsketch({}),
  'qsketch-one-thread': () => qsketch({ threads: 1 }),
  'qsketch-plain': () => qsketch({ kernel: 'plain' }),
};

const [name, path] = process.argv.slice(2);
const bytes = readFileSync(path);
const started = performance.now();
const { version, parse, run } = await SIMULATORS[name]();
report({ loading: secondsSince(started), version });
for await (const shots of createInterface({ input: process.stdin })) {
  const start = performance.now();
  const program = parse?.(bytes) ?? bytes;
  const reading = parse && secondsSince(start);
  const counts = await run(program, Number(shots));
  report({ seconds: secondsSince(start), reading, counts });
}

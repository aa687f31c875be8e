// Times one JavaScript simulator on an OpenQASM file: node simulate.mjs NAME FILE SHOTS...
// Prints the same lines as simulate.py.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';

// The next stage never yields, so a line has to leave at once.
process.stdout._handle?.setBlocking?.(true);
const report = (fields) => console.log(JSON.stringify(fields));
const secondsSince = (start) => (performance.now() - start) / 1000;
const require = createRequire(import.meta.url);
// These files are not among their packages' exports, so they cannot be resolved by name.
const packageFile = (path) =>
  require.resolve
    .paths(path)
    .map((folder) => join(folder, path))
    .find(existsSync);
const versionOf = (name) => JSON.parse(readFileSync(packageFile(`${name}/package.json`), 'utf8')).version;

/**
 * QDK compiles and runs in one call and tells only when a shot ends, so one call serves every stage.
 * Its parsing time includes a shot that is thrown away.
 */
async function timeQdk(bytes, shotCounts) {
  const { getCompiler, loadWasmModule, QscEventTarget } = await import('qsharp-lang');
  await loadWasmModule(new Uint8Array(readFileSync(packageFile('qsharp-lang/lib/web/qsc_wasm_bg.wasm'))).buffer);
  const compiler = await getCompiler();
  report({ version: versionOf('qsharp-lang') });

  const left = [1, ...shotCounts];
  let counts = {};
  let start = performance.now();
  const events = new QscEventTarget(false);
  events.addEventListener('Result', ({ detail: { success, value } }) => {
    if (!success) throw new Error(JSON.stringify(value));
    const key = Array.from(value.match(/Zero|One/g), (result) => Number(result === 'One')).join('');
    counts[key] = (counts[key] ?? 0) + 1;
    if (--left[0] > 0) return;
    left.shift();
    report({ seconds: secondsSince(start), counts });
    counts = {};
    start = performance.now();
  });
  const sources = [['program.qasm', `${bytes}`]];
  const total = left.reduce((sum, shots) => sum + shots);
  await compiler.run(
    { sources, languageFeatures: [], projectType: 'openqasm', profile: 'unrestricted' },
    '',
    total,
    events,
  );
}

function quantumCircuit() {
  const QuantumCircuit = require('quantum-circuit');
  return {
    version: versionOf('quantum-circuit'),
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

/** In use the reader feeds the simulator directly. Here the gates rest in between, so that each has its own time. */
async function qsketch(options) {
  const { QasmReader } = await import('../../dist/circuits/reader/index.js');
  const { sampleCounts, seededRandom, Simulator } = await import('../../dist/sim/index.js');
  const { Sampler } = await import('../../dist/sim/sampler.js');
  const MEASURE = -1;
  const ROTATE = -2;
  return {
    parse(bytes) {
      const program = { calls: new Int32Array(bytes.length), length: 0, angles: [] };
      const gate = (op, a, b, c) => {
        const { calls, length } = program;
        calls[length] = op;
        calls[length + 1] = a;
        calls[length + 2] = b;
        calls[length + 3] = c;
        program.length += 4;
      };
      const rotate = (op, angle, qubit) => gate(ROTATE, op, program.angles.push(angle) - 1, qubit);
      const begin = (declarations) => (program.declarations = declarations);
      const reader = new QasmReader(
        { begin, gate, rotate, measure: (qubit, bit) => gate(MEASURE, qubit, bit, 0), end() {} },
        'program',
      );
      reader.write(bytes);
      reader.end();
      return program;
    },
    // As `runProgram` does it.
    run({ declarations, calls, length, angles }, shots) {
      const sampler = new Sampler(shots, 'bench');
      for (; ; sampler.nextPass()) {
        const simulator = new Simulator(options, sampler);
        simulator.begin(declarations);
        for (let at = 0; at < length; at += 4) {
          const op = calls[at];
          if (op >= 0) simulator.gate(op, calls[at + 1], calls[at + 2], calls[at + 3]);
          else if (op === MEASURE) simulator.measure(calls[at + 1], calls[at + 2]);
          else simulator.rotate(calls[at + 1], angles[calls[at + 2]], calls[at + 3]);
        }
        simulator.end();
        if (!sampler.active) return sampleCounts(simulator.distribution(), shots, seededRandom('bench'));
        if (!sampler.owes) return sampler.counts;
      }
    },
  };
}

const SIMULATORS = {
  'quantum-circuit': quantumCircuit,
  qsketch: () => qsketch({ kernel: 'simd', threads: availableParallelism() }),
  'qsketch-one-thread': () => qsketch({ kernel: 'simd' }),
  'qsketch-plain': () => qsketch({ kernel: 'plain' }),
};

function timeStages({ version, parse, run }, bytes, shotCounts) {
  report({ version });
  let start = performance.now();
  const program = parse(bytes);
  report({ seconds: secondsSince(start) });
  for (const shots of shotCounts) {
    start = performance.now();
    const counts = run(program, shots);
    report({ seconds: secondsSince(start), counts });
  }
}

const [name, path, ...shotCounts] = process.argv.slice(2);
if (name === 'qdk') await timeQdk(readFileSync(path), shotCounts.map(Number));
else timeStages(await SIMULATORS[name](), readFileSync(path), shotCounts.map(Number));

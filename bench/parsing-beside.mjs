// The reader beside that of another build, on the same texts: the work of `node bench/parsing.mjs --beside DIST`.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { randomInt, randomLcg } from 'd3-random';
import { figure, MACHINE, markdownTable, median } from './support.mjs';

const SELF = fileURLToPath(import.meta.url);
const OURS = fileURLToPath(new URL('../dist', import.meta.url));
const STATEMENTS = 20_000;
const HEAD = 'OPENQASM 3.0;\ninclude "stdgates.inc";\nbit[20] c;\nqubit[20] q;\nqubit[4] a;\nqubit[4] b;\n';
/** Each text is a seeded mix of its statements, in which # is an index, ? another, and ~ an angle. */
const MIXES = {
  'transpiled, new angles': ['rz(~) q[#];', 'sx q[#];', 'cz q[#], q[?];', 'u3(~, ~, ~) q[#];'],
  broadcasts: ['h a;', 'cx a, b;', 'rz(~) b;', 'cx q[#], a;', 'reset a;', 'c = measure q;'],
  modifiers: ['ctrl @ x q[#], q[?];', 'inv @ s q[#];', 'negctrl @ rz(~) q[#], q[?];', 'pow(2) @ t q[#];', 'barrier q;'],
  '`if` and `else`': ['if (c[#]) sx q[#];', 'if (c[#]) {\n  x q[#];\n} else {\n  z q[?];\n}'],
  'a measurement in an `if`': ['if (c[#]) {\n  h q[#];\n  c[?] = measure q[#];\n}'],
  'nested `if`s': ['if (c[#]) {\n  x q[#];\n  if (!c[?]) {\n    cx q[#], q[?];\n  }\n}'],
  'other conditions': ['if (c[#] || !c[?]) x q[#];', 'if (c > #) { z q[?]; }', 'if (c != #) h q[?];'],
  'casts and functions': ['if (uint[20](c) == #) x q[?];', 'ry(2 * arccos(0.#)) q[?];'],
};

function mix(forms) {
  const random = randomLcg(1);
  const below = (limit) => randomInt.source(random)(limit)();
  const statement = () => {
    const first = below(20);
    const parts = { '#': () => first, '?': () => (first + 1 + below(19)) % 20, '~': random };
    return `${forms[below(forms.length)].replace(/[#?~]/g, (mark) => parts[mark]())}\n`;
  };
  return HEAD + Array.from({ length: STATEMENTS }, statement).join('');
}

const milliseconds = ({ user, system }) => (user + system) / 1000;

/** The least time of each build. They take turns, so that both meet the same load. */
async function warm(path, builds) {
  const bytes = readFileSync(path);
  const readers = await Promise.all(builds.map((dist) => import(pathToFileURL(join(dist, 'circuits/index.js')))));
  const sink = { begin() {}, gate() {}, rotate() {}, measure() {}, when() {}, guard() {}, endGuard() {}, end() {} };
  const repeats = Math.ceil(2e4 / bytes.length);
  const least = builds.map(() => Infinity);
  for (let runs = 0; runs < 6 || milliseconds(process.cpuUsage()) < 1500; runs++) {
    readers.forEach(({ QasmReader }, i) => {
      const before = process.cpuUsage();
      for (let left = repeats; left > 0; left--) {
        const reader = new QasmReader(sink, 'program', { lookAhead: true });
        reader.write(bytes);
        reader.end();
      }
      least[i] = Math.min(least[i], milliseconds(process.cpuUsage(before)) / repeats);
    });
  }
  return least;
}

/** The median time of a whole process, for each build. */
function cold(builds, argumentsFor) {
  const hook = `import { writeSync } from 'node:fs';
    process.on('exit', () => writeSync(1, '\\n' + JSON.stringify(process.cpuUsage())));`;
  const once = (dist) => {
    const args = ['--import', `data:text/javascript,${encodeURIComponent(hook)}`, ...argumentsFor(dist)];
    return milliseconds(JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }).split('\n').at(-1)));
  };
  const rounds = Array.from({ length: 9 }, () => builds.map(once));
  return builds.map((_, i) => median(rounds.map((times) => times[i])));
}

/** @param programs their paths by name, of which the first is small */
export function compareBuilds(other, folder, programs) {
  const builds = [resolve(other), OURS];
  const paths = Object.entries(programs);
  for (const [i, [name, forms]] of Object.entries(MIXES).entries()) {
    paths.push([name, join(folder, `mix-${i}.qasm`)]);
    writeFileSync(paths.at(-1)[1], mix(forms));
  }
  const rows = paths.map(([name, path]) => [name, JSON.parse(execFileSync(process.execPath, [SELF, path, ...builds]))]);
  const [[, small]] = paths;
  const library = (dist) => `import { runProgram } from '${pathToFileURL(join(dist, 'sim/index.js'))}';
    await runProgram(${JSON.stringify(readFileSync(small, 'utf8'))}, { shots: 1000 });`;
  rows.push(
    ['a new process that does nothing', cold(builds, () => ['--input-type=module', '-e', ''])],
    ['a new process with `runProgram`', cold(builds, (dist) => ['--input-type=module', '-e', library(dist)])],
    ['a new process with `qsketch run`', cold(builds, (dist) => [join(dist, 'src/cli/main.js'), 'run', small])],
  );
  console.log(`CPU time: the best of several warm readings, and the median of new processes. ${MACHINE}.\n`);
  const cells = rows.map(([name, [theirs, ours]]) => [name, ...[theirs, ours, theirs / ours].map(figure)]);
  console.log(markdownTable(['', 'the other build, ms', 'this one, ms', 'speed-up'], cells));
}

if (process.argv[1] === SELF) console.log(JSON.stringify(await warm(process.argv[2], process.argv.slice(3))));

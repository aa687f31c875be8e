// The reader beside generated parsers: node bench/parsing.mjs [FOLDER]
// FOLDER holds qasm3Lexer.g4 and qasm3Parser.g4, from source/grammar of github.com/openqasm/openqasm. Without it ANTLR is left
// out. The generators are installed from npm in a scratch folder. They get their best case: they only recognise the text.
// The reader beside that of another build: node bench/parsing.mjs --beside DIST
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { compareBuilds } from './parsing-beside.mjs';
import { figure, inScratchFolder, instance, MACHINE, MAIN, markdownTable, median } from './support.mjs';

const GENERATORS = ['antlr-ng@1.0.10', 'antlr4ng@3.0.16', 'peggy@5.1.0'];
const LAYOUTS = ['shared', 'phase', 'coherent'];
/** Of each program. A generated parser holds all of its text and tokens, and would not get through the whole. */
const SAMPLE_BYTES = 2e6;
const SMALL =
  'OPENQASM 3.0;\ninclude "stdgates.inc";\nqubit[2] q;\nbit[2] c;\nh q[0];\ncx q[0], q[1];\nc[0] = measure q[0];\n';

/** No more of the language than those programs use. */
const PEGGY_GRAMMAR = String.raw`
  program = _ (statement _ {})*
  statement = "if" _ "(" [^)]* ")" _ (block / statement) / reference _ "=" _ "measure" _ reference ";"
    / name ("(" [-0-9.e]+ ")")? " " reference ("," _ reference)* ";" / ("OPENQASM" / "include" / "qubit" / "bit") [^;]* ";"
  block = "{" program "}"
  reference = name ("[" [0-9]+ "]")? {}
  name = $[a-zA-Z_0-9]+
  _ = $([ \n]+ / "//" [^\n]*)*`;

const dist = (path) => import(new URL(`../dist/${path}`, import.meta.url));
const generated = (folder, file) => import(pathToFileURL(join(folder, file)));

/** Each loads a parser, and gives a function that reads a program's bytes. */
const PARSERS = {
  async 'QasmReader, checking and sending every gate'() {
    const { QasmReader } = await dist('circuits/reader/index.js');
    const sink = Object.fromEntries(
      'begin gate rotate measure when guard endGuard end'.split(' ').map((call) => [call, () => {}]),
    );
    return (bytes) => {
      const reader = new QasmReader(sink, 'program');
      reader.write(bytes);
      reader.end();
    };
  },
  async 'its parser alone, making every tree'() {
    const { ProgramStream } = await dist('circuits/reader/stream/stream.js');
    return (bytes) => {
      const stream = new ProgramStream('program', { statement() {}, end() {} });
      stream.write(bytes);
      stream.end();
    };
  },
  async 'Peggy, these statements only'(folder) {
    const { parse } = await generated(folder, 'peggy.js');
    return (bytes) => parse(bytes.toString());
  },
  async 'ANTLR, the reference grammar'(folder) {
    const [antlr, { qasm3Lexer }, { qasm3Parser }] = await Promise.all(
      ['runtime.js', 'qasm3Lexer.js', 'qasm3Parser.js'].map((file) => generated(folder, file)),
    );
    return (bytes) => {
      const lexer = new qasm3Lexer(antlr.CharStream.fromString(bytes.toString()));
      const parser = new qasm3Parser(new antlr.CommonTokenStream(lexer));
      parser.buildParseTrees = false;
      parser.interpreter.predictionMode = antlr.PredictionMode.SLL;
      parser.errorHandler = new antlr.BailErrorStrategy();
      parser.program();
    };
  },
};

async function generate(folder, grammar) {
  const run = (...args) =>
    execFileSync(args[0], args.slice(1), { cwd: folder, stdio: ['ignore', 'ignore', 'inherit'] });
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  run('npm', 'install', ...GENERATORS);
  writeFileSync(join(folder, 'subset.peggy'), PEGGY_GRAMMAR);
  run('npx', 'peggy', '--format', 'es', '-o', 'peggy.js', 'subset.peggy');
  if (!grammar) return;
  const { default: ts } = await import('typescript');
  const names = ['qasm3Lexer', 'qasm3Parser'];
  for (const name of names) writeFileSync(join(folder, `${name}.g4`), readFileSync(resolve(grammar, `${name}.g4`)));
  run('npx', 'antlr-ng', '-Dlanguage=TypeScript', '-l', 'false', '-o', '.', '--', ...names.map((name) => `${name}.g4`));
  for (const name of names) {
    const source = readFileSync(join(folder, `${name}.ts`), 'utf8');
    writeFileSync(join(folder, `${name}.js`), ts.transpile(source, { module: 'es2022', target: 'es2022' }));
  }
  writeFileSync(join(folder, 'runtime.js'), "export * from 'antlr4ng';");
}

/** The start of a program of uf50-01, cut after a measurement. */
function sample(folder, layout) {
  const path = join(folder, `${layout}.qasm`);
  const formula = instance(folder, 'uf50-01.cnf', 50, 218);
  execFileSync(process.execPath, [MAIN, 'compile', formula, '--layout', layout, '--sketch', 'auto', '--out', path], {
    stdio: 'ignore',
  });
  const bytes = readFileSync(path);
  const cut = bytes.indexOf('= measure', SAMPLE_BYTES);
  writeFileSync(path, cut < 0 ? bytes : bytes.subarray(0, bytes.indexOf('\n', cut) + 1));
  return path;
}

async function cpuSeconds(work) {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

/** Seconds to load the parser and read a small program; or, given a file, bytes a second once it is warm. */
async function measure(parser, folder, path) {
  if (!path) return cpuSeconds(async () => (await PARSERS[parser](folder))(Buffer.from(SMALL)));
  const read = await PARSERS[parser](folder);
  const bytes = readFileSync(path);
  let least = Infinity;
  for (let spent = 0, runs = 0; spent < 1 || runs < 3; runs++) {
    const seconds = await cpuSeconds(() => read(bytes));
    least = Math.min(least, seconds);
    spent += seconds;
  }
  return bytes.length / least;
}

async function compare(folder, grammar) {
  await generate(folder, grammar);
  const paths = LAYOUTS.map((layout) => sample(folder, layout));
  const inNewProcess = (parser, ...path) =>
    Number(execFileSync(process.execPath, [fileURLToPath(import.meta.url), '--run', parser, folder, ...path]));
  const parsers = Object.keys(PARSERS).filter((name) => grammar || !name.startsWith('ANTLR'));
  const rows = parsers.map((parser) => [
    parser,
    ...paths.map((path) => figure(inNewProcess(parser, path) / 1e6)),
    figure(1000 * median(Array.from({ length: 5 }, () => inNewProcess(parser)))),
  ]);
  console.log(
    `CPU time on the first ${SAMPLE_BYTES / 1e6} MB of programs of uf50-01, the best of several runs. ${MACHINE}.\n`,
  );
  console.log(
    markdownTable(['', ...LAYOUTS.map((layout) => `${layout}, MB/s`), 'loading and a small program, ms'], rows),
  );
}

function beside(folder, other) {
  if (!other) throw new Error("--beside: give the other build's dist folder");
  const small = join(folder, 'small.qasm');
  writeFileSync(small, SMALL);
  const samples = LAYOUTS.map((layout) => [`\`${layout}\``, sample(folder, layout)]);
  compareBuilds(other, folder, { 'seven lines': small, ...Object.fromEntries(samples) });
}

const [first, ...rest] = process.argv.slice(2);
if (first === '--run') console.log(String(await measure(...rest)));
else if (first === '--beside') await inScratchFolder((folder) => beside(folder, rest[0]));
else await inScratchFolder((folder) => compare(folder, first));

import { execFileSync } from 'node:child_process';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { MAIN } from '../support/cli.js';

const example = (name) => fileURLToPath(new URL(`../../examples/${name}`, import.meta.url));
const FORMULA = example('three-clauses.cnf');

/** Runs a command under the debugger's eye, and gives every script that it loaded. */
function loadedBy(...args) {
  const script = `
    import { writeSync } from 'node:fs';
    import { Session } from 'node:inspector';
    const session = new Session();
    session.connect();
    session.on('Debugger.scriptParsed', ({ params }) => writeSync(3, params.url + '\\n'));
    session.post('Debugger.enable');
    process.argv = [process.execPath, ...${JSON.stringify([MAIN, ...args])}];
    await import(${JSON.stringify(pathToFileURL(MAIN))});`;
  return execFileSync('sh', ['-c', '"$0" --input-type=module 3>&1 >/dev/null', process.execPath], { input: script })
    .toString()
    .split('\n');
}

const HEAVY = /\/(zod|highs|linkedom|@observablehq)\/|certificate\/(search|verify)\//;

test.each([
  [['--version'], 'cli/program.js', /dist\/(sim|src\/(formula|methods))\//],
  [['run', example('three-clauses.qasm')], 'sim/bundle.js', /src\/(methods|certificate|estimate)\//],
  [['info', FORMULA], 'formula/formats/dimacs.js', /sim\/bundle|src\/job\//],
  [['compile', FORMULA], 'circuits/writer.js', /sim\/bundle|job\/decode/],
  [['count', FORMULA], 'resources/logical/plan-count.js', /sim\/bundle|job\/decode/],
  [['estimate', FORMULA], 'estimate/bounds.js', /src\/(job|present\/report)\//],
])('%j loads only what it needs', (args, needed, needless) => {
  const loaded = loadedBy(...args);
  expect(loaded.some((url) => url.endsWith(needed))).toBe(true);
  expect(loaded.filter((url) => HEAVY.test(url) || needless.test(url))).toEqual([]);
});

// Runs the command line and the Python tools as a user would, in a scratch folder.
import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { pythonFor } from '../tools/python-env.mjs';

export const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

export const PYTHON = pythonFor('interop');
export const THREE_CLAUSES = inProject('examples/three-clauses.cnf');
/** Of the three-clause example. Its queries give both signs. */
export const PAIR = 's0-d1c1l-d1c1l';
export const AER = inProject('examples/runners/run_aer.py');
export const BRAKET = inProject('examples/runners/run_braket.py');

const scratch = mkdtempSync(join(tmpdir(), 'qsketch-interop-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
let names = 0;

export function freshPath(suffix = '') {
  return join(scratch, `${names++}${suffix}`);
}

export function saved(text, suffix) {
  const path = freshPath(suffix);
  writeFileSync(path, text);
  return path;
}

// The circuits are too small for threads to pay, and QDK would otherwise report its use to a server.
export const env = {
  ...process.env,
  PYTHONDONTWRITEBYTECODE: '1',
  QDK_PYTHON_TELEMETRY: 'none',
  OMP_NUM_THREADS: '1',
  RAYON_NUM_THREADS: '1',
  NUMBA_NUM_THREADS: '1',
};

async function output(command, args) {
  return (await promisify(execFile)(command, args.map(String), { env, maxBuffer: 1 << 28 })).stdout;
}

export const python = (...args) => output(PYTHON, args);

export async function qsketch(...args) {
  return JSON.parse(await output(process.execPath, [inProject('dist/src/cli/main.js'), ...args, '--json']));
}

/** Writes a job, and gives its folder. */
export async function job(formula, ...flags) {
  return (await qsketch('compile', formula, '--out', freshPath(), ...flags)).out;
}

export function decode(dir, results, format) {
  const text = typeof results === 'string' ? results : JSON.stringify(results);
  return qsketch('decode', dir, saved(text, '.json'), '--format', format);
}

/** Calls a function of toolchains.py on each path, in one process. */
export async function toolchain(task, paths) {
  return JSON.parse(await python(inProject('interop/toolchains.py'), task, ...paths));
}

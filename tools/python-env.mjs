// Virtual environments with pinned packages, made under .cache/ on first use: node tools/python-env.mjs interop|bench
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** By pip's flag for each file. */
const PINS = {
  interop: { '-r': 'interop/requirements.txt', '-c': 'interop/constraints.txt' },
  bench: { '-r': 'bench/peers/requirements.txt' },
};

/**
 * The path of the environment's interpreter. `PYTHON` names the one to make it from, 3.11 or later.
 * `INTEROP_PYTHON` and `BENCH_PYTHON` name one that has the packages already.
 */
export function pythonFor(name) {
  const ready = process.env[`${name.toUpperCase()}_PYTHON`];
  if (ready) return ready;
  const folder = inProject(`.cache/${name}-venv`);
  const python = join(folder, process.platform === 'win32' ? 'Scripts/python.exe' : 'bin/python');
  const pins = Object.entries(PINS[name]).map(([flag, path]) => [flag, inProject(path)]);
  const wanted = pins.map(([, path]) => readFileSync(path, 'utf8')).join('');
  // Written last, so that an interrupted installation is done again.
  const installed = join(folder, 'installed.txt');
  if (existsSync(python) && existsSync(installed) && readFileSync(installed, 'utf8') === wanted) return python;

  console.error(`Installing pinned packages into ${folder}`);
  const toStderr = { stdio: ['ignore', 2, 2] };
  execFileSync(process.env.PYTHON ?? 'python3', ['-m', 'venv', '--clear', folder], toStderr);
  execFileSync(python, ['-m', 'pip', 'install', '--quiet', '--disable-pip-version-check', ...pins.flat()], toStderr);
  writeFileSync(installed, wanted);
  return python;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) console.log(pythonFor(process.argv[2]));

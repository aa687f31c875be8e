// What the benchmarks share: their formulas, and a measured run of the command line.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, createReadStream, existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { randomInt, randomLcg } from 'd3-random';

export const MAIN = fileURLToPath(new URL('../dist/src/cli/main.js', import.meta.url));
export const INSTANCES =
  process.env.QSKETCH_INSTANCES ?? fileURLToPath(new URL('../../shared/instances', import.meta.url));
export const MACHINE = `Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}`;

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const figure = (value) => Number(value.toPrecision(3)).toLocaleString('en-US', { maximumFractionDigits: 20 });

export function markdownTable(heading, rows) {
  return [heading, heading.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

export async function inScratchFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), 'qsketch-bench-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Writes a seeded random formula, and gives its path. */
export function random3Sat(folder, variables, clauses) {
  const draw = randomInt.source(randomLcg(1))(2 * variables);
  const literal = (value = draw()) => (value < variables ? value + 1 : variables - value - 1);
  const path = join(folder, `generated-3sat-${variables}-${clauses}.cnf`);
  writeFileSync(path, `p cnf ${variables} ${clauses}\n`);
  for (let done = 0; done < clauses; done += 10_000) {
    const length = Math.min(10_000, clauses - done);
    appendFileSync(path, Array.from({ length }, () => `${literal()} ${literal()} ${literal()} 0\n`).join(''));
  }
  return path;
}

/** The public file where it is at hand, and otherwise a generated one of its size, whose name says so. */
export function instance(folder, name, variables, clauses) {
  const path = join(INSTANCES, name);
  return existsSync(path) ? path : random3Sat(folder, variables, clauses);
}

/** One whole command in a process of its own, writing into a pipe. `stdout` is kept only for `--json`. */
export const measureCommand = (...args) => measureOnPipe(undefined, ...args);

/** The same with a file, if one is named, piped into its stdin. */
export async function measureOnPipe(path, ...args) {
  const report = `import { writeSync } from 'node:fs';
    import { isMainThread } from 'node:worker_threads';
    if (isMainThread) process.on('exit', () => writeSync(3, JSON.stringify(process.resourceUsage())));`;
  const hook = `data:text/javascript,${encodeURIComponent(report)}`;
  const started = performance.now();
  const child = spawn(process.execPath, ['--import', hook, MAIN, ...args], {
    stdio: [path ? 'pipe' : 'ignore', 'pipe', 'inherit', 'pipe'],
  });
  if (path) createReadStream(path).pipe(child.stdin);
  let bytes = 0;
  let stdout = '';
  let usage = '';
  child.stdout.on('data', (chunk) => {
    bytes += chunk.length;
    if (args.includes('--json')) stdout += chunk;
  });
  child.stdio[3].on('data', (chunk) => (usage += chunk));
  const [status] = await once(child, 'close');
  if (status !== 0) throw new Error(`qsketch ${args.join(' ')} exited with ${status}`);
  const seconds = (performance.now() - started) / 1000;
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(usage);
  return { seconds, cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, peakMB: (maxRSS * 1024) / 1e6, bytes, stdout };
}

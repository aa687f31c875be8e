import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';

/** Starting an interpreter and importing a peer may take this long. */
const LOAD_SECONDS = 120;

/**
 * Starts simulate.py or simulate.mjs, and gives `work` what it said on loading, and a function `run(shots, limit)`.
 * That returns `{ seconds, reading, counts }`; or `{ over: limit }` or `{ failed: reason }`, and then the process is gone.
 */
export async function withRunner([command, ...args], path, work) {
  const child = spawn(command, [...args, path]);
  const closed = new Promise((resolve, reject) =>
    child.on('error', reject).on('close', (code, signal) => resolve(signal ?? code)),
  );
  let errors = '';
  child.stderr.on('data', (text) => (errors = (errors + text).slice(-4000)));
  // A process that has died is reported by its status.
  child.stdin.on('error', () => {});
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();

  const answer = async (limit) => {
    let late = false;
    const timer = setTimeout(() => (late = child.kill('SIGKILL')), 1000 * limit);
    const { value, done } = await lines.next();
    clearTimeout(timer);
    if (!done) return JSON.parse(value);
    const status = await closed;
    const reason = errors.match(/^[\w.]*(Error|Exception)\b.*/gm)?.at(-1) ?? `ended with ${status}`;
    return late ? { over: limit } : { failed: reason.slice(0, 80) };
  };
  const run = (shots, limit) => {
    child.stdin.write(`${shots}\n`);
    return answer(limit);
  };

  try {
    const loaded = await answer(LOAD_SECONDS);
    if (loaded.loading === undefined) throw new Error(`${[command, ...args].join(' ')} did not start:\n${errors}`);
    return await work(loaded, run);
  } finally {
    child.kill('SIGKILL');
    await closed;
  }
}

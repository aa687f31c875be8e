import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { MessageChannel, receiveMessageOnPort, SHARE_ENV, Worker } from 'node:worker_threads';
import { afterAll } from 'vitest';

export const MAIN = fileURLToPath(new URL('../../dist/src/cli/main.js', import.meta.url));

let thread;

function startThread() {
  const { port1, port2 } = new MessageChannel();
  const finished = new Int32Array(new SharedArrayBuffer(4));
  const workerData = { port: port2, finished, main: pathToFileURL(MAIN).href };
  const options = { workerData, transferList: [port2], env: SHARE_ENV, execArgv: [] };
  new Worker(new URL('cli-worker.mjs', import.meta.url), options).unref();
  return { port: port1, finished };
}

function inThread(args) {
  const { port, finished } = (thread ??= startThread());
  Atomics.store(finished, 0, 0);
  port.postMessage(args.map(String));
  if (Atomics.wait(finished, 0, 0, 120_000) !== 'timed-out') return receiveMessageOnPort(port).message;
  thread = undefined;
  throw new Error(`qsketch ${args.join(' ')} did not end`);
}

/** Starting a process takes longer than most commands do, so only one that is given a stdin has its own. */
export function qsketch(args, input?) {
  const { status, stdout, stderr } =
    input === undefined && !args.includes('-')
      ? inThread(args)
      : spawnSync(process.execPath, [MAIN, ...args], { input, encoding: 'utf8', maxBuffer: 1e9 });
  return { status, stdout, stderr, json: () => JSON.parse(stdout) };
}

/** Gives paths in a folder that goes when the test file ends, and writes a file where there is a text. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'qsketch-test-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return (name, text?) => {
    if (text !== undefined) writeFileSync(join(folder, name), text);
    return join(folder, name);
  };
}

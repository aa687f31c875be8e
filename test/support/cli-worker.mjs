// Runs the command line's own entry again and again in one thread, so that its modules are loaded once.
import { workerData } from 'node:worker_threads';

const { port, finished, main } = workerData;
let runs = 0;

function capture(name) {
  const chunks = [];
  process[name].write = (chunk, done) => {
    chunks.push(Buffer.from(chunk));
    if (done) queueMicrotask(done);
    return true;
  };
  return () => Buffer.concat(chunks).toString();
}

port.on('message', async (args) => {
  const [stdout, stderr] = ['stdout', 'stderr'].map(capture);
  process.argv.splice(1, Infinity, main, ...args);
  process.exitCode = 0;
  await import(`${main}?run=${runs++}`);
  port.postMessage({ status: process.exitCode, stdout: stdout(), stderr: stderr() });
  Atomics.store(finished, 0, 1);
  Atomics.notify(finished, 0);
});

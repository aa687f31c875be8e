// Time and peak memory of the coherent estimate on a long stream: node bench/stream.mjs [CLAUSES]
// Beside it are reading alone, which `plan` does, and the classical bias sketch, which is a true one-pass algorithm.
import {
  figure,
  inScratchFolder,
  MACHINE,
  markdownTable,
  measureCommand,
  measureOnPipe,
  random3Sat,
} from './support.mjs';

const clauses = Number(process.argv[2] ?? 1e7);
const variables = Math.ceil(clauses / 10);
const COHERENT = ['--layout', 'coherent', '--json'];
/** Its time grows with its rows, and a ratio nearer to its limit takes many more. */
const BIAS = ['--algorithm', 'bias', '--ratio', '0.66', '--json'];

await inScratchFolder(async (folder) => {
  const path = random3Sat(folder, variables, clauses);
  const piped = await measureOnPipe(path, 'estimate', '-', ...COHERENT);
  const read = await measureCommand('estimate', path, ...COHERENT);
  const runs = {
    'coherent, from a pipe': piped,
    'coherent, from a file, with reference values': read,
    'reading alone': await measureOnPipe(path, 'plan', '-', ...COHERENT),
    'classical bias sketch, ratio 0.66': await measureOnPipe(path, 'estimate', '-', ...BIAS),
  };
  const [{ score, standardError, simulator }, whole] = [piped, read].map(({ stdout }) => JSON.parse(stdout));
  const error = score - whole.computed.snapshotScore;
  if (score !== whole.score) throw new Error(`The pipe scores ${score}, and the file ${whole.score}`);
  if (!(Math.abs(error) <= whole.margin)) throw new Error(`The score is off by ${error}, beyond its margin`);

  console.log(`Random 3-SAT, ${figure(clauses)} clauses over ${figure(variables)} variables, one run. ${MACHINE}.\n`);
  const rows = Object.entries(runs).map(([name, { seconds, cpuSeconds, peakMB }]) => [
    name,
    `${figure(seconds)} s`,
    `${figure(cpuSeconds)} s`,
    `${Math.round(peakMB)} MB`,
  ]);
  console.log(markdownTable(['run', 'time', 'CPU time', 'peak memory'], rows));
  console.log(
    `\nThe score is off by ${figure(error)}, with a standard error of ${figure(standardError)}. The pipe kept ` +
      `${figure(simulator.keptClauses)} clauses and ${figure(simulator.keptLiterals)} literals in ` +
      `${figure(simulator.keptBytes / 1e6)} MB, and ${figure(simulator.counterBytes / 1e6)} MB of counters.`,
  );
});

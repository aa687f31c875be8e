// Holds the command line against public benchmark files and a table of values from a separate implementation.
// usage: node tools/check-instances.mjs FOLDER [--circuit]
// FOLDER has the files and EXPECTED.tsv. --circuit adds the whole uf20-01 estimate through the shared layout's circuits.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const MAIN = fileURLToPath(new URL('../dist/src/cli/main.js', import.meta.url));
const folder = process.argv[2];
assert(folder, 'usage: node tools/check-instances.mjs FOLDER [--circuit]');

async function qsketch(command, file, ...flags) {
  const { stdout } = await promisify(execFile)(process.execPath, [
    MAIN,
    command,
    join(folder, file),
    '--json',
    ...flags,
  ]);
  return JSON.parse(stdout);
}

async function checkRow(row) {
  const facts = await qsketch('info', row.file);
  for (const field of ['variables', 'clauses', 'totalWeight', 'tautologies', 'lengths']) {
    assert.equal(String(facts[field]), row[field], `${row.file}: ${field}`);
  }
  assert(Math.abs(facts.roundingValue - row.roundingValue) < 1e-6, `${row.file}: roundingValue ${facts.roundingValue}`);
  const { score, lower, upper, proved, computed } = await qsketch('estimate', row.file, '--hard', 'drop');
  const share = (difference) => `${((100 * difference) / facts.totalWeight).toFixed(3)} %`;
  const error = score - facts.snapshotScore;
  assert(Math.abs(error) <= 0.01 * facts.totalWeight, `${row.file}: the estimate is off by ${share(error)} of m`);
  // Without a known optimum, the rounding value still lies below it.
  assert(lower <= Number(row.optimum || row.totalWeight), `${row.file}: lower ${lower}`);
  assert(upper >= Number(row.optimum || row.roundingValue), `${row.file}: upper ${upper}`);
  const systematic = share(error - computed.errors.sampling);
  return `${row.file}: off by ${share(error)} of m, ${systematic} not from sampling; ${proved ? 'proved' : 'on parameters'}`;
}

async function checkProved(row, layout, ...flags) {
  const name = `${row.file}, ${layout}`;
  const result = await qsketch('estimate', row.file, '--layout', layout, '--hard', 'drop', ...flags);
  const { score, lower, upper, proved, computed, registers, options } = result;
  // Four standard errors at one trial, and more where delta asks for several.
  const [error, most] = [(score - computed.snapshotScore) / row.totalWeight, options.delta < 0.1 ? 0.01 : 0.02];
  assert(proved && Math.abs(error) <= most, `${name}: proved ${proved}, off by ${error} of m`);
  assert(lower <= Number(row.optimum || row.totalWeight), `${name}: lower ${lower}`);
  assert(upper >= Number(row.optimum || row.roundingValue), `${name}: upper ${upper}`);
  assert(
    layout !== 'coherent' || (options.sizing === 'bound' && Number(registers) <= 1e6),
    `${name}: ${registers} copies`,
  );
  return `${name}: proved from ${registers} copies, and off by ${(100 * error).toFixed(3)} % of m`;
}

async function checkPhaseCopies(file, most) {
  const { registers } = await qsketch('plan', file, '--layout', 'phase', '--delta', '0.1');
  assert(Number(registers) <= most, `${file}, phase: ${registers} copies for one trial`);
  return `${file}, phase: ${registers} copies for one trial`;
}

async function checkMissingZeros() {
  await assert.rejects(
    qsketch('info', 'dubois100.cnf'),
    ({ code, stderr }) => code === 2 && /800.*598.*--clause-per-line/.test(stderr),
  );
  assert.equal((await qsketch('info', 'dubois100.cnf', '--clause-per-line')).clauses, 800);
  return 'dubois100.cnf: refused with both counts, and read with --clause-per-line';
}

async function checkLayouts() {
  const [shared, paper] = await Promise.all(
    ['shared', 'paper'].map((layout) => qsketch('plan', 'uf50-01.cnf', '--layout', layout)),
  );
  const saving = Number(paper.registers) / Number(shared.registers);
  assert(saving >= 1e6, `the shared layout saves a factor of only ${saving}`);
  return `uf50-01.cnf: shared needs ${saving.toExponential(1)} times fewer copies than paper`;
}

async function checkText(...flags) {
  const { checked, mismatches, nonzeroOutcomes, maxDifference } = await qsketch(
    'validate',
    'uf20-01.cnf',
    '--sample',
    '7',
    ...flags,
  );
  assert(checked === 7 && mismatches === 0 && nonzeroOutcomes > 0);
  return `uf20-01.cnf ${flags.join(' ')}: text and native simulator differ by at most ${maxDifference.toExponential(1)}`;
}

async function checkCircuits(file, layout) {
  const result = await qsketch('estimate', file, '--layout', layout, '--backend', 'circuit');
  const sigmas =
    (result.score - (await qsketch('info', file, '--layout', layout)).snapshotScore) / result.standardError;
  assert(result.method === 'circuit' && Math.abs(sigmas) <= 5, `off by ${sigmas} standard errors`);
  return `${file}, ${layout}: ${result.subSketches} sub-sketches run from their text, off by ${sigmas.toFixed(2)} standard errors`;
}

const [heading, ...lines] = readFileSync(join(folder, 'EXPECTED.tsv'), 'utf8').split('\n').filter(Boolean);
const rows = lines.map((line) => Object.fromEntries(heading.split('\t').map((name, i) => [name, line.split('\t')[i]])));
const SAMPLED = ['--kappa', '8', '--growth', '1.5', '--base-factor', '2'];
const checks = [
  ...rows.map((row) => () => checkRow(row)),
  ...rows.map((row) => () => checkProved(row, 'phase')),
  ...rows.map((row) => () => checkProved(row, 'coherent', '--delta', '0.1')),
  () => checkPhaseCopies('uf50-01.cnf', 3e4),
  () => checkPhaseCopies('bmc-ibm-10.cnf.gz', 1e6),
  checkMissingZeros,
  checkLayouts,
  ...['shared', 'paper'].flatMap((layout) =>
    ['fused', 'literal'].map((lowering) => () => checkText('--layout', layout, '--lowering', lowering, ...SAMPLED)),
  ),
  () => checkCircuits('uf50-01.cnf', 'phase'),
  ...['uf50-01.cnf', 'uf250-01.cnf'].map((file) => () => checkCircuits(file, 'coherent')),
  ...(process.argv.includes('--circuit') ? [() => checkCircuits('uf20-01.cnf', 'shared')] : []),
];

let failed = 0;
const queue = checks.values();
async function serve() {
  for (const check of queue) {
    await check().then(console.log, (error) => (failed++, console.log(`FAILED ${error.message}`)));
  }
}
await Promise.all(Array.from({ length: availableParallelism() }, serve));
console.log(`instances: ${checks.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;

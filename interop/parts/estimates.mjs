// Whole estimates through outside backends, and what a program costs and keeps on a noisy one.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { AER, BRAKET, decode, job, PAIR, PYTHON, python, qsketch, saved, THREE_CLAUSES } from '../harness.mjs';
import { HELIOS_ERROR, pairCosts } from '../three-clauses.mjs';

const quoted = (word) => `'${word.replaceAll("'", `'\\''`)}'`;

async function assertNearNative(context, formula, { score, standardError }) {
  const native = await qsketch('estimate', formula, '--precision', 1e-4);
  context.diagnostic(`${score.toFixed(4)} +/- ${standardError.toFixed(4)}; native ${native.score.toFixed(4)}`);
  assert.ok(standardError > 0 && standardError < 0.02 * native.score, 'too few shots to judge');
  assert.ok(Math.abs(score - native.score) <= 5 * Math.hypot(standardError, native.standardError));
}

export default function estimates() {
  it('a whole job on Aer decodes to the native estimate', async (context) => {
    const dir = await job(THREE_CLAUSES, '--all', '--static', '--precision', 0.01);
    const { estimate, agrees, coverage } = await decode(dir, await python(AER, dir), 'qiskit');
    assert.deepEqual({ agrees, coverage, proved: estimate.proved }, { agrees: true, coverage: 'whole', proved: false });
    await assertNearNative(context, THREE_CLAUSES, estimate);
  });

  it('--backend quantum-circuit gives the native estimate', async (context) => {
    const estimate = await qsketch('estimate', THREE_CLAUSES, '--backend', 'quantum-circuit', '--threads', 1);
    await assertNearNative(context, THREE_CLAUSES, estimate);
  });

  // Python starts once for each sub-sketch, so this formula has few.
  const tiny = saved('p cnf 2 1\n-1 -2 0\n', '.cnf');
  const command = (runner) => ['--backend', 'exec', '--command', `${quoted(PYTHON)} ${quoted(runner)}`];
  const backends = {
    qdk: ['--backend', 'qdk'],
    'exec with Aer': [...command(AER), '--format', 'qiskit'],
    'exec with Braket': [...command(BRAKET), '--format', 'braket', '--dialect', 'braket', '--static'],
  };
  for (const [name, flags] of Object.entries(backends)) {
    it(`--backend ${name} gives the native estimate`, async (context) => {
      await assertNearNative(context, tiny, await qsketch('estimate', tiny, '--precision', 0.01, ...flags));
    });
  }

  it('each pair sub-sketch of the three-clause example fits 17 qubits and 350 two-qubit gates', async (context) => {
    for (const form of [{}, { static: true }]) {
      const { qubits, twoQubit } = await pairCosts(form);
      context.diagnostic(`${JSON.stringify(form)}: up to ${qubits.most} qubits, ${twoQubit.most} two-qubit gates`);
      assert.ok(qubits.most <= 17 && twoQubit.most <= 350);
    }
  });

  it('depolarising noise at the Helios rate shows, and leaves a signal', async (context) => {
    const dir = await job(THREE_CLAUSES, '--sketch', PAIR, '--basis', 'cx', '--shots', 3000);
    const { sketches } = await decode(dir, await python(AER, dir, '--depolarising', HELIOS_ERROR), 'qiskit');
    const [{ mean, standardError, idealMean, forbidden }] = sketches;
    context.diagnostic(`${mean.toFixed(3)} +/- ${standardError.toFixed(3)} of an ideal ${idealMean.toFixed(3)}`);
    assert.ok(forbidden > 0);
    assert.ok(mean > 5 * standardError);
  });
}

// Outside parsers accept every phase form and count what we count, and outside optimisers find little to remove.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { saved, toolchain } from '../harness.mjs';
import { phaseExample } from '../phase-programs.mjs';

function forms(dialect) {
  const branching = dialect === 'ionq' ? [] : [['short', 'unequal', { uncompute: 'measure' }]];
  const open = dialect === 'qasm2' ? [] : [['three', 'unequal', { parameters: true, basis: 'rzz' }]];
  return [
    ['three', 'halfFed', {}],
    ['short', 'unequal', { basis: 'rzz' }],
    ['three', 'constant', { static: true, ancillas: 'low' }],
    ...branching,
    ...open,
  ].map(([formula, probes, form]) => phaseExample(formula, probes, { dialect, ...form }));
}

function answers(task, programs) {
  assert.ok(programs.length > 0);
  return toolchain(
    task,
    programs.map(({ text }) => saved(text, '.qasm')),
  );
}

async function compare(task, programs, expected) {
  for (const [i, answer] of (await answers(task, programs)).entries()) {
    const { name, counts } = programs[i];
    assert.deepEqual({ name, ...answer }, { name, ...expected(counts) });
  }
}

export default function phaseParsers() {
  const version2 = forms('qasm2');
  const version3 = [...forms('qasm3'), ...forms('braket'), ...forms('ionq').slice(1)];

  it('openqasm3 and pyqasm accept every OpenQASM 3 dialect', () =>
    compare('parse', version3, ({ qubits, measuredBits }) => ({ qubits, bits: measuredBits })));

  it("Qiskit's count_ops and depth equal our counts", () =>
    compare('count', [...version2, ...version3], ({ qubits, measuredBits, gates, depth }) => ({
      qubits,
      measuredBits,
      gates,
      depth,
    })));

  it('pytket loads the OpenQASM 2 forms', () =>
    compare('pytket_load', version2, ({ qubits, measuredBits, gates }) => ({
      qubits,
      bits: measuredBits,
      statements: Object.values(gates).reduce((sum, count) => sum + count),
    })));

  it('Qiskit at level 3 and FullPeepholeOptimise remove at most 10 % of the gates, or of the two-qubit ones', async (context) => {
    const programs = [
      ['three', 'unequal'],
      ['six', 'equal'],
      ['twelve', 'unequal'],
      ['three', 'fed'],
      ['three', 'opposite', { static: true }],
      ['three', 'unequal', { basis: 'rzz' }],
    ].map(([formula, probes, form]) => phaseExample(formula, probes, { dialect: 'qasm2', basis: 'cx', ...form }));
    const faults = [];
    for (const [i, answer] of (await answers('optimised', programs)).entries()) {
      const { name, counts } = programs[i];
      for (const [tool, [before, after]] of Object.entries(answer)) {
        const line = `${name}, ${tool}: two-qubit ${before[0]} to ${after[0]}, all ${before[1]} to ${after[1]}`;
        context.diagnostic(line);
        assert.equal(before[0], counts.twoQubit, line);
        if (after.some((size, j) => size < 0.9 * before[j])) faults.push(line);
      }
    }
    assert.deepEqual(faults, []);
  });
}

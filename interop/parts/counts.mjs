// `count PROGRAM.qasm` against Qiskit's count_ops and depth, on circuits that Qiskit made, transpiled and exported.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { countProgram } from '../../dist/src/index.js';
import { freshPath, inProject, python } from '../harness.mjs';

export default function counts() {
  it('gates by name, two-qubit gates, measurements and depth are those of Qiskit', async (context) => {
    const files = Object.entries(JSON.parse(await python(inProject('interop/counts.py'), freshPath())));
    assert.ok(files.length > 0);
    for (const [path, expected] of files) {
      const { gates, depth, measurements, twoQubit } = await countProgram(path);
      assert.deepEqual({ path, gates, depth, measurements, twoQubit }, { path, ...expected });
    }
    context.diagnostic(`${files.length} programs`);
  });
}

// Outside tools read coherent programs, with their guarded blocks, and outside simulators follow the closed form.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { coherentExample } from '../coherent-programs.mjs';
import { saved, toolchain } from '../harness.mjs';
import { checkShots, inPython, onQdk } from '../shots.mjs';

/** Enough that the record takes a second register. */
const IDLE_CLAUSES = 29;

const TOOLS = [
  ['Aer', inPython('aer_counts'), 1500, [[1], [2, { dialect: 'qasm2' }], [0, {}, IDLE_CLAUSES]]],
  ['QDK', onQdk, 400, [[1]]],
  ['Braket', inPython('braket_counts'), 80, [[0, { dialect: 'braket' }]]],
];

function firstHit({ readout }, shot) {
  const hit = readout.decode([...shot].flatMap((bit, i) => (bit === '1' ? [i] : [])));
  return hit && { tap: hit.query, minus: hit.sign < 0 };
}

export default function coherent() {
  for (const [tool, run, shots, forms] of TOOLS) {
    it(`${tool} follows the distribution, and not that with the signs exchanged`, (context) =>
      checkShots(
        context,
        run,
        forms.map((form) => coherentExample(...form)),
        shots,
        firstHit,
      ));
  }

  it('Qiskit transpiles a program for a Heron, with one branch for each block', async () => {
    const { text } = coherentExample(1);
    const [{ family, gates, foreign }] = await toolchain('heron', [saved(text, '.qasm')]);
    assert.deepEqual([family, gates.if_else, foreign], ['Heron', text.match(/^if /gm).length, []]);
  });
}

// Graphs as networkx, SciPy and NumPy write them, against cuts that Python finds by brute force.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { clausesOf, loadFormula, openFormula } from '../../dist/src/formula/index.js';
import { freshPath, inProject, python, qsketch } from '../harness.mjs';

/** In the file's units, over every assignment to the variables that occur. */
function largestCut(formula) {
  const { problem, weightScale = 1, graph } = formula.summary;
  const clauses = [...clausesOf(formula)];
  const bitOf = new Map(Array.from(formula.variableOf, (variable, slot) => [variable, 1 << slot]));
  let best = 0;
  for (let sides = 0; sides < 2 ** bitOf.size; sides++) {
    const holds = (literal) => Boolean(sides & bitOf.get(Math.abs(literal))) === literal > 0;
    const met = clauses.filter(({ literals }) => (problem === 'and' ? literals.every(holds) : literals.some(holds)));
    best = Math.max(
      best,
      met.reduce((sum, { weight }) => sum + weight, 0),
    );
  }
  return (best - graph.cutOffset) / weightScale;
}

export default function graphs() {
  let written;
  const files = () => (written ??= python(inProject('interop/graphs.py'), freshPath()).then(JSON.parse));

  it('edge lists and Matrix Market files have the right size and largest cut, with no warning', async (context) => {
    const { read } = await files();
    assert.ok(read.length > 0);
    for (const { path, directed, ...expected } of read) {
      const formula = await loadFormula(
        openFormula(path, { problem: directed ? 'dicut' : 'maxcut', warn: assert.fail }),
      );
      const { vertices, edges } = formula.summary.graph;
      assert.deepEqual({ path, vertices, edges, cut: largestCut(formula) }, { path, ...expected });
    }
    context.diagnostic(`${read.length} files`);
  });

  it('info gives the format and the size', async () => {
    const { path } = (await files()).read.find((file) => file.path.endsWith('petersen-general.mtx'));
    const { inputFormat, graph } = await qsketch('info', path);
    assert.deepEqual([inputFormat, graph.vertices, graph.edges], ['mtx', 10, 15]);
  });

  it('the formats that are not read are named, from their content alone', async () => {
    for (const { path, kind } of (await files()).unread) {
      await assert.rejects(loadFormula(openFormula(path)), new RegExp(`this is .*${kind}.*, which is not read`));
    }
  });
}

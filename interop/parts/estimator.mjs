// `count --logical-counts` in QDK's resource estimator, against what the estimator counts in the program itself.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { compile, countSketch } from '../../dist/src/index.js';
import { inProject, python, qsketch, saved, THREE_CLAUSES } from '../harness.mjs';

const MIXED = inProject('examples/mixed.cnf');
/** No form that branches, since the estimator follows one path and the export counts every gate. */
const CASES = [
  [THREE_CLAUSES, 'auto', { layout: 'paper' }],
  [MIXED, 'auto', { layout: 'shared' }],
  [THREE_CLAUSES, 'auto', { layout: 'shared', basis: 'cx' }],
  [MIXED, 'auto', { layout: 'phase' }],
  [MIXED, 'auto', { layout: 'phase', basis: 'rzz' }],
  [MIXED, 'r9-f0-f1-90', { layout: 'phase', ancillas: 'low' }],
];

const estimates = async (...paths) => JSON.parse(await python(inProject('interop/estimator.py'), ...paths));
const exported = (counts) => saved(JSON.stringify(counts), '.json');

function logicalCounts(file, sketch, options) {
  const flags = Object.entries(options).flatMap(([key, value]) => [`--${key}`, value]);
  return qsketch('count', file, '--sketch', sketch, '--logical-counts', ...flags);
}

export default function estimator() {
  it('exported counts give the estimate that the program gives', async (context) => {
    const paths = [];
    for (const [file, sketch, options] of CASES) {
      const counts = await logicalCounts(file, sketch, options);
      paths.push(exported(counts), saved(await compile(file, counts.id, options), '.qasm'));
    }
    const results = await estimates(...paths);
    CASES.forEach(([, , options], i) => {
      const [ours, theirs] = results.slice(2 * i);
      assert.deepEqual({ options, ...ours }, { options, ...theirs });
      assert.equal(ours.logicalCounts.rotationDepth > 0, options.layout === 'phase');
      context.diagnostic(`${JSON.stringify(options)}: ${ours.physicalQubits} physical qubits, ${ours.seconds} s`);
    });
  });

  it("a rotation costs the estimator's T gates, at its share of the error budget", async () => {
    const [result] = await estimates(exported(await logicalCounts(MIXED, 'auto', { layout: 'phase' })));
    const synthesisError = result.model.errorBudget / 3;
    const { tCount, rotations, synthesizedTCount } = await countSketch(MIXED, 'auto', {
      layout: 'phase',
      synthesisError,
    });
    assert.equal(synthesizedTCount - tCount, rotations * result.tPerRotation);
  });

  it('the newer estimator, qdk.qre, takes the same counts', async (context) => {
    const path = exported(await logicalCounts(MIXED, 'auto', { layout: 'phase' }));
    const [old] = await estimates(path);
    const [frontier] = await estimates('--qre', path);
    assert.ok(frontier.length > 0);
    // The models differ in detail, but not by an order of magnitude.
    const near = (a, b) => a < 10 * b && b < 10 * a;
    assert.ok(
      frontier.some((each) => near(each.physicalQubits, old.physicalQubits) && near(each.seconds, old.seconds)),
    );
    context.diagnostic(JSON.stringify(frontier));
  });

  it('Python takes counts beyond 2^32 whole', async () => {
    const counts = { ...(await logicalCounts(MIXED, 'auto', { layout: 'shared' })), cczCount: 2 ** 32 + 1000 };
    const [result] = await estimates(exported(counts));
    assert.equal(result.logicalCounts.cczCount, counts.cczCount);
    assert.equal(result.tStates, counts.tCount + 4 * counts.cczCount);
  });
}

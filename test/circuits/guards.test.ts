import { expect, test } from 'vitest';
import { FastWriter } from '../../circuits/fast-writer/index.js';
import { CancelInverses, ExpandToffolis, GateCounter, NONE, Op, Pass, QasmWriter, Tee } from '../../circuits/index.js';
import { Recorder } from './oracles.js';

const tests = (first, ...values) => values.map((value, i) => ({ bit: first + i, value }));

/** The same CX before, in and after a block. */
function guarded(sink, guard) {
  sink.begin({
    qubits: [{ name: 'q', size: 3 }],
    bits: [
      { name: 'c', size: 3 },
      { name: 'd', size: 2 },
    ],
  });
  sink.gate(Op.CX, 0, 1, NONE);
  sink.guard(guard);
  sink.gate(Op.CX, 0, 1, NONE);
  sink.rotate(Op.RY, 0.5, 2);
  sink.gate(Op.H, 0, NONE, NONE);
  sink.gate(Op.H, 0, NONE, NONE);
  sink.endGuard();
  sink.gate(Op.CX, 0, 1, NONE);
  sink.end();
}

function written(dialect, guard, before = (writer) => new CancelInverses(writer)) {
  const writer = new QasmWriter(dialect);
  guarded(before(writer), guard);
  return Buffer.from(writer.take()).toString().trim().split('\n');
}

test.each([
  ['qasm3', tests(1, 0), 'if (!c[1]) {'],
  ['qasm3', tests(1, 0, 1), 'if (!c[1] && c[2]) {'],
  ['qasm3', tests(3, 0, 1), 'if (d == 2) {'],
  ['braket', tests(3, 0, 1), 'if (d[0] == 0 && d[1] == 1) {'],
])('a guard in %s is one block, and gates cancel only inside it', (dialect, guard, head) => {
  const cx = `${dialect === 'braket' ? 'cnot' : 'cx'} q[0], q[1];`;
  expect(written(dialect, guard).slice(-6)).toEqual([cx, head, cx, 'ry(0.5) q[2];', '}', cx]);
  expect(written(dialect, guard, (writer) => FastWriter.before(writer))).toEqual(written(dialect, guard));
});

test('OpenQASM 2 compares a register before each gate, and refuses anything less', () => {
  expect(written('qasm2', tests(0, 0, 1, 1)).slice(-3)).toEqual([
    'if (c == 6) cx q[0], q[1];',
    'if (c == 6) ry(0.5) q[2];',
    'cx q[0], q[1];',
  ]);
  for (const guard of [tests(0, 1), tests(1, 1, 1, 1)]) {
    expect(() => written('qasm2', guard)).toThrow(expect.objectContaining({ name: 'InputError' }));
  }
});

test("a Toffoli's expansion ends inside its block", () => {
  const writer = new QasmWriter('qasm3');
  const pass = new ExpandToffolis(writer);
  pass.begin({ qubits: [{ name: 'q', size: 3 }], bits: [{ name: 'c', size: 2 }] });
  pass.guard(tests(0, 1));
  pass.gate(Op.CCX, 0, 1, 2);
  pass.endGuard();
  pass.gate(Op.CX, 0, 1, NONE);
  pass.end();
  expect(Buffer.from(writer.take()).toString()).toMatch(/\ncx q\[0\], q\[1\];\n\}\ncx q\[0\], q\[1\];\n$/);
});

test('a sink without guards gets a condition for each gate, or a clear error', () => {
  for (const before of [(sink) => new Pass(sink), (sink) => new Tee(sink, new GateCounter())]) {
    const recorder = new Recorder();
    guarded(before(recorder), tests(1, 0));
    const conditions = recorder.steps.filter(({ op }) => op !== Op.RY).map(({ condition }) => condition);
    expect(conditions).toEqual([undefined, ...new Array(3).fill({ bit: 1, value: 0 }), undefined]);
    expect(() => guarded(before(new Recorder()), tests(1, 0, 1))).toThrow(/guard and endGuard/);
  }
});

test('guarded gates count under their names, and wait for what came before', () => {
  const counter = new GateCounter();
  counter.begin({ qubits: [{ name: 'q', size: 2 }], bits: [{ name: 'c', size: 1 }] });
  counter.rotate(Op.RY, 0.5, 0);
  counter.measure(0, 0);
  counter.guard(tests(0, 1));
  counter.rotate(Op.RY, 0.5, 1);
  counter.endGuard();
  expect(counter.byName('qasm3')).toEqual({ ry: 2, measure: 1 });
  expect([counter.guards, counter.depth, counter.rotationDepth]).toEqual([1, 3, 2]);
});

import { expect, test } from 'vitest';
import { ExpandToffolis, GateCounter, NONE, Op } from '../../circuits/index.js';
import { seededRandom } from '../../sim/random.js';

function counted(run, through = (counter) => counter) {
  const counter = new GateCounter();
  const sink = through(counter);
  sink.begin({ qubits: [{ name: 'q', size: 6 }], bits: [{ name: 'c', size: 1 }] });
  run(sink);
  sink.end();
  return counter;
}

test('T depth and rotation depth follow chains through qubits and bits', () => {
  const counter = counted((sink) => {
    sink.gate(Op.T, 0, NONE, NONE);
    sink.gate(Op.Tdg, 1, NONE, NONE);
    sink.rotate(Op.RY, 0.3, 0);
    sink.gate(Op.CX, 0, 1, NONE);
    sink.rotate(Op.RY, -Math.PI / 4, 1);
    sink.rotate(Op.RZ, Math.PI / 2, 1);
    sink.rotateZZ(0.1, 2, 1);
    sink.measure(2, 0);
    sink.when(0, 1);
    sink.gate(Op.T, 3, NONE, NONE);
    sink.rotate(Op.RZ, 0, 3, 'theta');
    sink.rotate(Op.RX, 1e-9, 4);
  });
  expect(counter).toMatchObject({ tCount: 4, tDepth: 3, rotations: 4, rotationDepth: 3, twoQubit: 2 });
  expect(counter.byName('braket')).toMatchObject({ zz: 1, cnot: 1 });
});

test('a Toffoli has the T depth of its expansion', () => {
  const run = (sink) => {
    const random = seededRandom('depth');
    for (let i = 0; i < 300; i++) {
      const qubits = [0, 1, 2, 3, 4, 5];
      const [a, b, c] = [6, 5, 4].map((left) => qubits.splice(Math.floor(left * random()), 1)[0]);
      sink.gate([Op.And, Op.Unand, Op.CCX][i % 3], a, b, c);
    }
  };
  const { tDepth, tCount } = counted(run, (counter) => new ExpandToffolis(counter));
  expect(tDepth).toBeGreaterThan(300);
  expect(counted(run)).toMatchObject({ tDepth, tCount });
});

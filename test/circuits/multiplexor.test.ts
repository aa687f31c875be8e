import { expect, test } from 'vitest';
import { multiplex, multiplexFromZero, multiplexorFlips } from '../../circuits/blocks/multiplexor.js';
import { prepareState, unprepareStates } from '../../circuits/blocks/state.js';
import { ALWAYS, Builder, Op, Pattern } from '../../circuits/index.js';
import { seededRandom } from '../../sim/random.js';
import { applyGate, range, Recorder } from './oracles.js';

const random = seededRandom('multiplexor');
const numbers = (count, size = 1) => Array.from({ length: count }, () => size * (2 * random() - 1));

function recorded(build, ancillas = []) {
  const recorder = new Recorder();
  build(new Builder(recorder, ancillas));
  return recorder;
}

/** RY and CX gates on a dense real vector. */
function run({ steps }, vector) {
  let state = vector;
  for (const { op, angle, qubits } of steps) {
    const [before, bit] = [state, 1 << qubits.at(-1)];
    state = before.map((own, i) => {
      if (op === Op.CX) return i & (1 << qubits[0]) ? before[i ^ bit] : own;
      return Math.cos(angle / 2) * own + (i & bit ? 1 : -1) * Math.sin(angle / 2) * before[i ^ bit];
    });
  }
  return state;
}

const vectorOf = (size, entries, start = 0) => Array.from({ length: size }, (_, i) => entries[i - start] ?? 0);
const gap = (first, second) => Math.max(...first.map((entry, i) => Math.abs(entry - second[i])));
const normalised = (vector) => vector.map((entry) => entry / Math.hypot(...vector));

test.each([1, 2, 3, 5, 8, 11])(
  'a multiplexor of %i angles has the right matrix, with and without a select',
  (count) => {
    const angles = numbers(count, 7);
    const rotation = { angles, controls: range(1, 4), target: 0 };
    for (const [block, select] of [multiplex, multiplexFromZero].flatMap((each) => [
      [each, ALWAYS],
      [each, 5],
    ])) {
      const circuit = recorded((builder) => block(builder, rotation, select));
      for (const column of range(0, 64)) {
        const [bit, x, chosen] = [column & 1, (column >> 1) & 15, select === ALWAYS || column >= 32];
        if (chosen && (x >= count || (bit === 1 && block === multiplexFromZero))) continue;
        const [cos, sin] = chosen ? [Math.cos(angles[x] / 2), Math.sin(angles[x] / 2)] : [1, 0];
        const expected = vectorOf(64, bit === 0 ? [cos, sin] : [-sin, cos], column - bit);
        expect(gap(run(circuit, vectorOf(64, [1], column)), expected)).toBeLessThan(1e-14);
      }
    }
  },
);

test('a multiplexor costs a rotation and about one CX for each angle, and twice that with a select', () => {
  for (const count of range(1, 130)) {
    const rotation = { angles: numbers(count), controls: range(1, 8), target: 0 };
    const [plain, selected] = [ALWAYS, 9].map((select) => recorded((builder) => multiplex(builder, rotation, select)));
    expect([plain.count(Op.RY), selected.count(Op.RY)]).toEqual([count, 2 * count]);
    expect(plain.count(Op.CX)).toBeLessThanOrEqual(multiplexorFlips(count));
    expect(selected.count(Op.CX)).toBeLessThanOrEqual(2 * multiplexorFlips(count));
  }
});

test.each([
  [[0.3, 0.3, 0.7, 0.7], [2]],
  [[0.3, 0.7, 0.3, 0.7, 0.3], [1]],
  [[0.3, 0.3, 0.3], []],
])('a multiplexor of the angles %j uses only the controls %j', (angles, used) => {
  const { steps } = recorded((builder) => multiplex(builder, { angles, controls: [1, 2, 3], target: 0 }));
  expect([...new Set(steps.flatMap(({ qubits }) => qubits.slice(0, -1)))]).toEqual(used);
});

test('a selected multiplexor does nothing for the angle 0, and flips its target for pi', () => {
  const [none, half] = [[0, 0], [Math.PI]].map((angles) => ({ angles, controls: [1], target: 0 }));
  expect(recorded((builder) => multiplex(builder, none, 2)).steps).toEqual([]);
  expect(recorded((builder) => multiplexFromZero(builder, half, 2)).steps).toMatchObject([
    { op: Op.CX, qubits: [2, 0] },
  ]);
});

const STATES = [[-1, 0], [0, 0, -2], [0, 0, 0, 0, 0, 1], ...[2, 3, 7, 8].map((count) => numbers(count))];

test.each(STATES.map((state) => [state]))('the state %j is prepared with its sign, where it is selected', (state) => {
  const plain = recorded((builder) => prepareState(builder, state, range(0, 3)));
  expect(gap(run(plain, vectorOf(8, [1])), vectorOf(8, normalised(state)))).toBeLessThan(1e-14);
  const selected = recorded((builder) => prepareState(builder, state, range(0, 3), 3));
  const others = numbers(8);
  expect(
    gap(run(selected, vectorOf(16, [...others, 1])), vectorOf(16, [...others, ...normalised(state)])),
  ).toBeLessThan(1e-14);
});

test.each([2, 5, 8])('states of %i amplitudes are undone with their signs, each under its own controls', (count) => {
  const states = range(0, 3).map(() => normalised(numbers(count)));
  const circuit = recorded((builder) => unprepareStates(builder, states, range(0, 3), [3, 4]));
  states.forEach((state, x) => {
    expect(gap(run(circuit, vectorOf(32, state, 8 * x)), vectorOf(32, [1], 8 * x))).toBeLessThan(1e-14);
  });
});

test('a match of three qubits on one ancilla controls exactly, and leaves no phase', () => {
  const { steps } = recorded(
    (builder) => {
      builder.xor(new Pattern(builder).addNumber([0, 1, 2], 5).holdMatch(1), 4);
      builder.release(0);
    },
    [3],
  );
  expect(steps.filter(({ qubits }) => qubits.length > 1)).toHaveLength(13);
  for (const input of range(0, 8).map(BigInt)) {
    const state = steps.reduce(applyGate, new Map([[input, [1, 0]]]));
    expect([...state.keys()]).toEqual([input === 5n ? 21n : input]);
    expect([...state.values()][0][0]).toBeCloseTo(1, 14);
  }
});

// The classical part of OpenQASM 3, beside QDK's reading of it.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { liveProgram } from '../live-program.mjs';
import { simulate } from '../../dist/sim/index.js';
import { inProject, python, saved } from '../harness.mjs';
import { randomProgram } from '../random-programs.mjs';

const PROGRAMS = Number(process.env.RANDOM_PROGRAMS ?? 15);
const SHOTS = 500;
/** Outcomes that are expected less often are counted together. */
const FEWEST = 25;
const REFUSED = 'refused';

/** A program whose output is r, our value, QDK's, and what the specification says. */
const DEPARTURES = [
  ['output uint[8] r; r = 200; r += 100;', 44, 300, 'integers convert as in C99, and so wrap at their width'],
  ['output uint[8] r; r = 200; r <<= 1;', 144, 400, 'shifts drop bits off the end'],
  ['output uint[8] r; r = 5; r = ~r;', 250, -6, 'bitwise operators act on the bits of the type'],
  ['output int r; r = int[4]("1011");', -5, 11, "a cast to int is in two's complement"],
  ['output bit r; bit[4] b = "0001"; r = b[0];', 1, 0, "bit 0 is a literal's last digit"],
  ['output bool r; bit[2] c; c[0] = 1; r = c == 1;', true, false, "bit 0 is a register's lowest"],
  ['output float[32] r; r = 0.1;', Math.fround(0.1), 0.1, 'float[32] is IEEE 754 single precision'],
  [
    'output angle[2] r; angle[4] a = 7 * pi / 8; r = a;',
    Math.PI,
    (7 * Math.PI) / 8,
    'a narrower angle is rounded or cut',
  ],
  ['output float r; r = float(int(7.5));', 7, 7.5, 'a cast to int discards the fraction, also inside another cast'],
  ['output int r; array[int, 2] a; a[-1] = 5; r = a[1];', 5, REFUSED, 'a negative index may be assigned to'],
  ['output int r; r = 1; end; r = 2;', 1, REFUSED, '`end` terminates the program, and is no failure'],
  ['output int r; r = 0; for int i in [0:1] { i += 1; r += i; }', 3, REFUSED, "a loop's variable may be assigned"],
  ['output bit r; r = 1; r = ~r;', 0, REFUSED, 'a bit has the bitwise operators'],
  ['output float r; r = 4.0; r = sqrt(r);', 2, REFUSED, 'functions of run-time values are optional'],
  ['output bit r; qubit q; pow(0.5) @ x q; sx q; r = measure q;', 1, REFUSED, 'a power may be any number'],
  [
    'output bit r; qubit[3] q; int i = 1; x q[i:i+1]; r = measure q[2];',
    1,
    REFUSED,
    'a range may be known only at run time',
  ],
  [
    'output bit r; qubit[3] q; let a = q[{2, 0}]; x a[0]; r = measure q[2];',
    1,
    REFUSED,
    'a register may be indexed by a set',
  ],
  [
    'output int r; array[int, 1] a = {1}; def f(mutable array[int, #dim = 1] b) { b[0] = 9; } f(a); r = a[0];',
    9,
    REFUSED,
    'a mutable reference may leave its sizes open',
  ],
];

async function onQdk(programs) {
  return JSON.parse(await python(inProject('interop/qdk_outputs.py'), saved(JSON.stringify(programs), '.json')));
}

/** The last digits of a float may differ. */
const keyOf = (values) => JSON.stringify(values, (_, x) => (typeof x === 'number' ? Number(x.toPrecision(12)) + 0 : x));

/** By how many standard deviations the shots miss our distribution. One that we hold impossible is infinitely far. */
function sigmas({ text, inputs }, shots) {
  assert.ok(Array.isArray(shots), `${shots.error}\n${text}`);
  const cells = new Map();
  for (const { values, probability } of simulate(text, { inputs }).outputs) {
    const key = keyOf(Object.values(values));
    cells.set(key, { expected: (cells.get(key)?.expected ?? 0) + probability * shots.length, seen: 0 });
  }
  for (const shot of shots) {
    if (!cells.has(keyOf(shot))) return Infinity;
    cells.get(keyOf(shot)).seen++;
  }
  const pooled = [{ expected: 0, seen: 0 }];
  for (const { expected, seen } of [...cells.values()].sort((x, y) => y.expected - x.expected)) {
    if (pooled.at(-1).expected >= FEWEST) pooled.push({ expected: 0, seen: 0 });
    pooled.at(-1).expected += expected;
    pooled.at(-1).seen += seen;
  }
  const deviation = ({ expected, seen }) =>
    Math.abs(seen - expected) / Math.sqrt(Math.max(1, expected * (1 - expected / shots.length)));
  return Math.max(...pooled.map(deviation));
}

export default function language() {
  for (const [what, quantum] of [
    ['give the same outputs', false],
    ['have the same distribution', true],
  ]) {
    it(`random programs ${what} on QDK`, async () => {
      const programs = Array.from({ length: PROGRAMS }, (_, seed) => ({
        ...randomProgram(seed, quantum),
        shots: quantum ? SHOTS : 1,
      }));
      const results = await onQdk(programs);
      for (const [i, program] of programs.entries()) {
        assert.ok(sigmas(program, results[i]) < 5, `seed ${i}: QDK gives ${keyOf(results[i][0])} for\n${program.text}`);
      }
      assert.equal(sigmas(programs[0], results[1]), Infinity);
    });
  }

  it('a loop over clauses that are inputs has the same distribution on QDK, and one with other angles has not', async () => {
    const program = liveProgram({ variables: 4, clauses: 4 });
    const [shots] = await onQdk([{ ...program, shots: SHOTS }]);
    assert.ok(sigmas(program, shots) < 5);
    const leak = program.inputs.leak.map((angle) => angle / 2);
    assert.ok(sigmas({ ...program, inputs: { ...program.inputs, leak } }, shots) > 5);
  });

  it('QDK departs from the specification where we say that it does', async () => {
    const programs = DEPARTURES.map(([text]) => ({ text: `OPENQASM 3.0; include "stdgates.inc"; ${text}`, shots: 1 }));
    const results = await onQdk(programs);
    for (const [i, [, ours, theirs, reason]] of DEPARTURES.entries()) {
      assert.equal(simulate(programs[i].text).outputs[0].values.r, ours, reason);
      assert.equal(results[i].error ? REFUSED : results[i][0], theirs, reason);
    }
  });
}

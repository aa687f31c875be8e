import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Pass } from '../../../circuits/passes/pass.js';
import { QasmReader } from '../../../circuits/reader/index.js';
import { runProgram, simulate, Simulator } from '../../../sim/index.js';
import { distributionOf } from '../../sim/circuits.js';
import { qsketch, scratch } from '../../support/cli.js';
import { calls, distribution, feed, outputs, recorder } from './support.js';

const file = scratch();

it.each(
  Object.entries({
    'integer-division': '01',
    'angle-rounds': '1',
    'angle-wraps': '10',
    'constant-size': '110',
    'negative-index': '001',
    'constant-first': '111',
    'bitwise-conditions': '10011',
    'for-loops': '10101',
    'while-break': '110',
    subroutine: '10',
    switch: '1101',
    'mid-circuit-measure': '11',
    'to-count': '010',
  }),
)('%s always gives %s, by every way of running it', async (name, key) => {
  const text = readFileSync(new URL(`fixtures/programs/${name}.qasm`, import.meta.url));
  for (const exact of [false, true])
    expect((await runProgram(text, { shots: 200, exact })).counts).toEqual({ [key]: 200 });
  expect([...distributionOf(feed(new Simulator(), text, { lookAhead: true }).distribution()).keys()]).toEqual([key]);
});

describe('values', () => {
  const TABLE = 'array[int[8], 2, 3] m = {{1, 2, 3}, {4, 5, 6}};';
  it.each<[string, string, unknown]>([
    ['int', 'r = 2 + 3 * 4 ** 2 - -7 / 2 - -7 % 2;', 54],
    ['int', 'r = 9223372036854775807; r += 1;', '-9223372036854775808'],
    ['int', 'uint n = 3; r = 1 - n;', -2],
    ['int', 'uint[8] a = 200; r = a + a; a += a; r = 1000 * r + a;', 400144],
    ['int', 'r = int(-2.7) + int(true) + int("11") + int[2]("11");', 1],
    ['int[32]', 'r = 15; r[4:7] = "1010"; r[-1] = 1;', 0xaf - 2 ** 31],
    ['bit[4]', 'int[32] n = 0x1b; r = n[0:2:6];', [1, 0, 1, 0]],
    ['bit[3]', 'bit[2] a = "01"; bit b = 1; r = a ++ b; r ^= 3;', [0, 1, 1]],
    ['bit[3]', 'let a = r[{2, 0}] ++ r[1]; a = "001";', [0, 0, 1]],
    ['int', '{ bit[2] a; bit[2] b; int i = 1; let c = a[i] ++ b; i = 0; c = "011"; r = 10 * int(a) + int(b); }', 21],
    ['bool', 'int z = 0; r = z != 0 && 1 / z > 0 || !false;', true],
    ['float', 'r = mod(7.5, 2) + mod(-7, 3) + floor(-0.5) + ceiling(0.5) + 2 ** -1 + log(euler);', 2],
    ['float[32]', 'r = 0.1; r *= 3;', Math.fround(3 * Math.fround(0.1))],
    ['float[16]', 'r = 2049.1;', 2050],
    ['float', 'r = 1.0 / 0;', 'Infinity'],
    ['float', 'angle[2] a = 2.9; r = cos(a) + 500ns / 1us;', -0.5],
    ['angle[3]', 'r = -pi / 4; r += pi;', 0.75 * Math.PI],
    ['complex', 'r = (10 + 5im) * (-2 - 7im) / 2im + sqrt(-4 + 0im) + imag(3im);', { re: -37, im: -5.5 }],
    ['int', `${TABLE} r = m[-1, 0] + 10 * m[0][2] + 100 * sizeof(m, 1) + 1000 * sizeof(m[0]) + m[0, 1][1];`, 3335],
    ['array[int[8], 3]', `${TABLE} m[0:1, 0] = m[1:-1:0, 2]; r = m[0, 0:1] ++ m[1, 0:0];`, [6, 2, 3]],
    ['array[int, 3]', 'array[int, 3] a = {1, 2, 3}; r = a; a[0] = 9; r[1:2] = r[0:1];', [1, 1, 2]],
    ['array[int, 3]', 'def f(mutable array[int, #dim = 1] a) { a[-1] = sizeof(a); } f(r[0:1]);', [0, 2, 0]],
    ['int', 'for uint i in [2:-1:0] r = 10 * r + i; for int i in [1:0] r = 0;', 210],
    ['int', 'for int i in [0:3] { r += i; i = 9; } for bit b in "110" r = 2 * r + b;', 51],
    ['int', 'for int i in {1, 2, 3, 4} { if (i == 2) continue; while (true) break; if (i == 4) break; r += i; }', 4],
    ['int', 'for int i in [-1:3] switch (i) { case -1, 1 + 1 { r += 1; } case 3 { break; } default { r += 10; } }', 22],
    ['int', 'int a = 1; { a *= 2; int a = 7; a += 1; } if (a == 2) { float a = 0.5; } r = a;', 2],
    ['int', 'def f(int n) -> int { if (n < 2) return 1; return f(n - 1) + f(n - 2); } r = f(10);', 89],
    ['int', 'def f(int n) { n = 5; } r = 1; f(r);', 1],
    [
      'int',
      'def stop() -> bool { end; return true; } r = 1; if (false && stop()) r = 5; r += 1; if (stop()) r = 9;',
      2,
    ],
    ['uint[2]', 'qubit[3] q; x q[2]; def f(qubit[2] p) -> bit[2] { return measure p; } r = f(q[1:2]);', 2],
    ['bit[4]', 'qubit[4] q; for int i in [0:1] x q[2 * i + 1 : 2 * i + 1]; r[3:-1:0] = measure q;', [1, 0, 1, 0]],
    [
      'bit',
      'qubit[2] q; int k = 3; x q[0]; ctrl @ pow(1.0 / k) @ x q[0], q[1]; pow(2.0 / k) @ x q[1]; r = measure q[1];',
      1,
    ],
    ['bit', 'gate g(t) a { for int i in [1:3] rx(i * t) a; } qubit q; g(pi / 6) q; r = measure q;', 1],
    [
      'bit',
      'stretch s; duration d = 2 * durationof({ x $0; }) + s; defcal x $0 { a; } cal { b; } delay[d] $0; box[d] { x $0; }\n@a b\nr = measure $0;',
      1,
    ],
  ])('%s r after %s', (type, text, value) => expect(outputs(`output ${type} r; ${text}`).r).toEqual(value));
});

describe('a fault is named with its place', () => {
  const HEAD = 'qubit[2] q; bit[2] c; int n; const int k = 1; array[int, 2] a; def f(qubit u, qubit v) { }\n';
  it.each([
    ['x r;', "'r' is not declared"],
    ['{ int i; } n = i;', "'i' is not declared"],
    ['int i; int i;', 'declared twice'],
    ['k = 2;', "'k' cannot be assigned"],
    ['const int j = n;', 'not a constant'],
    ['int[n] j;', 'not a constant'],
    ['n = c + 1;', "'+' does not take bit[2] and int"],
    ['n = int[3](c);', 'bit[2] cannot be cast to int[3]'],
    ['c = n;', 'Write bit[2](...)'],
    ['n = int(angle(1.0));', 'angle cannot be cast to int'],
    ['n = 1.5 % 2;', "'%' does not take float and int"],
    ['x q[0.5];', 'must be an integer'],
    ['x q[2];', 'index 2 is outside'],
    ['x q[1:0];', 'is empty'],
    ['n = int(c[0:n]);', 'not known before the program runs'],
    ['let b = q ++ q[0];', 'with a part of itself'],
    ['a = 1;', 'where array[int, 2] is needed'],
    ['n = a[{0}];', 'indexed by a set'],
    ['break;', 'in no loop'],
    ['return;', 'in no subroutine'],
    ['f(q[0]);', 'Give it 2'],
    ['f(q, q[0]);', 'is given 2 qubits'],
    ['n = f(q[0], q[1]);', 'returns no value'],
    ['qubit r;', 'inside a block'],
    ['array[int, 1] b;', 'inside a block'],
    ['switch (c) { case 0 { } }', 'must be on an integer'],
    ['switch (n) { case 1, k { } }', 'comes twice'],
    ['float[128] y;', 'float[128] is not supported'],
  ])('in code that no shot reaches: %s', (text, problem) => {
    const run = () => simulate(`${HEAD}if (false) {\n${text} }`);
    expect(run).toThrow(problem);
    expect(run).toThrow(/^program:3: /);
  });

  it.each([
    ['def g() { x q; }', "'q' is not visible"],
    ['def g() -> int { return n; }', "'n' is not visible"],
    ['def g(readonly array[int, 2] b) { b[0] = 1; }', "'b' cannot be assigned"],
    ['def g() -> int { } n = g();', 'without returning a value'],
    ['def g() { g(); } g();', 'nested more than 1024 deep'],
    ['extern e() -> int; n = e();', "'e' is extern"],
    ['defcal pulse $0 { } pulse q[0];', 'only a pulse calibration'],
    ['if (1dt < 1ns) x q;', 'only a device knows'],
    ['f(q[n], q[0]);', 'names one qubit twice'],
    ['n = a[n + 2];', 'index 2 is outside'],
    ['n = 1 / n;', 'divided by 0'],
    ['n = 2 ** (n - 1);', 'power -1'],
    ['n = 1e30;', 'does not fit in int'],
    ['rx(arcsin(n + 2)) q;', 'arcsin(2) is not defined'],
    ['for int i in [0:n:1] { }', 'step 0'],
    ['x q[n - 1 : n];', 'runs over its end'],
  ])('%s', (text, problem) => {
    expect(() => simulate(HEAD + text)).toThrow(problem);
    expect(() => simulate(HEAD + text)).toThrow(/^program:2: /);
  });

  it('but a value that would be wrong is no fault where a constant turns it off', () => {
    expect(distribution(`${HEAD}if (k > 1) { x q[k + 1]; n = 1 / (k - 1); }`).size).toBe(1);
  });
});

describe('a division of integers', () => {
  function read(text: string) {
    const warnings: string[] = [];
    return { calls: calls(text, { warn: (message) => warnings.push(message) }), warnings };
  }

  it.each(['rz(1/2) q;', 'rz(pi * (1/2)) q;', 'const float h = 1/2; rz(h) q;', 'for int i in [1:1] rz(i / 2 * pi) q;'])(
    'is 0 in %s, with a warning',
    (text) => {
      const warnings = [expect.stringMatching(/^f:1: 1 \/ 2 is 0/)];
      expect(read(`qubit q; ${text}`)).toEqual({ calls: 'begin 1 0, rz(0) 0', warnings });
    },
  );

  it('is warned of in a power, and not in an index, after a cast or without a remainder', () => {
    expect(read('qubit q; pow(1/2) @ x q; rz(2 ** (1/2)) q;').warnings).toHaveLength(2);
    expect(read('qubit q; x q[1/2]; rz(int(1/2)) q; rz(4/2) q; int n = 3/2;').warnings).toEqual([]);
  });

  it.each(['OPENQASM 2.0;', 'include "qelib1.inc";'])('is a fraction after %s', (head) => {
    const text = `${head} qreg q[1]; gate g a { rz(1/4) a; } g q[0]; rz(1/2) q[0]; rz(1/2) q[0];`;
    expect(read(text)).toEqual({ calls: 'begin 1 0, rz(0.25) 0, rz(0.5) 0, rz(0.5) 0', warnings: [] });
  });

  it('is 0 among plain statements too', () => {
    expect(read('OPENQASM 3; qubit q; x q; rz(1/2) q; rz(3/2*2) q;').calls).toBe('begin 1 0, x 0, rz(0) 0, rz(2) 0');
  });
});

describe('any sink', () => {
  it('gets the gates of loops and calls whose values are known', () => {
    const text =
      'qubit[2] q; bit c; def f(qubit u, int n) { for int i in [1:n] rz(i) u; } c = measure q[0]; if (c) f(q[1], 2);';
    expect(calls(text)).toBe('begin 2 1, measure 0 0, when 0=1, rz(1) 1, when 0=1, rz(2) 1');
  });

  it('gets a guard for a block, if it takes them, with known bits left out', () => {
    const log: string[] = [];
    const guard = (tests) => log.push(`guard ${tests.map(({ bit, value }) => `${bit}=${value}`)}`);
    const text = 'qubit[2] q; bit[3] c = "000"; c[0:1] = measure q; for int i in {2, 4} if (c == i) { x q; }';
    feed({ ...recorder(log), guard, endGuard: () => log.push('end') }, text);
    expect(log.slice(3, -1)).toEqual(['guard 0=0,1=1', 'x 0', 'x 1', 'end']);
  });

  it('ends with the bits that the program has assigned', () => {
    const simulator = new Simulator();
    const text =
      'qubit q; bit[3] c; h q; c[0] = measure q; c[1] = 1; c[2] = 1; reset q; if (c[0] && c[2]) c[1] = measure q;';
    const reader = new QasmReader(new Pass(simulator), 'f', { lookAhead: true });
    reader.write(Buffer.from(text));
    reader.end();
    expect([...distributionOf(simulator.distribution()).keys()].sort()).toEqual(['011', '101']);
  });
});

describe('inputs and outputs', () => {
  const text = `input array[int[8], 2, 2] m; input uint[64] big; input bit[3] b; input bool on;
    output int sum; output uint[64] next; output bit[3] same; qubit q; bit c;
    for int i in [0:3] sum += m[i / 2, i % 2];
    big += 1; next = big; same = b;
    if (on) x q; c = measure q;`;
  const inputs = {
    m: [
      [1, 2],
      [3, -4],
    ],
    big: 2n ** 63n,
    b: '011',
    on: true,
  };
  const values = { sum: 2, next: '9223372036854775809', same: [1, 1, 0] };

  it('come from flags and a file, and are reported beside the counts', () => {
    const given = file('inputs.json', JSON.stringify({ m: inputs.m, b: [1, 1, 0], on: false, other: 1 }));
    const args = [
      'run',
      file('p.qasm', text),
      '--input-file',
      given,
      '--input',
      `big=${inputs.big}`,
      '--input',
      'on=true',
    ];
    const result = qsketch([...args, '--json']);
    expect(result.json()).toMatchObject({ counts: { '1101': 1000 }, outputs: [{ values, count: 1000 }] });
    expect(result.stderr).toMatch(/other in .*inputs.json changes nothing/);
    expect(qsketch(args).stdout).toMatch(/sum +next +same +shots\n *2 +9223372036854775809 +\[1,1,0\] +1,000/);
  });

  it('come from the library', () => expect(outputs(text, { inputs })).toEqual(values));

  it.each([
    [{ m: [[1, 2], [3]] }, "'m[1]' is a list of 1"],
    [
      {
        m: [
          [1, 2],
          [3, 128],
        ],
      },
      "'m[1, 1]' is no int[8]",
    ],
    [{ big: 2 ** 60 }, "'big' is no uint[64]"],
    [{ b: 8 }, "'b' is no bit[3]"],
    [{ on: 2 }, "'on' is no bool"],
  ])('are never cut to fit: %j', (change, problem) => {
    expect(() => simulate(text, { inputs: { ...inputs, ...change } })).toThrow(problem);
  });

  it('an input that is never assigned serves as a constant', () => {
    const gate = 'input float t; gate g a { rz(t) a; } qubit q; g q;';
    expect(calls(gate, { inputs: { t: 2 } })).toBe('begin 1 0, rz(2) 0');
    expect(() => calls(`${gate} t = 1;`, { inputs: { t: 2 } })).toThrow('both assigned and used as a constant');
  });
});

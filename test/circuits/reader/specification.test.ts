import { describe, expect, it } from 'vitest';
import { simulate } from '../../../sim/index.js';
import { distribution, outputs } from './support.js';

function warnings(text: string): string[] {
  const all: string[] = [];
  simulate(text, { kernel: 'plain', warn: (message) => all.push(message) });
  return all;
}

describe('the global phase of U', () => {
  // The control ends as 0 where the gate leaves |+> as it is, and as 1 where it negates it.
  const kicked = (head: string, call: string) =>
    `${head} qubit[2] q; bit c; h q; ${call} q[0], q[1]; h q[0]; c = measure q[0];`;
  const X = 'gate X a { U(pi, 0, pi) a; gphase(-pi/2); }';

  it.each([
    ['OPENQASM 3;', 'ctrl @ U(2*pi, 0, 0)', '0', 1],
    ['OPENQASM 3;', 'if (true) ctrl @ U(2*pi, 0, 0)', '0', 1],
    ['OPENQASM 3;', 'ctrl @ u3(0, pi, pi)', '1', 1],
    ['OPENQASM 3;', 'ctrl @ u(2*pi, 0, 0)', '1', 0],
    ['OPENQASM 2.0;', 'ctrl @ U(2*pi, 0, 0)', '1', 0],
    [X, 'ctrl @ X', '0', 1],
    [`${X} gate g a, b { inv @ X b; }`, 'g', '0', 0],
    ['gate cx c, t { ctrl @ U(pi, 0, pi) c, t; }', 'cx', '0', 0],
  ])('%s %s gives %s', (head, call, key, warned) => {
    expect(distribution(kicked(head, call)).get(key)).toBeCloseTo(1, 12);
    expect(warnings(kicked(head, call))).toHaveLength(warned);
  });
});

it("'^' between integers is not taken for a power in silence", () => {
  const text = 'qubit[2] q; x q[1]; bit[2] c = measure q; rx(pi * (c[0] ^ c[1])) q[0]; c = measure q;';
  expect(() => simulate(text)).toThrow(/could be a power or an exclusive or/);
  expect(distribution(`OPENQASM 3; ${text}`).get('11')).toBeCloseTo(1, 12);
  expect(warnings('qubit q; rx(pi / 2 ^ 3) q;')).toEqual([expect.stringMatching(/is read as a power/)]);
  expect(warnings('qubit q; rx(pi ^ 2) q;')).toEqual([]);
  expect(warnings('OPENQASM 2.0; qreg q[1]; rx(pi / 2 ^ 3) q;')).toEqual([]);
});

describe('values', () => {
  const WRITES = `array[int, 1] a = {1}; def f(mutable array[int, 1] b) -> int { b[0] = 10; return 2; }
    def pair(int x, int y) -> int { return 100 * x + y; }`;
  it.each<[string, string, unknown]>([
    ['int[128]', 'r = -10000000000000000000;', '-10000000000000000000'],
    ['float', 'r = 10 ** 20 + 4294967296 * 4294967296;', 1e20 + 2 ** 64],
    ['float', 'r = 1.0 / 2 ** 63 + 1.0 / 2 ** 64;', 3 * 2 ** -64],
    ['int', 'r = 2 ** 64 + 5;', 5],
    ['uint[64]', 'r = 3; r = (r * 0xffffffffffffffff) >> 60;', 15],
    ['float', 'r = 1.0 ** (1.0 / 0);', 1],
    ['int', `${WRITES} r = a[0] + f(a) + a[0];`, 13],
    ['int', `${WRITES} a[0] += f(a); r = a[0];`, 3],
    ['int', `${WRITES} r = pair(a[0], f(a));`, 102],
    ['bit', 'qubit[2] q; x q[1]; bit[2] c = measure q; if (bit[1](int(c))) x q[0]; r = measure q[0];', 0],
    ['bit', 'gate k { gphase(pi); } gate m a { k; } qubit[2] q; h q; ctrl @ m q[0], q[1]; h q; r = measure q[0];', 1],
  ])('%s: %s', (type, text, value) => expect(outputs(`output ${type} r; ${text}`).r).toEqual(value));
});

describe('limits', () => {
  const chain = (count: number, link: (name: string) => string) =>
    Array.from({ length: count }, (_, i) => `let a${i + 1} = ${link(`a${i}`)};`).join('');
  it.each([
    ['output array[int, 100000000000, 0] r;', /an array has more than/],
    ['int r = popcount(bit[2 ** 31](-1));', /bits, and the limit is 16777216/],
    ['int r = 2 ** 2000;', /passes 2\^1024/],
    [`qubit[2] a0; ${chain(1201, (name) => `${name}[0:1]`)}`, /a chain of more than 1200/],
    [`const bit[2] a0 = "01"; ${chain(30, (name) => `${name} ++ ${name}`)}`, /joined register has more than/],
  ])('case %# is refused', (text, message) => expect(() => simulate(text)).toThrow(message));

  it.each([
    ['array[int, 1000] a; array[int, 1000] b;', 'a = b;'],
    ['uint[65536] x;', 'x += 1;'],
    ['uint[1024] x; int n;', 'n = popcount(x);'],
    ['uint[256] x = 3;', 'x = x ** ~x;'],
  ])('work on wide values counts by their size: %s %s', (head, body) => {
    const run = (rounds: number) => simulate(`${head} for int i in [1:${rounds}] ${body}`, { maxSteps: 10000 });
    expect(() => run(1)).not.toThrow();
    expect(() => run(50)).toThrow(/limit of 10000 steps/);
  });
});

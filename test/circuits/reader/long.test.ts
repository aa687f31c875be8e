import { describe, expect, it } from 'vitest';
import { READER_LIMITS } from '../../../circuits/reader/index.js';
import { simulate } from '../../../sim/index.js';
import { distributionOf, largestDifference } from '../../sim/circuits.js';

const IDLE = 'q'.repeat(60_000);
const HEAD = `OPENQASM 3.0; input float t; const float k = 0.001; qubit[3] q; qubit ${IDLE}; bit[3] c; int n;
  h q[0]; c[0] = measure q[0]; h q[1]; c[1] = measure q[1];`;
const run = (text: string) =>
  distributionOf(simulate(`${HEAD} ${text} c[2] = measure q[2];`, { inputs: { t: 0.002 } }));
const expectSame = (first: string, second: string) =>
  expect(largestDifference(run(first), run(second))).toBeLessThan(1e-9);

describe('arithmetic of any length', () => {
  it.each([
    [`ry(k${'+k'.repeat(19_999)}) q[2];`, 20],
    [`ry(t${'+t*2-k'.repeat(5000)}) q[2];`, 15.002],
    [`gate g(a) x { ry(a${'+t'.repeat(2000)}) x; } g(1) q[2];`, 5],
    [`ry(${'-('.repeat(20)}t${`${'*1'.repeat(300)}${'+k'.repeat(300)}-0.3)`.repeat(20)}) q[2];`, 0.002],
    [
      `def f(mutable array[int, 1] a) -> int { a[0] += 5; return 1; } array[int, 1] b = {1}; ry(b[0]${'+0'.repeat(300)}+f(b)+b[0]) q[2];`,
      8,
    ],
    [`n = 7; ry(n${'*1'.repeat(2000)}/2*2%4-1) q[2];`, 1],
  ])('has its value (%#)', (text, angle) => expectSame(text, `ry(${angle}) q[2];`));

  it('reports a fault in it', () => expect(() => run(`n = 1/0${'+1'.repeat(5000)};`)).toThrow(/divided by 0/));
});

describe('an if that is too long to hold', () => {
  const padding = `z ${IDLE};`.repeat(Math.ceil(READER_LIMITS.blockBytes / IDLE.length));

  it.each([
    'if (c[0]) { h q[0]; c[0] = measure q[0]; ... ry(1) q[2]; } else { ry(2) q[2]; }',
    'if (c[0]) if (c[1] || c[2]) { x q[2]; box { ... measure q[2] -> c[0]; } } else ry(0.3) q[2]; else ry(2) q[2];',
    'if (c > 9) { c[1] = measure q[2]; } else { ry(sin(1)) q[2]; if (c[1]) { ... ry(1) q[2]; } }',
  ])('runs as %s', (text) => expectSame(text.replace('...', padding), text.replace('...', '')));

  it.each(['n = 1; ...', '... n = 1;', '... n = measure q[1];'])('is refused if it holds %s', (body) => {
    const text = `if (c[0]) { c[0] = measure q[0]; ${body.replace('...', padding)} }`;
    expect(() => run(text)).toThrow(/8388608 bytes.*Divide it/);
  });
});

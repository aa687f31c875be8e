import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../sim/index.js';
import { below, largestDifference, range } from '../../sim/circuits.js';
import { distribution } from './support.js';

describe('a condition on a register, whose bit 0 is the lowest', () => {
  it.each<[string, (c: number) => boolean]>([
    ['c == 1', (c) => c === 1],
    ['c != 6', (c) => c !== 6],
    ['c == 0b011', (c) => c === 3],
    ['c == "110"', (c) => c === 6],
    ['c', (c) => c !== 0],
    ['!bool(c)', (c) => c === 0],
    ['!c[0] == 1', (c) => c % 2 === 0],
    ['c[0] ^ c[1] ^ !c[2]', (c) => [0, 3, 5, 6].includes(c)],
    ['c[0] == c[2] && (c > 1) != c[1]', (c) => c === 5],
    ['~c[0] | c[1] & c[2]', (c) => c % 2 === 0 || c === 7],
    ['int[3](c) < 1', (c) => c === 0 || c > 3],
    ['-2 >= int[3](c)', (c) => c >= 4 && c <= 6],
    ['int(c[1:2]) == 2', (c) => c >> 1 === 2],
    ['c == 9', () => false],
    ['(c & 5) == 4', (c) => c === 4 || c === 6],
    ['popcount(c) > 1', (c) => [3, 5, 6, 7].includes(c)],
    ['c < 5', (c) => c < 5],
    ['c <= 2', (c) => c <= 2],
    ['c > 3', (c) => c > 3],
    ['c >= 0', () => true],
    ['c > 7', () => false],
    ['uint[3](c) >= 6', (c) => c >= 6],
    ['int[3](c) == -2', (c) => c === 6],
    ['c[0] && !c[2]', (c) => c === 1 || c === 3],
    ['c[2] || c[0] == 1 && c[1] == false', (c) => c >= 4 || c === 1],
    ['!(c == 2 || (c[0] && c > 4))', (c) => ![2, 5, 7].includes(c)],
  ])('%s', (condition, holds) => {
    const text = `qubit[3] q; qubit[2] r; bit[3] c; bit[2] d; h q; c = measure q;
      if (${condition}) x r[0]; else x r[1]; d = measure r;`;
    const keyOf = (c: number) =>
      range(3)
        .map((i) => (c >> i) & 1)
        .join('') + (holds(c) ? '10' : '01');
    expect(largestDifference(distribution(text), new Map(range(8).map((c) => [keyOf(c), 1 / 8])))).toBeLessThan(1e-14);
  });

  it('is exact past 53 bits', () => {
    const text = (n: bigint) => `qubit q; qubit r; bit[64] c; bit d; x q; c[0] = measure q; c[63] = measure q;
      if (c == ${n}) x r; d = measure r;`;
    expect([1n, 0n].map((low) => [...distribution(text(2n ** 63n + low)).keys()][0].at(-1))).toEqual(['1', '0']);
  });
});

it('where a condition fails, a measurement or reset leaves a superposition whole', () => {
  for (const statement of ['d = measure r;', 'reset r;']) {
    const text = `qubit q; qubit r; bit c; bit d; h q; c = measure q; h r; if (c) ${statement} h r; d = measure r;`;
    const expected = new Map(Object.entries({ '00': 0.5, '10': 0.25, '11': 0.25 }));
    expect(largestDifference(distribution(text), expected)).toBeLessThan(1e-14);
  }
});

it("an 'else' belongs to the nearest if", () => {
  const text = (value: string) => `qubit q; bit[2] c; if (${value}c[0]) if (c[1]) z q; else x q; c[0] = measure q;`;
  expect([text(''), text('!')].map((each) => [...distribution(each).keys()])).toEqual([['00'], ['10']]);
});

it('random nested blocks that overwrite their own conditions do what a classical interpreter does', () => {
  const random = seededRandom('blocks');
  type State = { q: number[]; c: number[] };
  type Part = [text: string, act: (state: State) => unknown];

  function block(depth: number): Part {
    const parts = range(below(random, 4)).map(() => statement(depth));
    return [`{ ${parts.map(([text]) => text).join('\n')} }`, (state) => parts.forEach(([, act]) => act(state))];
  }

  function statement(depth: number): Part {
    const [i, j, value] = [below(random, 3), below(random, 3), below(random, 8)];
    const k = (i + 1) % 3;
    const simple: Part[] = [
      [`x q[${i}];`, ({ q }) => (q[i] ^= 1)],
      [`cx q[${i}], q[${k}];`, ({ q }) => (q[k] ^= q[i])],
      [`reset q[${i}];`, ({ q }) => (q[i] = 0)],
      [`c[${j}] = measure q[${i}];`, ({ q, c }) => (c[j] = q[i])],
    ];
    if (depth === 0 || random() < 0.5) return simple[below(random, 4)];
    const [test, holds]: Part =
      random() < 0.6
        ? [`c[${j}]`, ({ c }) => c[j]]
        : [`c != ${value}`, ({ c }) => c[0] + 2 * c[1] + 4 * c[2] !== value];
    const [yes, onYes] = random() < 0.7 ? block(depth - 1) : statement(0);
    if (random() < 0.4) return [`if (${test}) ${yes}`, (state) => holds(state) && onYes(state)];
    const [no, onNo] = random() < 0.5 ? block(depth - 1) : statement(depth - 1);
    return [`if (${test}) ${yes} else ${no}`, (state) => (holds(state) ? onYes : onNo)(state)];
  }

  for (let run = 0; run < 60; run++) {
    const parts = range(5).map(() => statement(3));
    const expected = new Map<string, number>();
    for (const start of range(8)) {
      const bits = range(3).map((i) => (start >> i) & 1);
      const state = { q: [...bits], c: [...bits] };
      for (const [, act] of parts) act(state);
      expected.set([...bits, ...state.c, ...state.q].join(''), 1 / 8);
    }
    const text = `qubit[3] q; bit[3] start; bit[3] c; bit[3] last; h q; start = measure q; c = measure q;
      ${parts.map(([part]) => part).join('\n')} last = measure q;`;
    expect(largestDifference(distribution(text), expected), text).toBeLessThan(1e-14);
  }
});

import fc from 'fast-check';
import { expect, it } from 'vitest';
import { READER_LIMITS } from '../../../circuits/reader/index.js';
import { largestDifference } from '../../sim/circuits.js';
import { calls, distribution, feed, recorder } from './support.js';

/** A program's first statements are not remembered. */
const HEAD = `qubit[3] q; bit[1] m; bit[2] c; ${'x q[0];'.repeat(130)}`;
const TAIL = ' '.repeat(64);

const statement = fc.constantFrom(
  'm[0] = measure q[0];',
  'measure q[1] -> m;',
  'c[1] = measure q[2];',
  'cx q[0], q[1];',
  'if (m) x q;',
  'measure q -> d;',
  'reset q;\nry(0.25) q;',
  'barrier q;',
  'if (c[1]) {\nx q[0];\nsx q[1];\nctrl @ h q[0], q[2];\nbarrier q;\nmeasure q -> d;\n}',
  'ctrl @ h q[0], q[2];',
  'sx q[1];',
  'if (m) m = measure q[2];',
  'if (m) if (c[1]) x q[0];',
  ...['if (m == 1) cz q[0], q[1];', 'if (!m) rz(0.5) q[2];', 'if (c[1]) x q[2];'].flatMap((text) => [
    text,
    `${text}\nelse y q[0];`,
    `${text}\nelse if (m) y q[1];`,
  ]),
);

it('a statement that recurs means what it meant the first time, with or without an else after it', () => {
  fc.assert(
    fc.property(fc.array(statement, { minLength: 30, maxLength: 40 }), (statements) => {
      const text = [HEAD, 'bit[3] d; ry(1) q;', ...statements, 'h q[1]; d = measure q;', TAIL].join('\n');
      // A statement with a comment in it is never remembered.
      expect(largestDifference(distribution(text), distribution(text.replaceAll(';', '/**/;')))).toBeLessThan(1e-12);
    }),
    { seed: 1, numRuns: 50 },
  );
});

it('an else belongs to a remembered if just before it, and to no earlier one', () => {
  const text = `${HEAD}${'\nm = measure q[0];\nif (m) x q[1];\ncx q[0], q[1];'.repeat(4)}`;
  expect(calls(`${text}\nif (m) x q[1];\nelse z q[2];${TAIL}`)).toMatch(/when 0=1, x 1, when 0=0, z 2$/);
  expect(() => calls(`${text}\nelse z q[2];${TAIL}`)).toThrow(/^f:14: this 'else' follows no if/);
});

it('the look-ahead may end between a remembered condition and its gate', () => {
  const pairs = READER_LIMITS.lookAhead / 2;
  let gates = 0;
  const sink = { ...recorder([]), when() {}, gate: () => gates++ };
  const text = HEAD + 'm = measure q[0];'.repeat(3) + 'if (m) x q[1];'.repeat(pairs + 20);
  feed(sink, text, { lookAhead: true });
  expect(gates).toBe(pairs + 20 + 130);
});

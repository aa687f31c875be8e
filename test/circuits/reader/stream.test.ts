import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { QasmReader } from '../../../circuits/reader/index.js';
import { DecimalReader } from '../../../circuits/reader/stream/decimal.js';
import { ProgramStream } from '../../../circuits/reader/stream/stream.js';
import { simulate } from '../../../sim/index.js';
import { distributionOf, largestDifference } from '../../sim/circuits.js';
import { recorder } from './support.js';

const inputs = { a: 1 };
const distribution = (text: string) => distributionOf(simulate(text, { kernel: 'plain', inputs }));
const HEAD = 'OPENQASM 3.0; qubit[3] q; bit[3] c; bit m; input float a; qubit[3] r; h q;\n';

/** The calls that a sink with guards gets after the head. */
function guardedCalls(text: string, sizes = [Infinity]): string {
  const log: string[] = [];
  const guard = (tests) => log.push(`guard ${tests.map(({ bit, value }) => `${bit}=${value}`).join(' ')}`);
  const reader = new QasmReader({ ...recorder(log), guard, endGuard: () => log.push('endGuard') }, 'f', {
    lookAhead: true,
    inputs,
  });
  const bytes = Buffer.from(HEAD + text);
  for (let at = 0, i = 0; at < bytes.length; at += sizes[i++ % sizes.length]) {
    reader.write(bytes.subarray(at, at + sizes[i % sizes.length]));
  }
  reader.end();
  return log.slice(4, -1).join(', ');
}

describe('decimal numbers', () => {
  const reader = new DecimalReader();
  const check = (text: string) => {
    expect([text, reader.read(Buffer.from(`${text})`), 0), reader.end]).toEqual([text, Number(text), text.length]);
  };

  it('are read to the nearest double', () => {
    const sizes = fc.tuple(
      fc.integer({ min: 1, max: 2 ** 52 }),
      fc.integer({ min: -90, max: 10 }),
      fc.integer({ min: 1, max: 22 }),
    );
    const property = fc.property(sizes, ([digits, exponent, precision]) => {
      check(String(digits * 2 ** exponent));
      check((digits * 2 ** exponent).toPrecision(precision));
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });

  it('are rounded to even where they lie between two doubles', () => {
    for (let i = 0n; i < 200n; i++) [`${2n ** 53n + i}`, `${2n ** 52n + i}.5`, `${2n ** 51n + i}.25`].forEach(check);
    ['0', '0.', '000.000', '1e22', '1e23', '1e-400', '1e999', '0.1e+1', `0.${'0'.repeat(30)}7`].forEach(check);
  });
});

describe('plain statements', () => {
  it.each([
    ['if (c[1] && !m) { x q[0]; // why\n ry(0.5) q[1]; }', 'guard 1=1 3=0, x 0, ry(0.5) 1, endGuard'],
    ['if (c == 6 && m != false) { reset q[0]; }', 'guard 0=0 1=1 2=1 3=1, reset 0, endGuard'],
    [
      'if (c == 1) x q[0];\nif (c == 1) z q[1];\nif (c == 2) y q[1]; h q[0];',
      'guard 0=1 1=0 2=0, x 0, z 1, endGuard, guard 0=0 1=1 2=0, y 1, endGuard, h 0',
    ],
    ['if (m) x q[0];\nelse { z q[1]; }', 'when 3=1, x 0, guard 3=0, z 1, endGuard'],
    ['rz(sqrt(4)) q[0]; def sqrt(float x) -> float { return x; } rz(sqrt(4)) q[0];', 'rz(2) 0, rz(4) 0'],
    ['if (m) x q[0]; if (c[0] == 0) { } x q[1];', 'when 3=1, x 0, x 1'],
    ['rz(-3*pi/4) q[0]; rz(1/2) q[0]; rz(1./2) q[0];', `rz(${(-3 * Math.PI) / 4}) 0, rz(0) 0, rz(0.5) 0`],
  ])('sends %j', (text, expected) => expect(guardedCalls(text)).toBe(expected));

  it('make no tree', () => {
    const trees: string[] = [];
    const span = { first: 0, size: 3 };
    const stream = new ProgramStream('f', {
      ...{ plainGate: () => 0, plainQubits: () => span, plainBits: () => span, revision: 0, end() {} },
      target: { ...recorder([]), guard() {}, endGuard() {} },
      statement: ({ kind }) => trees.push(kind),
    });
    const text = 'x q[0];\nif (c == 0) {\n  x q[1]; /* a */\n}\nc[0] = measure q[1];\nif (c == 1) x q[0];\nbarrier;\n';
    for (const byte of Buffer.from(text.repeat(3))) stream.write(Uint8Array.of(byte));
    stream.end();
    expect(trees).toEqual(['barrier', 'barrier', 'barrier']);
  });

  it('include an if that holds a measurement or another if', () => {
    const lines: number[] = [];
    const span = { first: 0, size: 3 };
    const note = () => lines.push(stream.line) > 0;
    const stream = new ProgramStream('f', {
      ...{ plainGate: () => 0, plainQubits: () => span, plainBits: () => span, revision: 0, end() {} },
      target: { ...recorder([]), guard() {}, endGuard() {} },
      branching: { open: note, measure: note, reset() {}, otherwise() {}, close() {} },
      statement: ({ kind }) => expect(kind).toBe('barrier'),
    });
    const text = 'if (c[0]) {\nx q[0];\nc[0] = measure q[1];\n} // so\nelse if (c[1])\nc = measure q;\nbarrier;';
    for (const byte of Buffer.from(text)) stream.write(Uint8Array.of(byte));
    stream.end();
    expect(lines).toEqual([3, 3, 5, 6, 6, 6]);
  });

  it('read every comparison as its tree does', () => {
    const toss = 'c = measure q; h q[0]; m = measure q[0];';
    for (const sign of ['==', '!=', '<', '<=', '>', '>=']) {
      for (const test of [0, 1, 2, 5, 7].flatMap((n) => [`c ${sign} ${n}`, `!(c[1] ${sign} ${n % 2} || m)`])) {
        const text = (gap: string) => `${HEAD}${toss} bit d; if (${gap}${test}) x r[0]; d = measure r[0];`;
        expect(largestDifference(distribution(text('')), distribution(text('/**/'))), test).toBeLessThan(1e-12);
      }
    }
  });

  it('keep their meaning in a long run of new angles', () => {
    const forms = [
      'ry(#) q[0];',
      'ry(-#) q[0];',
      'ry(#) q[1];',
      'rz(#) q[0];',
      'ry(#e-2) q[0];',
      'ry(#*2) q[0];',
      'ry(-0) q[0];',
      'if (m) ry(#) q[0];',
    ];
    const runs = fc.array(fc.tuple(fc.constantFrom(...forms), fc.nat(5)), { minLength: 100, maxLength: 100 });
    const property = fc.property(runs, (list) => {
      const text = list
        .flatMap(([form, count], i) => Array.from({ length: count }, (_, k) => form.replace('#', `0.${i % 70}${k}`)))
        .join('\n');
      expect(guardedCalls(text)).toBe(guardedCalls(text.replaceAll(';', '/**/;')));
    });
    fc.assert(property, { seed: 3, numRuns: 10 });
  });

  it('let an if have one else', () => {
    for (const body of ['x q[0];', 'rx(2 ** 0.5) q[0];']) {
      expect(() => guardedCalls(`if (m) { x q[0]; } else { ${body} } else { }`)).toThrow(/follows no if/);
    }
  });

  it('leave the place of a later error right', () => {
    const gates = 'cx q[0], q[1]; '.repeat(20);
    expect(() => guardedCalls(`${gates}\n${gates}x q[0] ?`)).toThrow(/^f:3: expected ';'.*\(column 308\)/);
    expect(() => guardedCalls(`${gates}\n${gates}if (m) {\n${gates}`)).toThrow(
      /^f:3: the '{' of this if .*\(column 301\)/,
    );
  });

  const gate = fc.constantFrom(
    ...['x q[0];', 'cx q[0], q[1];', 'ry(0.7853981633974483) q[1];', 'ry(-pi/3) q[2];', 'h q[2];', 'reset q[1];'],
    ...[
      'sx q[0];',
      'rxx(0.3) q[1], q[2];',
      'ry(sin(1)) q[0];',
      'ry(2 * arccos(-1 / sqrt(3)) + exp(a)) q[1];',
      'ry(2 ** 0.5) q[0];',
      'h q;',
      'cx q, r;',
      'ccx r, q[0], q[1];',
      'ry(2 * -(a + 1) / 3) q[0];',
    ],
    ...['negctrl @ inv @ pow(0.5) @ x q[2], q[0];', 'ctrl(2) @ ry(a) q[1], q[2], q[0];', 'barrier q[0], q;'],
  );
  const operation = fc.oneof(
    gate,
    gate,
    fc.constantFrom('m = measure q[0];', 'measure q[1] -> c[1];', 'c[0] = measure q[2];', 'c = measure q;', 'reset q;'),
  );
  const condition = fc.constantFrom(
    'm',
    '!c[0]',
    'c == 1',
    'c == 1',
    'c == 2',
    'c[1] == 1 && !m',
    'm && m',
    'c != 3',
    ...[
      'c > 2',
      'c <= 4 && m',
      'c < 5 || !m',
      'm || c[0] && c >= 6',
      '!(c == 2 || m) && (c[1])',
      'c[0] > 0',
      'uint[3](c) == 5',
      'c > 7',
    ],
  );
  const nested = fc.constantFrom(
    'if (c[1]) x q[2];',
    'if (m) m = measure q[0]; else/**/x q[0];',
    'if (!m) if (c[0]) m = measure q[1]; else h q[2]; // why; not\n else { reset q[0]; }',
    'if (c == 2) { sx q[0]; } /**/ else y q[1];',
  );
  const block = fc.array(fc.oneof(gate, operation, nested), { maxLength: 4 });
  const body = fc.oneof(
    operation,
    block.map((statements) => `{\n${statements.join('\n')}\n}`),
  );
  const branch = fc.tuple(condition, body, fc.option(body, { freq: 2 }));
  const statement = fc.oneof(
    operation,
    fc.constant('a += 1;'),
    block.map((statements) => `box { ${statements.join(' ')} }`),
    branch.map(([test, first, second]) => `if (${test}) ${first}${second ? ` else ${second}` : ''}`),
  );
  const program = fc.array(statement, { minLength: 8, maxLength: 16 }).map((statements) => {
    return `${statements.join('\n')}\n`.repeat(2) + `h q[1]; c = measure q;${' '.repeat(64)}`;
  });

  it('mean what their trees mean', () => {
    // No statement with a comment in it is plain.
    const asTrees = (text: string) => text.replaceAll(/[;(]/g, '/**/$&');
    const property = fc.property(program, (text) => {
      expect(largestDifference(distribution(HEAD + text), distribution(HEAD + asTrees(text)))).toBeLessThan(1e-12);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it('reach the sink in the same calls however the text is cut', () => {
    const sizes = fc.array(fc.integer({ min: 1, max: 200 }), { minLength: 1, maxLength: 4 });
    const property = fc.property(program, sizes, (text, cut) => {
      for (const each of [cut, [1]]) expect(guardedCalls(text, each)).toBe(guardedCalls(text));
    });
    fc.assert(property, { seed: 2, numRuns: 20 });
  });
});

import { describe, expect, it } from 'vitest';
import { InputError } from '../../../circuits/errors.js';
import { READER_LIMITS, SOMEWHERE } from '../../../circuits/reader/index.js';
import { range } from '../../sim/circuits.js';
import { calls, feed, recorder } from './support.js';

const lookAhead = true;

function counter() {
  const log: string[] = [];
  const count = () => void sink.gates++;
  const sink = { ...recorder(log), log, gates: 0, gate: count, rotate: count };
  return sink;
}

describe('looking ahead', () => {
  it('lets registers be declared late, and leaves idle qubits out', () => {
    const text = 'qubit[100000] q; h q[70000]; qubit r; cx q[70000], r; rz(1) q[5]; bit c = measure r; if (c) x q[5];';
    expect(calls(text, { lookAhead })).toBe('begin 3 1, h 1, cx 1 2, rz(1) 0, measure 2 0, when 0=1, x 0');
  });

  it('needs no option for physical qubits', () => {
    expect(calls('bit c; x $121; cz $3, $121; c = measure $3;')).toBe('begin 2 1, x 0, cz 1 0, measure 1 0');
  });

  it("gives a sink's refusal the line of its gate, and one at the end no line", () => {
    const refuse = () => {
      throw new InputError(SOMEWHERE, 'too much', 'Do less');
    };
    const text = `qubit[2] q;\n${'cx q[0], q[1];\n'.repeat(50)}rz(1) q[0];\nx q[0];`;
    expect(() => feed({ ...recorder([]), rotate: refuse }, text, { lookAhead })).toThrow(/^f:52: too much/);
    expect(() => feed({ ...recorder([]), end: refuse }, text, { lookAhead })).toThrow(/^f: too much/);
  });

  it('ends after its limit, loses no gate, and then refuses a declaration', () => {
    const long = `qubit[1000] q; qubit idle; bit[2] c;\n${'x q;'.repeat(1048)}\n${'cx q[0], q[1];'.repeat(1000)}\n`;
    expect(feed(counter(), long, { lookAhead })).toMatchObject({ gates: 1_049_000, log: ['begin 1001 2', 'end'] });
    for (const late of ['bit late;', 'if (c == 1) x idle;']) {
      expect(() => feed(counter(), long + late, { lookAhead })).toThrow(/^f:4: .* after the first 1048576 operations/);
    }
  });

  it('keeps spare qubits for a long program on physical qubits', () => {
    const long = (more: number) =>
      `${'x    $0;'.repeat(READER_LIMITS.lookAhead)} barrier ${range(more, 1).map((i) => `$${i}`)};`;
    expect(feed(counter(), long(256)).log).toEqual(['begin 257 0', 'end']);
    expect(() => feed(counter(), long(257))).toThrow(/\$257 is first used after the first 1048576 operations/);
  });
});

describe('expansion', () => {
  const chain = (length: number, body: (inner: string) => string, first = 'x a;') =>
    `qubit q; gate g0 a { ${first} }\n${range(length)
      .map((i) => `gate g${i + 1} a { ${body(`g${i}`)} }`)
      .join(' ')}\n`;
  const doubling = (length: number, first?: string) => chain(length, (g) => `${g} a; ${g} a;`, first);

  it('unfolds what is within the limit, and does not mind a huge gate that is never used', () => {
    expect(feed(counter(), `${doubling(200)} g16 q;`).gates).toBe(2 ** 16);
  });

  it.each([
    ['a doubling chain', `${doubling(60)} g60 q;`],
    ['a doubling chain of nothing', `${doubling(60, '')} g60 q;`],
    ['a root of one', `${doubling(60)} pow(0.5) @ g60 q;`],
    ['a huge power', 'qubit q;\n\npow(1e18) @ x q;'],
    ['powers of powers', `${chain(9, (g) => `pow(1e300) @ ${g} a;`)} inv @ g9 q;`],
    ['a large power after many small statements', `qubit q;\n${'id q;'.repeat(9999)}\npow(2e6) @ x q;`],
    ['a power given as a parameter', 'qubit q;\ngate g(n) a { pow(n) @ h a; }\ng(1e12) q;'],
  ])('refuses %s before its first gate', (_, text) => {
    const sink = counter();
    expect(() => feed(sink, text)).toThrow(
      /^f:3: gate definitions and modifiers expand past the limit of 8388608 steps/,
    );
    expect(sink.gates).toBe(0);
  });

  it.each([
    ['used many times', `${doubling(16)}${'g16 q;'.repeat(5000)}`],
    ['a power, used many times', `qubit q;\n\n${'pow(1e6) @ rx(0.1) q;'.repeat(1000)}`],
    ['broadcast over a wide register', `${doubling(16)}qubit[5000] r; g16 r;`],
  ])('refuses a large gate that is %s before its first gate', (_, text) => {
    const sink = counter();
    expect(() => feed(sink, text, { lookAhead })).toThrow(/^f:3:.* expand past the limit/);
    expect(sink.gates).toBe(0);
  });

  it('counts the gates that many controls take', () => {
    const operands = range(41).map((i) => `q[${i}]`);
    expect(() => feed(counter(), `qubit[41] q; pow(9999) @ ctrl(40) @ t ${operands};`)).toThrow(
      /expand past the limit/,
    );
  });

  it('sets no limit on how often a small gate is used', () => {
    const uses = 11_000;
    expect(feed(counter(), doubling(6) + 'g6 q;'.repeat(uses)).gates).toBe(64 * uses);
  });

  it.each([
    [chain(300, (g) => `${g} a;`), /nested more than 256 deep/],
    [`gate g a { ${`barrier ${'a'.repeat(1000)};`.repeat(4200)} }`, /pass the limit of 4194304 bytes/],
    [`gate g(t) a { ${`rz(t${'+t'.repeat(999)}) a;`.repeat(300)} }`, /262144 statements and terms/],
    [`int n; n = n${'|n'.repeat(2000)};`, /more than 1200 operations/],
    [`qubit q; ${'inv @ '.repeat(65)} x q;`, /more than 64 powers/],
    ['qubit q; ctrl(1000000000) @ x q;', /more than 64 controls/],
    [`qubit q; bit c; ${'if (c) '.repeat(65)} x q;`, /nested more than 64 deep/],
    [`qubit q; bit c; if (${'!('.repeat(5000)}c) x q;`, /expression is nested more than 64/],
    ['qubit q; bit[2000] c; if (c == 0) x q;', /no stream of gates can follow/],
  ])('refuses what is too deep or too long %#', (text, message) => expect(() => calls(text)).toThrow(message));
});

import { describe, expect, it } from 'vitest';
import { SYNTAX_LIMITS } from '../../../circuits/reader/syntax/limits.js';
import { parseProgram } from '../../../circuits/reader/syntax/parser.js';

/** An expression with all its brackets. */
function bracketed(node): string {
  if (node.kind === 'binary') return `(${bracketed(node.left)} ${node.operator} ${bracketed(node.right)})`;
  if (node.kind === 'unary') return `(${node.operator}${bracketed(node.operand)})`;
  if (node.kind === 'index') return `${bracketed(node.target)}[${node.indices.map(bracketed)}]`;
  return String(node.name ?? node.value);
}

const only = (text: string) => parseProgram(text).at(-1);
const kinds = (text: string) => parseProgram(text).map(({ kind }) => kind);

describe('expressions', () => {
  it.each([
    ['-a ** -b ** c[0]', '(-(a ** (-(b ** c[0]))))'],
    ['a - b - c * d % e', '((a - b) - ((c * d) % e))'],
    ['a || b && c | d ^ e & f == g < h << i + j', '(a || (b && (c | (d ^ (e & (f == (g < (h << (i + j)))))))))'],
    ['!a == ~b', '((!a) == (~b))'],
    ['a ++ b + c ++ d', '((a ++ (b + c)) ++ d)'],
  ])('groups %s', (text, expected) => expect(bracketed(only(`x = ${text};`).value)).toBe(expected));

  it('reads ^ in an angle as a power, except in OpenQASM 3', () => {
    const angle = (head: string) => bracketed(only(`${head} rz(-2 * a ^ 3) q;`).arguments[0]);
    expect(angle('OPENQASM 2.0;')).toBe('((-2) * (a ** 3))');
    expect(angle('')).toBe('((-2) * (a ** 3))');
    expect(angle('OPENQASM 3;')).toBe('(((-2) * a) ^ 3)');
    expect(bracketed(only('if (a ^ b) x q;').condition)).toBe('(a ^ b)');
  });

  it.each([
    ['0xFF_FFFF_FFFF_FFFF_FFFF', { kind: 'integer', value: 2n ** 72n - 1n }],
    ['0b1_01', { value: 5n }],
    ['0o17', { value: 15n }],
    ['010', { value: 10n }],
    ['1_0.5e-1', { kind: 'float', value: 1.05 }],
    ['2.', { kind: 'float', value: 2 }],
    ['.5 im', { kind: 'imaginary', value: 0.5 }],
    ['1e3µs', { kind: 'duration', value: 1000, unit: 'us' }],
    ['2 s', { value: 2, unit: 's' }],
    ['"00_10"', { kind: 'bits', value: 2n, width: 4 }],
    ['a[1:2:7]', { indices: [{ start: { value: 1n }, step: { value: 2n }, end: { value: 7n } }] }],
    ['a[:7]', { indices: [{ start: undefined, step: undefined, end: { value: 7n } }] }],
    ['int[8](a)', { kind: 'cast', type: { kind: 'int', size: { value: 8n } } }],
    ['pow(2, 3)', { kind: 'call', name: 'pow' }],
  ])('reads %s', (text, expected) => expect(only(`x = ${text};`).value).toMatchObject(expected));
});

describe('statements', () => {
  it.each([
    ['measure q -> c;', { kind: 'assignment', target: { name: 'c' }, value: { kind: 'measure' } }],
    ['c[0] = measure_2 $1;', { value: { kind: 'quantumCall', name: 'measure_2', operands: [{ index: 1 }] } }],
    ['a <<= 1;', { kind: 'assignment', operator: '<<' }],
    ['f(a);', { kind: 'expression' }],
    ['f(a)[2ns] b;', { kind: 'gateCall', duration: { value: 2 } }],
    ['inv@ctrl(2)@x a, b, c;', { name: 'x', modifiers: [{ kind: 'inv' }, { kind: 'ctrl' }] }],
    ['opaque delay_14(t) q; delay_14(16.0) q;', { kind: 'delay', duration: { value: 16 } }],
    ['gate phase(t) { }', { kind: 'gate', qubits: [] }],
    ['creg c[2];', { kind: 'declaration', type: { kind: 'bit', size: { value: 2n } } }],
    ['for int i in {1, 2} { x q; }', { values: { kind: 'set' }, body: [{ name: 'x' }] }],
    ['if (a) if (b) x q; else y q;', { otherwise: undefined, body: [{ otherwise: [{ name: 'y' }] }] }],
    ['switch (a) { case 1, 2 {} default { end; } }', { cases: [{ body: [] }, { values: undefined }] }],
    ['stretch s = durationof({ x q; { y q; } });', { value: { body: [{ name: 'x' }, { kind: 'block' }] } }],
    ['defcal x $0 { ? { " } }', { kind: 'defcal', name: 'x' }],
    ['#pragma a; b // c', { kind: 'pragma', text: 'a; b // c' }],
  ])('reads %s', (text, expected) => expect(only(text)).toMatchObject(expected));

  it('lets keywords that OpenQASM 2 lacks be declared as names', () => {
    const text =
      'qreg input[1]; creg cal[1]; gate box(angle) in { rz(angle) in; } box(1) input[0]; cal[0] = measure input;';
    expect(kinds(`${text} input angle[2] a; box { }`).join(' ')).toBe(
      'qubits declaration gate gateCall assignment declaration box',
    );
  });
});

describe('errors', () => {
  it.each([
    ['x q\n\nx q;', "1:4: expected ';' but found 'x'. End each statement with a semicolon"],
    ['int a = b\nx q;', "1:10: expected ';' but found 'x'"],
    ['/* θ */ rz(θ +) q;', "1:15: expected a value but found ')'"],
    ['x q;\n  rz(1 q;', "2:8: expected ',' or ')' but found 'q'"],
    ['for i in [0:2] {}', "1:5: expected the type of the loop's variable but found 'i'. Write the loop as in"],
    ['for int i in [0] {}', "1:16: expected ':'"],
    ['qubit q[2];', "1:8: expected ';' but found '['. Put the size first"],
    ['int for;', "1:5: expected a name but found 'for'. 'for' is a keyword"],
    ['const array[int, 1] a = {1};', '1:7: an array cannot be const'],
    ['def f(array[int, 1] a) {}', "1:7: expected 'readonly' or 'mutable'"],
    ['include "a.inc;\n', "1:9: expected a name in quotes but found '\"'. Close the quotes"],
    ['x\u00a0q;', "1:1: 'x\u00a0q' holds the character U+00A0"],
    ['switch (a) { x q; }', "1:14: expected 'case', 'default' or '}'"],
    ['{ @note\n }', "2:2: expected a statement but found '}'. Put the annotation just before one"],
    ['if (a) {\n while (b) {\n}', "1:1: the '{' of this if is never closed"],
    ['if (a)', '1:7: expected a statement but the text ends'],
    [' cal { { }', '1:2: this calibration is never closed'],
    ['x q; }', "1:6: expected a statement but found '}'"],
  ])('places and explains %j', (text, expected) => {
    const [, line, column, problem, remedy = ''] = /^(\d+):(\d+): (.*?)(?:\. (.*))?$/.exec(expected);
    for (const part of [`f:${line}: ${problem}`, ` (column ${column}). ${remedy}`]) {
      expect(() => parseProgram(text, 'f')).toThrow(part);
    }
  });

  const many = (text: string) => text.repeat(5000);
  it.each([
    ...['(', '-', '2**', 'f(', 'a[', 'int(', 'int[', 'a[{', 'durationof({a='].map((start) => `a = ${many(start)}`),
    `array[int, 1] a = ${many('{')}`,
    many('complex['),
    ...['{', 'if (a) ', 'if (a) x q; else ', 'while (a) {', 'switch (a) { default {'].map(many),
  ])('meets deep nesting with its limit %#', (text) => {
    expect(() => parseProgram(`${text};`)).toThrow(`nested more than ${SYNTAX_LIMITS.nesting} deep`);
  });

  it('limits the depth of a chain, however it is bracketed, and not its breadth', () => {
    const chain = '|a'.repeat(SYNTAX_LIMITS.expressionDepth);
    expect(kinds(`b = a${chain}; b = f(a${chain}, a${chain}); g(a${chain}) q[0], q[1];`)).toHaveLength(3);
    for (const text of [`a${chain}|a`, `(a${chain})+a`, `f(a${chain}, 1)+a`, `(a${chain})[0]`, `a${many('[0]')}`]) {
      expect(() => parseProgram(`b = ${text};`)).toThrow('chains more than 1200 operations');
    }
  });

  it('takes a table that is longer than any other statement may be', () => {
    expect(only(`array[float, 10000] a = {${'0.123456789,'.repeat(10_000)}};`).value.values).toHaveLength(10_000);
  });
});

describe('long blocks', () => {
  const gates = `x ${'q'.repeat(1000)};`.repeat(200);

  it.each(['box {', 'if (c[0] == 1) {'])('hands on %s in parts, and loses nothing', (head) => {
    const parts = parseProgram(`${head} ${gates} }`);
    expect(parts.length).toBeGreaterThan(2);
    expect(parts.flatMap(({ body }) => body)).toHaveLength(200);
  });

  it('gives the else to the last part alone', () => {
    expect(parseProgram(`if (c) { ${gates} } else { ${gates} }`).map(({ otherwise }) => otherwise?.length)).toEqual([
      undefined,
      undefined,
      undefined,
      200,
    ]);
  });

  it.each(['box { bit d;', 'if (c) { c = measure q;', 'if (f()) {', 'while (c) {'])('keeps %s whole', (head) => {
    expect(parseProgram(`${head} ${gates} }`)).toHaveLength(1);
  });
});

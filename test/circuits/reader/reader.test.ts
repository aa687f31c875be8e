import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../circuits/errors.js';
import { GATES } from '../../../circuits/gates.js';
import { QasmReader, SOMEWHERE } from '../../../circuits/reader/index.js';
import { recorder } from './support.js';

/** Reads through one buffer that is spoilt after each chunk. */
function read(text: string | Uint8Array, sizes = [Infinity]): string[] {
  const bytes = Buffer.from(text);
  const log: string[] = [];
  const reader = new QasmReader(recorder(log), 'f');
  const buffer = Buffer.alloc(bytes.length + 3);
  for (let at = 0, i = 0; at < bytes.length; i++) {
    const length = bytes.copy(buffer, 3, at, Math.min(bytes.length, at + sizes[i % sizes.length]));
    reader.write(buffer.subarray(3, 3 + length));
    buffer.fill(';', 3, 3 + length);
    at += length;
  }
  reader.end();
  return log;
}

function outcome(text: Uint8Array, sizes?: number[]): string[] | string {
  try {
    return read(text, sizes);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.place).toMatch(/^f:\d+$/);
    return error.message;
  }
}

const HEAD = 'qubit[2] a; qubit[2] b; qubit one; bit[2] c; bit[1] m;\n';
const body = (text: string) =>
  read(HEAD + text)
    .slice(1, -1)
    .join(', ');

describe('forms', () => {
  it.each(['name', 'qasm2', 'braket'] as const)('knows every gate by its %s', (dialect) => {
    for (const gate of GATES) {
      const operands = ['one', 'a[1]', 'b[0]'].slice(0, gate.qubits).join(', ');
      const angle = gate.angle ? '(0.25)' : '';
      expect(body(`${gate[dialect]}${angle} ${operands};`)).toBe(
        `${gate.name}${angle} ${[4, 1, 2].slice(0, gate.qubits).join(' ')}`,
      );
    }
  });

  it('reads OpenQASM 2', () => {
    const text =
      'OPENQASM 2.0;\ninclude "qelib1.inc";\nqreg q[2];\ncreg c[2];\ncreg m[1];\nmeasure q[1] -> m[0];\nif(m==1) CX q[0],q[1];';
    expect(read(text)).toEqual(['begin 2 3', 'measure 1 2', 'when 2=1', 'cx 0 1', 'end']);
  });

  it('declares a program that has no gates', () => {
    expect(read('OPENQASM 3;\nqubit[3] q;')).toEqual(['begin 3 0', 'end']);
  });

  it('tells a register from the gate of the same name', () => {
    expect(read('qubit x; bit s; x x; s x; s = measure x;').slice(1, -1)).toEqual(['x 0', 's 0', 'measure 0 0']);
  });

  it.each([
    ['h a; cx a, b; cx one, b;', 'h 0, h 1, cx 0 2, cx 1 3, cx 4 2, cx 4 3'],
    [
      'c = measure b; measure a -> c; m = measure one;',
      'measure 2 0, measure 3 1, measure 0 0, measure 1 1, measure 4 2',
    ],
    ['barrier; barrier a, one; id b[0];', ''],
    [
      'ctrl @ x a[0], one; ctrl(2) @ x a[0], a[1], one; ctrl @ ctrl @ x b[0], b[1], one;',
      'cx 0 4, ccx 0 1 4, ccx 2 3 4',
    ],
    ['ctrl @ z a[0], one;', 'cz 0 4'],
    ['if (c[1]) x one; if (!c[1]) x one; x one;', 'when 1=1, x 4, when 1=0, x 4, x 4'],
    ['if (m == 0) x one; if (m != 0) x one; if (c[0] == true) x one;', 'when 2=0, x 4, when 2=1, x 4, when 0=1, x 4'],
    ['if (m == 1) { x a; rz(1) one; } z one;', 'when 2=1, x 0, when 2=1, x 1, when 2=1, rz(1) 4, z 4'],
    ['cx /* ; */ a [ 0 ] , // x b;\r\n\tb[1]\n;/***/x/**/one;// end', 'cx 0 3, x 4'],
    [
      'rz(-pi/2) one; p(2*(1+.5e1) - 2**-1) one; rx(τ/4) one;',
      `rz(${-Math.PI / 2}) 4, p(11.5) 4, rx(${Math.PI / 2}) 4`,
    ],
  ])('reads %j', (text, expected) => expect(body(text)).toBe(expected));

  it.each([
    ['rz(sqrt(4) * cos(0) + ln(euler) - 2^2) one;', 'rz(-1) 4'],
    [
      'const float[64] half = 1./2; const int n = 2; rx(half) one; ctrl(n) @ x a[0], a[1], one;',
      'rx(0.5) 4, ccx 0 1 4',
    ],
    ['rzz(0.5) a[0], one; zz(1) a[0], one;', 'cx 0 4, rz(0.5) 4, cx 0 4, cx 0 4, rz(1) 4, cx 0 4'],
    ['gate g(t) x, y { barrier x, y; rz(2*t) y; cx x, y; } g(1) a, b;', 'rz(2) 2, cx 0 2, rz(2) 3, cx 1 3'],
    ['gate g q { s q; x() q; } inv @ g one; pow(2) @ g one; pow(0) @ g one;', 'x 4, sdg 4, s 4, x 4, s 4, x 4'],
    ['gate pow q { z q; } pow one;', 'z 4'],
    ['opaque Rz(t) q; opaque unused q; opaque delay(t) q; Rz(1) one; delay(8.0) one;', 'rz(1) 4'],
    ['delay[20 ns] a, one; box [1us] { x one; }\n#pragma braket verbatim\nbox{ z one; }', 'x 4, z 4'],
    ['if (m) { x one; } else { z one; } y one;', 'when 2=1, x 4, when 2=0, z 4, y 4'],
    [
      'if (!m) negctrl @ x a[0], one; else reset one;',
      'when 2=0, x 0, when 2=0, cx 0 4, when 2=0, x 0, when 2=1, reset 4',
    ],
    ['output bit r = measure one;', 'measure 4 3'],
  ])('lowers %j for a sink that is fed as the text arrives', (text, expected) => expect(body(text)).toBe(expected));

  it('forgets what a statement meant once the program defines its gate', () => {
    const uses = 'swap a[0], one;\n'.repeat(20);
    const expected = [...Array(20).fill('swap 0 4'), ...Array(20).fill('cz 0 4')].join(', ');
    expect(body(`\n${uses}gate swap a, b { cz a, b; }\n${uses}`)).toBe(expected);
  });

  it.each([
    ['little-endian', '\ufeff', false],
    ['big-endian', '\ufeff', true],
    ['little-endian without a mark', '', false],
    ['big-endian without a mark', '', true],
  ])('reads UTF-16, %s, cut anywhere', (_, mark, swapped) => {
    const bytes = Buffer.from(`${mark}qubit 𝜓; // \u0a00\r\nrz(π) 𝜓;`, 'utf16le');
    for (const size of [1, 2, 3, Infinity]) {
      const read16 = read(swapped ? Buffer.from(bytes).swap16() : bytes, [size]);
      expect(read16).toEqual(['begin 1 0', `rz(${Math.PI}) 0`, 'end']);
    }
  });

  it('passes over a byte-order mark and a very long comment', () => {
    expect(read(`\ufeffqubit q; // ${'x'.repeat(1e6)}\rx q;`, [1, 1, 1000])).toEqual(['begin 1 0', 'x 0', 'end']);
  });
});

describe('defects', () => {
  it.each([
    ['u4(1, 2, 3) one;', /'u4' is not a supported gate or statement/],
    ['x q[0];', /'q' is not declared/],
    ['d[0] = measure one;', /'d' is not declared/],
    ['x a[2];', /index 2 is outside 'a', which has size 2/],
    ['x c[0];', /'c' holds bits where a qubit is needed/],
    ['cx one;', /Give cx its 2 qubits/],
    ['x one, a[0];', /too many operands/],
    ['cx a[0], a;', /names one qubit twice/],
    ['c = measure one;', /sizes 1 and 2/],
    ['measure one;', /no stream of gates can follow/],
    ['m = one;', /'one' is qubit where one classical value/],
    ['x one\nx one;', /expected ';' but found 'x'/],
    ['x one', /no semicolon/],
    ['/* x one;\n', /comment is never closed/],
    ['if (m) {\nx one;', /never closed/],
    ['x one; if (c == 1) x one;', /needs a scratch qubit after the first gate.*option lookAhead/],
    ['}', /expected a statement/],
    ['rz one;', /Give rz 1 angle/],
    ['rz(1.0/0) one;', /not a finite number/],
    ['rz(theta) one;', /'theta' is not declared/],
    [`rz(${'('.repeat(5000)}) one;`, /nested more than 64/],
    ['x one; qubit late;', /declared after the first gate.*option lookAhead/],
    ['bit a;', /declared twice/],
    ['qubit[99999999999] many;', /100000000004 qubits, and the limit is 1048576/],
    ['bit[99999999] many;', /bits, and the limit is 16777216/],
    ['include "mine.inc";', /only "stdgates.inc"/],
    ['OPENQASM 3.0;', /not the first statement/],
    ['#pragma braket noise bit_flip(0.1) one\nx one;', /pragmas/],
    ['x'.repeat(70_000), /longer than 65536 bytes/],
    ['x\0', /not UTF-8 text/],
    ['while (m) { x one; }', /no stream of gates can follow/],
    ['c[0] ^= c[1];', /no stream of gates can follow/],
    ['#pragma braket result probability all', /pragmas/],
    ['rz(float[64](c)) one;', /bit\[2\] cannot be cast to float/],
    ['input float theta;', /the input 'theta' has no value/],
    ['const int n = 0.5;', /'n' is no int/],
    ['const float pi = 3;', /built-in constant/],
    ['u3(1, 2) one;', /Give u3 3 angles/],
    ['x(1) one;', /Give x 0 angles/],
    ['x $0;', /both declared and physical/],
    ['ctrl(0) @ x one;', /cannot have 0 controls/],
    ['ctrl @ x one, one;', /names one qubit twice/],
    ['inv @ reset one;', /modifiers only before gates/],
    ['pow(0.5) @ dcx a[0], one;', /fractional power of dcx is not supported/],
    ['_flip(1) one;', /not a supported gate/],
    ['gate g q { g q; }', /'g' is defined by itself/],
    ['gate g q { } gate g q { }', /defined twice/],
    ['gate g q, q { }', /named twice/],
    ['gate g q { x one; }', /'one' is not one qubit of g/],
    ['gate g q { cx q, q; }', /names one qubit twice/],
    ['gate g q { reset q; }', /holds a reset/],
    ['gate g q { measure q -> m; }', /stands where only a gate/],
    ['gate g q {\nx q;', /'{' of this gate is never closed/],
    ['gate measure q { }', /is a keyword/],
    ['gate g(t) q { rz(1/t) q; } g(0) one;', /not a finite number/],
    ['gate g(t) q { rz(t) q; } rz(t) one;', /'t' is not declared/],
    ['opaque o q; o one;', /'o' is opaque/],
    ['opaque ZZ(t) p, q;', /not the built-in one/],
    ['x one; else x one;', /follows no if/],
    ['if (m) x one; else x one; else x one;', /follows no if/],
  ])('locates defect %#', (text, message) => {
    expect(() => read(HEAD + text)).toThrow(message);
    expect(() => read(HEAD + text)).toThrow(/^f:2: /);
  });

  it('refuses an empty file, another version and UTF-32', () => {
    expect(() => read('// nothing\n')).toThrow(/there is no statement/);
    expect(() => read('OPENQASM 4.0;')).toThrow(/not 2 or 3/);
    expect(() => read(Buffer.from('\xff\xfe\0\0O\0\0\0', 'latin1'))).toThrow(/not UTF-8 text/);
  });

  it("reads '^' in OpenQASM 3 as an exclusive or, which floats do not have", () => {
    expect(read('OPENQASM 3.0; qubit q; rz(2^3) q;')[1]).toBe('rz(1) 0');
    expect(() => read('OPENQASM 3.0; qubit q; rz(pi^2) q;')).toThrow("For a power write '**'");
  });

  it("sees that an 'else' is cut off from its if by statements seen before", () => {
    const gates = '\ncx a[0], one;'.repeat(20);
    expect(() => read(`${HEAD}${gates}\nif (m) x one;${gates}\nelse x one;${gates}`)).toThrow(/follows no if/);
  });

  it("gives a sink's refusal the line of its gate, among statements seen before", () => {
    let gates = 0;
    const gate = () => {
      if (++gates === 70) throw new InputError(SOMEWHERE, 'too much', 'Do less');
    };
    const reader = new QasmReader({ ...recorder([]), gate }, 'f');
    expect(() => reader.write(Buffer.from(HEAD + 'cx a[0], one;\r\n\r\n'.repeat(100)))).toThrow(/^f:140: too much/);
  });
});

describe('properties', () => {
  const sizes = fc.array(fc.integer({ min: 1, max: 400 }), { minLength: 1, maxLength: 6 });
  const statements: [string, string][] = [
    ['x a[0];', 'x 0'],
    ['x a[1];', 'x 1'],
    ['h b;', 'h 2, h 3'],
    ['cx a[0], b[1];', 'cx 0 3'],
    ['ccx a[0], b[0], one;', 'ccx 0 2 4'],
    ['ccx a[0], b[1], one;', 'ccx 0 3 4'],
    ['ccx a[1],\n  b[1], /* ; */ one;', 'ccx 1 3 4'],
    ['c[1] = measure one;', 'measure 4 1'],
    ['if (m == 1) cx a[0], b[1];', 'when 2=1, cx 0 3'],
    ['if (m) {\nx a[0];\nx a[1];\n}', 'when 2=1, x 0, when 2=1, x 1'],
    ['rz(pi / 4) one;', `rz(${Math.PI / 4}) 4`],
    ['ry(0.125) a[1];', 'ry(0.125) 1'],
    ['if (m) x a[0];\nelse\nx a[1];', 'when 2=1, x 0, when 2=0, x 1'],
    ['inv @ cswap one, a[0], b[0];', 'cx 2 0, ccx 4 0 2, cx 2 0'],
  ];
  const gap = fc.constantFrom('\n', '\n', '\n', '\r\n', '', ' ', '\n// x a[0];\n', '/*\nx a[0];*/', ' '.repeat(50));
  const program = fc.array(fc.tuple(gap, fc.constantFrom(...statements)), {
    minLength: 1,
    maxLength: 150,
    size: 'max',
  });
  const textOf = (parts: [string, [string, string]][]) => HEAD + parts.map(([space, [text]]) => space + text).join('');

  it('spacing, comments and chunks change nothing, and lines are counted', () => {
    const property = fc.property(program, sizes, (parts, chunks) => {
      const text = textOf(parts);
      for (const cut of [chunks, [Infinity]]) {
        expect(read(text, cut).slice(1, -1).join(', ')).toBe(parts.map(([, [, meaning]]) => meaning).join(', '));
        expect(() => read(`${text}\nbad;`, cut)).toThrow(`f:${text.split('\n').length + 1}:`);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  it('reads more distinct statements than it can remember', () => {
    const pairs = Array.from({ length: 20_000 }, (_, i) => [(i * i) % 71, 71 + (i % 83)]);
    const text = `qubit[154] q;\n${pairs.map(([a, b]) => `cx q[${a}], q[${b}];\n`).join('')}`;
    expect(read(text).slice(1, -1)).toEqual(pairs.map(([a, b]) => `cx ${a} ${b}`));
  });

  it('meets mutated input with a located error or a reading, the same as byte by byte', () => {
    const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('/*;{}[]()01 \n')));
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.array(byte, { maxLength: 2 })), {
      minLength: 1,
      maxLength: 3,
    });
    const property = fc.property(program, edits, (parts, changes) => {
      const bytes = [...Buffer.from(textOf(parts))];
      for (const [at, removed, added] of changes) bytes.splice(at % bytes.length, removed, ...added);
      // Chunks of one byte are too short to be looked up among earlier statements.
      expect(outcome(Uint8Array.from(bytes))).toEqual(outcome(Uint8Array.from(bytes), [1]));
    });
    fc.assert(property, { seed: 2, numRuns: 600 });
  });
});

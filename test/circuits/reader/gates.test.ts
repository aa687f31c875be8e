import { describe, expect, it } from 'vitest';
import {
  adjoint,
  blocks,
  cis,
  controlled,
  diagonal,
  distance,
  H,
  identity,
  matrix,
  type Matrix,
  matrixOf,
  phase,
  product,
  scaled,
  sum,
  tensor,
  turn,
  X,
  Y,
  Z,
} from './matrices.js';
import { calls } from './support.js';

const { PI, cos, sin } = Math;
const I = identity(2);
const [A, B, C, D] = [0.7, -2.3, 4.1, 1.9];
const U = (t: number, f: number, l: number) =>
  matrix([cos(t / 2), cis(l, -sin(t / 2))], [cis(f, sin(t / 2)), cis(f + l, cos(t / 2))]);
const axis = (f: number) => matrix([0, cis(-f)], [cis(f), 0]);
const exchange = (stay, move) => matrix([1, 0, 0, 0], [0, stay, move, 0], [0, move, stay, 0], [0, 0, 0, 1]);
const SX = scaled(cis(PI / 4), turn(X, PI / 2));
const SWAP = exchange(0, 1);
const [XX, YY, ZZ] = [X, Y, Z].map((pauli) => tensor(pauli, pauli));

/** Names, angles, and the matrix that the vendor gives. */
const LIBRARY: [string, number[], Matrix][] = [
  ['gphase', [A], diagonal(cis(A))],
  ['id i', [], I],
  ['u0', [A], I],
  ['x', [], X],
  ['y', [], Y],
  ['z', [], Z],
  ['h', [], H],
  ['s', [], phase(PI / 2)],
  ['sdg si', [], phase(-PI / 2)],
  ['t', [], phase(PI / 4)],
  ['tdg ti', [], phase(-PI / 4)],
  ['sx v', [], SX],
  ['sxdg vi', [], adjoint(SX)],
  ['p u1 phase phaseshift', [C], phase(C)],
  ['rx', [C], turn(X, C)],
  ['ry', [C], turn(Y, C)],
  ['rz Rz', [C], turn(Z, C)],
  ['u', [A, B, C], U(A, B, C)],
  ['U', [A, B, C], scaled(cis(A / 2), U(A, B, C))],
  ['u3', [A, B, C], scaled(cis(-(B + C) / 2), U(A, B, C))],
  ['u2', [A, B], scaled(cis(-(A + B) / 2), U(PI / 2, A, B))],
  ['r U1q prx', [A, B], turn(axis(B), A)],
  ['gpi', [A], axis(A)],
  ['gpi2', [A], turn(axis(A), PI / 2)],
  ['cx CX cnot', [], controlled(X)],
  ['cy', [], controlled(Y)],
  ['cz', [], controlled(Z)],
  ['ch', [], controlled(H)],
  ['cs', [], controlled(phase(PI / 2))],
  ['csdg', [], controlled(phase(-PI / 2))],
  ['csx cv', [], controlled(SX)],
  ['cp cu1 cphase cphaseshift', [A], diagonal(1, 1, 1, cis(A))],
  ['cphaseshift00', [A], diagonal(cis(A), 1, 1, 1)],
  ['cphaseshift01', [A], diagonal(1, cis(A), 1, 1)],
  ['cphaseshift10', [A], diagonal(1, 1, cis(A), 1)],
  ['crx', [A], controlled(turn(X, A))],
  ['cry', [A], controlled(turn(Y, A))],
  ['crz', [A], controlled(turn(Z, A))],
  ['cu3', [A, B, C], controlled(U(A, B, C))],
  ['cu', [A, B, C, D], controlled(scaled(cis(D), U(A, B, C)))],
  ['swap', [], SWAP],
  ['iswap', [], exchange(0, [0, 1])],
  ['pswap', [A], exchange(0, cis(A))],
  ['xy', [A], exchange(cos(A / 2), [0, sin(A / 2)])],
  ['dcx', [], product(SWAP, controlled(X), SWAP, controlled(X))],
  ['rxx xx', [A], turn(XX, A)],
  ['ryy yy', [A], turn(YY, A)],
  ['rzz zz RZZ', [A], turn(ZZ, A)],
  ['rzx', [A], turn(tensor(Z, X), A)],
  ['ZZ', [], turn(ZZ, PI / 2)],
  ['Rxxyyzz', [A, B, C], product(turn(XX, A), turn(YY, B), turn(ZZ, C))],
  ['ms', [A, B, C], turn(tensor(axis(A), axis(B)), C)],
  ['ecr', [], scaled([Math.SQRT1_2, 0], sum(tensor(X, I), scaled([-1, 0], tensor(Y, X))))],
  ['ccx ccnot', [], controlled(X, 2)],
  ['ccz', [], controlled(Z, 2)],
  ['cswap', [], controlled(SWAP)],
  ['rccx', [], blocks(I, I, Z, Y)],
  ['rc3x', [], blocks(I, I, I, I, I, I, scaled([0, 1], Z), scaled([0, 1], Y))],
  ['c3x', [], controlled(X, 3)],
  ['c3sqrtx', [], controlled(SX, 3)],
  ['c4x', [], controlled(X, 4)],
];
const NO_ROOTS = ['dcx', 'Rxxyyzz', 'rccx', 'rc3x'];

function expectMatrix(call: string, expected: Matrix, definitions?: string): void {
  expect(distance(matrixOf(call, Math.log2(expected.length), definitions), expected), call).toBeLessThan(1e-12);
}

describe('the library', () => {
  // A control makes the gate's global phase a relative one.
  it.each(LIBRARY)('%s has its matrix, alone and under modifiers', (names, angles, gate) => {
    const list = angles.length > 0 ? `(${angles})` : '';
    for (const name of names.split(' ')) {
      if (gate.length > 1) expectMatrix(name + list, gate);
      expectMatrix(`ctrl @ ${name}${list}`, controlled(gate));
    }
    if (gate.length > 8) return;
    const call = names.split(' ')[0] + list;
    expectMatrix(`negctrl @ inv @ ${call}`, blocks(adjoint(gate), identity(gate.length)));
    expectMatrix(`pow(-2) @ ctrl(2) @ ${call}`, controlled(adjoint(product(gate, gate)), 2));
    if (NO_ROOTS.includes(names)) return;
    const root = matrixOf(`ctrl @ pow(1./3) @ ${call}`, Math.log2(gate.length) + 1);
    expect(distance(product(root, root, root), controlled(gate))).toBeLessThan(1e-12);
  });

  it('the comparison sees a global phase under a control', () => {
    expect(distance(matrixOf(`ctrl @ rz(${A})`, 2), controlled(phase(A)))).toBeGreaterThan(0.1);
  });
});

describe('modifiers', () => {
  it.each([
    ['pow(0.5) @ x', SX],
    ['pow(0.5) @ z', phase(PI / 2)],
    ['pow(0.5) @ inv @ z', phase(PI / 2)],
    ['inv @ pow(0.5) @ z', phase(-PI / 2)],
    ['pow(0.5) @ p(3*pi/2)', phase(-PI / 4)],
    ['pow(0.5) @ pow(2) @ x', I],
    ['pow(2) @ pow(0.5) @ x', X],
    ['pow(0.5) @ rz(2*pi)', scaled([0, 1], I)],
    ['pow(0.5) @ swap', exchange([0.5, 0.5], [0.5, -0.5])],
  ])('%s is on the principal branch', (call, gate) => expectMatrix(`ctrl @ ${call}`, controlled(gate)));

  it.each([3, 4, 5])('%i controls need no ancilla, and leave a borrowed qubit as it was', (controls) => {
    expectMatrix(`ctrl(${controls}) @ x`, controlled(X, controls));
    expectMatrix(`ctrl(${controls}) @ u(${A}, ${B}, ${C})`, controlled(U(A, B, C), controls));
    const operands = Array.from({ length: controls + 1 }, (_, i) => `q[${i + 1}]`);
    expectMatrix(`ctrl(${controls}) @ x ${operands};`, tensor(I, controlled(X, controls)));
  });

  it('a flip with many controls is all Toffolis where a qubit can be borrowed', () => {
    expect(calls('qubit[5] q; c3x q[0], q[1], q[2], q[4];')).toBe('begin 5 0' + ', ccx 0 1 3, ccx 2 3 4'.repeat(2));
  });
});

describe('definitions', () => {
  const definitions = `
    gate inner(t, n) a { pow(n) @ ry(sin(t)) a; gphase(sqrt(t)); }
    gate outer(t) a, b { inner(t^2, 3) b; negctrl @ inv @ inner(-t, 1) b, a; }
    gate lopsided(t) a, b { rx(t) a; cz a, b; inv @ rx(2*t) a; }`;
  const inner = (t: number, n: number) => scaled(cis(Math.sqrt(t)), turn(Y, n * sin(t)));
  const outer = product(SWAP, blocks(adjoint(inner(-B, 1)), I), SWAP, tensor(I, inner(B * B, 3)));

  it('nest, and pass on parameters and modifiers', () => {
    expectMatrix(`ctrl @ outer(${B})`, controlled(outer), definitions);
    expectMatrix(`inv @ ctrl @ outer(${B})`, controlled(adjoint(outer)), definitions);
  });

  it('control their first and last gates unless these undo each other', () => {
    const gate = product(tensor(turn(X, -2 * A), I), controlled(Z), tensor(turn(X, A), I));
    expectMatrix(`ctrl @ lopsided(${A})`, controlled(gate), definitions);
  });

  it('may have no qubits, as Qiskit writes a global phase', () => {
    expect(calls('gate global_phase(p0) {\n}\nqubit q; global_phase(0.2) ; x q;')).toBe('begin 1 0, x 0');
    expectMatrix('ctrl @ pow(0.5) @ twice(0.3)', phase(0.3), 'gate twice(t) { gphase(2 * t); }');
  });

  it("hide the library's gate of the same name, but not from the library's other gates", () => {
    expectMatrix('iswap(1)', tensor(phase(1), I), 'gate iswap(t) a, b { p(t) a; }');
    expectMatrix('rzz(1)', turn(ZZ, 1), 'gate rz(t) a { x a; }');
  });
});

describe('inputs', () => {
  const text = 'input float[64] θ; input angle chi; qubit q; gate g a { rx(2*θ) a; } g q; rz(-chi) q;';

  it('take their values from the options', () => {
    expect(calls(text, { inputs: { θ: 0.25, chi: 2.5 * Math.PI, other: 1 } })).toBe(
      `begin 1 0, rx(0.5) 0, rz(${1.5 * Math.PI}) 0`,
    );
  });

  it.each([
    [text, { θ: 1 }, /^f:1: the input 'chi' has no value/],
    [text, { θ: 1, chi: NaN }, /'chi' is no angle/],
    [text, { θ: '1', chi: 1 }, /'θ' is no float/],
    ['input float constructor;', {}, /has no value/],
  ])('refuse a missing or bad value %#', (program, inputs, message) => {
    expect(() => calls(program, { inputs })).toThrow(message);
  });
});

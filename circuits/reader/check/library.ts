import { GATES } from '../../gates.js';
import { STEPS_PER_GATE } from '../limits.js';
import type { Gate } from '../lower/gate.js';
import { parseProgram } from '../syntax/parser.js';
import type { GateDefinition } from '../syntax/tree.js';

/**
 * The vendors' gates in terms of the sink's. Each has the vendor's matrix exactly, since `ctrl` shows a global phase.
 * Where it can be, a gate on several qubits is one controlled gate between a change of basis and its inverse: that
 * form is cheap to control, and has fractional powers. Names that start with `_` are for this text alone.
 */
const SOURCE = `
  swap a, b { cx b, a; cx a, b; cx b, a; }
  id a { }
  u0(length) a { }
  U(t, f, l) a { p(l) a; ry(t) a; p(f) a; }
  u2(f, l) a { p(l) a; ry(pi/2) a; p(f) a; }
  _U(t, f, l) a { U(t, f, l) a; gphase(t/2); }
  _u2(f, l) a { u2(f, l) a; gphase(-(f+l)/2); }
  _u3(t, f, l) a { U(t, f, l) a; gphase(-(f+l)/2); }
  sx a { rx(pi/2) a; gphase(pi/4); }
  sxdg a { rx(-pi/2) a; gphase(-pi/4); }
  r(t, f) a { inv @ rz(f) a; rx(t) a; rz(f) a; }
  gpi(f) a { inv @ rz(f) a; x a; rz(f) a; }
  gpi2(f) a { r(pi/2, f) a; }

  cy a, b { ctrl @ y a, b; }
  ch a, b { ctrl @ h a, b; }
  cs a, b { ctrl @ s a, b; }
  csdg a, b { ctrl @ sdg a, b; }
  csx a, b { ctrl @ sx a, b; }
  cp(l) a, b { ctrl @ p(l) a, b; }
  crx(t) a, b { ctrl @ rx(t) a, b; }
  cry(t) a, b { ctrl @ ry(t) a, b; }
  crz(t) a, b { ctrl @ rz(t) a, b; }
  cu3(t, f, l) a, b { ctrl @ U(t, f, l) a, b; }
  _phased(t, f, l, g) a { U(t, f, l) a; gphase(g); }
  cu(t, f, l, g) a, b { ctrl @ _phased(t, f, l, g) a, b; }
  cphaseshift00(l) a, b { x b; negctrl @ p(l) a, b; x b; }
  cphaseshift01(l) a, b { negctrl @ p(l) a, b; }
  cphaseshift10(l) a, b { negctrl @ p(l) b, a; }

  rzz(t) a, b { cx a, b; rz(t) b; cx a, b; }
  rxx(t) a, b { cx a, b; rx(t) a; cx a, b; }
  ryy(t) a, b { sdg b; cx a, b; ry(t) a; cx a, b; s b; }
  rzx(t) a, b { cz a, b; rx(t) b; cz a, b; }
  ZZ a, b { rzz(pi/2) a, b; }
  Rxxyyzz(u, v, w) a, b { rxx(u) a, b; ryy(v) a, b; rzz(w) a, b; }
  ms(f, g, t) a, b { inv @ rz(f) a; inv @ rz(g) b; rxx(t) a, b; rz(g) b; rz(f) a; }
  ecr a, b { h a; sdg a; cx a, b; h a; cx a, b; inv @ sdg a; h a; }
  xy(t) a, b { cx b, a; crx(-t) a, b; cx b, a; }
  _flip(g) a { x a; gphase(g); }
  pswap(g) a, b { cx b, a; ctrl @ _flip(g) a, b; cx b, a; }
  iswap a, b { pswap(pi/2) a, b; }
  dcx a, b { cx a, b; cx b, a; }

  ccz a, b, c { ctrl @ cz a, b, c; }
  cswap a, b, c { ctrl @ swap a, b, c; }
  c3x a, b, c, d { ctrl @ ccx a, b, c, d; }
  c3sqrtx a, b, c, d { ctrl(3) @ sx a, b, c, d; }
  c4x a, b, c, d, e { ctrl(2) @ ccx a, b, c, d, e; }
  rccx a, b, c { cz a, c; ccx a, b, c; cs a, b; }
  rc3x a, b, c, d { ccz a, b, d; cs a, b; c3x a, b, c, d; ctrl @ cs a, b, c; }
`;

/** Other names for a gate, from qelib1.inc, stdgates.inc, hqslib1.inc, Braket and IBM's machines. */
const ALIASES: Readonly<Record<string, readonly string[]>> = {
  cx: ['CX'],
  p: ['phase'],
  rz: ['Rz'],
  id: ['i'],
  reset: ['reset_2'],
  U: ['u', 'u3'],
  sx: ['v'],
  sxdg: ['vi'],
  csx: ['cv'],
  r: ['U1q', 'prx'],
  cp: ['cphase', 'cu1', 'cphaseshift'],
  rzz: ['RZZ', 'zz'],
  rxx: ['xx'],
  ryy: ['yy'],
};

/** Checks a definition, whose calls name the gates that `find` gives. */
export type Compile = (definition: GateDefinition, find: (name: string) => Gate | undefined) => Gate;
/** By each of a gate's names: its own, and its definition if it has one. */
type Index = Map<string, { own: string; line?: string }>;

let index: Index | undefined;
/** Most programs use few of the gates, so each is worked out when it is first named. */
const gates = new Map<string, Gate>();

function buildIndex(): Index {
  const names: Index = new Map([['gphase', { own: 'gphase' }]]);
  const add = (own: string, line: string | undefined, ...others: string[]): void => {
    for (const name of [own, ...others, ...(ALIASES[own] ?? [])]) names.set(name, { own, line });
  };
  for (const { name, qasm2, braket } of GATES) add(name, undefined, qasm2, braket);
  for (const [line, name] of SOURCE.matchAll(/(\w+).*/g)) add(name, line);
  return names;
}

function find(name: string, compile: Compile): Gate | undefined {
  const entry = (index ??= buildIndex()).get(name);
  if (!entry || gates.has(name)) return gates.get(name);
  const { own, line } = entry;
  // The first of the name, since text cannot say that a `ccx` is an And or an Unand.
  const { op, qubits = 0, angle = true } = GATES.find((gate) => gate.name === own) ?? {};
  let gate: Gate = {
    name,
    angles: Number(angle),
    qubits,
    op,
    body: undefined,
    frame: 0,
    steps: STEPS_PER_GATE,
    depth: 0,
  };
  if (line) {
    const [definition] = parseProgram(`gate ${line}`, 'the gate library');
    gate = {
      ...compile(definition as GateDefinition, (other) => find(other, compile)),
      name: name.replace(/^_/, ''),
      op,
    };
  }
  gates.set(name, gate);
  return gate;
}

/** A gate that a program may use without defining it, whatever it includes. */
export function libraryGate(name: string, compile: Compile): Gate | undefined {
  return name.startsWith('_') ? undefined : find(name, compile);
}

/** OpenQASM 3 gives `U`, `u2` and `u3` other global phases than OpenQASM 2, Qiskit and Braket do. */
export function specifiedGate(name: string, compile: Compile): Gate | undefined {
  return ['U', 'u2', 'u3'].includes(name) ? find(`_${name}`, compile) : undefined;
}

export function isLibraryGate(name: string): boolean {
  return !name.startsWith('_') && (index ??= buildIndex()).has(name);
}

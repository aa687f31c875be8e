/** The statements that act on qubits. */
import { Op } from '../../gates.js';
import { READER_LIMITS, STEPS_PER_MEASUREMENT } from '../limits.js';
import { type Call, checkControls, checkDistinct, type Gate, NOTHING, TERMS_PER_STEP } from '../lower/gate.js';
import { refuse } from '../refusal.js';
import type { World } from '../run/world.js';
import type * as tree from '../syntax/tree.js';
import { fromBits } from '../values/integers.js';
import { FLOAT, type QubitType, scalar, typeName } from '../values/types.js';
import type { Context } from './context.js';
import { constantInteger, real } from './conversions.js';
import { inOrder } from './order.js';
import { listOf, literal, NO_WORLD, type Term, type Wires } from './term.js';

export type Qubits = Term<QubitType> & { readonly wires: Wires };

/** IBM's for mid-circuit use, which Qiskit writes with no definition. */
const MEASUREMENTS = ['measure_2', 'measure_reset'];

export function qubitsOf(cx: Context, node: tree.Expression): Qubits {
  const term = cx.term(node);
  if (term.type.kind === 'qubit') return term as Qubits;
  const holds = term.type.kind === 'bit' ? 'holds bits' : `is ${typeName(term.type)}`;
  return cx.fail(
    node,
    `${term.name ? `'${term.name}'` : 'this'} ${holds} where a qubit is needed`,
    'Check the operands',
  );
}

function checkSizes(first: number, second: number): void {
  if (first === second || Number.isNaN(first + second)) return;
  refuse(`the operands have sizes ${first} and ${second}`, 'Use registers of one size, or index them');
}

/** How often a gate is repeated over operands of these sizes. */
function broadcast(sizes: readonly number[]): number {
  return sizes.reduce((size, other) => {
    if (size !== 1 && other !== 1) checkSizes(size, other);
    return other === 1 ? size : other;
  }, 1);
}

export function findGate(cx: Context, name: string): Gate | string | undefined {
  return cx.gates.get(name) ?? cx.libraryGate(name);
}

function gateNamed(cx: Context, node: tree.GateCall): Gate {
  const { name } = node;
  const gate = findGate(cx, name);
  if (typeof gate === 'object') return gate;
  if (gate) cx.fail(node, `'${name}' ${gate}`, "Define it first with 'gate', from other gates");
  if (name === 'measure_ff' || name === 'cc_prx') {
    cx.fail(node, `IQM's feed-forward operations ('${name}') are not supported`, 'Use measure and if');
  }
  return cx.fail(
    node,
    `'${name}' is not a supported gate or statement`,
    "Check its spelling, or define it first with 'gate'",
  );
}

/** A gate on no qubits looks like a value. */
export function bareCall(cx: Context, node: tree.Expression | tree.Measure): tree.GateCall | undefined {
  if ((node.kind !== 'call' && node.kind !== 'name') || cx.scope.find(node.name) || !findGate(cx, node.name))
    return undefined;
  const given = node.kind === 'call' ? node.arguments : [];
  return { ...node, kind: 'gateCall', modifiers: [], arguments: given, duration: undefined, operands: [] };
}

/** A gate statement, checked. */
export function gateCall(
  cx: Context,
  node: tree.GateCall,
  inDefinition = false,
): { call: Call<Term>; operands: Qubits[] } {
  let gate = gateNamed(cx, node);
  const { name } = gate;
  const before = cx.operations;
  const controls: (0 | 1)[] = [];
  const powers: Term[] = [];
  for (const modifier of node.modifiers) {
    const { kind, argument } = modifier;
    if (kind === 'inv' || kind === 'pow') {
      if (powers.unshift(kind === 'inv' ? literal(FLOAT, -1) : real(cx, argument!)) <= READER_LIMITS.nesting) continue;
      cx.fail(modifier, `a gate has more than ${READER_LIMITS.nesting} powers`, 'Multiply them together');
    }
    const count = argument ? Number(constantInteger(cx, argument, 'the number of controls')) : 1;
    if (count < 1) cx.fail(modifier, `a gate cannot have ${count} controls`, 'Give it 1 or more');
    checkControls(controls.length + count);
    for (let i = 0; i < count; i++) controls.push(kind === 'ctrl' ? 1 : 0);
  }
  if (node.modifiers.length > 0 && gate.op === Op.Reset)
    cx.fail(node, 'a reset has a modifier', 'Remove it, or use an if');
  const given = node.arguments.length;
  if (given !== gate.angles) {
    cx.fail(
      node,
      `${name} has ${given} angle${given === 1 ? '' : 's'}`,
      `Give ${name} ${gate.angles} angle${gate.angles === 1 ? '' : 's'}`,
    );
  }
  const count = controls.length + gate.qubits;
  if (node.operands.length > count) cx.fail(node, `${name} has too many operands`, `Give it ${count}`);
  if (node.operands.length < count) cx.fail(node, `${name} has too few operands`, `Give ${name} its ${count} qubits`);
  const angles = inOrder(cx, node.arguments, (argument) => real(cx, argument));
  const steps = 1 + Math.floor((cx.operations - before + angles.length + powers.length + count) / TERMS_PER_STEP);
  if (node.duration) cx.term(node.duration);
  const operands = node.operands.map((operand) => qubitsOf(cx, operand));
  if (inDefinition || node.modifiers.length > 0) {
    gate = cx.withPhase(gate, {
      controls,
      powers: powers.map((x) => (x.constant ? (x.get(NO_WORLD) as number) : NaN)),
    });
  }
  return { call: { gate, controls, powers, angles, operands: NOTHING, steps }, operands };
}

export function gate(cx: Context, node: tree.GateCall): void {
  const { call, operands } = gateCall(cx, node);
  if (call.gate.op === Op.Reset) return reset(cx, operands[0]);
  const { runner } = cx;
  const counted = cx.routine.loop !== undefined || cx.routine.subroutine !== undefined;
  const { name } = call.gate;
  const [powers, angles, qubits] = [call.powers, call.angles, operands].map((terms) => terms.map(() => 0));
  const values: Call<number> = { ...call, powers, angles };
  const wires = operands.map(({ wires }) => wires);
  const evaluate = (world: World): void => {
    for (let i = 0; i < powers.length; i++) powers[i] = call.powers[i].get(world) as number;
    for (let i = 0; i < angles.length; i++) angles[i] = call.angles[i].get(world) as number;
  };
  const send = (world: World): void => {
    checkDistinct(qubits, name);
    const steps = runner.deviceFor(world).gate(values, qubits, counted || runner.started);
    runner.steps += steps;
  };
  const single = (world: World): void => {
    evaluate(world);
    for (let i = 0; i < qubits.length; i++) qubits[i] = wires[i].at(world, 0);
    send(world);
  };
  const repeated = (world: World): void => {
    evaluate(world);
    const lists = wires.map((each) => listOf(each, world));
    const size = broadcast(lists.map(({ length }) => length));
    for (let k = 0; k < size; k++) {
      for (let i = 0; i < qubits.length; i++) qubits[i] = lists[i][lists[i].length === 1 ? 0 : k];
      send(world);
    }
  };
  const size = broadcast(operands.map(({ type }) => type.width));
  cx.emit(size === 1 ? single : repeated, [...call.powers, ...call.angles, ...operands]);
}

export function reset(cx: Context, qubits: Qubits): void {
  const { runner } = cx;
  cx.emit(
    (world) => {
      for (const qubit of listOf(qubits.wires, world)) {
        runner.deviceFor(world).reset(qubit);
        runner.steps += STEPS_PER_MEASUREMENT;
      }
    },
    [qubits],
  );
}

/** Time means nothing to an ideal circuit, so a duration is only checked. */
export function idle(cx: Context, node: tree.Idle): void {
  if (node.duration) cx.term(node.duration);
  const operands = node.operands.map((operand) => qubitsOf(cx, operand));
  const { runner } = cx;
  if (node.kind !== 'barrier' || !runner.device.barrier) return;
  cx.emit((world) => {
    const qubits = operands.flatMap(({ wires }) => listOf(wires, world));
    runner.deviceFor(world).barrier!(qubits);
  }, operands);
}

function measuredQubits(cx: Context, node: tree.Measure | tree.QuantumCall): Qubits {
  cx.effects.holds('flat');
  if (node.kind === 'measure') return qubitsOf(cx, node.operand);
  const { name, operands } = node;
  if (MEASUREMENTS.includes(name) && operands.length === 1 && node.arguments.length === 0)
    return qubitsOf(cx, operands[0]);
  return cx.fail(node, `it is not known what '${name}' does or returns`, 'Use measure');
}

const resets = (node: tree.Measure | tree.QuantumCall): boolean =>
  node.kind !== 'measure' && node.name === 'measure_reset';

/** Into bits of the sink, whose values the program need not learn. */
export function measureInto(cx: Context, node: tree.Measure | tree.QuantumCall, bits: Term): void {
  const { runner } = cx;
  const qubits = measuredQubits(cx, node);
  checkSizes(qubits.type.width, (bits.type as QubitType).width);
  const events = runner.device.feedback?.events;
  cx.emit(
    (world) => {
      const [from, to] = [listOf(qubits.wires, world), listOf(bits.wires!, world)];
      checkSizes(from.length, to.length);
      const ends = runner.endsAtEvents(world) && to.some((bit) => events!.has(bit));
      if (ends) runner.demandResults();
      for (const [i, bit] of to.entries()) {
        const known = world.bits.get(bit);
        runner.deviceFor(world).measure(from[i], bit, known === undefined ? undefined : ((known & 1) as 0 | 1));
        runner.steps += STEPS_PER_MEASUREMENT;
        world.bits.delete(bit);
        if (ends && events!.has(bit) && runner.read(world, bit) === 1) return runner.finish(world);
      }
      return false;
    },
    [qubits],
  );
  if (resets(node)) reset(cx, qubits);
}

/** A measurement whose value the program gets at once. */
export function measurement(cx: Context, node: tree.Measure | tree.QuantumCall): Term {
  const { runner } = cx;
  const qubits = measuredQubits(cx, node);
  const { width, sized } = qubits.type;
  if (Number.isNaN(width)) {
    cx.fail(
      node,
      'the number of measured qubits is not known before the program runs',
      'Use constants, or a range like i : i + 3',
    );
  }
  const slot = cx.newSlot();
  cx.effects.asks = cx.effects.splits = true;
  cx.emit((world) => void (world.slots[slot] = NOTHING));
  // One qubit at a time, since each may split the world.
  cx.emit((world) => {
    const results = world.slots[slot] as readonly number[];
    if (results.length === width) return;
    world.slots[slot] = [...results, runner.observe(world, qubits.wires.at(world, results.length))];
    if (results.length + 1 < width) world.pc--;
  });
  if (resets(node)) reset(cx, qubits);
  const get: Term['get'] = (world) => fromBits(width, (i) => (world.slots[slot] as readonly number[])[i]);
  return { type: scalar('bit', sized ? width : undefined), get };
}

/** What can be assigned or returned. */
export function source(cx: Context, node: tree.Source): Term {
  return node.kind === 'measure' || node.kind === 'quantumCall' ? measurement(cx, node) : cx.term(node);
}

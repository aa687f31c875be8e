/** `gate` and `opaque` statements. */
import { GATES, Op } from '../../gates.js';
import { READER_LIMITS } from '../limits.js';
import { type Angle, type Call, checkDistinct, finite, type Gate, repeats } from '../lower/gate.js';
import { Code, type Value, World } from '../run/world.js';
import type * as tree from '../syntax/tree.js';
import { CONSTANTS } from '../values/functions.js';
import { FLOAT, qubits, type ScalarValue } from '../values/types.js';
import type { Context } from './context.js';
import { constant, converted, scalarType } from './conversions.js';
import { sequence } from './loops.js';
import { bareCall, findGate, gateCall } from './operations.js';
import { alias } from './references.js';
import { literal, NO_WORLD, qubitTerm, span, spelling, type Term, variable } from './term.js';

function fewestSteps({ gate, powers, steps }: Call): number {
  // An exponent that depends on a parameter may turn out to be 0.
  if (powers.some((power) => typeof power !== 'number')) return steps;
  const times = repeats(powers as number[]) ?? 1;
  return times === 0 ? steps : steps + Math.abs(times) * gate.steps;
}

/** A gate's body, with its loops written out. */
class Body {
  readonly calls: Call[] = [];
  /** How each call's angles were written, where that tells whether two calls have the same ones. */
  private readonly angles: (readonly tree.Expression[] | undefined)[] = [];
  /** Holds the parameters while an angle is worked out. */
  private readonly world = new World(new Code());

  constructor(
    private readonly cx: Context,
    private readonly name: string,
  ) {}

  add(statements: readonly tree.Statement[], inLoop: boolean): void {
    const cx: Context = this.cx;
    for (const node of statements) {
      cx.place = node;
      cx.keep(1);
      const call = node.kind === 'expression' ? bareCall(cx, node.value) : node;
      if (call?.kind === 'gateCall') this.addCall(call, inLoop);
      else if (node.kind === 'for') this.unroll(node);
      else if (node.kind === 'alias') alias(cx, node);
      else if (node.kind === 'block' || node.kind === 'box') cx.scoped(() => this.add(node.body, inLoop));
      else if (node.kind === 'reset') this.refuseReset(node);
      else if (!['barrier', 'delay', 'nop', 'annotation'].includes(node.kind)) {
        cx.fail(node, 'this stands where only a gate or a for loop can', "Move it out of the gate, or use a 'def'");
      }
    }
  }

  /** How many calls at the end undo as many at the start. */
  frame(): number {
    let frame = 0;
    while (2 * frame + 1 < this.calls.length && this.undoes(frame, this.calls.length - 1 - frame)) frame++;
    return frame;
  }

  private addCall(node: tree.GateCall, inLoop: boolean): void {
    const cx: Context = this.cx;
    if (node.name === this.name && !findGate(cx, node.name)) {
      cx.fail(node, `'${node.name}' is defined by itself`, 'Use only gates that are defined earlier');
    }
    for (const operand of node.operands) {
      if (operand.kind === 'name' && cx.scope.find(operand.name)?.hidden === false) continue;
      const what = operand.kind === 'name' ? `'${operand.name}'` : 'this';
      cx.fail(operand, `${what} is not one qubit of ${this.name}`, "Use the names in the gate's head");
    }
    const [before, pc] = [cx.operations, cx.pc];
    const { call, operands } = gateCall(cx, node, true);
    cx.keep(cx.operations - before);
    if (cx.pc !== pc)
      cx.fail(node, 'a gate definition calls a subroutine', "Pass the value as a parameter, or use a 'def'");
    if (call.gate.op === Op.Reset) this.refuseReset(node);
    if (operands.some(({ type, constant }) => type.width !== 1 || !constant)) {
      cx.fail(node, `an operand is not one fixed qubit of ${this.name}`, 'Write a call for each qubit');
    }
    const places = operands.map(({ wires }) => wires.at(NO_WORLD, 0));
    checkDistinct(places, call.gate.name);
    const [powers, angles] = [call.powers, call.angles].map((terms) => terms.map((term) => this.angle(term)));
    this.calls.push({ ...call, powers, angles, operands: places });
    this.angles.push(inLoop ? undefined : node.arguments);
  }

  private angle({ constant, get }: Term): Angle {
    const { world } = this;
    if (constant) return finite(get(NO_WORLD) as number);
    return (parameters) => {
      world.slots = parameters as Value[];
      return get(world) as number;
    };
  }

  private unroll(node: tree.For): void {
    const { cx } = this;
    const type = scalarType(cx, node.type);
    const values = constant(cx, node.values, "a gate's loop", () => sequence(cx, node.values, type));
    const held = values.get(NO_WORLD);
    for (let i = 0, length = values.length(held); i < length; i++) {
      cx.keep(1);
      const term = converted(cx, node, literal(values.element, values.at(held, i, NO_WORLD) as ScalarValue), type);
      cx.scoped(() => {
        cx.declare(node, node.name, { term });
        this.add(node.body, true);
      });
    }
  }

  private refuseReset(place: tree.Place): never {
    this.cx.fail(place, 'a gate definition holds a reset', 'Move it out of the definition');
  }

  private undoes(first: number, last: number): boolean {
    const [x, y] = [this.calls[first], this.calls[last]];
    if (`${x.operands};${x.controls}` !== `${y.operands};${y.controls}`) return false;
    const powers = [...x.powers, ...y.powers];
    if (powers.length === 0) return x.gate.op !== undefined && GATES[x.gate.op].inverse === (y.gate.op ?? NaN);
    const [a, b] = [this.angles[first], this.angles[last]];
    return x.gate === y.gate && powers.length === 1 && powers[0] === -1 && !!a && !!b && spelling(a) === spelling(b);
  }
}

/** Parameters are real numbers: the specification's angles of arbitrary precision, which here do not wrap. */
export function compiledGate(cx: Context, node: tree.GateDefinition): Gate {
  const { name } = node;
  const body = new Body(cx, name);
  const declare = (each: tree.Name, term: Term): void => {
    if (cx.scope.entries.has(each.name)) cx.fail(each, `'${each.name}' is named twice`, 'Rename one');
    cx.declare(each, each.name, { term });
  };
  cx.scoped(() => {
    node.parameters.forEach((each, i) => declare(each, variable(FLOAT, i, each.name)));
    node.qubits.forEach((each, i) =>
      declare(each, qubitTerm(qubits(), span(i, 1), { name: each.name, constant: true })),
    );
    body.add(node.body!, false);
  }, true);
  const { calls } = body;
  const depth = 1 + calls.reduce((most, { gate }) => Math.max(most, gate.depth), 0);
  if (depth > READER_LIMITS.definitionDepth) {
    cx.fail(node, `gate definitions are nested more than ${READER_LIMITS.definitionDepth} deep`, 'Flatten them');
  }
  const steps = calls.reduce((sum, call) => sum + fewestSteps(call), 1);
  const shape = { angles: node.parameters.length, qubits: node.qubits.length };
  const gate = { name, ...shape, op: undefined, body: calls, frame: body.frame(), steps, depth };
  if (calls.some((call) => call.controls.length === 0 && cx.disputed.has(call.gate))) cx.disputed.add(gate);
  return gate;
}

/**
 * `gate cx c, t { ctrl @ U(pi, 0, pi) c, t; }` is how Qiskit's exporter and `stdgates.inc` spell the CNOT, from the time
 * when that `U` was X. So its `U` is read as `u`.
 */
function withOldCnot(node: tree.GateDefinition): tree.GateDefinition {
  const [call] = node.body!;
  if (!/^(cx|CX)$/.test(node.name) || node.body!.length !== 1 || call.kind !== 'gateCall' || call.name !== 'U')
    return node;
  const isPi = (x?: tree.Expression): boolean =>
    (x?.kind === 'name' ? CONSTANTS.get(x.name) : x?.kind === 'float' && x.value) === Math.PI;
  return isPi(call.arguments[0]) && isPi(call.arguments[2]) ? { ...node, body: [{ ...call, name: 'u' }] } : node;
}

/** An opaque gate is the library's of that name and shape. Any other may be declared, but not used. */
export function defineGate(cx: Context, node: tree.GateDefinition): void {
  const { name } = node;
  if (typeof cx.gates.get(name) === 'object' || cx.globals.entries.get(name)?.subroutine) {
    cx.fail(node, `'${name}' is defined twice`, 'Rename one of the two');
  }
  const known = cx.libraryGate(name);
  if (node.body) {
    cx.gates.set(name, compiledGate(cx, cx.gates.has('U') || cx.gates.has('u') ? node : withOldCnot(node)));
    if (known) cx.revision++;
  } else if (!known) {
    cx.gates.set(name, 'is opaque, so what it does is unknown');
  } else if (known.angles !== node.parameters.length || known.qubits !== node.qubits.length) {
    cx.fail(node, `the opaque gate ${name} is not the built-in one of that name`, "Define it with 'gate'");
  }
}

import { GATES, Op } from '../../gates.js';
import { READER_LIMITS, STEPS_PER_GATE } from '../limits.js';
import { refuse } from '../refusal.js';
import { ControlledGates, type ControlledSink } from './controlled.js';
import { type Angle, type Call, checkControls, finite, type Gate, NOTHING, repeats, TERMS_PER_STEP } from './gate.js';
import type { Output } from './output.js';
import type { Registers } from './registers.js';
import { raised, Rotation } from './rotation.js';

type Numbers = readonly number[];

const INVERSE: Numbers = [-1];
/** What the sink's gates on several qubits do to the last of them. */
const TARGET_OPS: Partial<Record<Op, Op>> = { [Op.CX]: Op.X, [Op.CCX]: Op.X, [Op.CZ]: Op.Z };

/** The controls, and then the first so many qubits. On such short lists this is quicker than `concat`. */
function joined(controls: Numbers, qubits: Numbers, count: number): Numbers {
  const list = new Array<number>(controls.length + count);
  for (let i = 0; i < list.length; i++) list[i] = i < controls.length ? controls[i] : qubits[i - controls.length];
  return list;
}

/** Unfolds definitions and modifiers into the sink's gates as it goes, so that an expansion takes no memory. */
export class Expander {
  private sink: ControlledSink;
  private stepsLeft: number = READER_LIMITS.steps;

  constructor(output: Output, registers: Registers) {
    this.sink = new ControlledGates(output, registers, (gates) => this.spend(gates * STEPS_PER_GATE));
  }

  /**
   * Comes before each call or condition that spends steps.
   * @param counted whether something else limits the steps of all calls together
   */
  allow(counted: boolean): void {
    const { steps, stepsPerStatement } = READER_LIMITS;
    // Steps are not saved up beyond the limit, so a long program cannot pay for one runaway statement.
    this.stepsLeft = counted ? steps : Math.min(this.stepsLeft + stepsPerStatement, steps);
  }

  /**
   * Applies a statement's call to these qubits, its own controls first, where all of `controls` are 1.
   * @returns the steps that it took
   */
  expand(call: Call, qubits: Numbers, controls: Numbers): number {
    const before = this.stepsLeft;
    this.call(call, NOTHING, qubits, controls, NOTHING);
    return before - this.stepsLeft;
  }

  private call(call: Call, parameters: Numbers, qubits: Numbers, controls: Numbers, powers: Numbers): void {
    this.spend(call.steps + Math.floor(powers.length / TERMS_PER_STEP));
    const angles = this.values(call.angles, parameters);
    if (call.powers.length > 0) powers = [...this.values(call.powers, parameters), ...powers];
    const own = call.controls;
    if (own.length === 0) return this.power(call.gate, angles, qubits, controls, powers);

    checkControls(controls.length + own.length);
    this.negate(own, qubits);
    this.power(call.gate, angles, qubits.slice(own.length), joined(controls, qubits, own.length), powers);
    this.negate(own, qubits);
  }

  private values(angles: readonly Angle[], parameters: Numbers): Numbers {
    const values: number[] = [];
    for (const angle of angles) values.push(finite(typeof angle === 'number' ? angle : angle(parameters)));
    return values;
  }

  private negate(values: Numbers, qubits: Numbers): void {
    for (let i = 0; i < values.length; i++) if (values[i] === 0) this.sink.apply(Op.X, 0, NOTHING, qubits[i]);
  }

  private power(gate: Gate, angles: Numbers, qubits: Numbers, controls: Numbers, powers: Numbers): void {
    const times = repeats(powers);
    if (times === undefined) return this.root(gate, angles, qubits, controls, powers);
    if (Math.abs(times) * gate.steps > this.stepsLeft) this.refuse();
    for (let i = Math.abs(times); i > 0; i--) this.once(gate, angles, qubits, controls, times < 0);
  }

  private once(gate: Gate, angles: Numbers, qubits: Numbers, controls: Numbers, inverse: boolean): void {
    const { body, frame, op } = gate;
    this.spend(body ? 1 : gate.steps);
    if (body) {
      for (let i = 0; i < body.length; i++) {
        const framing = i < frame || i >= body.length - frame;
        const call = body[inverse ? body.length - 1 - i : i];
        this.inner(call, angles, qubits, framing ? NOTHING : controls, inverse ? INVERSE : NOTHING);
      }
    } else if (op === undefined) {
      this.phase(inverse ? -angles[0] : angles[0], controls);
    } else if (gate.angles > 0) {
      this.rotate(op, inverse ? -angles[0] : angles[0], controls, qubits[0]);
    } else if (gate.qubits === 1) {
      this.sink.apply(inverse ? GATES[op].inverse! : op, 0, controls, qubits[0]);
    } else {
      this.sink.apply(TARGET_OPS[op]!, 0, joined(controls, qubits, qubits.length - 1), qubits[qubits.length - 1]);
    }
  }

  private inner(call: Call, parameters: Numbers, qubits: Numbers, controls: Numbers, powers: Numbers): void {
    const operands: number[] = [];
    for (const place of call.operands) operands.push(qubits[place]);
    this.call(call, parameters, operands, controls, powers);
  }

  /** A power that is not whole. */
  private root(gate: Gate, angles: Numbers, qubits: Numbers, controls: Numbers, powers: Numbers): void {
    const { body, frame } = gate;
    if (gate.qubits === 0 && !body) return this.phase(raised(angles[0], powers), controls);
    if (gate.qubits === 1 || !body) {
      const product = this.productOf(gate, angles, qubits);
      return this.raise(product, powers, controls.concat(qubits.slice(0, -1)), qubits[qubits.length - 1]);
    }
    if (body.length > 2 * frame + 1) {
      refuse(`a fractional power of ${gate.name} is not supported`, 'Decompose the power into other gates');
    }
    body.forEach((call, i) => {
      const core = i === frame && body.length > 2 * frame;
      this.inner(call, angles, qubits, core ? controls : NOTHING, core ? powers : NOTHING);
    });
  }

  /** Multiplies up what a gate does to its last qubit, where any others are controls. */
  private productOf(gate: Gate, angles: Numbers, qubits: Numbers): Rotation {
    const { sink } = this;
    const product = (this.sink = new Rotation());
    this.once(gate, angles, qubits, NOTHING, false);
    this.sink = sink;
    return product;
  }

  private raise(gate: Rotation, powers: Numbers, controls: Numbers, target: number): void {
    const { polar, azimuth, phases } = gate.diagonalised();
    const [zero, one] = phases.map((phase) => finite(raised(phase, powers)));
    this.spend(6 * STEPS_PER_GATE);
    this.rotate(Op.RZ, -azimuth, NOTHING, target);
    this.rotate(Op.RY, -polar, NOTHING, target);
    this.phase(zero, controls);
    this.rotate(Op.Phase, one - zero, controls, target);
    this.rotate(Op.RY, polar, NOTHING, target);
    this.rotate(Op.RZ, azimuth, NOTHING, target);
  }

  private phase(angle: number, controls: Numbers): void {
    if (controls.length === 0) this.sink.globalPhase(angle);
    else this.rotate(Op.Phase, angle, controls.slice(1), controls[0]);
  }

  private rotate(op: Op, angle: number, controls: Numbers, target: number): void {
    if (angle !== 0) this.sink.apply(op, finite(angle), controls, target);
  }

  spend(steps: number): void {
    if ((this.stepsLeft -= steps) < 0) this.refuse();
  }

  private refuse(): never {
    const { steps, stepsPerStatement } = READER_LIMITS;
    refuse(
      `gate definitions and modifiers expand past the limit of ${steps} steps (under a million gates), ` +
        `plus ${stepsPerStatement} for each statement`,
      'Use smaller powers and fewer nested definitions, or write the gates out',
    );
  }
}

import { Op } from '../../gates.js';
import { NOTHING } from './gate.js';
import type { Output } from './output.js';
import type { Registers } from './registers.js';

/** Takes gates on one qubit that act where all of some other qubits are 1. */
export interface ControlledSink {
  apply(op: Op, angle: number, controls: readonly number[], target: number): void;
  globalPhase(angle: number): void;
}

/** The gates that multiply 1 by a fixed phase. */
export const PHASES: Partial<Record<Op, number>> = {
  [Op.Z]: Math.PI,
  [Op.S]: Math.PI / 2,
  [Op.Sdg]: -Math.PI / 2,
  [Op.T]: Math.PI / 4,
  [Op.Tdg]: -Math.PI / 4,
};

/** Writes controlled gates exactly in the sink's own, with no clean ancilla (Barenco et al., quant-ph/9503016). */
export class ControlledGates implements ControlledSink {
  /** @param spend is told of the gates that controls add */
  constructor(
    private readonly output: Output,
    private readonly registers: Registers,
    private readonly spend: (gates: number) => void,
  ) {}

  apply(op: Op, angle: number, controls: readonly number[], target: number): void {
    const { output } = this;
    if (controls.length === 0) return output.single(op, angle, target);
    switch (op) {
      case Op.X:
        return this.flip(controls, target);
      case Op.Y:
        return this.between(Op.Sdg, Op.S, Op.X, 0, controls, target);
      case Op.Z:
        if (controls.length === 1) return output.gate(Op.CZ, controls[0], target);
        return this.between(Op.H, Op.H, Op.X, 0, controls, target);
      case Op.H:
        this.spend(2);
        output.rotate(Op.RY, Math.PI / 4, target);
        this.flip(controls, target);
        return output.rotate(Op.RY, -Math.PI / 4, target);
      case Op.RX:
        return this.between(Op.H, Op.H, Op.RZ, angle, controls, target);
      case Op.RY:
      case Op.RZ:
        return this.rotate(op, angle, controls, target);
      default:
        return this.phase(PHASES[op] ?? angle, controls, target);
    }
  }

  globalPhase(): void {}

  private between(before: Op, after: Op, op: Op, angle: number, controls: readonly number[], target: number): void {
    this.spend(2);
    this.output.gate(before, target);
    this.apply(op, angle, controls, target);
    this.output.gate(after, target);
  }

  private phase(angle: number, controls: readonly number[], target: number): void {
    this.rotate(Op.RZ, angle, controls, target);
    this.apply(Op.Phase, angle / 2, controls.slice(1), controls[0]);
  }

  /** Half the turn, and half of it backwards between two flips, which reverse it. */
  private rotate(op: Op, angle: number, controls: readonly number[], target: number): void {
    this.spend(4);
    // One control goes to the halves, so that a flip with many always has a qubit to borrow.
    const own = controls.length > 2 ? controls.slice(0, 1) : NOTHING;
    const others = controls.slice(own.length);
    for (const half of [angle / 2, -angle / 2]) {
      this.apply(op, half, own, target);
      this.flip(others, target);
    }
  }

  private flip(controls: readonly number[], target: number): void {
    const { output } = this;
    if (controls.length === 1) return output.gate(Op.CX, controls[0], target);
    if (controls.length === 2) return output.gate(Op.CCX, controls[0], controls[1], target);
    this.spend(4);
    let borrowed = 0;
    while (borrowed === target || controls.includes(borrowed)) borrowed++;
    if (borrowed >= this.registers.qubits) return this.between(Op.H, Op.H, Op.Phase, Math.PI, controls, target);
    // The borrowed qubit may be in any state: it is flipped twice, and its own value reaches the target twice.
    const half = Math.ceil(controls.length / 2);
    for (let round = 0; round < 2; round++) {
      this.flip(controls.slice(0, half), borrowed);
      this.flip([...controls.slice(half), borrowed], target);
    }
  }
}

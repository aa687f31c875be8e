import { Op } from '../../gates.js';
import { type ControlledSink, PHASES } from './controlled.js';

type Axis = readonly [x: number, y: number, z: number];

const X: Axis = [1, 0, 0];
const Y: Axis = [0, 1, 0];
const Z: Axis = [0, 0, 1];
const AXES: Partial<Record<Op, Axis>> = {
  [Op.X]: X,
  [Op.RX]: X,
  [Op.Y]: Y,
  [Op.RY]: Y,
  [Op.H]: [Math.SQRT1_2, 0, Math.SQRT1_2],
};
/** A phase this close to -π is π with a rounding error. */
const BRANCH_CUT = 1e-12;

/** The phase of a power of e^(i phase), taking each power on the principal branch, (-π, π]. */
export function raised(phase: number, powers: readonly number[]): number {
  const turn = 2 * Math.PI;
  return powers.reduce((at, power) => power * (at - turn * Math.ceil((at - Math.PI - BRANCH_CUT) / turn)), phase);
}

/** The product of gates on one qubit, as e^(i phase) (w - i (x X + y Y + z Z)). */
export class Rotation implements ControlledSink {
  private phase = 0;
  private quaternion = [1, 0, 0, 0];

  apply(op: Op, angle: number): void {
    const pure = op === Op.RX || op === Op.RY || op === Op.RZ;
    const turn = pure || op === Op.Phase ? angle : (PHASES[op] ?? Math.PI);
    if (!pure) this.globalPhase(turn / 2);
    const a = Math.cos(turn / 2);
    const [b, c, d] = (AXES[op] ?? Z).map((part) => part * Math.sin(turn / 2));
    const [w, x, y, z] = this.quaternion;
    this.quaternion = [
      a * w - b * x - c * y - d * z,
      a * x + b * w + c * z - d * y,
      a * y - b * z + c * w + d * x,
      a * z + b * y - c * x + d * w,
    ];
  }

  globalPhase(angle: number): void {
    this.phase = (this.phase + angle) % (2 * Math.PI);
  }

  /** The gate is diagonal, with these two phases, in the basis that ry(polar) and then rz(azimuth) make of 0 and 1. */
  diagonalised(): { polar: number; azimuth: number; phases: [number, number] } {
    const [w, x, y, z] = this.quaternion;
    const half = Math.atan2(Math.hypot(x, y, z), w);
    return {
      polar: Math.atan2(Math.hypot(x, y), z),
      azimuth: Math.atan2(y, x),
      phases: [this.phase - half, this.phase + half],
    };
  }
}

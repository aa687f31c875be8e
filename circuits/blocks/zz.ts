import { Op } from '../gates.js';
import { type GateSink, NONE } from '../sink.js';

/** exp(-i angle Z Z / 2), as two CX around a rotation. */
export function expandZZ(sink: GateSink, angle: number, a: number, b: number, symbol?: string): void {
  sink.gate(Op.CX, a, b, NONE);
  sink.rotate(Op.RZ, angle, b, symbol);
  sink.gate(Op.CX, a, b, NONE);
}

/** The same as one gate, where the sink has it. */
export function rotateZZ(sink: GateSink, angle: number, a: number, b: number, symbol?: string): void {
  if (sink.rotateZZ) sink.rotateZZ(angle, a, b, symbol);
  else expandZZ(sink, angle, a, b, symbol);
}

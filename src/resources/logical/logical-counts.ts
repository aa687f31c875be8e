/** One sub-sketch in the terms of the resource estimator in Microsoft's QDK. */
import { eighthTurns } from '../../../circuits/angles.js';
import { Op } from '../../../circuits/gates.js';
import { type Declarations, type GateSink, NONE, width } from '../../../circuits/sink.js';
import type { FormulaInput } from '../../formula/index.js';
import { withPasses } from '../../program/passes.js';
import { resolveCircuitOptions } from '../../targets/options.js';
import { type SketchCountOptions, withSketch } from './sketch-count.js';

/** The argument of `qdk.estimator.LogicalCounts`, which ignores `id`. */
export interface LogicalCounts {
  readonly id: string;
  readonly numQubits: number;
  /** T gates outside the Toffolis. */
  readonly tCount: number;
  readonly rotationCount: number;
  /** Layers that hold a rotation, when each T gate, Toffoli and rotation goes into the first layer that it can. */
  readonly rotationDepth: number;
  /** Toffolis. */
  readonly cczCount: number;
  readonly ccixCount: number;
  readonly measurementCount: number;
}

/** Takes every conditional gate as run. */
export class LogicalCounter implements GateSink {
  readonly counts = {
    numQubits: 0,
    tCount: 0,
    rotationCount: 0,
    rotationDepth: 0,
    cczCount: 0,
    ccixCount: 0,
    measurementCount: 0,
  };
  guarded = false;
  /** For each qubit, the first layer in which it is free. */
  private free = new Float64Array(0);
  /** A bit for each layer: whether it holds a rotation. */
  private rotating = new Uint8Array(0);

  begin({ qubits }: Declarations): void {
    this.counts.numQubits = width(qubits);
    this.free = new Float64Array(width(qubits));
  }

  gate(op: Op, a: number, b: number, c: number): void {
    const { free, counts } = this;
    if (c !== NONE) {
      counts.cczCount++;
      free[a] = free[b] = free[c] = Math.max(free[a], free[b], free[c]) + 1;
    } else if (b !== NONE) {
      free[a] = free[b] = Math.max(free[a], free[b]);
    } else if (op === Op.T || op === Op.Tdg) {
      counts.tCount++;
      free[a]++;
    }
  }

  rotate(_: Op, angle: number, qubit: number): void {
    const eighths = eighthTurns(angle);
    if (eighths === undefined) this.rotation(this.free[qubit]++);
    else if (eighths % 2 !== 0) this.gate(Op.T, qubit, NONE, NONE);
  }

  measure(): void {
    this.counts.measurementCount++;
  }

  when(): void {}

  guard(): void {
    this.guarded = true;
  }

  endGuard(): void {}

  comment(): void {}

  end(): void {}

  private rotation(layer: number): void {
    const [at, bit] = [Math.floor(layer / 8), 1 << (layer % 8)];
    if (at >= this.rotating.length) {
      const longer = new Uint8Array(2 * at + 64);
      longer.set(this.rotating);
      this.rotating = longer;
    }
    this.counts.rotationCount++;
    if ((this.rotating[at] & bit) === 0) this.counts.rotationDepth++;
    this.rotating[at] |= bit;
  }
}

/** The estimator's build for Node keeps each count in 32 bits, and wraps a larger one round with no error. */
export function wrapsInNode(counts: Omit<LogicalCounts, 'id'>): boolean {
  return Object.values(counts).some((count) => count >= 2 ** 32);
}

/**
 * The logical counts of the program that `compile` writes with the same options.
 * @param id `auto` picks a sub-sketch
 */
export function logicalCounts(
  input: FormulaInput,
  id: string,
  options: SketchCountOptions = {},
): Promise<LogicalCounts> {
  const circuit = resolveCircuitOptions(options);
  return withSketch(input, id, options, async ({ sketch, program, name, feed }) => {
    const counter = new LogicalCounter();
    const driver = program.lower(withPasses(circuit, counter), name);
    await feed(driver);
    driver.finish();
    if (counter.guarded) options.warn?.('these counts take every readout as run, though a shot runs one at most');
    if (wrapsInNode(counter.counts)) {
      options.warn?.(
        "a count reaches 2^32, which QDK's estimator for Node wraps round with no error. Use Python's qdk",
      );
    }
    return { id: sketch.id, ...counter.counts };
  });
}

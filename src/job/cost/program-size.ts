/** The counts of one program that limits and prices are stated in. */
import { GATES, Op } from '../../../circuits/gates.js';
import type { GateSink, Register } from '../../../circuits/sink.js';
import type { Clause } from '../../formula/index.js';
import type { Program, PublicParameters } from '../../methods/index.js';
import { type CircuitCounts, ProgramCounter } from '../../program/counter.js';
import { ProgramWriter } from '../../program/writer.js';
import { pause } from '../../support/progress.js';
import { NATIVE_TOFFOLI } from '../../targets/devices/quantinuum.js';
import { DIALECTS } from '../../targets/dialects.js';
import type { CircuitOptions } from '../../targets/options.js';

/** As `count --sketch` gives them. */
export interface GateCounts extends Pick<CircuitCounts, 'guards' | 'path'> {
  /** Statements by name. A conditional gate is under `if_else`, unless it is in a guarded block. */
  readonly gates: Readonly<Record<string, number>>;
  /** With every Toffoli expanded, and before any routing. */
  readonly twoQubit: number;
  readonly depth: number;
}

export interface ProgramSize extends GateCounts {
  readonly qubits: number;
  readonly bitRegisters: readonly Register[];
}

interface Named {
  readonly name: string;
  readonly clauses: readonly Clause[];
  readonly signal?: AbortSignal;
}

async function lowerInto(gates: GateSink, program: Program, formula: Named): Promise<void> {
  const lowering = program.lower(gates, formula.name);
  for (let i = 0; i < formula.clauses.length; i++) {
    lowering.clause(formula.clauses[i]);
    if (i % 256 === 0) await pause(formula.signal);
  }
  lowering.finish();
}

export async function countGates(
  program: Program,
  design: PublicParameters,
  formula: Named,
  circuit: CircuitOptions,
): Promise<GateCounts> {
  const counter = new ProgramCounter(circuit);
  await lowerInto(counter.gates, program, formula);
  const { gates, twoQubit, depth, guards, path } = counter.result(program.width, design);
  return { gates, twoQubit, depth, ...(path && { guards, path }) };
}

/** The size of its text, none of which is kept. */
export async function countBytes(program: Program, formula: Named, circuit: CircuitOptions): Promise<number> {
  const writer = new ProgramWriter(circuit, program.header, () => {});
  await lowerInto(writer.gates, program, formula);
  return writer.written;
}

/** The names of these gates in all dialects. */
function spellings(...ops: Op[]): Set<string> {
  return new Set(Object.values(DIALECTS).flatMap(({ syntax }) => ops.map((op) => syntax.gateName(GATES[op]))));
}

/** A machine makes a turn about Z in software, with no pulse. */
const VIRTUAL = spellings(Op.Z, Op.S, Op.Sdg, Op.T, Op.Tdg, Op.RZ, Op.Phase);
const PULSED = spellings(Op.X, Op.Y, Op.H, Op.RX, Op.RY);
const [CX, CZ, SWAP, CCX, RESET] = [Op.CX, Op.CZ, Op.Swap, Op.CCX, Op.Reset].map((op) => spellings(op));
const ZZ = new Set(Object.values(DIALECTS).map(({ syntax }) => syntax.zz.name));

function among(gates: GateCounts['gates'], names: Set<string>): number {
  return [...names].reduce((sum, name) => sum + (gates[name] ?? 0), 0);
}

export type Operations = Record<'oneQubit' | 'twoQubit' | 'measure' | 'reset' | 'branches', number>;

export function operationsOf({ gates, twoQubit, guards = 0 }: GateCounts): Operations {
  const { measure = 0, if_else: conditional = 0 } = gates;
  const branches = conditional + guards;
  const reset = among(gates, RESET);
  return { oneQubit: among(gates, VIRTUAL) + among(gates, PULSED), twoQubit, measure, reset, branches };
}

/**
 * What a machine whose two-qubit gate is a ZZ rotation makes of a program. A conditional gate counts as a CX,
 * which is the dearest that we write.
 */
export function nativeGatesOf({ gates }: GateCounts, pulsesPerCx: number): { pulses: number; twoQubit: number } {
  const [cx, cz, zz, swap, ccx] = [CX, CZ, ZZ, SWAP, CCX].map((names) => among(gates, names));
  const flips = cx + 3 * swap + (gates.if_else ?? 0);
  return {
    pulses: among(gates, PULSED) + pulsesPerCx * flips + NATIVE_TOFFOLI.pulses * ccx,
    twoQubit: flips + cz + zz + NATIVE_TOFFOLI.twoQubit * ccx,
  };
}

/** The counts of one program that limits and prices are stated in. */
import { GATES, Op } from '../../circuits/gates.js';
import type { Register } from '../../circuits/sink.js';
import type { Clause } from '../formula/index.js';
import { type Program, ProgramCounter, type PublicParameters } from '../method/index.js';
import type { CircuitOptions } from '../sketch/program/options.js';

/** As `count --sketch` gives them. */
export interface GateCounts {
  /** Statements by name. A conditional gate is under `if_else`. */
  readonly gates: Readonly<Record<string, number>>;
  /** With every Toffoli expanded, and before any routing. */
  readonly twoQubit: number;
  readonly depth: number;
}

export interface ProgramSize extends GateCounts {
  readonly qubits: number;
  readonly bitRegisters: readonly Register[];
}

export function countGates(
  program: Program,
  design: PublicParameters,
  formula: { readonly name: string; readonly clauses: readonly Clause[] },
  circuit: CircuitOptions,
): GateCounts {
  const counter = new ProgramCounter(circuit);
  const lowering = program.lower(counter.gates, formula.name);
  for (const clause of formula.clauses) lowering.clause(clause);
  lowering.finish();
  const { gates, twoQubit, depth } = counter.result(program.width, design);
  return { gates, twoQubit, depth };
}

function spellings(ops: readonly Op[]): Set<string> {
  return new Set(ops.flatMap((op) => [GATES[op].name, GATES[op].qasm2, GATES[op].braket]));
}

/** A machine makes a turn about Z in software, with no pulse. */
const VIRTUAL = spellings([Op.Z, Op.S, Op.Sdg, Op.T, Op.Tdg, Op.RZ, Op.Phase]);
const PULSED = spellings([Op.X, Op.Y, Op.H, Op.RX, Op.RY]);

export type Operations = Record<'oneQubit' | 'pulsed' | 'twoQubit' | 'measure' | 'reset' | 'branches', number>;

export function operationsOf({ gates, twoQubit }: GateCounts): Operations {
  const among = (names: Set<string>): number => [...names].reduce((sum, name) => sum + (gates[name] ?? 0), 0);
  const { measure = 0, reset = 0, if_else: branches = 0 } = gates;
  return { oneQubit: among(VIRTUAL) + among(PULSED), pulsed: among(PULSED), twoQubit, measure, reset, branches };
}

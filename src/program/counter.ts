import { GateCounter } from '../../circuits/counter.js';
import { Op } from '../../circuits/gates.js';
import { Tee } from '../../circuits/passes/tee.js';
import type { GateSink } from '../../circuits/sink.js';
import { targetOf } from '../targets/dialects.js';
import { type CircuitOptions, resolveCircuitOptions } from '../targets/options.js';
import { inCxBasis, withToffolis } from './passes.js';
import { PathCounter, type PathCounts } from './path.js';
import { type ProgramWidth, Stage } from './size.js';
import { synthesisErrorOf, tPerRotation } from './synthesis.js';

/** The resources of one program. */
export interface CircuitCounts {
  /** Declared qubits: `labelQubits + ancillaQubits`. */
  readonly qubits: number;
  /** Qubits that carry the state from one clause to the next. */
  readonly labelQubits: number;
  /** Qubits that are |0> between operations, those that are measured among them. */
  readonly ancillaQubits: number;
  /** Declared classical bits. */
  readonly measuredBits: number;
  /** w: qubits that name a variable. */
  readonly variableBits: number;
  /** k: each family has 2^k spare labels. */
  readonly levelBits: number;
  /**
   * Statements by their name in the text, with `measure` and `reset`. As in Qiskit's `count_ops`, a conditional gate
   * is listed under `if_else` and not under its own name, and a name that does not occur is left out.
   */
  readonly gates: Record<string, number>;
  /** Toffolis before any expansion, without those that only return an ancilla to |0>, which a measurement can do. */
  readonly ands: number;
  /** Toffoli statements in the text. 0 in the `cx` basis. */
  readonly toffoli: number;
  /**
   * `t` and `tdg` statements in the `cx` basis. In the `ccx` basis, 4 for each Toffoli that sets or clears an ancilla
   * and 7 for any other; the `cx` form has at most as many, since some cancel there. A rotation by an odd
   * multiple of pi/4 counts too.
   */
  readonly tCount: number;
  /** Rotations by an angle that is no multiple of pi/4. */
  readonly rotations: number;
  /** The error allowed to all those together, when they are approximated by Clifford and T gates. */
  readonly synthesisError: number;
  /** `tCount` and an estimate of the T gates of that approximation. */
  readonly synthesizedTCount: number;
  /** Two-qubit gates, conditional ones too, with every Toffoli expanded, whichever basis was asked for. */
  readonly twoQubit: number;
  /** `measure` statements. */
  readonly measurements: number;
  /** The longest chain of statements in which each shares a qubit or a bit with the next: Qiskit's `depth()`. */
  readonly depth: number;
  /** The most Toffolis on any such chain, before any expansion. */
  readonly toffoliDepth: number;
  /** The most gates of `tCount` on any such chain, with every Toffoli expanded. */
  readonly tDepth: number;
  /** The most of the `rotations` on any such chain. */
  readonly rotationDepth: number;
  /** Statements by the operation that they serve; they add up to those in `gates`. Readout counts as a query. */
  readonly stages: { readonly prepare: number; readonly shift: number; readonly query: number };
  /**
   * Only where the program has guarded blocks: their number. Their gates are in `gates` under their own names, and in
   * every depth a block starts once all earlier statements are done.
   */
  readonly guards?: number;
  /** Only there too. Every other count is of the whole text. */
  readonly path?: PathCounts;
}

/** Counts exactly the program that `ProgramWriter` writes with the same options, without making its text. */
export class ProgramCounter {
  readonly gates: GateSink;
  private readonly options: Required<CircuitOptions>;
  // Only the last bit, `m`, is ever written twice or read.
  private readonly text = new PathCounter(1);
  private readonly unexpanded: GateCounter;
  private readonly synthesisError: number;

  constructor(options: CircuitOptions, synthesisError?: number) {
    this.synthesisError = synthesisErrorOf({ synthesisError });
    this.options = resolveCircuitOptions(options);
    const expands = this.options.basis !== 'ccx';
    this.unexpanded = expands ? new GateCounter(1) : this.text;
    const counters = expands ? new Tee(this.unexpanded, inCxBasis(this.options, this.text)) : this.text;
    this.gates = withToffolis(this.options, counters);
  }

  /** Call after `end`. */
  result(
    { bits, ...qubits }: ProgramWidth,
    { variableBits, levelBits = 0 }: { readonly variableBits: number; readonly levelBits?: number },
  ): CircuitCounts {
    const { text, unexpanded, options, synthesisError } = this;
    return {
      ...qubits,
      measuredBits: bits,
      variableBits,
      levelBits,
      gates: text.byName(targetOf(options).syntax),
      ands: unexpanded.uses(Op.And, Op.CCX),
      toffoli: text.uses(Op.And, Op.Unand, Op.CCX),
      tCount: text.tCount,
      rotations: text.rotations,
      synthesisError,
      synthesizedTCount: text.tCount + text.rotations * tPerRotation(text.rotations, synthesisError),
      twoQubit: text.twoQubit,
      measurements: text.measurements,
      depth: text.depth,
      toffoliDepth: unexpanded.toffoliDepth,
      tDepth: text.tDepth,
      rotationDepth: text.rotationDepth,
      stages: {
        prepare: text.inSection(Stage.Prepare),
        shift: text.inSection(Stage.Shift),
        query: text.inSection(Stage.Query),
      },
      ...(text.guards > 0 && { guards: text.guards, path: text.path }),
    };
  }
}

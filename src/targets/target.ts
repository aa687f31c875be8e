/** What programs are written for. A dialect is a file in dialects/, and a vendor's devices are one in devices/. */
import type { DialectSyntax } from '../../circuits/dialects.js';

export const BASES = ['ccx', 'cx', 'rzz'] as const;
type Basis = (typeof BASES)[number];

/** What is chosen within a dialect. */
export interface FormOptions {
  /** `fused` (default) is one adder per shift; `literal` is the paper's cycle, once per elementary shift. */
  lowering?: 'fused' | 'literal';
  /** Measure only at the end. */
  static?: boolean;
  /**
   * `cx` expands every Toffoli. So does `rzz`, which also writes a ZZ rotation as one gate; only the phase layout has
   * those. Default `ccx`, where the dialect has it.
   */
  basis?: Basis;
  /** `measure` erases ANDs by measurement and feed-forward. Default `unitary`. */
  uncompute?: 'unitary' | 'measure';
  /** `low` uses at most four ancillas, and more gates. Default `full`. The coherent layout never has more. */
  ancillas?: 'full' | 'low';
}

/** A dialect, or a device, which takes some of the programs of one. */
export interface Target {
  readonly title: string;
  /** The first is the default. */
  readonly bases: readonly Basis[];
  /** It runs our programs that measure and reset in mid-circuit, and branch on the result. */
  readonly dynamic: boolean;
}

/** A program's form, and what its text came to. */
interface Written extends Required<FormOptions> {
  readonly bytes: number;
  readonly branches: number;
  /** It has guarded blocks, which no option takes away. */
  readonly guarded: boolean;
}

export interface DialectTarget extends Target {
  readonly syntax: DialectSyntax;
  /** Its gates are those of OpenQASM's standard include file. */
  readonly standardGates: boolean;
  /** Angles may be left open, as input variables. */
  readonly inputs: boolean;
  /** Every declared qubit must meet a gate. */
  readonly touchesQubits?: boolean;
  /** Every declared bit must be measured, or the results leave it out. */
  readonly fillsBits?: boolean;
  /** All bits go into one register, or else into registers of at most so many. By default any register will do. */
  readonly bitRegisters?: 'one' | { readonly widest: number };
  /** One line for each known limit of its services that a program passes. The program is still valid. */
  warnings?(program: Written): string[];
}

/** A published formula: a fee for each submission, and a rate for each shot. */
export interface Tariff {
  readonly unit: 'USD' | 'HQC' | 'seconds';
  readonly perBatch: number;
  readonly perShot: number;
  /** For each shot, by kind of operation. `spam` is a preparation, a measurement or a reset. */
  readonly perOperation?: Readonly<Record<'oneQubit' | 'twoQubit' | 'spam', number>>;
  /** The one-qubit pulses that the vendor's compiler adds to a CX, which the machine does not have. */
  readonly pulsesPerCx?: number;
  readonly formula: string;
  /** What the formula leaves out. */
  readonly caveat?: string;
  readonly date: string;
  readonly source: string;
}

/** What a service takes and charges. Every figure is dated data, and stands in its vendor's file alone. */
export interface DeviceTarget<Dialect extends string> extends Target {
  readonly dialect: Dialect;
  /** Why it gets static programs although the machine can branch. */
  readonly whyStatic?: string;
  /** Its qubits are not all coupled, so the service adds gates to those of the text. */
  readonly routed?: boolean;
  readonly simulator?: boolean;
  /** The average infidelity of a two-qubit gate, where a source gives it. */
  readonly twoQubitError?: number;
  /** Of one program in one submission. */
  readonly shots: { readonly least: number; readonly most: number };
  readonly program: {
    readonly qubits: number;
    readonly gates?: number;
    readonly twoQubit?: { readonly static: number; readonly dynamic: number };
    readonly bitRegisters?: number;
    readonly bytes?: number;
  };
  /** Where a submission holds many programs, all with the same shots: the limits on their sums. */
  readonly batch?: Readonly<Record<'programs' | 'executions' | 'branches' | 'instructions' | 'bytes', number>>;
  readonly tariff?: Tariff;
  readonly date: string;
  readonly source: string;
}

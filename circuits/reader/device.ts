/** What a running program acts on. */
import type { BitTest, GateSink } from '../sink.js';
import type { Call } from './lower/gate.js';
import type { OutputValue } from './values/exchange.js';

/** That all of the parts hold, or that not all do. */
export interface Conjunction {
  readonly parts: readonly Condition[];
  readonly negated: boolean;
  /** In place of all of them: an odd number. */
  readonly odd?: boolean;
}

/** On measured bits. */
export type Condition = BitTest | Conjunction;

/** What the two arms of an `if` on measured bits hold. Neither changes a variable that outlives it. */
export interface Arms {
  /** Only gates and resets; also measurements or other such `if`s; or also loops or calls. */
  readonly content: 'gates' | 'flat' | 'long';
  readonly statements: number;
  readonly hasElse: boolean;
}

/** A bit of the sink, or a qubit whose measurement goes to none. */
export type Test = { readonly bit: number } | { readonly qubit: number };

/** An `output` declaration. One of bits has them in the sink, from `first` on. */
export interface DeclaredOutput {
  readonly name: string;
  readonly bits?: { readonly first: number; readonly size: number | undefined };
}

/** The classical state in which some shots end. */
export interface Ending {
  /** Bits that the program has assigned, so that the sink's are out of date. */
  readonly bits: readonly BitTest[];
  /** The outputs that are not bits. */
  readonly values: Readonly<Record<string, OutputValue>>;
}

/**
 * Lets a program use the results of its measurements. A share is some of the shots with their quantum states. One share
 * is running, and takes the gates, while the others wait.
 */
export interface Feedback<Share extends object = object> {
  /**
   * Gives the result if all the running shots agree. Otherwise it takes out those that read 1, and the rest run on.
   * @param repeating whether a `while` loop is running
   */
  split(test: Test, repeating: boolean): 0 | 1 | Share;
  /** Takes out all the running shots. */
  suspend(): Share;
  /** Comes only when none are running. A share is resumed or joined once. */
  resume(share: Share): void;
  join(shares: readonly Share[]): Share;
  /** These shots have reached the end; or else the running ones have. */
  finish(ending: Ending, share?: Share): void;
  /** These shots, or else the running ones, have met an error. True lets the others go on without them. */
  drop?(share?: Share): boolean;
  /** Comes before the sink's `end`, if the program has outputs. */
  declare?(outputs: readonly DeclaredOutput[]): void;
  /** Bits at whose first result of 1 a shot ends. Once `start` has been called, the program sees to that. */
  readonly events?: ReadonlySet<number>;
  /** Comes once, before the first `split` or `finish`. */
  start?(): void;
  /** Whether the waiting shares take so much memory that each had better be run to its end. */
  readonly crowded?: boolean;
}

export interface FeedbackSink extends GateSink {
  readonly feedback?: Feedback;
}

export interface Device {
  /**
   * The call and the list are the caller's again when this returns.
   * @param counted whether the caller limits the steps
   * @returns the steps that it took
   */
  gate(call: Call<number>, qubits: readonly number[], counted: boolean): number;
  /** @param before the bit's value until now, if the program has assigned it */
  measure(qubit: number, bit: number, before?: 0 | 1): void;
  reset(qubit: number): void;
  barrier?(qubits: readonly number[]): void;
  /** Opens an `if`, both of whose arms will be run. False asks for `feedback` to be used instead. */
  open(condition: Condition, arms: Arms): boolean;
  otherwise(): void;
  close(): void;

  readonly feedback?: Feedback;
  /** Comes before `feedback` is first used, once all registers are declared. */
  release?(): void;
  /** Where plain operations may go without passing through the interpreter. */
  readonly target?: GateSink;
  /** The line of an earlier operation that is only now being carried out, or 0. */
  readonly heldLine?: number;
  /** Without `feedback`: gives a bit the value that the program has assigned it. */
  assign?(bit: BitTest): void;
  /** Comes last, or before `feedback` is first used if the program has ended by then. */
  flush?(): void;
  end(): void;
}

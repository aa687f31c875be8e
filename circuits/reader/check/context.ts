import type { Warn } from '../../errors.js';
import type { Span } from '../consumer.js';
import type { Arms } from '../device.js';
import { READER_LIMITS } from '../limits.js';
import type { Call, Gate } from '../lower/gate.js';
import type { Registers } from '../lower/registers.js';
import { located } from '../refusal.js';
import type { Runner } from '../run/runner.js';
import type { Code, Instruction } from '../run/world.js';
import { errorAt } from '../syntax/place.js';
import type { Expression, Place, Statement } from '../syntax/tree.js';
import type { Scalar, Type } from '../values/types.js';
import { SHARED, type Target, type Term, variable } from './term.js';

/** What a stretch of code may do. That decides whether an `if` on measured bits can be left to the device. */
export class Effects {
  /** The lowest slot that it changes, or whose loop it leaves. */
  outermost = Infinity;
  /** It changes an array or a bit register, or ends the program. */
  shared = false;
  /** It needs a result's value. */
  asks = false;
  /** It may split a world. */
  splits = false;
  /** It may leave a loop early. */
  leaves = false;
  content: Arms['content'] = 'gates';

  holds(content: Arms['content']): void {
    if (this.content !== 'long' && content !== 'gates') this.content = content;
  }

  changes(slot: number): void {
    if (slot === SHARED) this.shared = true;
    else this.outermost = Math.min(this.outermost, slot);
  }

  add(other: Effects): void {
    this.outermost = Math.min(this.outermost, other.outermost);
    this.shared ||= other.shared;
    this.asks ||= other.asks;
    this.splits ||= other.splits;
    this.leaves ||= other.leaves;
    this.holds(other.content);
  }
}

export interface Subroutine {
  readonly parameters: readonly { readonly name: string; readonly type: Type; readonly mutable: boolean }[];
  readonly returns: Scalar | undefined;
  readonly code: Code;
  /** Unknown while its own body is being checked. */
  effects?: Effects;
}

/** A power that only the running program knows is NaN. */
export type Modifiers = Pick<Call<number>, 'controls' | 'powers'>;

/** What a name stands for. Gates have names of their own. */
export interface Entry {
  readonly term?: Term;
  /** Of a register, which plain operations can name. */
  readonly span?: Span;
  /** An input can stand in for a constant, provided that it is never assigned. */
  readonly input?: { readonly value: Term; use?: 'constant' | 'assigned' };
  readonly subroutine?: Subroutine | 'extern';
  /** Of an alias: how many slices and concatenations deep it is, with those of the aliases that it uses. */
  readonly depth?: number;
}

export class Scope {
  readonly entries = new Map<string, Entry>();

  /** @param closed whether it is a gate's or a subroutine's, which sees only constants and subroutines outside */
  constructor(
    readonly outer?: Scope,
    readonly closed = false,
  ) {}

  find(name: string, hidden = false): { entry: Entry; hidden: boolean } | undefined {
    const entry = this.entries.get(name);
    return entry ? { entry, hidden } : this.outer?.find(name, hidden || this.closed);
  }
}

/** A place in the code that jumps can name before it is known. */
export interface Label {
  pc: number;
}

export interface Loop {
  readonly slot: number;
  readonly next: Label;
  readonly exit: Label;
}

/** The top level or the subroutine that is being compiled. */
export class Routine {
  /** The slots below this are in scope. */
  live = 0;
  loop: Loop | undefined;
  repeating = false;

  constructor(
    readonly code: Code,
    readonly subroutine?: Subroutine,
  ) {}
}

/** The checker's state, which its parts share. Checking a statement also compiles it. */
export abstract class Context {
  readonly globals = new Scope();
  scope = this.globals;
  routine: Routine;
  effects = new Effects();
  /** Of the statement that is being checked. */
  place: Place = { line: 1, column: 1 };
  /** OpenQASM 2 has no integers in its angles. */
  version: 2 | 3 | undefined;
  /** The program's own gates, which hide the library's. A string says why a name cannot be used. */
  readonly gates = new Map<string, Gate | string>();
  /** The gates whose global phase depends on that of `U`, `u2` or `u3`. */
  readonly disputed = new Set<Gate>();
  /** Some subroutine takes a mutable array. */
  callsWrite = false;
  /** Changes when a gate's name gets another meaning, or an input is assigned. */
  revision = 0;
  /** How many operations have been compiled that are not constant. */
  operations = 0;
  /** An expression that has to be constant is being checked. */
  wantsConstant = false;
  /** An alias is being declared, which keeps the values that its indices have now. */
  pinning = false;
  private keptItems = 0;

  constructor(
    readonly file: string,
    readonly registers: Registers,
    readonly runner: Runner,
    protected readonly onWarning: Warn | undefined,
  ) {
    this.routine = new Routine(runner.main);
  }

  abstract term(expression: Expression): Term;
  /** In the current scope. */
  abstract statements(body: readonly Statement[]): void;
  abstract libraryGate(name: string): Gate | undefined;
  /** The gate where its global phase may count: under modifiers, or in a definition. */
  abstract withPhase(gate: Gate, modifiers: Modifiers): Gate;

  fail(place: Place, problem: string, remedy: string): never {
    throw errorAt(this.file, place, problem, remedy);
  }

  warn({ line }: Place, message: string): void {
    this.onWarning?.(`${this.file}:${line}: ${message}`);
  }

  /** Gives this place to any fault of the work that has none. */
  at<T>(place: Place, work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw located(error, this.file, place);
    }
  }

  get pc(): number {
    return this.routine.code.instructions.length;
  }

  /** @param reads the terms whose values it takes */
  emit(instruction: Instruction, reads: readonly Term[] = []): void {
    const { code, repeating } = this.routine;
    code.instructions.push(instruction);
    code.places.push(this.place);
    code.repeating.push(repeating);
    if (reads.some(({ measured }) => measured)) this.effects.asks = this.effects.splits = true;
  }

  jump(label: Label): void {
    this.emit((world) => void (world.pc = label.pc));
  }

  /** Lets worlds that have come to agree be joined here. */
  meet(): void {
    const { runner } = this;
    const { live } = this.routine;
    this.emit((world) => runner.meet(world, live));
  }

  /** Comes before a loop or a call. */
  enterLong(): void {
    const { runner } = this;
    const atTop = !this.routine.loop && !this.routine.subroutine;
    this.effects.holds('long');
    this.emit((world) => runner.enter(world, atTop));
  }

  newSlot(): number {
    return this.routine.live++;
  }

  declare(place: Place, name: string, entry: Entry): void {
    if (this.scope.entries.has(name)) this.fail(place, `'${name}' is declared twice`, 'Rename one of the two');
    this.scope.entries.set(name, entry);
  }

  /** @returns its slot */
  declareVariable(place: Place, name: string, type: Scalar): number {
    const slot = this.newSlot();
    this.declare(place, name, { term: variable(type, slot, name) });
    return slot;
  }

  /** Counts statements and operations of gate definitions, which are kept to the end. */
  keep(items: number): void {
    if ((this.keptItems += items) <= READER_LIMITS.definitionItems) return;
    const limit = `${READER_LIMITS.definitionItems} statements and terms`;
    this.fail(this.place, `gate definitions pass the limit of ${limit}`, 'Write the gates out');
  }

  /** The way to assign a term, which is noted as changed. */
  targetOf(place: Place, { target, name }: Term): Target {
    const what = name ? `'${name}'` : 'this';
    if (!target)
      this.fail(place, `${what} cannot be assigned`, 'Assign a classical variable that is not const or readonly');
    const input = name ? this.scope.find(name)?.entry.input : undefined;
    if (input) this.useInput(place, name!, input, 'assigned');
    this.effects.changes(target.slot);
    return target;
  }

  useInput(place: Place, name: string, input: NonNullable<Entry['input']>, use: 'constant' | 'assigned'): void {
    if (use === 'assigned') this.revision++;
    if ((input.use ??= use) === use) return;
    this.fail(place, `the input '${name}' is both assigned and used as a constant`, 'Assign a copy of it');
  }

  /** Does the work in a scope of its own. */
  scoped<T>(work: () => T, closed = false): T {
    const { scope, routine } = this;
    const { live } = routine;
    this.scope = new Scope(scope, closed);
    const result = work();
    this.scope = scope;
    routine.live = live;
    return result;
  }

  /** The effects of the code that the work compiles. The caller says which of them count outside it. */
  effectsOf(work: () => void): Effects {
    const outer = this.effects;
    const inner = (this.effects = new Effects());
    work();
    this.effects = outer;
    return inner;
  }
}

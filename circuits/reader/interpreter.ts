import { InputError } from '../errors.js';
import type { Op } from '../gates.js';
import type { GateSink } from '../sink.js';
import { Checker, type CheckerOptions } from './check/checker.js';
import { isSmall, truthOf } from './check/conditions.js';
import { converted } from './check/conversions.js';
import { findGate } from './check/operations.js';
import { NO_WORLD } from './check/term.js';
import type { Branching, Consumer, OtherGate, Span } from './consumer.js';
import type { Device } from './device.js';
import { READER_LIMITS } from './limits.js';
import { type Call, type Gate, NOTHING } from './lower/gate.js';
import { Registers } from './lower/registers.js';
import { located, refuse } from './refusal.js';
import { Runner } from './run/runner.js';
import type { LongBranches } from './syntax/blocks.js';
import type { Expression, Place, Statement } from './syntax/tree.js';
import { FUNCTIONS } from './values/functions.js';
import { BOOL, FLOAT } from './values/types.js';

export interface InterpreterOptions extends CheckerOptions {
  /** The most steps that loops and calls may take, `READER_LIMITS.loopSteps` by default. */
  readonly maxSteps?: number;
  /** A long loop returns to the caller now and then, who has it go on by calling `resume`. */
  readonly pauses?: boolean;
}

/** Checks and runs a program, one top-level statement at a time. */
export class Interpreter implements Consumer {
  private readonly registers = new Registers();
  private readonly device: Device;
  private readonly runner: Runner;
  private readonly checker: Checker;
  private definitionBytes = 0;
  /** The text of the statements that wait to be run. */
  private keptBytes = 0;
  private ended = false;
  /** How many `if`s are open that are too long to hold. */
  private longOpen = 0;

  readonly longBranches: LongBranches = {
    open: (place, condition) => this.openLong(place, condition),
    otherwise: () => this.device.otherwise(),
    close: () => {
      this.longOpen--;
      this.device.close();
    },
  };

  /** @param name what error messages call the program */
  constructor(
    private readonly name: string,
    options: InterpreterOptions,
    makeDevice: (registers: Registers) => Device,
  ) {
    const { maxSteps = READER_LIMITS.loopSteps, pauses = false } = options;
    if (!(maxSteps >= 1))
      throw new InputError('--max-steps', `${maxSteps} is not a number of 1 or more`, 'Give one that is');
    this.device = makeDevice(this.registers);
    this.runner = new Runner(this.device, {
      maxSteps,
      pauses,
      outputs: (world) => this.checker.variables.valuesIn(world),
    });
    this.checker = new Checker(name, this.registers, this.runner, options);
  }

  /** Of the statement that is being run. */
  get line(): number {
    return this.runner.place?.line ?? 0;
  }

  get target(): GateSink | undefined {
    return this.runner.isIdle ? this.device.target : undefined;
  }

  get branching(): Branching {
    return this.device;
  }

  get revision(): number {
    return this.checker.revision;
  }

  plainGate(name: string): Op | undefined {
    return this.gate(name)?.op;
  }

  otherGate(name: string): OtherGate | undefined {
    const gate = this.gate(name);
    if (!gate || gate.qubits === 0) return undefined;
    const [angles, qubits] = [gate.angles, gate.qubits].map((length) => new Array<number>(length).fill(0));
    const call: Call<number> = { gate, controls: NOTHING, powers: NOTHING, angles, operands: NOTHING, steps: 1 };
    const apply: OtherGate['apply'] = (givenAngles, givenQubits, modifiers) => {
      for (let i = 0; i < angles.length; i++) angles[i] = givenAngles[i];
      for (let i = 0; i < qubits.length; i++) qubits[i] = givenQubits[i];
      if (!modifiers) return void this.device.gate(call, qubits, false);
      const { controls, powers } = modifiers;
      const phased = this.checker.withPhase(gate, modifiers);
      const modified = { gate: phased, controls, powers, angles, operands: NOTHING, steps: 1 };
      this.device.gate(modified, givenQubits.slice(0, controls.length + gate.qubits), false);
    };
    return { angles: gate.angles, qubits: gate.qubits, apply };
  }

  /** The value of a constant or an input that is a double, and that nothing assigns. */
  plainValue(name: string): number | undefined {
    const { term, input } = this.checker.globals.entries.get(name) ?? {};
    const fixed = input && input.use !== 'assigned' ? input.value : term;
    const isDouble = fixed?.type.kind === 'float' && fixed.type.width === 64;
    return isDouble && fixed.constant ? (fixed.get(NO_WORLD) as number) : undefined;
  }

  plainFunction(name: string): ((x: number) => number) | undefined {
    const overloads = this.checker.globals.entries.has(name) ? undefined : FUNCTIONS.get(name);
    const operation = overloads?.length === 1 ? overloads(FLOAT, FLOAT) : undefined;
    if (operation?.takes[0] !== FLOAT || operation.gives !== FLOAT) return undefined;
    return (x) => {
      try {
        return operation.apply(x, 0) as number;
      } catch {
        return NaN;
      }
    };
  }

  plainQubits(name: string): Span | undefined {
    if (!name.startsWith('$')) return this.register(name, 'qubit');
    const first = this.registers.physical.get(Number(name.slice(1)));
    return first === undefined ? undefined : { first, size: 1 };
  }

  plainBits(name: string): Span | undefined {
    return this.register(name, 'bit');
  }

  statement(statement: Statement, bytes: number): void {
    const { checker, runner } = this;
    try {
      if (
        statement.kind === 'gate' ||
        statement.kind === 'def' ||
        ('qualifier' in statement && statement.qualifier === 'const')
      ) {
        this.keepDefinition(bytes);
      }
      // A subroutine hides the function of its name.
      if ((statement.kind === 'def' || statement.kind === 'extern') && FUNCTIONS.has(statement.name))
        checker.revision++;
      if (this.longOpen > 0) this.checkInLong(statement);
      else checker.topLevel(statement);
    } catch (error) {
      throw this.located(error, checker.place);
    }
    this.keptBytes += bytes;
    if (runner.paused || (runner.needsResults && this.keptBytes < READER_LIMITS.keptBytes)) return;
    this.run();
  }

  end(): void {
    this.runner.complete = true;
    this.run();
  }

  /** Goes on with a run that has paused, and tells whether it has paused again. */
  resume(): boolean {
    if (this.runner.paused) this.run();
    return this.runner.paused;
  }

  private run(): void {
    const { runner, device } = this;
    const isDue = (): boolean => runner.needsResults && (runner.complete || this.keptBytes >= READER_LIMITS.keptBytes);
    try {
      if (!runner.needsResults || runner.started) runner.run();
      if (isDue() && !runner.started) {
        runner.start();
        runner.run();
      }
    } catch (error) {
      throw this.located(error, runner.place);
    }
    if (runner.paused || (runner.needsResults && !runner.started)) return;
    this.keptBytes = 0;
    if (!runner.complete || this.ended) return;
    this.ended = true;
    try {
      runner.end();
      const { outputs } = this.checker.variables;
      if (outputs.length > 0) device.feedback?.declare?.(outputs);
      device.end();
    } catch (error) {
      throw this.located(error, undefined);
    }
  }

  /** The device runs both arms of such an `if`, as they arrive. */
  private openLong(place: Place, condition: Expression): boolean {
    const { checker, device } = this;
    if (!this.runner.isIdle) return false;
    let opened = false;
    try {
      checker.place = place;
      const predicate = truthOf(converted(checker, condition, checker.term(condition), BOOL));
      if (!predicate) return false;
      checker.emit((world) => {
        const truth = predicate(world);
        const tested = typeof truth === 'boolean' ? { parts: [], negated: !truth } : truth;
        opened = isSmall(tested) && device.open(tested, { content: 'flat', statements: Infinity, hasElse: true });
      });
    } catch (error) {
      throw this.located(error, place);
    }
    this.run();
    if (opened) this.longOpen++;
    return opened;
  }

  private checkInLong(statement: Statement): void {
    const { checker } = this;
    const { live } = checker.routine;
    const { asks, shared, outermost, content } = checker.effectsOf(() => checker.statements([statement]));
    if (!asks && !shared && outermost >= live && content !== 'long') return;
    const problem = `an if of over ${READER_LIMITS.blockBytes} bytes holds more than gates, measurements and such ifs`;
    checker.fail(statement, problem, 'Divide it into several');
  }

  private gate(name: string): Gate | undefined {
    const gate = this.checker.globals.entries.get(name)?.subroutine ? undefined : findGate(this.checker, name);
    return typeof gate === 'object' ? gate : undefined;
  }

  private register(name: string, kind: 'qubit' | 'bit'): Span | undefined {
    const entry = this.checker.globals.entries.get(name);
    return entry?.term?.type.kind === kind ? entry.span : undefined;
  }

  private keepDefinition(bytes: number): void {
    if ((this.definitionBytes += bytes) <= READER_LIMITS.definitionBytes) return;
    refuse(`definitions and constants pass the limit of ${READER_LIMITS.definitionBytes} bytes`, 'Write the gates out');
  }

  /** With no place, the fault is that of the program as a whole. */
  private located(error: unknown, place: Place | undefined): unknown {
    return located(error, this.name, this.device.heldLine || (place ?? 0));
  }
}

import type { Warn } from '../../errors.js';
import type { Gate } from '../lower/gate.js';
import type { Registers } from '../lower/registers.js';
import type { Runner } from '../run/runner.js';
import type * as tree from '../syntax/tree.js';
import type { InputValue } from '../values/exchange.js';
import { ifStatement, switchStatement } from './branches.js';
import { Context, type Modifiers } from './context.js';
import { assignment, declareQubits, Variables } from './declarations.js';
import { compiledGate, defineGate } from './definitions.js';
import { expression } from './expressions.js';
import { type Compile, libraryGate, specifiedGate } from './library.js';
import { forLoop, leaveRound, whileLoop } from './loops.js';
import { bareCall, findGate, gate, idle, qubitsOf, reset, source } from './operations.js';
import { alias } from './references.js';
import { called, defineSubroutine, returnStatement } from './subroutines.js';
import { type Term, weighed } from './term.js';

export interface CheckerOptions {
  /** The values of the program's `input` declarations, by name. */
  readonly inputs?: Readonly<Record<string, InputValue>>;
  /** Hears of what is valid but suspect, such as an angle of `1 / 2`. */
  readonly warn?: Warn;
}

/** By the version of the language that each goes with. */
const INCLUDES = new Map<string, 2 | undefined>([
  ['stdgates.inc', undefined],
  ['braket_gates.inc', undefined],
  ['qelib1.inc', 2],
  ['hqslib1.inc', 2],
  ['hqslib1_dev.inc', 2],
]);
const TOP_LEVEL_ONLY: Partial<Record<tree.Statement['kind'], string>> = {
  qubits: 'a qubit declaration',
  gate: 'a gate definition',
  def: 'a subroutine',
  extern: 'an extern declaration',
  include: 'an include',
  defcal: 'a calibration',
};

/** Checks names, scopes and types, and compiles each statement to instructions for the runner. */
export class Checker extends Context {
  readonly variables: Variables;
  private phaseReported = false;
  private readonly compile: Compile = (definition, find) => {
    const checker = new Checker('the gate library', this.registers, this.runner, {});
    checker.libraryGate = find;
    checker.withPhase = (gate) => gate;
    return compiledGate(checker, definition);
  };

  constructor(file: string, registers: Registers, runner: Runner, { inputs = {}, warn }: CheckerOptions) {
    super(file, registers, runner, warn);
    this.variables = new Variables(this, inputs);
  }

  topLevel(statement: tree.Statement): void {
    if (this.effectsOf(() => this.statements([statement])).splits) this.meet();
  }

  term(node: tree.Expression): Term {
    const term = expression(this, node);
    if (term.constant) return term;
    if (node.kind !== 'name') this.operations++;
    return weighed(term);
  }

  statements(body: readonly tree.Statement[]): void {
    const { place, routine } = this;
    for (const node of body) {
      const { live } = routine;
      this.place = node;
      const what = TOP_LEVEL_ONLY[node.kind];
      if (what && this.scope !== this.globals) this.fail(node, `${what} is inside a block`, 'Move it to the top level');
      this.statement(node);
      if (node.kind !== 'declaration' && node.kind !== 'alias') routine.live = live;
    }
    this.place = place;
  }

  libraryGate(name: string): Gate | undefined {
    return libraryGate(name, this.compile);
  }

  withPhase(gate: Gate, { controls, powers }: Modifiers): Gate {
    const specified = this.version === 2 ? undefined : specifiedGate(gate.name, this.compile);
    if (specified && gate === this.libraryGate(gate.name)) this.disputed.add((gate = specified));
    if (this.phaseReported || !this.disputed.has(gate)) return gate;
    if (controls.length === 0 && powers.every(Number.isInteger)) return gate;
    this.phaseReported = true;
    this.onWarning?.(
      `${this.file}: a modifier shows the global phase of U, u2 or u3, which is the specification's here. ` +
        'For the matrix that Qiskit and Braket give U, write u',
    );
    return gate;
  }

  private statement(node: tree.Statement): void {
    switch (node.kind) {
      case 'gateCall':
        // The specification's own examples still call a subroutine in the way of a gate.
        if (node.modifiers.length > 0 || !this.scope.find(node.name)?.entry.subroutine) return gate(this, node);
        return void called(this, { ...node, kind: 'call', arguments: [...node.arguments, ...node.operands] });
      case 'reset':
        return reset(this, qubitsOf(this, node.operand));
      case 'barrier':
      case 'delay':
      case 'nop':
        return idle(this, node);
      case 'assignment':
        return assignment(this, node);
      case 'expression':
        return this.dropped(node.value);
      case 'declaration':
        return this.variables.declare(node);
      case 'qubits':
        return declareQubits(this, node);
      case 'alias':
        return alias(this, node);
      case 'if':
        return ifStatement(this, node);
      case 'switch':
        return switchStatement(this, node);
      case 'for':
        return forLoop(this, node);
      case 'while':
        return whileLoop(this, node);
      case 'break':
      case 'continue':
        return leaveRound(this, node);
      case 'return':
        return returnStatement(this, node);
      case 'end':
        this.effects.shared = this.effects.leaves = true;
        return this.emit((world) => this.runner.finish(world));
      case 'block':
      case 'box':
        if (node.duration) this.term(node.duration);
        return this.scoped(() => this.statements(node.body));
      case 'gate':
        return defineGate(this, node);
      case 'def':
        return defineSubroutine(this, node);
      case 'extern':
        return this.declare(node, node.name, { subroutine: 'extern' });
      case 'defcal':
        // Pulses for a gate that has a matrix can only be another way to apply it.
        if (!findGate(this, node.name))
          this.gates.set(node.name, 'has only a pulse calibration, so what it does is unknown');
        return;
      case 'version':
        return void (this.version = node.major);
      case 'include':
        return this.include(node);
      case 'pragma':
        return this.pragma(node);
      case 'cal':
      case 'defcalgrammar':
      case 'annotation':
        return;
    }
  }

  /** A statement that is only a value. */
  private dropped(node: tree.Expression | tree.Measure): void {
    if (node.kind === 'call' || node.kind === 'name') {
      const entry = this.scope.find(node.name)?.entry;
      if (entry?.subroutine && node.kind === 'call') return void called(this, node);
    }
    const call = bareCall(this, node);
    if (call) gate(this, call);
    else source(this, node);
  }

  private include(node: tree.Include): void {
    if (!INCLUDES.has(node.path)) {
      const problem = 'only "stdgates.inc", "qelib1.inc" and "hqslib1.inc" can be included';
      this.fail(node, problem, "Check the name, or paste in the file's definitions");
    }
    this.version ??= INCLUDES.get(node.path);
  }

  /** Braket's other pragmas add noise, unitaries and results. */
  private pragma(node: tree.Pragma): void {
    const words = node.text.split(/\s+/);
    if (words[0] !== 'braket') return this.warn(node, 'this pragma is ignored');
    if (words[1] === 'verbatim') return;
    this.fail(
      node,
      "Braket's pragmas other than 'verbatim' are not supported",
      'Write a unitary as gates and a result type as measurements, and remove any other pragma',
    );
  }
}

import type { Expressions } from './expressions.js';
import { literal } from './literals.js';
import type { Phrase } from './phrase.js';
import type * as Tree from './tree.js';
import { ASSIGNMENTS, KEYWORDS, MODIFIERS } from './words.js';

const NOTHING: readonly never[] = [];

/** Parses the statements that act on qubits or variables, up to their semicolons. */
export class Operations {
  /** Keywords that the program has defined as gates, as OpenQASM 2 lets it. */
  readonly freedGates = new Set<string>();
  /** Qiskit's OpenQASM 2 declares its delays as opaque gates, and numbers all but the first. */
  readonly opaqueDelays = new Set<string>();
  /** Until the head says otherwise, an angle may be one of OpenQASM 2. */
  version3 = false;

  constructor(
    private readonly phrase: Phrase,
    private readonly expressions: Expressions,
  ) {}

  /** Whether a name comes next, with any angles and duration, and then a qubit. */
  seesCall(): boolean {
    const { phrase } = this;
    if (!this.seesGateName() || (phrase.peek(1).text === '[' && KEYWORDS.has(phrase.next.text))) return false;
    const { kind } = phrase.peek(phrase.afterBrackets(phrase.afterBrackets(1, '('), '['));
    return kind === 'word' || kind === 'physical';
  }

  seesAssignment(): boolean {
    const { phrase } = this;
    let ahead = 1;
    while (phrase.peek(ahead).text === '[') ahead = phrase.afterBrackets(ahead, '[');
    return ASSIGNMENTS.has(phrase.peek(ahead).text) && phrase.isName(phrase.next);
  }

  gateCall(): Tree.GateCall | Tree.Assignment {
    const { phrase } = this;
    const { line, column } = phrase.next;
    const modifiers = this.modifiers();
    const global = phrase.sees('gphase');
    if (!global && !this.seesGateName()) phrase.expected('a gate', 'Put modifiers only before gates');
    const name = global ? phrase.pass().text : phrase.anyName('a gate', this.freedGates).text;
    const angles = this.angles();
    const duration = this.expressions.designator();
    if (!global && phrase.sees(';')) phrase.extension('a gate on no qubits');
    const operands = phrase.sees(';') ? NOTHING : this.operands();
    if (phrase.sees('->') && !global && !duration && modifiers.length === 0) {
      return this.arrow({ kind: 'quantumCall', line, column, name, arguments: angles, operands });
    }
    return { kind: 'gateCall', line, column, modifiers, name, arguments: angles, duration, operands };
  }

  assignment(): Tree.Assignment {
    const { line, column } = this.phrase.next;
    const target = this.expressions.reference('a variable');
    const operator = (this.phrase.pass().text.slice(0, -1) || undefined) as Tree.ArithmeticOperator | undefined;
    return { kind: 'assignment', line, column, target, operator, value: this.source() };
  }

  measurement(): Tree.Assignment | Tree.ExpressionStatement {
    const value = this.measure();
    const { line, column } = value;
    return this.phrase.sees('->') ? this.arrow(value) : { kind: 'expression', line, column, value };
  }

  reset(): Tree.Reset {
    const { line, column } = this.phrase.pass();
    return { kind: 'reset', line, column, operand: this.operand() };
  }

  idle(kind: Tree.Idle['kind']): Tree.Idle {
    const { phrase, expressions } = this;
    const { line, column } = phrase.pass();
    let duration: Tree.Expression | undefined;
    if (kind === 'delay' && !(duration = expressions.designator())) {
      phrase.extension('a delay without square brackets');
      if (phrase.sees('(')) duration = expressions.bracketed();
    }
    return { kind, line, column, duration, operands: phrase.sees(';') ? NOTHING : this.operands() };
  }

  /** Reads what can stand after `=` or `return`. */
  source(): Tree.Source {
    const { phrase } = this;
    if (phrase.sees('measure')) return this.measure();
    const { text: name, line, column } = phrase.next;
    if (!this.seesCall() || this.runsOn()) return this.expressions.joined();
    phrase.anyName('an operation', this.freedGates);
    return { kind: 'quantumCall', line, column, name, arguments: this.angles(), operands: this.operands() };
  }

  /** Reads an expression in which `^` may be a power. */
  readonly angle = (): Tree.Expression => {
    const { expressions } = this;
    const before = expressions.caretIsPower;
    expressions.caretIsPower = !this.version3;
    const angle = expressions.expression();
    expressions.caretIsPower = before;
    return angle;
  };

  /** Whether what would be an operand is none, but the next statement after a missing semicolon. */
  private runsOn(): boolean {
    const { phrase } = this;
    const ahead = phrase.afterBrackets(1, '(');
    const first = phrase.peek(ahead);
    if (first.kind === 'physical') return false;
    return !phrase.isName(first) || ![',', ';', '['].includes(phrase.peek(ahead + 1).text);
  }

  private seesGateName(): boolean {
    const { kind, text } = this.phrase.next;
    return kind === 'word' && (!KEYWORDS.has(text) || this.freedGates.has(text));
  }

  private modifiers(): readonly Tree.Modifier[] {
    const { phrase } = this;
    if (!MODIFIERS.has(phrase.next.text)) return NOTHING;
    const modifiers: Tree.Modifier[] = [];
    while (MODIFIERS.has(phrase.next.text) && !this.seesCall()) {
      const { text, line, column } = phrase.pass();
      let argument: Tree.Expression | undefined;
      if (text === 'pow' || (text !== 'inv' && phrase.sees('('))) {
        phrase.need('(');
        argument = this.angle();
        phrase.need(')');
      }
      const { line: atLine, column: atColumn } = phrase.next;
      phrase.need('@', "Write modifiers as in 'ctrl @ x a, b;'");
      if (phrase.next.line === atLine && phrase.next.column === atColumn + 1) phrase.extension("no space after '@'");
      modifiers.push({ kind: text as Tree.Modifier['kind'], line, column, argument });
    }
    return modifiers;
  }

  private angles(): readonly Tree.Expression[] {
    return this.phrase.take('(') ? this.phrase.listTo(')', this.angle) : NOTHING;
  }

  private measure(): Tree.Measure {
    const { line, column } = this.phrase.pass();
    return { kind: 'measure', line, column, operand: this.operand() };
  }

  private arrow(value: Tree.Measure | Tree.QuantumCall): Tree.Assignment {
    const { line, column } = value;
    this.phrase.pass();
    return {
      kind: 'assignment',
      line,
      column,
      target: this.expressions.reference('a bit'),
      operator: undefined,
      value,
    };
  }

  private operands(): Tree.Operand[] {
    return this.phrase.list(this.operand, this.seesMore);
  }

  private readonly seesMore = (): boolean => !this.phrase.sees(';') && !this.phrase.sees('->');

  private readonly operand = (): Tree.Operand =>
    this.phrase.next.kind === 'physical'
      ? (literal(this.phrase) as Tree.PhysicalQubit)
      : this.expressions.reference('a qubit');
}

import type { Expressions } from './expressions.js';
import { literal } from './literals.js';
import type { Operations } from './operations.js';
import { type Phrase, quoted } from './phrase.js';
import type * as Tree from './tree.js';
import { RESERVED } from './words.js';

type Heading<Definition> = Omit<Definition, 'body'>;

/** Parses what introduces a name, up to its semicolon or its body. */
export class Declarations {
  constructor(
    private readonly phrase: Phrase,
    private readonly expressions: Expressions,
    private readonly operations: Operations,
  ) {}

  version(): Tree.Version {
    const { phrase } = this;
    const { line, column } = phrase.pass();
    const { text } = phrase.next;
    if (!/^[23](\.\d+)?$/.test(text)) phrase.fail(phrase.next, 'the version is not 2 or 3', "Write 'OPENQASM 3.0;'");
    phrase.pass();
    this.operations.version3 = text.startsWith('3');
    return { kind: 'version', line, column, major: this.operations.version3 ? 3 : 2 };
  }

  include(kind: Tree.Include['kind']): Tree.Include {
    const { phrase } = this;
    const { line, column } = phrase.pass();
    if (phrase.next.kind !== 'string' || phrase.next.text.length === 2) phrase.expected('a name in quotes');
    return { kind, line, column, path: phrase.pass().text.slice(1, -1) };
  }

  /** Reads `qubit[2] q`, `qreg q[2]` or `creg c[2]`. */
  register(): Tree.QubitDeclaration | Tree.Declaration {
    const { type, name, line, column } = this.sizedName(() => this.phrase.anyName('a name').text);
    if (type.kind === 'qubit') return { kind: 'qubits', line, column, name, size: type.size };
    let value: Tree.Source | undefined;
    if (this.phrase.take('=')) {
      this.phrase.extension('a creg with a value');
      value = this.operations.source();
    }
    return { kind: 'declaration', line, column, qualifier: undefined, type, name, value };
  }

  variable(qualifier?: Tree.Declaration['qualifier']): Tree.Declaration {
    const { phrase, expressions } = this;
    const { line, column } = qualifier ? phrase.pass() : phrase.next;
    if (qualifier === 'const' && phrase.sees('array')) {
      phrase.fail(phrase.next, 'an array cannot be const', "Leave out 'const'");
    }
    const type = expressions.classicalType();
    const name = (qualifier || type.kind === 'bit' ? phrase.anyName('a name') : phrase.name('a name')).text;
    let value: Tree.Declaration['value'];
    if (qualifier === 'const' && !phrase.sees('=')) phrase.expected("'='", 'Give the constant a value');
    if (qualifier !== 'input' && phrase.take('=')) {
      if (qualifier === 'output') phrase.extension('an output with a value');
      const real = qualifier === 'const' && (type.kind === 'float' || type.kind === 'angle');
      if (phrase.sees('{')) value = expressions.arrayLiteral();
      else value = real && !this.operations.version3 ? this.operations.angle() : this.operations.source();
    }
    return { kind: 'declaration', line, column, qualifier, type, name, value };
  }

  alias(): Tree.Alias {
    const { phrase, expressions } = this;
    const { line, column } = phrase.pass();
    const name = phrase.name('a name').text;
    phrase.need('=');
    const parts = [expressions.expression()];
    while (phrase.take('++')) parts.push(expressions.expression());
    return { kind: 'alias', line, column, name, parts };
  }

  /** After `gate` or `opaque`. */
  gate(): Heading<Tree.GateDefinition> {
    const { phrase } = this;
    const { line, column } = phrase.pass();
    const name = phrase.next.text;
    if (RESERVED.has(name)) phrase.fail(phrase.next, `${quoted(name)} is a keyword`, 'Rename the gate');
    phrase.anyName("the gate's name", this.operations.freedGates);
    if (/^delay(_\d+)?$/.test(name) && phrase.peek(-2).text === 'opaque') this.operations.opaqueDelays.add(name);
    const named = (what: string) => (): Tree.Name => {
      const token = phrase.anyName(what);
      return { kind: 'name', line: token.line, column: token.column, name: token.text };
    };
    const parameters = phrase.take('(') ? phrase.listTo(')', named('a parameter')) : [];
    const isPhase = phrase.sees('{');
    if (isPhase) phrase.extension('a gate on no qubits');
    const qubits = isPhase ? [] : phrase.list(named('a qubit'), () => phrase.next.kind === 'word');
    return { kind: 'gate', line, column, name, parameters, qubits };
  }

  subroutine(): Heading<Tree.Subroutine> {
    const { line, column } = this.phrase.pass();
    return { kind: 'def', line, column, ...this.signature(() => this.parameter()) };
  }

  extern(): Tree.Extern {
    const { phrase, expressions } = this;
    const { line, column } = phrase.pass();
    const type = (): Tree.ScalarType | Tree.ArrayReferenceType => {
      if (!phrase.sees('creg')) return this.parameterType();
      const start = phrase.pass();
      return bitType(start, expressions.designator());
    };
    return { kind: 'extern', line, column, ...this.signature(type) };
  }

  calibration(): Tree.CalibrationDefinition {
    const { phrase, expressions } = this;
    const { line, column } = phrase.pass();
    const name = (['measure', 'reset', 'delay'].includes(phrase.next.text) ? phrase.pass() : phrase.name('a gate'))
      .text;
    const parameter = (): Tree.Expression | Tree.Parameter => {
      const typed = expressions.seesType() ? !expressions.seesCast() : /^(qubit|[qc]reg)$/.test(phrase.next.text);
      return typed ? this.parameter() : expressions.expression();
    };
    const operand = (): Tree.Name | Tree.PhysicalQubit => {
      if (phrase.next.kind === 'physical') return literal(phrase) as Tree.PhysicalQubit;
      const token = phrase.name('a qubit');
      return { kind: 'name', line: token.line, column: token.column, name: token.text };
    };
    const parameters = phrase.take('(') ? phrase.listTo(')', parameter) : [];
    const operands = phrase.list(operand, () => phrase.next.kind !== 'symbol');
    return { kind: 'defcal', line, column, name, parameters, operands, returns: this.returns() };
  }

  private signature<Item>(item: () => Item): Pick<Tree.Extern, 'name' | 'returns'> & { parameters: Item[] } {
    const { phrase } = this;
    const name = phrase.name('a name').text;
    phrase.need('(');
    return { name, parameters: phrase.listTo(')', item), returns: this.returns() };
  }

  private returns(): Tree.ScalarType | undefined {
    return this.phrase.take('->') ? this.expressions.scalarType() : undefined;
  }

  private parameter(): Tree.Parameter {
    const { phrase } = this;
    const { text, line, column } = phrase.next;
    const name = (): string => phrase.name("the parameter's name").text;
    if (text === 'qubit' || text === 'qreg' || text === 'creg') return this.sizedName(name);
    return { kind: 'parameter', line, column, type: this.parameterType(), name: name() };
  }

  private parameterType(): Tree.ScalarType | Tree.ArrayReferenceType {
    const { phrase, expressions } = this;
    if (phrase.sees('array')) phrase.expected("'readonly' or 'mutable'", "Put one of them before 'array'");
    return phrase.sees('readonly') || phrase.sees('mutable')
      ? expressions.arrayReferenceType()
      : expressions.scalarType();
  }

  /** The size comes before the name after `qubit`, and after it for `qreg` and `creg`. */
  private sizedName(readName: () => string): Tree.Parameter & { type: Tree.QubitType | Tree.ScalarType } {
    const start = this.phrase.pass();
    const { text, line, column } = start;
    const before = text === 'qubit' ? this.expressions.designator() : undefined;
    const name = readName();
    if (text === 'qubit' && this.phrase.sees('[')) this.phrase.expected("';'", "Put the size first: 'qubit[2] q;'");
    const size = text === 'qubit' ? before : this.expressions.designator();
    const type = text === 'creg' ? bitType(start, size) : ({ kind: 'qubit', line, column, size } as const);
    return { kind: 'parameter', line, column, type, name };
  }
}

function bitType({ line, column }: Tree.Place, size: Tree.Expression | undefined): Tree.ScalarType {
  return { kind: 'bit', line, column, size, component: undefined };
}

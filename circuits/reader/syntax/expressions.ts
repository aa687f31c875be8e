import { SYNTAX_LIMITS } from './limits.js';
import { literal } from './literals.js';
import type { Phrase } from './phrase.js';
import type * as Tree from './tree.js';
import { SCALAR_TYPES } from './words.js';

/** From the loosest to the tightest. All group from the left. Signs, and then `**`, bind more tightly still. */
const LEVELS = ['||', '&&', '|', '^', '&', '== !=', '< <= > >=', '<< >>', '+ -', '* / %'];
const PRECEDENCE = new Map(LEVELS.flatMap((level, i) => level.split(' ').map((operator) => [operator, i] as const)));
const OPENERS = ['(', '-', '!', '~', 'true', 'false', 'durationof'];
const ARITHMETIC = ['+', '-', '*', '/', '%'];
/** On an operand that is this deep, arithmetic makes a chain. */
const DEEP = 256;
const SIZED = ['bit', 'int', 'uint', 'float', 'angle'];

/** Parses expressions, and the types that casts and declarations name. */
export class Expressions {
  /** Whether `^` is OpenQASM 2's power. */
  caretIsPower = false;
  private nesting = 0;
  /** The most operations on a path through what has been read of the innermost open expression. */
  private depth = 0;

  /** @param block reads statements in braces, for `durationof` */
  constructor(
    private readonly phrase: Phrase,
    private readonly block: () => readonly Tree.Statement[],
  ) {}

  readonly expression = (): Tree.Expression => {
    const beside = this.nesting > 0 ? this.depth : 0;
    const node = this.binary(0);
    this.depth = Math.max(this.depth, beside);
    return node;
  };

  /** The specification's text joins arrays with `++` in arguments and assignments, where its grammar does not. */
  readonly joined = (): Tree.Expression => {
    let node = this.expression();
    while (this.phrase.sees('++')) {
      this.phrase.extension("'++' outside an alias");
      node = this.operation(node, '++', this.expression);
    }
    return node;
  };

  /** Reads `(expression)`. */
  bracketed(): Tree.Expression {
    this.phrase.need('(');
    const node = this.expression();
    this.phrase.need(')', 'Check the brackets and operators');
    return node;
  }

  /** Reads `[expression]`, if it comes next. */
  designator(): Tree.Expression | undefined {
    if (!this.phrase.take('[')) return undefined;
    const node = this.expression();
    this.phrase.need(']');
    return node;
  }

  reference(what: string): Tree.Reference {
    const { text, line, column } = this.phrase.name(what);
    if (this.nesting === 0) this.depth = 0;
    return this.indexed({ kind: 'name', line, column, name: text }) as Tree.Reference;
  }

  /** Reads an expression or a range. */
  readonly index = (): Tree.Expression | Tree.Range => {
    const { phrase } = this;
    const { line, column } = phrase.next;
    const start = phrase.sees(':') ? undefined : this.expression();
    if (!phrase.take(':')) return start!;
    const second = phrase.sees(':') || phrase.sees(']') || phrase.sees(',') ? undefined : this.expression();
    if (!phrase.take(':')) return { kind: 'range', line, column, start, step: undefined, end: second };
    return { kind: 'range', line, column, start, step: second, end: this.expression() };
  };

  set(): Tree.ValueSet {
    const { line, column } = this.phrase.pass();
    return { kind: 'set', line, column, values: this.someTo('}', this.expression) };
  }

  arrayLiteral(): Tree.ArrayLiteral {
    const { phrase } = this;
    const { line, column } = phrase.pass();
    this.enter();
    const values = phrase.listTo('}', () => (phrase.sees('{') ? this.arrayLiteral() : this.expression()));
    this.nesting--;
    return { kind: 'arrayLiteral', line, column, values };
  }

  seesType(): boolean {
    return SCALAR_TYPES.has(this.phrase.next.text) || this.phrase.sees('array');
  }

  seesCast(): boolean {
    return this.seesType() && this.phrase.peek(this.phrase.afterBrackets(1, '[')).text === '(';
  }

  seesExpression(): boolean {
    const { next } = this.phrase;
    if (next.kind !== 'word' && next.kind !== 'symbol') return next.kind !== 'unknown' && next.kind !== 'end';
    return this.phrase.isName(next) || this.seesType() || OPENERS.includes(next.text);
  }

  classicalType(): Tree.ClassicalType {
    if (!this.phrase.sees('array')) return this.scalarType();
    const { line, column } = this.phrase.next;
    return { kind: 'array', line, column, element: this.element(), dimensions: this.someTo(']', this.expression) };
  }

  scalarType(): Tree.ScalarType {
    const { phrase } = this;
    const { text, line, column } = phrase.next;
    if (!SCALAR_TYPES.has(text)) phrase.expected('a type', `Write one of ${[...SCALAR_TYPES].join(', ')}`);
    phrase.pass();
    const size = SIZED.includes(text) ? this.designator() : undefined;
    let component: Tree.ScalarType | undefined;
    if (text === 'complex' && phrase.take('[')) {
      this.enter();
      component = this.scalarType();
      this.nesting--;
      phrase.need(']');
    }
    return { kind: text as Tree.ScalarKind, line, column, size, component };
  }

  /** Reads a type that starts with `readonly` or `mutable`. */
  arrayReferenceType(): Tree.ArrayReferenceType {
    const { phrase } = this;
    const { text, line, column } = phrase.pass();
    const common = {
      kind: 'arrayReference',
      line,
      column,
      mutable: text === 'mutable',
      element: this.element(),
    } as const;
    if (!phrase.take('#dim')) return { ...common, dimensions: this.someTo(']', this.expression), rank: undefined };
    phrase.need('=');
    const rank = this.expression();
    phrase.need(']');
    return { ...common, dimensions: [], rank };
  }

  private element(): Tree.ScalarType {
    const remedy = "Write the type as in 'array[int[32], 4]'";
    this.phrase.need('array', remedy);
    this.phrase.need('[', remedy);
    const element = this.scalarType();
    this.phrase.need(',', remedy);
    return element;
  }

  private someTo<Item>(close: string, item: () => Item): Item[] {
    if (this.phrase.sees(close)) this.phrase.expected('a value');
    return this.phrase.listTo(close, item);
  }

  private binary(loosest: number): Tree.Expression {
    let left = this.unary();
    for (;;) {
      const { kind, text } = this.phrase.next;
      const level = kind === 'symbol' ? PRECEDENCE.get(text) : undefined;
      if (level === undefined || level < loosest) return left;
      if (this.depth >= DEEP && ARITHMETIC.includes(text)) left = this.chain(left, loosest);
      else left = this.operation(left, text as Tree.BinaryOperator, () => this.binary(level + 1));
    }
  }

  private chain(first: Tree.Expression, loosest: number): Tree.Chain {
    const { phrase } = this;
    const { line, column } = phrase.next;
    const links: Tree.Chain['links'][number][] = [];
    let { depth } = this;
    while (ARITHMETIC.includes(phrase.next.text) && PRECEDENCE.get(phrase.next.text)! >= loosest) {
      const { line, column, text } = phrase.pass();
      links.push({
        line,
        column,
        operator: text as Tree.BinaryOperator,
        right: this.binary(PRECEDENCE.get(text)! + 1),
      });
      depth = Math.max(depth, this.depth);
    }
    this.deepen(depth);
    return { kind: 'chain', line, column, first, links };
  }

  private operation(left: Tree.Expression, operator: Tree.BinaryOperator, operand: () => Tree.Expression): Tree.Binary {
    const { line, column } = this.phrase.pass();
    const leftDepth = this.depth;
    const right = operand();
    this.deepen(Math.max(leftDepth, this.depth));
    return { kind: 'binary', line, column, operator, left, right };
  }

  private unary(): Tree.Expression {
    const { phrase } = this;
    const { text, line, column } = phrase.next;
    this.enter();
    this.depth = 0;
    let node: Tree.Expression;
    if (text === '-' || text === '!' || text === '~') {
      phrase.pass();
      node = { kind: 'unary', line, column, operator: text, operand: this.unary() };
    } else if (text === '+') {
      phrase.extension('a plus sign');
      phrase.pass();
      node = this.unary();
    } else {
      node = this.indexed(this.primary());
      if (phrase.sees('**') || (this.caretIsPower && phrase.sees('^'))) {
        const caret = phrase.sees('^');
        node = this.operation(node, '**', () => this.unary());
        if (caret) node = { ...node, caret };
      }
    }
    this.nesting--;
    return node;
  }

  private indexed(target: Tree.Expression): Tree.Expression {
    const { phrase } = this;
    const { line, column } = target;
    while (phrase.take('[')) {
      this.nesting++;
      const isSet = phrase.sees('{');
      const indices = isSet ? [this.set()] : this.someTo(']', this.index);
      if (isSet) phrase.need(']');
      this.nesting--;
      this.deepen(this.depth);
      target = { kind: 'index', line, column, target, indices };
    }
    return target;
  }

  private primary(): Tree.Expression {
    const { phrase } = this;
    const { text, line, column } = phrase.next;
    if (text === '(') return this.bracketed();
    if (phrase.isName(phrase.next) && !this.seesCast()) {
      phrase.name('a value');
      return phrase.sees('(') ? this.call(text, line, column) : { kind: 'name', line, column, name: text };
    }
    if (this.seesType()) return { kind: 'cast', line, column, type: this.classicalType(), operand: this.bracketed() };
    if (text === 'pow' && phrase.peek(1).text === '(') {
      phrase.extension('pow as a function');
      phrase.pass();
      return this.call(text, line, column);
    }
    if (phrase.take('durationof')) {
      phrase.need('(');
      const body = this.block();
      phrase.need(')');
      return { kind: 'durationof', line, column, body };
    }
    return literal(phrase) ?? phrase.expected('a value', 'Write a number, a name or an expression in brackets');
  }

  private call(name: string, line: number, column: number): Tree.Call {
    this.phrase.pass();
    return { kind: 'call', line, column, name, arguments: this.phrase.listTo(')', this.joined) };
  }

  private enter(): void {
    const { nesting } = SYNTAX_LIMITS;
    if (this.nesting++ <= nesting) return;
    this.phrase.fail(this.phrase.next, `the expression is nested more than ${nesting} deep`, 'Work it out in steps');
  }

  private deepen(below: number): void {
    const { expressionDepth } = SYNTAX_LIMITS;
    if ((this.depth = below + 1) <= expressionDepth) return;
    const problem = `the expression chains more than ${expressionDepth} operations`;
    this.phrase.fail(this.phrase.next, problem, 'Work it out in steps');
  }
}

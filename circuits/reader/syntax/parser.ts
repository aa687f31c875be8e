import { Blocks, type Compound, type LongBranches } from './blocks.js';
import { Declarations } from './declarations.js';
import { Expressions } from './expressions.js';
import { Lexer } from './lexer.js';
import { Operations } from './operations.js';
import { type OnExtension, Phrase } from './phrase.js';
import type * as Tree from './tree.js';
import { MODIFIERS } from './words.js';

const ANNOTATION = /^@([\p{L}\p{Nl}\w]+(?:\.[\p{L}\p{Nl}_][\p{L}\p{Nl}\w]*)*)?(.*)$/su;

/** Turns the lexer's phrases into statements, and hands on each top-level one when it is whole. */
export class Parser {
  readonly lexer: Lexer;
  private readonly phrase: Phrase;
  private readonly expressions: Expressions;
  private readonly operations: Operations;
  private readonly declarations: Declarations;
  private blocks: Blocks;
  private started = false;
  /** Whether an annotation is still without its statement. */
  private annotated = false;

  /** @param emit also gets the length of the statement's tokens */
  constructor(
    file: string,
    emit: (statement: Tree.Statement, bytes: number) => void,
    onExtension?: OnExtension,
    long?: LongBranches,
  ) {
    this.lexer = new Lexer(file);
    const phrase = (this.phrase = new Phrase(file, onExtension));
    this.blocks = new Blocks(phrase, emit, long);
    this.expressions = new Expressions(phrase, () => this.innerBlock());
    this.operations = new Operations(phrase, this.expressions);
    this.declarations = new Declarations(phrase, this.expressions, this.operations);
  }

  /** Whether the next statement is a top-level one, with nothing said about it yet. */
  get atTopLevel(): boolean {
    return this.blocks.transparent && !this.annotated;
  }

  get isEmpty(): boolean {
    return !this.started;
  }

  /** Hands on an `if` that has ended. The caller has seen that no `else` comes next. */
  settle(): void {
    this.blocks.settle();
  }

  /** Takes up an `if` that has been read elsewhere: into its body, to the end of that, or into its `else`. */
  resumeIf({ line, column }: Tree.Place, condition: Tree.Expression, reached: 'body' | 'end' | 'else'): void {
    const body: Tree.Statement[] = [];
    this.blocks.open({ kind: 'if', line, column, condition, body, otherwise: undefined }, body, true);
    if (reached !== 'body') this.blocks.close();
    if (reached === 'else') this.blocks.openElse(true);
  }

  /** Parses the phrase that the lexer has. */
  readPhrase(): void {
    const { phrase, lexer, blocks } = this;
    const { bytes } = lexer;
    phrase.start(lexer.take());
    if (!phrase.sees('else')) blocks.settle();
    blocks.hold(bytes);
    while (phrase.next.kind !== 'end') this.step();
  }

  end(): void {
    this.lexer.end();
    this.readPhrase();
    if (this.annotated) this.phrase.expected('a statement');
    this.blocks.end();
  }

  /** Reads a statement that has no body, or what opens or closes a body. */
  private step(): void {
    const { phrase, blocks } = this;
    const start = phrase.next;
    const { kind, text, line, column } = start;
    if (this.annotated && (kind === 'pragma' || text === '{' || text === '}' || text === 'else')) {
      phrase.expected('a statement', 'Put the annotation just before one');
    }
    this.annotated = kind === 'annotation';
    if (text === 'else' && !this.operations.seesAssignment()) {
      phrase.pass();
      if (!blocks.openElse(phrase.take('{'))) phrase.fail(start, "this 'else' follows no if", 'Check the braces');
      return;
    }
    blocks.settle();
    if (text === '}' && blocks.depth > 0 && !blocks.wantsBody) {
      phrase.pass();
      blocks.close();
    } else if (blocks.inSwitch) this.openCase();
    else if (kind === 'pragma') {
      const rest = text.replace(/^#?pragma/, '').trim();
      if (rest === '') phrase.fail(start, 'this pragma is empty', 'Remove it');
      phrase.pass();
      blocks.add({ kind, line, column, text: rest });
    } else if (kind === 'annotation') {
      const [, name = '', rest] = ANNOTATION.exec(phrase.pass().text)!;
      blocks.add({ kind, line, column, name, text: rest.trim() });
    } else this.statement();
    this.started = true;
  }

  private statement(): void {
    const { phrase, operations } = this;
    let statement: Tree.Statement;
    if (phrase.sees('opaque') && phrase.peek(1).kind === 'word' && ![',', ';', '['].includes(phrase.peek(2).text)) {
      phrase.extension('an opaque gate');
      statement = { ...this.declarations.gate(), body: undefined };
    } else if (operations.seesCall()) {
      statement = operations.opaqueDelays.has(phrase.next.text) ? operations.idle('delay') : operations.gateCall();
    } else if (operations.seesAssignment()) statement = operations.assignment();
    else if (this.opensBody()) return;
    else statement = this.simpleStatement();
    phrase.endStatement();
    this.blocks.add(statement);
  }

  private simpleStatement(): Tree.Statement {
    const { phrase, operations, declarations, expressions } = this;
    const { kind, text, line, column } = phrase.next;
    switch (text) {
      case 'OPENQASM':
        if (this.started) phrase.fail(phrase.next, 'OPENQASM is not the first statement', 'Keep one program in a file');
        return declarations.version();
      case 'include':
      case 'defcalgrammar':
        return declarations.include(text);
      case 'qubit':
      case 'qreg':
      case 'creg':
        return declarations.register();
      case 'const':
      case 'input':
      case 'output':
        return declarations.variable(text);
      case 'let':
        return declarations.alias();
      case 'extern':
        return declarations.extern();
      case 'measure':
        return operations.measurement();
      case 'reset':
        return operations.reset();
      case 'barrier':
      case 'delay':
      case 'nop':
        return operations.idle(text);
      case 'break':
      case 'continue':
      case 'end':
        phrase.pass();
        return { kind: text, line, column };
      case 'return':
        phrase.pass();
        return { kind: text, line, column, value: phrase.sees(';') ? undefined : operations.source() };
    }
    if (text === 'gphase' || MODIFIERS.has(text)) return operations.gateCall();
    if (expressions.seesType() && !expressions.seesCast()) return declarations.variable();
    if (!expressions.seesExpression()) {
      const stray = kind === 'symbol' ? `Remove the '${text}', or check what comes before it` : undefined;
      phrase.expected('a statement', stray);
    }
    return { kind: 'expression', line, column, value: expressions.expression() };
  }

  /** Reads up to a body, if a statement that has one comes next. */
  private opensBody(): boolean {
    const { phrase, expressions, declarations } = this;
    const { text, line, column } = phrase.next;
    const body: never[] = [];
    let node: Compound;
    switch (text) {
      case '{':
        node = { kind: 'block', line, column, duration: undefined, body };
        break;
      case 'box':
        phrase.pass();
        node = { kind: text, line, column, duration: expressions.designator(), body };
        break;
      case 'if':
        phrase.pass();
        node = { kind: text, line, column, condition: expressions.bracketed(), body, otherwise: undefined };
        break;
      case 'while':
        phrase.pass();
        node = { kind: text, line, column, condition: expressions.bracketed(), body };
        break;
      case 'for':
        node = { ...this.loopHead(), body };
        break;
      case 'switch':
        phrase.pass();
        node = { kind: text, line, column, subject: expressions.bracketed(), cases: body };
        break;
      case 'gate':
        node = { ...declarations.gate(), body };
        break;
      case 'def':
        node = { ...declarations.subroutine(), body };
        break;
      case 'cal':
        phrase.pass();
        return this.calibration({ kind: text, line, column });
      case 'defcal':
        return this.calibration(declarations.calibration());
      default:
        return false;
    }
    const braces = phrase.take('{');
    if (!braces && text !== 'if' && text !== 'while' && text !== 'for')
      phrase.expected("'{'", 'Put the body in braces');
    this.blocks.open(node, body, braces);
    return true;
  }

  private loopHead(): Omit<Tree.For, 'body'> {
    const { phrase, expressions } = this;
    const { line, column } = phrase.pass();
    const remedy = "Write the loop as in 'for int i in [0:3] { ... }'";
    if (!expressions.seesType()) phrase.expected("the type of the loop's variable", remedy);
    const type = expressions.scalarType();
    const name = phrase.name("the loop's variable").text;
    phrase.need('in', remedy);
    let values: Tree.Index;
    if (phrase.take('[')) {
      values = expressions.index();
      if (values.kind !== 'range') phrase.expected("':'", "Write a range as '[0:3]', or a set as '{0, 3}'");
      phrase.need(']', remedy);
    } else values = phrase.sees('{') ? expressions.set() : expressions.expression();
    return { kind: 'for', line, column, type, name, values };
  }

  private openCase(): void {
    const { phrase } = this;
    const { text, line, column } = phrase.next;
    const remedy = "Write each as in 'case 1, 2 { ... }'";
    if (!phrase.take('case') && !phrase.take('default')) phrase.expected("'case', 'default' or '}'", remedy);
    const values = text === 'case' ? phrase.list(this.expressions.expression, () => !phrase.sees('{')) : undefined;
    phrase.need('{', remedy);
    const body: Tree.Statement[] = [];
    this.blocks.open({ kind: 'case', line, column, values, body }, body, true);
  }

  private calibration(node: Tree.Calibration | Tree.CalibrationDefinition): true {
    const { phrase } = this;
    phrase.need('{', 'Put the body in braces');
    if (phrase.next.kind !== 'end') phrase.fail(node, 'a calibration stands inside durationof', 'Move it out');
    this.lexer.passCalibration(node);
    this.blocks.add(node);
    return true;
  }

  /** The block of `durationof`, all of which is in the phrase. */
  private innerBlock(): readonly Tree.Statement[] {
    const { phrase, blocks: outer } = this;
    if (!phrase.sees('{')) phrase.expected("'{'", "Write 'durationof({ ... })'");
    let block: Tree.Block | undefined;
    this.blocks = new Blocks(phrase, (statement) => (block = statement as Tree.Block), undefined, outer.room);
    do this.step();
    while (!block);
    this.blocks = outer;
    return block.body;
  }
}

/** The statements of a whole program. */
export function parseProgram(text: string, file = 'program', onExtension?: OnExtension): Tree.Statement[] {
  const statements: Tree.Statement[] = [];
  const parser = new Parser(file, (statement) => statements.push(statement), onExtension);
  const bytes = new TextEncoder().encode(text);
  for (let at = 0; at < bytes.length;) {
    at = parser.lexer.read(bytes, at, true);
    if (parser.lexer.complete) parser.readPhrase();
  }
  parser.end();
  return statements;
}

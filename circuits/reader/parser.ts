import { type GateSink, NONE } from '../sink.js';
import { Blocks } from './blocks.js';
import { ConditionReader } from './condition.js';
import type { Cursor } from './cursor.js';
import { Expander } from './expander.js';
import type { StatementMemo } from './memo.js';
import { Operations } from './operations.js';
import { Output } from './output.js';
import { type Kind, Registers } from './registers.js';
import { Scope } from './scope.js';
import { isUnsupported, type Keyword, KEYWORDS, refusePragma } from './words.js';

export interface ReaderOptions {
  /** The values of the program's `input` declarations, by name. */
  readonly inputs?: Readonly<Record<string, number>>;
  /**
   * Holds back the first `READER_LIMITS.lookAhead` operations, so that registers can be declared among them and any
   * condition can be read. The sink gets one register of qubits, without the idle ones if the program ends by then.
   */
  readonly lookAhead?: boolean;
}

const INCLUDES = /^(["'])(stdgates|qelib1|hqslib1|hqslib1_dev|braket_gates)\.inc\1$/;

/** Turns whole statements into calls of a sink. */
export class Parser {
  readonly output: Output;
  readonly operations: Operations;

  private readonly registers: Registers;
  private readonly scope: Scope;
  private readonly conditions: ConditionReader;
  private readonly blocks: Blocks;
  private readonly expander: Expander;
  private statements = 0;

  /** @param line gives the line of the operation that is being sent */
  constructor(
    sink: GateSink,
    private readonly cursor: Cursor,
    memo: StatementMemo,
    { inputs = {}, lookAhead = false }: ReaderOptions,
    line: () => number,
  ) {
    const registers = (this.registers = new Registers(cursor));
    this.scope = new Scope(cursor, inputs, () => memo.forget());
    this.conditions = new ConditionReader(cursor, registers);
    this.output = new Output(sink, registers, lookAhead, line);
    this.expander = new Expander(cursor, this.output, registers);
    this.blocks = new Blocks(cursor, this.output, registers, (steps) => this.expander.spend(steps));
    this.operations = new Operations(cursor, registers, this.scope.calls, this.blocks, this.expander, this.output);
  }

  /** Whether a gate statement that came next would be unconditional. */
  get atTopLevel(): boolean {
    return !this.blocks.inBraces && !this.scope.definition;
  }

  /** Statements have gone to the output without passing through here. An `else` can only belong to the last. */
  skippedStatements(lastCondition: number): void {
    this.blocks.dropEnded();
    if (lastCondition !== NONE) this.blocks.passedIf(lastCondition >> 1, lastCondition & 1);
  }

  /** Reads the statement under the cursor. */
  statement(): void {
    const { cursor, blocks, scope } = this;
    this.operations.repeatable = false;
    if (scope.definition) return scope.continueDefinition(scope.definition);
    if (cursor.takeWord('else')) {
      if (!blocks.openElse()) this.dispatch();
    } else {
      blocks.dropEnded();
      if (blocks.inBraces && cursor.take('}')) blocks.closeBrace();
      else this.dispatch();
    }
    blocks.endStatement();
    this.statements++;
  }

  end(): void {
    const { cursor, scope } = this;
    if (scope.definition) {
      cursor.line = scope.definition.line;
      cursor.fail("the '{' of this gate is never closed", "Add the '}', or check that the file is whole");
    }
    this.blocks.end();
    if (this.statements === 0) cursor.fail('there is no statement', 'Give an OpenQASM 2 or 3 program');
    this.output.end();
  }

  private dispatch(): void {
    const { cursor, registers, scope } = this;
    if (!cursor.seesWord()) this.passPragma();
    cursor.word('a statement');
    const indexed = cursor.sees('[') || cursor.sees('=');
    const gate = indexed ? undefined : scope.findGate();
    if (gate) return this.operations.gate(scope.calls.read(gate));
    if (indexed && registers.isDeclared()) return this.operations.assign();
    const keyword = cursor.lookUp(KEYWORDS);
    if (keyword) this.keyword(keyword);
    else if (indexed && !isUnsupported(cursor)) this.operations.assign();
    else this.operations.gate(scope.calls.read());
  }

  /** A pragma ends with its line, so here it is the start of the statement after it. */
  private passPragma(): void {
    const { cursor } = this;
    if (cursor.sees('@')) cursor.fail('annotations are not supported', 'Remove the line');
    if (!cursor.take('#')) return;
    if (!['pragma', 'braket', 'verbatim'].every((word) => cursor.takeWord(word))) refusePragma(cursor);
  }

  private keyword(keyword: Keyword): void {
    const { cursor, blocks } = this;
    switch (keyword) {
      case 'measure':
        return this.operations.measureInto();
      case 'barrier':
        return this.operations.idle();
      case 'delay':
        this.passDuration();
        return this.operations.idle();
      case 'if':
        this.expander.allow(1);
        if (!blocks.open(this.conditions.read())) this.dispatch();
        return;
      case 'box':
        this.passDuration();
        if (!blocks.open(undefined)) cursor.expected("'{'");
        return;
      default:
        if (blocks.inside) cursor.fail(`'${keyword}' is not supported inside a block`, 'Move it out of the block');
        return this.declaration(keyword);
    }
  }

  private declaration(keyword: Keyword): void {
    const { cursor, scope } = this;
    switch (keyword) {
      case 'qubit':
      case 'bit':
        return this.declare(keyword, true);
      case 'qreg':
        return this.declare('qubit', false);
      case 'creg':
        return this.declare('bit', false);
      case 'output':
        if (!cursor.takeWord('bit')) cursor.expected("'bit'", 'Outputs of other types are not supported');
        return this.declare('bit', true);
      case 'const':
      case 'input':
        return scope.declareNumber(keyword);
      case 'gate':
        return scope.openDefinition();
      case 'opaque':
        return scope.declareOpaque();
      case 'OPENQASM': {
        if (this.statements > 0) cursor.fail('OPENQASM is not the first statement', 'Keep one program in a file');
        const version = cursor.rest();
        if (!/^[23](\.\d+)?$/.test(version)) cursor.fail('the version is not 2 or 3', "Write 'OPENQASM 3.0;'");
        scope.angles.caretIsPower = version.startsWith('2');
        return cursor.need(';');
      }
      case 'include':
        if (!INCLUDES.test(cursor.rest())) {
          cursor.fail(
            'only "stdgates.inc", "qelib1.inc" and "hqslib1.inc" can be included',
            "Check the name and the semicolon, or paste in the file's definitions",
          );
        }
        return cursor.need(';');
    }
  }

  private declare(kind: Kind, sizeFirst: boolean): void {
    this.registers.declare(kind, sizeFirst);
    if (kind === 'bit' && this.cursor.sees('=')) this.operations.assign();
    else this.cursor.need(';');
  }

  /** Time means nothing to an ideal circuit. Qiskit's OpenQASM 2 gives a delay's length in round brackets. */
  private passDuration(): void {
    if (this.cursor.take('[')) this.cursor.passTo(']');
    else if (this.cursor.take('(')) this.cursor.passTo(')');
  }
}

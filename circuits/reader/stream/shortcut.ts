import { withGuards } from '../../passes/unguard.js';
import { type BitTest, type GateSink, type GuardingSink, NONE } from '../../sink.js';
import type { Consumer } from '../consumer.js';
import { isLetter, isSpace, LF, SLASH } from '../syntax/characters.js';
import type { Parser } from '../syntax/parser.js';
import type { Expression, Place } from '../syntax/tree.js';
import { CompoundReader } from './compound.js';
import { StatementMemo } from './memo.js';
import { Names } from './names.js';
import { LONGEST_PLAIN, mayBeCut, Plain, Scanner } from './scanner.js';

const E = 'e'.charCodeAt(0);

/** An `if` or `else` whose brace is open, or a run of `if`s without braces that all start with the same bytes. */
interface Guard extends Place {
  readonly tests: readonly BitTest[];
  readonly sink: GuardingSink;
  /** Whether the sink has heard of it, which it does just before the first gate. */
  begun: boolean;
  /** If it is an `else`, the one test of its `if`. */
  readonly after?: readonly BitTest[];
  /** Those bytes, up to the gate. */
  readonly head: readonly number[] | undefined;
}

/** A statement's one test, as the memo keeps it. */
const codeOf = (tests: readonly BitTest[] | undefined): number => (tests ? 2 * tests[0].bit + tests[0].value : NONE);

/** Where a line feed comes before `at`. A loop is quicker here than a call of `lastIndexOf`. */
function columnOf(bytes: Uint8Array, at: number): number {
  let column = 1;
  while (column <= at && bytes[at - column] !== LF) column++;
  return column;
}

/** Takes plain statements from the bytes to the sink, past the lexer, the parser and the checker. */
export class Shortcut {
  /** Whether `read` stopped at a statement that the next chunk may complete. */
  starved = false;
  private readonly names: Names;
  private readonly scanner: Scanner;
  private readonly memo = new StatementMemo();
  private compound: CompoundReader | undefined;
  private revision: number;
  private guard: Guard | undefined;
  /** The tests of the statement just read, if it was an `if`, which an `else` may continue. */
  private lastTests: readonly BitTest[] | undefined;
  private lastBit = NONE;
  /** A bit that was measured twice running. Statements about any other would only crowd the memo. */
  private reusedBit = NONE;
  /** Where the lexer's column was last brought up to date. */
  private placed = 0;

  constructor(
    private readonly consumer: Consumer,
    private readonly parser: Parser,
  ) {
    this.names = new Names(consumer);
    this.scanner = new Scanner(this.names);
    this.revision = consumer.revision;
  }

  /** Of the statement that is being sent. */
  get line(): number {
    return this.memo.line;
  }

  /**
   * Reads white space and plain statements, and returns where they end. The lexer must be idle.
   * @param final no bytes will follow these
   */
  read(bytes: Uint8Array, view: DataView, from: number, final: boolean): number {
    const { parser, consumer } = this;
    this.starved = false;
    this.memo.line = parser.lexer.line;
    this.placed = from;
    let at = from;
    if (!parser.atTopLevel) {
      at = this.passSpace(bytes, at);
      // Of the words that may start here, those with another first letter are no `else`.
      if (at < bytes.length && isLetter(bytes[at]) && bytes[at] !== E) parser.settle();
    }
    const { target } = consumer;
    if (target && parser.atTopLevel) {
      if (this.revision !== consumer.revision) this.forget();
      at = this.readStatements(bytes, view, at, final, target);
    }
    this.place(bytes, at);
    return at;
  }

  /** The parser is about to read a phrase, so it must know of an `if` that the phrase may belong to. */
  handOver(isElse: boolean): void {
    const { guard, lastTests, parser } = this;
    this.guard = this.lastTests = undefined;
    if (guard?.begun) guard.sink.endGuard();
    if (guard && !guard.head)
      parser.resumeIf(guard, this.conditionOf(guard.after ?? guard.tests, guard), guard.after ? 'else' : 'body');
    else if (lastTests && isElse) parser.resumeIf(parser.lexer, this.conditionOf(lastTests, parser.lexer), 'end');
  }

  private readStatements(bytes: Uint8Array, view: DataView, from: number, final: boolean, target: GateSink): number {
    const { scanner } = this;
    for (let at = from; ;) {
      const { guard, memo } = this;
      const replays = !guard || (guard.begun && !guard.head);
      const start = replays ? memo.replay(bytes, view, at, guard ? guard.sink : target, guard !== undefined) : at;
      if (start > at && !guard) {
        const condition = memo.lastCondition;
        this.lastTests = condition === NONE ? undefined : [{ bit: condition >> 1, value: (condition & 1) as 0 | 1 }];
      }
      const { line } = memo;
      at = this.passSpace(bytes, start);
      if (mayBeCut(bytes, at)) {
        this.starved = !final;
        return at;
      }
      if (guard?.head) {
        at = this.continueRun(bytes, at, guard, guard.head);
        continue;
      }
      // No guard holds an `if`, so that need not be scanned twice.
      const kind = guard && scanner.keyword(bytes, at, 'if') ? Plain.None : scanner.scan(bytes, at);
      const opens = kind === Plain.Guard || kind === Plain.GuardedGate || kind === Plain.Else;
      const taken =
        kind !== Plain.None &&
        scanner.at - at <= LONGEST_PLAIN &&
        (opens
          ? this.openGuard(bytes, at, target, kind)
          : guard
            ? this.sendGuarded(kind, guard)
            : this.send(kind, target));
      if (!taken) {
        if (!this.readCompound(bytes, at, final)) return at;
        at = this.compound!.at;
        continue;
      }
      if (!opens && replays && this.recurs(kind)) {
        const operation = kind === Plain.Barrier ? undefined : scanner.operation;
        memo.remember(
          bytes,
          view,
          start,
          scanner.at - start,
          memo.line - line,
          operation,
          codeOf(scanner.tests),
          !!target.guard,
        );
      }
      at = scanner.at;
    }
  }

  /** Tries what starts here as an `if` that needs scratch qubits, or as the rest of one. */
  private readCompound(bytes: Uint8Array, at: number, final: boolean): boolean {
    const { guard, lastTests, scanner } = this;
    const { branching } = this.consumer;
    const continues = !guard && lastTests !== undefined && scanner.keyword(bytes, at, 'else');
    // A guard goes on after a comment.
    if (!branching || bytes[at] === SLASH || !(guard || continues || scanner.keyword(bytes, at, 'if'))) return false;
    if (guard?.begun) guard.sink.endGuard();
    if (guard) guard.begun = false;
    const compound = (this.compound ??= new CompoundReader(scanner, branching, this.memo));
    const reached = guard ? (guard.after ? 'else' : 'body') : continues ? 'end' : 'start';
    const done = compound.read(bytes, at, final, reached, continues ? lastTests : guard?.tests);
    this.starved = compound.starved;
    if (done) this.guard = this.lastTests = undefined;
    return done;
  }

  private openGuard(bytes: Uint8Array, at: number, target: GateSink, kind: Plain): boolean {
    const after = kind === Plain.Else ? this.lastTests : undefined;
    if (kind === Plain.Else && after?.length !== 1) return false;
    const tests: readonly BitTest[] = after
      ? [{ bit: after[0].bit, value: after[0].value ? 0 : 1 }]
      : this.scanner.tests!;
    const braces = kind !== Plain.GuardedGate;
    if (this.guard || (!target.guard && (tests.length > 1 || !braces))) return false;
    this.place(bytes, at);
    const { line, column } = this.parser.lexer;
    const head: number[] | undefined = braces ? undefined : [];
    for (let i = at; head && i < this.scanner.headEnd; i++) head.push(bytes[i]);
    this.guard = { line, column, tests, sink: withGuards(target), begun: false, after, head };
    if (braces) return true;
    this.scanner.tests = undefined;
    this.sendGuarded(Plain.Other, this.guard);
    this.lastTests = tests;
    return true;
  }

  /** Passes over the next statement if it belongs to the run, and otherwise ends the run. */
  private continueRun(bytes: Uint8Array, at: number, guard: Guard, head: readonly number[]): number {
    const { scanner } = this;
    let same = 0;
    while (same < head.length && bytes[at + same] === head[same]) same++;
    const kind = same === head.length ? scanner.scan(bytes, at + same) : Plain.None;
    const isGate = (kind === Plain.Gate || kind === Plain.Other) && scanner.at - at <= LONGEST_PLAIN;
    const belongs = isGate && this.sendGuarded(kind, guard);
    if (!belongs) this.sendGuarded(Plain.EndGuard, guard);
    this.lastTests = guard.tests;
    return belongs ? scanner.at : at;
  }

  private sendGuarded(kind: Plain, guard: Guard): boolean {
    const { sink } = guard;
    if (kind === Plain.EndGuard) {
      if (guard.begun) sink.endGuard();
      this.guard = undefined;
      this.lastTests = guard.after ? undefined : guard.tests;
      return true;
    }
    if (kind === Plain.Barrier) return true;
    // Another gate's parts go to the target itself, which an adapter's guard does not reach.
    const fits = kind === Plain.Gate ? !this.scanner.tests : kind === Plain.Other && this.consumer.target!.guard;
    if (!fits) return false;
    if (!guard.begun) sink.guard(guard.tests);
    guard.begun = true;
    return this.send(kind, sink);
  }

  private send(kind: Plain, sink: GateSink): boolean {
    if (kind === Plain.EndGuard) return false;
    const { tests, operation } = this.scanner;
    this.lastTests = tests;
    if (kind === Plain.Barrier) return true;
    if (kind === Plain.Measure) {
      const bit = operation.operands[1];
      if (bit === this.lastBit) this.reusedBit = bit;
      this.lastBit = bit;
    }
    if (tests) sink.when(tests[0].bit, tests[0].value);
    operation.send(sink);
    return true;
  }

  /** Whether the statement just sent is worth remembering. */
  private recurs(kind: Plain): boolean {
    const { tests, operation } = this.scanner;
    if (kind === Plain.Measure) return operation.operands[1] === this.reusedBit;
    return kind !== Plain.EndGuard && (!tests || tests[0].bit === this.reusedBit);
  }

  private conditionOf(tests: readonly BitTest[], { line, column }: Place): Expression {
    const terms = tests.map(({ bit, value }): Expression => {
      const [name, { first, size }] = this.names.registerOf(bit);
      const target: Expression = { kind: 'name', line, column, name };
      const indices: Expression[] = [{ kind: 'integer', line, column, value: BigInt(bit - first) }];
      const operand: Expression = size === 1 ? target : { kind: 'index', line, column, target, indices };
      return value === 1 ? operand : { kind: 'unary', line, column, operator: '!', operand };
    });
    return terms.reduce((left, right) => ({ kind: 'binary', line, column, operator: '&&', left, right }));
  }

  private passSpace(bytes: Uint8Array, from: number): number {
    let at = from;
    for (; at < bytes.length && isSpace(bytes[at]); at++) if (bytes[at] === LF) this.memo.line++;
    return at;
  }

  /** Tells the lexer the line and column of `at`. All that was passed over is ASCII. */
  private place(bytes: Uint8Array, at: number): void {
    const { lexer } = this.parser;
    if (lexer.line === this.memo.line) lexer.column += at - this.placed;
    else lexer.column = columnOf(bytes, at);
    lexer.line = this.memo.line;
    this.placed = at;
  }

  private forget(): void {
    this.revision = this.consumer.revision;
    this.names.forget();
    this.memo.forget();
  }
}

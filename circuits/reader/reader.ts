import { InputError } from '../errors.js';
import type { GateSink } from '../sink.js';
import { Cursor } from './cursor.js';
import { Transcoder } from './encoding.js';
import { READER_LIMITS } from './limits.js';
import { StatementMemo } from './memo.js';
import { Parser, type ReaderOptions } from './parser.js';
import { refusePragma } from './words.js';

/** The place that a sink gives its InputError when it wants a reader to fill in the file and line. */
export const SOMEWHERE = 'the circuit';

const [TAB, LF, CR, SPACE, STAR, SLASH, SEMICOLON, OPEN, CLOSE, HASH] = new TextEncoder().encode('\t\n\r */;{}#');

const Mode = { Code: 0, AfterSlash: 1, LineComment: 2, BlockComment: 3, AfterStar: 4 } as const;
type Mode = (typeof Mode)[keyof typeof Mode];

/** Reads OpenQASM 2 or 3 as it arrives, in chunks cut anywhere, and sends its gates to a sink. Comments are dropped. */
export class QasmReader {
  private readonly cursor: Cursor;
  private readonly parser: Parser;
  private readonly memo = new StatementMemo();
  /** The unfinished statement, without its comments. */
  private statement = new Uint8Array(64);
  private length = 0;
  private mode: Mode = Mode.Code;
  private commentLine = 0;
  private readonly transcoder = new Transcoder((bytes) => this.read(bytes));
  /** Whether the sink is being called by the memo, whose line is then the one to blame. */
  private replaying = false;

  /** @param name what error messages call the input */
  constructor(
    sink: GateSink,
    private readonly name: string,
    options: ReaderOptions = {},
  ) {
    this.cursor = new Cursor(name);
    this.parser = new Parser(sink, this.cursor, this.memo, options, () => this.currentLine());
  }

  /** The caller may reuse `bytes` as soon as this returns. */
  write(bytes: Uint8Array): void {
    try {
      this.transcoder.write(bytes);
    } catch (error) {
      throw this.located(error, this.currentLine());
    }
  }

  end(): void {
    this.transcoder.end();
    if (this.mode === Mode.AfterSlash) this.append(SLASH);
    if (this.mode === Mode.BlockComment || this.mode === Mode.AfterStar) {
      this.cursor.line = this.commentLine;
      this.cursor.fail('this comment is never closed', "Add the '*/', or check that the file is whole");
    }
    if (this.length > 0) {
      if (this.statement[0] === HASH) refusePragma(this.cursor);
      this.cursor.fail('the last statement has no semicolon', 'Add it, or check that the file is whole OpenQASM');
    }
    try {
      this.parser.end();
    } catch (error) {
      throw this.located(error, 0);
    }
  }

  private read(bytes: Uint8Array): void {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    let at = 0;
    while (at < bytes.length) {
      if (this.mode !== Mode.Code) {
        at = this.readComment(bytes, at);
        continue;
      }
      const fresh = this.length === 0 && this.parser.atTopLevel;
      if (fresh) at = this.replay(view, at);
      at = this.readCode(bytes, view, at, fresh);
    }
  }

  /** Passes over statements that have been seen before. */
  private replay(view: DataView, from: number): number {
    const { memo, parser } = this;
    const { output } = parser;
    let at = from;
    this.replaying = true;
    for (let before = -1; output.holding && at > before;) {
      before = at;
      at = memo.replayOne(view, at, output);
    }
    if (!output.holding) at = memo.replay(view, at, output);
    this.replaying = false;
    if (at > from) parser.skippedStatements(memo.lastCondition);
    return at;
  }

  /** Reads to the end of a statement, a slash or the chunk, whichever is first. */
  private readCode(bytes: Uint8Array, view: DataView, start: number, fresh: boolean): number {
    const { memo, parser } = this;
    const { operations } = parser;
    const firstLine = memo.line;
    for (let at = start; at < bytes.length;) {
      const byte = bytes[at++];
      if (byte <= SPACE) {
        if (byte === LF) memo.line++;
        else if (byte !== SPACE && (byte < TAB || byte > CR)) this.notText();
        this.separate();
      } else if (byte === SLASH) {
        this.mode = Mode.AfterSlash;
        return at;
      } else {
        this.append(byte);
        if (byte !== SEMICOLON && byte !== OPEN && byte !== CLOSE) continue;
        this.cursor.start(this.statement, this.length);
        this.length = 0;
        parser.statement();
        if (fresh && operations.repeatable && this.cursor.line === memo.line) {
          memo.remember(view, start, at - start, memo.line - firstLine, operations.last);
        }
        return at;
      }
    }
    return bytes.length;
  }

  private readComment(bytes: Uint8Array, at: number): number {
    if (this.mode === Mode.AfterSlash) {
      if (bytes[at] !== SLASH && bytes[at] !== STAR) {
        this.append(SLASH);
        this.mode = Mode.Code;
        return at;
      }
      this.mode = bytes[at++] === SLASH ? Mode.LineComment : Mode.BlockComment;
      this.commentLine = this.memo.line;
      this.separate();
    }
    if (this.mode === Mode.LineComment) {
      while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
      if (at < bytes.length) this.mode = Mode.Code;
      return at;
    }
    while (at < bytes.length && this.mode !== Mode.Code) {
      const byte = bytes[at++];
      if (byte === LF) this.memo.line++;
      if (byte === SLASH && this.mode === Mode.AfterStar) this.mode = Mode.Code;
      else this.mode = byte === STAR ? Mode.AfterStar : Mode.BlockComment;
    }
    return at;
  }

  private separate(): void {
    if (this.length > 0 && this.statement[this.length - 1] !== SPACE) this.append(SPACE);
  }

  private append(byte: number): void {
    if (this.length === 0) this.cursor.line = this.memo.line;
    if (this.length === this.statement.length) this.grow();
    this.statement[this.length++] = byte;
  }

  private grow(): void {
    if (this.length >= READER_LIMITS.statementBytes) {
      this.cursor.fail(
        `a statement is longer than ${READER_LIMITS.statementBytes} bytes`,
        'Check that this is OpenQASM and that statements end in semicolons',
      );
    }
    const larger = new Uint8Array(2 * this.length);
    larger.set(this.statement);
    this.statement = larger;
  }

  private notText(): never {
    this.cursor.line = this.memo.line;
    this.cursor.fail('the input is not UTF-8 text, nor UTF-16', 'Decompress it, or save it as UTF-8');
  }

  private currentLine(): number {
    return this.replaying ? this.memo.line : this.cursor.line;
  }

  /** Line 0 stands for the program as a whole. */
  private located(error: unknown, otherwise: number): unknown {
    const line = this.parser.output.heldLine || otherwise;
    const place = line > 0 ? `${this.name}:${line}` : this.name;
    const unplaced = error instanceof InputError && error.place === SOMEWHERE;
    return unplaced ? new InputError(place, error.problem, error.remedy) : error;
  }
}

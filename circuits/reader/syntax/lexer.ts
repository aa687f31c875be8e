import { CLOSE_BRACE, CR, isSpace, LF, OPEN_BRACE, SLASH, SPACE, STAR, textOf, widthOf } from './characters.js';
import { SYNTAX_LIMITS } from './limits.js';
import { errorAt } from './place.js';
import { type Token, TokenMatcher } from './token.js';
import type { Place } from './tree.js';
import { MODIFIERS } from './words.js';

const AT = '@'.charCodeAt(0);

type Mode = 'code' | 'lineComment' | 'blockComment' | 'afterStar' | 'calibration';

/**
 * Cuts bytes, which come in chunks, into phrases. A phrase is the tokens up to a semicolon, a brace of a block, or the end
 * of a pragma or an annotation, so it can be parsed without waiting for more.
 */
export class Lexer implements Place {
  /** Of the next byte. */
  line = 1;
  column = 1;
  /** Whether `read` stopped at a token that the next chunk may continue. */
  starved = false;
  /** Whether it stopped at the end of a phrase, which must now be taken. */
  complete = false;
  /** The length of the phrase's tokens. */
  bytes = 0;

  private tokens: Token[] = [];
  private readonly matcher = new TokenMatcher();
  private mode: Mode = 'code';
  /** Where the comment or calibration that is being passed over began. */
  private opened: Place = this;
  private brackets = 0;
  /** Open braces that are not a block's: those of sets, arrays, `durationof` and calibrations. */
  private braces = 0;
  private listBytes = 0;
  private timesBlock = false;

  constructor(private readonly file: string) {}

  /** Whether a new phrase starts at the next token, outside any comment. */
  get idle(): boolean {
    return this.mode === 'code' && this.tokens.length === 0;
  }

  /** The text of the phrase's first token. */
  get firstWord(): string | undefined {
    return this.tokens.at(0)?.text;
  }

  /**
   * Reads from `at` until a phrase or a comment ends, or the bytes do, and returns where it stopped.
   * @param final no bytes will follow these
   */
  read(bytes: Uint8Array, at: number, final: boolean): number {
    this.starved = false;
    if (this.mode !== 'code') return this.passOver(bytes, at);
    while (at < bytes.length && !this.complete) {
      const byte = bytes[at];
      if (byte <= SPACE) {
        if (!isSpace(byte))
          this.fail(this, 'the input is not UTF-8 text, nor UTF-16', 'Decompress it, or save it as UTF-8');
        this.advance(bytes[at++]);
        continue;
      }
      if (byte === SLASH && at + 1 < bytes.length && (bytes[at + 1] === SLASH || bytes[at + 1] === STAR)) {
        this.open(bytes[at + 1] === SLASH ? 'lineComment' : 'blockComment');
        this.column += 2;
        return this.passOver(bytes, at + 2);
      }
      const end = this.matcher.match(bytes, at, byte === AT && !this.afterModifier());
      if (this.matcher.starved && !final) {
        this.checkLength(bytes.length - at);
        this.starved = true;
        return at;
      }
      this.add(bytes, at, end);
      at = end;
    }
    return at;
  }

  /** The phrase, closed by a token of the kind `end`. */
  take(): Token[] {
    const { tokens, line, column } = this;
    tokens.push({ kind: 'end', text: '', line, column });
    this.tokens = [];
    this.complete = this.timesBlock = false;
    this.bytes = this.listBytes = this.brackets = this.braces = 0;
    return tokens;
  }

  /** The brace that ended the last phrase opens text in another language. */
  passCalibration(start: Place): void {
    this.mode = 'calibration';
    this.opened = start;
    this.braces = 1;
  }

  /** Comes after the last byte. */
  end(): void {
    if (this.mode === 'code' || this.mode === 'lineComment') return;
    const [what, closer] = this.mode === 'calibration' ? ['calibration', '}'] : ['comment', '*/'];
    this.fail(this.opened, `this ${what} is never closed`, `Add the '${closer}', or check that the file is whole`);
  }

  private add(bytes: Uint8Array, from: number, to: number): void {
    const { kind, symbol } = this.matcher;
    const text = kind === 'symbol' ? symbol : textOf(bytes, from, to);
    this.checkLength(to - from);
    this.bytes += to - from;
    if (this.braces > 0) this.listBytes += to - from;
    if (kind === 'symbol') this.punctuate(text);
    else if (kind === 'word') this.timesBlock ||= text === 'durationof';
    else if (kind === 'pragma' || kind === 'annotation') this.complete = this.braces === 0;
    else this.complete = kind === 'unknown';
    this.tokens.push({ kind, text, line: this.line, column: this.column });
    this.column += text.length === to - from ? text.length : widthOf(bytes, from, to);
  }

  private punctuate(symbol: string): void {
    switch (symbol) {
      case '(':
      case '[':
        this.brackets++;
        break;
      case ')':
      case ']':
        this.brackets--;
        break;
      case '{':
        if (this.brackets > 0 || this.braces > 0 || this.beforeValues()) this.braces++;
        else this.complete = true;
        break;
      case '}':
        if (this.braces > 0) this.braces--;
        else this.complete = true;
        break;
      case ';':
        this.complete = this.braces === 0 || !this.timesBlock;
    }
  }

  private beforeValues(): boolean {
    const last = this.tokens.at(-1)?.text;
    return last === '=' || (last === 'in' && this.tokens.some(({ text }) => text === 'for'));
  }

  /** So that `ctrl@x` is no annotation. */
  private afterModifier(): boolean {
    const { tokens } = this;
    let at = tokens.length - 1;
    for (let depth = 0; at >= 0 && (depth > 0 || tokens[at].text === ')'); at--) {
      if (tokens[at].text === ')') depth++;
      else if (tokens[at].text === '(') depth--;
    }
    return at >= 0 && MODIFIERS.has(tokens[at].text);
  }

  private checkLength(more: number): void {
    const { statementBytes, blockBytes } = SYNTAX_LIMITS;
    const listed = this.braces > 0;
    if (listed ? this.bytes + more <= blockBytes : this.bytes - this.listBytes + more <= statementBytes) return;
    this.fail(
      this.tokens[0] ?? this,
      `a statement is longer than ${listed ? blockBytes : statementBytes} bytes`,
      listed ? 'Give the values as an input' : 'Check that this is OpenQASM and that statements end in semicolons',
    );
  }

  private open(mode: Mode): void {
    this.mode = mode;
    this.opened = { line: this.line, column: this.column };
  }

  private passOver(bytes: Uint8Array, at: number): number {
    let { mode } = this;
    while (at < bytes.length && mode !== 'code') {
      const byte = bytes[at++];
      this.advance(byte);
      if (mode === 'lineComment') {
        if (byte === LF || byte === CR) mode = 'code';
      } else if (mode === 'calibration') {
        if (byte === OPEN_BRACE) this.braces++;
        else if (byte === CLOSE_BRACE && --this.braces === 0) mode = 'code';
      } else if (mode === 'afterStar' && byte === SLASH) mode = 'code';
      else mode = byte === STAR ? 'afterStar' : 'blockComment';
    }
    this.mode = mode;
    return at;
  }

  private advance(byte: number): void {
    if (byte === LF) {
      this.line++;
      this.column = 1;
    } else if ((byte & 0xc0) !== 0x80) this.column++;
  }

  private fail(place: Place, problem: string, remedy: string): never {
    throw errorAt(this.file, place, problem, remedy);
  }
}

import { DOLLAR, DOT, isDigit, isLetter, MINUS, PLUS, SPACE, TAB, CR, LF, ZERO } from './characters.js';
import type { Place } from './tree.js';

export type TokenKind =
  | 'word'
  | 'symbol'
  | 'integer'
  | 'float'
  | 'imaginary'
  | 'duration'
  | 'string'
  | 'physical'
  | 'pragma'
  | 'annotation'
  | 'unknown'
  | 'end';

export interface Token extends Place {
  readonly kind: TokenKind;
  /** As written, so a string has its quotes and is never taken for a symbol or a keyword. */
  readonly text: string;
}

const code = (character: string): number => character.charCodeAt(0);

/** By their first byte, the longest first. */
const SYMBOLS: (string[] | undefined)[] = [];
for (const symbol of `#dim **= <<= >>= -> ++ ** || && == != <= >= << >> += -= *= /= %= &= |= ^=
  [ ] { } ( ) : ; , = + - * / % | & ^ @ ~ ! < >`.split(/\s+/)) {
  (SYMBOLS[code(symbol)] ??= []).push(symbol);
}

/** The last is the bytes of `µs`. */
const SUFFIXES = ['im', 'dt', 'ns', 'us', 'ms', 's', '\xc2\xb5s'];
const isHex = (byte: number): boolean => isDigit(byte) || ((byte | 32) >= code('a') && (byte | 32) <= code('f'));
const isBinary = (byte: number): boolean => byte === ZERO || byte === ZERO + 1;
const isOctal = (byte: number): boolean => byte >= ZERO && byte < ZERO + 8;
const BASES = new Map(Object.entries({ b: isBinary, B: isBinary, o: isOctal, x: isHex, X: isHex }));
const isWordByte = (byte: number): boolean => isLetter(byte) || isDigit(byte) || byte >= 128;

/** Finds the kind and the end of the longest token that starts at some byte. */
export class TokenMatcher {
  kind: TokenKind = 'unknown';
  /** The text of a symbol, which need not be decoded. */
  symbol = '';
  /** Whether the answer might have been another if there had been more bytes. */
  starved = false;
  private bytes: Uint8Array = new Uint8Array(0);

  /** @param annotations whether `@name` would start one here */
  match(bytes: Uint8Array, at: number, annotations: boolean): number {
    this.bytes = bytes;
    this.starved = false;
    const byte = bytes[at];
    if (isDigit(byte) || (byte === DOT && isDigit(this.byte(at + 1)))) return this.number(at);
    if (isWordByte(byte)) {
      const end = this.run(at, isWordByte);
      return end === at + 6 && this.has(at, 'pragma') ? this.line('pragma', at) : this.found('word', end);
    }
    if (byte === DOLLAR && isDigit(this.byte(at + 1))) return this.found('physical', this.run(at + 1, isDigit));
    if (byte === code('"') || byte === code("'")) return this.string(at);
    if (byte === code('#') && this.has(at, '#pragma')) return this.line('pragma', at);
    if (annotations && isWordByte(this.byte(at + 1)) && !isDigit(bytes[at + 1])) return this.line('annotation', at);
    for (const symbol of SYMBOLS[byte] ?? []) {
      if (this.has(at, symbol)) return this.found('symbol', at + (this.symbol = symbol).length);
    }
    return this.found('unknown', at + 1);
  }

  private number(from: number): number {
    const inBase = this.bytes[from] === ZERO ? BASES.get(String.fromCharCode(this.byte(from + 1))) : undefined;
    if (inBase?.(this.byte(from + 2))) return this.found('integer', this.digits(from + 2, inBase));

    const whole = this.digits(from, isDigit);
    let end = this.byte(whole) === DOT ? this.digits(whole + 1, isDigit) : whole;
    if ((this.byte(end) | 32) === code('e')) {
      const sign = this.byte(end + 1);
      const exponent = sign === PLUS || sign === MINUS ? end + 2 : end + 1;
      if (isDigit(this.byte(exponent))) end = this.digits(exponent, isDigit);
    }
    let after = end;
    while (this.byte(after) === SPACE || this.byte(after) === TAB) after++;
    const suffix = isWordByte(this.byte(after)) && SUFFIXES.find((each) => this.has(after, each));
    if (suffix) return this.found(suffix === 'im' ? 'imaginary' : 'duration', after + suffix.length);
    return this.found(end === whole ? 'integer' : 'float', end);
  }

  /** One underscore may stand between any two. */
  private digits(from: number, isOne: (byte: number) => boolean): number {
    let at = this.run(from, isOne);
    while (at > from && this.byte(at) === code('_') && isOne(this.byte(at + 1))) at = this.run(at + 1, isOne);
    return at;
  }

  private string(from: number): number {
    const quote = this.bytes[from];
    const end = this.run(from + 1, (byte) => byte !== quote && byte >= SPACE);
    return this.byte(end) === quote ? this.found('string', end + 1) : this.found('unknown', from + 1);
  }

  private line(kind: TokenKind, from: number): number {
    const end = this.run(from, (byte) => byte > 0 && byte !== LF && byte !== CR);
    return this.found(kind, end);
  }

  private found(kind: TokenKind, end: number): number {
    this.kind = kind;
    return end;
  }

  private run(from: number, belongs: (byte: number) => boolean): number {
    let at = from;
    while (belongs(this.byte(at))) at++;
    return at;
  }

  private has(at: number, text: string): boolean {
    for (let i = 0; i < text.length; i++) if (this.byte(at + i) !== text.charCodeAt(i)) return false;
    return true;
  }

  private byte(at: number): number {
    if (at < this.bytes.length) return this.bytes[at];
    this.starved = true;
    return 0;
  }
}

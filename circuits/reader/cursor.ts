import { InputError } from '../errors.js';

const SPACE = 32;
const ZERO = 48;
const DIGITS = Array.from({ length: 10 }, (_, digit) => BigInt(digit));
const encoder = new TextEncoder();
const decoder = new TextDecoder();

function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}

/** Letters, the underscore, and everything outside ASCII. */
function isLetter(byte: number): boolean {
  return ((byte | 32) >= 97 && (byte | 32) <= 122) || byte === 95 || byte >= 128;
}

function hashBytes(bytes: Uint8Array, from: number, to: number): number {
  let hash = 0;
  for (let i = from; i < to; i++) hash = Math.imul(hash ^ bytes[i], 0x01000193);
  return (hash ^ (hash >>> 15)) >> 2;
}

interface Entry<T> {
  readonly name: Uint8Array;
  readonly value: T;
  readonly hash: number;
  next: Entry<T> | undefined;
}

/** A map from names that is looked up by bytes, so that reading a name makes no string. */
export class Names<T> {
  private readonly entries: Entry<T>[] = [];
  /** By the low bits of the hash. A `Map` takes several times as long to look in. */
  private chains: (Entry<T> | undefined)[] = [undefined];

  constructor(entries: Iterable<readonly [string, T]> = []) {
    for (const [name, value] of entries) this.set(name, value);
  }

  set(text: string, value: T): void {
    const name = encoder.encode(text);
    const entry: Entry<T> = { name, value, hash: hashBytes(name, 0, name.length), next: undefined };
    if (this.entries.push(entry) <= this.chains.length) return this.link(entry);
    this.chains = new Array<Entry<T> | undefined>(4 * this.chains.length).fill(undefined);
    for (const each of this.entries) this.link(each);
  }

  find(bytes: Uint8Array, from: number, to: number, hash: number): T | undefined {
    for (let entry = this.chains[hash & (this.chains.length - 1)]; entry !== undefined; entry = entry.next) {
      if (entry.hash !== hash || entry.name.length !== to - from) continue;
      let i = from;
      while (i < to && bytes[i] === entry.name[i - from]) i++;
      if (i === to) return entry.value;
    }
    return undefined;
  }

  private link(entry: Entry<T>): void {
    const slot = entry.hash & (this.chains.length - 1);
    entry.next = this.chains[slot];
    this.chains[slot] = entry;
  }
}

/** The tokens of one statement, whose comments are gone and whose white space is all plain spaces. */
export class Cursor {
  /** The line on which the statement starts. */
  line = 1;
  private bytes: Uint8Array = new Uint8Array(0);
  private length = 0;
  private at = 0;
  private wordStart = 0;
  private wordEnd = 0;
  private wordHash = 0;

  constructor(private readonly name: string) {}

  /** The statement's last byte is its `;`, `{` or `}`, at which every scan stops. */
  start(bytes: Uint8Array, length: number): void {
    this.bytes = bytes;
    this.length = length;
    this.at = 0;
  }

  get statementBytes(): number {
    return this.length;
  }

  fail(problem: string, remedy: string): never {
    throw new InputError(`${this.name}:${this.line}`, problem, remedy);
  }

  expected(what: string, remedy = 'Correct the statement'): never {
    this.peek();
    this.fail(`expected ${what} but found ${this.quote(this.at, this.length)}`, remedy);
  }

  sees(character: string): boolean {
    return this.peek() === character.charCodeAt(0);
  }

  /** Passes over the punctuation if it comes next. */
  take(symbol: string): boolean {
    if (this.peek() !== symbol.charCodeAt(0)) return false;
    for (let i = 1; i < symbol.length; i++) if (this.bytes[this.at + i] !== symbol.charCodeAt(i)) return false;
    this.at += symbol.length;
    return true;
  }

  need(symbol: string): void {
    if (this.take(symbol)) return;
    this.expected(`'${symbol}'`, symbol === ';' ? 'End each statement with a semicolon' : undefined);
  }

  /** Passes over everything up to and including this punctuation. */
  passTo(symbol: string): void {
    while (this.at < this.length - 1 && !this.sees(symbol)) this.at++;
    this.at = Math.min(this.at, this.length - 1);
    this.need(symbol);
  }

  seesWord(): boolean {
    return isLetter(this.peek());
  }

  /** Passes over the keyword if it comes next. */
  takeWord(keyword: string): boolean {
    const { at } = this;
    if (this.take(keyword) && !isLetter(this.bytes[this.at]) && !isDigit(this.bytes[this.at])) return true;
    this.at = at;
    return false;
  }

  /** Passes over an identifier, which `lookUp`, `wordText` and `quotedWord` then speak of. */
  word(what: string): void {
    if (!this.seesWord()) this.expected(what);
    const { bytes } = this;
    let at = (this.wordStart = this.at);
    while (isLetter(bytes[at]) || isDigit(bytes[at])) at++;
    this.at = this.wordEnd = at;
    this.wordHash = hashBytes(bytes, this.wordStart, at);
  }

  lookUp<T>(names: Names<T>): T | undefined {
    return names.find(this.bytes, this.wordStart, this.wordEnd, this.wordHash);
  }

  wordText(): string {
    return decoder.decode(this.bytes.subarray(this.wordStart, this.wordEnd));
  }

  quotedWord(): string {
    return this.quote(this.wordStart, this.wordEnd);
  }

  integer(what: string): number {
    if (!isDigit(this.peek())) this.expected(what);
    let value = 0;
    while (isDigit(this.bytes[this.at])) value = value * 10 + (this.bytes[this.at++] - ZERO);
    return value;
  }

  /** A whole number of any size: decimal, `0b101`, `0x5`, or a string of bits with the highest first. */
  bigInteger(what: string): bigint {
    const quoted = this.take('"');
    if (!isDigit(this.peek())) this.expected(what);
    const from = this.at;
    while (isDigit(this.bytes[this.at]) || isLetter(this.bytes[this.at])) this.at++;
    if (this.at === from + 1 && !quoted) return DIGITS[this.bytes[from] - ZERO];
    const text = (quoted ? '0b' : '') + decoder.decode(this.bytes.subarray(from, this.at)).replaceAll('_', '');
    if (/^(\d+|0b[01]+|0o[0-7]+|0x[\da-f]+)$/i.test(text) && (!quoted || this.take('"'))) return BigInt(text);
    this.at = from;
    this.expected(what);
  }

  decimal(what: string): number {
    this.peek();
    const from = this.at;
    let digits = this.skipDigits();
    if (this.bytes[this.at] === '.'.charCodeAt(0)) {
      this.at++;
      digits += this.skipDigits();
    }
    if (digits === 0) {
      this.at = from;
      this.expected(what);
    }
    if ((this.bytes[this.at] | 32) === 'e'.charCodeAt(0)) {
      this.at++;
      if (!this.take('-')) this.take('+');
      this.integer('an exponent');
    }
    return Number(decoder.decode(this.bytes.subarray(from, this.at)));
  }

  /** The statement so far. */
  textRead(): string {
    return decoder.decode(this.bytes.subarray(0, this.at));
  }

  /** Everything up to the statement's last byte. */
  rest(): string {
    const from = this.at;
    this.at = this.length - 1;
    return decoder.decode(this.bytes.subarray(from, this.at)).trim();
  }

  private skipDigits(): number {
    const from = this.at;
    while (isDigit(this.bytes[this.at])) this.at++;
    return this.at - from;
  }

  private peek(): number {
    while (this.bytes[this.at] === SPACE) this.at++;
    return this.bytes[this.at];
  }

  private quote(from: number, to: number): string {
    const text = decoder.decode(this.bytes.subarray(from, Math.min(to, from + 40)));
    return `'${text.replace(/\p{C}/gu, '?')}${to > from + 40 ? '...' : ''}'`;
  }
}

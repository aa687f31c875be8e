import { errorAt } from './place.js';
import type { Token } from './token.js';
import type { Place } from './tree.js';
import { KEYWORDS } from './words.js';

/** Hears of each thing that is read although the grammar of OpenQASM 3 does not have it. */
export type OnExtension = (what: string, place: Place) => void;

const NAME = /^[\p{L}\p{Nl}_][\p{L}\p{Nl}_0-9]*$/u;
const INVISIBLE = /[\p{C}\p{Z}\ufffd]/u;

export function quoted(text: string): string {
  return `'${text.slice(0, 40).replace(/\p{C}/gu, '?')}${text.length > 40 ? '...' : ''}'`;
}

/** A place among the tokens of one phrase, and the errors that arise there. */
export class Phrase {
  at = 0;
  /** Keywords that the program has declared as names of values, as OpenQASM 2 lets it: `qreg input[2];`. */
  readonly freed = new Set<string>();
  private tokens: readonly Token[] = [];

  constructor(
    private readonly file: string,
    private readonly onExtension?: OnExtension,
  ) {}

  start(tokens: readonly Token[]): void {
    this.tokens = tokens;
    this.at = 0;
  }

  get next(): Token {
    return this.tokens[this.at];
  }

  /** The token that is so many places after the next. */
  peek(ahead: number): Token {
    return this.tokens[Math.min(this.at + ahead, this.tokens.length - 1)];
  }

  pass(): Token {
    return this.tokens[this.at++];
  }

  sees(text: string): boolean {
    return this.tokens[this.at].text === text;
  }

  take(text: string): boolean {
    if (!this.sees(text)) return false;
    this.at++;
    return true;
  }

  need(text: string, remedy?: string): void {
    if (!this.take(text)) this.expected(`'${text}'`, remedy);
  }

  /** A missing semicolon is reported where it belongs, which may be lines before the next token. */
  endStatement(): void {
    if (this.take(';')) return;
    const { line, column, text } = this.peek(-1);
    const place = this.next.line > line ? { line, column: column + [...text].length } : this.next;
    if (this.next.kind === 'end') {
      this.fail(place, 'the last statement has no semicolon', 'Add it, or check that the file is whole OpenQASM');
    }
    this.expected("';'", 'End each statement with a semicolon', place);
  }

  /** If the token so far ahead opens these brackets, how far ahead the one after them is. */
  afterBrackets(ahead: number, open: '(' | '['): number {
    if (this.peek(ahead).text !== open) return ahead;
    const close = open === '(' ? ')' : ']';
    for (let depth = 0; this.peek(ahead).kind !== 'end';) {
      const { text } = this.peek(ahead++);
      if (text === open) depth++;
      else if (text === close && --depth === 0) break;
    }
    return ahead;
  }

  /** Reads one or more items with commas between them, and perhaps after them, which `more` tells apart. */
  list<Item>(item: () => Item, more: () => boolean): Item[] {
    const items = [item()];
    while (this.take(',') && more()) items.push(item());
    return items;
  }

  /** Reads a list, which may be empty, and the bracket that closes it. */
  listTo<Item>(close: string, item: () => Item): Item[] {
    const items = this.sees(close) ? [] : this.list(item, () => !this.sees(close));
    if (!this.take(close)) this.expected(`',' or '${close}'`, 'Check the brackets and commas');
    return items;
  }

  isName({ kind, text }: Token): boolean {
    return kind === 'word' && (!KEYWORDS.has(text) || this.freed.has(text));
  }

  name(what: string): Token {
    if (!this.isName(this.next)) this.notName(what);
    return this.word();
  }

  /** A name that is being declared. Any keyword will do, and is then added to `freed`. */
  anyName(what: string, freed = this.freed): Token {
    const { kind, text } = this.next;
    if (kind !== 'word') this.expected(what);
    if (KEYWORDS.has(text)) {
      this.extension('a keyword as a name');
      freed.add(text);
    }
    return this.word();
  }

  notName(what: string): never {
    const { kind, text } = this.next;
    this.expected(what, kind === 'word' ? `${quoted(text)} is a keyword, so use another name` : undefined);
  }

  extension(what: string): void {
    this.onExtension?.(what, this.next);
  }

  expected(what: string, remedy = 'Correct the statement', place: Place = this.next): never {
    const { kind, text } = this.next;
    if (kind === 'end') this.fail(place, `expected ${what} but the text ends`, 'Check that the file is whole');
    const unclosed = kind === 'unknown' && `"'`.includes(text);
    this.fail(place, `expected ${what} but found ${quoted(text)}`, unclosed ? 'Close the quotes on that line' : remedy);
  }

  fail(place: Place, problem: string, remedy: string): never {
    throw errorAt(this.file, place, problem, remedy);
  }

  private word(): Token {
    const { text } = this.next;
    for (let i = 0; i < text.length; i++) if (text.charCodeAt(i) >= 128) return this.foreignWord();
    return this.pass();
  }

  private foreignWord(): Token {
    const { text } = this.next;
    if (NAME.test(text)) return this.pass();
    const stray = INVISIBLE.exec(text)?.[0].codePointAt(0);
    if (stray !== undefined) {
      const number = stray.toString(16).toUpperCase().padStart(4, '0');
      this.fail(this.next, `${quoted(text)} holds the character U+${number}`, 'Type it again, and save it as UTF-8');
    }
    this.extension('a name with characters other than letters');
    return this.pass();
  }
}

import type { Op } from '../../gates.js';
import type { Consumer, OtherGate, Span } from '../consumer.js';
import { DOLLAR, isDigit, isLetter, textOf } from '../syntax/characters.js';
import { KEYWORDS } from '../syntax/words.js';

const SLOTS = 2 ** 10;

/** A word, and what the consumer has said that it means. */
export class Word {
  op: Op | undefined = undefined;
  other: OtherGate | undefined = undefined;
  qubits: Span | undefined = undefined;
  bits: Span | undefined = undefined;
  number: number | undefined = undefined;
  function: ((x: number) => number) | undefined = undefined;
  /** A keyword that a program uses as a name is left to the parser. */
  readonly isName: boolean;

  constructor(readonly text: string) {
    this.isName = !KEYWORDS.has(text) && text !== 'opaque' && text !== 'pragma';
  }
}

const NO_WORD = new Word('pragma');

/** Looks words of ASCII up by their bytes, so that reading one makes no string. It keeps one word for each hash. */
export class Names {
  /** Where the last word ended. */
  end = 0;
  private readonly slots = new Array<Word>(SLOTS).fill(NO_WORD);
  private readonly registers = new Map<string, Span>();

  constructor(private readonly consumer: Consumer) {}

  /** Gives a word that means nothing if none starts at `from`. */
  read(bytes: Uint8Array, from: number): Word {
    let at = from;
    let hash = bytes[at++];
    if (hash === DOLLAR && isDigit(bytes[at])) {
      while (isDigit(bytes[at])) hash = (Math.imul(hash, 10) + bytes[at++]) | 0;
    } else if (isLetter(hash)) {
      while (isLetter(bytes[at]) || isDigit(bytes[at])) hash = (Math.imul(hash, 37) + bytes[at++]) | 0;
    } else {
      this.end = from;
      return NO_WORD;
    }
    this.end = at;
    const slot = hash & (SLOTS - 1);
    const word = this.slots[slot];
    const { text } = word;
    let same = text.length === at - from;
    for (let i = 0; same && i < text.length; i++) same = text.charCodeAt(i) === bytes[from + i];
    return same ? word : (this.slots[slot] = new Word(textOf(bytes, from, at)));
  }

  op(word: Word): Op | undefined {
    return (word.op ??= word.isName && !word.other ? this.consumer.plainGate(word.text) : undefined);
  }

  other(word: Word): OtherGate | undefined {
    // An op is looked for first, so that `op` need not ask again about a word that has none.
    if (word.other || !word.isName) return word.other;
    this.op(word);
    return (word.other = this.consumer.otherGate?.(word.text));
  }

  /** Gives NaN unless it names a double. */
  number(word: Word): number {
    if (word.text === 'pi') return Math.PI;
    word.number ??= word.isName ? this.consumer.plainValue?.(word.text) : undefined;
    return word.number ?? NaN;
  }

  function(word: Word): Word['function'] {
    return (word.function ??= word.isName ? this.consumer.plainFunction?.(word.text) : undefined);
  }

  qubits(word: Word): Span | undefined {
    return (word.qubits ??= word.isName ? this.consumer.plainQubits(word.text) : undefined);
  }

  bits(word: Word): Span | undefined {
    if (word.bits || !word.isName) return word.bits;
    word.bits = this.consumer.plainBits(word.text);
    if (word.bits) this.registers.set(word.text, word.bits);
    return word.bits;
  }

  /** The register that holds a bit which `bits` has given out. */
  registerOf(bit: number): [name: string, span: Span] {
    return [...this.registers].find(([, { first, size }]) => bit >= first && bit < first + size)!;
  }

  forget(): void {
    this.slots.fill(NO_WORD);
    this.registers.clear();
  }
}

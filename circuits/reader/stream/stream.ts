import type { Consumer } from '../consumer.js';
import { Transcoder } from '../encoding.js';
import { Parser } from '../syntax/parser.js';
import { errorAt } from '../syntax/place.js';
import { endsPhrase, LONGEST_PLAIN } from './scanner.js';
import { Shortcut } from './shortcut.js';

/** A long chunk is read in parts of this size, before each of which the consumer is asked for its target again. */
const PART = 2 ** 18;

/** Reads a program's text as it arrives, in chunks cut anywhere, and gives its statements to a consumer. */
export class ProgramStream {
  private readonly parser: Parser;
  private readonly shortcut: Shortcut;
  private readonly transcoder = new Transcoder((bytes) => {
    // Never a Buffer, since code that meets both kinds of array is compiled twice.
    const plain = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
    for (let at = 0; at < plain.length; at += PART) this.readChunk(plain.subarray(at, at + PART));
  });
  /** The end of the last chunk, where that may be the start of a token or of a plain statement. */
  private carried = new Uint8Array(64);
  private length = 0;
  /** The length at which it is worth reading again, if no phrase has ended by then. */
  private enough = 0;
  private sending = false;

  /** @param name what error messages call the input */
  constructor(
    private readonly name: string,
    private readonly consumer: Consumer,
  ) {
    const emit: Consumer['statement'] = (statement, bytes) => {
      const { sending } = this;
      this.sending = false;
      consumer.statement(statement, bytes);
      this.sending = sending;
    };
    this.parser = new Parser(name, emit, undefined, consumer.longBranches);
    this.shortcut = new Shortcut(consumer, this.parser);
  }

  /** The line of the plain operation that is being sent, or 0 if there is none. */
  get line(): number {
    return this.sending ? this.shortcut.line : 0;
  }

  /** The caller may reuse `bytes` as soon as this returns. */
  write(bytes: Uint8Array): void {
    this.transcoder.write(bytes);
  }

  end(): void {
    const { parser } = this;
    this.transcoder.end();
    this.read(this.carried.subarray(0, this.length), true);
    this.handOver();
    parser.end();
    if (parser.isEmpty)
      throw errorAt(this.name, parser.lexer, 'there is no statement', 'Give an OpenQASM 2 or 3 program');
    this.consumer.end();
  }

  private readChunk(bytes: Uint8Array): void {
    let at = 0;
    while (this.length > 0 && at < bytes.length) {
      const piece = bytes.subarray(at, at + this.enough - this.length);
      this.carry(piece);
      at += piece.length;
      if (this.length < this.enough && !piece.some(endsPhrase)) return;
      this.readAndCarry(this.carried.subarray(0, this.length));
      if (this.length > at) continue;
      // What is left lies in this chunk, and can be read from there.
      at -= this.length;
      this.length = 0;
    }
    if (at < bytes.length) this.readAndCarry(bytes.subarray(at));
  }

  private readAndCarry(bytes: Uint8Array): void {
    const rest = bytes.subarray(this.read(bytes, false));
    this.length = 0;
    this.carry(rest);
    this.enough = Math.max(LONGEST_PLAIN, 2 * this.length);
  }

  private carry(bytes: Uint8Array): void {
    const length = this.length + bytes.length;
    if (length > this.carried.length) {
      const larger = new Uint8Array(2 * length);
      larger.set(this.carried);
      this.carried = larger;
    }
    this.carried.set(bytes, this.length);
    this.length = length;
  }

  /** Returns where the bytes start that cannot be read until there are more. */
  private read(bytes: Uint8Array, final: boolean): number {
    const { parser, shortcut } = this;
    const { lexer } = parser;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    let at = 0;
    while (at < bytes.length) {
      if (lexer.idle) {
        this.sending = true;
        at = shortcut.read(bytes, view, at, final);
        this.sending = false;
        if (shortcut.starved) break;
      }
      at = lexer.read(bytes, at, final);
      if (lexer.starved) break;
      if (!lexer.complete) continue;
      this.handOver();
      parser.readPhrase();
    }
    return at;
  }

  private handOver(): void {
    this.sending = true;
    this.shortcut.handOver(this.parser.lexer.firstWord === 'else');
    this.sending = false;
  }
}

import { Angles, CONSTANTS } from './angle.js';
import { CallReader, type Gate } from './calls.js';
import { type Cursor, Names } from './cursor.js';
import { Definition } from './definition.js';
import { library } from './library.js';
import { READER_LIMITS } from './limits.js';
import { isReserved, refuseWord } from './words.js';

const NUMBER_TYPES = ['float', 'angle', 'int', 'uint'];

/** The gates and numbers that a program has named. Its own gates hide the library's. */
export class Scope {
  readonly angles: Angles;
  readonly calls: CallReader;
  /** The gate whose braces are open. */
  definition: Definition | undefined;
  private readonly library = library();
  private readonly defined = new Names<Gate>();
  private readonly opaque = new Names<true>();
  private bytes = 0;
  private items = 0;

  /** @param changed is called when a name that statements may have used gets another meaning */
  constructor(
    private readonly cursor: Cursor,
    private readonly inputs: Readonly<Record<string, number>>,
    private readonly changed: () => void,
  ) {
    this.angles = new Angles(cursor);
    this.calls = new CallReader(
      cursor,
      this.angles,
      () => this.findGate(),
      () => this.unknown(),
    );
  }

  /** The gate that the last word names. */
  findGate(): Gate | undefined {
    return this.cursor.lookUp(this.defined) ?? this.cursor.lookUp(this.library)?.();
  }

  openDefinition(): void {
    const { cursor } = this;
    this.newName('a gate', this.defined);
    if (isReserved(cursor.wordText())) cursor.fail(`${cursor.quotedWord()} is a keyword`, 'Rename the gate');
    if (this.findGate()) this.changed();
    this.definition = new Definition(cursor);
    cursor.need('{');
  }

  /** Reads a statement inside a definition's braces. */
  continueDefinition(definition: Definition): void {
    const { cursor } = this;
    this.keep();
    if (cursor.take('}')) {
      this.defined.set(definition.name, definition.finish());
      this.definition = undefined;
    } else if (cursor.takeWord('barrier')) {
      cursor.rest();
      cursor.need(';');
    } else {
      cursor.word('a gate');
      definition.add(this.calls, this.angles);
      this.items += this.calls.terms;
    }
  }

  /** An opaque gate is the library's of that name and shape. Any other may be declared, but not used. */
  declareOpaque(): void {
    const { cursor } = this;
    this.newName('a gate', this.defined);
    const known = this.findGate();
    const { name, angles, qubits } = new Definition(cursor);
    cursor.need(';');
    if (!known) this.opaque.set(name, true);
    else if (known.angles !== angles || known.qubits !== qubits) {
      cursor.fail(`the opaque gate ${name} is not the built-in one of that name`, "Define it with 'gate'");
    }
  }

  /** Reads the rest of `const float name = 1;` or `input float name;`. */
  declareNumber(kind: 'const' | 'input'): void {
    const cursor: Cursor = this.cursor;
    const type = NUMBER_TYPES.find((word) => cursor.takeWord(word));
    if (!type) cursor.expected('float, angle, int or uint', `Other types of ${kind} are not supported`);
    if (cursor.take('[')) {
      cursor.integer('a size');
      cursor.need(']');
    }
    this.newName('a name', this.angles.constants);
    if (cursor.lookUp(CONSTANTS)) cursor.fail(`${cursor.quotedWord()} is a built-in constant`, 'Choose another name');
    const name = cursor.wordText();
    const quoted = cursor.quotedWord();
    let value: number;
    if (kind === 'const') {
      cursor.need('=');
      value = this.angles.constant(name);
    } else {
      if (!Object.hasOwn(this.inputs, name))
        cursor.fail(
          `the input ${quoted} has no value`,
          `Give it with --input ${name}=VALUE (the library's option \`inputs\`), or write it as a const`,
        );
      value = this.inputs[name];
    }
    cursor.need(';');
    const whole = type.endsWith('int');
    if (!(whole ? Number.isInteger(value) : Number.isFinite(value)) || (type === 'uint' && value < 0)) {
      cursor.fail(
        `the value of ${quoted} is no ${type}`,
        `Give it a ${whole ? 'whole' : 'finite'} number of that type`,
      );
    }
    this.angles.constants.set(name, value);
  }

  private newName(what: string, among: Names<unknown>): void {
    const { cursor } = this;
    this.keep();
    cursor.word(what);
    if (cursor.lookUp(among) !== undefined)
      cursor.fail(`${cursor.quotedWord()} is defined twice`, 'Rename one of the two');
  }

  /** Counts the statement under the cursor as kept. */
  private keep(): void {
    const { definitionBytes, definitionItems } = READER_LIMITS;
    this.bytes += this.cursor.statementBytes;
    if (++this.items <= definitionItems && this.bytes <= definitionBytes) return;
    const limit = this.bytes > definitionBytes ? `${definitionBytes} bytes` : `${definitionItems} statements and terms`;
    this.cursor.fail(`gate definitions and constants pass the limit of ${limit}`, 'Write the gates out');
  }

  private unknown(): never {
    const { cursor } = this;
    if (cursor.lookUp(this.opaque)) {
      cursor.fail(`${cursor.quotedWord()} is opaque, so what it does is unknown`, "Define it with 'gate'");
    }
    if (cursor.wordText() === this.definition?.name) {
      cursor.fail(`${cursor.quotedWord()} is defined by itself`, 'Use only gates that are defined earlier');
    }
    refuseWord(cursor);
  }
}

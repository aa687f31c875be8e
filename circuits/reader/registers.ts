import { type Declarations, NONE, type Register } from '../sink.js';
import { type Cursor, Names } from './cursor.js';
import { READER_LIMITS } from './limits.js';

export type Kind = 'qubit' | 'bit';

interface Declared extends Register {
  readonly kind: Kind;
  readonly first: number;
}

/** One qubit or bit, or a whole register to broadcast over. Filled in place, so that a statement allocates nothing. */
export class Operand {
  first = NONE;
  size = 1;

  at(index: number): number {
    return this.size === 1 ? this.first : this.first + index;
  }
}

/** The declared registers, the physical and scratch qubits, and the operands that name them. */
export class Registers {
  private readonly names = new Names<Declared>();
  private readonly lists: Record<Kind, Register[]> = { qubit: [], bit: [] };
  private readonly widths: Record<Kind, number> = { qubit: 0, bit: 0 };
  /** By the number after `$`. Places are given out in the order of first use, so a device's idle qubits get none. */
  private readonly physical = new Map<number, number>();
  private readonly scratches: number[] = [];
  /** Set once the sink has been told of the registers. */
  private closed: { when: string; otherRemedy: string; qubits: number } | undefined;

  constructor(private readonly cursor: Cursor) {}

  get declarations(): Declarations {
    return { qubits: this.lists.qubit, bits: this.lists.bit };
  }

  get qubits(): number {
    return this.widths.qubit;
  }

  /** Whether some qubits are in no declared register. */
  get hasUndeclared(): boolean {
    return this.physical.size + this.scratches.length > 0;
  }

  /** The declarations, with one register of this size for all the qubits. */
  merged(size: number): Declarations {
    const bits = this.lists.bit;
    const taken = new Set(bits.map(({ name }) => name));
    let name = 'q';
    while (taken.has(name)) name += '_';
    return { qubits: size > 0 ? [{ name, size }] : [], bits };
  }

  /** From now on there are no new registers, and only `spare` new physical or scratch qubits. */
  close(when: string, otherRemedy = '', spare = 0): void {
    this.closed = { when, otherRemedy, qubits: this.qubits + spare };
  }

  /** A qubit of the reader's own, which is 0 between uses. */
  scratch(index: number): number {
    while (this.scratches.length <= index) {
      const remedy = 'Test one bit, in an if that holds only gates';
      this.scratches.push(this.addQubit('an if first needs a scratch qubit', remedy));
    }
    return this.scratches[index];
  }

  /** Reads `[size] name`, or OpenQASM 2's `name[size]`. */
  declare(kind: Kind, sizeFirst: boolean): void {
    const { cursor } = this;
    if (this.closed) this.tooLate('a register is declared', 'Move the declaration to the top of the program');
    if (kind === 'qubit' && this.physical.size > 0) this.mixed();
    let size = sizeFirst ? this.readSize() : 1;
    cursor.word('a register name');
    if (this.isDeclared()) cursor.fail(`${cursor.quotedWord()} is declared twice`, 'Rename one of the two');
    if (!sizeFirst) size = this.readSize();

    const first = this.widths[kind];
    const limit = kind === 'qubit' ? READER_LIMITS.qubits : READER_LIMITS.bits;
    if (first + size > limit) {
      cursor.fail(`the program declares ${first + size} ${kind}s, and the limit is ${limit}`, 'Use smaller registers');
    }
    if (this.lists[kind].length === READER_LIMITS.registers) {
      cursor.fail(`the program declares more than ${READER_LIMITS.registers} registers`, 'Use fewer, larger ones');
    }
    const name = cursor.wordText();
    this.names.set(name, { name, size, kind, first });
    this.lists[kind].push({ name, size });
    this.widths[kind] += size;
  }

  /** Whether the word just read names a register. */
  isDeclared(): boolean {
    return this.cursor.lookUp(this.names) !== undefined;
  }

  read(kind: Kind, into: Operand): void {
    if (kind === 'qubit' && this.cursor.sees('$')) return this.readPhysical(into);
    this.cursor.word(kind === 'qubit' ? 'a qubit' : 'a bit');
    this.finishReading(kind, into);
  }

  /** Reads the rest of an operand whose name was the last word. */
  finishReading(kind: Kind, into: Operand): void {
    const cursor: Cursor = this.cursor;
    const register = cursor.lookUp(this.names);
    if (!register) cursor.fail(`${cursor.quotedWord()} is not declared`, `Declare the ${kind} register before use`);
    if (register.kind !== kind) {
      cursor.fail(`${cursor.quotedWord()} holds ${register.kind}s where a ${kind} is needed`, 'Check the operands');
    }
    into.first = register.first;
    into.size = register.size;
    if (!cursor.take('[')) return;
    const index = cursor.integer('an index');
    if (!cursor.take(']')) cursor.expected("']'", 'Index with one whole number; slices are not supported');
    if (index >= register.size) {
      cursor.fail(
        `index ${index} is outside ${cursor.quotedWord()}, which has size ${register.size}`,
        'Count from 0, or declare a larger register',
      );
    }
    into.first += index;
    into.size = 1;
  }

  private readPhysical(into: Operand): void {
    const { cursor, physical } = this;
    cursor.need('$');
    const number = cursor.integer("a physical qubit's number");
    if (!physical.has(number)) {
      if (this.lists.qubit.length > 0) this.mixed();
      if (number >= READER_LIMITS.qubits) cursor.fail(`there is no qubit $${number}`, 'Number them from $0');
      physical.set(number, this.addQubit(`$${number} is first used`, 'Name it in a barrier at the top of the program'));
    }
    into.first = physical.get(number)!;
    into.size = 1;
  }

  private addQubit(event: string, remedy: string): number {
    if (this.qubits === this.closed?.qubits) this.tooLate(event, remedy);
    return this.widths.qubit++;
  }

  private tooLate(event: string, remedy: string): never {
    const { when, otherRemedy } = this.closed!;
    this.cursor.fail(`${event} ${when}`, remedy + otherRemedy);
  }

  private mixed(): never {
    this.cursor.fail('the program has both declared and physical qubits', 'Use one kind throughout');
  }

  private readSize(): number {
    const { cursor } = this;
    if (!cursor.take('[')) return 1;
    const size = cursor.integer('a size');
    cursor.need(']');
    if (size === 0) cursor.fail('a register has size 0', 'Remove it, or give it a size of 1 or more');
    return size;
  }
}

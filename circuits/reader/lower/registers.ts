import type { Declarations, Register } from '../../sink.js';
import { READER_LIMITS } from '../limits.js';
import { refuse } from '../refusal.js';

export type Kind = 'qubit' | 'bit';

/** Numbers the declared registers, and the physical and scratch qubits. */
export class Registers {
  private readonly lists: Record<Kind, Register[]> = { qubit: [], bit: [] };
  private readonly widths: Record<Kind, number> = { qubit: 0, bit: 0 };
  /** By the number after `$`. Places are given out in the order of first use, so a device's idle qubits get none. */
  readonly physical = new Map<number, number>();
  private readonly scratches: number[] = [];
  /** Set once the sink has been told of the registers. */
  private closed: { when: string; otherRemedy: string; qubits: number } | undefined;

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

  /** Whether more scratch qubits can be had. */
  get hasRoom(): boolean {
    return this.qubits !== this.closed?.qubits;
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
      const remedy = 'Test one bit, in an if that holds only gates, and set bits only by measuring';
      this.scratches.push(this.addQubit('the program first needs a scratch qubit', remedy));
    }
    return this.scratches[index];
  }

  /** @returns the number of its first qubit or bit */
  declare(kind: Kind, name: string, size: number): number {
    if (this.closed) this.tooLate('a register is declared', 'Move the declaration to the top of the program');
    if (kind === 'qubit' && this.physical.size > 0) this.mixed();
    const first = this.widths[kind];
    const limit = kind === 'qubit' ? READER_LIMITS.qubits : READER_LIMITS.bits;
    if (first + size > limit) {
      refuse(`the program declares ${first + size} ${kind}s, and the limit is ${limit}`, 'Use smaller registers');
    }
    if (this.lists[kind].length === READER_LIMITS.registers) {
      refuse(`the program declares more than ${READER_LIMITS.registers} registers`, 'Use fewer, larger ones');
    }
    if (size > 0) this.lists[kind].push({ name, size });
    this.widths[kind] += size;
    return first;
  }

  physicalQubit(number: number): number {
    const { physical } = this;
    if (!physical.has(number)) {
      if (this.lists.qubit.length > 0) this.mixed();
      if (number >= READER_LIMITS.qubits) refuse(`there is no qubit $${number}`, 'Number them from $0');
      physical.set(number, this.addQubit(`$${number} is first used`, 'Name it in a barrier at the top of the program'));
    }
    return physical.get(number)!;
  }

  private addQubit(event: string, remedy: string): number {
    if (!this.hasRoom) this.tooLate(event, remedy);
    return this.widths.qubit++;
  }

  private tooLate(event: string, remedy: string): never {
    const { when, otherRemedy } = this.closed!;
    refuse(`${event} ${when}`, remedy + otherRemedy);
  }

  private mixed(): never {
    refuse('the program has both declared and physical qubits', 'Use one kind throughout');
  }
}

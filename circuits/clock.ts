import { Op } from './gates.js';
import { NONE } from './sink.js';

/** The most gates of some kind on any chain of statements in which each shares a qubit or a timed bit with the next. */
export class Clock {
  /** When each qubit, and then each bit from `firstBit` on, is next free. */
  private readonly times: Float64Array;

  constructor(
    private readonly qubits: number,
    private readonly firstBit: number,
    bits: number,
  ) {
    this.times = new Float64Array(qubits + bits - firstBit);
  }

  get depth(): number {
    return this.times.reduce((most, time) => Math.max(most, time), 0);
  }

  /** A gate of the kind that is counted. */
  tick(qubit: number): void {
    this.times[qubit]++;
  }

  /** Every qubit waits for all that came before. */
  barrier(): void {
    this.times.fill(this.depth, 0, this.qubits);
  }

  /** Any other statement on two qubits. */
  join(a: number, b: number): void {
    const { times } = this;
    if (times[a] > times[b]) times[b] = times[a];
    else times[a] = times[b];
  }

  joinAll(a: number, b: number, c: number): void {
    if (b === NONE) return;
    this.join(a, b);
    if (c === NONE) return;
    this.join(b, c);
    this.join(a, b);
  }

  /** A statement that also holds a classical bit. */
  joinBit(bit: number, a: number, b: number, c: number): void {
    this.joinAll(a, b, c);
    if (bit < this.firstBit) return;
    this.join(this.qubits + bit - this.firstBit, a);
    this.joinAll(a, b, c);
  }

  /** The T gates of a Toffoli, in the order in which `ExpandToffolis` writes them. */
  toffoli(op: Op, a: number, b: number, target: number): void {
    const { times } = this;
    const outer = op === Op.And ? a : b;
    const inner = op === Op.And ? b : a;
    if (op !== Op.CCX) times[target]++;
    this.join(outer, target);
    times[target]++;
    this.join(inner, target);
    times[target]++;
    this.join(outer, target);
    times[target]++;
    if (op !== Op.CCX) return;
    this.join(a, target);
    times[target]++;
    times[a]++;
    times[b]++;
    this.join(a, b);
    times[b]++;
    this.join(a, b);
  }
}

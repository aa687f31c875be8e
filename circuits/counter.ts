import { eighthTurns } from './angles.js';
import { Clock } from './clock.js';
import { type Spelling, syntaxOf } from './dialects.js';
import { GATES, Op } from './gates.js';
import { EXPANSION } from './passes/expand.js';
import { type Declarations, type GateSink, NONE, width } from './sink.js';

/** Counts a stream of gates, in memory that depends only on the number of qubits and of bits that are read. */
export class GateCounter implements GateSink {
  /** Gates, resets and measurements so far. */
  statements = 0;
  measurements = 0;
  /** Guarded blocks. */
  guards = 0;
  /** Rotations by an open angle, or by one that is no multiple of pi/4. */
  rotations = 0;
  /** Rotations by an odd multiple of pi/4, each a T gate between Clifford gates. */
  private tRotations = 0;
  private zzRotations = 0;
  private newClock = (): Clock => new Clock(0, 0, 0);
  private tClock = this.newClock();
  /** Starts with the first arbitrary rotation, so that a program without one does not pay for it. */
  private rotationClock: Clock | undefined;
  private readonly plain = new Float64Array(GATES.length);
  private readonly conditional = new Float64Array(GATES.length);
  /** For each qubit, the depth and then the Toffoli depth at which it is next free. */
  private qubitTimes = new Float64Array(0);
  /** The same for the bits from `firstTimedBit` on. */
  private bitTimes = new Float64Array(0);
  private firstTimedBit = 0;
  private condition = NONE;
  private readonly sections: number[] = [];
  private currentSection = 0;
  private sectionStart = 0;
  /** Toffolis followed at once by a CX between their controls, which `ExpandToffolis` merges. */
  private halfAdders = 0;
  private toffoliEnd = NONE;
  private toffoliLeft = NONE;
  private toffoliRight = NONE;

  /** @param reusedBits how many of the last bits may be written twice or read; by default all of them */
  constructor(private readonly reusedBits = Infinity) {}

  begin(declarations: Declarations): void {
    const bits = width(declarations.bits);
    const timed = Math.min(bits, this.reusedBits);
    this.qubitTimes = new Float64Array(2 * width(declarations.qubits));
    this.bitTimes = new Float64Array(2 * timed);
    this.firstTimedBit = bits - timed;
    this.newClock = () => new Clock(width(declarations.qubits), bits - timed, bits);
    this.tClock = this.newClock();
  }

  gate(op: Op, a: number, b: number, c: number): void {
    if (this.condition !== NONE) {
      this.conditional[op]++;
      this.withBit(this.condition, a, b, c);
      if (c !== NONE) this.tClock.toffoli(op, a, b, c);
      else if (op === Op.T || op === Op.Tdg) this.tClock.tick(a);
      this.condition = NONE;
      return;
    }
    const times = this.qubitTimes;
    const position = this.statements++;
    this.plain[op]++;
    if (b === NONE) {
      times[2 * a]++;
      if (op === Op.T || op === Op.Tdg) this.tClock.tick(a);
      return;
    }
    if (c === NONE) this.tClock.join(a, b);
    else this.tClock.toffoli(op, a, b, c);
    this.rotationClock?.joinAll(a, b, c);
    let depth = later(times[2 * a], times[2 * b]);
    let toffoliDepth = later(times[2 * a + 1], times[2 * b + 1]);
    if (c !== NONE) {
      depth = later(depth, times[2 * c]);
      toffoliDepth = later(toffoliDepth, times[2 * c + 1]) + 1;
      times[2 * c] = depth + 1;
      times[2 * c + 1] = toffoliDepth;
      if (op === Op.CCX) {
        this.toffoliEnd = position + 1;
        this.toffoliLeft = a;
        this.toffoliRight = b;
      }
    } else if (position === this.toffoliEnd && op === Op.CX && a === this.toffoliLeft && b === this.toffoliRight) {
      this.halfAdders++;
    }
    times[2 * a] = times[2 * b] = depth + 1;
    times[2 * a + 1] = times[2 * b + 1] = toffoliDepth;
  }

  rotate(op: Op, angle: number, qubit: number, symbol?: string): void {
    this.gate(op, qubit, NONE, NONE);
    this.classify(angle, qubit, symbol);
  }

  rotateZZ(angle: number, a: number, b: number, symbol?: string): void {
    // It is timed like a CZ, and then taken out of their number.
    this.gate(Op.CZ, a, b, NONE);
    this.plain[Op.CZ]--;
    this.zzRotations++;
    this.classify(angle, b, symbol)?.join(a, b);
  }

  measure(qubit: number, bit: number): void {
    this.measurements++;
    this.withBit(bit, qubit, NONE, NONE);
  }

  when(bit: number): void {
    this.condition = bit;
  }

  /** Its gates count like any others, and start once all earlier statements are done. */
  guard(): void {
    this.guards++;
    const latest = [this.latest(0), this.latest(1)];
    this.qubitTimes.forEach((_, i, times) => (times[i] = latest[i % 2]));
    this.tClock.barrier();
    this.rotationClock?.barrier();
    this.toffoliEnd = NONE;
  }

  endGuard(): void {
    this.toffoliEnd = NONE;
  }

  comment(): void {
    this.toffoliEnd = NONE;
  }

  section(id: number): void {
    this.sections[this.currentSection] = this.inSection(this.currentSection);
    this.currentSection = id;
    this.sectionStart = this.statements;
    this.toffoliEnd = NONE;
  }

  end(): void {}

  /** Statements in a section. Those before the first `section` call belong to section 0. */
  inSection(id: number): number {
    return (this.sections[id] ?? 0) + (id === this.currentSection ? this.statements - this.sectionStart : 0);
  }

  /** Uses of these gates, conditional or not. */
  uses(...ops: Op[]): number {
    return ops.reduce<number>((sum, op) => sum + this.plain[op] + this.conditional[op], 0);
  }

  /** Statements by their name in the dialect. Like Qiskit, it lists a gate after `when` only as `if_else`. */
  byName(dialect: Spelling): Record<string, number> {
    const syntax = syntaxOf(dialect);
    const counts: Record<string, number> = {};
    const add = (name: string, count: number): void => {
      if (count > 0) counts[name] = (counts[name] ?? 0) + count;
    };
    for (const gate of GATES) add(syntax.gateName(gate), this.plain[gate.op]);
    add(syntax.zz.name, this.zzRotations);
    add('measure', this.measurements);
    for (const count of this.conditional) add('if_else', count);
    return counts;
  }

  /** Two-qubit gates, with each Toffoli counted as `ExpandToffolis` would write it. */
  get twoQubit(): number {
    return this.uses(Op.CX, Op.CZ, Op.Swap) + this.zzRotations + this.expanded('cx') - 2 * this.halfAdders;
  }

  /** T gates, their inverses and rotations by their angle, with each Toffoli as `ExpandToffolis` would write it. */
  get tCount(): number {
    return this.uses(Op.T, Op.Tdg) + this.tRotations + this.expanded('t');
  }

  /** The most of those on any chain of statements. */
  get tDepth(): number {
    return this.tClock.depth;
  }

  /** The most arbitrary rotations on any chain of statements. */
  get rotationDepth(): number {
    return this.rotationClock?.depth ?? 0;
  }

  /** The longest chain of statements in which each shares a qubit or a bit with the next. */
  get depth(): number {
    return this.latest(0);
  }

  /** The most Toffolis on any such chain. */
  get toffoliDepth(): number {
    return this.latest(1);
  }

  /** Counts a rotation by its angle, and gives the clock that it advanced. A Clifford angle advances none. */
  private classify(angle: number, qubit: number, symbol: string | undefined): Clock | undefined {
    const eighths = eighthTurns(angle);
    const arbitrary = symbol !== undefined || eighths === undefined;
    if (!arbitrary && eighths % 2 === 0) return undefined;
    if (arbitrary) this.rotations++;
    else this.tRotations++;
    const clock = arbitrary ? (this.rotationClock ??= this.newClock()) : this.tClock;
    clock.tick(qubit);
    return clock;
  }

  private expanded(cost: 'cx' | 't'): number {
    return EXPANSION.and[cost] * this.uses(Op.And, Op.Unand) + EXPANSION.toffoli[cost] * this.uses(Op.CCX);
  }

  private latest(clock: 0 | 1): number {
    return this.qubitTimes.reduce((most, time, i) => (i % 2 === clock ? later(most, time) : most), 0);
  }

  /** Times a statement that also holds a classical bit. */
  private withBit(bit: number, a: number, b: number, c: number): void {
    const { qubitTimes, bitTimes } = this;
    const slot = 2 * (bit - this.firstTimedBit);
    this.statements++;
    this.tClock.joinBit(bit, a, b, c);
    this.rotationClock?.joinBit(bit, a, b, c);
    for (let clock = 0; clock < 2; clock++) {
      let time = qubitTimes[2 * a + clock];
      if (slot >= 0) time = later(time, bitTimes[slot + clock]);
      if (b !== NONE) time = later(time, qubitTimes[2 * b + clock]);
      if (c !== NONE) time = later(time, qubitTimes[2 * c + clock]);
      if (clock === 0 || c !== NONE) time++;
      qubitTimes[2 * a + clock] = time;
      if (slot >= 0) bitTimes[slot + clock] = time;
      if (b !== NONE) qubitTimes[2 * b + clock] = time;
      if (c !== NONE) qubitTimes[2 * c + clock] = time;
    }
  }
}

/** `Math.max` without its care for NaN and -0, which shows in the profile. */
function later(a: number, b: number): number {
  return a > b ? a : b;
}

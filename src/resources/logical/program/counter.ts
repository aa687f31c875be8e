/** Counts a running program's operations: by the names that it gives them, and by the cost of their parts. */
import { eighthTurns } from '../../../../circuits/angles.js';
import { Op } from '../../../../circuits/gates.js';
import { ExpandToffolis } from '../../../../circuits/passes/expand.js';
import { isLibraryGate } from '../../../../circuits/reader/check/library.js';
import type { Arms, Condition, Device } from '../../../../circuits/reader/device.js';
import { STEPS_PER_GATE } from '../../../../circuits/reader/limits.js';
import { Expander } from '../../../../circuits/reader/lower/expander.js';
import { type Call, NOTHING } from '../../../../circuits/reader/lower/gate.js';
import { Output } from '../../../../circuits/reader/lower/output.js';
import type { Registers } from '../../../../circuits/reader/lower/registers.js';
import { type GateSink, NONE } from '../../../../circuits/sink.js';
import { Paths } from './paths.js';
import { Clock, CLOCKS, type Tally, type Total } from './tally.js';

/** An open `if`. */
interface Branch {
  readonly condition: Condition;
  readonly arms: Arms;
  /** The tally of the arm that is not being run, if there are two. */
  other: Tally | undefined;
}

function sinkOf(gate: GateSink['gate'], rotate: GateSink['rotate']): GateSink {
  const ignore = (): void => {};
  return { gate, rotate, begin: ignore, measure: ignore, when: ignore, comment: ignore, end: ignore };
}

function nameOf({ gate, controls, powers }: Call<number>): string {
  const modifiers = [
    ...controls.map((value) => (value === 1 ? 'ctrl' : 'negctrl')),
    ...powers.map((power) => (power === -1 ? 'inv' : `pow(${power})`)).reverse(),
  ];
  return [...modifiers, gate.name].join(' @ ');
}

function isSame(a: Condition, b: Condition): boolean {
  if ('bit' in a || 'bit' in b) return 'bit' in a && 'bit' in b && a.bit === b.bit && a.value === b.value;
  return (
    a.negated === b.negated &&
    a.odd === b.odd &&
    a.parts.length === b.parts.length &&
    a.parts.every((part, i) => isSame(part, b.parts[i]))
  );
}

export class CountingDevice implements Device {
  readonly feedback: Paths = new Paths(this);
  /** How many qubits some statement acts on. */
  readonly acted = new Set<number>();
  /** By a qubit's number, or by the complement of a bit's. */
  private readonly wires = new Map<number, number>();
  private readonly branches: Branch[] = [];
  /** The bit of an `if` that holds one gate and has no `else`. */
  private lone: number | undefined;
  /** The condition of a block of gates that has just ended. An `if` like it continues that block. */
  private continued: Condition | undefined;
  /** Those that the operation in hand adds to. */
  private tallies: readonly Tally[] = [];
  /** Whether the gate in hand has been counted as one two-qubit gate, whatever its parts are. */
  private isPair = false;
  private readonly expander: Expander;
  private readonly parts = sinkOf(
    (op, a, b, c) => this.part(op, a, b, c),
    (_, angle, qubit) => this.rotation(angle, qubit),
  );
  private readonly toffolis = new ExpandToffolis(this.parts);

  constructor(registers: Registers) {
    this.expander = new Expander(new Output(this.parts, registers, false, () => 0), registers);
  }

  get wireCount(): number {
    return this.wires.size;
  }

  gate(call: Call<number>, qubits: readonly number[], counted: boolean): number {
    // A global phase is no gate.
    if (qubits.length === 0) return call.steps;
    const { gate, controls, powers, angles } = call;
    const modified = controls.length + powers.length > 0;
    this.statement(modified ? nameOf(call) : gate.name, qubits);
    this.isPair = qubits.length === 2 && powers.every((power) => power === -1) && isLibraryGate(gate.name);
    if (this.isPair) this.add('twoQubit');
    if (gate.op === undefined || modified) {
      this.expander.allow(counted);
      return this.expander.expand(call, qubits, NOTHING);
    }
    if (gate.angles > 0) this.rotation(angles[0], qubits[0]);
    else this.part(gate.op, qubits[0], qubits[1] ?? NONE, qubits[2] ?? NONE);
    return STEPS_PER_GATE;
  }

  measure(qubit: number, bit?: number): void {
    this.statement('measure', [qubit], bit);
    this.add('measurements');
  }

  reset(qubit: number): void {
    this.statement('reset', [qubit]);
  }

  /** One that names no qubit is on all. */
  barrier(qubits: readonly number[]): void {
    this.begin();
    if (qubits.length > 0) this.meet(qubits.map((qubit) => this.wire(qubit)));
    else for (const tally of this.tallies) tally.fence();
  }

  open(condition: Condition, arms: Arms): boolean {
    const { branches, continued } = this;
    const { most } = this.feedback.diverge();
    const onlyGates = arms.content === 'gates' && !arms.hasElse;
    if (!onlyGates || !continued || !isSame(condition, continued)) {
      if (onlyGates && arms.statements === 1 && 'bit' in condition && branches.length === 0) this.lone = condition.bit;
      else {
        most.totals.guards++;
        most.fence();
      }
    }
    this.continued = undefined;
    branches.push({ condition, arms, other: arms.hasElse ? most.copy() : undefined });
    return true;
  }

  otherwise(): void {
    const running = this.feedback.running!;
    const branch = this.branches.at(-1)!;
    [running.most, branch.other] = [branch.other!, running.most];
    this.continued = undefined;
  }

  close(): void {
    const { condition, arms, other } = this.branches.pop()!;
    if (other) this.feedback.running!.most.merge(other, Math.max);
    this.continued = arms.content === 'gates' && !other && this.lone === undefined ? condition : undefined;
    this.lone = undefined;
  }

  end(): void {}

  /** What is conditional counts only towards the most. */
  private begin(): void {
    const { most, least } = this.feedback.running!;
    this.tallies = most === least || this.branches.length > 0 ? [most] : [most, least];
    this.continued = undefined;
  }

  private statement(name: string, qubits: readonly number[], bit = this.lone): void {
    this.begin();
    const wires = qubits.map((qubit) => this.wire(qubit));
    for (const qubit of qubits) this.acted.add(qubit);
    if (bit !== undefined) {
      wires.push(this.wire(~bit));
      this.meet(wires);
    }
    for (const tally of this.tallies) tally.statement(this.lone === undefined ? name : 'if_else');
    this.pass(Clock.Depth, wires, 1);
  }

  private part(op: Op, a: number, b: number, c: number): void {
    if (c !== NONE) {
      this.add('toffoli');
      this.pass(Clock.Toffoli, [this.wire(a), this.wire(b), this.wire(c)], 1);
      this.toffolis.gate(Op.CCX, a, b, c);
      this.toffolis.end();
    } else if (b !== NONE) {
      if (!this.isPair) this.add('twoQubit');
      const wires = [this.wire(a), this.wire(b)];
      for (const clock of CLOCKS) if (clock !== Clock.Depth) this.pass(clock, wires, 0);
    } else if (op === Op.T || op === Op.Tdg) this.rotation(Math.PI / 4, a);
  }

  private rotation(angle: number, qubit: number): void {
    const eighths = eighthTurns(angle);
    if (eighths !== undefined && eighths % 2 === 0) return;
    this.add(eighths === undefined ? 'rotations' : 'tCount');
    this.pass(eighths === undefined ? Clock.Rotation : Clock.T, [this.wire(qubit)], 1);
  }

  private meet(wires: readonly number[]): void {
    for (const clock of CLOCKS) this.pass(clock, wires, 0);
  }

  private pass(clock: Clock, wires: readonly number[], ticks: number): void {
    for (const tally of this.tallies) tally.pass(clock, wires, ticks);
  }

  private add(total: Total): void {
    for (const tally of this.tallies) tally.totals[total]++;
  }

  private wire(key: number): number {
    const { wires } = this;
    return wires.get(key) ?? wires.set(key, wires.size).size - 1;
  }
}

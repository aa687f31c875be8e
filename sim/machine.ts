import { InputError } from '../circuits/errors.js';
import { Op } from '../circuits/gates.js';
import type { BitTest } from '../circuits/sink.js';
import { NO_BIT } from './branches.js';
import { type Columns, ONE } from './columns.js';
import { type Outcome, outcomesOf } from './distribution.js';
import { Events } from './events.js';
import { ALWAYS, type Condition, Focus, Reach } from './focus.js';
import { Fuser } from './fuser.js';
import type { Reading } from './last-shots.js';
import { mergeBranches } from './merge.js';
import { axisOf, Multiplexer } from './multiplexer/multiplexer.js';
import type { Sampler } from './sampler.js';
import { State } from './state.js';

const NO_WIRE = -1;
/** In the fuser's marks: the wire has been measured and not changed since, so each branch has one value of it. */
const MEASURED = 2;
const MAX_READINGS = 4096;
const ROWS_PER_BRANCH = 16;
const SPARE_BRANCHES = 1024;

export interface MachineOptions {
  readonly qubits: number;
  readonly bits: number;
  readonly maxRows: number;
  readonly makeColumns: (count: number) => Columns;
  readonly events: readonly number[] | undefined;
  readonly sampler: Sampler | undefined;
}

/**
 * Gates, measurement, reset and feed-forward on wires, where qubit q is wire q + 1.
 *
 * A measurement straight after a Hadamard is put off. The qubit, as it was before the Hadamard, moves to a spare wire,
 * the coin, which is to be read in the X basis some day. A Z or CZ conditioned on that result is then an X on the coin,
 * controlled by the gate's operands. If the bit is overwritten and the qubit reset, nobody will ever read the coin, so
 * it is reset like any other wire. Where the corrections have returned it to 0, that makes no branch at all.
 */
export class Machine {
  readonly state: State;
  readonly fuser: Fuser;
  readonly multiplexer: Multiplexer;
  private readonly focus: Focus;
  private events: Events | undefined;
  private readonly sampler: Sampler | undefined;
  private readonly coin: number;
  /** Holds a classical bit for the length of one conditional gate. */
  private readonly conditionWire: number;
  private coinInUse = false;
  /** The bit and the wire that are to receive the coin's result, for as long as they have not been overwritten. */
  private coinBit = NO_BIT;
  private coinWire = NO_WIRE;
  /** The size, in rows and branches, at which the next merge is worth its cost; 0 until a result is hidden. */
  private mergeAt = 0;
  /** While shots are followed, measurements wait for the next gate. If none comes, each shot needs to pick only a row. */
  private readonly readings: Reading[] = [];

  constructor({ qubits, bits, maxRows, makeColumns, events, sampler }: MachineOptions) {
    this.coin = qubits + 1;
    this.conditionWire = qubits + 2;
    this.state = new State(qubits + 2, bits, maxRows, makeColumns);
    this.fuser = new Fuser(this.state, qubits);
    this.multiplexer = new Multiplexer(this.state, this.fuser);
    this.focus = new Focus(this.state, this.fuser);
    this.events = events && new Events(this.state, events);
    this.sampler = sampler;
  }

  /** @returns the rows that the gate acted on, which is also how the next under the same condition may be run */
  gate(op: Op, angle: number, wires: readonly number[], condition: Condition): Reach {
    const { state, sampler, focus } = this;
    if (this.readings.length > 0) this.catchUp();
    if (sampler?.isDue(state)) sampler.inspect(state);
    if (op === Op.Swap) {
      this.gate(Op.CX, 0, wires, condition);
      this.gate(Op.CX, 0, wires.toReversed(), condition);
      return this.gate(Op.CX, 0, wires, condition);
    }
    if (op !== Op.Reset || condition !== ALWAYS) this.fuser.held[wires[wires.length - 1]] &= ~MEASURED;
    if (!focus.isOn(condition)) this.multiplexer.flush();
    if (condition === ALWAYS && state.parking.rows > 0 && this.whileParked(op, wires[0])) return Reach.Some;
    if (this.coinInUse && condition !== ALWAYS) {
      if (condition.length === 1 && this.correctByCoin(op, wires, condition[0])) return Reach.Some;
      if (focus.impatient || condition.some(({ bit }) => bit === this.coinBit)) this.readCoin();
    }
    const reach = focus.on(condition);
    if (reach === Reach.All) this.unconditional(op, angle, wires);
    else if (reach === Reach.Some) this.conditional(op, angle, wires, condition);
    return reach;
  }

  measure(wire: number, bit: number): void {
    this.multiplexer.flush();
    if (this.sampler?.active && this.readings.length < MAX_READINGS) this.readings.push({ wire, bit });
    else {
      this.catchUp();
      this.measureNow(wire, bit);
    }
  }

  private catchUp(): void {
    for (const { wire, bit } of this.readings.splice(0)) this.measureNow(wire, bit);
  }

  private measureNow(wire: number, bit: number): void {
    const { state, focus } = this;
    if (!state.parking.isDefinite(wire, this.events?.has(bit) ?? false)) focus.on(ALWAYS);
    focus.forget();
    if (bit === this.coinBit) this.coinBit = NO_BIT;
    if (wire === this.coinWire) this.readCoin();
    if (this.events?.has(bit)) this.observeEvent(this.events, wire, bit);
    else if (state.parking.rows === 0 && this.fuser.holdsHadamard(wire)) return this.putOff(wire, bit);
    else this.observe(wire, bit, false);
    this.fuser.held[wire] |= MEASURED;
  }

  /**
   * Gates that are still held back come after every measurement, and so cannot matter.
   * @returns the outcomes, unless the sampler has taken their place
   */
  finish(): Outcome[] | undefined {
    const { state, sampler } = this;
    this.multiplexer.flush();
    // Each branch would be lifted out of the table to pick its rows, which does not pay for many small ones.
    if (this.coinInUse || state.branches.count > SPARE_BRANCHES + state.size / ROWS_PER_BRANCH) this.catchUp();
    if (!sampler?.active) this.focus.on(ALWAYS);
    this.untie();
    this.readCoin();
    for (const { wire } of this.readings) this.fuser.settle(wire);
    try {
      if (!sampler?.active) return outcomesOf(state, this.events?.outcomes ?? []);
    } catch (error) {
      // Outcomes that are too many to list can still be sampled.
      if (!sampler || !(error instanceof InputError)) throw error;
    }
    sampler.finish(state, this.readings);
    return undefined;
  }

  /** Brings every branch into the table, with all its bits. Only the fuser still holds gates back. */
  gather(): void {
    this.catchUp();
    this.multiplexer.flush();
    this.focus.on(ALWAYS);
    this.readCoin();
  }

  /** Forgets what is known of a table that has been emptied. */
  restart(): void {
    this.gather();
    this.fuser.dropAll();
    this.mergeAt = 0;
  }

  /** From now on events end no branch. Returns the outcomes of those that they have ended. */
  dropEvents(): Outcome[] {
    const outcomes = this.events?.outcomes ?? [];
    this.events = undefined;
    return outcomes;
  }

  /** Applies an X or a reset to every branch without bringing any back, where that can be done. */
  private whileParked(op: Op, wire: number): boolean {
    const { parking } = this.state;
    if (op !== Op.X && !(op === Op.Reset && parking.isDefinite(wire, false))) return false;
    parking.flip(wire, op === Op.Reset);
    this.unconditional(op, 0, [wire]);
    return true;
  }

  private unconditional(op: Op, angle: number, wires: readonly number[]): void {
    const { multiplexer, fuser } = this;
    const last = wires.length - 1;
    const target = wires[last];
    const axis = axisOf(op);
    if (op !== Op.Reset && wires.includes(this.coinWire)) {
      multiplexer.flush();
      this.readCoin();
    }
    if (axis) {
      if (target === multiplexer.target && axis === multiplexer.axis && multiplexer.rotate(angle)) return;
      return multiplexer.start(axis, angle, target);
    }
    const [a, b] = [last > 0 ? wires[0] : ONE, last > 1 ? wires[1] : ONE];
    if (op <= Op.Unand && target === multiplexer.target && multiplexer.flip(a, b)) return;
    multiplexer.flush();
    if (op <= Op.Unand) fuser.flip(a, b, target);
    else if (op === Op.Reset) this.reset(target);
    else fuser.apply(op, angle, wires);
  }

  private putOff(wire: number, bit: number): void {
    this.readCoin();
    this.fuser.apply(Op.H, 0, [wire]);
    this.state.columns.toffoli(wire, ONE, this.coin);
    this.state.clear(wire);
    this.coinInUse = true;
    this.coinBit = bit;
    this.coinWire = wire;
    this.fuser.held[wire] = 1;
  }

  private observeEvent(events: Events, wire: number, bit: number): void {
    const { fuser, coin, coinBit } = this;
    if (coinBit !== NO_BIT) {
      // The branches that end here need the coin's result now. The others can still do without.
      fuser.settle(wire);
      fuser.apply(Op.H, 0, [wire, coin]);
      fuser.settle(coin);
    }
    fuser.settle(wire);
    this.state.measure(wire, bit);
    events.retire(coinBit, coin);
  }

  private reset(wire: number): void {
    if (wire === this.coinWire) return this.untie();
    const { fuser } = this;
    if (wire === this.conditionWire || !(fuser.held[wire] & MEASURED)) return this.observe(wire, NO_BIT, true);
    fuser.settle(wire);
    fuser.held[wire] &= ~MEASURED;
    this.state.clear(wire);
  }

  private observe(wire: number, bit: number, thenClear: boolean): void {
    const { state, sampler } = this;
    this.fuser.settle(wire);
    sampler?.willMeasure(state);
    const hides = state.measure(wire, bit);
    if (thenClear) state.clear(wire);
    sampler?.measured(state, state.found.length);
    if (!hides) return;
    // One hidden result can only have halved a branch, so the table is no larger for it yet.
    this.mergeAt ||= Math.max(32, 1.5 * state.size);
    if (state.size + state.branches.count < this.mergeAt) return;
    if (sampler?.active) sampler.draw(state);
    const places = mergeBranches(state);
    if (places && sampler?.active) sampler.renumber(state, places);
    this.mergeAt = 2 * (state.size + state.branches.count);
  }

  /** Leaves the measured wire at 0 rather than at the coin's result. */
  private untie(): void {
    if (this.coinWire !== NO_WIRE) this.fuser.held[this.coinWire] = 0;
    this.coinWire = NO_WIRE;
  }

  /** Carries out the measurement that was put off, if there is one. */
  private readCoin(): void {
    if (!this.coinInUse) return;
    const { coin, coinBit, coinWire } = this;
    this.coinInUse = false;
    this.coinBit = NO_BIT;
    this.untie();
    if (coinBit !== NO_BIT || coinWire !== NO_WIRE) this.fuser.apply(Op.H, 0, [coin]);
    this.fuser.settle(coin);
    if (coinWire !== NO_WIRE) this.state.columns.toffoli(coin, ONE, coinWire);
    this.observe(coin, coinBit, true);
  }

  /** Applies a conditional gate without reading the coin, where that can be done. */
  private correctByCoin(op: Op, wires: readonly number[], { bit, value }: BitTest): boolean {
    if (bit !== this.coinBit) return false;
    if (op === Op.X && wires[0] === this.coinWire) this.untie();
    else if ((op === Op.Z || op === Op.CZ) && !wires.includes(this.coinWire))
      this.fuser.apply(Op.X, 0, [...wires, this.coin]);
    else return false;
    // An operand left in a window with the coin could not have its own measurement put off.
    this.fuser.separate(this.coin);
    // These gates are their own inverses, so acting on 0 is acting on 1 and then acting regardless.
    if (value === 0) this.fuser.apply(op, 0, wires);
    return true;
  }

  private conditional(op: Op, angle: number, wires: readonly number[], condition: Condition): void {
    const { state, fuser, conditionWire } = this;
    if (wires.includes(this.coinWire)) this.readCoin();
    state.loadTests(conditionWire, condition);
    if (op === Op.Reset) {
      // Where the condition holds, the qubit's value moves to the condition's wire, and is thrown away from there.
      fuser.settle(wires[0]);
      state.columns.toffoli(conditionWire, wires[0], state.firstScratch);
      state.clear(conditionWire);
      state.columns.toffoli(state.firstScratch, ONE, conditionWire);
      state.columns.toffoli(state.firstScratch, ONE, wires[0]);
      state.clear(state.firstScratch);
      return this.reset(conditionWire);
    }
    fuser.apply(op, angle, [conditionWire, ...wires]);
    fuser.settle(conditionWire);
    state.clear(conditionWire);
  }
}

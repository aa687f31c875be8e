import { InputError } from '../../errors.js';
import type { BitTest } from '../../sink.js';
import type { Device, Ending, Feedback, Test } from '../device.js';
import { READER_LIMITS } from '../limits.js';
import { refuse } from '../refusal.js';
import type { Place } from '../syntax/tree.js';
import { Meetings } from './meetings.js';
import { ASSIGNED, Code, type Value, World } from './world.js';

/** Putting shots aside or taking them up again takes about as long as so many instructions. */
const STEPS_PER_MOVE = 256;
/** And a call with its return, apart from copying the callers and their variables. */
const STEPS_PER_CALL = 8;
/** A run that can be paused is paused after so many steps. */
const STEPS_PER_PAUSE = 2 ** 15;
/** Thrown through an instruction that needs the first result, which is not to be had while registers may be declared. */
const TOO_EARLY = Symbol('too early');

/** The problem with a program that a sink without feedback cannot take. */
export const NEEDS_RESULTS = 'a measured value is used in a way that no stream of gates can follow';

export interface RunnerOptions {
  readonly maxSteps: number;
  readonly pauses: boolean;
  /** The outputs that are not bits, as they stand in a world's top-level variables. */
  readonly outputs: (world: World) => Ending['values'];
}

/**
 * Runs a program's instructions for all shots. There is one world until a measured value is used, and then one for each
 * value. The device holds the quantum state of one world at a time, and only one that acts on qubits needs it.
 */
export class Runner {
  /** Top-level instructions that not every world has run yet. */
  readonly main = new Code();
  /** A result is needed, or has been. From then on instructions are gathered, and run in long stretches. */
  needsResults = false;
  /** The device's feedback is in use. */
  started = false;
  /** The last run stopped with work left. */
  paused = false;
  /** No more instructions will be added. */
  complete = false;
  /** Of all worlds. */
  steps = 0;
  /** How many `if`s the device has open. Their world runs on alone. */
  opened = 0;
  /** Whether the program has outputs that are not bits. */
  hasValues = false;

  /** The last of them is running. */
  private ready: World[] = [new World(this.main)];
  /** At the end of `main`. */
  private arrived: World[] = [];
  private readonly meetings = new Meetings();
  private running = this.ready[0];
  private loaded: World | undefined = this.running;
  /** How the only world ended, if it did before feedback was started. */
  private ending: Ending | undefined;
  private countedSteps = 0;
  private whileSteps = 0;
  private pauseAt = STEPS_PER_PAUSE;

  constructor(
    readonly device: Device,
    private readonly options: RunnerOptions,
  ) {}

  /** Of the instruction that is being run. */
  get place(): Place | undefined {
    const { code, pc } = this.running;
    return code.places[pc - 1];
  }

  /** Whether an operation can go to the device behind this runner's back. */
  get isIdle(): boolean {
    return (
      !this.needsResults &&
      !this.paused &&
      !this.ending &&
      !this.endsAtEvents(this.running) &&
      this.running.bits.size === 0
    );
  }

  /** Runs the instructions that there are, unless it has to pause or to wait for `start`. */
  run(): void {
    this.paused = false;
    this.ready = this.arrived.splice(0).concat(this.ready);
    try {
      while (!this.paused && this.takeNext()) this.attempt(this.running);
    } catch (error) {
      if (error !== TOO_EARLY) throw error;
      this.running.pc--;
      this.ready.push(this.running);
      return;
    }
    if (this.paused) return;
    this.main.cut(0);
    for (const world of this.arrived) world.pc = 0;
  }

  /** Lets results be used. */
  start(): void {
    if (this.started) return;
    this.device.release?.();
    this.device.feedback!.start?.();
    this.started = true;
  }

  /** Comes when a complete program has run. */
  end(): void {
    const { device, ending } = this;
    const { feedback } = device;
    if (ending && !feedback) for (const bit of ending.bits) device.assign?.(bit);
    device.flush?.();
    if (!ending || !feedback || (ending.bits.length === 0 && !this.hasValues)) return;
    feedback.start?.();
    feedback.finish(ending);
  }

  /** The device, with this world's quantum state in it. */
  deviceFor(world: World): Device {
    if (world !== this.loaded) {
      const feedback = this.device.feedback!;
      this.unload();
      feedback.resume(world.share!);
      world.share = undefined;
      this.loaded = world;
      this.steps += STEPS_PER_MOVE;
    }
    return this.device;
  }

  /** The value of one of the sink's bits. */
  read(world: World, bit: number): number {
    const known = world.bits.get(bit);
    if (known !== undefined) return known & 1;
    const result = this.split(world, { bit });
    if (typeof result !== 'number') result.bits.set(bit, 1);
    world.bits.set(bit, result === 1 ? 1 : 0);
    return result === 1 ? 1 : 0;
  }

  /** Measures into no bit of the sink's. */
  observe(world: World, qubit: number): number {
    if (world.readOne) {
      world.readOne = false;
      return 1;
    }
    const result = this.split(world, { qubit });
    if (typeof result !== 'number') result.readOne = true;
    return result === 1 ? 1 : 0;
  }

  /** Stops the running instruction, to run it again later, unless results can be used by now. */
  demandResults(): Feedback {
    const { feedback } = this.device;
    if (!feedback) {
      refuse(
        NEEDS_RESULTS,
        'Only test it, in an if that changes no variable, or run the program on the simulator itself',
      );
    }
    this.needsResults = true;
    if (!this.started) throw TOO_EARLY;
    return feedback;
  }

  /** Whether shots that end at an event must be ended here, since the sink does not know all of their state. */
  endsAtEvents(world: World): boolean {
    return this.device.feedback?.events !== undefined && (this.started || this.hasValues || world.bits.size > 0);
  }

  /** Comes before a loop or a call. The steps up to here are no `while` loop's, and at the top level nobody's. */
  enter(world: World, atTop: boolean): void {
    this.charge(world);
    if (atTop) world.steps = 0;
    if (!world.repeating) world.charged = world.steps;
  }

  /** Comes at each round of a loop and at each call, and tells whether the world is to stop for now. */
  count(world: World): boolean {
    this.charge(world);
    if (world.repeating) {
      this.whileSteps += world.steps - world.charged;
      world.charged = world.steps;
    }
    this.checkSteps(Math.max(world.steps, this.whileSteps));
    if (!this.options.pauses || this.steps < this.pauseAt) return false;
    this.pauseAt = this.steps + STEPS_PER_PAUSE;
    this.ready.push(world);
    return (this.paused = true);
  }

  checkSteps(steps: number): void {
    if (steps <= this.options.maxSteps) return;
    refuse(
      `loops and calls take more than the limit of ${this.options.maxSteps} steps`,
      'Check that they end, or raise --max-steps. One that ends only by chance has no exact distribution, so draw shots',
    );
  }

  /** Has the world wait for those behind it, where so many slots are in scope. */
  meet(world: World, live: number): boolean {
    if (this.ready.length === 0 && this.meetings.isEmpty) return false;
    if (this.opened > 0 || this.device.feedback!.crowded) return false;
    this.meetings.add(world, live);
    return true;
  }

  call(world: World, code: Code, slots: Value[], live: number): void {
    const { callers, pc, repeating } = world;
    if (callers.length === READER_LIMITS.callDepth) {
      refuse(`calls are nested more than ${READER_LIMITS.callDepth} deep`, 'Check that the recursion ends');
    }
    world.steps += STEPS_PER_CALL + ((callers.length + live) >> 4);
    const kept = world.slots.slice(0, live);
    while (kept.length < live) kept.push(0);
    world.callers = [...callers, { code: world.code, pc, slots: kept, repeating }];
    world.code = code;
    world.pc = 0;
    world.slots = slots;
  }

  return(world: World, result: Value): void {
    const { code, pc, slots } = world.callers.at(-1)!;
    world.callers = world.callers.slice(0, -1);
    world.code = code;
    world.pc = pc;
    world.slots = [...slots, result];
  }

  /** The world's shots end here. */
  finish(world: World): true {
    if (world.callers.length > 0) world.slots = [...world.callers[0].slots];
    const bits: BitTest[] = [];
    for (const [bit, value] of world.bits) if (value & ASSIGNED) bits.push({ bit, value: (value & 1) as 0 | 1 });
    const ending = { bits, values: this.options.outputs(world) };
    if (this.started) this.device.feedback!.finish(ending, world.share);
    else this.ending = ending;
    if (world === this.loaded) this.loaded = undefined;
    return true;
  }

  private takeNext(): boolean {
    if (this.ready.length === 0) {
      if (this.meetings.isEmpty) return false;
      const ready = (this.ready = this.meetings.next((equal) => this.join(equal)));
      // The one whose state is in the device goes first.
      const at = ready.indexOf(this.loaded!);
      if (at >= 0) ready.push(...ready.splice(at, 1));
    }
    this.running = this.ready.pop()!;
    return true;
  }

  /** A device that follows paths which may be impossible can ask for those that fail to be left out. */
  private attempt(world: World): void {
    try {
      this.advance(world);
    } catch (error) {
      const isOwn =
        error instanceof InputError &&
        this.started &&
        this.opened === 0 &&
        Math.max(world.steps, this.whileSteps) <= this.options.maxSteps;
      if (!isOwn || !this.device.feedback!.drop?.(world.share)) throw error;
      if (world === this.loaded) this.loaded = undefined;
    }
  }

  private advance(world: World): void {
    this.countedSteps = this.steps;
    for (; world.pc < world.code.instructions.length; this.steps++) {
      if (world.code.instructions[world.pc++](world)) return this.charge(world);
    }
    if (this.complete) this.finish(world);
    else this.arrived.push(world);
  }

  private charge(world: World): void {
    world.steps += this.steps - this.countedSteps;
    this.countedSteps = this.steps;
  }

  /** Gives the result if there is only one. Otherwise this world reads 0, and the one returned is to read 1. */
  private split(world: World, test: Test): 0 | 1 | World {
    const feedback = this.demandResults();
    this.deviceFor(world);
    this.steps += STEPS_PER_MOVE;
    const share = feedback.split(test, world.repeating);
    if (typeof share === 'number') return share;
    const other = world.fork();
    other.pc--;
    other.share = share;
    this.ready.push(other);
    return other;
  }

  private unload(): void {
    if (this.loaded) this.loaded.share = this.device.feedback!.suspend();
    this.loaded = undefined;
  }

  private join(worlds: World[]): World {
    if (worlds.includes(this.loaded!)) this.unload();
    const [first] = worlds;
    first.share = this.device.feedback!.join(worlds.map(({ share }) => share!));
    return first;
  }
}

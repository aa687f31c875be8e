import { GATES, type Op } from '../../gates.js';
import { type GateSink, NONE } from '../../sink.js';
import { MEASURE, type Operation } from './operation.js';
import { RotationPattern } from './pattern.js';

const WORD = 8;
const LONGEST = 64;
const WORDS = LONGEST / WORD;
const ENTRIES = 2048;
/** So many statements are not remembered, since making the tables takes longer than reading a short program. */
const UNREMEMBERED = 128;
const SLOT_BITS = 13;
const CONTEXT_BITS = 14;
const SHIFT = CONTEXT_BITS / 2;
const SEMICOLONS = 0x3b3b3b3b;

// The fields of an entry. Entry 0 stands for "none".
const FIELDS = 8;
const LENGTH = 0;
const NEWLINES = 1;
const KIND = 2;
const OPERATION = 3;
const CONDITION = 7;

// Its kinds. The last two are for what no guard can hold, such as measurements and conditional gates.
const GATE = 0;
const ROTATION = 1;
const BARRIER = 2;
/** It is more than one call of the sink's, and is kept as an object. */
const SEVERAL = 3;
const UNGUARDED = 4;
const SEVERAL_UNGUARDED = 5;

/** In place of an entry, for a statement that only has the pattern of another. */
const NEW_ANGLE = -1;

const NO_INDICES = new Uint16Array(0);
const NO_FIELDS = new Int32Array(0);
const NO_NUMBERS = new Float64Array(0);

/** A hash of the last two entries, since the older ones have been shifted out. */
const following = (context: number, entry: number): number =>
  ((context << SHIFT) ^ (Math.imul(entry, 0x9e3779b1) >>> (32 - CONTEXT_BITS))) & ((1 << CONTEXT_BITS) - 1);

function kindOf(operation: Operation | undefined, condition: number, guards: boolean): number {
  if (!operation) return BARRIER;
  const { op, other, isSingle } = operation;
  if (!isSingle) return guards && (other || op !== MEASURE) ? SEVERAL : SEVERAL_UNGUARDED;
  if (op === MEASURE || condition !== NONE) return UNGUARDED;
  return GATES[op].angle ? ROTATION : GATE;
}

/**
 * Remembers the bytes of statements, with the white space before them, and what they meant.
 * A long circuit repeats some hundreds of statements, mostly in the same order, so the usual cost of a gate is
 * comparing its bytes with those of the statement that followed the previous two last time.
 *
 * Bytes are compared eight at a time, as doubles. That is exact here: the only unequal bytes that make equal
 * doubles are the two zeros, and a statement has no zero byte.
 */
export class StatementMemo {
  /** The reader's current line, which `replay` advances. */
  line = 1;
  private slots = NO_INDICES;
  private fields = NO_FIELDS;
  private words = NO_NUMBERS;
  private angles = NO_NUMBERS;
  private readonly operations: Operation[] = [];
  /** By a context, the entry that came next. Only a guess, and always checked. */
  private successors = NO_INDICES;
  /** Some bits of the hashes of statements that were seen once. Many angles never recur, and would crowd out the others. */
  private sightings = NO_INDICES;
  private pattern: RotationPattern | undefined;
  private toPass = UNREMEMBERED;
  private count = 1;
  private context = 0;
  private latest = 0;
  /** Whether the last rotation was not a remembered one. */
  private amidNewAngles = false;
  /** Of the statement that was looked up last. */
  private hash = 0;
  /** Where `replay` stopped, the slot for the statement that it did not know. */
  private vacancy = NONE;

  /** The `condition` of the statement that was sent last. */
  get lastCondition(): number {
    return this.latest === NEW_ANGLE ? NONE : this.fields[this.latest * FIELDS + CONDITION];
  }

  /** Sends remembered statements to the sink, from `at` on, and returns where the first other one starts. */
  replay(bytes: Uint8Array, view: DataView, at: number, sink: GateSink, guarded: boolean): number {
    if (this.toPass > 0) return at;
    const { fields, successors, angles } = this;
    const last = view.byteLength - LONGEST;
    let { context, latest } = this;
    this.vacancy = NONE;
    while (at <= last) {
      let entry = successors[context];
      if (entry === 0 || !this.matches(entry, view, at)) {
        const end = this.amidNewAngles ? this.sendNewAngle(bytes, at, sink) : NONE;
        if (end !== NONE) {
          at = end;
          latest = NEW_ANGLE;
          continue;
        }
        const slot = this.findSlot(view, at);
        if ((entry = this.slots[slot]) === 0) {
          this.vacancy = slot;
          break;
        }
        successors[context] = entry;
      }
      const base = entry * FIELDS;
      const kind = fields[base + KIND];
      if (guarded && kind >= UNGUARDED) break;
      at += fields[base + LENGTH];
      this.line += fields[base + NEWLINES];
      const op = fields[base + OPERATION] as Op;
      const a = fields[base + OPERATION + 1];
      const b = fields[base + OPERATION + 2];
      if (kind === GATE) sink.gate(op, a, b, fields[base + OPERATION + 3]);
      else if (kind === ROTATION) {
        this.amidNewAngles = false;
        sink.rotate(op, angles[entry], a);
      } else if (kind === UNGUARDED) this.sendUnguarded(entry, sink);
      else if (kind !== BARRIER) this.operations[entry].send(sink);
      context = following(context, entry);
      latest = entry;
    }
    this.context = context;
    this.latest = latest;
    return at;
  }

  /**
   * Records the meaning of the bytes at which `replay` has just stopped. They end in their only semicolon.
   * @param operation none for a barrier
   * @param condition twice the bit that it is conditioned on, plus the value that the bit must have; or `NONE`
   * @param guards whether the target itself takes guards
   */
  remember(
    bytes: Uint8Array,
    view: DataView,
    at: number,
    length: number,
    newlines: number,
    operation: Operation | undefined,
    condition: number,
    guards: boolean,
  ): void {
    if (this.toPass > 0) return void (--this.toPass === 0 && this.makeTables());
    if (length < WORD || length > LONGEST || this.vacancy === NONE) return;
    const { fields, words, hash } = this;
    const kind = kindOf(operation, condition, guards);
    const hasAngles =
      operation &&
      (operation.other ? operation.other.angles > 0 : operation.op !== MEASURE && GATES[operation.op].angle);
    if (hasAngles && this.isFirstSighting(hash)) {
      this.amidNewAngles = kind === ROTATION;
      if (kind === ROTATION)
        this.pattern!.learn(bytes, at, at + length, newlines, operation.op as Op, operation.operands[0]);
      return;
    }
    if (this.count === ENTRIES) return this.forget();
    const entry = this.count++;
    this.slots[this.vacancy] = this.successors[this.context] = entry;
    this.context = following(this.context, entry);
    const base = entry * FIELDS;
    fields[base + LENGTH] = length;
    fields[base + NEWLINES] = newlines;
    fields[base + KIND] = kind;
    fields[base + CONDITION] = condition;
    if (operation?.isSingle) {
      fields[base + OPERATION] = operation.op;
      for (let i = 0; i < 3; i++) fields[base + OPERATION + 1 + i] = operation.operands[i];
      this.angles[entry] = operation.angles[0];
    } else if (operation) this.operations[entry] = operation.copy();
    // The last word comes first, and may overlap the one before it.
    words[entry * WORDS] = view.getFloat64(at + length - WORD, true);
    for (let i = 1; i * WORD < length; i++) words[entry * WORDS + i] = view.getFloat64(at + (i - 1) * WORD, true);
  }

  forget(): void {
    this.pattern?.forget();
    if (this.count === 1) return;
    this.slots.fill(0);
    this.successors.fill(0);
    this.count = 1;
  }

  private makeTables(): void {
    this.pattern = new RotationPattern(LONGEST);
    this.slots = new Uint16Array(1 << SLOT_BITS);
    this.sightings = new Uint16Array(1 << SLOT_BITS);
    this.successors = new Uint16Array(1 << CONTEXT_BITS);
    this.fields = new Int32Array(ENTRIES * FIELDS);
    this.words = new Float64Array(ENTRIES * WORDS);
    this.angles = new Float64Array(ENTRIES);
  }

  private isFirstSighting(hash: number): boolean {
    const slot = (hash >> 16) & ((1 << SLOT_BITS) - 1);
    const first = this.sightings[slot] !== (hash & 0xffff);
    this.sightings[slot] = hash;
    return first;
  }

  /** Gives the end of the statement, or `NONE` unless it has the pattern and an angle that has not been seen. */
  private sendNewAngle(bytes: Uint8Array, at: number, sink: GateSink): number {
    const pattern = this.pattern!;
    const end = pattern.match(bytes, at);
    if (end === NONE || !this.isFirstSighting(Math.imul(pattern.angle * 2 ** 28, 0x9e3779b1) >> 1)) return NONE;
    this.line += pattern.newlines;
    sink.rotate(pattern.op, pattern.angle, pattern.qubit);
    return end;
  }

  private sendUnguarded(entry: number, sink: GateSink): void {
    const { fields } = this;
    const condition = fields[entry * FIELDS + CONDITION];
    const at = entry * FIELDS + OPERATION;
    const op = fields[at] as Operation['op'];
    if (condition !== NONE) sink.when(condition >> 1, (condition & 1) as 0 | 1);
    if (op === MEASURE) sink.measure(fields[at + 1], fields[at + 2]);
    else if (GATES[op].angle) sink.rotate(op, this.angles[entry], fields[at + 1]);
    else sink.gate(op, fields[at + 1], fields[at + 2], fields[at + 3]);
  }

  private matches(entry: number, view: DataView, at: number): boolean {
    const { words } = this;
    const tail = at + this.fields[entry * FIELDS + LENGTH] - WORD;
    let word = entry * WORDS;
    if (view.getFloat64(tail, true) !== words[word]) return false;
    for (; at < tail; at += WORD) if (view.getFloat64(at, true) !== words[++word]) return false;
    return true;
  }

  /** The slot that holds the statement at `at`, or the empty one where it would go. */
  private findSlot(view: DataView, at: number): number {
    let hash = 0;
    for (let i = 0; i < LONGEST; i += 4) {
      const four = view.getInt32(at + i, true) ^ SEMICOLONS;
      // The lowest bit set here marks the first semicolon among the four bytes.
      const found = ((four - 0x01010101) | 0) & ~four & 0x80808080;
      hash = Math.imul(hash ^ (hash >>> 15) ^ (four & (found ^ ((found - 1) | 0))), 0x9e3779b1);
      if (found !== 0) break;
    }
    this.hash = hash >> 1;
    let slot = hash >>> (32 - SLOT_BITS);
    while (this.slots[slot] !== 0 && !this.matches(this.slots[slot], view, at)) {
      slot = (slot + 1) & (this.slots.length - 1);
    }
    return slot;
  }
}

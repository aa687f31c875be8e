import { GATES, type Op } from '../gates.js';
import { NONE } from '../sink.js';
import type { Output } from './output.js';

const WORD = 8;
const LONGEST = 64;
const WORDS = LONGEST / WORD;
const ENTRIES = 2048;
const SLOT_BITS = 13;
const CONTEXT_BITS = 13;
const SEMICOLONS = 0x3b3b3b3b;

// The fields of an entry. Entry 0 stands for "none".
const FIELDS = 8;
const LENGTH = 0;
const NEWLINES = 1;
/** 0 for an unconditional gate with no angle, which `replay` sends itself. */
const SPECIAL = 2;
const OPERATION = 3;
const CONDITION = 7;

/** In place of an op, for a measurement. Its operands are the qubit and the bit. */
export const MEASURE = -1;

/** What a statement does, where that is one operation of the sink's. */
export interface Meaning {
  /** The op and three operands. */
  readonly operation: Int32Array;
  angle: number;
  /** Twice the bit that it is conditioned on, plus the value that the bit must have; or `NONE`. */
  condition: number;
}

/**
 * Remembers the bytes of statements, with the white space before them, and what they meant.
 * A long circuit repeats a few hundred statements, mostly in the same order, so the usual cost of a gate is
 * comparing its bytes with those of the statement that followed the previous two last time.
 *
 * Bytes are compared eight at a time, as doubles. That is exact here: the only unequal bytes that make equal
 * doubles are the two zeros, and a statement has no zero byte.
 */
export class StatementMemo {
  /** The reader's current line, which `replay` advances. */
  line = 1;
  private readonly slots = new Int16Array(1 << SLOT_BITS);
  private readonly fields = new Int32Array(ENTRIES * FIELDS);
  private readonly words = new Float64Array(ENTRIES * WORDS);
  private readonly angles = new Float64Array(ENTRIES);
  /** By a hash of two entries, the one that came next. Only a guess, and always checked. */
  private readonly successors = new Int16Array(1 << CONTEXT_BITS);
  private count = 1;
  private context = 0;
  private latest = 0;

  /** The `condition` of the statement that was sent last. */
  get lastCondition(): number {
    return this.fields[this.latest * FIELDS + CONDITION];
  }

  /** Sends remembered statements to the sink, from `at` on, and returns where the first other one starts. */
  replay(view: DataView, at: number, output: Output): number {
    const { fields, successors } = this;
    const sink = output.target;
    const last = view.byteLength - LONGEST;
    let { context, latest } = this;
    while (at <= last) {
      let entry = successors[context];
      if (entry === 0 || !this.matches(entry, view, at)) {
        entry = this.slots[this.findSlot(view, at)];
        if (entry === 0) break;
        successors[context] = entry;
      }
      const base = entry * FIELDS;
      at += fields[base + LENGTH];
      this.line += fields[base + NEWLINES];
      const op = base + OPERATION;
      if (fields[base + SPECIAL] !== 0) this.send(entry, output);
      else sink.gate(fields[op] as Op, fields[op + 1], fields[op + 2], fields[op + 3]);
      latest = entry;
      context = ((context << 7) ^ entry) & ((1 << CONTEXT_BITS) - 1);
    }
    this.context = context;
    this.latest = latest;
    return at;
  }

  /** As `replay`, for one statement at most. It is for a second sink, which would make `replay` a third slower. */
  replayOne(view: DataView, at: number, output: Output): number {
    const entry = at + LONGEST <= view.byteLength ? this.slots[this.findSlot(view, at)] : 0;
    if (entry === 0) return at;
    this.line += this.fields[entry * FIELDS + NEWLINES];
    this.send((this.latest = entry), output);
    return at + this.fields[entry * FIELDS + LENGTH];
  }

  /** Records that these bytes, which end in their only semicolon, have this meaning. */
  remember(
    view: DataView,
    at: number,
    length: number,
    newlines: number,
    { operation, angle, condition }: Meaning,
  ): void {
    if (length < WORD || length > LONGEST || at + LONGEST > view.byteLength) return;
    if (this.count === ENTRIES) this.forget();
    const entry = this.count++;
    const base = entry * FIELDS;
    this.slots[this.findSlot(view, at)] = entry;
    this.fields[base + LENGTH] = length;
    this.fields[base + NEWLINES] = newlines;
    this.fields[base + SPECIAL] = Number(operation[0] === MEASURE || GATES[operation[0]].angle || condition !== NONE);
    this.fields[base + CONDITION] = condition;
    this.angles[entry] = angle;
    for (let i = 0; i < operation.length; i++) this.fields[base + OPERATION + i] = operation[i];
    // The last word comes first, and may overlap the one before it.
    this.words[entry * WORDS] = view.getFloat64(at + length - WORD, true);
    for (let i = 1; i * WORD < length; i++) this.words[entry * WORDS + i] = view.getFloat64(at + (i - 1) * WORD, true);
  }

  forget(): void {
    this.slots.fill(0);
    this.successors.fill(0);
    this.count = 1;
  }

  /** The output's target may change between a condition and its gate. */
  private send(entry: number, output: Output): void {
    const { fields } = this;
    const op = entry * FIELDS + OPERATION;
    const condition = fields[entry * FIELDS + CONDITION];
    if (condition !== NONE) output.target.when(condition >> 1, (condition & 1) as 0 | 1);
    if (fields[op] === MEASURE) output.target.measure(fields[op + 1], fields[op + 2]);
    else if (GATES[fields[op]].angle) output.target.rotate(fields[op] as Op, this.angles[entry], fields[op + 1]);
    else output.target.gate(fields[op] as Op, fields[op + 1], fields[op + 2], fields[op + 3]);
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
    let slot = hash >>> (32 - SLOT_BITS);
    while (this.slots[slot] !== 0 && !this.matches(this.slots[slot], view, at)) {
      slot = (slot + 1) & (this.slots.length - 1);
    }
    return slot;
  }
}

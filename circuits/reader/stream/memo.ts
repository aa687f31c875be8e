import { GATES, type Op } from '../../gates.js';
import { type GateSink, NONE } from '../../sink.js';

const WORD = 8;
const LONGEST = 64;
const WORDS = LONGEST / WORD;
const ENTRIES = 2048;
/** Room for all is made only once this many are in use, since that takes longer than reading a short program. */
const FIRST_ENTRIES = 64;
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

// Its kinds. The last is for measurements and conditional gates, which no guard can hold.
const GATE = 0;
const ROTATION = 1;
const UNGUARDED = 2;

/** In place of an op, for a measurement. Its operands are the qubit and the bit. */
export const MEASURE = -1;

/** What a statement does, where that is one operation of the sink's. */
export interface Meaning {
  readonly op: Op | typeof MEASURE;
  readonly operands: readonly number[];
  readonly angle: number;
  /** Twice the bit that it is conditioned on, plus the value that the bit must have; or `NONE`. */
  readonly condition: number;
}

/** A hash of the last two entries, since the older ones have been shifted out. */
const following = (context: number, entry: number): number =>
  ((context << SHIFT) ^ (Math.imul(entry, 0x9e3779b1) >>> (32 - CONTEXT_BITS))) & ((1 << CONTEXT_BITS) - 1);

export function send(
  sink: GateSink,
  op: Meaning['op'],
  angle: number,
  a: number,
  b: number,
  c: number,
  condition: number,
): void {
  if (condition !== NONE) sink.when(condition >> 1, (condition & 1) as 0 | 1);
  if (op === MEASURE) sink.measure(a, b);
  else if (GATES[op].angle) sink.rotate(op, angle, a);
  else sink.gate(op, a, b, c);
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
  private readonly slots = new Uint16Array(1 << SLOT_BITS);
  private fields = new Int32Array(FIRST_ENTRIES * FIELDS);
  private words = new Float64Array(FIRST_ENTRIES * WORDS);
  private angles = new Float64Array(FIRST_ENTRIES);
  /** By a context, the entry that came next. Only a guess, and always checked. */
  private readonly successors = new Uint16Array(1 << CONTEXT_BITS);
  /** Some bits of the hashes of rotations that were seen once. Many angles never recur, and would crowd out the others. */
  private readonly sightings = new Uint16Array(1 << SLOT_BITS);
  private count = 1;
  private context = 0;
  private latest = 0;
  /** Of the statement that was looked up last. */
  private hash = 0;
  /** Where `replay` stopped, the slot for the statement that it did not know. */
  private vacancy = NONE;

  /** The `condition` of the statement that was sent last. */
  get lastCondition(): number {
    return this.fields[this.latest * FIELDS + CONDITION];
  }

  /** Sends remembered statements to the sink, from `at` on, and returns where the first other one starts. */
  replay(view: DataView, at: number, sink: GateSink, guarded: boolean): number {
    const { fields, successors, angles } = this;
    const last = view.byteLength - LONGEST;
    let { context, latest } = this;
    this.vacancy = NONE;
    while (at <= last) {
      let entry = successors[context];
      if (entry === 0 || !this.matches(entry, view, at)) {
        const slot = this.findSlot(view, at);
        if ((entry = this.slots[slot]) === 0) {
          this.vacancy = slot;
          break;
        }
        successors[context] = entry;
      }
      const base = entry * FIELDS;
      const kind = fields[base + KIND];
      if (guarded && kind === UNGUARDED) break;
      at += fields[base + LENGTH];
      this.line += fields[base + NEWLINES];
      const op = fields[base + OPERATION] as Op;
      const a = fields[base + OPERATION + 1];
      const b = fields[base + OPERATION + 2];
      if (kind === GATE) sink.gate(op, a, b, fields[base + OPERATION + 3]);
      else if (kind === ROTATION) sink.rotate(op, angles[entry], a);
      else send(sink, op, angles[entry], a, b, fields[base + OPERATION + 3], fields[base + CONDITION]);
      context = following(context, entry);
      latest = entry;
    }
    this.context = context;
    this.latest = latest;
    return at;
  }

  /** Records the meaning of the bytes at which `replay` has just stopped. They end in their only semicolon. */
  remember(view: DataView, at: number, length: number, newlines: number, meaning: Meaning): void {
    if (length < WORD || length > LONGEST || this.vacancy === NONE) return;
    if (this.count === this.angles.length && this.count < ENTRIES) this.grow();
    const { fields, words, hash } = this;
    const { op, operands, condition } = meaning;
    const rotates = op !== MEASURE && GATES[op].angle;
    if (rotates && this.sightings[(hash >> 16) & ((1 << SLOT_BITS) - 1)] !== (hash & 0xffff)) {
      this.sightings[(hash >> 16) & ((1 << SLOT_BITS) - 1)] = hash;
      return;
    }
    if (this.count === ENTRIES) return this.forget();
    const entry = this.count++;
    this.slots[this.vacancy] = this.successors[this.context] = entry;
    this.context = following(this.context, entry);
    const base = entry * FIELDS;
    fields[base + LENGTH] = length;
    fields[base + NEWLINES] = newlines;
    fields[base + KIND] = op === MEASURE || condition !== NONE ? UNGUARDED : rotates ? ROTATION : GATE;
    fields[base + CONDITION] = condition;
    fields[base + OPERATION] = op;
    for (let i = 0; i < 3; i++) fields[base + OPERATION + 1 + i] = operands[i];
    this.angles[entry] = meaning.angle;
    // The last word comes first, and may overlap the one before it.
    words[entry * WORDS] = view.getFloat64(at + length - WORD, true);
    for (let i = 1; i * WORD < length; i++) words[entry * WORDS + i] = view.getFloat64(at + (i - 1) * WORD, true);
  }

  forget(): void {
    if (this.count === 1) return;
    this.slots.fill(0);
    this.successors.fill(0);
    this.count = 1;
  }

  private grow(): void {
    const { fields, words, angles } = this;
    (this.fields = new Int32Array(ENTRIES * FIELDS)).set(fields);
    (this.words = new Float64Array(ENTRIES * WORDS)).set(words);
    (this.angles = new Float64Array(ENTRIES)).set(angles);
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

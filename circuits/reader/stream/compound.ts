import type { BitTest } from '../../sink.js';
import type { Branching } from '../consumer.js';
import type { Arms, Condition } from '../device.js';
import { CLOSE_BRACE, CR, isSpace, LF, OPEN_BRACE, SLASH } from '../syntax/characters.js';
import { all } from './conditions.js';
import type { StatementMemo } from './memo.js';
import { Operation, type OperationSink } from './operation.js';
import { LONGEST_PLAIN, mayBeCut, Plain, type Scanner } from './scanner.js';

/** Like `LONGEST_PLAIN`, for all of an `if`. */
const LONGEST_COMPOUND = 2 ** 14;
/** Of `if`s in `if`s: fewer than the parser allows. */
const DEEPEST = 16;

/** The start of an `if`, or an operation. The same objects serve one statement after another. */
class Step implements Arms {
  line = 0;
  readonly operation = new Operation();
  /** An `if` has one, and the fields below. */
  condition: Condition | undefined = undefined;
  content: Arms['content'] = 'gates';
  statements = 0;
  hasElse = false;
  /** The indices of the steps that follow its body, and its `else`. */
  middle = 0;
  end = 0;
}

/** How much of the `if` has been read already: nothing, some of its body or of its `else`, or all of its body. */
export type Reached = 'start' | 'body' | 'else' | 'end';

/**
 * Reads an `if` over plain statements that no guard can take, for its condition, or a measurement or another `if` in it. Nothing is
 * sent until all of it has proved to be plain, so the parser can still take over where this began.
 */
export class CompoundReader {
  /** After a statement has been run, its end. */
  at = 0;
  /** Whether more bytes may make the statement plain. */
  starved = false;
  private bytes: Uint8Array = new Uint8Array(0);
  private final = false;
  private limit = 0;
  private line = 0;
  private readonly steps: Step[] = [];
  private count = 0;
  private readonly sink: OperationSink;

  /** @param position is kept at the line of the operation that is being sent */
  constructor(
    private readonly scanner: Scanner,
    private readonly device: Branching,
    private readonly position: Pick<StatementMemo, 'line'>,
  ) {
    // Resets are the only gates that come here.
    const gate = (_: number, qubit: number): void => device.reset(qubit);
    this.sink = { gate, rotate: () => {}, measure: (qubit, bit) => device.measure(qubit, bit) };
  }

  /**
   * Tells whether it has run a statement.
   * @param tests the condition of what has been reached
   */
  read(bytes: Uint8Array, at: number, final: boolean, reached: Reached, tests?: readonly BitTest[]): boolean {
    this.bytes = bytes;
    this.at = at;
    this.final = final;
    this.limit = at + LONGEST_COMPOUND;
    this.line = this.position.line;
    this.starved = false;
    this.count = 0;
    const isPlain = tests ? this.resumed(this.add(all(tests)), reached) : this.branch(0);
    if (!isPlain || !this.run(0)) return false;
    this.position.line = this.line;
    return true;
  }

  private add(condition: Condition | undefined): Step {
    const step = (this.steps[this.count++] ??= new Step());
    step.line = this.line;
    step.condition = condition;
    step.content = 'gates';
    step.statements = 0;
    step.hasElse = false;
    return step;
  }

  private resumed(branch: Step, reached: Reached): boolean {
    if (reached !== 'end' && !this.block(branch, 0)) return false;
    if (reached !== 'else') return this.otherwise(branch, 0) && (reached === 'body' || branch.hasElse);
    branch.middle = branch.end = this.count;
    return true;
  }

  private branch(depth: number): boolean {
    const { scanner } = this;
    const condition = depth < DEEPEST && scanner.keyword(this.bytes, this.at, 'if') && scanner.condition();
    if (!condition || !this.pass()) return false;
    const branch = this.add(condition);
    return this.arm(branch, depth) && this.otherwise(branch, depth);
  }

  private otherwise(branch: Step, depth: number): boolean {
    branch.middle = this.count;
    if (!this.next()) return false;
    branch.hasElse = this.scanner.keyword(this.bytes, this.at, 'else');
    if (branch.hasElse && !(this.pass() && this.arm(branch, depth))) return false;
    branch.end = this.count;
    return true;
  }

  private arm(branch: Step, depth: number): boolean {
    if (!this.next()) return false;
    if (this.bytes[this.at] !== OPEN_BRACE) return this.statement(branch, depth);
    this.at++;
    return this.block(branch, depth);
  }

  /** Reads statements and the brace that closes them. */
  private block(branch: Step, depth: number): boolean {
    while (this.next()) {
      if (this.bytes[this.at] === CLOSE_BRACE) {
        this.at++;
        return true;
      }
      if (!this.statement(branch, depth)) return false;
    }
    return false;
  }

  private statement(branch: Step, depth: number): boolean {
    const { scanner, bytes, at } = this;
    branch.statements++;
    if (scanner.keyword(bytes, at, 'if')) {
      branch.content = 'flat';
      return this.branch(depth + 1);
    }
    const kind = scanner.scan(bytes, at);
    if (kind === Plain.Barrier) return this.pass();
    if (kind === Plain.Measure) branch.content = 'flat';
    else if (kind !== Plain.Gate && kind !== Plain.Other) return false;
    return this.pass() && scanner.lower(this.add(undefined).operation);
  }

  /** Goes on to where the scanner has got, unless that is too far. */
  private pass(): boolean {
    const from = this.at;
    this.at = this.scanner.at;
    return this.at - from <= LONGEST_PLAIN;
  }

  /** Passes over white space and line comments in ASCII, and tells whether what follows can be scanned. */
  private next(): boolean {
    const { bytes } = this;
    let { at } = this;
    const end = Math.min(bytes.length, this.limit);
    for (let inComment = false; at < end; at++) {
      const byte = bytes[at];
      if (byte === LF) this.line++;
      if (inComment && byte >= 128) return false;
      if (inComment) inComment = byte !== LF && byte !== CR;
      else if (byte === SLASH && bytes[at + 1] === SLASH) inComment = true;
      else if (!isSpace(byte)) break;
    }
    this.at = at;
    if (at >= this.limit) return false;
    this.starved = !this.final && mayBeCut(bytes, at);
    // After another kind of comment an `else` may still come.
    return !this.starved && bytes[at] !== SLASH;
  }

  /** Runs the `if` that starts at this step, unless the device declines. It declines none inside another. */
  private run(index: number): boolean {
    const { device } = this;
    const branch = this.steps[index];
    if (!device.open(branch.condition!, branch)) return false;
    this.runSteps(index + 1, branch.middle);
    if (branch.hasElse) device.otherwise();
    this.runSteps(branch.middle, branch.end);
    device.close();
    return true;
  }

  private runSteps(from: number, to: number): void {
    for (let index = from; index < to;) {
      const { line, condition, operation, end } = this.steps[index];
      this.position.line = line;
      if (condition) this.run(index);
      else operation.send(this.sink);
      index = condition ? end : index + 1;
    }
  }
}

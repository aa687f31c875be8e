import type { BitTest } from '../../sink.js';
import type { Branching } from '../consumer.js';
import type { Arms, Condition } from '../device.js';
import { CLOSE_BRACE, CR, isSpace, LF, OPEN_BRACE, SLASH } from '../syntax/characters.js';
import { all } from './conditions.js';
import type { StatementMemo } from './memo.js';
import type { Operation, OperationSink } from './operation.js';
import { LONGEST_PLAIN, mayBeCut, Plain, type Scanner } from './scanner.js';

/** Like `LONGEST_PLAIN`, for all of an `if`. */
const LONGEST_COMPOUND = 2 ** 14;
/** Of `if`s in `if`s: fewer than the parser allows. */
const DEEPEST = 16;

/** An `if` with both its arms. */
class Branch implements Arms {
  content: Arms['content'] = 'gates';
  statements = 0;
  hasElse = false;
  readonly body: Step[] = [];
  readonly otherwise: Step[] = [];

  constructor(readonly condition: Condition) {}
}

interface Step {
  readonly line: number;
  readonly action: Operation | Branch;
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
    const branch = tests ? this.resumed(new Branch(all(tests)), reached) : this.branch(0);
    if (!branch || !this.run(branch)) return false;
    this.position.line = this.line;
    return true;
  }

  private resumed(branch: Branch, reached: Reached): Branch | undefined {
    if (reached !== 'end' && !this.block(branch, branch.body, 0)) return undefined;
    if (reached !== 'else' && !this.otherwise(branch, 0)) return undefined;
    return reached === 'end' && !branch.hasElse ? undefined : branch;
  }

  private branch(depth: number): Branch | undefined {
    const { scanner } = this;
    const condition = depth < DEEPEST && scanner.keyword(this.bytes, this.at, 'if') && scanner.condition();
    if (!condition || !this.pass()) return undefined;
    const branch = new Branch(condition);
    return this.arm(branch, branch.body, depth) && this.otherwise(branch, depth) ? branch : undefined;
  }

  private otherwise(branch: Branch, depth: number): boolean {
    if (!this.next()) return false;
    branch.hasElse = this.scanner.keyword(this.bytes, this.at, 'else');
    return !branch.hasElse || (this.pass() && this.arm(branch, branch.otherwise, depth));
  }

  private arm(branch: Branch, steps: Step[], depth: number): boolean {
    if (!this.next()) return false;
    if (this.bytes[this.at] !== OPEN_BRACE) return this.statement(branch, steps, depth);
    this.at++;
    return this.block(branch, steps, depth);
  }

  /** Reads statements and the brace that closes them. */
  private block(branch: Branch, steps: Step[], depth: number): boolean {
    while (this.next()) {
      if (this.bytes[this.at] === CLOSE_BRACE) {
        this.at++;
        return true;
      }
      if (!this.statement(branch, steps, depth)) return false;
    }
    return false;
  }

  private statement(branch: Branch, steps: Step[], depth: number): boolean {
    const { scanner, bytes, at, line } = this;
    branch.statements++;
    let action: Step['action'] | undefined;
    if (scanner.keyword(bytes, at, 'if')) {
      branch.content = 'flat';
      action = this.branch(depth + 1);
    } else {
      const kind = scanner.scan(bytes, at);
      if (kind === Plain.Barrier) return this.pass();
      if (kind === Plain.Measure) branch.content = 'flat';
      else if (kind !== Plain.Gate && kind !== Plain.Other) return false;
      if (this.pass()) action = scanner.lowered();
    }
    if (action) steps.push({ line, action });
    return action !== undefined;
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

  private run(branch: Branch): boolean {
    const { device } = this;
    if (!device.open(branch.condition, branch)) return false;
    this.runSteps(branch.body);
    if (branch.hasElse) device.otherwise();
    this.runSteps(branch.otherwise);
    device.close();
    return true;
  }

  private runSteps(steps: readonly Step[]): void {
    for (const { line, action } of steps) {
      this.position.line = line;
      if (action instanceof Branch) this.run(action);
      else action.send(this.sink);
    }
  }
}

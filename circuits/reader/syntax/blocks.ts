import { SYNTAX_LIMITS } from './limits.js';
import type { Phrase } from './phrase.js';
import type * as Tree from './tree.js';

/** What has a body. The tree's node is made at once, and its body is filled as the text arrives. */
export type Compound =
  Tree.If | Tree.For | Tree.While | Tree.Block | Tree.Switch | Tree.Subroutine | Tree.GateDefinition;

interface Frame {
  node: Compound | Tree.Case;
  /** The list in `node` that is being filled. */
  body: (Tree.Statement | Tree.Case)[];
  braces: boolean;
  /** An `if` whose body has ended, and which an `else` may continue. */
  waiting: boolean;
  /** It has passed the limit, and its statements are handed on one by one. */
  streams: boolean;
}

/**
 * Takes an `if` that is too long to hold. Each statement up to `close` is handed on as if it stood at the top level,
 * but belongs to the open arm. They may be nested.
 */
export interface LongBranches {
  /** Tells whether it can. */
  open(place: Tree.Place, condition: Tree.Expression): boolean;
  otherwise(): void;
  close(): void;
}

/** A long top-level `if` is handed on in parts of about so many bytes, and a `box` statement by statement. */
const PART_BYTES = 2 ** 16;
const ON_QUBITS = ['gateCall', 'reset', 'barrier', 'delay', 'nop'];
const DECLARATIONS = ['declaration', 'alias', 'qubits'];

/** Whether working it out twice does no more than working it out once. */
function isPure(node: Tree.Index | undefined): boolean {
  switch (node?.kind) {
    case 'call':
    case 'chain':
    case 'range':
    case 'set':
      return false;
    case 'unary':
    case 'cast':
      return isPure(node.operand);
    case 'binary':
      return isPure(node.left) && isPure(node.right);
    case 'index':
      return isPure(node.target) && node.indices.every(isPure);
    default:
      return true;
  }
}

/** Whether it does no more than act on qubits and measure them, as far as its form tells. */
function isOperation(node: Tree.Statement | Tree.Case): boolean {
  switch (node.kind) {
    case 'if':
      return isPure(node.condition) && [...node.body, ...(node.otherwise ?? [])].every(isOperation);
    case 'box':
      return isPure(node.duration) && node.body.every(isOperation);
    case 'assignment':
    case 'expression':
      return node.value.kind === 'measure' || node.value.kind === 'quantumCall';
    default:
      return ON_QUBITS.includes(node.kind) || node.kind === 'pragma' || node.kind === 'annotation';
  }
}

/** Whether the block means the same as this part of it followed by a block like it that holds the rest. */
function isDivisible({ node, body }: Frame): boolean {
  if (node.kind === 'box') return isPure(node.duration) && !body.some(({ kind }) => DECLARATIONS.includes(kind));
  return (
    node.kind === 'if' &&
    !node.otherwise &&
    isPure(node.condition) &&
    body.every(({ kind }) => ON_QUBITS.includes(kind))
  );
}

/** Gathers statements into the blocks that are open. It keeps them on a stack, so that it can wait for more text. */
export class Blocks {
  private readonly frames: Frame[] = [];
  /** Of the top-level statement so far. */
  private bytes = 0;
  private divisible = true;

  /** @param emit gets each top-level statement when it is whole */
  constructor(
    private readonly phrase: Phrase,
    private readonly emit: (statement: Tree.Statement, bytes: number) => void,
    private readonly long?: LongBranches,
    private readonly deepest: number = SYNTAX_LIMITS.nesting,
  ) {}

  /** How many more blocks may be opened inside these. */
  get room(): number {
    return this.deepest - this.depth;
  }

  get depth(): number {
    return this.frames.length;
  }

  /** Whether a statement that came next would act as if it stood at the top level. */
  get transparent(): boolean {
    const { frames } = this;
    return frames.length === 0 || (frames.length === 1 && frames[0].node.kind === 'box' && frames[0].body.length === 0);
  }

  get inSwitch(): boolean {
    return this.frames.at(-1)?.node.kind === 'switch';
  }

  /** Whether a body without braces comes next. */
  get wantsBody(): boolean {
    return this.frames.at(-1)?.braces === false;
  }

  /** Counts the bytes of a phrase. */
  hold(bytes: number): void {
    if ((this.bytes += bytes) <= SYNTAX_LIMITS.blockBytes) return;
    const held = this.frames.filter(({ streams }) => !streams);
    if (held.length === 0 || !held.every(({ node }) => isOperation(node))) this.refuseLength();
    for (const frame of held) this.stream(frame);
    this.bytes = bytes;
  }

  open(node: Frame['node'], body: Frame['body'], braces: boolean): void {
    const { nesting } = SYNTAX_LIMITS;
    if (this.room === 0) this.phrase.fail(node, `blocks are nested more than ${nesting} deep`, 'Flatten them');
    this.frames.push({ node, body, braces, waiting: false, streams: false });
  }

  /** Continues the nearest `if` that has just ended, and tells whether there is one. */
  openElse(braces: boolean): boolean {
    const frame = this.frames.at(-1);
    if (!frame?.waiting) return false;
    if (frame.streams) this.long!.otherwise();
    const otherwise: Tree.Statement[] = [];
    Object.assign(frame, { node: { ...frame.node, otherwise }, body: otherwise, braces, waiting: false });
    return true;
  }

  add(statement: Tree.Statement | Tree.Case): void {
    const frame = this.frames.at(-1);
    if (!frame) return this.handOn(statement as Tree.Statement);
    if (!frame.streams) frame.body.push(statement);
    else if (isOperation(statement)) this.handOn(statement as Tree.Statement);
    else this.refuseLength();
    if (statement.kind === 'annotation') return;
    if (!frame.braces) this.close();
    else if (
      this.depth === 1 &&
      !frame.streams &&
      (frame.node.kind === 'box' || this.bytes > PART_BYTES) &&
      (this.divisible &&= isDivisible(frame))
    ) {
      this.handOn({ ...frame.node, body: frame.body.splice(0) } as Tree.Statement);
    }
  }

  /** Ends the innermost body. */
  close(): void {
    const frame = this.frames.at(-1)!;
    if (frame.node.kind === 'if' && !frame.node.otherwise) frame.waiting = true;
    else this.pop();
  }

  /** No `else` comes next. */
  settle(): void {
    while (this.frames.at(-1)?.waiting) this.pop();
  }

  end(): void {
    this.settle();
    const frame = this.frames.at(-1);
    if (!frame) return;
    if (!frame.braces) this.phrase.expected('a statement');
    const { node } = frame;
    const kind = node.kind === 'if' && node.otherwise ? 'else' : node.kind;
    this.phrase.fail(node, `the '{' of this ${kind} is never closed`, "Add the '}', or check that the file is whole");
  }

  private pop(): void {
    const { node, streams } = this.frames.pop()!;
    if (!streams) return this.add(node);
    if (node.kind === 'if') this.long!.close();
    if (this.wantsBody) this.close();
  }

  /** Hands on what an `if` or a `box` has so far. */
  private stream(frame: Frame): void {
    const { node, body } = frame;
    const handOn = (statements: readonly Tree.Statement[]): void => statements.forEach((each) => this.handOn(each));
    if (node.kind === 'if') {
      if (!this.long?.open(node, node.condition)) this.refuseLength();
      if (node.otherwise) {
        handOn(node.body);
        this.long.otherwise();
      }
    }
    frame.streams = true;
    handOn(body.splice(0) as Tree.Statement[]);
  }

  private refuseLength(): never {
    const problem = `this block is longer than ${SYNTAX_LIMITS.blockBytes} bytes`;
    this.phrase.fail(this.frames[0]?.node ?? this.phrase.next, problem, 'Divide it into several');
  }

  private handOn(statement: Tree.Statement): void {
    const { bytes } = this;
    this.bytes = 0;
    this.divisible = true;
    this.emit(statement, bytes);
  }
}

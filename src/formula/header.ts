import { excerpt } from '../files/index.js';
import type { FormulaHeader, InputFormat } from './clause.js';
import type { WarnOnce } from './collector.js';
import { READ_LIMITS } from './limits.js';
import type { Scanner, TokenSink } from './scanner.js';

/** What the first line says about the file. */
export interface Preamble {
  readonly header: FormulaHeader;
  /** The header's line; absent where the file has none. */
  readonly line?: number;
  /** A clause of this weight or more is hard. */
  readonly top?: bigint;
}

type Token = number | string;

const FORMAT_OF_KEYWORD = new Map<string, InputFormat>([
  ['cnf', 'cnf'],
  ['wcnf', 'wcnf'],
  ['edge', 'edge'],
  ['edges', 'edge'],
  ['col', 'edge'],
]);

const HEADER_FORMS =
  'Write "p cnf VARIABLES CLAUSES", "p wcnf VARIABLES CLAUSES [TOP]" or "p edge VERTICES EDGES" on one line';

/** One more than the longest header has, which is enough to tell every format from the others. */
const LOOKAHEAD = 6;

/** Reads the first line that is not a comment, picks the format, and hands the scanner over to that format's parser. */
export class HeaderParser implements TokenSink {
  private readonly tokens: Token[] = [];

  constructor(
    private readonly scanner: Scanner,
    private readonly forced: InputFormat | undefined,
    private readonly warn: WarnOnce,
    private readonly begin: (preamble: Preamble) => TokenSink,
  ) {}

  number(value: number): void {
    if (this.tokens.push(value) === LOOKAHEAD) this.handOver();
  }

  word(text: string): void {
    if (this.tokens.push(text) === LOOKAHEAD) this.handOver();
  }

  endLine(): void {
    if (this.handOver().line === undefined) this.scanner.sink.endLine();
  }

  end(): void {
    // An empty WCNF file is valid, but an empty input is far more often a failed download or pipe.
    if (this.forced !== 'cnf' && this.forced !== 'wcnf') {
      throw this.scanner.fault(
        'the input is empty or holds only comments',
        'Check where it came from; a formula with no clauses is written "p cnf 0 0"',
      );
    }
    this.begin({ header: headerless(this.forced) }).end();
  }

  private handOver(): Preamble {
    const preamble = this.recognise();
    const sink = (this.scanner.sink = this.begin(preamble));
    if (preamble.line !== undefined) return preamble;
    for (const token of this.tokens) {
      if (typeof token === 'number') sink.number(token);
      else sink.word(token);
    }
    return preamble;
  }

  private recognise(): Preamble {
    const [first, second] = this.tokens;
    if (first === 'p' || first === 'P') return this.problemLine();
    // A clause would end in 0, so two positive numbers alone on a line are the counts of an edge list.
    const twoCounts = this.tokens.length === 2 && typeof first === 'number' && typeof second === 'number';
    if (this.forced === 'gset' || (!this.forced && twoCounts && first > 0 && second > 0)) {
      if (!twoCounts) throw this.scanner.fault('this is not the header of a Gset file', 'Write "VERTICES EDGES"');
      return this.declared('gset', first, second);
    }
    if (this.forced) return { header: headerless(this.forced) };
    if (first === 'e') return { header: headerless('edge') };
    if (first === 'h' || /^[+-]?[\d.]+$/.test(String(first))) return { header: headerless('wcnf') };
    throw this.scanner.fault(
      `expected a header, a clause or a comment, found ${excerpt(String(first))}`,
      'Give a DIMACS CNF, WCNF, DIMACS graph or Gset file; a comment line starts with c',
    );
  }

  private problemLine(): Preamble {
    const [, keyword, variables, count, top] = this.tokens;
    const stated = FORMAT_OF_KEYWORD.get(String(keyword).toLowerCase());
    if (keyword !== undefined && !stated) {
      throw this.scanner.fault(`the header names the unknown format ${excerpt(String(keyword))}`, HEADER_FORMS);
    }
    if (!stated || count === undefined) throw this.scanner.fault('the header is incomplete', HEADER_FORMS);
    const format = this.forced ?? stated;
    const extra = this.tokens[stated === 'wcnf' || format === 'wcnf' ? 5 : 4];
    if (extra !== undefined) {
      throw this.scanner.fault(`the header goes on after its counts, with ${excerpt(String(extra))}`, HEADER_FORMS);
    }
    if (format !== stated) {
      this.warn('forced', `${this.scanner.place()}: the header says ${stated}, but --input-format says ${format}`);
    }
    const preamble = this.declared(format, variables, count);
    if (format !== 'wcnf' || top === undefined) return preamble;

    const topWeight = this.count(top, 'top weight');
    if (topWeight === 0n) throw this.scanner.fault('the top weight is 0', 'Make it positive, or leave it out');
    const maxWeight = Math.min(Number(topWeight), READ_LIMITS.weight);
    return { ...preamble, header: { ...preamble.header, maxWeight }, top: topWeight };
  }

  private declared(format: InputFormat, size: Token, count: Token): Preamble {
    const graph = format === 'edge' || format === 'gset';
    const variables = this.count(size, graph ? 'vertex count' : 'variable count', READ_LIMITS.variable);
    const items = this.count(count, graph ? 'edge count' : 'clause count', 2 ** 52);
    const header = { ...headerless(format), variables: Number(variables), clauses: Number(items) * (graph ? 2 : 1) };
    return { header, line: this.scanner.line };
  }

  private count(token: Token, what: string, limit = Infinity): bigint {
    const text = String(token);
    if (!/^\d+$/.test(text)) {
      throw this.scanner.fault(`the ${what} ${excerpt(text)} is not a whole number of 0 or more`, 'Correct the header');
    }
    if (BigInt(text) > limit) {
      throw this.scanner.fault(`the ${what} ${text} is above the limit of ${limit}`, 'Correct the header');
    }
    return BigInt(text);
  }
}

function headerless(format: InputFormat): FormulaHeader {
  return format === 'cnf' ? { format, maxWeight: 1 } : { format };
}

import { InputError, type Warn } from '../../../circuits/errors.js';
import { type Clause, edgesCountTwice, type FormulaHeader } from '../../formula/index.js';
import { Slots } from '../../formula/slots.js';
import { whole } from '../../support/figures.js';

/** Holds a stream to the promise of `--max-degree`. Its counter for each variable is no part of the algorithm. */
export class DegreeCheck {
  private readonly slots = new Slots();
  private weights = new Float64Array(1024);
  private largest = 0;
  private breach: { line: number; variable: number } | undefined;
  private stopped = false;

  /** @param maxVariables with more, the check stops and says so, so that its memory is bounded */
  constructor(
    private readonly maxDegree: number,
    private readonly name: string,
    private readonly header: FormulaHeader,
    private readonly maxVariables: number,
    private readonly warn?: Warn,
  ) {}

  get broken(): boolean {
    return this.breach !== undefined;
  }

  clause({ literals, weight, line }: Clause): void {
    if (this.stopped) return;
    for (const literal of literals) {
      const slot = this.slots.of(Math.abs(literal));
      if (slot === this.maxVariables) return this.stop(line);
      if (slot === this.weights.length) {
        const grown = new Float64Array(2 * slot);
        grown.set(this.weights);
        this.weights = grown;
      }
      this.largest = Math.max(this.largest, (this.weights[slot] += weight));
      if (this.largest > this.maxDegree) this.breach ??= { line, variable: Math.abs(literal) };
    }
  }

  /** Throws for the first clause that broke the promise, with the least promise that the stream so far keeps. */
  finish(): void {
    if (!this.breach) return;
    const scale = this.header.weightScale ?? 1;
    throw new InputError(
      `${this.name}:${this.breach.line}`,
      `--max-degree ${this.maxDegree / scale} does not hold: with this clause, variable ${this.breach.variable} is in ` +
        `clauses of more weight${edgesCountTwice(this.header)}`,
      `Raise --max-degree to ${Math.ceil(this.largest / scale)}, or drop it`,
    );
  }

  private stop(line: number): void {
    this.finish();
    this.stopped = true;
    this.warn?.(
      `${this.name}:${line}: --max-degree is not checked from here on, since that would take counters for more than ` +
        `${whole(this.maxVariables)} variables. \`estimate\` checks them all`,
    );
  }
}

/** From a pipe, what was picked must wait for the end of the stream. It is kept in about 20 bytes a pick. */
import { pause } from '../../../support/progress.js';
import type { Counts } from '../../smooth/suffix.js';
import type { PickedClause, PickedLiteral, Picks } from './picker.js';

const PAGE_BYTES = 1 << 16;
/** Picks between two chances to hear an abort. */
const STEP = 1024;

/** A queue of whole numbers of any size: the sign and six bits in the first byte, and seven bits in each further one. */
export class Numbers {
  bytes = 0;
  private readonly pages: Uint8Array[] = [];
  private taken = 0;

  push(value: number): void {
    let left = Math.abs(value);
    for (let base = 64, sign = value < 0 ? 64 : 0; ; base = 128, sign = 0) {
      const higher = Math.floor(left / base);
      if (this.bytes % PAGE_BYTES === 0) this.pages.push(new Uint8Array(PAGE_BYTES));
      this.pages.at(-1)![this.bytes++ % PAGE_BYTES] = (higher > 0 ? 128 : 0) + sign + (left - higher * base);
      if ((left = higher) === 0) return;
    }
  }

  shift(): number {
    let byte = this.nextByte();
    const sign = byte & 64 ? -1 : 1;
    let value = byte & 63;
    for (let place = 64; byte & 128; place *= 128) value += ((byte = this.nextByte()) & 127) * place;
    return sign * value;
  }

  private nextByte(): number {
    return this.pages[Math.floor(this.taken / PAGE_BYTES)][this.taken++ % PAGE_BYTES];
  }
}

export class Kept implements Picks {
  clauses = 0;
  literals = 0;
  private readonly ofClauses = new Numbers();
  private readonly ofLiterals = new Numbers();
  private width = 0;

  get bytes(): number {
    return this.ofClauses.bytes + this.ofLiterals.bytes;
  }

  clause({ literals, weight, candidates, prefixes }: PickedClause): void {
    const numbers = this.ofClauses;
    this.clauses++;
    for (const value of [literals.length, weight, candidates]) numbers.push(value);
    literals.forEach((literal, j) => {
      for (const value of [literal, prefixes[j].degree, prefixes[j].signed]) numbers.push(value);
    });
  }

  literal({ literal, length, weight, samples, counters }: PickedLiteral): void {
    const numbers = this.ofLiterals;
    this.literals++;
    this.width = counters.length;
    for (const value of [literal, length, weight, samples]) numbers.push(value);
    for (let i = 0; i < counters.length; i++) numbers.push(counters[i]);
  }

  /** Once: the clauses in their order, and then the literals in theirs. */
  async replay(picks: Picks, signal?: AbortSignal): Promise<void> {
    const { ofClauses, ofLiterals } = this;
    for (let i = 0; i < this.clauses; i++) {
      if (i % STEP === 0) await pause(signal);
      const [length, weight, candidates] = [ofClauses.shift(), ofClauses.shift(), ofClauses.shift()];
      const literals: number[] = [];
      const prefixes: Counts[] = [];
      for (let j = 0; j < length; j++) {
        literals.push(ofClauses.shift());
        prefixes.push({ degree: ofClauses.shift(), signed: ofClauses.shift() });
      }
      picks.clause({ literals, weight, candidates, prefixes });
    }
    const counters = new Float64Array(this.width);
    for (let i = 0; i < this.literals; i++) {
      if (i % STEP === 0) await pause(signal);
      const [literal, length] = [ofLiterals.shift(), ofLiterals.shift()];
      const [weight, samples] = [ofLiterals.shift(), ofLiterals.shift()];
      for (let j = 0; j < counters.length; j++) counters[j] = ofLiterals.shift();
      picks.literal({ literal, length, weight, samples, counters });
    }
  }
}

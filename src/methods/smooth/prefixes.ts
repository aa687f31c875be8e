import type { Counts } from './suffix.js';

const UNSEEN = { degree: 0, signed: 0 } as const;

/** Every variable's counts so far. A closed form has this table, and a copy does not. */
export class Prefixes {
  private readonly counts = new Map<number, Counts>();

  /** @returns each literal's counts before this clause */
  take(literals: readonly number[], units: number): Counts[] {
    return literals.map((literal) => {
      const before = this.counts.get(Math.abs(literal)) ?? UNSEEN;
      const after = { degree: before.degree + units, signed: before.signed + Math.sign(literal) * units };
      this.counts.set(Math.abs(literal), after);
      return before;
    });
  }
}

/**
 * Numbers variables from 0, in order of first appearance, in memory that follows how many there are and not how large
 * they are. The hash table is our own because a Map holds at most 2^24 entries.
 */
export class Slots {
  count = 0;
  /** Pairs of variable and slot, at most half of them in use. No variable is 0, so 0 marks a free pair. */
  private table: Uint32Array = new Uint32Array(1024);

  get bytes(): number {
    return this.table.byteLength;
  }

  of(variable: number): number {
    const { table } = this;
    const at = find(table, variable);
    if (table[at] === 0) {
      table[at] = variable;
      table[at + 1] = this.count++;
      if (4 * this.count > table.length) this.table = doubled(table);
    }
    return table[at + 1];
  }

  /** By slot. */
  variables(): Float64Array {
    const { table } = this;
    const variables = new Float64Array(this.count);
    for (let at = 0; at < table.length; at += 2) if (table[at] !== 0) variables[table[at + 1]] = table[at];
    return variables;
  }
}

export function assignSlots(literals: Float64Array): { slot: Uint32Array; variableOf: Float64Array } {
  const slots = new Slots();
  const slot = new Uint32Array(literals.length);
  for (let i = 0; i < literals.length; i++) slot[i] = slots.of(Math.abs(literals[i]));
  return { slot, variableOf: slots.variables() };
}

/** Where a variable is or belongs: multiplicative hashing by 2^32 over the golden ratio, then linear probing. */
function find(table: Uint32Array, variable: number): number {
  const mask = table.length - 2;
  let at = (Math.imul(variable, 0x9e3779b1) >>> Math.clz32(mask)) & mask;
  while (table[at] !== 0 && table[at] !== variable) at = (at + 2) & mask;
  return at;
}

function doubled(table: Uint32Array): Uint32Array {
  const grown = new Uint32Array(2 * table.length);
  for (let from = 0; from < table.length; from += 2) {
    if (table[from] === 0) continue;
    const to = find(grown, table[from]);
    grown[to] = table[from];
    grown[to + 1] = table[from + 1];
  }
  return grown;
}

import { type Cursor, Names } from './cursor.js';
import { READER_LIMITS } from './limits.js';
import { Operand, type Registers } from './registers.js';

/** That a run of bits, the lowest first, holds a number. */
export interface Match {
  readonly first: number;
  readonly size: number;
  readonly value: bigint;
  readonly negated: boolean;
}

/** That all of the parts hold. */
export interface Conjunction {
  readonly parts: readonly Condition[];
  readonly negated: boolean;
}

export type Condition = Match | Conjunction;

const CASTS = new Names((['int', 'uint', 'bool', 'bit', 'float', 'angle'] as const).map((name) => [name, name]));
const COMPARISONS = ['==', '!=', '<=', '>=', '<', '>'] as const;
const REMEDY = "Compare bits or registers with numbers, as in 'c == 5 && !m[0]'";

export function not(condition: Condition): Condition {
  const negated = !condition.negated;
  if ('parts' in condition) return { parts: condition.parts, negated };
  return { first: condition.first, size: condition.size, value: condition.value, negated };
}

const all = (parts: Condition[]): Condition => (parts.length === 1 ? parts[0] : { parts, negated: false });
const any = (parts: Condition[]): Condition => not(all(parts.map(not)));

/** The bits agree with the bound down to some place where it has a 1 and they have a 0. */
function below(first: number, size: number, bound: bigint): Condition {
  if (bound >> BigInt(size) > 0n) return all([]);
  const ways: Condition[] = [];
  for (let i = 0, high = bound; high > 0n; i++, high >>= 1n) {
    if (high & 1n) ways.push({ first: first + i, size: size - i, value: high ^ 1n, negated: false });
  }
  return any(ways);
}

/** Reads the condition of an `if`. Bit 0 of a register is its lowest, as both specifications say. */
export class ConditionReader {
  private readonly bits = new Operand();
  private comparisons = 0;

  constructor(
    private readonly cursor: Cursor,
    private readonly registers: Registers,
  ) {}

  /** Reads a condition in brackets. */
  read(depth = 0): Condition {
    const { cursor } = this;
    if (depth === 0) this.comparisons = 0;
    cursor.need('(');
    let condition = this.conjunction(depth);
    if (cursor.sees('|')) {
      const ways = [condition];
      while (cursor.take('||')) ways.push(this.conjunction(depth));
      condition = any(ways);
    }
    if (!cursor.take(')')) cursor.expected("')'", `Arithmetic on bits is not supported. ${REMEDY}`);
    return condition;
  }

  private conjunction(depth: number): Condition {
    const first = this.term(depth, false);
    if (!this.cursor.sees('&')) return first;
    const parts = [first];
    while (this.cursor.take('&&')) parts.push(this.term(depth, false));
    return all(parts);
  }

  private term(depth: number, afterNot: boolean): Condition {
    const { cursor } = this;
    if (depth > READER_LIMITS.nesting) {
      cursor.fail(`the condition is nested more than ${READER_LIMITS.nesting} deep`, 'Simplify it');
    }
    if (cursor.take('!')) return not(this.term(depth + 1, true));
    if (cursor.sees('(')) return this.read(depth + 1);

    this.count(1);
    const cast = this.operand();
    const { first, size } = this.bits;
    const comparison = cursor.sees(')') ? undefined : this.comparison();
    if (!comparison) return { first, size, value: 0n, negated: true };
    const equality = comparison === '==' || comparison === '!=';
    // `!` binds more tightly than a comparison, which makes no difference to whether one bit equals another.
    if ((afterNot || cast === 'bool') && (size > 1 || !equality)) {
      cursor.fail('a truth value is compared with a number', 'Put the comparison in brackets, without a cast');
    }
    const signed = cast === 'int';
    const value = this.number();
    if (equality) return this.equals(value, signed, comparison === '!=');
    if (signed) cursor.fail(`'${comparison}' on a cast to int is not supported`, 'Cast to uint');
    this.count(value.toString(2).replaceAll('0', '').length);
    const less = below(first, size, comparison === '<' || comparison === '>=' ? value : value + 1n);
    return comparison.startsWith('<') ? less : not(less);
  }

  private comparison(): (typeof COMPARISONS)[number] | undefined {
    for (const symbol of COMPARISONS) if (this.cursor.take(symbol)) return symbol;
    return undefined;
  }

  private count(comparisons: number): void {
    if ((this.comparisons += comparisons) <= READER_LIMITS.comparisons) return;
    this.cursor.fail(`the condition takes more than ${READER_LIMITS.comparisons} comparisons`, 'Simplify it');
  }

  private equals(value: bigint, signed: boolean, negated: boolean): Match {
    const { first, size } = this.bits;
    if (!signed && (value === 0n || value === 1n)) return { first, size, value, negated };
    if ((signed ? BigInt.asIntN(size, value) : BigInt.asUintN(size, value)) !== value) {
      if (signed) this.cursor.fail(`a cast to int[${size}] is signed, and never ${value}`, 'Cast to uint');
      if (size === 1) this.cursor.fail('a bit is compared with neither 0 nor 1', 'Compare it with 0 or 1');
      this.cursor.fail(`a register of ${size} bits is compared with a number that it cannot hold`, 'Check the number');
    }
    return { first, size, value: signed ? BigInt.asUintN(size, value) : value, negated };
  }

  /** Reads bits, and tells what they are cast to. */
  private operand(): string | undefined {
    const { cursor, registers, bits } = this;
    cursor.word('a bit');
    const cast = registers.isDeclared() ? undefined : cursor.lookUp(CASTS);
    if (cast) {
      const size = cursor.take('[') ? cursor.integer('a size') : undefined;
      if (size !== undefined) cursor.need(']');
      cursor.need('(');
      registers.read('bit', bits);
      cursor.need(')');
      // Without a size, toolchains differ on whether the highest bit is a sign.
      if (cast === 'float' || cast === 'angle' || (size ?? (cast === 'int' ? 0 : bits.size)) !== bits.size) {
        cursor.fail(`this cast to ${cast} is not supported`, `Cast to uint[${bits.size}], or leave the cast out`);
      }
    } else registers.finishReading('bit', bits);
    if (bits.size > READER_LIMITS.conditionBits) {
      cursor.fail(`the condition reads more than ${READER_LIMITS.conditionBits} bits`, 'Test a smaller register');
    }
    return cast;
  }

  private number(): bigint {
    const { cursor } = this;
    if (cursor.take('-')) return -cursor.bigInteger('a number');
    if (!cursor.seesWord()) return cursor.bigInteger('a number');
    if (cursor.takeWord('true')) return 1n;
    if (cursor.takeWord('false')) return 0n;
    return cursor.expected('a number', `Comparing two variables is not supported. ${REMEDY}`);
  }
}

/** Expressions on measured bits as conditions, which a device can test without telling the program the result. */
import type { Condition } from '../device.js';
import { READER_LIMITS } from '../limits.js';
import { not } from '../lower/blocks.js';
import type { World } from '../run/world.js';
import type { BinaryOperator } from '../syntax/tree.js';
import { type Int, toBits } from '../values/integers.js';
import { isComparison } from '../values/operators.js';
import { isInteger, isTruth } from '../values/types.js';
import { listOf, NO_WORLD, type Predicate, type Term } from './term.js';

type Truth = Condition | boolean;

const negated = (x: Truth): Truth => (typeof x === 'boolean' ? !x : not(x));

function all(given: readonly Truth[]): Truth {
  if (given.includes(false)) return false;
  const parts = given.flatMap((x) =>
    typeof x === 'boolean' ? [] : 'parts' in x && !x.negated && !x.odd ? x.parts : [x],
  );
  return parts.length < 2 ? (parts[0] ?? true) : { parts, negated: false };
}

const any = (parts: readonly Truth[]): Truth => negated(all(parts.map(negated)));

function differ(x: Truth, y: Truth): Truth {
  if (typeof x === 'boolean') return x ? negated(y) : y;
  if (typeof y === 'boolean') return differ(y, x);
  const chain = 'parts' in x && x.odd ? x : { parts: [x], negated: false };
  return { parts: [...chain.parts, y], negated: chain.negated, odd: true };
}

/** That each bit is 1, the lowest first. A signed value is shifted to start at 0, which negates its highest bit. */
function onesOf({ wires, signedWires }: Term, world: World): Truth[] {
  const ones = listOf(wires!, world).map((bit): Truth => {
    const known = world.bits.get(bit);
    return known === undefined ? { bit, value: 1 } : (known & 1) === 1;
  });
  if (signedWires) ones.push(negated(ones.pop()!));
  return ones;
}

/** @param order whether the bits are to be below the number, and not equal to it */
function compared(term: Term, world: World, number: bigint, order: boolean): Truth {
  const ones = onesOf(term, world);
  const bound = term.signedWires ? number + (1n << BigInt(ones.length - 1)) : number;
  if (bound < 0n || bound >> BigInt(ones.length) > 0n) return order && bound > 0n;
  const digits = toBits(bound, ones.length);
  const same = ones.map((one, i) => (digits[i] ? one : negated(one)));
  if (!order) return all(same);
  // They agree with the bound down to some place where it has a 1 and they have a 0.
  return any(digits.flatMap((digit, i) => (digit ? [all([negated(ones[i]), ...same.slice(i + 1)])] : [])));
}

const isTestable = ({ wires }: Term): boolean => !!wires && wires.count(NO_WORLD) <= READER_LIMITS.conditionBits;

/** That the term is not 0. Undefined if only its value can tell. */
export function truthOf(term: Term): Predicate | undefined {
  if (!term.measured) return (world) => term.get(world) !== 0;
  if (term.predicate || !isTestable(term)) return term.predicate;
  return (world) => negated(compared(term, world, 0n, false));
}

export function negation(term: Term): Predicate | undefined {
  const truth = truthOf(term);
  return truth && ((world) => negated(truth(world)));
}

const MIRRORED: Partial<Record<BinaryOperator, BinaryOperator>> = { '<': '>', '<=': '>=', '>': '<', '>=': '<=' };

function comparison(operator: BinaryOperator, bits: Term, other: Term): Predicate | undefined {
  if (other.measured || !(isInteger(other.type) || other.type.kind === 'bit' || other.type.kind === 'bool'))
    return undefined;
  const number = (world: World): bigint => BigInt(other.get(world) as Int);
  const wanted = ['==', '<', '<='].includes(operator);
  const order = operator in MIRRORED;
  const beyond = operator === '<=' || operator === '>' ? 1n : 0n;
  let holds: Predicate;
  if (isTestable(bits)) {
    holds = (world) => compared(bits, world, number(world) + beyond, order);
  } else if (bits.predicate && !order) {
    holds = (world) => {
      const [truth, value] = [bits.predicate!(world), number(world)];
      return value === 1n ? truth : value === 0n && negated(truth);
    };
  } else return undefined;
  return wanted ? holds : (world) => negated(holds(world));
}

/** Of an operation that gives a truth value, where at least one operand is measured. */
export function binaryPredicate(operator: BinaryOperator, left: Term, right: Term): Predicate | undefined {
  if (isComparison(operator) && !(left.measured && right.measured)) {
    return left.measured ? comparison(operator, left, right) : comparison(MIRRORED[operator] ?? operator, right, left);
  }
  const [x, y] = [left, right].map((term) => (isTruth(term.type) || term.predicate ? truthOf(term) : undefined));
  if (!x || !y) return undefined;
  const unless =
    (decisive: boolean, join: typeof all): Predicate =>
    (world) => {
      const first = x(world);
      return first === decisive ? first : join([first, y(world)]);
    };
  switch (operator) {
    case '&&':
    case '&':
      return unless(false, all);
    case '||':
    case '|':
      return unless(true, any);
    case '^':
    case '!=':
      return (world) => differ(x(world), y(world));
    case '==':
      return (world) => negated(differ(x(world), y(world)));
    default:
      return undefined;
  }
}

/** Whether a condition is small enough to leave to a device. */
export function isSmall(condition: Condition): boolean {
  let room: number = READER_LIMITS.comparisons;
  const visit = (part: Condition): boolean => --room >= 0 && (!('parts' in part) || part.parts.every(visit));
  return visit(condition);
}

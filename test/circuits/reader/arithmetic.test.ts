// The oracle works on rows of bits, by the methods of a school book, and shares no code with the product.
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../sim/index.js';
import { below, range } from '../../sim/circuits.js';
import { outputs } from './support.js';

type Row = number[];
const random = seededRandom('arithmetic');

const rowOf = (n: number, width: number): Row => range(width).map((i) => (i < 31 ? (n >> i) & 1 : 0));
const resized = (x: Row, width: number, signed: boolean) => range(width).map((i) => x[i] ?? (signed ? x.at(-1)! : 0));
const shifted = (x: Row, by: number, fill = 0) => x.map((_, i) => (i < by ? 0 : (x[i - by] ?? fill)));
const rotated = (x: Row, by: number) => x.map((_, i) => x.at((i - by) % x.length)!);
const inverted = (x: Row) => x.map((bit) => 1 - bit);
const negative = (x: Row) => plus(inverted(x), rowOf(1, x.length));
const times = (x: Row, y: Row) => y.reduce((sum, bit, i) => (bit ? plus(sum, shifted(x, i)) : sum), rowOf(0, x.length));
const literal = (x: Row) => `"${x.toReversed().join('')}"`;

function plus(x: Row, y: Row): Row {
  let carry = 0;
  return x.map((bit, i) => {
    const sum = bit + y[i] + carry;
    carry = sum >> 1;
    return sum & 1;
  });
}

function less(x: Row, y: Row, signed: boolean): boolean {
  const top = x.findLastIndex((bit, i) => bit !== y[i]);
  return top >= 0 && x[top] === Number(signed && top === x.length - 1);
}

function divided(x: Row, y: Row, signed: boolean): { quotient: Row; rest: Row } {
  const [below, under] = [x, y].map((row) => signed && row.at(-1) === 1);
  const [dividend, divisor] = [below ? negative(x) : x, [...(under ? negative(y) : y), 0]];
  const quotient = rowOf(0, x.length);
  let rest = rowOf(0, x.length + 1);
  for (let i = x.length - 1; i >= 0; i--) {
    rest = [dividend[i], ...rest.slice(0, -1)];
    quotient[i] = Number(!less(rest, divisor, false));
    if (quotient[i]) rest = plus(rest, negative(divisor));
  }
  rest.pop();
  return { quotient: below !== under ? negative(quotient) : quotient, rest: below ? negative(rest) : rest };
}

/** Often all ones, a lone bit or a small number, where faults are. */
function randomRow(width: number): Row {
  const [style, place] = [below(random, 5), below(random, width)];
  const coin = () => below(random, 2);
  return range(width).map((i) => [coin(), coin(), Number(i >= place), Number(i === place), i < 3 ? coin() : 0][style]);
}

/** Each case is an expression of so many bits, and the bits that it must have. */
function expectRows(declarations: string, cases: [string, Row][]): void {
  const lines = cases.map(([expression, row], i) => `output bit[${row.length}] r${i}; r${i} = ${expression};`);
  const values = Object.values(outputs(declarations + lines.join('\n')));
  cases.forEach(([expression, row], i) => expect(values[i], `${declarations} ${expression}`).toEqual(row));
}

const WIDTHS = [1, 2, 7, 8, 31, 32, 33, 52, 53, 54, 63, 64, 65, 100];

describe.each(WIDTHS)('at %i bits', (width) => {
  const bits = (expression: string) => `bit[${width}](${expression})`;

  it('int and uint promote, wrap and divide as in C99 with an int of 64 bits', () => {
    for (let run = 0; run < 6; run++) {
      const otherWidth = run < 3 ? width : WIDTHS[below(random, WIDTHS.length)];
      const [x, y] = [width, otherWidth].map((size) => ({ size, signed: random() < 0.5, row: randomRow(size) }));
      const [typeX, typeY] = [x, y].map(({ size, signed }) => `${signed ? 'int' : 'uint'}[${size}]`);
      const common = Math.max(64, x.size, y.size);
      const signed = ![x, y].some((each) => each.size === common && !each.signed);
      const [a, b] = [x, y].map((each) => resized(each.row, common, each.signed));
      const stored = (expression: string, row: Row): [string, Row] => [
        `bit[${common}](uint[${common}](${expression}))`,
        row,
      ];
      const cases = [
        stored('a + b', plus(a, b)),
        stored('a - b', plus(a, negative(b))),
        stored('a * b', times(a, b)),
        stored('a < b', rowOf(Number(less(a, b, signed)), common)),
        stored('a == b', rowOf(Number(`${a}` === `${b}`), common)),
        stored(
          'a ^ b',
          a.map((bit, i) => bit ^ b[i]),
        ),
        stored(
          'a & b',
          a.map((bit, i) => bit & b[i]),
        ),
      ];
      cases.push(
        [bits(`${typeX}(a ** 3)`), times(x.row, times(x.row, x.row))],
        [bits(`${typeX}(-a)`), negative(x.row)],
      );
      cases.push([bits(`${typeX}(b)`), resized(y.row, width, y.signed)]);
      if (y.row.includes(1)) {
        const { quotient, rest } = divided(a, b, signed);
        cases.push(stored('a / b', quotient), stored('a % b', rest));
      }
      const by = below(random, width + 2);
      cases.push(
        [bits(`${typeX}(a << ${by})`), shifted(x.row, by)],
        [bits(`${typeX}(a >> ${by})`), shifted(x.row, -by, x.signed ? x.row.at(-1) : 0)],
        [bits(`${typeX}(~a)`), inverted(x.row)],
        [bits(`rotl(a, ${by})`), rotated(x.row, by)],
        [bits(`rotr(a, ${by})`), rotated(x.row, -by)],
        ['bit[8](popcount(a))', rowOf(x.row.filter(Boolean).length, 8)],
        ['a[-1:-1:0]', x.row.toReversed()],
      );
      expectRows(`${typeX} a = ${typeX}(${literal(x.row)}); ${typeY} b = ${typeY}(${literal(y.row)});`, cases);
    }
  });

  it('angles add, multiply, divide and compare as unsigned integers, and narrow to the nearest', () => {
    for (let run = 0; run < 4; run++) {
      const [a, b] = [randomRow(width), randomRow(width)];
      const by = below(random, width + 1);
      const cases: [string, Row][] = [
        [bits('a + b'), plus(a, b)],
        [bits('a - b'), plus(a, negative(b))],
        [bits('-a'), negative(a)],
        [bits('a * n'), times(a, b)],
        [bits('n * a'), times(a, b)],
        [bits(`a << ${by}`), shifted(a, by)],
        [bits(`a >> ${by}`), shifted(a, -by)],
        ['bit[1](a < b)', [Number(less(a, b, false))]],
        [`bit[${width + 3}](angle[${width + 3}](a))`, [0, 0, 0, ...a]],
      ];
      const { quotient } = divided(a, b, false);
      if (b.includes(1)) cases.push([bits('a / n'), quotient], [bits('a / b'), quotient]);
      if (by > 0 && by < width) {
        const up = a[by - 1] === 1 && (a[by] === 1 || a.slice(0, by - 1).includes(1));
        cases.push([`bit[${width - by}](angle[${width - by}](a))`, plus(a.slice(by), rowOf(Number(up), width - by))]);
      }
      const declared = (type: string, name: string, row: Row) =>
        `${type}[${width}] ${name} = ${type}[${width}](${literal(row)});`;
      expectRows(declared('angle', 'a', a) + declared('angle', 'b', b) + declared('uint', 'n', b), cases);
    }
  });
});

it('a float becomes the angle that is nearest on the circle', () => {
  const cases = range(200).map((): [string, Row] => {
    const [x, width] = [40 * random() - 20, 1 + below(random, 6)];
    const closeness = range(2 ** width).map((k) => Math.cos(x - (2 * Math.PI * k) / 2 ** width));
    return [`bit[${width}](angle[${width}](${x}))`, rowOf(closeness.indexOf(Math.max(...closeness)), width)];
  });
  expectRows('', cases);
});

it('a tie between two angles goes to the even one', () => {
  expectRows(
    '',
    [127, 129, 131, -1].map((n, i) => [`bit[8](angle[8](tau * (${n}. / 512)))`, rowOf([64, 64, 66, 0][i], 8)]),
  );
});

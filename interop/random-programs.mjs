// Seeded random OpenQASM 3, in the part of the language where QDK follows the specification.
import { seededRandom } from '../dist/sim/random.js';

/** Integers are kept below this, since QDK does not wrap them. */
const MODULUS = 97;

class Writer {
  names = 0;

  /** @param quantum whether its gates may make a superposition */
  constructor(seed, quantum) {
    this.random = seededRandom('program', seed);
    this.quantum = quantum;
  }

  below = (count) => Math.floor(count * this.random());
  pick = (...ways) => ways[this.below(ways.length)]();
  oneOf = (items) => items[this.below(items.length)];

  /** An index of so many things, from either end. */
  index(scope, size) {
    return this.pick(
      () => `${this.below(2 * size) - size}`,
      () => `${this.oneOf(scope.ints)} % ${size}`,
    );
  }

  int(scope, depth = 2) {
    if (depth === 0)
      return this.pick(
        () => this.oneOf(scope.ints),
        () => this.oneOf(scope.ints),
        () => `${this.below(9)}`,
        () => 'K',
      );
    const part = () => this.int(scope, depth - 1);
    return this.pick(
      part,
      () => `(${part()} ${this.oneOf(['+', '-', '*', '&', '|', '^'])} ${part()})`,
      () => `(${part()} ${this.oneOf(['+', '-', '*'])} ${part()})`,
      () => `(${part()} ${this.oneOf(['/', '%'])} ${this.oneOf([2, 3, 5, '(-4)'])})`,
      // QDK takes a shifted constant to be unsigned.
      () => `((${this.oneOf(scope.ints)} + ${part()}) ${this.oneOf(['<<', '>>', '**'])} ${this.below(3)})`,
      () => `(-${part()})`,
      () => `int(${this.bool(scope, depth - 1)})`,
      () => `int(${this.float(scope, depth - 1)})`,
      () => (scope.top ? `table[${this.index(scope, 2)}, ${this.index(scope, 3)}]` : part()),
      () => (scope.top ? `total(given[${this.below(2)} : ${2 + this.below(2)}])` : part()),
      () => (scope.top ? `mix(${part()} % ${MODULUS}, ${this.below(4)})` : part()),
    );
  }

  float(scope, depth) {
    return this.pick(
      () =>
        `(float(1 + ${this.int(scope, depth)}) ${this.oneOf(['*', '/', '+'])} ${this.oneOf(['0.75', '1.5', 'pi', 'sqrt(2.0)', 'cos(1.0)'])})`,
      () => (scope.top ? 'real_' : 'tau'),
    );
  }

  bool(scope, depth = 1) {
    const compared = () =>
      `(${this.int(scope, depth)} ${this.oneOf(['<', '<=', '>', '>=', '==', '!='])} ${this.int(scope, depth)})`;
    const bit = () =>
      scope.top ? this.oneOf([`c[${this.below(3)}] == 1`, `word[${this.below(8)}] == 1`, 'turn > quarter']) : 'true';
    if (depth === 0) return this.pick(compared, () => `(${bit()})`);
    return this.pick(
      compared,
      () => `(${bit()})`,
      () => `(${this.bool(scope, 0)} ${this.oneOf(['&&', '||'])} !${this.bool(scope, 0)})`,
    );
  }

  gate(scope) {
    const a = this.below(3);
    const [first, second] = [`q[${a}]`, `q[${(a + 1 + this.below(2)) % 3}]`];
    const any = () => `q[${this.index(scope, 3)}]`;
    const flips = [
      () => `x ${any()};`,
      () => `${this.oneOf(['cx', 'negctrl @ x', 'swap'])} ${first}, ${second};`,
      () => `pow(${this.oneOf(scope.ints)} % 3) @ x ${any()};`,
      () => `x pair[${this.below(2)}];`,
      () => `reset ${any()};`,
    ];
    const turns = [
      () => `h ${any()};`,
      () => `${this.oneOf(['rx', 'ry', 'inv @ ry', 'rz'])}(${this.float(scope, 1)}) ${any()};`,
      () => `ry(turn) ${any()};`,
      () => `tilt(${this.oneOf(['0.7', '2.1', 'turn'])}) ${first}, ${second};`,
    ];
    return this.pick(...flips, ...(this.quantum ? [...turns, ...turns] : []));
  }

  classical(scope) {
    const small = () => `${this.int(scope)} % ${MODULUS}`;
    const target = this.oneOf(scope.variables);
    const ways = [
      () => `${target} = ${small()};`,
      () => `${target} ${this.oneOf(['+=', '-=', '^='])} ${small()}; ${target} %= ${MODULUS};`,
    ];
    if (!scope.top) return this.pick(...ways);
    return this.pick(
      ...ways,
      () => `table[${this.below(2)}, (${this.oneOf(scope.ints)} % 3 + 3) % 3] = ${small()};`,
      () => `table[0, 0:1] = table[1, 1:2];`,
      () => `real_ = real_ / 2.0 + ${this.oneOf(['0.5', `float(${small()})`])};`,
      () =>
        this.oneOf([
          'turn += quarter;',
          'turn = -turn;',
          'turn = turn * three;',
          'turn = turn / three;',
          'turn = turn << 1;',
          'turn = real_;',
        ]),
      () => `word[${this.below(8)}] = ${this.oneOf([`c[${this.below(3)}]`, '1', '0'])};`,
    );
  }

  measurement() {
    return this.pick(
      () => `c[${this.below(3)}] = measure q[${this.below(3)}];`,
      () => `c[${this.below(3)}] = read(q[${this.below(3)}], ${this.below(2)});`,
    );
  }

  block(scope, depth) {
    return `{ ${Array.from({ length: 1 + this.below(3) }, () => this.statement(scope, depth)).join(' ')} }`;
  }

  loop(scope, depth) {
    const name = `i${this.names++}`;
    const body = () => this.block({ ...scope, ints: [...scope.ints, name], inLoop: true }, depth);
    return this.pick(
      () =>
        `for int ${name} in ${this.oneOf(['[0 : 2]', '[3 : -2 : -1]', '{4, -1}', '[1 : K]', `[0 : ${this.oneOf(scope.ints)} % 3]`])} ${body()}`,
      () => `for int ${name} in ${scope.top ? 'given[1 : 2]' : '[1 : 2]'} ${body()}`,
      () => `int ${name} = 0; while (${name} < 3 && ${this.bool(scope)}) { ${name} += 1; ${body()} }`,
    );
  }

  statement(scope, depth) {
    const simple = [() => this.classical(scope), () => this.classical(scope)];
    if (scope.top)
      simple.push(
        () => this.gate(scope),
        () => this.gate(scope),
        () => this.measurement(),
      );
    if (scope.inLoop) simple.push(() => `if (${this.bool(scope)}) { ${this.oneOf(['break', 'continue'])}; }`);
    if (depth === 0 || this.random() < 0.5) return this.pick(...simple);
    const block = () => this.block(scope, depth - 1);
    return this.pick(
      () => this.loop(scope, depth - 1),
      () => `if (${this.bool(scope)}) ${block()}${this.random() < 0.5 ? ` else ${block()}` : ''}`,
      () => `switch (${this.int(scope, 1)} % 4) { case 0, -1 ${block()} case K ${block()} default ${block()} }`,
      () => `{ int m = ${this.below(9)}; ${block()} }`,
    );
  }

  program() {
    const top = { top: true, ints: ['m', 'n'], variables: ['m', 'n'] };
    const inner = { ints: ['v', 'w'], variables: ['w'] };
    const text = `OPENQASM 3.1;
include "stdgates.inc";
const int K = ${1 + this.below(3)};
input int start;
input array[int, 4] given;
output int m;
output int n;
output float real_;
output angle[6] turn;
output uint[8] word;
output bit[3] c;
output array[int, 2, 3] table;
gate tilt(a) u, v { ry(a) u; cx u, v; }
def read(qubit u, int flip) -> bit { if (flip == 1) { x u; } return measure u; }
def total(readonly array[int, #dim = 1] list) -> int { int sum = 0; for int v in list { sum += v; } return sum + int(sizeof(list)); }
def mix(int v, int depth) -> int {
  int w = v + 1;
  int m = 0;
  ${this.statement(inner, 1)}
  if (depth == 0) { return w; }
  return (mix(w, depth - 1) + v) % ${MODULUS};
}
qubit[3] q;
let pair = q[2:2] ++ q[0:1];
angle[6] quarter = pi / 2;
uint[6] three = 3;
m = start; n = ${this.below(9)}; real_ = 0.25; turn = 0.3 * ${1 + this.below(20)}; word = ${this.below(256)};
for int i in [0 : 5] { table[i / 3, i % 3] = given[i % 4] + i; }
${this.quantum ? 'ry(1.2) q[0]; h q[1];' : 'x q[0];'} c = measure q;
${Array.from({ length: 8 }, () => this.statement(top, 2)).join('\n')}
c[${this.below(3)}] = measure q[${this.below(3)}];
`;
    return { text, inputs: { start: this.below(20) - 5, given: [0, 1, 2, 3].map(() => this.below(20) - 5) } };
  }
}

/** The text and its inputs. Without `quantum` every shot gives the same outputs. */
export const randomProgram = (seed, quantum) => new Writer(seed, quantum).program();

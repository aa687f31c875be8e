// A dense state-vector simulator that follows every measurement branch apart. It shares no code with sim/.

export interface Instruction {
  name: string;
  qubits: number[];
  angle?: number;
  bit?: number;
  when?: [bit: number, value: number];
  /** Consecutive instructions that share this list are one guarded block. */
  guard?: { bit: number; value: 0 | 1 }[];
}

export interface Circuit {
  qubits: number;
  bits: number;
  instructions: Instruction[];
}

type Complex = [number, number];
const times = (a: Complex, b: Complex): Complex => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
const turn = (angle: number): Complex => [Math.cos(angle), Math.sin(angle)];
const real = (x: number): Complex => [x, 0];

/** The basis states, with amplitudes, that a gate makes of the basis state `v` of its operands. */
function action(name: string, angle: number, v: number[]): [number[], Complex][] {
  const [a, b, c] = v;
  const phase = (by: number): [number[], Complex][] => [[v, turn(by)]];
  const both = (stay: Complex, flip: Complex): [number[], Complex][] => [
    [[a], stay],
    [[1 - a], flip],
  ];
  const [cos, sin] = turn(angle / 2);
  const table: Record<string, () => [number[], Complex][]> = {
    x: () => [[[1 - a], real(1)]],
    cx: () => [[[a, a ^ b], real(1)]],
    ccx: () => [[[a, b, c ^ (a & b)], real(1)]],
    swap: () => [[[b, a], real(1)]],
    y: () => [[[1 - a], [0, a ? -1 : 1]]],
    h: () => both(real((a ? -1 : 1) / Math.sqrt(2)), real(1 / Math.sqrt(2))),
    rx: () => both(real(cos), [0, -sin]),
    ry: () => both(real(cos), real(a ? -sin : sin)),
    rz: () => phase((a - 0.5) * angle),
    p: () => phase(a * angle),
    z: () => phase(a * Math.PI),
    cz: () => phase(a * b * Math.PI),
    s: () => phase((a * Math.PI) / 2),
    sdg: () => phase((-a * Math.PI) / 2),
    t: () => phase((a * Math.PI) / 4),
    tdg: () => phase((-a * Math.PI) / 4),
  };
  return table[name]();
}

const weight = (vector: Complex[]) => vector.reduce((sum, [re, im]) => sum + re * re + im * im, 0);

/** Probabilities by bit string, bit 0 leftmost. */
export function denseDistribution({ qubits, bits, instructions }: Circuit): Map<string, number> {
  const start = Array.from({ length: 2 ** qubits }, (_, i) => real(i === 0 ? 1 : 0));
  let branches = [{ record: new Array<number>(bits).fill(0), vector: start }];
  for (const { name, qubits: operands, angle = 0, bit, when, guard } of instructions) {
    branches = branches.flatMap(({ record, vector }) => {
      if (when && record[when[0]] !== when[1]) return [{ record, vector }];
      if (guard?.some((test) => record[test.bit] !== test.value)) return [{ record, vector }];
      if (name === 'measure' || name === 'reset') {
        const mask = 1 << operands[0];
        const results = [0, 1].map((result) => {
          const kept = vector.map((z, i) => ((i & mask) === result * mask ? z : real(0)));
          if (name === 'measure') return { record: record.with(bit!, result), vector: kept };
          return { record, vector: kept.map((_, i) => kept[i ^ (result * mask)]) };
        });
        return results.filter((branch) => weight(branch.vector) > 1e-26);
      }
      const next = vector.map(() => real(0));
      vector.forEach((z, i) => {
        if (z[0] === 0 && z[1] === 0) return;
        const values = operands.map((q) => (i >> q) & 1);
        for (const [image, factor] of action(name, angle, values)) {
          const j = operands.reduce((index, q, k) => (index & ~(1 << q)) | (image[k] << q), i);
          const [re, im] = times(z, factor);
          next[j] = [next[j][0] + re, next[j][1] + im];
        }
      });
      return [{ record, vector: next }];
    });
  }
  const distribution = new Map<string, number>();
  for (const { record, vector } of branches)
    distribution.set(record.join(''), (distribution.get(record.join('')) ?? 0) + weight(vector));
  return distribution;
}

export function toQasm({ qubits, bits, instructions }: Circuit): string {
  const lines = instructions.map(({ name, qubits: operands, angle, bit, when }) => {
    const list = operands.map((q) => `q[${q}]`).join(', ');
    if (name === 'measure') return `c[${bit}] = measure ${list};`;
    return `${when ? `if (c[${when[0]}] == ${when[1]}) ` : ''}${name}${angle === undefined ? '' : `(${angle})`} ${list};`;
  });
  return ['OPENQASM 3.0;', `qubit[${qubits}] q;`, `bit[${bits}] c;`, ...lines, ''].join('\n');
}

import { describe, expect, it } from 'vitest';
import { compile, countProgram, countSketch, countTable } from '../../src/index.js';
import { qsketch, scratch } from '../support/cli.js';

const count = (text: string, options = {}) => countProgram({ text: `qubit[3] q; bit[3] c;\n${text}` }, options);

describe('a program with one path', () => {
  it('is counted under its own names, with loops and calls unrolled', async () => {
    const text = `input int n; def twice(qubit a) { sx a; sx a; } gate pair a, b { cx a, b; t b; cx a, b; }
      for int i in [1:n] { twice(q[0]); ecr q[0], q[1]; }
      gphase(1); pair q[1], q[2]; inv @ ctrl(2) @ x q[0], q[1], q[2]; rzz(0.1) q[0], q[2]; c = measure q;`;
    const counted = await count(text, { inputs: { n: 4 } });
    expect(counted.gates).toEqual({ sx: 8, ecr: 4, pair: 1, 'ctrl @ ctrl @ inv @ x': 1, rzz: 1, measure: 3 });
    expect(counted).toMatchObject({ bound: null, statements: 18, depth: 16, twoQubit: 4 + 2 + 6 + 1, toffoli: 1 });
    expect(counted).toMatchObject({ tCount: 1 + 7, rotations: 1, rotationDepth: 1, measurements: 3 });
  });

  it('has barriers that hold qubits back and add no depth', async () => {
    const depth = async (barrier: string) => (await count(`x q[0]; x q[0]; ${barrier} x q[1];`)).depth;
    expect(await Promise.all(['', 'barrier q[0], q[1];', 'barrier q[1], q[2];', 'barrier;'].map(depth))).toEqual([
      2, 3, 2, 3,
    ]);
  });

  it('has the qubits that it declares or names', async () => {
    expect(await count('h q[1];')).toMatchObject({ qubits: 3, usedQubits: 1, measuredBits: 3 });
    expect(await countProgram({ text: 'cz $120, $7;' })).toMatchObject({ qubits: 2, usedQubits: 2, twoQubit: 1 });
  });
});

describe('a program whose path depends on measurements', () => {
  it('has the most of each figure on any path', async () => {
    const counted = await count('c[0] = measure q[0]; if (c[0]) { cx q[1], q[2]; } else { t q[1]; t q[1]; t q[2]; }');
    expect(counted).toMatchObject({ bound: 'upper', statements: 4, twoQubit: 1, tCount: 3, depth: 3, guards: 1 });
  });

  it('lists a lone conditional gate as if_else, and equal ifs in a row as one guard', async () => {
    const { gates, guards } = await count('c = measure q; if (c[0]) x q[1]; if (c == 2) y q[0]; if (c == 2) y q[1];');
    expect({ gates, guards }).toEqual({ gates: { measure: 3, if_else: 1, y: 2 }, guards: 1 });
  });

  it('is followed through loops and variables', async () => {
    const text = `int i = 0; int hits = 0;
      while (i < 50) { i += 1; cx q[0], q[1]; if (hits < 2) { bit b = measure q[1]; hits += int(b); } }
      for int k in [1:hits] { cz q[1], q[2]; }`;
    expect(await count(text)).toMatchObject({ bound: 'upper', gates: { cx: 50, cz: 2, measure: 50 } });
  });

  it('has lower bounds if a loop ends only by chance', async () => {
    const counted = await count('x q[2]; c[0] = measure q[0]; while (c[0]) { h q[0]; c[0] = measure q[0]; } z q[1];');
    expect([counted.bound, counted.gates]).toEqual(['lower', { x: 1, measure: 1, z: 1 }]);
  });

  it('has lower bounds if its variables take too many values', async () => {
    const counted = await count('qubit[4000] r; h r; bit[20] d = measure r[0:19]; rz(uint[20](d) * 0.1) q[0];');
    expect([counted.bound, counted.gates.h]).toEqual(['lower', 4000]);
  });

  it('is refused only if every path fails', async () => {
    const indexed = (offset: number) => count(`bit[2] d = measure q[0:1]; x q[uint[2](d) + ${offset}];`);
    expect((await indexed(0)).gates).toEqual({ measure: 2, x: 1 });
    await expect(indexed(3)).rejects.toThrow(/^program:2: index \d is outside/);
  });
});

it.each(['shared', 'coherent'])('a compiled %s program has the counts of its sub-sketch', async (layout) => {
  const options = { layout, basis: 'cx' };
  const { id, ...sketch } = await countSketch('examples/three-clauses.cnf', 'auto', options);
  const counted = await countProgram({ text: await compile('examples/three-clauses.cnf', id, options) });
  const shared = Object.keys(counted).filter((key) => key in sketch && !/toffoliDepth|idelity/.test(key));
  expect(shared.length).toBeGreaterThan(15);
  for (const key of shared) expect([key, counted[key]]).toEqual([key, sketch[key]]);
});

it('goes into tables, where a bound is named as one', async () => {
  const counts = [
    { name: 'a', count: await count('cx q[0], q[1];') },
    { name: 'b', count: await count('c = measure q; if (c[0]) x q[0];') },
  ];
  expect(countTable(counts, 'csv', { columns: ['file', 'gates.cx'] })).toBe('file,gates.cx,bound\na,1,\nb,0,upper\n');
  expect(countTable(counts, 'markdown')).toMatch(/`a` \| exact[^]*`b` \| upper bounds[^]*the most on any path/);
});

describe('the command', () => {
  const path = scratch();
  const text = '// a comment\nOPENQASM 3.0; input int n; qubit q; for int i in [1:n] x q;\n';

  it('knows a program by its ending or its start, in a file or a pipe', { tags: 'slow' }, () => {
    const files = [path('a.qasm', 'x $0; x $0; // nothing declared'), path('b.txt', text), '-'];
    const { counts } = qsketch(['count', ...files, '--input', 'n=2', '--json'], text).json();
    expect(counts.map(({ gates }) => gates)).toEqual([{ x: 2 }, { x: 2 }, { x: 2 }]);
  });

  it('does not take an edge list for a program', { tags: 'slow' }, () => {
    const edges = path('net.edgelist', 'input a {}\na output {}\n');
    expect(qsketch(['count', edges, '--problem', 'maxcut', '--json']).json().variables).toBe('3');
  });

  it("keeps a formula's flags and a program's apart", { tags: 'slow' }, () => {
    const [program, formula] = [path('c.qasm', text), path('c.cnf', 'c qubit q;\np cnf 1 1\n1 0\n')];
    expect(qsketch(['count', program, '--layout', 'phase']).stderr).toMatch(/--layout: this is for a formula/);
    expect(qsketch(['count', formula, '--input', 'n=1']).stderr).toMatch(/--input: this is for an OpenQASM program/);
    expect(qsketch(['count', program, formula]).stderr).toMatch(/a program and a formula have different columns/);
  });
});

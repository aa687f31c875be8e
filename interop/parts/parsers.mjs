// Outside parsers accept every form, and find in it what we count.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { before, it } from 'node:test';
import { compile, countSketch } from '../../dist/src/index.js';
import { PAIR, saved, THREE_CLAUSES, toolchain } from '../harness.mjs';

const DIALECTS = ['qasm3', 'qasm2', 'braket', 'ionq'];
const SMALLEST = { text: 'p cnf 2 1\n-1 -2 0\n' };

/** Every dialect with each option, and the default dialect with the options together. */
function cases() {
  const single = (dialect) => [{}, { static: true }, ...(dialect === 'ionq' ? [] : [{ uncompute: 'measure' }])];
  const others = [{ basis: 'cx' }, { ancillas: 'low' }];
  const mixed = [
    { static: true, basis: 'cx', ancillas: 'low' },
    { uncompute: 'measure', basis: 'cx' },
    { uncompute: 'measure', ancillas: 'low' },
  ];
  return DIALECTS.flatMap((dialect) => [
    ...[...single(dialect), ...others, ...(dialect === 'qasm3' ? mixed : [])].map((form) => ({
      input: THREE_CLAUSES,
      id: PAIR,
      options: { dialect, ...form },
    })),
    { input: THREE_CLAUSES, id: 's0-d1c1l', options: { dialect } },
    { input: SMALLEST, id: 's0-d1c0l-d1c0l', options: { dialect, lowering: 'literal' } },
  ]);
}

export default function parsers() {
  const programs = [];
  before(async () => {
    for (const { input, id, options } of cases()) {
      const path = saved(await compile(input, id, options), '.qasm');
      const name = `${id} ${JSON.stringify(options)}`;
      programs.push({ id, options, name, path, counts: await countSketch(input, id, options) });
    }
  });

  /** Holds a toolchain's answer on each program against what our counter expects. */
  async function compare(context, task, chosen, expected) {
    assert.ok(chosen.length > 0);
    const answers = await toolchain(
      task,
      chosen.map(({ path }) => path),
    );
    chosen.forEach(({ name, counts }, i) => assert.deepEqual({ name, ...answers[i] }, { name, ...expected(counts) }));
    context.diagnostic(`${chosen.length} programs`);
  }

  it('openqasm3 and pyqasm accept every OpenQASM 3 dialect', (context) =>
    compare(
      context,
      'parse',
      programs.filter(({ options }) => options.dialect !== 'qasm2'),
      ({ qubits, measuredBits }) => ({ qubits, bits: measuredBits }),
    ));

  it('they refuse a program with a syntax error, and one with a qubit out of range', async () => {
    const text = readFileSync(programs[0].path, 'utf8');
    const broken = [`${text}cx level[0] level[1];\n`, `${text}x level[99];\n`].map((each) => saved(each, '.qasm'));
    for (const answer of await toolchain('parse', broken)) assert.ok(answer.error);
  });

  it("Qiskit's count_ops and depth equal our counts", (context) =>
    compare(context, 'count', programs, ({ qubits, measuredBits, gates, depth }) => ({
      qubits,
      measuredBits,
      gates,
      depth,
    })));

  it('pytket loads the OpenQASM 2 forms', (context) =>
    compare(
      context,
      'pytket_load',
      programs.filter(({ options }) => options.dialect === 'qasm2'),
      ({ qubits, measuredBits, gates }) => ({
        qubits,
        bits: measuredBits,
        statements: Object.values(gates).reduce((sum, count) => sum + count),
      }),
    ));

  it('Qiskit transpiles for a fake Heron device', async (context) => {
    const forms = [{}, { static: true }, { uncompute: 'measure' }].map((form) => ({ ...form, basis: 'cx' }));
    const paths = await Promise.all(
      forms.map(async (form) => saved(await compile(THREE_CLAUSES, PAIR, form), '.qasm')),
    );
    (await toolchain('heron', paths)).forEach(({ family, gates, foreign }, i) => {
      assert.equal(family, 'Heron');
      assert.deepEqual(foreign, []);
      assert.ok(gates.cz > 0 && gates.measure > 0);
      context.diagnostic(`${JSON.stringify(forms[i])}: ${gates.cz} cz after routing`);
    });
  });
}

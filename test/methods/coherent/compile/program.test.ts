import { describe, expect, it } from 'vitest';
import { Op, Pass } from '../../../../circuits/index.js';
import { textDistribution } from '../../../../src/backends/circuit.js';
import { programText } from '../../../../src/backends/program.js';
import { Register } from '../../../../src/methods/coherent/register.js';
import { sumOutputs } from '../../../../src/methods/contract/outcomes.js';
import { ProgramCounter } from '../../../../src/program/counter.js';
import { clausesOf, distance, gateDistribution, lower, sample, sketchOf } from './support.js';

const SHAPES = [
  { terms: 1, fed: 0, variableBits: 0 },
  { terms: 1, fed: 1, variableBits: 0 },
  { terms: 2, fed: 1, variableBits: 1 },
  { terms: 3, fed: 0, variableBits: 1 },
  { terms: 2, fed: 0, variableBits: 2 },
  { terms: 3, fed: 2, variableBits: 2 },
  { terms: 4, fed: 0, variableBits: 3 },
  { terms: 5, fed: 2, variableBits: 3 },
  { terms: 7, fed: 7, variableBits: 4 },
  { terms: 11, fed: 6, variableBits: 6 },
  { terms: 3, fed: 3, variableBits: 40 },
].map((shape, seed) => ({ ...shape, seed }));

const FORMS = [
  { basis: 'cx' },
  { basis: 'rzz', ancillas: 'low' },
  { dialect: 'braket' },
  { dialect: 'qasm2' },
  { dialect: 'qasm2', basis: 'cx' },
];

function counted(sketch, clauses, options = {}) {
  const program = sketch.program(options);
  const counter = new ProgramCounter(options);
  lower(program, counter.gates, clauses);
  return counter.result(program.width, sketch.design);
}

describe('the text of a coherent program', () => {
  it.each(SHAPES)('has the distribution of the closed form and the native simulator: %j', async (shape) => {
    const { sketch, clauses } = sample(shape);
    const text = await textDistribution(sketch, clauses, {});
    expect(Math.max(...text.plus)).toBeGreaterThan(1e-3);
    expect(distance(sketch.distribution(clauses), text)).toBeLessThan(1e-13);
    expect(distance(sketch.nativeDistribution(clauses), text)).toBeLessThan(1e-13);
  });

  it.each(FORMS.flatMap((form) => [0, 1, 2].map((fed) => [form, fed])))(
    'has it as %j, with %i fed',
    async (form, fed) => {
      const { sketch, clauses } = sample({ terms: 2, fed, seed: fed });
      expect(distance(sketch.distribution(clauses), await textDistribution(sketch, clauses, form))).toBeLessThan(1e-13);
    },
  );

  it.each([
    [31, 'qasm3'],
    [32, 'qasm2'],
    [33, 'braket'],
    [61, 'qasm3'],
    [62, 'qasm3'],
  ])('has it where %i clauses fill a register or pass it, in %s', async (count, dialect) => {
    const clauses = clausesOf(Array.from({ length: count }, (_, i) => [1, i % 3 === 0 ? -2 : 2]));
    const rule = { terms: [{ damping: 0.002, frequency: 0.01, weight: 0.3 }], error: 0 };
    const sketch = sketchOf({ rule, fed: 0, shares: [1], constantShare: 0, taper: 0 }, 1, clauses);
    const form = { dialect };
    const { layout, registers } = sketch.program(form).readout(clauses);
    expect(layout.record).toBe(layout.channel[0]);
    expect(registers[0].size).toBe(dialect === 'braket' ? 36 : 31);
    expect(distance(sketch.distribution(clauses), await textDistribution(sketch, clauses, form))).toBeLessThan(1e-13);
  });

  it('has it where weights turn the amplitudes many times and damp some readouts away', async () => {
    const weights = [1, 1e4, 2, 1e9, 1];
    const clauses = clausesOf([[1, 2], [2, -3], [-1, 3, 4], [1], [4, -2]], () => weights.shift());
    for (const fed of [0, 1]) {
      const sketch = sketchOf(sample({ terms: 3, fed }).sketch.register.scheme, 2, clauses);
      expect(distance(sketch.distribution(clauses), await textDistribution(sketch, clauses, {}))).toBeLessThan(1e-12);
    }
  });

  it('gives a clause the same gates whichever variables came before, and whatever follows', () => {
    const { scheme } = sample({ fed: 2 }).sketch.register;
    const texts = [
      [[1, 2], [3], [1, -2, 3], [4, 5]],
      [[-7, 4], [-8], [1, -2, 3], [1, 2]],
    ].map((lists) => {
      const clauses = clausesOf(lists);
      return /\/\/ clause 2:.*\/\/ clause 3:/s.exec(programText(sketchOf(scheme, 3, clauses), clauses, {}))[0];
    });
    expect(texts[0]).toContain('ry(');
    expect(texts[1]).toBe(texts[0]);
  });

  it('guards whole blocks, one deep, and says whose the suffix table is', () => {
    const { sketch, clauses } = sample({ count: 3 });
    const text = programText(sketch, clauses, {});
    expect(text.split('\n').filter((line) => /^if|^\}|measure hit/.test(line))).toEqual([
      'c[0] = measure hit[0];',
      ...['if (c == 0) {', '}', 'c[1] = measure hit[0];'],
      ...['if (c == 0) {', '}', 'c[2] = measure hit[0];'],
      ...['if (c[0]) {', '}', 'if (c[1]) {', '}'],
      'c[7] = measure hit[0];',
    ]);
    expect(text).toContain("no part of the algorithm's memory");
  });
});

describe('slips that run without an error', () => {
  /** Rewrites the gates of the parts of a step that have one of these names. */
  const within = (titles, overrides) => (sink) =>
    Object.assign(new Pass(sink), {
      named(title) {
        this.inside = titles.some((each) => title.startsWith(each));
      },
      gate(...call) {
        if (!this.inside || !overrides.drops?.(...call)) sink.gate(...call);
      },
      rotate(op, angle, qubit) {
        sink.rotate(op, (this.inside && overrides.angle?.(angle, qubit)) || angle, qubit);
      },
    });
  /** Changes W. */
  const completing = (change) =>
    class extends Register {
      completion(units, sign, suffix) {
        const vector = super.completion(units, sign, suffix);
        this.channels.forEach((channel, p) => {
          const angle = change(channel.frequency * sign * units, suffix);
          const [re, im] = [vector.re[p], vector.im[p]];
          vector.re[p] = re * Math.cos(angle) - im * Math.sin(angle);
          vector.im[p] = re * Math.sin(angle) + im * Math.cos(angle);
        });
        return vector;
      }
    };

  const { scheme } = sample({ terms: 3, fed: 2 }).sketch.register;
  const clauses = clausesOf(
    [
      [1, 2, -3],
      [-4, 1, 6],
      [2, 7, -4],
      [1, -2, 3],
      [4, 6, 7],
      [-3, 2, 1],
    ],
    () => 4,
  );
  const sketch = sketchOf(scheme, 3, clauses);
  const { variable, hit, ancilla } = { variable: 3, ancilla: 6, hit: 8 };
  const outputs = sketch.outputs(clauses, () => true);
  const meanOf = (outcomes) => sumOutputs(1, outputs, outcomes).sum[0];
  const exact = meanOf(sketch.distribution(clauses));
  const errorOf = (passOf?, Kind?) =>
    Math.abs(meanOf(gateDistribution(sketchOf(scheme, 3, clauses, Kind), clauses, passOf)) / exact - 1);
  const firstAngles = [];

  it('leave the mean as it is, if none is planted', () => {
    expect(
      errorOf(
        within(['feed'], {}),
        completing(() => 0),
      ),
    ).toBeLessThan(1e-12);
  });

  it.each([
    [
      "the variable's qubits are not brought to one pattern",
      within(['address', 'undo'], { drops: (op, a, b) => op === Op.CX && a < variable && b < variable }),
    ],
    [
      'the leak ignores the position, and takes a fourth variable',
      within(['select', 'undo'], { drops: (_op, _a, _b, c) => c === ancilla }),
    ],
    ['the readout forgets that what left was turned too', undefined, completing((turn) => turn)],
    [
      "the reservoir's angle ignores the running sum",
      within(['feed'], { angle: (angle, qubit) => qubit === hit && (firstAngles[Number(angle > 0)] ??= angle) }),
    ],
    ['W is undone without its overall sign', undefined, completing((_, { signed }) => (signed < 0 ? Math.PI : 0))],
  ])('change the mean: %s', (_, passOf, Kind) => {
    expect(errorOf(passOf, Kind)).toBeGreaterThan(0.01);
  });
});

describe('the record of a shot', () => {
  const clauses = clausesOf([[1, 2], [], [3], [1, -2, 3]]);
  const { decode, layout, positions } = sketchOf(sample({}).sketch.register.scheme, 2, clauses)
    .program({})
    .readout(clauses);
  const [{ channel, pair }, { sign }] = [layout, positions(0)];

  it.each([
    [[], null],
    [[sign], null],
    [[0, 2], null],
    [[0, 1, sign], null],
    [[0], { query: 0, sign: 1 }],
    [[0, sign], { query: 0, sign: -1 }],
    [[0, channel[1], sign], { query: 1, sign: 1 }],
    [[0, pair[0]], { query: 1, sign: 1 }],
    [[1, sign], { query: 2, sign: 1 }],
    [[2, 3, pair[0]], { query: 4, sign: 1 }],
    [[2, sign, pair[1]], { query: 5, sign: -1 }],
    [[2, sign, ...pair], { query: 6, sign: 1 }],
  ])('with the ones %j gives %j', (ones, hit) => expect(decode(ones)).toEqual(hit));

  it('needs every carry after its hit, and none before', () => {
    const many = clausesOf(new Array(70).fill([1]));
    const { decode } = sketchOf(sample({}).sketch.register.scheme, 1, many).program({}).readout(many);
    const records = [
      [5, 31, 62],
      [40, 62],
      [5, 31],
      [5, 62],
      [31, 40, 62],
      [31, 62],
      [5, 31, 62, 63],
    ];
    expect(records.map((ones) => decode(ones)?.query)).toEqual([5, 39, ...new Array(5).fill(undefined)]);
  });
});

describe('the size of a coherent program', () => {
  it.each(SHAPES)('is within its bounds in every form, and no ancilla is idle: %j', (shape) => {
    const { sketch, clauses } = sample(shape);
    for (const form of [{}, ...FORMS]) {
      const counts = counted(sketch, clauses, form);
      const text = programText(sketch, clauses, form);
      const actual = { ...counts, gates: Object.values(counts.gates).reduce((a, b) => a + b), bytes: text.length };
      for (const [name, bound] of Object.entries(sketch.program(form).bounds())) {
        expect(actual[name], name).toBeLessThanOrEqual(Number(bound));
      }
      if (form.dialect) continue;
      for (let i = 0; i < counts.ancillaQubits - 1; i++) expect(text.includes(`, anc[${i}]`)).toBe(true);
    }
  });

  it.each([2, 3, 5])('is near its bounds for 159 terms on 40 qubits, with %i literals', (length) => {
    const { scheme } = sample({ terms: 159, fed: 90 }).sketch.register;
    const literals = [1, -(2 ** 40), 2 ** 40 - 1, -5, 2 ** 39].slice(0, length);
    const clauses = clausesOf([literals, literals]);
    const sketch = sketchOf(scheme, 40, clauses);
    const [counts, bounds] = [counted(sketch, clauses), sketch.program({}).bounds()];
    expect(counts.qubits).toBe(length === 3 ? 53 : 52);
    for (const name of ['twoQubit', 'rotations']) {
      expect(counts[name] / Number(bounds[name]), name).toBeGreaterThan(0.7);
      expect(counts[name] / Number(bounds[name]), name).toBeLessThanOrEqual(1);
    }
  });

  it('is 8 qubits for a matching of 8 variables, with 4 terms of 2 dampings', () => {
    const terms = [0.3, 0.7, 1.1, 1.9].map((frequency, j) => ({
      frequency,
      damping: j < 2 ? 0.02 : 0.05,
      weight: 0.1,
    }));
    const scheme = { rule: { terms, error: 0 }, fed: 0, shares: [0.1, 0.2, 0.3, 0.4], constantShare: 0, taper: 0 };
    const sizes = [1, -1].map((sign) => {
      const clauses = clausesOf(
        [1, 3, 5, 7].flatMap((u) => [[u], [u + 1], [u, sign * (u + 1)], [-u, -sign * (u + 1)]]),
      );
      const { qubits, twoQubit, path, guards } = counted(sketchOf(scheme, 3, clauses), clauses);
      return { qubits, guards, path: path.twoQubit, text: twoQubit };
    });
    expect(sizes).toEqual([
      { qubits: 8, guards: 23, path: 329, text: 362 },
      { qubits: 8, guards: 23, path: 349, text: 394 },
    ]);
  });
});

describe('a coherent program refuses', () => {
  const { sketch, clauses } = sample({ count: 3 });

  it.each([
    [{ static: true }, '--static'],
    [{ uncompute: 'measure' }, '--uncompute measure'],
    [{ lowering: 'literal' }, '--lowering literal'],
    [{ dialect: 'ionq' }, '--dialect ionq'],
  ])('the form %j by name', (form, place) => {
    expect(() => sketch.program(form)).toThrow(expect.objectContaining({ name: 'InputError', place }));
  });

  it.each([
    [[...clauses, clauses[2]], '3 clauses'],
    [clausesOf([[1, 9]]), '8 variables'],
    [clausesOf([[1, 2]], () => 100), 'tagged units'],
  ])('a stream beyond its size', (longer, size) => {
    expect(() => programText(sketch, longer, {})).toThrow(new RegExp(`^formula:\\d: .*${size}`));
  });
});

import { execFileSync } from 'node:child_process';
import { Readable } from 'node:stream';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../circuits/errors.js';
import { Op } from '../../circuits/gates.js';
import { NONE } from '../../circuits/sink.js';
import { runProgram, sampleCounts, seededRandom, simulate, Simulator } from '../../sim/index.js';

const BIASED = 'qubit[2] q; bit[2] a; bit b; ry(1.0) q[0]; x q[1]; a[0] = measure q[1]; b = measure q[0];';

function started(qubits = 3) {
  const simulator = new Simulator();
  simulator.begin({ qubits: [{ name: 'q', size: qubits }], bits: [{ name: 'c', size: 1 }] });
  return simulator;
}

describe('shots', () => {
  it.each([1e5, 1e15])('follow the law at five sigma, %d of them, with bit 0 leftmost', (shots) => {
    const counts = sampleCounts(simulate(BIASED), shots, seededRandom('law'));
    const p = Math.sin(0.5) ** 2;
    expect(Object.keys(counts).sort()).toEqual(['100', '101']);
    expect(counts['100'] + counts['101']).toBe(shots);
    expect(Math.abs(counts['101'] - p * shots)).toBeLessThan(5 * Math.sqrt(shots * p * (1 - p)));
  });

  it('leave the caller free to reuse the bytes, though the distribution is found later', async () => {
    const tosses = Array.from({ length: 10 }, (_, i) => `ry(1) q; c[${i}] = measure q;`);
    const text = `qubit q; bit[10] c; ${tosses.join(' ')}`;
    const bytes = Buffer.from(text);
    const { sampling, distribution } = await runProgram(bytes, { shots: 1 });
    bytes.fill(0);
    expect(sampling).toBe('shot-by-shot');
    expect(distribution.outcomes).toEqual(simulate(text).outcomes);
  });

  it('depend on the seed and not on how the program arrives', async () => {
    const chunks = Readable.from([...Buffer.from(BIASED)].map((byte) => Uint8Array.of(byte)));
    const { counts } = await runProgram(BIASED, { shots: 1e6, seed: 3 });
    expect((await runProgram(chunks, { shots: 1e6, seed: 3, kernel: 'plain', threads: 1 })).counts).toEqual(counts);
    expect((await runProgram(BIASED, { shots: 1e6, seed: 4 })).counts).not.toEqual(counts);
  });

  it('of a program without bits are empty strings', async () => {
    expect((await runProgram('qubit q; h q;', { shots: 5 })).counts).toEqual({ '': 5 });
  });

  it.each([-1, 0.5, NaN, 2 ** 53])('cannot number %d', async (shots) => {
    await expect(runProgram(BIASED, { shots })).rejects.toThrow(InputError);
  });
});

describe('limits', () => {
  it.each([
    ['qubit[5000] q;\nx q;', {}, /^big:2: there are 5000 qubits, and the simulator's limit is 4096/],
    ['qubit[40] q; bit[40] c;\nh q;\nc = measure q;', { maxRows: 1000 }, /^big:3: .* 1024 or more .* limit is 1000\./],
    ['qubit[22] q; bit[22] c; h q; c = measure q;', {}, /^big: there are 4194304 distinct outcomes/],
    ['qubit q;', { threads: 0 }, /^threads: 0 is not a whole number/],
  ])('refuse %j', (text, options, message) => {
    expect(() => simulate(text, { ...options, name: 'big' })).toThrow(message);
  });

  it('refuse counts whose keys would not fit in memory', () => {
    const distribution = simulate('qubit[8] q; bit[8] c; bit[16000000] idle; h q; c = measure q;');
    expect(() => sampleCounts(distribution, 1e6, seededRandom())).toThrow(/256 distinct results of 16000008 bits/);
  });
});

describe('as a sink', () => {
  it('keeps simulators apart that run at the same time, or one after another', () => {
    simulate('qubit[12] q; bit c; x q; h q; ccx q[1], q[2], q[0]; c = measure q[0];');
    const [first, second] = [started(), started()];
    first.gate(Op.X, 0, NONE, NONE);
    for (const simulator of [second, first]) simulator.measure(0, 0);
    expect(first.distribution().outcomes).toEqual([{ ones: [0], probability: 1 }]);
    expect(second.distribution().outcomes).toEqual([{ ones: [], probability: 1 }]);
  });

  it.each([
    [Op.X, 3, NONE, NONE],
    [Op.X, NONE, NONE, NONE],
    [Op.CX, 0, NONE, NONE],
    [Op.CX, 1, 1, NONE],
    [Op.And, 0, 1, 0],
    [Op.RX, 0, NONE, NONE],
  ])('rejects op %i on %i, %i, %i', (op, a, b, c) => {
    expect(() => started().gate(op, a, b, c)).toThrow(RangeError);
  });

  it('takes no gate after the end', () => {
    const simulator = started();
    simulator.end();
    expect(() => simulator.gate(Op.X, 0, NONE, NONE)).toThrow(/has ended/);
  });
});

describe('without WebAssembly', () => {
  it('falls back to the plain kernel, unless the other was asked for', () => {
    const script = `
      import { simulate } from '${new URL('../../dist/sim/index.js', import.meta.url)}';
      delete globalThis.WebAssembly;
      const results = [simulate('${BIASED}')];
      try { simulate('${BIASED}', { kernel: 'simd' }); } catch (error) { results.push(error.message); }
      console.log(JSON.stringify(results));`;
    const output = execFileSync(process.execPath, ['--input-type=module', '-e', script], { encoding: 'utf8' });
    expect(JSON.parse(output)).toEqual([simulate(BIASED), expect.stringMatching(/^kernel: simd cannot start here/)]);
  });
});

import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { countJob } from '../../src/job/cost/count-job.js';
import { decode } from '../../src/job/decode/decode.js';
import { runJob } from '../../src/job/run/rehearse.js';
import { batchesFor } from '../../src/job/write/batches.js';
import { compile } from '../../src/job/write/compile.js';
import { compileJob, type JobOptions } from '../../src/job/write/write-job.js';
import { countSketch } from '../../src/resources/logical/sketch-count.js';
import { sum } from '../../src/support/sums.js';
import { DEVICE_NAMES, type DeviceName, DEVICES } from '../../src/targets/devices.js';
import { qsketch } from '../support/cli.js';
import { FOUR, freshPath, job, manifestOf, PAIR, PHASE, rehearsed, saved, THREE } from './helpers.js';

const plain = { format: 'plain', warn() {} } as const;
const chain = (clauses: number) => ({
  text: `p cnf 8 ${clauses}\n${Array.from({ length: clauses }, (_, i) => `${(i % 7) + 1} -8 0\n`).join('')}`,
});

async function warningsOf(options: JobOptions, input: Parameters<typeof job>[1] = THREE) {
  const warnings: string[] = [];
  await job({ ...options, warn: (message) => warnings.push(message) }, input);
  return warnings;
}

describe('a device', () => {
  it.each(DEVICE_NAMES)('%s gets its form and shots that it takes, and the parts add up again', async (device) => {
    const { dialect, dynamic, shots: limits, bases } = DEVICES[device];
    const dir = await job({ ...PHASE, device, precision: 0.002, totalShots: 300_001 });
    const { circuit, batches, sketches } = manifestOf(dir);
    expect(circuit).toMatchObject({ dialect, static: !dynamic, basis: bases[0] });
    expect(/^r?zz\(/m.test(readFileSync(join(dir, sketches[0].file), 'utf8'))).toBe(bases[0] === 'rzz');
    expect(batches.every(({ shots }) => Number(shots) >= limits.least && Number(shots) <= limits.most)).toBe(true);
    expect(batches.some(({ parts }) => parts.some(({ name }) => name.endsWith('.part2')))).toBe(device !== 'ibm');
    const result = await rehearsed(dir);
    expect(result).toMatchObject({ device, shots: 300_001, agrees: true, coverage: 'whole' });
    expect(result.sketches.map(({ shots }) => shots)).toEqual(sketches.map(({ shots }) => shots));
  });

  it.each([
    ['braket-ionq', 'v vi xx yy zz'],
    ['braket-rigetti', 'cz xy ccnot cphaseshift phaseshift'],
  ] as const)("%s gets only gates that Braket's guide lists for it, in every basis", async (device, own) => {
    const listed = `${own} x y z rx ry rz h cnot s si t ti swap qubit bit c input`.split(' ');
    for (const basis of DEVICES[device].bases) {
      for (const options of [PHASE, { ...PHASE, parameters: true }, { sample: 8 }]) {
        const dir = await job({ ...options, precision: 0.05, device, basis }, { text: 'p cnf 3 2\n1 -2 0\n1 2 3 0\n' });
        const used = manifestOf(dir).sketches.flatMap(({ file }) =>
          readFileSync(join(dir, file), 'utf8').match(/^[a-z]+/gm)!,
        );
        expect(used.filter((name) => !listed.includes(name))).toEqual([]);
      }
    }
  });

  it('sets the form of a single program too', async () => {
    const form = { dialect: 'braket', static: true, basis: 'cx' } as const;
    expect(await compile(THREE, PAIR, { device: 'braket-garnet' })).toBe(await compile(THREE, PAIR, form));
  });

  it('is sent no program of a sample whose output is always 0', async () => {
    const { sketches, silent } = manifestOf(await job({ sample: 30, shots: 10, device: 'h2' }));
    expect([sketches.length, silent.length]).toEqual([24, 6]);
  });

  it("raises the plan's copies to its least", async () => {
    const { sketches } = manifestOf(await job({ ...PHASE, precision: 0.1, device: 'braket-ionq' }));
    expect(sketches.some(({ copies, shots }) => Number(copies) < 100 && shots === 100)).toBe(true);
  });

  const rough = { layout: 'phase', precision: 0.5, sample: 1 } as const;
  it.each<[JobOptions, RegExp, { text: string }?]>([
    [{ device: 'h2', dialect: 'qasm3' }, /--dialect qasm3: Quantinuum H2 takes the dialect qasm2/],
    [{ device: 'braket-ionq', basis: 'ccx' }, /--basis ccx/],
    [{ device: 'ionq', uncompute: 'measure' }, /measures only at the end/],
    [
      { device: 'braket-garnet', static: false },
      /IQM Garnet on Braket takes dynamic circuits only in its native gates/,
    ],
    [{ device: 'ionq', static: false }, /measures only at the end/],
    [{ device: 'helios', layout: 'phase', parameters: true }, /no input variables.*another --device/],
    [{ device: 'braket-ionq', shots: 99 }, /at least 100/],
    [
      { device: 'braket-aqt', sketch: PAIR, lowering: 'literal' },
      /it has 17 qubits, and AQT IBEX-Q1 on Braket takes 12.*--ancillas low/,
    ],
    [{ device: 'braket-ionq', ...rough }, /gates, and IonQ Forte on Braket takes 2,000/, chain(40)],
    [{ device: 'ibm', uncompute: 'measure', ...rough }, /branches, and IBM Heron takes 2,400/, chain(1500)],
    [{ device: 'h2', sketch: PAIR, shots: 2e9 }, /200,000 parts.*Ask for fewer shots/],
    [{ device: 'mine' as never }, /--device/],
  ])('refuses %j, and leaves nothing', async (options, message, input) => {
    const out = freshPath();
    const selection = (options.sketch ?? options.sample) ? {} : { all: true };
    await expect(job({ ...selection, ...options }, input, out)).rejects.toThrow(message);
    expect(existsSync(out)).toBe(false);
  });
});

describe("Braket's program sets", () => {
  const batches = (device: DeviceName, shots: number[], bytes = 1000) => {
    const programs = shots.map((shots, i) => ({
      id: `p${i}`,
      file: `${i}`,
      shots,
      bytes,
      gates: {},
      twoQubit: 1,
      depth: 1,
    }));
    return batchesFor(programs, DEVICES[device], { index: 0, count: 1 })
      .map(({ shots, parts }) => [parts.length, shots])
      .join(' ');
  };
  const many = (count: number, shots: number) => new Array<number>(count).fill(shots);

  it('keep to the limits on programs, shots and bytes', () => {
    expect(batches('braket-garnet', many(250, 10))).toBe('100,10 100,10 50,10');
    expect(batches('braket-garnet', many(12, 21_000))).toBe('10,20000 2,20000 12,1000');
    expect(batches('braket-rigetti', many(5, 10), 2e6)).toBe('2,10 2,10 1,10');
    expect(batches('braket-ionq', many(60, 100))).toBe('50,100 10,100');
    expect(batches('braket-sv1', many(2, 100))).toBe('1,100 1,100');
  });

  it('leave no part below the least shots', () => {
    expect(batches('braket-rigetti', [50_002])).toBe('2,25001');
    expect(batches('braket-ionq', [5002])).toBe('1,2501 1,2501');
  });

  it('cost one fee each, and decode', async () => {
    const dir = await job({ all: true, shots: 100, device: 'braket-garnet' });
    expect(await countJob(dir)).toMatchObject({ programs: 24, batches: 1, price: { amount: 3.78 } });
    expect(await rehearsed(dir)).toMatchObject({ shots: 2400, agrees: true });
  });

  it.each(['braket-ionq', 'braket-garnet'] as const)(
    'on %s buy no shots that cost more than the fee that they save',
    async (device) => {
      const options = { ...PHASE, precision: 0.005 };
      const { least } = DEVICES[device].shots;
      const { perBatch, perShot } = DEVICES[device].tariff!;
      const { sketches } = manifestOf(await job({ ...options, device }));
      const added = sketches.map(({ shots, copies }) => Number(shots) - Math.max(least, Number(copies)));
      expect(Math.min(...added)).toBe(0);
      expect(Math.max(...added) * perShot).toBeLessThan(perBatch);
    },
  );
});

describe("IBM's batches", () => {
  const batches = (count: number, shots: number, gates: Record<string, number>, twoQubit = 10) => {
    const programs = Array.from({ length: count }, (_, i) => ({
      id: `p${i}`,
      file: `${i % 2}`,
      shots,
      gates,
      twoQubit,
      depth: 1,
    }));
    return batchesFor(programs, DEVICES.ibm, { index: 1, count: 2 });
  };

  it('keep to the limits on a whole job', () => {
    const sizes = (list: ReturnType<typeof batches>) => list.map(({ parts }) => parts.length);
    expect(sizes(batches(250, 1e5, {}))).toEqual([100, 100, 50]);
    expect(batches(1, 12e6, {}).map(({ shots }) => shots)).toEqual([6e6, 6e6]);
    expect(sizes(batches(5, 10, { if_else: 1200 }))).toEqual([2, 2, 1]);
    expect(sizes(batches(60, 10, {}, 1e5))).toEqual([53, 7]);
    expect(batches(5, 10, { if_else: 1200 }).map(({ name }) => name)).toEqual(['batch-1', 'batch-3', 'batch-5']);
    expect(batches(4, 10, {})[0].parts.map(({ id }) => id)).toEqual(['p0', 'p2', 'p1', 'p3']);
  });

  it('are few, and their results may come as a list each, but not as one list', async () => {
    const dir = await job({ all: true, totalShots: 50_000, device: 'ibm' });
    const { batches } = manifestOf(dir);
    expect(batches.length).toBeLessThanOrEqual(6);
    const results = await runJob(dir, { threads: 1 });
    const lists = Object.fromEntries(batches.map(({ name, parts }) => [name, parts.map((part) => results[part.name])]));
    expect(await decode(dir, saved(lists), plain)).toEqual(await decode(dir, saved(results), plain));
    await expect(decode(dir, saved(Object.values(lists).flat()), plain)).rejects.toThrow(/do not say which/);
    const { name } = batches.find(({ parts }) => parts.length > 1)!;
    await expect(decode(dir, saved({ ...lists, [name]: lists[name].slice(1) }), plain)).rejects.toThrow(/parts/);
    await expect(decode(dir, saved({ ...lists, ...results }), plain)).rejects.toThrow(/holds results of .* too/);
  });
});

it('a part that is missing is named, and --partial estimates from the rest', async () => {
  const dir = await job({ ...PHASE, precision: 0.002, totalShots: 50_000, device: 'h2' });
  const folder = freshPath();
  mkdirSync(folder);
  const results = await runJob(dir, { threads: 1 });
  for (const name in results) saved(results[name], join(folder, `${name}.json`));
  const lost = Object.keys(results).find((name) => name.endsWith('.part2'))!;
  expect(results[lost].counts).not.toEqual(results[lost.replace(/2$/, '1')].counts);
  rmSync(join(folder, `${lost}.json`));
  await expect(decode(dir, folder, plain)).rejects.toThrow(`parts are missing: ${lost}`);
  const rest = await decode(dir, folder, { ...plain, partial: true });
  expect(rest).toMatchObject({ missing: [lost], coverage: 'whole', shots: 50_000 - results[lost].shots });

  const id = lost.replace('.part2', '');
  const others = Object.entries(results).filter(([name]) => !name.startsWith(`${id}.`));
  const joined = {
    ...Object.fromEntries(others),
    [id]: Object.entries(results).flatMap(([name, each]) => (name.startsWith(`${id}.`) ? each : [])),
  };
  expect(await decode(dir, saved(joined), plain)).toEqual(await decode(dir, saved(results), plain));
});

describe('the cost', () => {
  it("is that of each program's own count", async () => {
    const options = { all: true, basis: 'cx', shots: 7 } as const;
    const out = freshPath();
    const summary = await compileJob(THREE, out, options);
    const counts = [];
    for (const { id } of manifestOf(out).sketches) counts.push(await countSketch(THREE, id, options));
    const gates = counts.map(({ twoQubit }) => twoQubit);
    const { shards, ...cost } = await countJob(out);
    expect([summary, shards]).toMatchObject([cost, [summary.shard]]);
    expect(cost).toMatchObject({
      ...{ programs: 24, silent: 6, shots: 168n, price: null },
      twoQubit: { least: Math.min(...gates), most: Math.max(...gates), total: BigInt(7 * sum(gates)) },
      depth: { most: Math.max(...counts.map(({ depth }) => depth)) },
    });
    const { fidelity } = await countJob(out, { twoQubitError: 0.001 });
    expect(fidelity.mean).toBeCloseTo(sum(counts.map(({ log10Fidelity }) => 10 ** log10Fidelity)) / 24, 12);
  });

  it('is counted for format 1 too', async () => {
    const dir = 'test/job/fixtures/saved/job-static';
    const { twoQubit, depth } = await countSketch(THREE, PAIR, manifestOf(dir).circuit);
    expect(await countJob(dir, { warn() {} })).toMatchObject({ twoQubit: { most: twoQubit }, depth: { most: depth } });
  });

  it("follows the vendors' formulas", async () => {
    const written = (device: JobOptions['device']) => job({ sketch: PAIR, shots: 12_000, device });
    const price = async (dir: string) => (await countJob(dir)).price;
    expect(await price(await written('braket-ionq'))).toMatchObject({ amount: 960.9, unit: 'USD', date: '2026' });
    expect(await price(await written('ibm'))).toMatchObject({ amount: 6.2, unit: 'seconds' });
    expect(await price(await written('ionq'))).toBeNull();
  });

  it.each([
    ['h2', 'rzz', 0.7],
    ['helios', 'rzz', 2],
    ['helios', 'ccx', 2],
  ] as const)('on %s in the basis %s counts the pulses inside each CX and Toffoli', async (device, basis, perCx) => {
    const dir = await job({ sketch: PAIR, shots: 12_000, device, basis });
    const text = readFileSync(join(dir, `${PAIR}.qasm`), 'utf8');
    const [one, cx, ccx, spam] = [/^[xh] /gm, /^cx /gm, /^ccx /gm, /^(measure|reset) /gm].map(
      (gate) => text.match(gate)?.length ?? 0,
    );
    const shot = one + perCx * cx + 7 * ccx + 10 * (cx + 5 * ccx) + 5 * (12 + spam);
    expect((await countJob(dir)).price!.amount).toBeCloseTo(2 * 5 + (12_000 * shot) / 5000, 2);
  });

  it('comes with a warning where no signal is left, or shots pass the usual cap', async () => {
    const long = { layout: 'phase', precision: 0.5, sample: 1, shots: 10 } as const;
    expect(await warningsOf(long, chain(600))).toEqual([expect.stringMatching(/^no device can run this job with any/)]);
    expect(await warningsOf({ ...long, device: 'ibm' }, chain(600))).toEqual([
      expect.stringMatching(/^IBM Heron cannot/),
    ]);
    expect(await warningsOf({ sketch: PAIR, shots: 10_001 })).toEqual([
      expect.stringMatching(/at most 10,000 at once/),
    ]);
    expect(await warningsOf({ sketch: PAIR, shots: 10_000 })).toEqual([]);
    expect(await warningsOf({ sketch: PAIR, shots: 10_001, device: 'h2' })).toEqual([]);
  });

  it('comes with a warning where many submissions have a handful of shots', async () => {
    const many = { layout: 'phase', sizing: 'bound', precision: 0.2, sample: 60, device: 'helios' } as const;
    expect(await warningsOf({ ...many, shots: 9 })).toEqual([expect.stringMatching(/submissions have under 10 shots/)]);
    expect(await warningsOf({ ...many, shots: 10 })).toEqual([]);
  });

  it('comes with a warning where a plain sample has programs that always give 0', async () => {
    expect(await warningsOf({ sample: 30, shots: 10 })).toEqual([
      expect.stringMatching(/^6 of the 30 programs always/),
    ]);
    expect(await warningsOf({ sample: 30, totalShots: 300 })).toEqual([]);
  });

  it('comes with a warning where the classical samples leave most of a budget idle', async () => {
    expect(await warningsOf({ ...PHASE, precision: 0.05, totalShots: 9000 })).toEqual([
      expect.stringMatching(/^the classical samples, and not the shots, limit .* Raise --samples/),
    ]);
    expect(await warningsOf({ ...PHASE, precision: 0.05, totalShots: 8 })).toEqual([]);
    expect(await warningsOf({ ...PHASE, totalShots: 9000 })).toEqual([]);
  });

  it("of a shard says that its precision is the whole job's", async () => {
    const [dir, flags] = [freshPath(), ['--all', '--total-shots', '900', '--shard', '1/3']];
    for (const args of [
      ['compile', THREE, ...flags, '--out', dir],
      ['count', dir],
    ]) {
      expect(qsketch(args).stdout).toMatch(/^precision .*from all 3 shards together$/m);
    }
  });

  it('is shown by the command line, which refuses what the job has fixed', async () => {
    const dir = await job({ ...PHASE, totalShots: 4000, device: 'helios' }, FOUR);
    expect(qsketch(['count', dir]).stdout).toMatch(/shots +4,000 in all[^]*price +about [\d,]+ HQC, as of 2023-10/);
    expect(qsketch(['count', dir, '--static'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--static'),
    });
  });
});

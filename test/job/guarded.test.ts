import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { countJob } from '../../src/job/cost/count-job.js';
import { storedProgram } from '../../src/job/manifest/stored-readout.js';
import { compile } from '../../src/job/write/compile.js';
import { draw } from '../../src/present/drawing/draw.js';
import { logicalCounts } from '../../src/resources/logical/logical-counts.js';
import { countSketch } from '../../src/resources/logical/sketch-count.js';
import { DEVICE_NAMES, DEVICES } from '../../src/targets/devices.js';
import { job, manifestOf, rehearsed } from './helpers.js';

const FORMULA = { text: 'p cnf 3 4\n1 0\n1 -2 0\n1 2 3 0\n1 -2 0\n' };
// A weight that may be this large spares each plan the fit of a small one.
const COHERENT = { layout: 'coherent', precision: 0.05, totalWeight: 2000, warn() {} } as const;

describe('a job of the coherent layout', () => {
  it.each(DEVICE_NAMES.filter((name) => !DEVICES[name].dynamic))('is refused in the name of %s', async (device) => {
    const refusal = expect.objectContaining({ name: 'InputError', place: `--device ${device}` });
    await expect(job({ ...COHERENT, all: true, device }, FORMULA)).rejects.toEqual(refusal);
    await expect(compile(FORMULA, 'coherent', { ...COHERENT, device })).rejects.toEqual(refusal);
  });

  it.each(['ibm', 'h2'])('runs for %s, and its fidelity is that of one path', async (device) => {
    const dir = await job({ ...COHERENT, all: true, device, totalShots: 4000 }, FORMULA);
    const [entry] = manifestOf(dir).sketches;
    const { twoQubit, path, fidelity } = await countJob(dir);
    expect([entry.guards, entry.readout.form]).toEqual([6, 'guarded']);
    expect(path.twoQubit).toBeLessThan(twoQubit.most);
    expect(fidelity.least).toBeCloseTo((1 - DEVICES[device].twoQubitError) ** path.twoQubit, 12);
    // The unit clause has one query, and each binary one two.
    const { decode } = storedProgram(entry).readout;
    expect(decode([2, entry.queries[3].sign, entry.readout.pair[1]])).toEqual({ query: 5, sign: -1 });
    expect((await rehearsed(dir)).agrees).toBe(true);
  });

  it("counts against a device's limit on branches", async () => {
    const long = { text: `p cnf 2 1300\n${'1 2 0\n'.repeat(1300)}` };
    const options = { ...COHERENT, precision: 0.5, device: 'ibm' };
    await expect(compile(long, 'coherent', options)).rejects.toThrow(/2,642 branches.*Use a smaller formula/);
  });

  it('has the counts of its text, and a path with every step and the largest readout', async () => {
    const options = { ...COHERENT, basis: 'cx' };
    const dir = await job({ ...options, all: true }, FORMULA);
    const text = readFileSync(join(dir, 'coherent.qasm'), 'utf8');
    const [steps, ...readouts] = text.split('// readout').map((part) => part.match(/^c[xz] /gm).length);
    const { twoQubit, path } = await countSketch(FORMULA, 'coherent', options);
    expect([twoQubit, path.twoQubit]).toEqual([readouts.reduce((a, b) => a + b, steps), steps + Math.max(...readouts)]);

    const warnings = [];
    await logicalCounts(FORMULA, 'coherent', { ...options, warn: (line) => warnings.push(line) });
    expect(warnings).toEqual([expect.stringContaining('every readout')]);
  });

  it("is drawn with a clause's step and its readout, as they are written", async () => {
    const text = await compile(FORMULA, 'coherent', COHERENT);
    const statements = (comment) => new RegExp(`// ${comment}[^/]*`).exec(text)[0].match(/;$/gm).length;
    const [step, readout] = ['clause 1:', 'readout of clause 1'].map(statements);
    for (const [gadget, count] of [
      [undefined, step + readout],
      ['shift', step],
      ['query', readout],
    ]) {
      const svg = await draw(FORMULA, 'coherent', { ...COHERENT, clause: 1, gadget, gates: true });
      expect(svg.match(/class="gate"/g)).toHaveLength(count);
      expect([svg.includes('turn, if c = 0'), svg.includes('if c[1] = 1')]).toEqual([
        gadget !== 'query',
        gadget !== 'shift',
      ]);
    }
  });
});

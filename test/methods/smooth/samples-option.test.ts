import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { compileJob, estimate, plan } from '../../../src/index.js';
import { describeEstimate } from '../../../src/present/text/estimate.js';
import { freshPath } from '../../job/support.js';

const THREE = 'examples/three-clauses.cnf';
const LIMIT = /classical samples, and not the shots, limit the standard error/;

describe.each([
  { layout: 'phase', sizing: 'scan' },
  { layout: 'phase', sizing: 'bound' },
  { layout: 'coherent', sizing: 'bound' },
] as const)('--samples under %j', (how) => {
  const options = { ...how, precision: 0.05, threads: 1 };

  it('leaves the copies alone, and the guaranteed ratio follows it', async () => {
    const [few, usual, many] = await Promise.all(
      [30, undefined, 1e13].map((samples) => plan(THREE, { ...how, precision: 0.05, samples })),
    );
    expect([few.samples, many.samples]).toEqual([30n, 10n ** 13n]);
    expect([few.registers, many.registers]).toEqual([usual.registers, usual.registers]);
    expect(few.guaranteedRatio ?? 0).toBeLessThan(usual.guaranteedRatio);
    expect(many.guaranteedRatio).toBeGreaterThan(usual.guaranteedRatio);
    expect([few.caveat, many.caveat]).toEqual([expect.stringContaining(usual.samples.toLocaleString('en')), null]);
  });

  it('sets the error and the margin of an estimate, which says when it limits them', async () => {
    const [few, many] = await Promise.all([10, 1e13].map((samples) => estimate(THREE, { ...options, samples })));
    expect([few.options.samples, few.samples]).toEqual([10, '10']);
    expect(few.sampleError / many.sampleError / 1e6).toBeCloseTo(1, 6);
    expect(few.margin).toBeGreaterThan(many.margin + 2 * few.sampleError);
    expect(describeEstimate(few)).toMatch(LIMIT);
    expect(describeEstimate(many)).not.toMatch(LIMIT);
  });
});

it('is stored in a job, which warns until its advice is taken', async () => {
  const written = async (samples) => {
    const [out, warnings] = [freshPath(), []];
    const options = { layout: 'phase', precision: 0.05, all: true, shots: 5000, samples } as const;
    await compileJob(THREE, out, { ...options, warn: (text) => warnings.push(text) });
    return { warnings, manifest: JSON.parse(readFileSync(join(out, 'manifest.json'), 'utf8')) };
  };
  const { warnings } = await written(undefined);
  expect(warnings).toEqual([expect.stringMatching(LIMIT)]);
  const advised = Number(/qubit: ([\d,]+) would/.exec(warnings[0])[1].replaceAll(',', ''));
  const again = await written(advised);
  expect([again.warnings, again.manifest.options.samples]).toEqual([[], advised]);
});

it.each([0, 1.5, 1e16])('is refused at %s', async (samples) => {
  await expect(plan(THREE, { layout: 'phase', samples })).rejects.toThrow(/samples/);
});

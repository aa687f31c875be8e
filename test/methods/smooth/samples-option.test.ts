import { describe, expect, it } from 'vitest';
import { estimate, plan } from '../../../src/index.js';
import { describeEstimate } from '../../../src/present/text/estimate.js';
import { job, manifestOf, PHASE, rehearsed, THREE } from '../../job/helpers.js';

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

it('is stored in a job, of which `compile` and `decode` warn until the advice is taken', async () => {
  const written = async (samples) => {
    const warnings = [];
    const dir = await job({ ...PHASE, precision: 0.05, shots: 5000, samples, warn: (text) => warnings.push(text) });
    return { warnings, stored: manifestOf(dir).options.samples, decoded: (await rehearsed(dir)).estimate };
  };
  const first = await written(undefined);
  expect([...first.warnings, describeEstimate(first.decoded)]).toEqual([0, 1].map(() => expect.stringMatching(LIMIT)));
  const advised = Number(/qubit: ([0-9,]+) would/.exec(first.warnings[0])[1].replaceAll(',', ''));
  const { warnings, stored, decoded } = await written(advised);
  expect([warnings, stored, decoded.samples]).toEqual([[], advised, String(advised)]);
  expect(decoded.sampleError / decoded.standardError).toBeCloseTo(Math.SQRT1_2, 1);
  expect(describeEstimate(decoded)).not.toMatch(LIMIT);
});

it.each([0, 1.5, 1e16])('is refused at %s', async (samples) => {
  await expect(plan(THREE, { layout: 'phase', samples })).rejects.toThrow(/samples/);
});

import { describe, expect, test } from 'vitest';
import { compile, count, countSketch, estimate, info, plan, validate } from '../../src/index.js';
import { dimacs, optimum, randomClauses } from '../support/formulas.js';

describe.each([
  ['max2sat', [1, 2, 2, 2]],
  ['best', [1, 2, 2, 3, 3, 4, 5]],
])('%s through the pipeline', (certificate, lengths) => {
  test.each(['shared', 'paper'])('%s: compile, count and validate', async (layout) => {
    const input = { text: dimacs(randomClauses(1, 5, 8, lengths)) };
    const options = { certificate, layout, kappa: 8, growth: 2, baseFactor: 2 };
    const { sketches, registers } = await plan(input, { ...options, sample: 1 });
    expect((await count(input, options)).registers).toBe(registers);
    const program = await compile(input, sketches[0].id, options);
    expect((await countSketch(input, sketches[0].id, options)).toffoli).toBe(program.match(/^ccx /gm).length);
    const result = await validate(input, { ...options, sample: 12 });
    expect(result.mismatches).toBe(0);
    expect(result.nonzeroOutcomes).toBeGreaterThan(0);
  });

  test.each(['shared', 'paper'])('%s: the lower bound keeps the ratio', { tags: 'slow' }, async (layout) => {
    for (let seed = 0; seed < 5; seed++) {
      const clauses = randomClauses(seed, 6, 6 + seed, lengths);
      const options = { certificate, layout, precision: 1e-7, kappa: 600, baseFactor: 1000, delta: 0.1 };
      const result = await estimate({ text: dimacs(clauses) }, options);
      expect(result.proved).toBe(true);
      expect(result.lower).toBeGreaterThanOrEqual(0.7425 * optimum(clauses));
      expect(result.lower).toBeLessThanOrEqual(optimum(clauses));
      expect(result.upper).toBeGreaterThanOrEqual(optimum(clauses));
    }
  });

  test('one set of hits from circuits is scored under each profile', async () => {
    const input = { text: dimacs([[1], [-1, 2], [-2, 3], [-3, -1]]) };
    const result = await estimate(input, { certificate, backend: 'circuit' });
    const { snapshotScore } = await info(input, { certificate });
    expect(Math.abs(result.score - snapshotScore)).toBeLessThan(5 * result.standardError);
    expect(result.margin).toBeGreaterThan(Math.sqrt(2 * Math.log(4 / 0.01)) * result.standardError);
  });
});

/** @module-tag slow */
import { readFileSync } from 'node:fs';
import Fraction from 'fraction.js';
import { expect, it } from 'vitest';
import { certificateText, loadAnyScoring, loadCertificate } from '../../src/certificate/index.js';
import { searchCertificate } from '../../src/certificate/search/index.js';
import { biasRanges, worstFormula } from './adversary.js';
import { scoreOf } from './support.js';

it.each([
  { name: 'smooth', longest: 3, biases: 41, within: 5e-4 },
  { name: 'dicut', longest: 2, within: 1e-5 },
  { name: 'dicut-smooth', longest: 2, biases: 71, within: 2e-4 },
])('the dual program of $name finds its ratio from the other side', async ({ name, longest, biases, within }) => {
  const scoring = await loadAnyScoring(name);
  const { least, clauses } = await worstFormula(scoring, biasRanges(scoring, biases), longest);
  expect(least).toBeGreaterThanOrEqual(scoring.ratio);
  expect(least).toBeLessThan(scoring.ratio + within);
  expect(scoreOf(scoring, clauses)).toBeCloseTo(least, 7);
});

it('the search writes dicut again, byte for byte', async () => {
  const { edges, profiles } = await loadCertificate('dicut');
  const { certificate } = await searchCertificate({
    problem: 'and',
    buckets: edges.length - 1,
    profiles: profiles.length,
  });
  expect(certificateText(certificate)).toBe(
    readFileSync(new URL('../../certificates/dicut.json', import.meta.url), 'utf8'),
  );
});

it('a search goes on when the solver meets a singular basis', async () => {
  const { verdict } = await searchCertificate({ problem: 'and', buckets: 32, profiles: 2 });
  expect(new Fraction(verdict.ratio).valueOf()).toBeGreaterThan(0.48);
});

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../circuits/errors.js';
import {
  BUNDLED_CERTIFICATES,
  CERTIFICATE_LIMITS,
  certificateText,
  loadCertificate,
  loadScoring,
  verifyCertificate,
} from '../../src/certificate/index.js';
import { parseRational, toDouble } from '../../src/certificate/rational.js';
import { scratch } from '../support/cli.js';

const file = scratch();
const paper = await loadCertificate('paper');

function changed(change) {
  const certificate = structuredClone(paper);
  change(certificate);
  return file('changed.json', JSON.stringify(certificate));
}

async function refusal(promise) {
  const error = await promise.catch((caught) => caught);
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}

describe('loadScoring', () => {
  it.each(BUNDLED_CERTIFICATES)('gives plain data whose short terms are the exact chances: %s', async (name) => {
    const scoring = await loadScoring(name);
    expect(structuredClone(scoring)).toEqual(scoring);
    expect(scoring.units).toHaveLength(scoring.longest + 1);
    for (const { rounding, terms } of scoring.profiles) {
      expect(terms).toHaveLength(scoring.longest + 1);
      const [unary, binary] = terms.slice(1);
      rounding.forEach((r, i) => {
        expect(unary.constant + unary.endpoint[0][i]).toBeCloseTo(1 - r, 14);
        const product = (r - 0.5) * (0.5 - rounding[1]);
        const score = binary.constant + binary.endpoint[1][i] + binary.endpoint[0][1] + binary.pair * product;
        expect(score).toBeCloseTo(1 - (1 - r) * rounding[1], 14);
      });
    }
  });

  it('hashes the content and not its layout', async () => {
    const bundled = await loadScoring('paper');
    const reordered = Object.fromEntries(Object.entries({ ...paper, command: 'other', note: 1 }).reverse());
    const path = file('reordered.json', JSON.stringify(reordered));
    expect(await loadScoring(path)).toEqual({ ...bundled, name: path });
    expect((await loadScoring(changed((c) => (c.ratio = '7/10')))).hash).not.toBe(bundled.hash);
  });

  it('refuses a file that proves nothing', async () => {
    expect(await refusal(loadScoring(changed((c) => (c.ratio = '3/4'))))).toMatch(
      /changed.json: .* not valid: .*floor/,
    );
  });

  it('lists the bundled names for an unknown one', async () => {
    expect(await refusal(loadScoring('bset'))).toMatch(/"bset".*paper, max2sat, best/);
  });
});

describe('a malformed file', () => {
  it.each([
    [/format: expected 1/, (c) => (c.format = 2)],
    [/ratio: expected an exact number in quotes/, (c) => (c.ratio = 0.7)],
    [/ratio: expected a decimal or p\/q/, (c) => (c.ratio = '1/00')],
    [/ratio: .* at most 30 digits/, (c) => (c.ratio = `0.${'1'.repeat(31)}`)],
    [/units\[1\]: expected a whole number/, (c) => (c.units[1] = 0)],
    [/units: expected a list of 2 to 8/, (c) => (c.units = Array(9).fill(1))],
    [/floor: expected true or false/, (c) => delete c.floor],
    [/edges: expected a list of 2 to 4097/, (c) => (c.edges = Array(500_000).fill(0))],
    [/profiles: expected a list of 1 to 16/, (c) => (c.profiles = [])],
    [/profiles\[0\].rounding: expected a list of 8 /, (c) => c.profiles[0].rounding.pop()],
    [/profiles\[0\].surrogates: expected a list of 2 /, (c) => c.units.push(1)],
    [/multipliers.true.upper\[7\]: /, (c) => (c.multipliers.true.upper[7] = '1e-3')],
    [/common denominator/, (c) => (c.multipliers.true.lower = c.edges.slice(1).map((_, i) => `1/${1e9 + i}`))],
    [/larger than the limit/, (c) => (c.command = ' '.repeat(CERTIFICATE_LIMITS.fileBytes))],
  ])('is refused with %s', async (message, change) => {
    expect(await refusal(verifyCertificate(changed(change)))).toMatch(message);
  });

  it('is refused at the line of a syntax error', async () => {
    const path = file('broken.json', certificateText(paper).replace('"ratio":', '"ratio"'));
    expect(await refusal(verifyCertificate(path))).toMatch(/broken.json:3:/);
  });

  it.each(['null', '[]', '"paper"'])('is refused when it is %s', async (text) => {
    expect(await refusal(verifyCertificate(file('scalar.json', text)))).toMatch(/expected a JSON object/);
  });

  it('is refused when it would take too long to verify', async () => {
    const best = await loadCertificate('best');
    expect(await refusal(verifyCertificate(best, { enumerate: true }))).toMatch(/[\d,]+ steps, above the limit/);
    best.profiles[0].surrogates[1].pair = '0.001';
    expect(await refusal(verifyCertificate(best))).toMatch(/steps, above the limit.*no pair coefficient above 0/);
  });

  it('never crashes the reader or the verifier', { tags: 'slow' }, async () => {
    const text = certificateText(paper);
    const piece = fc.oneof(
      fc.constantFrom('', '-', '/', '.', '"', ',', '[', ']', '{', '}', 'null', '1e999', '/0', '\0', '__proto__'),
      fc.nat(99).map(String),
    );
    const edit = fc.tuple(fc.noBias(fc.nat(text.length)), fc.nat(2), piece);
    const outcomes = new Set();
    await fc.assert(
      fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 2 }), async (edits) => {
        const mutated = edits.reduce((t, [at, cut, put]) => t.slice(0, at) + put + t.slice(at + cut), text);
        try {
          outcomes.add((await verifyCertificate(file('mutated.json', mutated))).valid);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          outcomes.add('refused');
        }
      }),
      { seed: 1, numRuns: 400 },
    );
    expect(outcomes).toEqual(new Set([true, false, 'refused']));
  });
});

it('turns a rational into the nearest double', () => {
  const digits = fc.stringMatching(/^-?[0-9]{1,30}\.[0-9]{1,30}$/);
  fc.assert(
    fc.property(digits, (text) => toDouble(parseRational(text)) === Number(text)),
    { seed: 1, numRuns: 2000 },
  );
  expect(toDouble([(2n ** 53n + 1n) * 3n ** 60n + 1n, 3n ** 60n])).toBe(2 ** 53 + 2);
  expect(toDouble(parseRational('-2/6'))).toBe(-1 / 3);
});

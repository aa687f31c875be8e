import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../circuits/errors.js';
import { fixture, inPieces, read, storedXz } from './helpers.js';

const variable = fc.oneof(fc.integer({ min: 1, max: 6 }), fc.integer({ min: 1, max: 2 ** 31 }));
const literal = fc.tuple(variable, fc.boolean()).map(([v, negated]) => (negated ? -v : v));
const formulas = fc.record({
  weighted: fc.boolean(),
  rows: fc.array(fc.tuple(fc.integer({ min: 1, max: 2 ** 40 }), fc.array(literal, { maxLength: 24, size: 'max' }))),
});
const gaps = fc.array(
  fc.constantFrom(' ', '\t', '   ', '\n', '\r\n', '\r', '\n\n ', '\nc p cnf 1 1\n', '\r\nc\u00e9 0\r\n', ' c 7 0\n'),
  { minLength: 1 },
);
const sizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 });

const ENCODINGS = {
  plain: (text) => Buffer.from(text),
  marked: (text) => Buffer.from(`\ufeff${text}`),
  little: (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  big: (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
};
const halves = (bytes) => [bytes.subarray(0, bytes.length >> 1), bytes.subarray(bytes.length >> 1)];
const COMPRESSIONS = {
  none: (bytes) => bytes,
  gzip: (bytes) => gzipSync(bytes),
  xz: storedXz,
  gzipTwice: (bytes) => Buffer.concat(halves(bytes).map((half) => gzipSync(half))),
  xzTwice: (bytes) => Buffer.concat(halves(bytes).map(storedXz)),
};
const keyOf = (table) => fc.constantFrom(...Object.keys(table));

function write({ weighted, rows }, between) {
  const tokens = rows.flatMap(([weight, literals]) => [...(weighted ? [weight] : []), ...literals, 0]);
  const body = tokens.map((token, i) => token + between[i % between.length]).join('');
  return `p ${weighted ? 'wcnf' : 'cnf'} ${2 ** 31} ${rows.length}\n${body}`;
}

function meaning({ weighted, rows }) {
  return rows.map(([weight, literals], index) => {
    const tautology = literals.some((l) => literals.includes(-l));
    const distinct = tautology ? [] : [...new Set(literals)].sort((a, b) => Math.abs(a) - Math.abs(b));
    return { index, line: expect.any(Number), weight: weighted ? weight : 1, tautology, literals: distinct };
  });
}

test('layout, encoding, compression and chunking change nothing', { tags: 'slow' }, async () => {
  const property = fc.asyncProperty(
    formulas,
    gaps,
    keyOf(ENCODINGS),
    keyOf(COMPRESSIONS),
    sizes,
    async (formula, between, encoding, compression, pieces) => {
      const bytes = COMPRESSIONS[compression](ENCODINGS[encoding](write(formula, between)));
      const { clauses, summary, warnings } = await read(inPieces(bytes, pieces));
      expect(clauses).toEqual(meaning(formula));
      expect(summary).toEqual((await read(write(formula, [' ']))).summary);
      expect(warnings).toEqual([]);
    },
  );
  await fc.assert(property, { seed: 2, numRuns: 300 });
});

// The comment carries the rest past the bytes that are gathered to recognise compression.
const SAMPLES = [
  'p cnf 40 4\r\n1 -22 0\r\nc note\r\n3\r\n 4 -5 0 40 0 c x\r\n-1 1 0\r\n%\r\n0\r\n',
  'p wcnf 3 3 18446744073709551616\n18446744073709551616 1 2 0\n7 -3 0\n12 2 -1 0\n',
  'h 1 2 0\n7 -3 0\n12 2 -1 0',
  'p edge 3 2\ne 1 2\nn 1 4\ne 2 3 -2\n',
  '3 2\n1 2 1\n2 3 -1\n',
].map((text) => Buffer.from(`c ${'-'.repeat(270)}\n${text}`));

test('a split at any byte changes nothing, line numbers included', { tags: 'slow' }, async () => {
  for (const bytes of SAMPLES) {
    const whole = await read(bytes, { hard: 'soft' });
    expect(whole.clauses.length).toBeGreaterThan(2);
    for (let at = 1; at < bytes.length; at++) {
      expect(await read(inPieces(bytes, [at, bytes.length]), { hard: 'soft' })).toEqual(whole);
    }
  }
});

const insertion = fc.oneof(
  fc.uint8Array({ maxLength: 3 }),
  fc.constantFrom(...'0123456789 \n-+%.cehp', ' 0 ', '9'.repeat(20), 'p cnf 1 1\n').map((text) => Buffer.from(text)),
);
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(4), insertion), { minLength: 1, maxLength: 4 });

function mutate(bytes, changes, from) {
  return changes.reduce((current, [position, removed, inserted]) => {
    const at = from + (position % (bytes.length - from));
    return Buffer.concat([current.subarray(0, at), inserted, current.subarray(at + removed)]);
  }, bytes);
}

test(
  'mutated text gives sound clauses or an error with its line, the same however it is split',
  { tags: 'slow' },
  async () => {
    const options = fc.record({
      hard: fc.constantFrom(undefined, 'drop', 'soft'),
      widen: fc.boolean(),
      clausePerLine: fc.boolean(),
    });
    const seen = { accepted: 0, refused: 0 };
    const property = fc.asyncProperty(fc.constantFrom(...SAMPLES), edits, options, async (sample, changes, flags) => {
      const bytes = mutate(sample, changes, 270);
      const outcome = await read(bytes, flags).catch((error) => error);
      expect(await read(inPieces(bytes, [265, 1, 2, 3, 5, 1, 1, 7]), flags).catch((error) => error)).toEqual(outcome);
      if (outcome instanceof Error) {
        seen.refused++;
        expect(outcome).toBeInstanceOf(InputError);
        expect(outcome.message).toMatch(/^f:[1-9]\d*: [ -~]+$/);
        return;
      }
      seen.accepted++;
      for (const { weight, literals } of outcome.clauses) {
        expect(Number.isSafeInteger(weight) && weight > 0).toBe(true);
        const variables = [0, ...literals.map(Math.abs), outcome.summary.variables + 1];
        expect(variables.every((v, i) => Number.isInteger(v) && (i === 0 || v > variables[i - 1]))).toBe(true);
      }
    });
    await fc.assert(property, { seed: 3, numRuns: 3000 });
    expect(Math.min(seen.accepted, seen.refused)).toBeGreaterThan(200);
  },
);

test('a mutated archive gives the same formula or an error', { tags: 'slow' }, async () => {
  const { summary } = await read(fixture('tiny.cnf'));
  const archives = fc.constantFrom(
    gzipSync(fixture('tiny.cnf')),
    ...['xz', 'bz2', 'zst'].map((ending) => fixture(`tiny.cnf.${ending}`)),
  );
  const property = fc.asyncProperty(archives, edits, async (archive, changes) => {
    await read(mutate(archive, changes, 6)).then(
      (result) => expect(result.summary).toEqual(summary),
      (error) => expect(error).toBeInstanceOf(InputError),
    );
  });
  await fc.assert(property, { seed: 4, numRuns: 600 });
});

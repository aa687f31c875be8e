import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { openFormula } from '../../src/formula/index.js';
import { fixture, inPieces, read, refusal } from './helpers.js';

const PLAIN = fixture('tiny.cnf');
const LITERALS = [[1, -2], [2, -3, 4], [-1]];
const TWO_MEMBERS = Buffer.concat([gzipSync(PLAIN.subarray(0, 30)), gzipSync(PLAIN.subarray(30))]);
const MANY = gzipSync(`p cnf 3 40000\n${'1 -2 3 0\n'.repeat(40000)}`);

describe.each([
  // The last figure is where a checksum of the data lies; from the end if negative.
  ['gzip', gzipSync(PLAIN), TWO_MEMBERS, MANY, -6],
  ['xz', fixture('tiny.cnf.xz'), fixture('two-streams.cnf.xz'), fixture('blocks.cnf.xz'), -22],
  ['bzip2', fixture('tiny.cnf.bz2'), fixture('two-streams.cnf.bz2'), fixture('blocks.cnf.bz2'), 11],
  ['Zstandard', fixture('tiny.cnf.zst'), fixture('two-streams.cnf.zst'), fixture('blocks.cnf.zst'), -2],
])('%s', (kind, single, concatenated, large, checksumAt) => {
  test('is recognised by content, whole or a byte at a time, in one stream or several', async () => {
    for (const content of [single, concatenated, inPieces(single, [1]), inPieces(concatenated, [1])]) {
      expect(await read(content)).toMatchObject({ literals: LITERALS, warnings: [] });
    }
  });

  test('cut at any byte is an error', { tags: 'slow' }, async () => {
    for (let size = 6; size < single.length; size++) {
      const cut = single.subarray(0, size);
      expect(await refusal(read(cut))).toContain(`f: the ${kind} archive is truncated`);
      expect(await refusal(read(Buffer.concat([single, cut])))).toContain(`f: the ${kind} archive is truncated`);
    }
  });

  test('with a wrong checksum is an error', async () => {
    const damaged = Buffer.from(single);
    damaged[(checksumAt + single.length) % single.length] ^= 1;
    expect(await refusal(read(damaged))).toContain(`f: the ${kind} archive is damaged`);
  });

  test('with text after its end is an error', async () => {
    for (const padding of ['', '\0\0\0\0']) {
      const bytes = Buffer.concat([single, Buffer.from(`${padding}1 2 3 4 0\n-1 -2 0\n`)]);
      expect(await refusal(read(bytes))).toContain(`f: the ${kind} archive is damaged`);
      expect(await refusal(read(inPieces(bytes, [1])))).toContain(`f: the ${kind} archive is damaged`);
    }
  });

  test('of many blocks can be read while another is open', async () => {
    const other = await openFormula({ bytes: large }).open({ widen: false });
    const { summary } = await read(large);
    expect(summary).toEqual((await read(MANY)).summary);
    expect(summary.clauses).toBe(40000);
    for await (const batch of other.batches) expect(batch.length).toBeLessThan(10000);
    expect(other.summary()).toEqual(summary);
  });
});

test('gzip may be padded with zeros, hold UTF-16, or wrap another archive', async () => {
  for (const bytes of [
    Buffer.concat([gzipSync(PLAIN), Buffer.alloc(100_000)]),
    gzipSync(Buffer.from(`\ufeff${PLAIN}`, 'utf16le')),
    gzipSync(fixture('tiny.cnf.xz')),
  ]) {
    expect((await read(bytes)).literals).toEqual(LITERALS);
  }
});

test('Zstandard may have skippable and empty frames, runs, and no checksum', async () => {
  const [skippable, empty, spaces] = ['502a4d18020000006162', '28b52ffd2000010000', '28b52ffd20c843060020'];
  const frames = [
    Buffer.from(skippable + empty + spaces, 'hex'),
    fixture('tiny.cnf.zst'),
    Buffer.from(skippable, 'hex'),
  ];
  expect((await read(Buffer.concat(frames))).literals).toEqual(LITERALS);
  expect(await refusal(read(Buffer.from(spaces.replace('c8', 'c9'), 'hex')))).toContain('its length is wrong');
});

test('the % trailer does not hide a truncated archive', async () => {
  const bytes = gzipSync(`${PLAIN}%\n0\n${'\n'.repeat(200_000)}`);
  expect(await refusal(read(bytes.subarray(0, -2)))).toContain('truncated');
});

test.each([
  ['zip', Buffer.from('PK\x03\x04rest'), /a zip archive. Unpack it with unzip/],
  ['Zstandard with a dictionary', Buffer.from('28b52ffd210700010000', 'hex'), /needs a dictionary.*zstd -dc -D/],
  ['Zstandard with a window of 1 GiB', Buffer.from('28b52ffd00a0010000', 'hex'), /limit of 128 MiB.*--long/],
  ['tar', gzipSync(`${'c.cnf'.padEnd(257, '\0')}ustar\x0000`), /a tar archive/],
  ['UTF-32', Buffer.from([0xff, 0xfe, 0, 0, 0x70, 0, 0, 0]), /UTF-32/],
  ['xz with SHA-256', fixture('sha256.cnf.xz'), /SHA-256 check.*xz -dc/],
  ['three layers', gzipSync(gzipSync(gzipSync(PLAIN))), /compressed three times/],
])('names what it cannot read: %s', async (_, bytes, message) => {
  expect(await refusal(read(bytes))).toMatch(message);
});

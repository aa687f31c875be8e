import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { expect } from 'vitest';
import { InputError } from '../../circuits/errors.js';
import { openFormula } from '../../src/formula/index.js';

export const fixturePath = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
export const fixture = (name) => readFileSync(fixturePath(name));

export async function drain(source, options = { widen: true }) {
  const pass = await source.open(options);
  const clauses = [];
  for await (const batch of pass.batches) for (const clause of batch) clauses.push(clause);
  return { header: pass.header, clauses, literals: clauses.map((clause) => clause.literals), summary: pass.summary() };
}

/** Reads text, bytes or a stream under the name `f`. */
export async function read(content, { widen = true, name = 'f', ...options } = {}) {
  const kind = typeof content === 'string' ? 'text' : content instanceof Uint8Array ? 'bytes' : 'stream';
  const warnings = [];
  const source = openFormula({ name, [kind]: content }, { warn: (message) => warnings.push(message), ...options });
  return { ...(await drain(source, { widen })), warnings };
}

/** The message of the InputError that a promise must reject with. */
export async function refusal(promise) {
  const error = await promise.then(
    () => 'accepted',
    (reason) => reason,
  );
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}

/** Hands out pieces of the given sizes in turn, through one reused buffer. */
export async function* inPieces(bytes, sizes) {
  const buffer = new Uint8Array(Math.max(...sizes));
  for (let at = 0, turn = 0; at < bytes.length; turn++) {
    const piece = bytes.subarray(at, (at += sizes[turn % sizes.length]));
    buffer.set(piece);
    yield buffer.subarray(0, piece.length);
  }
}

/** Wraps 1 to 65,536 bytes in a valid xz stream of one stored chunk, so that tests need no xz program. */
export function storedXz(data) {
  const crc32 = (bytes) => gzipSync(bytes).subarray(-8, -4);
  const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
  const checked = (bytes) => join(bytes, crc32(bytes));
  const padded = (bytes) => join(bytes, Buffer.alloc(-bytes.length & 3));
  const varint = (value) => (value < 128 ? [value] : [(value & 127) | 128, ...varint(value >>> 7)]);
  const flags = join([0, 1]);
  const last = data.length - 1;
  const block = join(checked(join([2, 0, 0x21, 1, 0, 0, 0, 0])), [1, last >>> 8, last & 255], data, [0]);
  const index = checked(padded(join([0, 1], varint(block.length + 4), varint(data.length))));
  const footer = join([index.length / 4 - 1, 0, 0, 0], flags);
  return join([0xfd], '7zXZ\0', checked(flags), padded(block), crc32(data), index, crc32(footer), footer, 'YZ');
}

/** The edges that a graph's clauses stand for, as `[u, v, weight]` in the file's units. Loops have no literals left. */
export function edgesOf({ clauses, summary }) {
  const scale = summary.weightScale ?? 1;
  if (summary.problem === 'and') {
    return clauses.map(({ literals, weight }) => [Math.max(...literals), -Math.min(...literals), weight / scale]);
  }
  return clauses
    .filter((_, at) => at % 2 === 0)
    .map(({ literals: [u, v], weight }) => [Math.abs(u), Math.abs(v), (Math.sign(u * v) * weight) / scale]);
}

/** The weight of the clauses that hold when `isTrue` gives each variable's value. */
export function satisfied({ clauses, summary }, isTrue) {
  const holds = (literal) => isTrue(Math.abs(literal)) === literal > 0;
  const all = (literals) => literals.length > 0 && literals.every(holds);
  return clauses
    .filter(
      ({ tautology, literals }) => tautology || (summary.problem === 'and' ? all(literals) : literals.some(holds)),
    )
    .reduce((sum, { weight }) => sum + weight, 0);
}

// Pieces of the WebAssembly text format that the kernel's sources share.
import { TILE_BYTES, TILES } from '../layout.js';

export const VECTOR_OFFSETS = Array.from({ length: TILE_BYTES / 16 }, (_, i) => TILES + 16 * i);

export const get = (local: string): string => `(local.get $${local})`;
export const add = (local: string, step: number): string => `(i32.add ${get(local)} (i32.const ${step}))`;
export const mask = (strip: string, offset: number): string => `(i64.load offset=${offset} ${get(strip)})`;
export const vector = (tile: string, offset: number): string => `(v128.load offset=${offset} ${get(tile)})`;

export const locals = (type: string, names: string): string =>
  names.replace(/\w+/g, (name) => `(local $${name} ${type})`);

/** Picks lanes of equal size from two vectors, whose lanes are numbered one after the other. */
export function shuffle(lanes: readonly number[], x: string, y: string): string {
  const size = 16 / lanes.length;
  const bytes = lanes.flatMap((lane) => Array.from({ length: size }, (_, i) => size * lane + i));
  return `(i8x16.shuffle ${bytes.join(' ')} ${x} ${y})`;
}

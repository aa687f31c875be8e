import { type Register, width } from '../../circuits/sink.js';
import { checkCountSize } from '../distribution.js';
import { multinomial, type Random } from '../random.js';
import type { Result } from './outputs.js';

/** Draws shots from results whose weights are probabilities, and keeps those that get any. */
export function drawResults(results: readonly Result[], shots: number, random: Random): Result[] {
  // The last takes every shot that is left, whatever the rounding of the others.
  const drawn = multinomial(shots, results.map(({ weight }) => weight).fill(1, -1), random);
  return results.flatMap((result, i) => (drawn[i] > 0 ? { ...result, weight: drawn[i] } : []));
}

/** By bit string, with bit 0 leftmost. */
export function countsOf(results: readonly Result[], bits: readonly Register[]): Record<string, number> {
  const counts = new Map<string, number>();
  const key = Buffer.alloc(width(bits));
  for (const { ones, weight } of results) {
    key.fill('0');
    for (const bit of ones) key[bit]++;
    const text = key.toString('latin1');
    counts.set(text, (counts.get(text) ?? 0) + weight);
    checkCountSize(counts.size, key.length);
  }
  return Object.fromEntries(counts);
}

/** The inverse of `countsOf`. */
export function resultsOf(counts: Record<string, number>): Result[] {
  return Object.entries(counts).map(([key, weight]) => ({
    ones: Array.from(key.matchAll(/1/g), ({ index }) => index),
    weight,
  }));
}

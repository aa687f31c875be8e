/** The final counts that a paired variable can have, where a promise or a scan leaves few. */
import type { SmoothScoring } from '../../../certificate/scoring.js';
import type { Counts } from '../../smooth/suffix.js';
import { maxWeightDegree, type StreamSize } from '../../stream/stream-size.js';
import type { RegisterSize } from '../register.js';

/**
 * Those with a signed count from 0 up, since the curve and every rule are odd in it. A clause of any weight adds the
 * same as that many clauses of weight 1.
 * @returns nothing if there are more than `most`
 */
export function reachableCounts(
  scoring: SmoothScoring,
  streamSize: StreamSize,
  { lengths }: RegisterSize,
  most: number,
): Counts[] | undefined {
  const scanned = streamSize.sizing === 'scan';
  const maxDegree = scanned ? (streamSize.paired?.most ?? 0) : Number(streamSize.maxDegree);
  const maxWeight = scanned ? Infinity : Number(maxWeightDegree(scoring, streamSize));
  const scored = lengths.filter(({ units }) => units > 0);
  const found = new Map<string, Counts>();
  // Any order gives the same counts, so a paired literal may come first.
  let [last, next] = [[{ degree: 0, signed: 0 }], scored.filter(({ pair }) => pair !== 0)];
  for (let weight = 1; weight <= maxWeight && last.length > 0; weight++, next = scored) {
    const reached: Counts[] = [];
    for (const before of last) {
      for (const step of next.flatMap(({ units }) => [units, -units])) {
        const counts = { degree: before.degree + Math.abs(step), signed: Math.abs(before.signed + step) };
        const key = `${counts.degree} ${counts.signed}`;
        if (counts.degree > maxDegree || found.has(key)) continue;
        found.set(key, counts);
        reached.push(counts);
      }
    }
    if (found.size > most) return undefined;
    last = reached;
  }
  return [...found.values()];
}

/** Reads shots by a manifest's entry alone, so that the compiler is free to lay out its bits anew. */
import type { KnownProgram } from '../../backends/results/index.js';
import type { FirstHit, Readout } from '../../methods/index.js';
import { guardedReading } from '../../program/readout.js';
import type { ManifestSketch } from './manifest.js';

function decoderOf({ readout, queries }: ManifestSketch): Readout['decode'] {
  const hitAt = (query: number, ones: readonly number[]): FirstHit => {
    const { sign } = queries[query];
    return { query, sign: sign !== null && ones.includes(sign) ? -1 : 1 };
  };
  if (readout.form === 'guarded') return guardedReading(readout, queries).decode;
  if (readout.form === 'static') {
    return (ones) => {
      const query = readout.query.reduce((sum, bit, place) => sum + (ones.includes(bit) ? 2 ** place : 0), 0);
      // Only noise can name a query that does not exist.
      return ones.includes(readout.hit) && query < queries.length ? hitAt(query, ones) : null;
    };
  }
  /** For each bit that ends a copy: its query, or null for a loss. */
  const events = new Map<number, number | null>();
  queries.forEach(({ hit, lost }, query) => {
    events.set(hit!, query);
    if (typeof lost === 'number') events.set(lost, null);
  });
  return (ones) => {
    const query = events.get(ones.find((bit) => events.has(bit)) ?? -1) ?? null;
    return query === null ? null : hitAt(query, ones);
  };
}

export function storedProgram(entry: ManifestSketch): KnownProgram {
  const { bits, bitRegisters: registers, readout: layout, queries, qubits } = entry;
  return {
    readout: { bits, registers, layout, positions: (query) => queries[query], decode: decoderOf(entry) },
    qubits,
    measuredQubits: layout.measuredQubits,
  };
}

/** As `Readout.events`: the bits after whose 1 nothing matters, for a program that goes on after its first event. */
export function eventsOf({ readout, queries }: ManifestSketch): number[] | undefined {
  if (readout.form === 'guarded') return [...readout.channel];
  if (readout.form === 'static' || !queries.some((query) => 'lost' in query)) return undefined;
  return queries.flatMap(({ hit, lost }) => [hit, lost].filter((bit) => typeof bit === 'number'));
}

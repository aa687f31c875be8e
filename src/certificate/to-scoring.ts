import { createHash } from 'node:crypto';
import type { Certificate, StoredProfile, Surrogate } from './format.js';
import { parseRational, toDouble } from './rational.js';
import type { Profile, Scoring, Terms } from './scoring.js';

const double = (text: string): number => toDouble(parseRational(text));

/** The floating-point view of a certificate. It checks nothing: verify first. */
export function toScoring(certificate: Certificate, name: string): Scoring {
  const exactEdges = certificate.edges.map(parseRational);
  return {
    name,
    hash: contentHash(certificate),
    problem: 'or',
    ratio: double(certificate.ratio),
    exactRatio: parseRational(certificate.ratio).join('/'),
    longest: certificate.units.length,
    floor: certificate.floor,
    units: [0, ...certificate.units],
    edges: Float64Array.from(exactEdges, toDouble),
    exactEdges,
    profiles: certificate.profiles.map(toProfile),
  };
}

function toProfile(stored: StoredProfile): Profile {
  const rounding = Float64Array.from(stored.rounding, double);
  const exact = (constant: number, slope: number, pair: number): Terms => ({
    constant,
    // Adding 0 turns -0 into 0.
    endpoint: [rounding.map((r) => slope * (0.5 - r) + 0), rounding.map((r) => slope * (r - 0.5) + 0)],
    pair,
  });
  return {
    rounding,
    terms: [exact(0, 0, 0), exact(0.5, 1, 0), exact(0.75, 0.5, -1), ...stored.surrogates.map(toTerms)],
  };
}

function toTerms({ constant, negative, positive, pair }: Surrogate): Terms {
  return {
    constant: double(constant),
    endpoint: [Float64Array.from(negative, double), Float64Array.from(positive, double)],
    pair: double(pair),
  };
}

/** White space, the order of keys and the `command` note do not change it. */
function contentHash(certificate: Certificate): string {
  const sortKeys = (key: string, value: unknown): unknown => {
    if (key === 'command') return undefined;
    if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
    return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
  };
  return createHash('sha256').update(JSON.stringify(certificate, sortKeys)).digest('hex');
}

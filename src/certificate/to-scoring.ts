import type { Problem } from '../formula/index.js';
import { digest } from '../support/digest.js';
import { arcFrom, curveOf } from './curve.js';
import { type AnyCertificate, storedArcs, type StoredProfile, type Surrogate } from './format.js';
import { parseRational, toDouble } from './rational.js';
import type { AnyScoring, Profile, ScoringHead, SmoothTerms, Terms } from './scoring.js';

const double = (text: string): number => toDouble(parseRational(text));

/** The floating-point view of a certificate. It checks nothing: verify first. */
export function toScoring(certificate: AnyCertificate, name: string): AnyScoring {
  const head: ScoringHead = {
    name,
    hash: contentHash(certificate),
    problem: certificate.problem ?? 'or',
    ratio: double(certificate.ratio),
    exactRatio: parseRational(certificate.ratio).join('/'),
    longest: certificate.units.length,
    floor: certificate.floor,
    units: [0, ...certificate.units],
  };
  if ('curve' in certificate) {
    const surrogates = certificate.surrogates.map(({ constant, endpoint, pair }) => ({
      constant: double(constant),
      endpoint: endpoint.map(double),
      pair: double(pair),
    }));
    const curve = curveOf(storedArcs(certificate).map(({ height, slope }) => arcFrom(double(height), double(slope))));
    return { ...head, curve, terms: [...shortTerms(head.problem), ...surrogates] };
  }
  const exactEdges = certificate.edges.map(parseRational);
  return {
    ...head,
    edges: Float64Array.from(exactEdges, toDouble),
    exactEdges,
    profiles: certificate.profiles.map((profile) => toProfile(profile, head.problem)),
  };
}

/** The probability that the rounding satisfies a clause of 0, 1 or 2 literals, multiplied out. */
export function shortTerms(problem: Problem): SmoothTerms[] {
  return [
    { constant: 0, endpoint: [0], pair: 0 },
    { constant: 0.5, endpoint: [1], pair: 0 },
    problem === 'or' ? { constant: 0.75, endpoint: [0.5], pair: -1 } : { constant: 0.25, endpoint: [0.5], pair: 1 },
  ];
}

function toProfile(stored: StoredProfile, problem: Problem): Profile {
  const rounding = Float64Array.from(stored.rounding, double);
  const byBucket = ({ constant, endpoint: [slope], pair }: SmoothTerms): Terms => ({
    constant,
    // Adding 0 turns -0 into 0.
    endpoint: [rounding.map((r) => slope * (0.5 - r) + 0), rounding.map((r) => slope * (r - 0.5) + 0)],
    pair,
  });
  return { rounding, terms: [...shortTerms(problem).map(byBucket), ...stored.surrogates.map(toTerms)] };
}

function toTerms({ constant, negative, positive, pair }: Surrogate): Terms {
  return {
    constant: double(constant),
    endpoint: [Float64Array.from(negative, double), Float64Array.from(positive, double)],
    pair: double(pair),
  };
}

/** White space, the order of keys and the `command` note do not change it. */
export function contentHash(certificate: AnyCertificate): string {
  return digest({ ...certificate, command: undefined });
}

import type { Problem } from '../formula/index.js';

/**
 * What every stored certificate has. Every number but `format` and `units` is an exact rational in a string,
 * either a decimal or `p/q`. docs/certificates.md says what each field means.
 */
export interface CertificateHead {
  /** 1 is for ORs with buckets, 3 for a sum of arctangents, and 2 for the rest. A reader refuses a later format. */
  readonly format: 1 | 2 | 3;
  /** Named from format 2 on. */
  readonly problem?: Problem;
  /** The claimed ratio (rho), as `p/q`. */
  readonly ratio: string;
  /** The command that made the file; no part of the proof. */
  readonly command?: string;
  /** Tagged units that one literal makes in a clause of length 1, 2, ... up to the longest scored length. */
  readonly units: readonly number[];
  /** Whether longer clauses are covered, each scoring `ratio`. */
  readonly floor: boolean;
}

/** A certificate that rounds by buckets of bias. */
export interface Certificate extends CertificateHead {
  readonly format: 1 | 2;
  readonly edges: readonly string[];
  readonly profiles: readonly StoredProfile[];
  /** For variables that the optimal assignment makes false, and for those that it makes true. */
  readonly multipliers: { readonly false: Multipliers; readonly true: Multipliers };
}

export interface StoredArc {
  readonly height: string;
  readonly slope: string;
}

/** A certificate that rounds a variable of bias b to true with probability 1/2 + height * atan(slope * b). */
export interface SmoothCertificate extends SmoothProof {
  readonly format: 2;
  readonly curve: StoredArc;
}

/** The same with a sum of several such arctangents. */
export interface SummedCertificate extends SmoothProof {
  readonly format: 3;
  readonly curve: { readonly arcs: readonly StoredArc[] };
}

interface SmoothProof extends CertificateHead {
  readonly problem: Problem;
  /** For lengths 3, 4, ... */
  readonly surrogates: readonly SmoothSurrogate[];
  /** Biases from -1 to 1 at which the proof is evaluated. They have no effect on a score. */
  readonly knots: readonly string[];
  /** By the variable's optimal value and by knot, the price (lambda) of the bias; it is linear between knots. */
  readonly multipliers: { readonly false: readonly string[]; readonly true: readonly string[] };
}

export type CurveCertificate = SmoothCertificate | SummedCertificate;
export type AnyCertificate = Certificate | CurveCertificate;

export function storedArcs({ curve }: Pick<CurveCertificate, 'curve'>): readonly StoredArc[] {
  return 'arcs' in curve ? curve.arcs : [curve];
}

export interface SmoothSurrogate {
  readonly constant: string;
  readonly pair: string;
  /** The coefficients of x, x^2, ... in each literal's term. */
  readonly endpoint: readonly string[];
}

export interface StoredProfile {
  /** Its share of the mixture that the proof bounds (alpha). */
  readonly weight: string;
  readonly rounding: readonly string[];
  /** For lengths 3, 4, ... */
  readonly surrogates: readonly Surrogate[];
}

export interface Surrogate {
  readonly constant: string;
  readonly pair: string;
  readonly negative: readonly string[];
  readonly positive: readonly string[];
}

/** By bucket, the price (lambda) of "the bias is at least the lower edge" and "at most the upper edge". */
export interface Multipliers {
  readonly lower: readonly string[];
  readonly upper: readonly string[];
}

/** The problem that a certificate is for. Only with the floor does it cover clauses longer than it scores. */
export function problemName(problem: Problem, longest: number, floor: boolean): string {
  if (problem === 'or') return `Max-${floor ? 'k' : longest}SAT`;
  return longest === 2 ? 'Max-2AND and Max-DiCut' : `Max-${longest}AND`;
}

export const LIMITS = {
  fileBytes: 8 * 2 ** 20,
  buckets: 4096,
  knots: 4096,
  arcs: 4,
  /** Of a smooth surrogate's polynomial. */
  degree: 8,
  longest: 8,
  profiles: 16,
  units: 1000,
  /** On each side of a number's point or slash. */
  digits: 30,
  /** In the common denominator of the whole file. */
  denominatorDigits: 40,
  /** The verifier's steps. One step is one literal of one evaluated inequality under one profile. */
  work: 200_000_000,
} as const;

/** The text of a certificate file: one list a line, so that a changed file gives a short diff. */
export function certificateText(certificate: AnyCertificate): string {
  const indented = JSON.stringify(certificate, null, 2);
  return `${indented.replace(/\[\n[^[\]{}]*\]/g, (list) => list.replace(/,\n */g, ', ').replace(/\n */g, ''))}\n`;
}

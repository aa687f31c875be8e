import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { InputError } from '../../circuits/errors.js';
import { readJson } from '../support/files/index.js';
import { type AnyCertificate, type Certificate, LIMITS } from './format.js';
import { type AnyScoring, isSmooth, type Scoring } from './scoring.js';
import { contentHash, toScoring } from './to-scoring.js';
import type { Verdict, VerifyOptions } from './verify/verify.js';

/** A bundled certificate's name, a path, a certificate's data, the result of a search, or a loaded scoring. */
export type CertificateInput = string | AnyCertificate | { readonly certificate: AnyCertificate } | AnyScoring;

/** The bundled certificates for ORs, with buckets. */
export const BUNDLED_CERTIFICATES: readonly string[] = ['paper', 'max2sat', 'best'];

/** Every bundled certificate, of any problem and shape. */
export const CERTIFICATE_NAMES: readonly string[] = [
  ...BUNDLED_CERTIFICATES,
  'smooth',
  'dicut',
  'dicut-smooth',
  'smooth-2sat',
  'smooth-lean',
  'smooth-high',
];

/** Reads a bundled certificate, or a file, whose shape is checked. Nothing is verified. */
export function loadCertificate(name: 'paper' | 'max2sat' | 'best' | 'dicut'): Promise<Certificate>;
export function loadCertificate(nameOrPath: string): Promise<AnyCertificate>;
export async function loadCertificate(nameOrPath: string): Promise<AnyCertificate> {
  if (CERTIFICATE_NAMES.includes(nameOrPath)) {
    const path = createRequire(import.meta.url).resolve(`#root/certificates/${nameOrPath}.json`);
    return JSON.parse(await readFile(path, 'utf8')) as AnyCertificate;
  }
  if (nameOrPath !== '-' && !existsSync(nameOrPath)) {
    throw new InputError(
      `certificate ${JSON.stringify(nameOrPath)}`,
      'there is no such file, and no bundled certificate has this name',
      `Give the path of a certificate file or one of ${CERTIFICATE_NAMES.join(', ')}`,
    );
  }
  return checkShape(await readJson(nameOrPath, 'certificate', LIMITS.fileBytes), placeOf(nameOrPath));
}

/** Decides exactly whether a certificate (a bundled name, a path or the data itself) proves its ratio. */
export async function verifyCertificate(
  source: string | AnyCertificate,
  options: VerifyOptions = {},
): Promise<Verdict> {
  if (typeof source === 'string') return verify(await loadCertificate(source), placeOf(source), options);
  return verify(await checkShape(source, 'certificate'), 'certificate', options);
}

type Proof = { readonly certificate: AnyCertificate; readonly name: string };

/** The data behind each scoring that was made here, which has been verified or is bundled. */
const proofs = new WeakMap<AnyScoring, Proof>();

function proved(certificate: AnyCertificate, name: string): AnyScoring {
  const scoring = toScoring(certificate, name);
  proofs.set(scoring, { certificate, name });
  return scoring;
}

function proofOf(scoring: AnyScoring): Proof {
  const proof = proofs.get(scoring);
  if (proof) return proof;
  const remedy = 'Pass the very object that `loadAnyScoring` gave, or the data of its certificate';
  throw new InputError('certificate', 'this scoring is a copy, and holds no proof of its ratio', remedy);
}

/** The data of a scoring that was loaded here. */
export function certificateOf(scoring: AnyScoring): AnyCertificate {
  return proofOf(scoring).certificate;
}

/** A file or data is verified before it is used. The bundled certificates are verified by the tests instead. */
export async function loadAnyScoring(input: CertificateInput): Promise<AnyScoring> {
  if (typeof input === 'string') {
    const certificate = await loadCertificate(input);
    if (!CERTIFICATE_NAMES.includes(input)) await demandValid(certificate, placeOf(input));
    return proved(certificate, input);
  }
  if ('exactRatio' in input) {
    // Its numbers may have been changed since, so they are made again.
    const { certificate, name } = proofOf(input);
    return proved(certificate, name);
  }
  const certificate = await checkShape('certificate' in input ? input.certificate : input, 'certificate');
  for (const name of CERTIFICATE_NAMES) if (await isBundled(certificate, name)) return proved(certificate, name);
  await demandValid(certificate, 'certificate');
  return proved(certificate, customName(certificate));
}

/** As `loadAnyScoring`, for a caller that needs buckets. */
export async function loadScoring(input: CertificateInput): Promise<Scoring> {
  const scoring = await loadAnyScoring(input);
  if (!isSmooth(scoring)) return scoring;
  const withBuckets = scoring.problem === 'or' ? BUNDLED_CERTIFICATES.join(', ') : 'dicut';
  throw new InputError(
    `certificate ${JSON.stringify(scoring.name)}`,
    'it rounds by a smooth curve, and buckets are needed here',
    `Use it with --layout phase or coherent, or choose a certificate with buckets: ${withBuckets}`,
  );
}

/**
 * The scoring of certificate data, such as a manifest holds. The data is verified, unless it is that of the bundled
 * certificate `name`. Errors are reported at `place`.
 */
export async function scoringOf(data: unknown, name: string, place = name): Promise<AnyScoring> {
  const certificate = await checkShape(data, place);
  if (await isBundled(certificate, name)) return proved(certificate, name);
  await demandValid(certificate, place);
  const scoring = toScoring(certificate, name);
  // A job that is given this scoring would otherwise name the bundled certificate as its own.
  proofs.set(scoring, { certificate, name: CERTIFICATE_NAMES.includes(name) ? customName(certificate) : name });
  return scoring;
}

async function isBundled(certificate: AnyCertificate, name: string): Promise<boolean> {
  return CERTIFICATE_NAMES.includes(name) && contentHash(await loadCertificate(name)) === contentHash(certificate);
}

function customName(certificate: AnyCertificate): string {
  return `custom-${contentHash(certificate).slice(0, 8)}`;
}

/** By content, since one certificate is often given to many calls and a proof can take seconds. */
const verified = new Set<string>();

async function demandValid(certificate: AnyCertificate, place: string): Promise<void> {
  const hash = contentHash(certificate);
  if (verified.has(hash)) return;
  const { violation } = await verify(certificate, place);
  if (!violation) return void verified.add(hash);
  throw new InputError(
    place,
    `the certificate is not valid: ${violation.message}`,
    `Make one with \`qsketch certificate search\`, or use one of ${CERTIFICATE_NAMES.join(', ')}`,
  );
}

function placeOf(nameOrPath: string): string {
  return nameOrPath === '-' ? 'stdin' : nameOrPath;
}

// The verifier and the schema library are slow to load, and most runs use a bundled certificate.

async function verify(certificate: AnyCertificate, place: string, options?: VerifyOptions): Promise<Verdict> {
  return (await import('./verify/verify.js')).verify(certificate, place, options);
}

async function checkShape(data: unknown, place: string): Promise<AnyCertificate> {
  return (await import('./schema.js')).parseCertificate(data, place);
}
